"""Which rule a grade line breaks, and which no line at all could keep."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from core.design.rules import Allowed, Gates, HeightBound, allowed_grades, gates
from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline, Steps, interval_of, midpoints
from core.settings.design_rules import DesignRules
from core.train.train import Train
from core.units import Floats

WITHIN_PERMILLE = 0.002
WITHIN_M = 0.01  # of a height

RuleName = Literal["grade", "compensation", "station", "length", "vertical", "height", "curve"]


class Fault(NamedTuple):
    """Places are distances."""

    rule: RuleName
    from_m: float
    to_m: float
    rise_m: float = 0.0  # that the stretch must make, with its sign
    short_m: float = 0.0  # of height
    longer_m: float = 0.0  # the straight, open line on the ruling grade that would make that up
    is_proved: bool = True  # that no line can keep the rule, rather than that none was found


def obstacles(
    line: Alignment, train: Train, rules: DesignRules, bounds: Sequence[HeightBound]
) -> list[Fault]:
    """What stands in the way even of a line that may change its grade anywhere."""
    allowed, passes = allowed_grades(line, train, rules), gates(line, bounds)
    is_too_sharp = allowed.least_permille > allowed.most_permille
    too_sharp = Steps(allowed.edges_m, allowed.most_permille).stretches(is_too_sharp, 0)
    found = [Fault("curve", from_m, to_m) for from_m, to_m, _ in too_sharp]
    clashes = np.transpose(passes)[passes.low_m > passes.high_m + WITHIN_M]
    for at_m, low_m, high_m in clashes.tolist():
        found.append(Fault("height", at_m, at_m, short_m=low_m - high_m))
    if found:
        return found
    open_line = replace(line, stations=())
    eased: dict[RuleName, Allowed] = {
        "grade": allowed_grades(open_line, train, replace(rules, compensation_permille_m=0)),
        "compensation": allowed_grades(open_line, train, rules),
    }
    for sign, ruling in zip((1, -1), rules.ruling_permille, strict=True):
        for from_m, to_m, rise_m, short_m in _out_of_reach(allowed, passes, sign):
            ends_m = np.array([from_m, to_m])
            failing = (r for r, e in eased.items() if np.diff(_reach_m(e, ends_m, sign)) < rise_m)
            rule: RuleName = next(failing, "station")
            found.append(Fault(rule, from_m, to_m, sign * rise_m, short_m, 1000 * short_m / ruling))
    return sorted(found, key=lambda fault: fault.from_m)


def faults(
    line: Alignment, train: Train, rules: DesignRules, bounds: Sequence[HeightBound]
) -> list[Fault]:
    """Of this line's own profile: for each rule that it breaks, the worst place."""
    profile = line.profile
    at_m, lengths_m = profile.at_m, np.diff(profile.at_m)
    found = list(_too_steep(profile, allowed_grades(line, train, rules), rules))
    if (
        lengths_m.size > 1
        and lengths_m[i := lengths_m.argmin()] < rules.least_grade_m - SAME_POINT_M
    ):
        found.append(Fault("length", at_m[i], at_m[i + 1]))
    change = np.pad(np.abs(np.diff(profile.tangent_permille.values)), 1) - WITHIN_PERMILLE
    lacking_m = rules.vertical_radius_m * change / 1000 - profile.vertical_curve_m
    if lacking_m[i := lacking_m.argmax()] > SAME_POINT_M:
        found.append(Fault("vertical", at_m[i], at_m[i]))
    elif profile.curve_overlap_m[i := profile.curve_overlap_m.argmax()] > SAME_POINT_M:
        found.append(Fault("vertical", at_m[i], at_m[i + 1]))
    if missed := height_fault(line, bounds):
        found.append(missed)
    return [
        Fault(rule, float(from_m), float(to_m), 0.0, float(short_m), float(longer_m), False)
        for rule, from_m, to_m, _, short_m, longer_m, _ in found
    ]


def height_fault(line: Alignment, bounds: Sequence[HeightBound]) -> Fault | None:
    """Where the rail is farthest outside these heights to keep, if it is outside any."""
    passes = gates(line, bounds, every_m=2)
    height_m = _true_height_m(line.profile, passes.at_m)
    outside_m = np.maximum(passes.low_m - height_m, height_m - passes.high_m)
    if outside_m[i := outside_m.argmax()] <= WITHIN_M:
        return None
    at_m = float(passes.at_m[i])
    return Fault("height", at_m, at_m, short_m=float(outside_m[i]), is_proved=False)


def _too_steep(profile: Profile, allowed: Allowed, rules: DesignRules) -> Iterator[Fault]:
    edges_m = np.union1d(profile.grade_permille.edges_m, allowed.edges_m)
    grade = profile.grade_permille.at(middles_m := midpoints(edges_m))
    zone, lengths_m = interval_of(allowed.edges_m, middles_m), np.diff(edges_m)
    over = np.maximum(grade - allowed.most_permille[zone], allowed.least_permille[zone] - grade)
    over[(over <= WITHIN_PERMILLE) | (lengths_m < SAME_POINT_M)] = 0
    ruling = np.where(grade > 0, *rules.ruling_permille)
    in_station = (allowed.station[zone] > 0) & (np.abs(grade) > rules.station_grade_permille)
    by_rule: dict[RuleName, np.ndarray] = {"grade": ~in_station, "station": in_station}
    for rule, applies in by_rule.items():
        short_m = over * applies * lengths_m / 1000
        if stretches := Steps(edges_m, short_m).stretches(short_m > 0, rules.least_grade_m):
            from_m, to_m, _ = max(stretches, key=lambda each: short_m[each.steps].sum())
            yield Fault(rule, from_m, to_m, 0, short_m.sum(), 1000 * (short_m / ruling).sum())


def _true_height_m(profile: Profile, at_m: Floats) -> Floats:
    """On the parabolas themselves, and not on their chords."""
    points_m, height_m, curve_m = profile.columns
    change = np.pad(np.diff(profile.tangent_permille.values), 1) / 1000
    found_m, before = Polyline(points_m, height_m).at(at_m), interval_of(points_m, at_m)
    for point in (before, before + 1):
        within_m = np.maximum(curve_m[point] / 2 - np.abs(at_m - points_m[point]), 0)
        found_m += change[point] * within_m**2 / np.maximum(2 * curve_m[point], 1e-9)
    return found_m


def _reach_m(allowed: Allowed, at_m: Floats, sign: int) -> Floats:
    """The most that a line can have risen from the start, or with a sign of -1 have fallen."""
    steepest = allowed.most_permille if sign > 0 else -allowed.least_permille
    return Steps(allowed.edges_m, steepest).integral(at_m) / 1000


def _out_of_reach(
    allowed: Allowed, passes: Gates, sign: int
) -> Iterator[tuple[float, float, float, float]]:
    """Each stretch that must rise too much: its ends, that rise, and the part that it cannot."""
    at_m, reach_m = passes.at_m.tolist(), _reach_m(allowed, passes.at_m, sign).tolist()
    low_m, high_m = (sign * np.array([passes.low_m, passes.high_m])[::sign]).tolist()
    start, start_m = 0, high_m[0]
    for i in range(1, len(at_m)):
        top_m = start_m + reach_m[i] - reach_m[start]
        if (short_m := low_m[i] - top_m) > SAME_POINT_M:
            yield at_m[start], at_m[i], low_m[i] - start_m, short_m
            start, start_m = i, low_m[i]
        elif high_m[i] <= top_m:
            start, start_m = i, high_m[i]
