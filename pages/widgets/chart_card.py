"""A chart on a screen, under its title and over its caption."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from pages.runtime.chart import Chart
from pages.widgets.chart import chart as graph
from pages.widgets.text import card


def chart_card(chart: Chart, *above: Any, size: str = "", hint: str = "") -> Component:
    """A card for a chart that does not zoom."""
    element = graph(chart.id, f"side-chart {size}", zooms=False)
    return card(*above, element, caption(chart, hint), title=chart.title)


def caption(chart: Chart, hint: str = "") -> Component:
    """`hint` says what the user can do with the chart, so the report leaves it out."""
    return html.P([html.Span(id=chart.caption_id), f" {hint}"], className="caption")
