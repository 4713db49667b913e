"""Where does this line cost work?"""

from pages.resistance import accounts, charts, layout, report
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/",
    name="Resistance",
    step="Train",
    order=10,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    late=layout.LATE_PARTS,
    dialogs=accounts.DIALOGS,
    report=report.SECTIONS,
    settings=("direction", "stops", "speed", "standard", "limits", "findings"),
)
