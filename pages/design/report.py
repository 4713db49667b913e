"""Each line's design rules, and in the workbook the optimiser's sweep."""

from collections.abc import Iterator

from core.display.design_checks import heights_table, rules_table, stretch_grades_table
from core.display.ruling_sweep import sweep_notes, sweep_table
from pages.design.charts import EARTHWORKS
from pages.design.results import design_results
from pages.runtime.blocks import Block, Picture, ReportSection, Text, table
from pages.runtime.context import RenderContext
from pages.shell.report import has_design

_NO_SWEEP = (
    "The best line at each ruling grade is not given, as this server holds no search for this line "
    "with these settings. A study file carries none. Search on Design, and download this again."
)


def _rules(context: RenderContext) -> Iterator[Block]:
    problem = design_results(context).problem
    if problem.line.ground:
        yield Picture(EARTHWORKS.id, context)
    yield table(rules_table(problem, context.units))
    if problem.stretch_grades:
        yield table(stretch_grades_table(problem, context.units))
    if problem.bounds:
        yield table(heights_table(problem, context.units))


def _sweep(context: RenderContext) -> Iterator[Block]:
    search = design_results(context).job.result()
    if search and search.sweep:
        figures = [candidate.figures for candidate in search.sweep]
        problem = design_results(context).problem
        sweep = sweep_table(figures, problem, context.units)
        yield table(sweep, "The best line at each ruling grade")
        yield from map(Text, sweep_notes(figures, search.without_line, problem, context.units))
    elif not search and context.study.shown.line.ground:
        yield Text(_NO_SWEEP)


SECTIONS = [
    ReportSection(
        "{line}: design rules",
        "Design",
        _rules,
        scope="line",
        order=40,
        applies=lambda study: has_design(study.shown),
    ),
    # This opens the sheet of the line's own tables, which may be very long.
    ReportSection("{line}: the line", "Line", _sweep, scope="line", order=89, is_printed=False),
]
