"""What the parts of a screen are drawn from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from core.design.appraisal import Appraisal
from core.design.problem import OptimisationProblem
from core.diagram.equivalent import Diagram, Equivalent
from core.display.diagram_tables import leg_tables
from core.display.tables import Table
from core.display.units import UnitSystem
from core.findings.finding import Finding, split_shortlist
from core.haulage.results import DirectionRating, TonnageRating
from core.line.alignment import Alignment
from core.running.simulate import Run
from core.storage.design_job import Candidate, DesignJob, JobResult
from core.study.comparison import Comparison
from core.study.costing import cost_of, costs_of_all, optimisation_problem
from core.study.study import Study
from core.study.sweep import Sweep, sweep_of
from pages.charts.ruler import Zoom
from pages.charts.stacked import ChartStyle
from pages.server.state import store


@dataclass(frozen=True)
class RenderContext:
    """Each result is computed when a part first asks for it, and shared with the others."""

    study: Study
    style: ChartStyle
    zoom: Zoom
    query: Mapping[str, str] = field(default_factory=dict)  # such as a search; not in the study

    @property
    def units(self) -> UnitSystem:
        return self.style.units

    def showing(self, alternative_id: int) -> "RenderContext":
        """With another line shown. What has been worked out for all lines together is shared."""
        context = replace(self, study=replace(self.study, shown_id=alternative_id))
        for name in vars(self).keys() & {"comparison", "costs"}:
            vars(context)[name] = vars(self)[name]
        return context

    @cached_property
    def equivalent(self) -> Equivalent:
        return self.study.equivalent()

    @property
    def diagram(self) -> Diagram:
        return self.equivalent.facing(self.study.operation.reverse)

    @cached_property
    def leg_tables(self) -> list[Table]:
        return leg_tables(self.equivalent, self.study.operation, self.units)

    @cached_property
    def run(self) -> Run:
        return self.study.run()

    @cached_property
    def stopping(self) -> TonnageRating:
        return self.study.haulage(non_stop=False)

    @cached_property
    def through(self) -> TonnageRating:
        return self.study.haulage(non_stop=True)

    @property
    def haulage(self) -> TonnageRating:
        return self.through if self.study.operation.non_stop else self.stopping

    @property
    def haul(self) -> DirectionRating:
        return self.haulage.facing(self.study.operation.reverse)

    @cached_property
    def findings(self) -> tuple[list[Finding], list[Finding]]:
        return split_shortlist(self.study.findings(self.equivalent))

    @cached_property
    def sweep(self) -> Sweep:
        return sweep_of(self.study)

    @cached_property
    def comparison(self) -> Comparison:
        return self.study.comparison()

    @cached_property
    def costs(self) -> list[Appraisal]:
        return costs_of_all(self.study)

    @cached_property
    def problem(self) -> OptimisationProblem:
        return optimisation_problem(self.study)

    @cached_property
    def job(self) -> DesignJob:
        return DesignJob(store(), self.study)

    @cached_property
    def outcome(self) -> JobResult | None:
        return self.job.result()

    @cached_property
    def found(self) -> Candidate | None:
        """The line of the optimiser's that is in view."""
        outcome = self.outcome
        return outcome and (outcome.at(self.study.previewed_permille) or outcome.best)

    @property
    def designed_line(self) -> Alignment:
        return self.job.line(self.found) if self.found else self.study.shown.line

    @cached_property
    def design_costs(self) -> list[Appraisal]:
        """From the ground: of the line as it is, and of any that is found."""
        lines = [self.study.shown.line, *[self.designed_line] * bool(self.found)]
        return [cost_of(self.study, line) for line in lines]


# Gives the Dash properties of one element. `plain`, in place of `children`, takes `html`
# components that the browser is to build by itself, and `patched` those that it is to change in
# place; see assets/runtime/morph.js.
Part = Callable[[RenderContext], dict[str, Any]]
