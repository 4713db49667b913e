"""Which line costs least over its whole life?"""

from dash import html
from dash.development.base_component import Component

from core.display.design_sentences import (
    ILLUSTRATIVE,
    LEVEL_GROUND,
    describe_costs,
    study_cost_cautions,
)
from core.display.design_tables import CostTables
from core.study.alternative import Alternative
from pages.charts.palette import alternative_colour
from pages.compare import charts, sure
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.chart_card import chart_card
from pages.widgets.plain import element
from pages.widgets.settings import setting_input, typed_text, with_unit
from pages.widgets.tables import figures_table
from pages.widgets.text import card, notice, swatch, term


def column_heading(alternative: Alternative) -> Component:
    return html.Div([swatch(alternative_colour(alternative.id)), alternative.name])


def _whole_life(context: RenderContext) -> Html:
    study, units = context.study, context.units
    names, costs = study.names, context.costs
    tables = CostTables(costs, study.baseline_index, units)
    inputs = [
        setting_input(
            "typed-cost",
            each.id,
            typed_text(each.typed_cost, tables.money),
            placeholder="Type it here" if cost.construction_cost is None else "From the ground",
            aria_label=f"Construction cost of {each.name}",
        )
        for each, cost in zip(study.alternatives, costs, strict=True)
    ]
    label = term("Your own construction cost", explanation="It takes the place of ours.")
    cells = [element("td", with_unit(each, tables.money.symbol)) for each in inputs]
    input_row = element("tr", html.Th(label, scope="row"), *cells)
    columns = [column_heading(each) for each in study.alternatives]
    cautions = study_cost_cautions(study, costs, units)
    return Html(
        html.P(describe_costs(names, costs, study.baseline_index, units), id="cost-verdict"),
        html.Div([notice(text, "caution") for text in cautions]),
        figures_table(tables.whole_life(names), units=units, columns=columns, last=input_row),
        html.P(
            f"Traffic and prices are on the left. {ILLUSTRATIVE} {LEVEL_GROUND}",
            className="caption",
        ),
    )


layout = [
    card(html.Div(id="whole-life"), title="Whole-life cost"),
    chart_card(charts.YEARS),
    sure.FOLD,
]
parts: dict[str, Part] = {
    "whole-life": _whole_life,
    **charts.YEARS.parts,
    **COST_PARTS,
}
