"""What the parts of a screen are drawn from."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

from core.design.appraisal import Appraisal
from core.diagram.equivalent import Diagram, Equivalent
from core.display.units import UnitSystem
from core.haulage.results import DirectionRating, TonnageRating
from core.running.simulate import Run
from core.study.comparison import Comparison
from core.study.costing import costs_of_all
from core.study.decision import Decision
from core.study.risk.analysis import RiskAnalysis
from core.study.study import Study
from pages.charts.ruler import Zoom
from pages.charts.stacked import ChartStyle

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class RenderContext:
    """Each result is computed when a part first asks for it, and shared with the others."""

    study: Study
    style: ChartStyle
    zoom: Zoom
    query: Mapping[str, str] = field(default_factory=dict)  # such as a search; not in the study
    is_for_report: bool = False
    is_draft: bool = False  # a part that its screen lists as `late` may leave out what is slow
    cache: dict[object, Any] = field(default_factory=dict, init=False, compare=False, repr=False)

    @property
    def units(self) -> UnitSystem:
        return self.style.units

    def showing(self, alternative_id: int) -> "RenderContext":
        """A context that shows another line, and keeps the results that cover all the lines."""
        context = replace(self, study=replace(self.study, shown_id=alternative_id))
        for name in vars(self).keys() & {"comparison", "costs", "decision", "risk"}:
            vars(context)[name] = vars(self)[name]
        return context

    @cached_property
    def equivalent(self) -> Equivalent:
        return self.study.equivalent()

    @property
    def diagram(self) -> Diagram:
        return self.equivalent.facing(self.study.operation.reverse)

    @cached_property
    def run(self) -> Run:
        return self.study.run()

    @cached_property
    def stopping_rating(self) -> TonnageRating:
        return self.study.haulage(non_stop=False)

    @cached_property
    def non_stop_rating(self) -> TonnageRating:
        return self.study.haulage(non_stop=True)

    @property
    def rating(self) -> TonnageRating:
        return self.non_stop_rating if self.study.operation.non_stop else self.stopping_rating

    @property
    def direction_rating(self) -> DirectionRating:
        return self.rating.facing(self.study.operation.reverse)

    @cached_property
    def comparison(self) -> Comparison:
        return self.study.comparison()

    @cached_property
    def costs(self) -> list[Appraisal]:
        return costs_of_all(self.study)

    @cached_property
    def decision(self) -> Decision:
        return Decision(self.study.names, self.costs, self.study.baseline_index)

    @cached_property
    def risk(self) -> RiskAnalysis | None:
        """None if no option has a cost."""
        return RiskAnalysis(self.decision, self.study.uncertainty) if self.decision.priced else None


def once_per_context(
    compute: Callable[[RenderContext], _Result],
) -> Callable[[RenderContext], _Result]:
    """Decorate a function, so that the parts of one screen share its result."""

    def cached(context: RenderContext) -> _Result:
        if compute not in context.cache:
            context.cache[compute] = compute(context)
        result: _Result = context.cache[compute]
        return result

    return cached
