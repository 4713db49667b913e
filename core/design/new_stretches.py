"""The stretches that the optimiser may regrade, where an option keeps parts of an existing line.

A kept stretch costs no capital, so its rail must not move. The new line leaves it on the same
grade, and runs on just far enough for the vertical curve at its first grade point to fit.
"""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple

import numpy as np

from core.design.capital import Scheme
from core.limits import MIN_LINE_M, SAME_POINT_M
from core.line.alignment import Alignment
from core.line.cutting import slice_line
from core.line.profile import Profile
from core.line.series import Polyline, interval_of


class Junction(NamedTuple):
    """The fixed grade point at one end of a new stretch."""

    at_m: float
    height_m: float
    room_m: float  # on each side of it, for half of its vertical curve; 0 at an end of the line
    last_kept: int  # the nearest of the old grade points that stay, or -1 at an end of the line


class NewStretch(NamedTuple):
    start: Junction
    end: Junction

    @property
    def ruled_m(self) -> tuple[float, float]:
        """Where the design rules hold. In a junction's curve the grade is partly the old line's."""
        return self.start.at_m + self.start.room_m, self.end.at_m - self.end.room_m

    def cut_from(self, line: Alignment) -> Alignment:
        """The stretch as a line of its own, which ends at the heights of the junctions."""
        from_m, to_m = self.start.at_m, self.end.at_m
        at_m, height_m, _ = line.profile.columns
        inside = (at_m > from_m + SAME_POINT_M) & (at_m < to_m - SAME_POINT_M)
        at_m = np.concatenate(([from_m], at_m[inside], [to_m])) - from_m
        height_m = np.concatenate(([self.start.height_m], height_m[inside], [self.end.height_m]))
        return replace(
            slice_line(line, from_m, to_m),
            profile=Profile(at_m, height_m, np.zeros_like(at_m)),
            # A station that stands just outside may still reach into it.
            stations=tuple(replace(each, at_m=each.at_m - from_m) for each in line.stations),
        )


def new_stretches(
    line: Alignment, scheme: Scheme, radius_m: float, steepest_permille: float
) -> list[NewStretch]:
    """Those between the kept stretches, except any too short for the curves at its two ends."""
    is_new, profile = scheme.new_line(line), line.profile
    last = profile.at_m.size - 1
    stretches = []
    for from_m, to_m, _ in is_new.stretches(is_new.values > 0, 0):
        start = _junction(profile, from_m, radius_m, steepest_permille)
        end = _junction(profile.reversed(), line.length_m - to_m, radius_m, steepest_permille)
        first_kept = -1 if end.last_kept < 0 else last - end.last_kept
        stretch = NewStretch(
            start, end._replace(at_m=line.length_m - end.at_m, last_kept=first_kept)
        )
        ruled_from_m, ruled_to_m = stretch.ruled_m
        if ruled_to_m - ruled_from_m >= MIN_LINE_M:
            stretches.append(stretch)
    return stretches


def with_stretches_regraded(
    old: Profile, regraded: Sequence[tuple[NewStretch, Profile]], radius_m: float
) -> Profile:
    """Put each stretch's new profile into the old one, with a vertical curve at each junction."""
    old_points = np.column_stack(old.columns)
    parts, first = [], 0
    for (start, end), profile in regraded:
        points = np.column_stack(profile.columns)
        points[:, 0] += start.at_m
        points[[0, -1], 2] = np.nan  # until the grades on both sides are known
        parts += [old_points[first : start.last_kept + 1], points]
        first = len(old_points) if end.last_kept < 0 else end.last_kept
    at_m, height_m, curve_m = np.concatenate((*parts, old_points[first:])).T.copy()
    at_m[-1] = old.length_m
    change = np.pad(np.abs(np.diff(np.diff(height_m) / np.diff(at_m))), 1)
    needed_m = np.ceil(np.round(radius_m * change, 6))
    return Profile(at_m, height_m, np.where(np.isnan(curve_m), needed_m, curve_m))


def _junction(
    profile: Profile, kept_to_m: float, radius_m: float, steepest_permille: float
) -> Junction:
    """Where the first new grade point lies, after the line has been kept up to this distance."""
    at_m, height_m, curve_m = profile.columns
    if kept_to_m < SAME_POINT_M:
        return Junction(0.0, float(height_m[0]), 0.0, -1)
    # A vertical curve that has begun is kept whole.
    is_begun = at_m - curve_m / 2 < kept_to_m - SAME_POINT_M
    leaves_m = max(kept_to_m, float((at_m + curve_m / 2)[is_begun].max(initial=0)))
    last_kept = int(interval_of(at_m, np.array([leaves_m - SAME_POINT_M]))[0])
    grade = float(profile.tangent_permille.values[last_kept]) / 1000
    room_m = ceil(radius_m * (abs(grade) + steepest_permille / 1000) / 2) + 1
    leaves_at_height_m = float(Polyline(at_m, height_m).at(np.array([leaves_m]))[0])
    return Junction(leaves_m + room_m, leaves_at_height_m + grade * room_m, room_m, last_kept)
