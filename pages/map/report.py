"""The map in the report."""

from collections.abc import Iterator
from dataclasses import replace

from core.study.study import Study
from pages.map.charts import MAP, PROFILE
from pages.map.scene import shown_on_map
from pages.runtime.blocks import Block, Picture, ReportSection
from pages.runtime.context import RenderContext


def _has_coordinates(study: Study) -> bool:
    return any(option.line.centre_line for option in study.alternatives)


def _map(context: RenderContext) -> Iterator[Block]:
    yield Picture(MAP.id, context)


def _plan(context: RenderContext) -> Iterator[Block]:
    """The line alone, coloured by its works. No other chart has the hand of its curves."""
    if not shown_on_map(context):
        return
    study = context.study
    if sum(bool(option.line.centre_line) for option in study.alternatives) > 1:
        alone = replace(study, alternatives=(study.shown,), baseline_id=study.shown_id)
        colour = "earthworks" if study.shown.line.ground else "grade"
        yield Picture(MAP.id, replace(context, study=alone, query={"colour": colour}))
    yield Picture(PROFILE.id, context)


SECTIONS = [
    ReportSection("The map", "", _map, scope="study", order=15, applies=_has_coordinates),
    ReportSection("The map", "", _map, scope="board", order=15, applies=_has_coordinates),
    ReportSection(
        "{line}: plan and profile",
        "",
        _plan,
        scope="line",
        order=5,
        applies=lambda study: bool(study.shown.line.centre_line),
    ),
]
