"""The trains' effort and performance, the charts for reckoning, and a field test's scatter."""

from core.diagram.standard import StandardSpeedCurve, standard_speed_curve
from core.display import reckoning_sentences
from core.train.train import Train
from pages.charts.stacked import Figure
from pages.runtime.chart import NARROW_PX, WIDE_PX, Chart
from pages.runtime.context import RenderContext
from pages.trains import reckoning_charts
from pages.trains.effort_chart import trains_chart
from pages.trains.field_test_chart import field_test_chart
from pages.trains.grade_charts import speeds_chart, stopping_chart
from pages.trains.level_charts import classes_chart, family_chart
from pages.widgets import subjects


def _effort_caption(context: RenderContext) -> str:
    caption = "On level, straight track."
    if len(context.study.trains_shown()) > 1:
        caption += " The other trains have one engine and their standard load."
    return caption


def _standard_curve(context: RenderContext, train: Train) -> StandardSpeedCurve:
    return standard_speed_curve(train, context.study.operation.standard_speed_kmh)


def _draw_classes(context: RenderContext) -> Figure:
    curves = [_standard_curve(context, train) for train in context.study.trains_shown()]
    return classes_chart(curves, context.style)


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
FAMILY = Chart(
    "family-chart",
    "Family of speeds, loads and engines",
    lambda context: family_chart(_standard_curve(context, context.study.train), context.style),
    subject=lambda context: context.study.train.name,
    size_px=(WIDE_PX, 500),
    caption="On the level, with the acceleration of one engine and its standard load. Red is "
    "effort, grey is running resistance, yellow is acceleration, pink is braking, and blue are the "
    "standard speeds. A gap across the pink is a break in the scale.",
)
CLASSES = Chart(
    "classes-chart",
    "Classes compared",
    _draw_classes,
    subjects.trains_shown,
    size_px=(WIDE_PX, 500),
    caption="Each class on its own standard speed curve. Effort is solid and running resistance "
    "dashed; the gap is the grade that it can hold. The others have one engine and their "
    "standard load.",
)
STOPPING = Chart(
    "stopping-chart",
    "Stopping distances",
    lambda context: stopping_chart(context.study.train, context.study.shown.line, context.style),
    subjects.own_train,
    caption="With any idle time of the brakes. A train with a constant rate keeps it on any grade.",
)
POWERING = Chart(
    "powering-chart",
    "Speed and time by grade, powering",
    lambda context: speeds_chart(
        context.study.train, context.study.shown.line, context.style, powering=True
    ),
    subjects.own_train,
    size_px=(NARROW_PX, 420),
    caption="This load from rest, on the grades where it can start.",
)
COASTING = Chart(
    "coasting-chart",
    "Speed and time by grade, coasting",
    lambda context: speeds_chart(
        context.study.train, context.study.shown.line, context.style, powering=False
    ),
    subjects.own_train,
    size_px=(NARROW_PX, 420),
    caption="From the top speed, or from rest on a down grade where the train rolls.",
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
CHARTS = [EFFORT, POWERING, COASTING, STOPPING, FAMILY, CLASSES, *RECKONING, FIELD_TEST]
