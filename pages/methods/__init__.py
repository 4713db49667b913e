"""Can I trust it?"""

from pages.methods import checks, layout, report
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/methods",
    name="Methods",
    order=90,
    layout=layout.layout,
    parts=layout.parts,
    dialogs=checks.DIALOGS,
    report=report.SECTIONS,
    more_settings=("speed",),
)
