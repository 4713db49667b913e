"""The map in the two reports. Their other sections have the profiles."""

from collections.abc import Iterator

from core.display.money_verdict import order_of_merit
from core.study.costing import may_have_costs
from core.study.routes import is_on_map
from core.study.study import Study
from pages.map.charts import MAP, searching
from pages.runtime.blocks import Block, Picture, ReportSection
from pages.runtime.context import RenderContext


def _has_lines_on_map(study: Study) -> bool:
    return any(is_on_map(study, option.line) for option in study.alternatives)


def _map(context: RenderContext) -> Iterator[Block]:
    """The heavy line is the one that the verdict favours, of those that can be drawn."""
    study = context.study
    order = order_of_merit(context.comparison, context.decision if may_have_costs(study) else None)
    options = (study.alternatives[index] for index in order)
    best = next(option for option in options if is_on_map(study, option.line))
    yield Picture(MAP.id, searching(context.showing(best.id), ""))


SECTIONS = [
    ReportSection("The map", "", _map, scope="study", order=15, applies=_has_lines_on_map),
    ReportSection("The map", "", _map, scope="board", order=15, applies=_has_lines_on_map),
]
