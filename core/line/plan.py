"""The horizontal alignment: straights, circular curves and the transitions between them."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from core.limits import SAME_POINT_M
from core.line.series import Steps, interval_of, midpoints
from core.units import Floats

CHORD_M = 10.0
MAX_CHORDS = 16


@dataclass(frozen=True, eq=False)
class Plan:
    """Elements between `edges_m`. Where the two radii differ, 1/R changes evenly with distance.

    Radii are positive, and infinite on straight track.
    """

    edges_m: Floats
    from_radius_m: Floats
    to_radius_m: Floats

    @classmethod
    def from_changes(
        cls, at_m: Floats, signed_m: Floats, transition_m: Floats, length_m: float
    ) -> Plan:
        """Each radius holds until the next, and is reached over a transition centred on its change.

        A transition between curves of opposite hand passes through straight.
        """
        if not transition_m.any():
            radii = Steps.from_changes(at_m, np.abs(signed_m), length_m, np.inf)
            return cls(radii.edges_m, radii.values, radii.values)
        knots_m = np.column_stack((at_m - transition_m / 2, at_m + transition_m / 2)).ravel()
        knots_m = np.maximum.accumulate(np.round(knots_m, 6))
        curvature = np.column_stack((np.append(0, 1 / signed_m[:-1]), 1 / signed_m)).ravel()
        reversals = np.flatnonzero(curvature[:-1] * curvature[1:] < 0)
        share = curvature[reversals] / (curvature[reversals] - curvature[reversals + 1])
        straight_m = knots_m[reversals] + share * (knots_m[reversals + 1] - knots_m[reversals])
        edges_m = np.unique(np.clip([0, *knots_m, *straight_m, length_m], 0, length_m))

        # The curvature may jump at an edge, so sample inside each element and extrapolate.
        early, late = (
            np.interp(edges_m[:-1] + part * np.diff(edges_m), knots_m, curvature, left=0)
            for part in (0.25, 0.75)
        )
        change = (late - early) / 2
        return cls(edges_m, radius_of(early - change), radius_of(late + change))

    @classmethod
    def from_pieces(
        cls, edges_m: Floats, from_m: Floats, to_m: Floats, first_m: Floats, last_m: Floats
    ) -> Plan:
        """Build it from pieces of longer elements, which are given by their ends and radii."""
        change_per_m = (1 / last_m - 1 / first_m) / (to_m - from_m)
        radii_m = (
            radius_of(1 / first_m + change_per_m * (at_m - from_m))
            for at_m in (edges_m[:-1], edges_m[1:])
        )
        return cls(edges_m, *radii_m).simplified()

    def between(self, from_m: float, to_m: float) -> Plan:
        """The part between two distances, measured from `from_m`. Off the line it is straight."""
        padded_m = np.concatenate(
            ([min(from_m, 0) - 1], self.edges_m, [max(to_m, self.edges_m[-1]) + 1])
        )
        edges_m = np.unique(np.clip(padded_m, from_m, to_m))
        element = interval_of(padded_m, midpoints(edges_m))
        padded_m = padded_m - from_m
        radii_m = (
            np.pad(radius_m, 1, constant_values=np.inf)[element]
            for radius_m in (self.from_radius_m, self.to_radius_m)
        )
        return Plan.from_pieces(
            edges_m - from_m, padded_m[element], padded_m[element + 1], *radii_m
        )

    def simplified(self) -> Plan:
        """Drop the slivers that rounding leaves, and merge neighbours of one radius."""
        if not (kept := np.diff(self.edges_m) >= SAME_POINT_M).any():
            return self
        first_m, last_m = self.from_radius_m[kept], self.to_radius_m[kept]
        is_constant = first_m == last_m
        is_new = np.append(
            True, ~(is_constant[1:] & is_constant[:-1] & (first_m[1:] == first_m[:-1]))
        )
        starts_m = self.edges_m[:-1][kept][is_new]
        edges_m = np.concatenate(([0.0], starts_m[1:], self.edges_m[-1:]))
        return Plan(edges_m, first_m[is_new], last_m[is_new])

    @cached_property
    def radius_m(self) -> Steps:
        """The radius that a train feels, with transitions as short chords of the same turn."""
        lengths_m = np.diff(self.edges_m)
        is_transition = self.from_radius_m != self.to_radius_m
        if not is_transition.any():
            return Steps(self.edges_m, self.from_radius_m)
        chords = np.where(is_transition, np.ceil(lengths_m / CHORD_M), 1)
        chords = np.minimum(chords, MAX_CHORDS).astype(int)
        ends = np.append(0, np.cumsum(chords))
        edges_m = np.unique(np.interp(np.arange(ends[-1] + 1), ends, self.edges_m))
        middles_m = midpoints(edges_m)
        element = interval_of(self.edges_m, middles_m)
        share = (middles_m - self.edges_m[element]) / lengths_m[element]
        first, last = 1 / self.from_radius_m[element], 1 / self.to_radius_m[element]
        return Steps(edges_m, radius_of(first + share * (last - first)))

    @property
    def sharpest_m(self) -> Steps:
        """The smallest radius of each element, which speed limits and drawings go by."""
        return Steps(self.edges_m, np.minimum(self.from_radius_m, self.to_radius_m))

    def reversed(self) -> Plan:
        edges_m = self.edges_m[-1] - self.edges_m[::-1]
        return Plan(edges_m, self.to_radius_m[::-1], self.from_radius_m[::-1])


def radius_of(curvature_per_m: Floats) -> Floats:
    """The radius is rounded, so that 600 m stays 600 and finds its row in a table of limits."""
    size = np.abs(curvature_per_m)
    return np.where(size > 1e-9, np.round(1 / np.maximum(size, 1e-9), 4), np.inf)
