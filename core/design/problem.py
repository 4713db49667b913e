"""What the optimiser is asked: a line over its ground, with trains, prices and rules."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from core.design import earthworks
from core.design.appraisal import Appraisal, appraise
from core.design.capital import Scheme
from core.design.constraints import Constraints
from core.design.faults import Fault, faults, obstacles
from core.design.grade_prices import grade_prices
from core.design.metre_prices import works_prices
from core.design.rules import HeightBound
from core.design.search import GradeLineSearch
from core.design.stretch_grades import StretchGrade
from core.errors import InputError
from core.io.formats.assemble import SMOOTHED
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.line.series import Polyline, Steps, midpoints
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.terrain.ground import other_notes
from core.train.train import Train


@dataclass(frozen=True, eq=False)
class OptimisationProblem:
    """All that the best line depends on."""

    line: Alignment
    fleet: Fleet
    basis: CostBasis
    rules: DesignRules
    bounds: tuple[HeightBound, ...] = ()
    stretch_grades: tuple[StretchGrade, ...] = ()
    scheme: Scheme = field(default_factory=Scheme)
    idle_services: tuple[str, ...] = ()  # as in `Appraisal`

    def ground(self) -> Polyline:
        if not (ground := self.line.ground):
            raise InputError("This line has no ground. Give its table a ground_m column.")
        is_new = self.scheme.new_line(self.line)
        if earthworks.unsurveyed_m(ground, is_new) > earthworks.MAX_UNSURVEYED_M:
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
        return obstacles(self.line, self.constraints)

    def faults(self) -> list[Fault]:
        return faults(self.line, self.constraints)

    def cost_of(self, line: Alignment) -> Appraisal:
        cost = appraise(line, self.fleet, self.basis, None, self.scheme)
        return replace(cost, idle_services=self.idle_services)

    def built_with(self, profile: Profile) -> Alignment:
        """The line on this profile, with its structures marked and only the terrain's notes."""
        notes = tuple(note for note in self.line.notes if note not in other_notes(self.line))
        label = _optimised_label(self.line)
        line = replace(self._site, profile=profile, published="", notes=notes, reconstruction=label)
        return earthworks.as_built(line, earthworks.measure_works(line, self.ground(), self.basis))

    def search(self, ruling_permille: float) -> GradeLineSearch:
        rules = self.rules.ruled_by(ruling_permille)
        costs, air_per_m = grade_prices(self.line, self.fleet, self.basis, rules.ruling_permille)
        prices = works_prices(self.basis, rules.least_grade_m)
        prices = prices._replace(tunnel=prices.tunnel + air_per_m)
        constraints = replace(self.constraints, rules=rules)
        detail = self.basis if earthworks.is_priced_in_detail(self.line, self.basis) else None
        return GradeLineSearch(self._site, self.ground(), constraints, prices, costs, detail)

    @property
    def constraints(self) -> Constraints:
        classes = [service.train for service in self.fleet.services]
        trains = [Train(spec, spec.load.standard_t) for spec in classes] or [self.fleet.train]
        return Constraints(self.rules, trains, self.bounds, self.stretch_grades, self.scheme)

    @cached_property
    def _site(self) -> Alignment:
        """The line with only those tunnels and bridges that every profile must keep."""
        line = self.line
        site = earthworks.without_structures(line)
        if self.rules.keeps_marks:
            site = earthworks.with_own_marks(line, self.ground(), self.basis)
        if not self.scheme.kept:
            return site
        is_new = self.scheme.new_line(line)
        tunnel = _where(is_new, site.tunnel, line.tunnel)
        return replace(site, tunnel=tunnel, bridge=_where(is_new, site.bridge, line.bridge))


def _where(is_new: Steps, new: Steps, kept: Steps) -> Steps:
    edges_m = np.unique(np.concatenate((is_new.edges_m, new.edges_m, kept.edges_m)))
    middles_m = midpoints(edges_m)
    values = np.where(is_new.at(middles_m), new.at(middles_m), kept.at(middles_m))
    return Steps(edges_m, values).changes_only()


def _optimised_label(line: Alignment) -> str:
    """The old label is untrue of the new grades, but still holds for the plan and the ground."""
    if line.reconstruction in ("", SMOOTHED):
        return ""
    how = "Made up" if line.reconstruction.startswith("Made up") else "Reconstructed"
    where = "its plan" if line.hillside else "its plan and its ground"
    return f"{how} in {where}. Its grades were found by the optimiser."
