"""The line's resistance diagram."""

from pages.resistance.diagram_chart import resistance_chart
from pages.runtime.chart import WIDE_PX, Chart
from pages.widgets import subjects

DIAGRAM = Chart(
    "resistance-diagram",
    "Route-and-operation resistance diagram",
    lambda context: resistance_chart(
        context.diagram, context.style, context.zoom, context.is_draft
    ),
    subjects.one_run,
    size_px=(WIDE_PX, 550),
)
CHARTS = [DIAGRAM]
