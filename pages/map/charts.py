"""The map, and the profile and the section under it."""

from dash import html
from dash.development.base_component import Component

from pages.charts.ruler import PLOT_PX
from pages.map.key import describe_unmapped, map_key
from pages.map.map_chart import map_chart
from pages.map.profile_chart import profile_chart
from pages.map.sheet import map_sheet
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.part import Part
from pages.widgets.chart import chart
from pages.widgets.text import attributes

_KEYS = (
    "Map. The arrow keys pan it, and + and − zoom. [ and ] choose a point of the route, which the "
    "arrow keys then move and Delete removes."
)

MAP = Chart(
    "map-chart",
    "Location plan",
    map_chart,
    subject=lambda context: context.study.name,
    size_px=(WIDE_PX, 560),
    caption=describe_unmapped,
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
CHARTS = [MAP, PROFILE]
PARTS: dict[str, Part] = {"map-key": map_key}
LATE: list[str] = []

# The scripts in assets/screens/map fill the relief, the furniture and the section.
elements: list[Component] = [
    html.Div(
        [
            html.Div(id="map-relief"),
            chart(MAP.id, "side-chart", zooms=False, is_map=True),
            html.Div(id="map-furniture"),
        ],
        id="map-board",
        tabIndex=0,
        role="application",
        **attributes(aria_label=_KEYS),
    ),
    html.Div(id="map-key"),
    html.Div([chart(PROFILE.id, "map-profile"), html.Div(id="map-section")], id="map-below"),
]
