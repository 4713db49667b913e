"""Names for routes between the same two ends, such as "North, 4.2 km tunnel".

A name is where the route runs, and then what it has. Names stay distinct when their figures are
rounded in other units.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations, pairwise
from math import isclose, pi, radians
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.line.centre_line import CentreLine
from core.line.curves import curves_of
from core.line.features import features_of
from core.line.series import midpoints, running_total, runs_of
from core.units import Floats

COMPASS = ("east", "north", "west", "south")  # anticlockwise, as headings are
SAMPLES = 400
ASIDE_SHARE = 0.03  # of the distance between the ends; what lies nearer to a line is not beside it
MOSTLY = 0.6  # the share of its length that a route runs on the side that names it
HORSESHOE_RAD = radians(150)
LONG_TUNNEL_M = 1000.0
LONG_VIADUCT_M, HIGH_VIADUCT_M = 500.0, 40.0
SUMMIT_M = 50.0  # above both ends
DISTINCT_M = 300.0  # sizes that differ by this still do when rounded to a tenth of a mile
ALIKE_SHARE = 0.05  # sizes within this do not tell two routes apart


class _Course(NamedTuple):
    """Where a route runs, against the straight line between its ends."""

    side: str
    aside: float = 0.0  # its median distance from that line, as a share of the line's length


class _Mark(NamedTuple):
    """Something that can be said of a route."""

    text: str
    kind: str = ""  # of one that has a size
    size_m: float = 0.0

    def is_like(self, other: "_Mark") -> bool:
        if self.text == other.text:
            return True
        is_same_kind = bool(self.kind) and self.kind == other.kind
        return is_same_kind and isclose(self.size_m, other.size_m, rel_tol=ALIKE_SHARE)

    def differs_from(self, other: "_Mark") -> bool:
        """In whatever units they are shown."""
        if self.kind and self.kind == other.kind:
            return abs(self.size_m - other.size_m) >= DISTINCT_M
        return self.text != other.text


def route_names(lines: Sequence[Alignment]) -> list[str]:
    """A name for each line, which is also safe as the name of a file. All need coordinates."""
    plans = [line.centre_line for line in lines if line.centre_line]
    any_tunnel = any(line.tunnel.values.any() for line in lines)
    marks = [_marks_of(line, plan, any_tunnel) for line, plan in zip(lines, plans, strict=True)]
    rarest = [
        min(own, key=lambda mark: sum(any(map(mark.is_like, each)) for each in marks))
        for own in marks
    ]
    sides = _sides([_course_of(plan) for plan in plans], rarest)
    return [f"{side.capitalize()}, {mark.text}" for side, mark in zip(sides, rarest, strict=True)]


def _course_of(plan: CentreLine) -> _Course:
    east_m, north_m = plan.points(np.linspace(0, plan.length_m, SAMPLES + 1))
    from_start = (east_m - east_m[0]) + 1j * (north_m - north_m[0])
    chord = from_start[-1]
    leftward = midpoints((from_start / chord).imag)
    if np.abs(leftward).max() < ASIDE_SHARE:
        return _Course("direct")
    quarter = round(float(np.angle(chord)) / (pi / 2))
    names = {1: COMPASS[(quarter + 1) % 4], -1: COMPASS[(quarter - 1) % 4]}
    if hand := _usual_hand(leftward):
        return _Course(names[hand], abs(float(np.median(leftward))))
    first, second = map(_usual_hand, np.split(leftward, 2))
    if first * second < 0:
        return _Course(f"{names[first]} then {names[second]}")
    return _Course("middle")


def _usual_hand(leftward: Floats) -> int:
    """1 if the route mostly runs to the left, -1 if to the right, and otherwise 0."""
    for hand in (1, -1):
        aside = hand * leftward
        if np.mean(aside > 0) >= MOSTLY and aside.max() >= ASIDE_SHARE:
            return hand
    return 0


def _sides(courses: Sequence[_Course], marks: Sequence[_Mark]) -> list[str]:
    """Routes on one side are told apart by their distance, by their marks, or else by numbers."""
    sharing = defaultdict(list)
    for index, course in sorted(enumerate(courses), key=lambda pair: pair[1].aside):
        sharing[course.side].append(index)
    sides: dict[int, str] = {}
    for side, indices in sharing.items():
        in_words = {1: [side], 2: [side, f"far {side}"], 3: [f"near {side}", side, f"far {side}"]}
        gaps = (courses[far].aside - courses[near].aside for near, far in pairwise(indices))
        if len(indices) in in_words and all(gap >= ASIDE_SHARE / 2 for gap in gaps):
            names = in_words[len(indices)]
        elif all(marks[one].differs_from(marks[other]) for one, other in combinations(indices, 2)):
            names = [side] * len(indices)
        else:
            names = [f"{side} {number}" for number in range(1, len(indices) + 1)]
        sides.update(zip(indices, names, strict=True))
    return [sides[index] for index in range(len(courses))]


def _marks_of(line: Alignment, plan: CentreLine, any_tunnel: bool) -> list[_Mark]:
    """What can be said of a route, the most telling first."""
    tunnel_m = features_of(line).longest_tunnel_m
    text = f"{_length_text(tunnel_m)} tunnel" if tunnel_m else "no tunnel"
    tunnel = _Mark(text, "tunnel", tunnel_m)
    is_tunnel_telling = tunnel_m >= LONG_TUNNEL_M or (any_tunnel and not tunnel_m)
    marks = [_Mark("spiral")] if _crosses_itself(plan) else []
    if is_tunnel_telling:
        marks.append(tunnel)
    if horseshoes := _count_horseshoes(line, plan):
        marks.append(_Mark("horseshoe" if horseshoes == 1 else f"{horseshoes} horseshoes"))
    marks += _viaduct_marks(line)
    if tunnel_m and not is_tunnel_telling:
        marks.append(tunnel)
    if line.profile.summit_m >= line.profile.height_m[[0, -1]].max() + SUMMIT_M:
        marks.append(_Mark(f"summit at {line.profile.summit_m:,.0f} m"))
    return marks or [tunnel]


def _crosses_itself(plan: CentreLine) -> bool:
    import shapely  # noqa: PLC0415

    return not shapely.linestrings(*plan.points(plan.sample_places_m())).is_simple


def _count_horseshoes(line: Alignment, plan: CentreLine) -> int:
    """Curves of one hand count as one bend while no straight between is longer than a radius."""
    turns_rad = (plan.from_curvature + plan.to_curvature) / 2 * np.diff(plan.edges_m)
    headings_rad = running_total(turns_rad)
    bends_rad: list[float] = []
    last = None
    for curve in curves_of(line):
        if not (last and last.hand == curve.hand and curve.from_m - last.to_m <= curve.radius_m):
            bends_rad.append(0.0)
        from_rad, to_rad = np.interp([curve.from_m, curve.to_m], plan.edges_m, headings_rad)
        bends_rad[-1] += abs(to_rad - from_rad)
        last = curve
    return sum(bool(bend_rad >= HORSESHOE_RAD) for bend_rad in bends_rad)


def _viaduct_marks(line: Alignment) -> list[_Mark]:
    marks = []
    if ground := line.ground:
        above_m = (line.profile.rail.at(ground.at_m) - ground.height_m) * line.bridge.at(
            ground.at_m
        )
        if (highest_m := above_m.max()) >= HIGH_VIADUCT_M:
            marks.append(_Mark(f"viaduct {highest_m:,.0f} m high", "high viaduct", highest_m))
    longest_m = np.diff(line.bridge.edges_m[runs_of(line.bridge.values > 0)]).max(initial=0)
    if longest_m >= LONG_VIADUCT_M:
        marks.append(_Mark(f"{_length_text(longest_m)} viaduct", "long viaduct", longest_m))
    return marks


def _length_text(length_m: float) -> str:
    return f"{length_m:.0f} m" if round(length_m) < 1000 else f"{length_m / 1000:.1f} km"
