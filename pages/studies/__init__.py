"""Where is last week's study?"""

from pages.runtime.screen import Screen
from pages.studies import edits, layout, routes

SCREEN = Screen(
    path="/studies",
    name="Studies",
    order=80,
    layout=layout.layout,
    parts=layout.parts,
    edits=edits.EDITS,
    dialogs=edits.DIALOGS,
    routes=routes.routes,
)
