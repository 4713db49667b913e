"""The charts for reckoning, and the study's field test, which only the workbook has."""

from collections.abc import Iterator

from core.display.reckoning_sentences import describe_reckoning
from core.display.train_tables import describe_fit, field_test_cautions, field_test_table
from pages.runtime.blocks import Block, Picture, ReportSection, Text, cautions, notes, table
from pages.runtime.context import RenderContext
from pages.trains.charts import RECKONING


def _reckoning(context: RenderContext) -> Iterator[Block]:
    yield from notes(describe_reckoning(context.diagram, context.study.shown.name, context.units))
    yield from (Picture(chart.id, context) for chart in RECKONING)


def _field_test(context: RenderContext) -> Iterator[Block]:
    test, units = context.study.shown_test, context.units
    if test.fit:
        formula = describe_fit(test.fit.formula, units)
        yield Text(
            f"The fit is {formula} {units.resistance.symbol}, with V in {units.speed.symbol}."
        )
    yield from cautions(field_test_cautions(test))
    yield table(field_test_table(test, units), test.observations.name)


SECTIONS = [
    ReportSection("The train's charts for reckoning", "", _reckoning, scope="appendix", order=5),
    ReportSection(
        "Field test",
        "Field test",
        _field_test,
        scope="appendix",
        order=10,
        applies=lambda study: study.field_test is not None,
        is_printed=False,
    ),
]
