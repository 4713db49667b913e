"""What can this engine pull here?"""

from pages.haulage import accounts, charts, layout, report
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/haulage",
    name="Haulage",
    step="Train",
    order=30,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    dialogs=accounts.DIALOGS,
    report=report.SECTIONS,
    settings=("direction", "stops", "limits", "rating"),
)
