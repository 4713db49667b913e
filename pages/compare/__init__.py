"""Which option is best, why, and how sure is that?"""

from pages.compare import (
    accounts,
    board,
    capital_edits,
    cash_flow_sheet,
    charts,
    edits,
    layout,
    report,
    sure,
)
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/compare",
    name="Compare",
    step="Decision",
    order=10,
    layout=layout.layout,
    parts=layout.parts | sure.PARTS,
    late=layout.LATE_PARTS,
    charts=[*charts.CHARTS, *sure.CHARTS],
    edits=[*edits.EDITS, *capital_edits.EDITS, *sure.EDITS],
    dialogs={**accounts.DIALOGS, **sure.DIALOGS},
    report=[*report.SECTIONS, sure.SECTION, cash_flow_sheet.SECTION, *board.SECTIONS],
    settings=("costs",),
    more_settings=(
        "direction",
        "stops",
        "speed",
        "limits",
        "driving",
        "supplies",
        "regeneration",
        "rating",
    ),
)
