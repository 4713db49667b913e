"""Which rule a grade line breaks, and which no line at all could keep."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

import numpy as np

from core.design.constraints import Constraints
from core.design.rules import GradeLimits, HeightBound, HeightChecks, height_checks
from core.design.stretch_grades import ruling_range
from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline, Steps, interval_of, midpoints
from core.units import Floats

TOLERANCE_PERMILLE = 0.002
HEIGHT_TOLERANCE_M = 0.01

RuleName = Literal["grade", "compensation", "station", "length", "vertical", "height", "curve"]


class Fault(NamedTuple):
    """A rule that is broken, between two distances along the line."""

    rule: RuleName
    from_m: float
    to_m: float
    rise_m: float = 0.0  # the rise that the stretch must make; negative for a fall
    short_m: float = 0.0  # the height by which it misses
    longer_m: float = 0.0  # the straight, open line on the ruling grade that would make that up
    is_proved: bool = True  # True if no line can keep the rule; False if none was found


def moved_along(found: Sequence[Fault], by_m: float) -> list[Fault]:
    """The faults of a stretch, with their places on the whole line."""
    return [each._replace(from_m=each.from_m + by_m, to_m=each.to_m + by_m) for each in found]


def obstacles(line: Alignment, constraints: Constraints) -> list[Fault]:
    """Find the rules that no line could keep, even one that may change its grade anywhere."""
    if not constraints.scheme.kept:
        return _obstacles(line, constraints)
    found = []
    for stretch in constraints.new_stretches(line):
        found += moved_along(_obstacles(stretch.cut_from(line), constraints), stretch.start.at_m)
    return found


def _obstacles(line: Alignment, constraints: Constraints) -> list[Fault]:
    allowed = constraints.allowed_grades(line)
    checks = height_checks(line, constraints.bounds)
    is_too_sharp = allowed.min_permille > allowed.max_permille
    too_sharp = Steps(allowed.edges_m, allowed.max_permille).stretches(is_too_sharp, 0)
    found = [Fault("curve", from_m, to_m) for from_m, to_m, _ in too_sharp]
    clashes = np.transpose(checks)[checks.low_m > checks.high_m + HEIGHT_TOLERANCE_M]
    for at_m, low_m, high_m in clashes.tolist():
        found.append(Fault("height", at_m, at_m, short_m=low_m - high_m))
    if found:
        return found
    # The rule to blame is the first that puts a stretch out of reach, as they are added in turn.
    open_line = replace(line, stations=())
    uncompensated = replace(constraints.rules, compensation_permille_m=0)
    limits: dict[RuleName, GradeLimits] = {
        "grade": replace(constraints, rules=uncompensated).allowed_grades(open_line),
        "compensation": constraints.allowed_grades(open_line),
    }
    for sign, ruling in zip((1, -1), constraints.ruling_grades(line), strict=True):
        for from_m, to_m, rise_m, short_m in _out_of_reach(allowed, checks, sign):
            ends_m = np.array([from_m, to_m])
            reach_m = {name: np.diff(_reach_m(limits[name], ends_m, sign)) for name in limits}
            rule: RuleName = next((name for name in limits if reach_m[name] < rise_m), "station")
            longer_m = 1000 * short_m / max(ruling_range(ruling, from_m, to_m))
            found.append(Fault(rule, from_m, to_m, sign * rise_m, short_m, longer_m))
    return sorted(found, key=lambda fault: fault.from_m)


def faults(line: Alignment, constraints: Constraints) -> list[Fault]:
    """Find the worst place for each rule that the line's own profile breaks, unless it is kept."""
    profile, rules, ruled = line.profile, constraints.rules, constraints.ruled(line)
    at_m = profile.at_m.tolist()
    found = list(_too_steep(line, constraints, ruled))
    lengths_m = np.where(ruled.min_between(profile.at_m) > 0, np.diff(profile.at_m), np.inf)
    shortest = lengths_m.argmin()
    if lengths_m.size > 1 and lengths_m[shortest] < rules.least_grade_m - SAME_POINT_M:
        found.append(Fault("length", at_m[shortest], at_m[shortest + 1]))
    change = np.pad(np.abs(np.diff(profile.tangent_permille.values)), 1) - TOLERANCE_PERMILLE
    needed_m = rules.vertical_radius_m * change / 1000 * ruled.at(profile.at_m)
    lacking_m = needed_m - profile.vertical_curve_m
    sharpest, tightest = lacking_m.argmax(), profile.curve_overlap_m.argmax()
    if lacking_m[sharpest] > SAME_POINT_M:
        found.append(Fault("vertical", at_m[sharpest], at_m[sharpest]))
    elif profile.curve_overlap_m[tightest] > SAME_POINT_M:
        found.append(Fault("vertical", at_m[tightest], at_m[tightest + 1]))
    if missed := height_fault(line, constraints.bounds, ruled):
        found.append(missed)
    return [fault._replace(is_proved=False) for fault in found]


