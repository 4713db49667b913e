"""The elements of the Map screen, and the parts that fill them."""

from dash import html

from pages.map import area_panel, charts, terrain_panel
from pages.runtime.part import Part
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.fold import fold
from pages.widgets.text import card

layout = [
    html.Div(id="map-summary"),
    terrain_panel.questions,
    card(html.Div(id="route-tools"), *charts.elements),
    fold("areas", "Areas", card(area_panel.element)),
    fold("terrain", "Terrain", card(terrain_panel.element)),
]
parts: dict[str, Part] = {**COST_PARTS}
