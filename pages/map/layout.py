"""The elements of the Map screen, and the parts that fill them."""

from dash import html

from pages.map import area_panel, charts, route_table, route_tools, summary, terrain_panel
from pages.runtime.part import Part
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.fold import fold
from pages.widgets.text import card, edit_button

_INVITATION = (
    "Drop a terrain model anywhere on this page: GeoTIFF, SRTM, Esri ASCII, XYZ, a LandXML surface "
    "or FG-GML. Then click to lay out a route, and drag it while its earthworks, cost and running "
    "time follow. A line from LandXML, IFC, GPX, KML or GeoJSON is drawn here too."
)

_invitation = card(
    html.P(_INVITATION),
    edit_button("Open an example with terrain", "example", "jacksboro", className="button"),
    title="This study has no terrain, and its lines have no coordinates",
)

layout = [
    html.Div(id="map-summary", className="drawn-first"),
    terrain_panel.questions,
    html.Div(_invitation, id="map-invitation"),
    html.Div(
        card(html.Div(id="route-tools"), html.Div(id="route-cautions"), *charts.elements),
        className="of-map",
    ),
    html.Div(
        fold(
            "points",
            "Points of intersection",
            card(html.Div(id="route-table")),
            hint="Coordinates, radii and transitions",
        ),
        className="of-map",
    ),
    html.Div(
        fold("areas", "Areas", card(area_panel.element), hint="To avoid, or with a price of land"),
        className="of-map",
    ),
    fold("terrain", "Terrain", card(terrain_panel.element), hint="Its files and its coordinates"),
]
parts: dict[str, Part] = {
    "map-summary": summary.summary_part,
    "route-cautions": summary.cautions_part,
    "route-tools": route_tools.tools_part,
    "route-table": route_table.table_part,
    **COST_PARTS,
}
