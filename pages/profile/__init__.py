"""Is my line read right? What if I change it?"""

from pages.profile import accounts, charts, edits, layout, report, routes
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/profile",
    name="Profile",
    step="Line",
    order=10,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    edits=edits.EDITS,
    dialogs=accounts.DIALOGS,
    routes=routes.routes,
    report=report.SECTIONS,
    settings=("direction", "stops"),
    more_settings=("limits", "driving", "regeneration", "rating"),
)
