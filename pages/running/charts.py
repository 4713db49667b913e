"""The charts of the simulated run."""

from core.display.run_sentences import describe_saving
from pages.charts.stacked import Figure
from pages.running.as_run_chart import as_run_chart
from pages.running.consumption_chart import consumption_chart
from pages.running.run_chart import running_chart
from pages.running.trade_off_chart import trade_off_chart
from pages.runtime.chart import WIDE_PX, Chart
from pages.runtime.context import RenderContext
from pages.widgets import subjects


def _trade_off_caption(context: RenderContext) -> str:
    saving = describe_saving(context.run, context.units) or ""
    return saving.replace(" %", "\N{NO-BREAK SPACE}%")


def _draw_as_run(context: RenderContext) -> Figure:
    standard = context.study.diagram_for_run(context.run)
    return as_run_chart(context.run, standard, context.style, context.zoom)


RUN = Chart(
    "running-chart",
    "Speed, time and work",
    lambda context: running_chart(context.run, context.style, context.zoom),
    subjects.one_run,
    size_px=(WIDE_PX, 560),
)
TRADE_OFF = Chart(
    "trade-off-chart",
    "Time against energy",
    lambda context: trade_off_chart(context.run, context.style),
    subjects.one_run,
    caption=_trade_off_caption,
)
CONSUMPTION = Chart(
    "consumption-chart",
    "Fuel, water and current",
    lambda context: consumption_chart(context.run, context.style, context.zoom),
    subjects.one_run,
    size_px=(WIDE_PX, 0),
)
AS_RUN = Chart(
    "as-run-chart",
    "Resistance diagram, standard and as run",
    _draw_as_run,
    subjects.one_run,
    size_px=(WIDE_PX, 590),
)
CHARTS = [RUN, TRADE_OFF, CONSUMPTION, AS_RUN]
