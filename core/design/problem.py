"""What the optimiser is asked: a line over its ground, with trains, prices and rules."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from core.design import earthworks
from core.design.faults import Fault, faults, obstacles
from core.design.grade_prices import grade_prices
from core.design.rules import HeightBound
from core.design.search import GradeLineSearch
from core.design.stretch_grades import StretchGrade
from core.design.terrain import works_prices
from core.errors import InputError
from core.io.formats.assemble import SMOOTHED
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules


@dataclass(frozen=True, eq=False)
class OptimisationProblem:
    """All that the best line depends on."""

    line: Alignment
    fleet: Fleet
    basis: CostBasis
    rules: DesignRules
    bounds: tuple[HeightBound, ...] = ()
    stretch_grades: tuple[StretchGrade, ...] = ()

    def ground(self) -> Polyline:
        if not (ground := self.line.ground):
            raise InputError("This line has no ground. Give its table a ground_m column.")
        if earthworks.unsurveyed_m(self.line, ground) > earthworks.MAX_UNSURVEYED_M:
            raise InputError("The ground stops short of this line's ends. Trim the line to it.")
        return ground

    def ruled_by(self, permille: float) -> OptimisationProblem:
        """With another general ruling grade. The stretches keep their own."""
        return replace(self, rules=self.rules.ruled_by(permille))

    def without_steeper_stretches(self) -> OptimisationProblem:
        """With no stretch allowed to be steeper than the general ruling grade."""
        general = self.rules.ruling_permille
        eased = tuple(each.no_steeper_than(general) for each in self.stretch_grades)
        return self if eased == self.stretch_grades else replace(self, stretch_grades=eased)

    def obstacles(self) -> list[Fault]:
        return obstacles(self.line, self.fleet.train, self.rules, self.bounds, self.stretch_grades)

    def faults(self) -> list[Fault]:
        return faults(self.line, self.fleet.train, self.rules, self.bounds, self.stretch_grades)

    def built_with(self, profile: Profile) -> Alignment:
        """The line on this profile, with its tunnels and bridges marked."""
        label = _optimised_label(self.line.reconstruction)
        line = replace(self._site, profile=profile, published="", notes=(), reconstruction=label)
        return earthworks.as_built(line, earthworks.measure_works(line, self.ground(), self.basis))

    def search(self, ruling_permille: float) -> GradeLineSearch:
        rules = self.rules.ruled_by(ruling_permille)
        costs, air_per_m = grade_prices(self.line, self.fleet, self.basis, rules.ruling_permille)
        prices = works_prices(self.basis, rules.least_grade_m)
        prices = prices._replace(tunnel=prices.tunnel + air_per_m)
        return GradeLineSearch(
            self._site,
            self.ground(),
            self.fleet.train,
            rules,
            self.bounds,
            self.stretch_grades,
            prices,
            costs,
        )

    @cached_property
    def _site(self) -> Alignment:
        """The line with only those tunnels and bridges that every profile must keep."""
        if self.rules.keeps_marks:
            return earthworks.with_own_marks(self.line, self.ground(), self.basis)
        return earthworks.without_structures(self.line)


def _optimised_label(reconstruction: str) -> str:
    """The old label is untrue of the new grades, but still holds for the plan and the ground."""
    if reconstruction in ("", SMOOTHED):
        return ""
    if reconstruction.startswith("Made up"):
        return "Made up in its plan and its ground. Its grades were found by the optimiser."
    return "Reconstructed in its plan and its ground. Its grades were found by the optimiser."
