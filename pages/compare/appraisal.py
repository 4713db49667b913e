"""The fold of the appraisal: its summary, the items of cost, the cash flow and the time saved."""

from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from core.display.appraisal_sentences import (
    appraisal_cautions,
    describe_illustrative_prices,
    summary_notes,
)
from core.display.appraisal_tables import capital_table, cash_flow_table, summary_rows
from core.display.break_even import summary_with_break_even
from core.display.design_sentences import study_cost_cautions
from core.display.design_tables import CostTables
from core.display.differences import differing_rows
from core.display.time_tables import time_saved_notes, time_saved_tables
from core.study.alternative import Alternative
from pages.charts.palette import alternative_colour
from pages.compare import charts
from pages.compare.accounts import money_account
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.chart_card import chart_card
from pages.widgets.fold import fold
from pages.widgets.tables import figures_table
from pages.widgets.text import attributes, card, edit_choice, notice, swatch


def column_heading(alternative: Alternative) -> Component:
    return html.Div([swatch(alternative_colour(alternative.id)), alternative.name])


def _summary(context: RenderContext) -> Html:
    study, decision, units = context.study, context.decision, context.units
    columns = [column_heading(each) for each in study.alternatives]
    cautions = study_cost_cautions(study, context.costs, units) + appraisal_cautions(
        decision, units
    )
    notes = [*summary_notes(decision), describe_illustrative_prices(decision)]
    accounts = {
        row.label: [money_account(key, option_id) for option_id in study.ids]
        for key, row in summary_rows(decision, units).items()
    }
    table = summary_with_break_even(decision, units)
    return Html(
        html.Div([notice(text, "caution") for text in dict.fromkeys(cautions)]),
        figures_table(table, units=units, columns=columns, accounts=accounts),
        html.P(" ".join(notes), className="caption"),
    )


def _items(context: RenderContext) -> Html:
    study, decision, units = context.study, context.decision, context.units
    capital = [capital_table(decision)] if decision.priced else []
    use, operation = CostTables(context.costs, study.baseline_index, units).operation(study.names)
    if len(study.alternatives) > 1:
        use = replace(use, rows=differing_rows(use.rows))  # Rows of cost stay, so that they add up.
    tables = [each for each in (*capital, use, operation) if each.rows]
    columns = [column_heading(each) for each in study.alternatives]
    return Html(figures_table(*tables, units=units, columns=columns))


def _time_saved(context: RenderContext) -> Html:
    if not (tables := time_saved_tables(context.decision)):
        return Html()
    notes = html.P(" ".join(time_saved_notes(context.decision)), className="caption")
    return Html(card(*(figures_table(each, units=context.units) for each in tables), notes))


def _cash_flow_choice(context: RenderContext) -> Html:
    study, priced = context.study, context.decision.priced
    if not priced:
        return Html()
    names = {study.ids[index]: study.names[index] for index in priced}
    chosen = study.ids[charts.cash_flow_index(context) or 0]
    choice = edit_choice("show", names, chosen) if len(priced) > 1 else None
    return Html(html.H2("Year by year"), choice)


def _cash_flow(context: RenderContext) -> Html:
    if (index := charts.cash_flow_index(context)) is None:
        return Html()
    table = cash_flow_table(context.decision, index)
    spoken = attributes(aria_label=table.title)
    figures = figures_table(table, units=context.units)
    return Html(html.Div(figures, className="years", tabIndex=0, role="group", **spoken))


FOLD = fold(
    "appraisal",
    "Appraisal",
    card(html.Div(id="appraisal-summary")),
    html.Div(id="time-saved"),
    card(html.Div(id="cost-items")),
    html.Div(
        [
            card(html.Div(id="cash-flow-choice", className="between")),
            html.Div([chart_card(charts.CASH_FLOW), chart_card(charts.YEARS)], className="columns"),
            card(html.Div(id="cash-flow")),
        ],
        id="year-by-year",
    ),
    hint="Net present value, minutes saved, costs by item and the cash flow",
)
PARTS: dict[str, Part] = {
    "appraisal-summary": _summary,
    "time-saved": _time_saved,
    "cost-items": _items,
    "cash-flow-choice": _cash_flow_choice,
    "cash-flow": _cash_flow,
}
