"""How sure is the choice? A folded section of Compare, and its section of the report."""

from collections.abc import Iterator

from dash import html
from dash.development.base_component import Component

from core.display.risk_sentences import NOTHING_PRICED, describe_how_sure, works_notes
from core.display.risk_tables import (
    SPREAD_NOTE,
    case_notes,
    cases_table,
    inputs_table,
    odds_table,
)
from pages.compare import sure_cases, sure_charts, sure_inputs
from pages.compare.sure_charts import ODDS, TORNADO
from pages.runtime.blocks import Block, Picture, ReportSection, Text, notes, table
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.chart_card import chart_card
from pages.widgets.fold import fold
from pages.widgets.tables import figures_table
from pages.widgets.text import card, linked_term


def _answer(context: RenderContext) -> Html:
    """Its class lets sure.css hide the cards that have nothing to show."""
    if (risk := context.risk) is None:
        return Html(html.P(NOTHING_PRICED, className="unpriced"))
    class_name = "" if risk.has_rivals else "unrivalled"
    return Html(html.P(describe_how_sure(risk), className=class_name))


def _spread(context: RenderContext) -> Html:
    if (risk := context.risk) is None:
        return Html()
    spread = figures_table(odds_table(risk, with_shares=False), units=context.units)
    draw = linked_term("A draw", "One value for every input, each from its range.", "joint-draws")
    note: list[Component | str] = [draw, " prices every option with the same inputs. ", SPREAD_NOTE]
    return Html(spread, html.P(note, className="caption"))


def _report(context: RenderContext) -> Iterator[Block]:
    if (risk := context.risk) is None:
        yield Text(NOTHING_PRICED)
        return
    yield Text(describe_how_sure(risk))
    yield table(odds_table(risk), "The draws")
    yield from notes(SPREAD_NOTE)
    yield table(inputs_table(risk), "The inputs")
    yield from notes(*works_notes(risk))
    yield Picture(TORNADO.id, context)
    if risk.cases:
        yield table(cases_table(risk), "Named cases")
        yield from notes(*case_notes(risk))


FOLD = fold(
    "how-sure",
    "How sure",
    card(html.Div(id="sure-answer")),
    html.Div(
        [
            html.Div(chart_card(ODDS), className="of-rivals"),
            card(html.Div(id="sure-spread"), title="Spread over the draws"),
        ],
        className="columns of-costs",
    ),
    html.Div(
        [
            card(html.Div(id="sure-inputs"), title=TORNADO.title),
            card(html.Div(id="sure-cases"), title="Named cases"),
        ],
        className="of-costs",
    ),
    hint="Ranges, switching values and named cases",
)
PARTS: dict[str, Part] = {
    "sure-answer": _answer,
    "sure-spread": _spread,
    "sure-inputs": sure_inputs.inputs_table,
    "sure-cases": sure_cases.cases,
}
CHARTS = sure_charts.CHARTS
EDITS = [*sure_inputs.EDITS, *sure_cases.EDITS]
DIALOGS = sure_cases.DIALOGS
SECTION = ReportSection("How sure", "How sure", _report, scope="study", order=45)