def height_fault(
    line: Alignment, bounds: Sequence[HeightBound], ruled: Steps | None = None
) -> Fault | None:
    """Where the rail is farthest outside these heights to keep, if it is outside any."""
    checks = height_checks(line, bounds, every_m=2)
    height_m = _true_height_m(line.profile, checks.at_m)
    outside_m = np.maximum(checks.low_m - height_m, height_m - checks.high_m)
    if ruled:
        outside_m[ruled.at(checks.at_m) == 0] = 0
    worst = outside_m.argmax()
    if outside_m[worst] <= HEIGHT_TOLERANCE_M:
        return None
    at_m = float(checks.at_m[worst])
    return Fault("height", at_m, at_m, short_m=float(outside_m[worst]), is_proved=False)


def _too_steep(line: Alignment, constraints: Constraints, ruled: Steps) -> Iterator[Fault]:
    profile, rules = line.profile, constraints.rules
    allowed, ruling = constraints.allowed_grades(line), constraints.ruling_grades(line)
    edges_m = np.unique(
        np.concatenate((profile.grade_permille.edges_m, allowed.edges_m, ruled.edges_m))
    )
    middles_m, lengths_m = midpoints(edges_m), np.diff(edges_m)
    grade = profile.grade_permille.at(middles_m)
    zone = interval_of(allowed.edges_m, middles_m)
    excess = np.maximum(grade - allowed.max_permille[zone], allowed.min_permille[zone] - grade)
    excess *= ruled.at(middles_m)
    excess[(excess <= TOLERANCE_PERMILLE) | (lengths_m < SAME_POINT_M)] = 0
    ruling_permille = np.where(grade > 0, *(each.at(middles_m) for each in ruling))
    in_station = allowed.in_station[zone] & (np.abs(grade) > rules.station_grade_permille)
    by_rule: dict[RuleName, np.ndarray] = {"grade": ~in_station, "station": in_station}
    for rule, applies in by_rule.items():
        short_m = np.where(applies, excess, 0) * lengths_m / 1000
        if stretches := Steps(edges_m, short_m).stretches(short_m > 0, rules.least_grade_m):
            from_m, to_m, _ = max(stretches, key=lambda stretch: short_m[stretch.steps].sum())
            longer_m = 1000 * float((short_m / ruling_permille).sum())
            yield Fault(rule, from_m, to_m, short_m=float(short_m.sum()), longer_m=longer_m)


def _true_height_m(profile: Profile, at_m: Floats) -> Floats:
    """The height on the parabolas themselves, and not on their chords."""
    points_m, height_m, curve_m = profile.columns
    change = np.pad(np.diff(profile.tangent_permille.values), 1) / 1000
    rail_m = Polyline(points_m, height_m).at(at_m)
    before = interval_of(points_m, at_m)
    for point in (before, before + 1):
        within_m = np.maximum(curve_m[point] / 2 - np.abs(at_m - points_m[point]), 0)
        rail_m += change[point] * within_m**2 / np.maximum(2 * curve_m[point], 1e-9)
    return rail_m


def _reach_m(allowed: GradeLimits, at_m: Floats, sign: int) -> Floats:
    """The most that a line can have risen from the start, or with a sign of -1 have fallen."""
    steepest = allowed.max_permille if sign > 0 else -allowed.min_permille
    return Steps(allowed.edges_m, steepest).integral(at_m) / 1000


def _out_of_reach(
    allowed: GradeLimits, checks: HeightChecks, sign: int
) -> Iterator[tuple[float, float, float, float]]:
    """Yield the ends, the rise needed and the shortfall of each stretch that cannot rise enough."""
    at_m = checks.at_m.tolist()
    reach_m = _reach_m(allowed, checks.at_m, sign).tolist()
    if sign > 0:
        low_m, high_m = checks.low_m.tolist(), checks.high_m.tolist()
    else:  # a fall is a rise with the line upside down
        low_m, high_m = (-checks.high_m).tolist(), (-checks.low_m).tolist()
    start, start_m = 0, high_m[0]
    for i in range(1, len(at_m)):
        top_m = start_m + reach_m[i] - reach_m[start]
        if (short_m := low_m[i] - top_m) > SAME_POINT_M:
            yield at_m[start], at_m[i], low_m[i] - start_m, short_m
            start, start_m = i, low_m[i]
        elif high_m[i] <= top_m:
            start, start_m = i, high_m[i]
