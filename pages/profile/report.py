"""Each line's own tables, which only the workbook has."""

from collections.abc import Iterator

from core.display.line_grid import TITLES, columns_of, grid_columns, shown_values
from core.line.editing import table_of
from pages.runtime.blocks import Block, Columns, ReportSection
from pages.runtime.context import RenderContext


def _line_tables(context: RenderContext) -> Iterator[Block]:
    line, units = context.study.shown.line, context.units
    for name, title in reversed(TITLES.items()):  # the longest table comes last
        values = table_of(line, name)
        columns = [
            (column.heading, column.unit, shown_values(line, column, values[column.key]))
            for column in columns_of(line, name, units)
        ]
        yield Columns(title, columns)
    if ground := line.ground:
        place, height, *_ = grid_columns("points", units)
        columns = [
            (place.heading, place.unit, shown_values(line, place, ground.at_m)),
            (height.heading, height.unit, shown_values(line, height, ground.height_m)),
        ]
        yield Columns("Ground", columns)


SECTIONS = [
    ReportSection(
        "{line}: the line", "Line", _line_tables, scope="line", order=90, is_printed=False
    )
]
