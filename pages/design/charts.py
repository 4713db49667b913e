"""The earthworks of a line, and the cost of the best line at each ruling grade."""

from collections.abc import Iterator
from dataclasses import replace

from core.display.design_sentences import ruling_text
from core.display.works_sentences import describe_ground, describe_mass_haul, describe_structures
from pages.charts.plot import blank
from pages.charts.stacked import Figure
from pages.design.earthworks_chart import earthworks_chart
from pages.design.results import design_results
from pages.design.ruling_chart import ruling_chart
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext
from pages.widgets import subjects


def _draw_earthworks(context: RenderContext) -> Figure:
    shown, line = context.study.shown, design_results(context).line
    before = None if line is shown.line else shown.line
    basis = context.study.cost_basis
    return earthworks_chart(line, basis, shown, before, context.style, context.zoom)


def _earthworks_subject(context: RenderContext) -> str:
    name = context.study.shown.name
    if candidate := design_results(context).candidate:
        ruling_grade = ruling_text(candidate.ruling_permille, context.units)
        return f"the line found for {name} at {ruling_grade}"
    return name


def _earthworks_caption(context: RenderContext) -> str:
    if not context.study.shown.line.ground:
        return ""
    cost, units = design_results(context).costs[0], context.units
    ground = describe_ground(cost.terrain_cell_m, units)
    return f"{ground} {describe_structures(cost, units)} {describe_mass_haul(cost, units)}"


def _draw_ruling(context: RenderContext) -> Figure:
    results = design_results(context)
    if not results.search:
        return blank("", context.style.palette)
    return ruling_chart(results.search, results.candidate, results.costs[0], context.style)


def _searched_lines(context: RenderContext) -> Iterator[RenderContext]:
    """A context for each line that the optimiser has swept, beginning with the one shown."""
    study = context.study
    for alternative in sorted(study.alternatives, key=lambda each: each.id != study.shown_id):
        if alternative.line.ground:
            showing = replace(study, shown_id=alternative.id, previewed_permille=None)
            own_context = RenderContext(showing, context.style, None)
            search = design_results(own_context).search
            if search and search.sweep:
                yield own_context


EARTHWORKS = Chart(
    "design-chart",
    "Earthworks",
    _draw_earthworks,
    _earthworks_subject,
    size_px=(WIDE_PX, 500),
    caption=_earthworks_caption,
)
RULING_GRADE = Chart(
    "ruling-chart",
    "Is a gentler ruling grade worth it?",
    _draw_ruling,
    subject=lambda context: subjects.both_ways(context, context.study.shown.name),
    caption="Along the dashes, the total is the least found.",
    archived=_searched_lines,
)
CHARTS = [EARTHWORKS, RULING_GRADE]
