"""The rated load's run, and the curves behind the rating."""

from pages.haulage.curve_charts import load_chart, momentum_chart
from pages.haulage.run_chart import haulage_chart
from pages.runtime.chart import WIDE_PX, Chart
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
CHARTS = [RUN, LOAD, MOMENTUM]
