"""Where can the line go?"""

from pages.map import (
    area_panel,
    charts,
    layout,
    report,
    route_edits,
    routes,
    search_edits,
    search_report,
    summary,
    terrain_panel,
)
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/map",
    name="Map",
    step="Line",
    order=5,
    layout=layout.layout,
    parts={**layout.parts, **charts.PARTS, **terrain_panel.PARTS, **area_panel.PARTS},
    charts=charts.CHARTS,
    late=charts.LATE,
    edits=[*route_edits.EDITS, *search_edits.EDITS, *terrain_panel.EDITS, *area_panel.EDITS],
    dialogs=summary.DIALOGS,
    routes=routes.routes,
    report=[*report.SECTIONS, search_report.SECTION],
    settings=("costs",),
    more_settings=("stops", "limits", "regeneration", "rating", "standard"),
)
