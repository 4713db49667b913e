"""Lattices of places and levels: over the whole site, or in a band round a path.

A lattice's x axis runs from the start to the end, so turning the terrain changes nothing. There is
a lattice for each leg between two places that must be passed, and all share their cells and levels.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import atan, ceil, inf, pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.location.lattice_kernel import (
    FALL,
    HEADINGS,
    RISE,
    STAY,
    STEPS,
    RouteLattice,
    sample_steps,
)
from core.location.prices import RoutePrices, WorksTable
from core.location.problem import RouteProblem
from core.location.site import Singles, SiteGrid
from core.units import Floats

Places = NDArray[np.complex128]  # east + i north

STEP_CELLS = 2.95  # about the length of a step
HEADING_RAD = 2 * pi / HEADINGS
MAX_TURN = 4  # headings, at one column
LONGEST_STAGE_M = 300.0
SIDESTEP_CELLS = 0.15
TURN_CELLS = 0.03  # of tunnel, which a turn costs besides, so that a path does not dither


class LegColumns(NamedTuple):
    """The cells of one leg, as x + i y, and the heights between which a line may pass there."""

    cells: Places
    low_m: Floats
    high_m: Floats


@dataclass(frozen=True, eq=False)
class LatticeFrame:
    """The cells and levels that the legs share."""

    problem: RouteProblem
    site: SiteGrid
    prices: RoutePrices
    cell_m: float

    @classmethod
    def about(
        cls, problem: RouteProblem, site: SiteGrid, prices: RoutePrices, cell_m: float
    ) -> LatticeFrame:
        """With cells near this size, or larger if the least radius needs longer steps."""
        least_m = prices.curves.radius_m[0] * HEADING_RAD / STEP_CELLS
        return cls(problem, site, prices, max(cell_m, float(least_m)))

    @cached_property
    def _axis(self) -> complex:
        start, *others = (complex(*place) for place in self.problem.places)
        towards = others[-1] - start or others[0] - start
        return self.cell_m * towards / abs(towards)

    def places_of(self, cells: Places) -> Places:
        return complex(*self.problem.start.place) + cells * self._axis

    def cells_of(self, places: Places) -> Places:
        return (places - complex(*self.problem.start.place)) / self._axis

    def heading_of(self, direction: complex) -> int:
        return int(np.abs(np.angle(STEPS * self._axis / direction)).argmin())

    @cached_property
    def grades(self) -> tuple[float, float]:
        return lattice_grades(self.prices)

    @cached_property
    def stages(self) -> int:
        """Unequal ruling grades need more, since the gentler may use only some of them."""
        usual = 3 if min(self.grades) > 0.85 * max(self.grades) else 5
        return min(max(usual, ceil(STEP_CELLS * self.cell_m / LONGEST_STAGE_M)), 12)

    @property
    def level_m(self) -> float:
        return STEP_CELLS * self.cell_m * max(self.grades) / self.stages

    @cached_property
    def moves(self) -> Singles:
        """The cost of the grade in each stage, by heading, stage and move."""
        stage_m = np.abs(STEPS) * self.cell_m / self.stages
        moves = np.empty((HEADINGS, self.stages, 3), np.float32)
        for move, levels in ((FALL, -1), (STAY, 0), (RISE, 1)):
            costs = [m * self.prices.grade_per_m(levels * self.level_m / m) for m in stage_m]
            moves[:, :, move] = np.array(costs)[:, None]
        for move, grade in zip((RISE, FALL), self.grades, strict=True):
            allowed = max(int(self.stages * grade / max(self.grades) + 0.45), 1)
            reached = np.rint(np.linspace(0, allowed, self.stages + 1))
            moves[:, np.diff(reached) == 0, move] = inf
        return moves

    @property
    def backward_moves(self) -> Singles:
        return np.ascontiguousarray(self.moves[:, ::-1, ::-1])

    def lattices(self, legs: Sequence[LegColumns]) -> list[RouteLattice]:
        heights_m = (
            min(*self.problem.heights_m, *(leg.low_m.min(initial=inf) for leg in legs)),
            max(*self.problem.heights_m, *(leg.high_m.max(initial=-inf) for leg in legs)),
        )
        start_m, sidestep_m = self.problem.heights_m[0], SIDESTEP_CELLS * self.cell_m
        table = self.prices.works_table(heights_m, start_m, self.level_m, sidestep_m)
        return [self._lattice(leg, table) for leg in legs]

    def _lattice(self, columns: LegColumns, table: WorksTable) -> RouteLattice:
        cells, count = columns.cells, columns.cells.size
        low = np.floor((columns.low_m - table.base_m) / table.level_m).astype(np.intp)
        high = np.ceil((columns.high_m - table.base_m) / table.level_m).astype(np.intp) + 1
        low, high = np.clip(low, 0, table.levels - 1), np.clip(high, 1, table.levels)
        steps_m = np.abs(STEPS) * self.cell_m
        lattice = RouteLattice(
            place=self.places_of(cells),
            low=low,
            high=high,
            first=np.append(0, np.cumsum(HEADINGS * (high - low))),
            next_column=_neighbours(cells),
            rows=np.zeros((count, HEADINGS, 2 * self.stages), np.int32),
            toll=np.tile((self.prices.per_m * steps_m).astype(np.float32), (count, 1)),
            land=np.zeros((count, HEADINGS), np.float32),
            sweeps=np.array([np.argsort(each, kind="stable") for each in (cells.real, cells.imag)]),
            sample_m=(steps_m / (2 * self.stages)).astype(np.float32),
            turn_costs=self._turn_costs(),
            table=table,
        )
        sample_steps(lattice, self.site, self.prices.barred_toll)
        lattice.land[:] *= self.prices.land_worth
        return lattice

    def _turn_costs(self) -> Singles:
        """A turn's curve must fit between the middles of two steps."""
        curves, step_m = self.prices.curves, STEP_CELLS * self.cell_m
        sharpest_rad = 2 * atan(step_m / (2 * curves.radius_m[0]))
        most = min(max(int(sharpest_rad / HEADING_RAD + 0.3), 1), MAX_TURN)
        turns_rad = HEADING_RAD * np.arange(1, most + 1)
        radii_m = step_m / (2 * np.tan(turns_rad / 2))
        per_rad = np.interp(radii_m, curves.radius_m, curves.per_m * curves.radius_m)
        costs = turns_rad * per_rad + np.interp(radii_m, curves.radius_m, curves.each) / 2
        costs += TURN_CELLS * self.cell_m * self.prices.dear_per_m * np.arange(1, most + 1)
        return np.append(0, costs).astype(np.float32)


def lattice_grades(prices: RoutePrices) -> tuple[float, float]:
    """The steepest rise and fall, as ratios, with room left for the compensation of curves."""
    eased = prices.eased_share * float(prices.curves.compensation[0])
    out, back = (max(each / 1000 - eased, each / 2000) for each in prices.ruling_permille)
    return out, back


def _neighbours(cells: Places) -> NDArray[np.int32]:
    if not cells.size:
        return np.zeros((0, HEADINGS), np.int32)
    x, y = ((each - each.min()).astype(int) + 3 for each in (cells.real, cells.imag))
    numbers = np.full((x.max() + 4, y.max() + 4), -1, np.int32)
    numbers[x, y] = np.arange(cells.size)
    return np.asarray(
        numbers[x[:, None] + STEPS.real.astype(int), y[:, None] + STEPS.imag.astype(int)]
    )
