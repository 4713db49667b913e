"""The tab of the charts of the train's performance, which are drawn only while it is open."""

from dash import html

from pages.trains import charts
from pages.widgets.chart_card import chart_card

_FAMILY_HINT = "Point anywhere above the grey to read the balancing speed, the grade and the load."
_CLASSES_HINT = "Choose them under Curves and editor."
_ON_GRADES = [
    chart_card(charts.POWERING, size="tall"),
    chart_card(charts.COASTING, size="tall"),
    chart_card(charts.STOPPING),
]
layout = html.Div(
    [
        chart_card(charts.FAMILY, size="taller", hint=_FAMILY_HINT),
        chart_card(charts.CLASSES, size="taller", hint=_CLASSES_HINT),
        html.Div(_ON_GRADES, className="columns"),
    ],
    className="when-opened",
)
