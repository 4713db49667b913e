"""The trains' effort and resistance, the charts for reckoning, and the scatter of a field test."""

from core.display import reckoning_sentences
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext
from pages.trains import reckoning_charts
from pages.trains.effort_chart import trains_chart
from pages.trains.field_test_chart import field_test_chart
from pages.widgets import subjects


def _effort_caption(context: RenderContext) -> str:
    caption = "On level, straight track."
    if len(context.study.trains_shown()) > 1:
        caption += " The other trains have one engine and their standard load."
    return caption


def _line_and_train(context: RenderContext) -> str:
    return f"{context.study.shown.name} · {subjects.own_train(context)}"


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
RECKONING = [
    Chart(
        "spacing-speed-chart",
        "Standard speed by stop spacing",
        lambda context: reckoning_charts.standard_speed_chart(context.diagram, context.style),
        _line_and_train,
        caption=lambda context: reckoning_sentences.speed_caption(context.diagram, context.units),
    ),
    Chart(
        "spacing-work-chart",
        "Work of operation by stop spacing",
        lambda context: reckoning_charts.work_chart(context.diagram, context.style),
        _line_and_train,
        caption=lambda context: reckoning_sentences.work_caption(context.diagram, context.units),
    ),
    Chart(
        "spacing-time-chart",
        "Time by stop spacing",
        lambda context: reckoning_charts.time_chart(context.diagram, context.style),
        _line_and_train,
        caption=lambda context: reckoning_sentences.time_caption(context.diagram),
    ),
    Chart(
        "work-fuel-chart",
        "Fuel by work",
        lambda context: reckoning_charts.fuel_chart(context.diagram, context.style),
        subjects.one_run,
        caption=lambda context: reckoning_sentences.fuel_caption(context.diagram, context.units),
    ),
]
CHARTS = [EFFORT, *RECKONING, FIELD_TEST]
