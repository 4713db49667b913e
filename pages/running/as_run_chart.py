"""The resistance diagram of the simulated run, under the standard one and on its scale."""

import numpy as np

from core.diagram.equivalent import Diagram
from core.display.diagram_tables import WORK_KINDS
from core.line.series import midpoints
from core.running.forces import work_by_kind_j
from core.running.simulate import Run
from core.units import KMH, KWH, Floats
from pages.charts.force_view import force_span, view_of
from pages.charts.forces import area_style, draw_forces
from pages.charts.ruler import Zoom
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.thinning import axis_span, pieces_of
from pages.running.run_chart import ruler_of

PIECES = 300
PANEL_PX = 215
STANDARD, AS_RUN = (0.54, 1.0), (0.0, 0.46)
ABOVE_ZERO = ("running", "acceleration", "curve", "tunnel", "up_grade", "brakes")
BELOW_ZERO = ("down_grade", "slowing")
_LABELS = {**WORK_KINDS, "tunnel": "Tunnels", "brakes": "Braking", "slowing": "Speed given up"}


def as_run_chart(run: Run, diagram: Diagram, style: ChartStyle, zoom: Zoom = None) -> Figure:
    """Forces are means over even pieces, so each area is its work whatever the zoom."""
    chart = StackedChart(ruler_of(run, style.units, zoom), style)
    units, view = chart.units, view_of(diagram, chart.ruler)
    cuts_m = chart.ruler.even_m(PIECES)
    permille = {
        kind: np.round(work_j / np.diff(cuts_m) / run.train.weight_kn, 6)
        for kind, work_j in work_by_kind_j(run.forces, run.motion, cuts_m).items()
    }
    extremes = [
        np.sum([permille[kind] for kind in kinds], axis=0) for kinds in (ABOVE_ZERO, BELOW_ZERO)
    ]
    low, high = axis_span(np.concatenate(extremes), 0.03, 0.03, min_span=5)
    standard_low, standard_high = force_span([view], with_efforts=False)
    span = min(low, standard_low), max(high, standard_high)

    draw_forces(chart, view, STANDARD, span, PANEL_PX, prefix="Standard: ")
    panel = chart.panel(
        AS_RUN, "Resistance", units.resistance, span, zerolinecolor=style.palette.muted
    )
    _draw_stack(panel, cuts_m, permille, float(run.motion.at_m[-1]))

    speed = units.speed.text(diagram.standard.speed_kmh * KMH)
    run_work = run.traction_work_kwh * KWH / run.train.weight_kn  # ‰·m is kgf·m/t
    work = units.work.text(diagram.work.total)
    chart.heading(f"<b>Standard</b>   at {speed} · work {work}", STANDARD[1])
    work = units.work.text(run_work)
    summary = f"work {work} up to the stall" if run.stall else f"work {work}"
    note = "traction is what lies above zero, less what lies below"
    chart.heading(f"<b>As run</b>   {summary} · {note}", AS_RUN[1])
    return chart.figure(legend_px=44)


def _draw_stack(
    panel: Panel, cuts_m: Floats, permille: dict[str, Floats], reached_m: float
) -> None:
    at_m = pieces_of(cuts_m)
    flat = {kind: np.column_stack((force, force)) for kind, force in permille.items()}
    for kinds in (ABOVE_ZERO, BELOW_ZERO):
        level = np.zeros_like(at_m)
        for kind in kinds:
            style = area_style("braking" if kind == "brakes" else kind)
            panel.area(at_m, level, level + flat[kind], **style | {"meta": f"run {kind}"})
            level = level + flat[kind]
            if flat[kind].any():
                panel.record(f"As run: {_LABELS[kind]}", at_m.ravel(), flat[kind].ravel())
    line = {"color": panel.chart.palette.alarm, "width": 1.4}
    traction = np.where(at_m[:, :1] < reached_m, flat["traction"], np.nan)
    panel.trace(at_m.ravel(), traction.ravel(), line=line, name="Traction as run")
    panel.record("As run: Traction", at_m.ravel(), traction.ravel())

    unit = panel.chart.units.resistance
    rows = [HoverRow(_LABELS[kind], unit, permille[kind]) for kind in (*ABOVE_ZERO, *BELOW_ZERO)]
    panel.hover(midpoints(cuts_m), [HoverRow("Traction", unit, permille["traction"]), *rows])
