"""The grade line of least cost under one set of rules, at prices that add up along the line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from core.design.faults import Fault, faults
from core.design.lattice import build_lattice, cheapest_line
from core.design.refining import price_of_height, refine
from core.design.rules import HeightBound, allowed_grades
from core.design.stretch_grades import StretchGrade, ruling_grades
from core.design.terrain import GradeCost, Terrain, WorksPrices, build_terrain, cell_edges_m
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.settings.design_rules import DesignRules
from core.train.train import Train
from core.units import Floats

CELL_LENGTHS_M = (25.0, 10.0, 5.0, 2.0, 1.0)
COARSE_CELLS = 5  # in the shortest grade of the lattice
FEW_GRADES = 12  # on a line with room for no more, those cells are half as long
USUAL_GRADE_M = 450.0
# Each fineness is tried only on a line with room for at most so many of the shortest grades.
FINER_LATTICES = {2: 1000, 4: 100}
LATTICE_PENALTY = 100.0  # for a metre of breach, as a multiple of the price of height


@dataclass(frozen=True, eq=False)
class GradeLineSearch:
    line: Alignment
    ground: Polyline
    train: Train
    rules: DesignRules
    bounds: Sequence[HeightBound]
    stretch_grades: Sequence[StretchGrade]
    prices: WorksPrices
    grade_costs: Sequence[GradeCost]

    def best(self, try_finer: bool = True) -> Profile | list[Fault]:
        """Find the best line, or else the faults of the one that came nearest to the rules."""
        grades = self.line.length_m / self.rules.least_grade_m
        finenesses = [1]
        if try_finer:
            finenesses += [n for n, max_grades in FINER_LATTICES.items() if grades <= max_grades]
        attempts = []
        for fineness in finenesses:
            profile = refine(self._terrain(self._cell_m(fineness)), *self._first_line(fineness))
            if not (broken := self.faults(profile)):
                return profile
            attempts.append(broken)
        return min(attempts, key=lambda broken: sum(fault.short_m for fault in broken))

    def improve(self, profile: Profile) -> Profile | None:
        better = refine(self._terrain(self._cell_m(1)), profile.at_m, profile.height_m)
        return None if self.faults(better) else better

    def faults(self, profile: Profile) -> list[Fault]:
        line = replace(self.line, profile=profile)
        return faults(line, self.train, self.rules, self.bounds, self.stretch_grades)

    def _cell_m(self, fineness: int) -> float:
        max_m = min(CELL_LENGTHS_M[0], self.rules.least_grade_m / 2, self.line.length_m / 100)
        return next((m for m in CELL_LENGTHS_M if m <= max_m / fineness), CELL_LENGTHS_M[-1])

    def _first_line(self, fineness: int) -> tuple[Floats, Floats]:
        line, rules = self.line, self.rules
        cell_m = self._cell_m(fineness)
        out, back = ruling_grades(line, rules, self.stretch_grades)
        ruling = Steps(out.edges_m, np.maximum(out.values, back.values))
        curve_m = rules.vertical_radius_m * ruling.values.max() / 1000
        usual_m = max(min(USUAL_GRADE_M, line.length_m / 40), curve_m) / fineness
        shortest_m = min(max(rules.least_grade_m, usual_m), line.length_m)
        cells = COARSE_CELLS * fineness * (2 if line.length_m <= FEW_GRADES * shortest_m else 1)
        coarse_m = cell_m * max(shortest_m / cells // cell_m, 1)
        terrain = self._terrain(coarse_m)._replace(min_length_m=float(shortest_m))
        ends_m = float(line.profile.height_m[0]), float(line.profile.height_m[-1])
        lattice = build_lattice(terrain, ends_m, ruling, min(fineness, 2))
        return cheapest_line(lattice, terrain, LATTICE_PENALTY * price_of_height(terrain))

    def _terrain(self, cell_m: float) -> Terrain:
        line, rules = self.line, self.rules
        allowed = allowed_grades(line, self.train, rules, self.stretch_grades)
        edges_m = cell_edges_m(line, cell_m)
        return build_terrain(
            line, self.ground, edges_m, allowed, rules, self.bounds, self.prices, self.grade_costs
        )
