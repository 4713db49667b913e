"""The elements of the Map screen, and the parts that fill them."""

from dash import html

from pages.map import (
    area_panel,
    charts,
    route_table,
    route_tools,
    search_form,
    search_results,
    search_status,
    summary,
    terrain_panel,
)
from pages.runtime.part import Part
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.chart_card import chart_card
from pages.widgets.fold import fold
from pages.widgets.text import card

_INVITATION = (
    "Drop a terrain model anywhere on this page: GeoTIFF, SRTM, Esri ASCII, XYZ, a LandXML surface "
    "or FG-GML. Then have routes found, or lay one out and drag it while its earthworks, cost and "
    "running time follow. A line from LandXML, IFC, GPX, KML or GeoJSON is drawn here too."
)

_invitation = card(
    html.P(_INVITATION),
    html.Div(id="map-starts", className="bar"),
    title="This study has no terrain, and its lines have no coordinates",
)

# The style sheet shows what is `of-search` in place of what is `of-lines` while a search is open.
_search_foot = [
    html.Div(id="search-status"),
    search_status.progress_bar,
    html.P(id="search-note", className="refusal", role="status"),
]
_search_panel = html.Div(
    [html.Div(id="search-form"), html.Div(_search_foot, id="search-foot")], id="search-panel"
)
_map = card(
    html.Div(id="route-tools"),
    html.Div(id="route-cautions"),
    html.Div(
        [html.Div(charts.board), html.Div(_search_panel, className="of-search when-opened")],
        id="map-frame",
    ),
    html.Div(html.Div(id="search-results"), className="of-search when-opened"),
    charts.below,
)

layout = [
    html.Div(id="map-summary", className="drawn-first"),
    terrain_panel.questions,
    html.Div(_invitation, id="map-invitation"),
    html.Div(_map, className="of-map"),
    html.Div(chart_card(charts.COSTS), id="search-plot", className="when-opened"),
    html.Div(
        fold(
            "points",
            "Points of intersection",
            card(html.Div(id="route-table")),
            hint="Coordinates, radii and transitions",
        ),
        className="of-map of-lines",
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
    "search-form": search_form.form_part,
    "search-status": search_status.status_part,
    "search-results": search_results.results_part,
    **COST_PARTS,
}
