"""Quantities that vary along a line: in steps, or in straight pieces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.limits import SAME_POINT_M
from core.units import Floats


def midpoints(edges_m: Floats) -> Floats:
    return (edges_m[:-1] + edges_m[1:]) / 2


def running_total(amounts: Floats) -> Floats:
    """The sum so far at each edge, starting from 0."""
    return np.concatenate(([0.0], np.cumsum(amounts)))


def interval_of(edges_m: Floats, at_m: Floats) -> NDArray[np.intp]:
    """The interval that holds each position; the end intervals reach on beyond the edges."""
    return np.searchsorted(edges_m[1:-1], at_m, side="right")


def runs_of(flags: NDArray[np.bool_]) -> NDArray[np.intp]:
    """A row for each run of true flags: its first index, and the one after its last."""
    return np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)


def highest_line_under(ceiling_m: Floats, up_m: Floats, down_m: Floats) -> Floats:
    """The highest line under a ceiling, given the running totals of its allowed rise and fall."""
    onward_m = up_m + np.minimum.accumulate(ceiling_m - up_m)
    backward_m = np.minimum.accumulate((ceiling_m + down_m)[::-1])[::-1] - down_m
    return np.minimum(onward_m, backward_m)


def sum_steps(parts: Sequence[Steps]) -> Steps:
    edges_m = np.concatenate([part.edges_m for part in parts])
    edges_m.sort(kind="stable")
    edges_m = edges_m[np.append(True, edges_m[1:] > edges_m[:-1])]
    middles_m = midpoints(edges_m)
    return Steps(edges_m, np.sum([part.at(middles_m) for part in parts], axis=0))


def _range_minima(values: Floats, first: NDArray[np.intp], last: NDArray[np.intp]) -> Floats:
    """The minimum of `values[first[i] : last[i] + 1]` for each i."""
    bounds = np.column_stack((first, last + 1)).ravel()
    return np.minimum.reduceat(np.append(values, np.inf), bounds)[::2]


class Stretch(NamedTuple):
    from_m: float
    to_m: float
    steps: slice


@dataclass(frozen=True, eq=False)
class Steps:
    """`values[i]` holds from `edges_m[i]` to `edges_m[i + 1]`. A line's first edge is 0."""

    edges_m: Floats
    values: Floats

    @classmethod
    def from_changes(cls, at_m: Floats, values: Floats, length_m: float, before: float) -> Steps:
        """Each value holds until the next change, and `before` up to the first.

        Of several changes at one place the last wins. Those off the line are cut away.
        """
        edges_m = np.concatenate(([0.0], np.clip(at_m, 0, length_m), [length_m]))
        has_length = np.diff(edges_m) > 0
        values = np.append(before, values)[has_length]
        differs = np.append(True, values[1:] != values[:-1])
        return cls(np.append(edges_m[:-1][has_length][differs], length_m), values[differs])

    @property
    def lengths_m(self) -> Floats:
        return np.diff(self.edges_m)

    def at(self, at_m: Floats) -> Floats:
        return self.values[interval_of(self.edges_m, at_m)]

    def integral(self, to_m: Floats) -> Floats:
        """The area under the steps from 0."""
        return np.interp(to_m, self.edges_m, running_total(self.values * self.lengths_m))

    def means_between(self, cuts_m: Floats) -> Steps:
        return Steps(cuts_m, np.diff(self.integral(cuts_m)) / np.diff(cuts_m))

    def min_between(self, cuts_m: Floats) -> Floats:
        first = interval_of(self.edges_m, cuts_m[:-1])
        last = np.searchsorted(self.edges_m[1:-1], cuts_m[1:])
        return _range_minima(self.values, first, last)

    def max_between(self, cuts_m: Floats) -> Floats:
        return -Steps(self.edges_m, -self.values).min_between(cuts_m)

    def mean_behind(self, head_m: Floats, length_m: float) -> Floats:
        """The mean over the given length behind each position."""
        if self.values.size == 1:
            return np.full_like(head_m, self.values[0])
        if length_m < SAME_POINT_M:
            return self.at(head_m)
        # One more edge, a train's length before the start, stands for the track behind it.
        edges_m = np.append(-length_m, self.edges_m)
        totals = running_total(np.append(self.values[0], self.values) * np.diff(edges_m) / length_m)
        return np.interp(head_m, edges_m, totals) - np.interp(head_m - length_m, edges_m, totals)

    def stretches(self, flags: NDArray[np.bool_], max_gap_m: float) -> list[Stretch]:
        """The runs of flagged steps, joined across gaps of at most `max_gap_m`."""
        runs = runs_of(flags)
        is_apart = self.edges_m[runs[1:, 0]] - self.edges_m[runs[:-1, 1]] > max_gap_m
        starts = np.append(runs[:1, 0], runs[1:, 0][is_apart]).tolist()
        stops = np.append(runs[:-1, 1][is_apart], runs[-1:, 1]).tolist()
        return [
            Stretch(float(self.edges_m[start]), float(self.edges_m[stop]), slice(start, stop))
            for start, stop in zip(starts, stops, strict=True)
        ]

    def changes_only(self) -> Steps:
        return Steps.from_changes(self.edges_m[:-1], self.values, self.edges_m[-1], np.nan)

    def min_behind(self, head_m: Floats, length_m: float) -> Floats:
        """The minimum over the given length behind each position."""
        if self.values.size == 1:
            return np.full_like(head_m, self.values[0])
        first = interval_of(self.edges_m, head_m - length_m)
        return _range_minima(self.values, first, interval_of(self.edges_m, head_m))

    def reversed(self) -> Steps:
        return Steps(self.edges_m[-1] - self.edges_m[::-1], self.values[::-1])


@dataclass(frozen=True, eq=False)
class Polyline:
    """Heights joined by straight lines."""

    at_m: Floats
    height_m: Floats

    def at(self, at_m: Floats) -> Floats:
        return np.interp(at_m, self.at_m, self.height_m)

    def mean_behind(self, head_m: float, length_m: float) -> float:
        """The mean height over the given length; the first slope reaches back before the start."""
        tail_m = head_m - length_m
        between = slice(*np.searchsorted(self.at_m, [tail_m, head_m]))
        at_m = np.concatenate(([tail_m], self.at_m[between], [head_m]))
        first_slope = (self.height_m[1] - self.height_m[0]) / (self.at_m[1] - self.at_m[0])
        height_m = self.at(at_m) + first_slope * np.minimum(at_m - self.at_m[0], 0)
        return float(np.trapezoid(height_m, at_m) / length_m if length_m else height_m[0])

    def simplified(self, tolerance_m: float, keep: Sequence[int] = ()) -> Polyline:
        """The points that the Douglas–Peucker method keeps, and those whose indices are given.

        It makes no grade steeper.
        """
        at_m, height_m = self.at_m, self.height_m
        kept = sorted({0, *keep, at_m.size - 1})
        stretches = list(pairwise(kept))
        while stretches:
            first, last = stretches.pop()
            if last == first + 1:
                continue
            ends, between = [first, last], slice(first, last + 1)
            off_m = np.abs(height_m[between] - np.interp(at_m[between], at_m[ends], height_m[ends]))
            if off_m.max() > tolerance_m:
                worst = first + int(off_m.argmax())
                kept.append(worst)
                stretches += [(first, worst), (worst, last)]
        kept.sort()
        return Polyline(at_m[kept], height_m[kept])

    def reversed(self, length_m: float) -> Polyline:
        return Polyline(length_m - self.at_m[::-1], self.height_m[::-1])
