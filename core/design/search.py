"""The grade line of least cost under one set of rules, at prices that add up along the line."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from core.design.balancing import balanced_profile
from core.design.capital import Scheme
from core.design.cells import GradeCost, LineCells, build_cells, cell_edges_m
from core.design.constraints import Constraints
from core.design.faults import Fault, faults, moved_along
from core.design.lattice import build_lattice, cheapest_line
from core.design.metre_prices import WorksPrices, hillside_prices
from core.design.new_stretches import with_stretches_regraded
from core.design.refining import price_of_height, refine
from core.design.rules import GradeLimits
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.units import Floats

MAX_LEAST_GRADE_M = DesignRules.declared()["least_grade_m"].limits[1]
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
    constraints: Constraints
    prices: WorksPrices
    grade_costs: Sequence[GradeCost]
    detail: CostBasis | None = None  # only if the line is priced in detail

    @property
    def rules(self) -> DesignRules:
        return self.constraints.rules

    def best(self, try_finer: bool = True) -> Profile | list[Fault]:
        """Find the best line, or else the faults of the one that came nearest to the rules."""
        if self.constraints.scheme.kept:
            return self._stretch_by_stretch(self.line, lambda search: search.best(try_finer))
        grades = self.line.length_m / self.rules.least_grade_m
        finenesses = [1]
        if try_finer:
            finenesses += [n for n, max_grades in FINER_LATTICES.items() if grades <= max_grades]
        attempts = []
        for fineness in finenesses:
            cells = self._cells(self._cell_m(fineness))
            profile = refine(cells, *self._first_line(fineness))
            if not (broken := self.faults(profile)):
                return self._balanced(cells, profile)
            attempts.append(broken)
        return min(attempts, key=lambda broken: sum(fault.short_m for fault in broken))

    def improve(self, profile: Profile) -> Profile | list[Fault]:
        """Refine this line, or else give the faults that it still has after that."""
        if self.constraints.scheme.kept:
            line = replace(self.line, profile=profile)
            return self._stretch_by_stretch(line, lambda each: each.improve(each.line.profile))
        cells = self._cells(self._cell_m(1))
        better = refine(cells, profile.at_m, profile.height_m)
        return self.faults(better) or self._balanced(cells, better)

    def faults(self, profile: Profile) -> list[Fault]:
        return faults(replace(self.line, profile=profile), self.constraints)

    def _balanced(self, cells: LineCells, profile: Profile) -> Profile:
        """This line, or a cheaper one whose earth is nearer to balance."""
        if not self.detail:
            return profile
        line = replace(self.line, profile=profile)
        balanced = balanced_profile(line, self.ground, self.detail, cells)
        return profile if self.faults(balanced) else balanced

    def _stretch_by_stretch(
        self, start: Alignment, find: Callable[["GradeLineSearch"], Profile | list[Fault]]
    ) -> Profile | list[Fault]:
        """Search each new stretch as a line of its own, and join them to those that are kept."""
        regraded = []
        for stretch in self.constraints.new_stretches(self.line):
            # The curve at a junction may take half of the first new grade.
            curve_m = min(2 * max(stretch.start.room_m, stretch.end.room_m), MAX_LEAST_GRADE_M)
            rules = replace(self.rules, least_grade_m=max(self.rules.least_grade_m, curve_m))
            search = replace(
                self,
                line=stretch.cut_from(start),
                ground=Polyline(self.ground.at_m - stretch.start.at_m, self.ground.height_m),
                constraints=replace(self.constraints, rules=rules, scheme=Scheme()),
            )
            found = find(search)
            if not isinstance(found, Profile):
                return moved_along(found, stretch.start.at_m)
            regraded.append((stretch, found))
        whole = with_stretches_regraded(self.line.profile, regraded, self.rules.vertical_radius_m)
        return self.faults(whole) or whole

    def _cell_m(self, fineness: int) -> float:
        max_m = min(CELL_LENGTHS_M[0], self.rules.least_grade_m / 2, self.line.length_m / 100)
        return next((m for m in CELL_LENGTHS_M if m <= max_m / fineness), CELL_LENGTHS_M[-1])

    def _first_line(self, fineness: int) -> tuple[Floats, Floats]:
        line, rules = self.line, self.rules
        cell_m = self._cell_m(fineness)
        ruling = self.constraints.steeper_ruling_grade(line)
        curve_m = rules.vertical_radius_m * ruling.values.max() / 1000
        usual_m = max(min(USUAL_GRADE_M, line.length_m / 40), curve_m) / fineness
        shortest_m = min(max(rules.least_grade_m, usual_m), line.length_m)
        count = COARSE_CELLS * fineness * (2 if line.length_m <= FEW_GRADES * shortest_m else 1)
        coarse_m = cell_m * max(shortest_m / count // cell_m, 1)
        cells = self._cells(coarse_m)._replace(min_length_m=float(shortest_m))
        ends_m = float(line.profile.height_m[0]), float(line.profile.height_m[-1])
        lattice = build_lattice(cells, ends_m, ruling, min(fineness, 2))
        return cheapest_line(lattice, cells, LATTICE_PENALTY * price_of_height(cells))

    def _cells(self, cell_m: float, allowed: GradeLimits | None = None) -> LineCells:
        """`allowed` takes the place of the rules' own limits."""
        line, rules = self.line, self.rules
        allowed = allowed or self.constraints.allowed_grades(line)
        edges_m = cell_edges_m(line, cell_m)
        return build_cells(
            line,
            self.ground,
            edges_m,
            allowed,
            rules,
            self.constraints.bounds,
            self.prices,
            self.grade_costs,
            hillside_prices(self.detail) if self.detail else None,
        )
