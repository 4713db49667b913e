"""Where does this line cost work?"""

from pages.resistance import accounts, charts, layout, report
from pages.runtime.screen import Screen
from pages.widgets.compared_trains import COMPARED_EDITS

SCREEN = Screen(
    path="/",
    name="Resistance",
    order=10,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    late=layout.LATE_PARTS,
    edits=COMPARED_EDITS,
    dialogs=accounts.DIALOGS,
    report=report.SECTIONS,
    settings=("speed", "standard"),
)
