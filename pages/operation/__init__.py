"""What services run, with what fleet?"""

from pages.operation import accounts, charts, layout, option_edits, report, routes, service_edits
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/operation",
    name="Operation",
    step="Train",
    order=40,
    layout=layout.layout,
    parts=layout.parts,
    charts=charts.CHARTS,
    edits=[*service_edits.EDITS, *option_edits.EDITS],
    dialogs={**accounts.DIALOGS, **layout.DIALOGS},
    routes=routes.routes,
    report=report.SECTIONS,
    settings=("costs",),
    more_settings=("limits", "rating"),
)
