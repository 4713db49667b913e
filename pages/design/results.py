"""The optimiser's work on the line that is shown, which the parts of the Design screen share."""

from dataclasses import dataclass
from functools import cached_property

from core.design.appraisal import Appraisal
from core.design.problem import OptimisationProblem
from core.line.alignment import Alignment
from core.storage.design_job import Candidate, DesignJob, JobResult
from core.study.costing import cost_of, optimisation_problem
from core.study.study import Study
from pages.runtime.context import RenderContext, once_per_context
from pages.server.state import store


@dataclass(frozen=True)
class DesignResults:
    study: Study
    shows_search: bool

    @cached_property
    def problem(self) -> OptimisationProblem:
        return optimisation_problem(self.study)

    @cached_property
    def job(self) -> DesignJob:
        return DesignJob(store(), self.study)

    @cached_property
    def search(self) -> JobResult | None:
        return self.job.result() if self.shows_search else None

    @cached_property
    def candidate(self) -> Candidate | None:
        """The optimiser's line that is in view: the one that the user chose, or else the best."""
        if self.search is None:
            return None
        return self.search.at(self.study.previewed_permille) or self.search.best

    @property
    def line(self) -> Alignment:
        return self.job.line(self.candidate) if self.candidate else self.study.shown.line

    @cached_property
    def costs(self) -> list[Appraisal]:
        """The cost from the ground of the line as it is, and then that of any candidate."""
        costs = [cost_of(self.study, self.study.shown.line)]
        if self.candidate:
            costs.append(cost_of(self.study, self.line))
        return costs


@once_per_context
def design_results(context: RenderContext) -> DesignResults:
    """A report leaves out a line that has been found, as it is not yet one of the study's."""
    return DesignResults(context.study, shows_search=not context.is_for_report)
