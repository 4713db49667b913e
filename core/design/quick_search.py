"""The quick search under one set of rules: a rough line, and then a fine one in a band about it."""

from __future__ import annotations

from dataclasses import fields
from typing import NamedTuple

import numpy as np

from core.design.cells import Indices, LineCells
from core.design.faults import Fault
from core.design.lattice import build_lattice
from core.design.quick_kernel import LevelBand, cheapest_levels
from core.design.refining import price_of_height, refine, with_vertical_curves
from core.design.rules import GradeLimits
from core.design.search import LATTICE_PENALTY, GradeLineSearch
from core.line.profile import Profile
from core.line.series import Steps, midpoints
from core.units import Floats

MAX_GRADES = 200  # a line with room for more is fitted with longer ones, up to `LONG_ENOUGH_M`
LONG_ENOUGH_M = 450.0
ROUGH_LEVELS, FINE_LEVELS = 400, 48  # the most in a column
ROUGH_RISES, FINE_RISES = 4, 36  # levels that the shortest grade climbs at the ruling grade
MAX_BANDS = 5
MAX_HELD_POINTS = 1  # at the edge of a band that is not searched again
LONGEST_RATIO = 1.9  # of one step to the shortest grade
# Two steps are seldom exactly in line, so a long grade often pays for a change that is only slight.
CHANGE_SHARE = 0.3
ROUND_CELLS_M = (100.0, 50.0, 25.0, 20.0, 10.0, 5.0, 2.0, 1.0)
MENDING_CELL_M = 25.0
SAME_GRADE = 1e-9


class RoughLine(NamedTuple):
    at_m: Floats
    height_m: Floats
    cost: float  # of its works and its grades


