"""The map in the two reports. Their other sections have the profiles."""

from collections.abc import Iterator

from core.study.routes import is_on_map
from core.study.study import Study
from pages.map.charts import MAP
from pages.runtime.blocks import Block, Picture, ReportSection
from pages.runtime.context import RenderContext


def _has_lines_on_map(study: Study) -> bool:
    return any(is_on_map(study, option.line) for option in study.alternatives)


def _map(context: RenderContext) -> Iterator[Block]:
    yield Picture(MAP.id, context)


SECTIONS = [
    ReportSection("The map", "", _map, scope="study", order=15, applies=_has_lines_on_map),
    ReportSection("The map", "", _map, scope="board", order=15, applies=_has_lines_on_map),
]
