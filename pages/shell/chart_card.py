"""A chart on a screen, under its title and over its caption."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from pages.shell.figures import CHARTS
from pages.widgets.chart import chart
from pages.widgets.text import card


def chart_card(chart_id: str, *above: Any, size: str = "", hint: str = "") -> Component:
    """For a chart that does not zoom. Its parts are `chart_parts` and `caption_parts`."""
    drawn = chart(chart_id, f"side-chart {size}", zooms=False)
    return card(*above, drawn, caption(chart_id, hint), title=CHARTS[chart_id].title)


def caption(chart_id: str, hint: str = "") -> Component:
    """`hint` says what can be done with the chart, which is nothing on paper."""
    return html.P([html.Span(id=f"{chart_id}-caption"), f" {hint}"], className="caption")
