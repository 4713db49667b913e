"""Which line is better, and why?"""

from pages.compare import accounts, charts, edits, layout, report
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/compare",
    name="Compare",
    step="Decision",
    order=10,
    layout=layout.layout,
    parts=layout.parts,
    late=layout.LATE_PARTS,
    charts=charts.CHARTS,
    edits=edits.EDITS,
    dialogs=accounts.DIALOGS,
    report=report.SECTIONS,
    settings=("costs",),
    more_settings=("direction", "stops", "speed", "limits", "driving", "supplies", "rating"),
)
