"""The rated load's run, and the curves behind the rating."""

from pages.haulage.curve_charts import load_chart, momentum_chart, speeds_chart, stopping_chart
from pages.haulage.run_chart import haulage_chart
from pages.runtime.chart import NARROW_PX, WIDE_PX, Chart
from pages.widgets import subjects

RUN = Chart(
    "haulage-chart",
    "The rated load's run",
    lambda context: haulage_chart(context.direction_rating, context.style, context.zoom),
    subjects.one_run,
    size_px=(WIDE_PX, 520),
)
LOAD = Chart(
    "load-chart",
    "Load curves",
    lambda context: load_chart(context.direction_rating, context.style),
    subjects.one_run,
    caption="The load that balances at each speed. Red is the effective grade that governs.",
)
MOMENTUM = Chart(
    "momentum-chart",
    "Momentum grades",
    lambda context: momentum_chart(context.direction_rating, context.style),
    subjects.one_run,
    caption="How far this load climbs from each entry speed. Any climb of this line that is too "
    "steep to hold is a dot, or an arrow if longer; it can be rushed from speeds to its right.",
)
STOPPING = Chart(
    "stopping-chart",
    "Stopping distances",
    lambda context: stopping_chart(context.direction_rating, context.style),
    subjects.own_train,
    caption="With any idle time of the brakes. A train with a constant rate keeps it on any grade.",
)
POWERING = Chart(
    "powering-chart",
    "Speed and time by grade, powering",
    lambda context: speeds_chart(context.direction_rating, context.style, powering=True),
    subjects.own_train,
    size_px=(NARROW_PX, 420),
    caption="This load from rest, on the grades where it can start.",
)
COASTING = Chart(
    "coasting-chart",
    "Speed and time by grade, coasting",
    lambda context: speeds_chart(context.direction_rating, context.style, powering=False),
    subjects.own_train,
    size_px=(NARROW_PX, 420),
    caption="From the top speed, or from rest on a down grade where the train rolls.",
)
CHARTS = [RUN, LOAD, MOMENTUM, STOPPING, POWERING, COASTING]
