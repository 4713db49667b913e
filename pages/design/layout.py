"""The elements of the Design screen, and the parts that fill them."""

from dash import html

from core.display import sentences
from core.display.design_sentences import design_cautions
from core.display.design_tables import CostTables
from pages.design import charts, heights, search
from pages.design.results import design_results
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.chart import chart
from pages.widgets.chart_card import caption
from pages.widgets.tables import change, figures_table
from pages.widgets.text import badges, card, heading, headline, headlines, notice, term


def _costs(context: RenderContext) -> CostTables:
    return CostTables(design_results(context).costs, 0, context.units)


def _summary(context: RenderContext) -> Html:
    study, units, line = context.study, context.units, context.study.shown.line
    figures = []
    for row in _costs(context).headline_rows():
        now = row.cells[-1]
        unit = row.unit if now.text[-1].isdigit() else ""
        figures.append(headline([term(row.label, row.term), change(now)], now.text, unit))
    subtitle = (
        f"{units.distance.text(line.length_m)} · {sentences.describe_train(study.train, units)}"
    )
    marks = [html.Span("Found line", className="badge published")] * bool(
        design_results(context).candidate
    )
    cautions = design_cautions(
        design_results(context).problem,
        design_results(context).line,
        design_results(context).costs[-1],
        units,
    )
    if study.shown.typed_cost is not None:
        cautions.append("This screen prices the ground. Compare takes the cost that you typed.")
    return Html(
        heading(study.shown.name, subtitle, *marks, *badges(line, units)),
        headlines(figures),
        *([notice(" ".join(cautions), "caution")] if cautions else []),
    )


def _bill(context: RenderContext, of_building: bool) -> Html:
    costs, names = _costs(context), ["As it is", "Found"][: len(design_results(context).costs)]
    tables = costs.construction(names) if of_building else costs.operation(names)
    return Html(figures_table(*tables, units=context.units, remarked=len(names) > 1))


layout = [
    html.Div(id="design-summary"),
    search.bar,
    card(chart(charts.EARTHWORKS.id), caption(charts.EARTHWORKS)),
    search.sweep,
    card(html.Div(id="heights"), title="Heights to keep"),
    html.Div(
        [
            card(html.Div(id="building-bill"), title="Construction"),
            card(html.Div(id="working-bill"), title="Operation"),
        ],
        className="columns bills",
    ),
]
parts: dict[str, Part] = {
    "design-summary": _summary,
    **search.parts,
    "heights": heights.heights,
    "building-bill": lambda context: _bill(context, True),
    "working-bill": lambda context: _bill(context, False),
    **COST_PARTS,
}
