"""Can I trust it?"""

from pages.methods import layout, report
from pages.runtime.screen import Screen

SCREEN = Screen(
    path="/methods",
    name="Methods",
    order=90,
    layout=layout.layout,
    parts=layout.parts,
    report=report.SECTIONS,
    settings=("speed",),
)
