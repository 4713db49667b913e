"""Putting the pieces of a track end to end, and telling a line from two versions of it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.io.formats.maps.geodesy import in_space_m, steps_m
from core.line.series import running_total
from core.units import Floats

JOINED_M = 50.0  # ends as close as this meet
MAX_TO_ORDER = 2000
NEAR_M, FAR_M = 20.0, 100.0  # over which a direction is taken at a joint
SHARP = math.radians(100)  # no railway turns so at a point, unless trains reverse there
RETRACED, SAME_ENDS = 0.25, 0.1  # distances apart, as shares of the distance from a joint


@dataclass(frozen=True)
class Chain:
    """Pieces in their order along the line. A joint lies after each piece but the last."""

    pieces: list[Floats]
    sources: list[int]  # the place of each piece in the file
    is_plane: bool
    is_rearranged: bool = False

    @cached_property
    def gaps_m(self) -> Floats:
        ends = np.concatenate([piece[[0, -1]] for piece in self.pieces])
        return steps_m(ends, self.is_plane)[1::2]

    @property
    def may_be_one_line(self) -> bool:
        """Whether separate lines meet, and a train could run on through every joint."""
        is_corner = self._turns_within(NEAR_M) & self._turns_within(FAR_M)
        return bool((self.gaps_m < JOINED_M).all() and not (is_corner | self._goes_back).any())

    def versions(self) -> list[list[int]]:
        """The sources of each stretch between the joints where the line runs back over itself."""
        if len(self.pieces) == 1:
            return [self.sources]
        stretches = np.split(np.array(self.sources), np.flatnonzero(self._goes_back) + 1)
        return sorted(sorted(each.tolist()) for each in stretches)

    @cached_property
    def _places_m(self) -> Floats:
        return in_space_m(np.concatenate(self.pieces), self.is_plane)

    @cached_property
    def _at_m(self) -> Floats:
        return running_total(np.nan_to_num(np.linalg.norm(np.diff(self._places_m, axis=0), axis=1)))

    @cached_property
    def _joints_m(self) -> Floats:
        """A row of the distances at which pieces end, and one of those at which the next start."""
        firsts = np.cumsum([len(piece) for piece in self.pieces[:-1]])
        return np.array([self._at_m[firsts - 1], self._at_m[firsts]])

    @cached_property
    def _reach_m(self) -> Floats:
        """From each joint to the nearer end of the line."""
        reach_m: Floats = np.minimum(self._joints_m[0], self._at_m[-1] - self._joints_m[1])
        return reach_m

    @cached_property
    def _goes_back(self) -> np.ndarray:
        """Whether the line retraces itself from each joint, or its two pieces share both ends."""
        ends_m, starts_m = self._joints_m
        apart_m = self._apart_m(ends_m - self._reach_m, starts_m + self._reach_m)
        is_retraced = (apart_m < RETRACED * self._reach_m) & self._turns_within(FAR_M)
        from_m, to_m = np.append(0, starts_m[:-1]), np.append(ends_m[1:], self._at_m[-1])
        shorter_m = np.minimum(ends_m - from_m, to_m - starts_m)
        is_twin = self._apart_m(from_m, to_m) < np.maximum(SAME_ENDS * shorter_m, JOINED_M)
        goes_back: np.ndarray = is_retraced | (is_twin & (shorter_m > FAR_M))
        return goes_back

    def _turns_within(self, distance_m: float) -> np.ndarray:
        """Whether the line turns sharply between so far before each joint and so far after."""
        ends_m, starts_m = self._joints_m
        before_m = self._span_m(ends_m - distance_m, ends_m)
        after_m = self._span_m(starts_m, starts_m + distance_m)
        sizes_m2 = np.linalg.norm(before_m, axis=0) * np.linalg.norm(after_m, axis=0)
        is_turned = (before_m * after_m).sum(axis=0) < math.cos(SHARP) * sizes_m2
        is_sharp: np.ndarray = is_turned & (self._reach_m > FAR_M)
        return is_sharp

    def _apart_m(self, from_m: Floats, to_m: Floats) -> Floats:
        apart_m: Floats = np.linalg.norm(self._span_m(from_m, to_m), axis=0)
        return apart_m

    def _span_m(self, from_m: Floats, to_m: Floats) -> Floats:
        """The straight way between places on the line, with a row for each axis."""
        return np.array(
            [
                np.interp(to_m, self._at_m, axis) - np.interp(from_m, self._at_m, axis)
                for axis in self._places_m.T
            ]
        )


def chained(pieces: list[Floats], is_plane: bool) -> Chain:
    """Turned and sorted so that their ends meet, unless that is no better than as they come."""
    given = Chain(pieces, list(range(len(pieces))), is_plane)
    if not given.gaps_m.max(initial=0) > JOINED_M or len(pieces) > MAX_TO_ORDER:
        return given
    ends_m = in_space_m(np.concatenate([piece[[0, -1]] for piece in pieces]), is_plane)
    is_free, tips = np.arange(len(ends_m)) > 1, [0, 1]
    ordered, sources = [pieces[0]], [0]
    while is_free.any():
        away_m = np.nan_to_num(np.linalg.norm(ends_m[tips, None] - ends_m, axis=2), nan=1e99)
        side, end = divmod(int(np.where(is_free, away_m, np.inf).argmin()), len(ends_m))
        source = end // 2
        place = len(ordered) if side else 0
        ordered.insert(place, pieces[source] if end % 2 != side else pieces[source][::-1])
        sources.insert(place, source)
        tips[side], is_free[[end, end ^ 1]] = end ^ 1, False
    found = Chain(ordered, sources, is_plane, is_rearranged=True)
    return found if found.gaps_m.sum() < given.gaps_m.sum() / 2 else given
