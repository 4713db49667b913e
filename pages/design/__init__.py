"""What is the best line through this ground?"""

from pages.design import accounts, charts, edits, layout, report, rule_edits
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/design",
    name="Design",
    step="Line",
    order=20,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    edits=[*edits.EDITS, *rule_edits.EDITS],
    dialogs=accounts.DIALOGS,
    report=report.SECTIONS,
    settings=("costs",),
    more_settings=("stops", "limits", "regeneration", "rating", "standard"),
)
