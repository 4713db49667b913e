"""What is this train? Can I add mine?"""

from pages.runtime.screen import Screen
from pages.trains import accounts, charts, edits, layout, report, routes

SCREEN = Screen(
    path="/trains",
    name="Trains",
    order=70,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    edits=edits.EDITS,
    dialogs=accounts.DIALOGS,
    routes=routes.routes,
    report=report.SECTIONS,
    settings=("speed",),
    more_settings=("direction", "stops"),
)
