"""The trains' effort and resistance, and the scatter of a field test."""

from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext
from pages.trains.effort_chart import trains_chart
from pages.trains.field_test_chart import field_test_chart
from pages.widgets import subjects


def _effort_caption(context: RenderContext) -> str:
    caption = "On level, straight track."
    if len(context.study.trains_shown()) > 1:
        caption += " The other trains have one engine and their standard load."
    return caption


EFFORT = Chart(
    "trains-chart",
    "Effort and resistance",
    lambda context: trains_chart(context.study.trains_shown(), context.style),
    subjects.trains_shown,
    size_px=(WIDE_PX, 520),
    caption=_effort_caption,
)
FIELD_TEST = Chart(
    "test-chart",
    "Field test",
    lambda context: field_test_chart(context.study.shown_test, context.style),
    subject=lambda context: context.study.shown_test.observations.name,
    # The screen shows a published example if the study has no test of its own.
    archived=lambda context: [context] if context.study.field_test else [],
)
CHARTS = [EFFORT, FIELD_TEST]