class QuickSearch(GradeLineSearch):
    @classmethod
    def like(cls, search: GradeLineSearch) -> QuickSearch:
        return cls(**{field.name: getattr(search, field.name) for field in fields(search)})

    def best(self, try_finer: bool = False) -> Profile | list[Fault]:
        rough = None if self.constraints.scheme.kept else self.rough()
        return self.finish(rough) if rough else super().best(try_finer=False)

    def rough(self) -> RoughLine | None:
        """None if no line comes near to obeying the rules."""
        shortest_m = self._shortest_m()
        cells = self._quick_cells(shortest_m / 5)
        ruling = self.constraints.steeper_ruling_grade(self.line)
        lattice = build_lattice(cells, self._ends_m(), ruling, 1)
        top_m = lattice.lowest_m + (lattice.counts - 1) * lattice.step_m
        rise_m = shortest_m * self._steepest(cells)
        step_m = max(float((top_m - lattice.lowest_m).max()) / ROUGH_LEVELS, rise_m / ROUGH_RISES)
        # Where the levels must be far apart, only a longer grade can rise by enough of them.
        shortest_m *= max(ROUGH_RISES * step_m / rise_m, 1)
        cells = cells._replace(min_length_m=float(min(shortest_m, self.line.length_m)))
        columns = _columns(cells, shortest_m / 2)
        at_m, lattice_m = cells.edges_m[columns], cells.edges_m[lattice.columns]
        low_m, high_m = (np.interp(at_m, lattice_m, each) for each in (lattice.lowest_m, top_m))
        band = self._band(cells, columns, (low_m, high_m), step_m, slack_m=step_m / 2)
        return self._cheapest(cells, band)

    def finish(self, rough: RoughLine) -> Profile | list[Fault]:
        """A line that breaks a rule, as by missing a pinned height, is mended by refining it."""
        shortest_m = self._shortest_m()
        cells = self._quick_cells(shortest_m / 8, self._limits_within_curves(shortest_m))
        prices = cells.prices._replace(change=CHANGE_SHARE * cells.prices.change)
        cells = cells._replace(min_length_m=shortest_m, prices=prices)
        fine = self._fitted(cells, rough)
        profile = self._with_curves(fine.at_m, fine.height_m)
        if not self.faults(profile):
            return profile
        cells = self._quick_cells(min(MENDING_CELL_M, shortest_m / 2))
        mended = refine(cells, profile.at_m, profile.height_m)
        return self.faults(mended) or mended

    def _fitted(self, cells: LineCells, line: RoughLine) -> RoughLine:
        """Search a band about the line. If the band holds it back, follow it and search again."""
        columns = _columns(cells, cells.min_length_m / 4)
        step_m = cells.min_length_m * self._steepest(cells) / FINE_RISES
        reach_m = FINE_LEVELS / 2 * step_m
        for _ in range(MAX_BANDS):
            middle_m = np.interp(cells.edges_m[columns], line.at_m, line.height_m)
            band = self._band(cells, columns, (middle_m - reach_m, middle_m + reach_m), step_m, 0)
            if (found := self._cheapest(cells, band)) is None:
                break
            shifts_m = np.abs(found.height_m - np.interp(found.at_m, line.at_m, line.height_m))
            line = found
            if np.count_nonzero(shifts_m > reach_m - 2 * step_m) <= MAX_HELD_POINTS:
                break
        return line

    def _ends_m(self) -> tuple[float, float]:
        return float(self.line.profile.height_m[0]), float(self.line.profile.height_m[-1])

    def _shortest_m(self) -> float:
        rules, length_m = self.rules, self.line.length_m
        curve_m = rules.vertical_radius_m * max(rules.ruling_permille) / 1000
        usual_m = min(length_m / MAX_GRADES, LONG_ENOUGH_M)
        return float(min(max(rules.least_grade_m, usual_m, curve_m), length_m))

    def _steepest(self, cells: LineCells) -> float:
        return max(float(np.median(np.maximum(cells.max_grade, -cells.min_grade))), 1e-4)

    def _limits_within_curves(self, shortest_m: float) -> GradeLimits:
        """Each limit reaches as far to both sides as a vertical curve can carry a grade into it."""
        allowed = self.constraints.allowed_grades(self.line)
        curve_m = self.rules.vertical_radius_m * max(self.rules.ruling_permille) / 1000
        reach_m = min(curve_m, shortest_m) / 2
        edges_m = np.concatenate((allowed.edges_m - reach_m, allowed.edges_m + reach_m))
        edges_m = np.unique(np.clip(edges_m, 0, self.line.length_m))
        ahead_m = midpoints(edges_m) + reach_m
        least, most = (
            sign * Steps(allowed.edges_m, sign * limits).min_behind(ahead_m, 2 * reach_m)
            for sign, limits in ((-1, allowed.min_permille), (1, allowed.max_permille))
        )
        return GradeLimits(edges_m, least, most, np.zeros(least.size, dtype=bool))

    def _quick_cells(self, longest_m: float, allowed: GradeLimits | None = None) -> LineCells:
        longest_m = min(longest_m, self.line.length_m / 20)
        cell_m = next((m for m in ROUND_CELLS_M if m <= longest_m), ROUND_CELLS_M[-1])
        return self._cells(cell_m, allowed)

    def _band(
        self,
        cells: LineCells,
        columns: Indices,
        between_m: tuple[Floats, Floats],
        step_m: float,
        slack_m: float,
    ) -> LevelBand:
        """Levels are counted from the start's height, so that a grade can be level."""
        (start_m, end_m), (low_m, high_m) = self._ends_m(), between_m
        foot_m = start_m + step_m * np.floor((low_m - start_m) / step_m)
        counts = 1 + np.ceil((high_m - foot_m) / step_m).astype(np.intp)
        foot_m[[0, -1]], counts[[0, -1]] = (start_m, end_m), 1
        longest_m = LONGEST_RATIO * cells.min_length_m
        return LevelBand(columns, foot_m, counts, float(step_m), longest_m, float(slack_m))

    def _cheapest(self, cells: LineCells, band: LevelBand) -> RoughLine | None:
        top_m = band.foot_m + band.counts * band.step_m
        spans_m = np.maximum(top_m[:-1], top_m[1:]) - np.minimum(band.foot_m[:-1], band.foot_m[1:])
        width = int(spans_m.max() / band.step_m) + 1
        levels = np.empty(band.columns.size, np.intp)
        penalty = LATTICE_PENALTY * price_of_height(cells)
        cost = cheapest_levels(cells, band, width, penalty, levels)
        if not np.isfinite(cost):
            return None
        is_point = levels >= 0
        heights_m = band.foot_m + levels * band.step_m
        return RoughLine(cells.edges_m[band.columns[is_point]], heights_m[is_point], cost)

    def _with_curves(self, at_m: Floats, height_m: Floats) -> Profile:
        grades = np.diff(height_m) / np.diff(at_m)
        is_point = np.pad(np.abs(np.diff(grades)) > SAME_GRADE, 1, constant_values=True)
        return with_vertical_curves(
            at_m[is_point], height_m[is_point], self.rules.vertical_radius_m
        )


def _columns(cells: LineCells, spacing_m: float) -> Indices:
    """Edges about so far apart, with both ends of the line."""
    last = cells.edges_m.size - 1
    every = max(round(spacing_m * last / cells.edges_m[-1]), 1)
    return np.append(np.arange(0, last, every), last)
