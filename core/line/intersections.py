"""A plan laid out from points of intersection, each with a radius and two equal transitions.

Messages count the points from 1, which is the start of the line.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.errors import InputError
from core.limits import MAX_LINE_M, MIN_LINE_M, MIN_RADIUS_M, SAME_POINT_M
from core.line.centre_line import CentreLine, chords, wrapped
from core.line.series import running_total
from core.units import Floats

MIN_LEG_M = 1.0
MAX_RADIUS_M = 1e6
MAX_DEFLECTION_RAD = np.radians(179)
STRAIGHT_ON_RAD = 1e-5  # a point that turns the line by less needs no curve
SPARE_M = 0.01  # by which curves may overlap through the rounding of coordinates


class Curves(NamedTuple):
    """The curve at each point. All are 0 at the ends, and where there is no curve."""

    radius_m: Floats
    transition_m: Floats
    tangent_m: Floats  # from the point to each end of its curve
    length_m: Floats  # with both transitions


class Overlap(NamedTuple):
    """Too little room between two neighbouring points, by their indices.

    If both are the same point, its two transitions overlap, as it turns too little for them.
    """

    first: int
    second: int
    excess_m: float


@dataclass(frozen=True, eq=False)
class Intersections:
    """The first and last points are the ends. A radius of 0 between them makes an angle point."""

    east_m: Floats
    north_m: Floats
    radius_m: Floats
    transition_m: Floats

    @property
    def columns(self) -> tuple[Floats, Floats, Floats, Floats]:
        return self.east_m, self.north_m, self.radius_m, self.transition_m

    @property
    def count(self) -> int:
        return self.east_m.size

    @cached_property
    def legs_m(self) -> Floats:
        return np.hypot(np.diff(self.east_m), np.diff(self.north_m))

    @cached_property
    def headings_rad(self) -> Floats:
        return np.arctan2(np.diff(self.north_m), np.diff(self.east_m))

    @cached_property
    def deflections_rad(self) -> Floats:
        """At each point, to the left."""
        return np.concatenate(([0.0], wrapped(np.diff(self.headings_rad)), [0.0]))

    @cached_property
    def asked(self) -> Curves:
        """The curves with their given radii, and transitions no longer than their turn allows."""
        turn = np.abs(self.deflections_rad)
        radius_m = np.where(turn < STRAIGHT_ON_RAD, 0.0, self.radius_m)
        transition_m = np.minimum(self.transition_m, radius_m * turn)
        tangent_m = tangent_lengths_m(radius_m, transition_m, turn)
        return Curves(radius_m, transition_m, tangent_m, radius_m * turn + transition_m)

    @cached_property
    def laid(self) -> Curves:
        """The curves as the line has them: those that overlap are shrunk until they just meet."""
        tangent_m = self.asked.tangent_m
        needed_m = tangent_m[:-1] + tangent_m[1:]
        is_short = needed_m > self.legs_m + SPARE_M
        room = np.where(is_short, self.legs_m / np.maximum(needed_m, SPARE_M), 1.0)
        scale = np.minimum(np.append(room, 1), np.append(1, room))
        return Curves(*(scale * each for each in self.asked))

    @cached_property
    def straights_m(self) -> Floats:
        """What is left of each leg between its curves."""
        tangent_m = self.laid.tangent_m
        return np.maximum(self.legs_m - tangent_m[:-1] - tangent_m[1:], 0)

    @cached_property
    def at_m(self) -> Floats:
        """The distance along the line of the middle of each point's curve."""
        length_m = self.laid.length_m
        return running_total(self.straights_m + (length_m[:-1] + length_m[1:]) / 2)

    def reversed(self) -> Intersections:
        return Intersections(*(column[::-1] for column in self.columns))


def tangent_lengths_m(radius_m: Floats, transition_m: Floats, turn_rad: Floats) -> Floats:
    """T = (R + p) tan(Δ/2) + k, where the transitions shift the arc in by p and along by k."""
    curvature = 1 / np.where(radius_m > 0, radius_m, np.inf)
    change_per_m = curvature / np.where(transition_m > 0, transition_m, np.inf)
    end = chords(np.zeros_like(curvature), change_per_m, transition_m)
    angle = transition_m * curvature / 2
    shift_m = end.imag - radius_m * (1 - np.cos(angle))
    along_m = end.real - radius_m * np.sin(angle)
    tangent_m: Floats = (radius_m + shift_m) * np.tan(turn_rad / 2) + along_m
    return tangent_m


