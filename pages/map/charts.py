"""The map, and the profile and the section under it."""

from collections.abc import Iterator
from dataclasses import replace

from dash import html
from dash.development.base_component import Component

from core.study.study import MapTask
from pages.charts.ruler import PLOT_PX
from pages.map.cost_plot import cost_plot
from pages.map.key import describe_sheet, map_key
from pages.map.map_chart import map_chart
from pages.map.profile_chart import profile_chart
from pages.map.sheet import map_sheet
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext
from pages.runtime.part import Part
from pages.widgets.chart import chart
from pages.widgets.text import attributes

_KEYS = (
    "Map. The arrow keys pan it, and + and − zoom. [ and ] choose a point of the route, which the "
    "arrow keys then move and Delete removes."
)


def searching(context: RenderContext, task: MapTask = "find") -> RenderContext:
    """For paper, which has the study's own routes whichever panel is open on the screen."""
    return replace(context, study=replace(context.study, map_task=task), is_for_report=True)


def _searches(context: RenderContext) -> Iterator[RenderContext]:
    if context.study.route_search:
        yield searching(context)


def _maps(context: RenderContext) -> list[RenderContext]:
    return [searching(context, ""), *_searches(context)]


MAP = Chart(
    "map-chart",
    "Location plan",
    map_chart,
    subject=lambda context: context.study.name,
    size_px=(WIDE_PX, 560),
    caption=describe_sheet,
    archived=_maps,
    draw_on_paper=map_sheet,
)
PROFILE = Chart(
    "map-profile",
    "Profile and curves",
    profile_chart,
    subject=lambda context: context.study.shown.name,
    size_px=(WIDE_PX, 300),
    draw_on_paper=lambda context: profile_chart(context, PLOT_PX),
)
COSTS = Chart(
    "found-costs",
    "Construction against operation",
    cost_plot,
    subject=lambda context: context.study.name,
    size_px=(WIDE_PX, 330),
    caption="Along each dashed line the whole-life cost is the same: the figure at its upper end. "
    "Of the study's alternatives, those between the same ends are plotted too.",
    archived=_searches,
)
CHARTS = [MAP, PROFILE, COSTS]
PARTS: dict[str, Part] = {"map-key": map_key}
LATE: list[str] = []

# The scripts in assets/screens/map fill the relief, the furniture and the section.
_board = html.Div(
    [
        html.Div(id="map-relief"),
        chart(MAP.id, "side-chart", zooms=False, is_map=True),
        html.Div(id="map-furniture"),
    ],
    id="map-board",
    tabIndex=0,
    role="application",
    **attributes(aria_label=_KEYS),
)
_below = html.Div([chart(PROFILE.id, "map-profile"), html.Div(id="map-section")], id="map-below")
board: list[Component] = [_board, html.Div(id="map-key")]
below = html.Div(_below, className="of-lines when-opened")
