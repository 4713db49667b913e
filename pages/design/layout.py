"""The elements of the Design screen, and the parts that fill them."""

from collections.abc import Callable
from functools import partial

from dash import html

from core.display.design_sentences import describe_traffic, design_cautions
from core.display.design_tables import CostTables
from core.display.tables import Table
from pages.design import charts, heights, search
from pages.design.accounts import ACCOUNT_DIALOG
from pages.design.results import design_results
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.chart import chart
from pages.widgets.chart_card import caption
from pages.widgets.tables import change, figures_table, last_unit
from pages.widgets.text import card, caution_notices, headline, headlines, line_heading, term


def _summary(context: RenderContext) -> Html:
    results, units = design_results(context), context.units
    figures = []
    for name, row in CostTables(results.costs, 0, units).headlines().items():
        label = [term(row.label, row.term), change(row.cells[-1])]
        account = ACCOUNT_DIALOG, name
        figures.append(headline(label, row.cells[-1].text, last_unit(row), account=account))
    marks = [html.Span("Found line", className="badge published")] if results.candidate else []
    cautions = design_cautions(results.problem, results.line, results.costs[-1], units)
    if context.study.shown.typed_cost is not None:
        cautions.append("This screen prices the ground. Compare takes the cost that you typed.")
    traffic = describe_traffic(results.problem.fleet, units)
    title = line_heading(context.study, units, *marks, traffic=traffic)
    return Html(title, headlines(figures), *caution_notices(cautions))


def _bill(
    make_tables: Callable[[CostTables, list[str]], list[Table]], context: RenderContext
) -> Html:
    results = design_results(context)
    names = ["As it is", "Found"] if results.candidate else ["As it is"]
    tables = make_tables(CostTables(results.costs, 0, context.units), names)
    return Html(figures_table(*tables, units=context.units, remarked=len(names) > 1))


def _building_bill(context: RenderContext) -> Html:
    def capital_tables(tables: CostTables, names: list[str]) -> list[Table]:
        lines = [context.study.shown.line]
        return [*tables.construction(names, lines), *tables.present_value(names)]

    return _bill(capital_tables, context)


layout = [
    html.Div(id="design-summary"),
    search.bar,
    card(chart(charts.EARTHWORKS.id), caption(charts.EARTHWORKS)),
    search.sweep,
    card(html.Div(id="heights", className="kept-list"), title="Heights to keep"),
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
    "heights": heights.heights_part,
    "building-bill": _building_bill,
    "working-bill": partial(_bill, CostTables.operation),
    **COST_PARTS,
}
