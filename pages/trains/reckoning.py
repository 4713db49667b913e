"""The tab of the charts for reckoning, which are drawn only while it is open."""

from dash import html

from core.display.reckoning_sentences import describe_reckoning
from pages.runtime.context import RenderContext
from pages.runtime.part import Part, Props
from pages.trains.charts import RECKONING
from pages.widgets.chart_card import chart_card


def _introduction(context: RenderContext) -> Props:
    return Props(
        children=describe_reckoning(context.diagram, context.study.shown.name, context.units)
    )


layout = html.Div(
    [
        html.P(id="reckoning-basis", className="caption"),
        html.Div([chart_card(chart) for chart in RECKONING], className="columns"),
    ],
    className="when-opened",
)
parts: dict[str, Part] = {"reckoning-basis": _introduction}
