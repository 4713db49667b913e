"""The three forms of the resistance diagram."""

from core.diagram.standard import standard_speed_curve
from pages.charts.stacked import Figure
from pages.resistance.diagram_chart import resistance_chart
from pages.resistance.level_charts import classes_chart, family_chart
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext
from pages.widgets import subjects


def _draw_classes(context: RenderContext) -> Figure:
    speed_kmh = context.study.operation.standard_speed_kmh
    curves = [standard_speed_curve(train, speed_kmh) for train in context.study.trains_shown()]
    return classes_chart(curves, context.style)


DIAGRAM = Chart(
    "resistance-diagram",
    "Route-and-operation resistance diagram",
    lambda context: resistance_chart(
        context.diagram, context.style, context.zoom, context.is_draft
    ),
    subjects.one_run,
    size_px=(WIDE_PX, 550),
)
FAMILY = Chart(
    "family-chart",
    "Family of speeds, loads and engines",
    lambda context: family_chart(context.equivalent.standard, context.style),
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
CHARTS = [DIAGRAM, FAMILY, CLASSES]
