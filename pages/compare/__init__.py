"""Which line is better, and why?"""

from pages.compare import accounts, charts, edits, layout, report
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/compare",
    name="Compare",
    order=30,
    layout=layout.layout,
    parts=layout.parts,
    late=layout.LATE_PARTS,
    charts=charts.CHARTS,
    edits=edits.EDITS,
    dialogs=accounts.DIALOGS,
    report=report.SECTIONS,
    settings=("speed", "limits", "driving", "supplies", "rating", "costs"),
)
