"""Which line is better, and why?"""

from pages.compare import charts, edits, layout, report
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/compare",
    name="Compare",
    order=30,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    edits=edits.EDITS,
    report=report.SECTIONS,
    settings=("speed", "limits", "driving", "supplies", "rating", "costs"),
)
