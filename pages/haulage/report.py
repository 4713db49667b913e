"""Each line's tonnage rating, in the report and the workbook."""

from collections.abc import Iterator

from core.display.haulage import rating_report, rating_table
from pages.haulage import charts
from pages.runtime.blocks import Block, Picture, ReportSection, Text, table
from pages.runtime.context import RenderContext


def _rating(context: RenderContext) -> Iterator[Block]:
    yield Picture(charts.RUN.id, context)
    yield table(rating_table(context.stopping_rating, context.non_stop_rating, context.units))
    for item in rating_report(context.rating, context.units):
        yield Text(item) if isinstance(item, str) else table(item)
    yield Picture(charts.LOAD.id, context)
    yield Picture(charts.MOMENTUM.id, context)


SECTIONS = [ReportSection("{line}: haulage", "Haulage", _rating, scope="line", order=30)]
