"""How does the train run?"""

from pages.running import accounts, charts, edits, layout, report, routes
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/running",
    name="Running",
    step="Train",
    order=20,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    edits=edits.EDITS,
    routes=routes.routes,
    dialogs=accounts.DIALOGS,
    report=report.SECTIONS,
    settings=("direction", "stops", "driving", "limits", "supplies", "regeneration"),
    more_settings=("speed", "standard"),
)
