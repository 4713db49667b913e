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
from pages.charts.running import ruler_of
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.thinning import covering

PIECES = 300
PANEL_PX = 215
STANDARD, AS_RUN = (0.54, 1.0), (0.0, 0.46)
TAKES = ("running", "acceleration", "curve", "tunnel", "up_grade", "brakes")
GIVES = ("down_grade", "slowing")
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
    extremes = [np.sum([permille[kind] for kind in kinds], axis=0) for kinds in (TAKES, GIVES)]
    low, high = covering(np.concatenate(extremes), 0.03, 0.03, least_span=5)
    standard_low, standard_high = force_span([view], with_efforts=False)
    span = min(low, standard_low), max(high, standard_high)

    draw_forces(chart, view, STANDARD, span, PANEL_PX, owner="Standard: ")
    panel = chart.panel(
        AS_RUN, "Resistance", units.resistance, span, zerolinecolor=style.palette.muted
    )
    _draw_stack(panel, cuts_m, permille, float(run.motion.at_m[-1]))

    speed = units.speed.text(diagram.standard.speed_kmh * KMH)
    run_work = run.traction_work_kwh * KWH / run.train.weight_kn  # ‰·m is kgf·m/t
    for top, title, detail in (
        (STANDARD[1], "Standard", f"at {speed} · work {units.work.text(diagram.work.total)}"),
        (
            AS_RUN[1],
            "As run",
            f"work {units.work.text(run_work)}{' up to the stall' if run.stall else ''} · "
            "traction is what lies above zero, less what lies below",
        ),
    ):
        font = {"size": 12, "color": chart.palette.ink}
        chart.caption(
            f"<b>{title}</b>   {detail}", 0, top, xanchor="left", yanchor="bottom", font=font
        )
    return chart.figure(legend_px=44)


def _draw_stack(
    panel: Panel, cuts_m: Floats, permille: dict[str, Floats], reached_m: float
) -> None:
    at_m = np.column_stack((cuts_m[:-1], cuts_m[1:]))
    flat = {kind: np.column_stack((force, force)) for kind, force in permille.items()}
    for kinds in (TAKES, GIVES):
        level = np.zeros_like(at_m)
        for kind in kinds:
            properties = area_style("braking" if kind == "brakes" else kind) | {
                "meta": f"run {kind}"
            }
            panel.area(at_m, level, level := level + flat[kind], **properties)
            if flat[kind].any():
                panel.record(f"As run: {_LABELS[kind]}", at_m.ravel(), flat[kind].ravel())
    line = {"color": panel.chart.palette.alarm, "width": 1.4}
    traction = np.where(at_m[:, :1] < reached_m, flat["traction"], np.nan)
    panel.trace(at_m.ravel(), traction.ravel(), line=line, name="Traction as run")
    panel.record("As run: Traction", at_m.ravel(), traction.ravel())

    unit = panel.chart.units.resistance
    readings = [HoverRow(_LABELS[kind], unit, permille[kind]) for kind in (*TAKES, *GIVES)]
    panel.hover(midpoints(cuts_m), [HoverRow("Traction", unit, permille["traction"]), *readings])
