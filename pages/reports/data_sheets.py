"""The tables that only the workbook has: each line's own, the optimiser's, and a field test."""

from collections.abc import Iterator

from core.display.design_tables import sweep_table
from core.display.line_grid import TITLES, grid_columns, shown_values
from core.display.train_tables import describe_fit, field_test_cautions, field_test_table
from core.display.units import UnitSystem
from core.fieldwork.reduction import FieldTest
from core.line.editing import table_of
from pages.runtime.blocks import Block, Columns, Text, cautions, table
from pages.runtime.context import RenderContext

_NO_SWEEP = (
    "The best line at each ruling grade is not given, as this server holds no search for this line "
    "with these settings. A study file carries none. Search on Design, and download this again."
)


def line_data(context: RenderContext) -> Iterator[Block]:
    line, units = context.study.shown.line, context.units
    if outcome := context.job.result():
        figures = [each.figures for each in outcome.sweep]
        if figures:
            found = sweep_table(figures, context.problem.basis.currency, units)
            yield table(found, "The best line at each ruling grade")
    elif line.ground:
        yield Text(_NO_SWEEP)
    for name, title in reversed(TITLES.items()):  # the longest last
        columns = table_of(line, name)
        yield Columns(
            title,
            [
                (field.heading, field.unit, shown_values(line, field, columns[field.key]))
                for field in grid_columns(name, units)
            ],
        )
    if ground := line.ground:
        place, height, *_ = grid_columns("points", units)
        pairs = (place, ground.at_m), (height, ground.height_m)
        yield Columns("Ground", [(f.heading, f.unit, shown_values(line, f, v)) for f, v in pairs])


def field_test(test: FieldTest, units: UnitSystem) -> Iterator[Block]:
    if test.fit:
        formula = describe_fit(test.fit.formula, units)
        yield Text(
            f"The fit is {formula} {units.resistance.symbol}, with V in {units.speed.symbol}."
        )
    yield from cautions(field_test_cautions(test))
    yield table(field_test_table(test, units), test.observations.name)
