"""The chart of the services' cycles."""

from pages.charts.stacked import Figure
from pages.operation.cycle_chart import cycle_chart
from pages.operation.worked import worked_services
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext


def _cycles(context: RenderContext) -> tuple[Figure, int]:
    worked = worked_services(context)
    names = [service.name for service in worked.listed.services]
    return cycle_chart(worked.plans, names, worked.line, context.style)


CYCLES = Chart(
    "cycle-chart",
    "Each service's cycle",
    _cycles,
    lambda context: context.study.shown.name,
    size_px=(WIDE_PX, 260),
    caption="One set goes out, turns round, comes back and turns round again. It is drawn straight "
    "from station to station, and waits for no other train.",
)
CHARTS = [CYCLES]