def overlaps(points: Intersections, least_straight_m: float = 0.0) -> list[Overlap]:
    """Where the curves as given do not fit. The least straight is kept only between two curves."""
    asked = points.asked
    is_curve = asked.radius_m > 0
    needed_m = asked.tangent_m[:-1] + asked.tangent_m[1:]
    excess_m = needed_m + least_straight_m * (is_curve[:-1] & is_curve[1:]) - points.legs_m
    legs = np.flatnonzero(excess_m > SPARE_M).tolist()
    found = [Overlap(i, i + 1, float(excess_m[i])) for i in legs]
    too_long_m = np.where(is_curve, points.transition_m - asked.transition_m, 0)
    crowded = np.flatnonzero(too_long_m > SPARE_M).tolist()
    return sorted([*found, *(Overlap(i, i, float(too_long_m[i])) for i in crowded)])


def crowded_points(points: Intersections) -> list[int]:
    """The indices of the points that have a part in any overlap."""
    return sorted({index for each in overlaps(points) for index in (each.first, each.second)})


def lay_out(points: Intersections, crs: str = "") -> CentreLine:
    """Lay straights, transitions and arcs along the legs. `overlaps` tells of any that shrank."""
    _check(points)
    curves, hand = points.laid, np.sign(points.deflections_rad)
    curvature = hand / np.where(curves.radius_m > 0, curves.radius_m, np.inf) + 0.0
    arc_m = curves.length_m - 2 * curves.transition_m
    none = np.zeros(points.count)
    # Each point has four elements: a transition, an arc, a transition, and the straight after it.
    straight_m = np.append(points.straights_m, 0)
    lengths_m = np.column_stack((curves.transition_m, arc_m, curves.transition_m, straight_m))
    first = np.column_stack((none, curvature, curvature, none))
    last = np.column_stack((curvature, curvature, none, none))

    arriving = np.append(points.headings_rad[0], points.headings_rad)
    leaving = np.append(points.headings_rad, points.headings_rad[-1])
    turn = curvature * curves.transition_m / 2
    headings = np.column_stack((arriving, arriving + turn, leaving - turn, leaving))
    corner = points.east_m + 1j * points.north_m
    entry = corner - curves.tangent_m * np.exp(1j * arriving)
    exit_ = corner + curves.tangent_m * np.exp(1j * leaving)
    change_per_m = curvature / np.where(curves.transition_m > 0, curves.transition_m, np.inf)
    transition = chords(none, change_per_m, curves.transition_m)
    arc_start = entry + transition * np.exp(1j * arriving)
    arc_end = exit_ - transition.conj() * np.exp(1j * leaving)
    starts = np.column_stack((entry, arc_start, arc_end, exit_))

    kept = lengths_m >= SAME_POINT_M
    edges_m = running_total(lengths_m[kept])
    if not MIN_LINE_M <= edges_m[-1] <= MAX_LINE_M:
        raise InputError(f"A line is from {MIN_LINE_M:g} m to {MAX_LINE_M / 1000:,.0f} km long.")
    east_m, north_m = starts[kept].real.copy(), starts[kept].imag.copy()
    line = CentreLine(edges_m, first[kept], last[kept], east_m, north_m, headings[kept], crs)
    return replace(line, intersections=points)


def _check(points: Intersections) -> None:
    def reject(is_wrong: np.ndarray, message: str) -> None:
        if is_wrong.any():
            number = int(is_wrong.argmax()) + 1
            raise InputError(message.format(point=number, next_point=number + 1))

    if points.count < 2:
        raise InputError("A route needs at least two points: its start and its end.")
    reject(~np.isfinite(np.sum(points.columns, axis=0)), "Point {point} lacks one of its figures.")
    reject(
        points.legs_m < MIN_LEG_M,
        f"Points {{point}} and {{next_point}} must be at least {MIN_LEG_M:g} m apart.",
    )
    radius_m = points.radius_m
    reject(
        (radius_m != 0) & ((radius_m < MIN_RADIUS_M) | (radius_m > MAX_RADIUS_M)),
        f"The radius at point {{point}} must be from {MIN_RADIUS_M:g} m to "
        f"{MAX_RADIUS_M / 1000:,.0f} km, or 0 for an angle with no curve.",
    )
    reject(points.transition_m < 0, "The transition at point {point} cannot be negative.")
    reject(
        np.abs(points.deflections_rad) > MAX_DEFLECTION_RAD,
        "The line turns back on itself at point {point}. Make a horseshoe of two or more points.",
    )
    laid_m = points.laid.radius_m
    reject(
        (laid_m > 0) & (laid_m < MIN_RADIUS_M),
        "There is no room for any curve at point {point}. Move it away from its neighbours.",
    )
