"""Putting the pieces of a track end to end, and telling a line from two versions of it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.io.formats.maps.frame import MapFrame
from core.line.series import running_total
from core.units import Floats

JOINED_M = 50.0  # ends as close as this meet
MAX_PIECES_TO_ORDER = 2000
NEAR_M, FAR_M = 20.0, 100.0  # the distances over which a direction is taken at a joint
SHARP_TURN_RAD = math.radians(100)  # no railway turns so at a point, unless trains reverse there
# Two points count as one place if they are closer than these shares of their distance from a joint.
RETRACED_SHARE, SAME_ENDS_SHARE = 0.25, 0.1
_TAIL = 1  # the side of a chain that it ends at; it starts at side 0


@dataclass(frozen=True)
class Chain:
    """Pieces in their order along the line. A joint lies after each piece but the last."""

    pieces: list[Floats]
    indices: list[int]  # the index of each piece in the file
    frame: MapFrame
    is_rearranged: bool = False

    @cached_property
    def gaps_m(self) -> Floats:
        ends = np.concatenate([piece[[0, -1]] for piece in self.pieces])
        return self.frame.step_lengths_m(ends)[1::2]

    @property
    def may_be_one_line(self) -> bool:
        """Whether separate lines meet, and a train could run on through every joint."""
        is_corner = self._turns_within(NEAR_M) & self._turns_within(FAR_M)
        return bool((self.gaps_m < JOINED_M).all() and not (is_corner | self._goes_back).any())

    def versions(self) -> list[list[int]]:
        """Cut the line where it runs back over itself, and list the pieces of each stretch."""
        stretches = np.split(np.array(self.indices), np.flatnonzero(self._goes_back) + 1)
        return sorted(sorted(each.tolist()) for each in stretches)

    @cached_property
    def _points_m(self) -> Floats:
        return self.frame.cartesian_m(np.concatenate(self.pieces))

    @cached_property
    def _at_m(self) -> Floats:
        return running_total(np.nan_to_num(np.linalg.norm(np.diff(self._points_m, axis=0), axis=1)))

    @cached_property
    def _joints_m(self) -> Floats:
        """A row of the distances at which pieces end, and one of those at which the next start."""
        firsts = np.cumsum([len(piece) for piece in self.pieces[:-1]])
        return np.array([self._at_m[firsts - 1], self._at_m[firsts]])

    @cached_property
    def _reach_m(self) -> Floats:
        """The distance from each joint to the nearer end of the line."""
        reach_m: Floats = np.minimum(self._joints_m[0], self._at_m[-1] - self._joints_m[1])
        return reach_m

    @cached_property
    def _goes_back(self) -> np.ndarray:
        """Whether the line retraces itself from each joint, or its two pieces share both ends."""
        ends_m, starts_m = self._joints_m
        apart_m = self._distance_m(ends_m - self._reach_m, starts_m + self._reach_m)
        is_retraced = (apart_m < RETRACED_SHARE * self._reach_m) & self._turns_within(FAR_M)
        from_m, to_m = np.append(0, starts_m[:-1]), np.append(ends_m[1:], self._at_m[-1])
        shorter_m = np.minimum(ends_m - from_m, to_m - starts_m)
        is_twin = self._distance_m(from_m, to_m) < np.maximum(SAME_ENDS_SHARE * shorter_m, JOINED_M)
        goes_back: np.ndarray = is_retraced | (is_twin & (shorter_m > FAR_M))
        return goes_back

    def _turns_within(self, distance_m: float) -> np.ndarray:
        """Whether the line turns sharply within this distance of each joint."""
        ends_m, starts_m = self._joints_m
        before_m = self._vectors_m(ends_m - distance_m, ends_m)
        after_m = self._vectors_m(starts_m, starts_m + distance_m)
        sizes_m2 = np.linalg.norm(before_m, axis=0) * np.linalg.norm(after_m, axis=0)
        is_turned = (before_m * after_m).sum(axis=0) < math.cos(SHARP_TURN_RAD) * sizes_m2
        is_sharp: np.ndarray = is_turned & (self._reach_m > FAR_M)
        return is_sharp

    def _distance_m(self, from_m: Floats, to_m: Floats) -> Floats:
        apart_m: Floats = np.linalg.norm(self._vectors_m(from_m, to_m), axis=0)
        return apart_m

    def _vectors_m(self, from_m: Floats, to_m: Floats) -> Floats:
        """The vectors between places on the line, with a row for each axis."""
        return np.array(
            [
                np.interp(to_m, self._at_m, axis) - np.interp(from_m, self._at_m, axis)
                for axis in self._points_m.T
            ]
        )


def join_pieces(pieces: list[Floats], frame: MapFrame) -> Chain:
    """Turn and sort pieces so that their ends meet, unless the file's order is about as good."""
    as_given = Chain(pieces, list(range(len(pieces))), frame)
    if not as_given.gaps_m.max(initial=0) > JOINED_M or len(pieces) > MAX_PIECES_TO_ORDER:
        return as_given
    # The ends are listed as the first piece's start and end, the second's start and end, and so on.
    ends_m = frame.cartesian_m(np.concatenate([piece[[0, -1]] for piece in pieces]))
    ordered, indices = [pieces[0]], [0]
    tips = [0, 1]  # the ends that are at the head and at the tail of the chain
    is_free = np.arange(len(ends_m)) > 1
    while is_free.any():
        away_m = np.nan_to_num(np.linalg.norm(ends_m[tips, None] - ends_m, axis=2), nan=1e99)
        side, nearest = divmod(int(np.where(is_free, away_m, np.inf).argmin()), len(ends_m))
        index, joins_by_its_end = divmod(nearest, 2)
        piece = pieces[index]
        if side == _TAIL:
            ordered.append(piece[::-1] if joins_by_its_end else piece)
            indices.append(index)
        else:
            ordered.insert(0, piece if joins_by_its_end else piece[::-1])
            indices.insert(0, index)
        other_end = nearest - 1 if joins_by_its_end else nearest + 1
        tips[side] = other_end
        is_free[[nearest, other_end]] = False
    rearranged = Chain(ordered, indices, frame, is_rearranged=True)
    return rearranged if rearranged.gaps_m.sum() < as_given.gaps_m.sum() / 2 else as_given
