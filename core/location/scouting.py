"""Rough paths: the best through a coarse lattice, and then through finer ones round it."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.design.earthworks import tunnel_depth_m
from core.line.coordinates import Bounds
from core.location.fields import CostField
from core.location.lattice import LatticeFrame, LegColumns
from core.location.lattice_kernel import RouteLattice
from core.location.prices import RoutePrices
from core.location.problem import RouteProblem
from core.location.regions import (
    RoughPath,
    band_round,
    frame_for_states,
    longest_line_m,
    site_bounds,
    whole_site,
)
from core.location.site import SiteGrid, build_site, drawn_points, lowest_within

SCOUT_STATES, SURVEY_STATES = 5e6, 3e7  # of the whole site's lattices, for ends USUAL_SPAN_M apart
USUAL_SPAN_M = 30_000.0
MOST_STATES_RATIO = 5  # for the longest lines; it bounds the memory
BAND_CELLS, BAND_LEVELS = 10, 24  # to each side of a path, and above and below it
FINEST_CELL_M = 70.0
FINER = 0.5  # each band's cells, by the last one's
DRAWN_BAND_LEVELS = 40


class Restraint(NamedTuple):
    """No lattice can measure a tunnel, and it misses narrow gorges. So it is held back instead."""

    open_air_share: float  # of the longest tunnel: the farthest that it may be from the open air
    tunnel_ratio: float  # on the price of a tunnel
    bridge_share: float  # of the highest bridge


RESTRAINTS = (
    Restraint(0.5, 1.0, 1.0),
    Restraint(0.35, 1.5, 0.9),
    Restraint(0.2, 3.0, 0.8),
    Restraint(0.1, 8.0, 0.65),
)


@dataclass(frozen=True, eq=False)
class Scout:
    """`widening` enlarges the region that is searched."""

    problem: RouteProblem
    site: SiteGrid
    widening: float = 1.0
    restraint: Restraint = RESTRAINTS[0]

    @classmethod
    def over(cls, problem: RouteProblem, prices: RoutePrices, widening: float) -> Scout:
        bounds = site_bounds(problem, longest_line_m(problem, prices, widening))
        if problem.drawn:
            east_m, north_m, _ = drawn_points(problem)
            reach_m = np.array([[-1], [1]]) * (problem.drawn.band_m + FINEST_CELL_M)
            bounds = Bounds.of(east_m + reach_m, north_m + reach_m)
        return cls(problem, build_site(problem, bounds), widening)

    def first_path(self, prices: RoutePrices) -> RoughPath | None:
        """The best on a lattice that takes a fraction of a second."""
        if not self.problem.drawn:
            return CostField(*self.whole_lattices(prices, SCOUT_STATES)).best_path()
        band_m = self.problem.drawn.band_m
        cell_m = max(band_m / BAND_CELLS, self._finest_m)
        frame = LatticeFrame.about(self.problem, self.site, self._restrained(prices), cell_m)
        reach_m, rise_m = max(band_m, 3 * frame.cell_m), DRAWN_BAND_LEVELS * frame.level_m
        legs = band_round(frame, self._drawn_path(), reach_m, rise_m)
        return CostField(frame, self._lattices(frame, legs)).best_path()

    def whole_lattices(
        self, prices: RoutePrices, states: float
    ) -> tuple[LatticeFrame, list[RouteLattice]]:
        length_ratio = min(self.problem.span_m / USUAL_SPAN_M, MOST_STATES_RATIO)
        states *= max(length_ratio, 0.1)
        prices = self._restrained(prices)
        frame = frame_for_states(self.problem, self.site, prices, states, self.widening)
        return frame, self._lattices(frame, whole_site(frame, self.widening))

    def refined(self, prices: RoutePrices, path: RoughPath, is_quick: bool = False) -> RoughPath:
        """A quick refinement stops at cells that are twice the finest."""
        finest_m, prices = self._finest_m * (2 if is_quick else 1), self._restrained(prices)
        cell_m = path.cell_m
        while True:
            cell_m = FINER * cell_m if FINER * cell_m > 1.3 * finest_m else finest_m
            frame = LatticeFrame.about(self.problem, self.site, prices, cell_m)
            legs = band_round(frame, path, BAND_CELLS * frame.cell_m, BAND_LEVELS * frame.level_m)
            path = CostField(frame, self._lattices(frame, legs)).best_path() or path
            if cell_m == finest_m or frame.cell_m > cell_m:
                return path

    @property
    def _finest_m(self) -> float:
        return min(FINEST_CELL_M, max(self.problem.span_m / 150, self.site.cell_m))

    def _restrained(self, prices: RoutePrices) -> RoutePrices:
        works, highest_m = prices.works, self.restraint.bridge_share * prices.highest_m
        if self.problem.rules.longest_tunnel_m is not None:
            works = works._replace(tunnel=self.restraint.tunnel_ratio * works.tunnel)
        return replace(prices, works=works, highest_m=highest_m)

    @cached_property
    def _lowest(self) -> SiteGrid | None:
        if (longest_m := self.problem.rules.longest_tunnel_m) is None:
            return None
        return lowest_within(self.site, self.restraint.open_air_share * longest_m)

    def _lattices(self, frame: LatticeFrame, legs: list[LegColumns]) -> list[RouteLattice]:
        return frame.lattices([self._near_open_air(frame, leg) for leg in legs])

    def _near_open_air(self, frame: LatticeFrame, leg: LegColumns) -> LegColumns:
        if self._lowest is None:
            return leg
        places = frame.places_of(leg.cells)
        floor_m = self._lowest.nearest_ground_m(places.real, places.imag)
        low_m = np.fmax(leg.low_m, floor_m - tunnel_depth_m(self.problem.basis))
        is_used = low_m <= leg.high_m
        return LegColumns(leg.cells[is_used], low_m[is_used], leg.high_m[is_used])

    def _drawn_path(self) -> RoughPath:
        points, cuts = drawn_points(self.problem), [0]
        for east_m, north_m in self.problem.via:
            away_m = np.hypot(points[0, cuts[-1] :] - east_m, points[1, cuts[-1] :] - north_m)
            cuts.append(cuts[-1] + int(away_m.argmin()))
        cuts.append(points.shape[1] - 1)
        return RoughPath([points[:, first : last + 1] for first, last in pairwise(cuts)], 0, 0)
