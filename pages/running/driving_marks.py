"""The limits above a speed curve, and the band of driving phases."""

import numpy as np

from core.line.series import Steps, interval_of, midpoints
from core.running.motion import PHASES
from core.running.simulate import Run
from core.running.speed_limits import CAUSES, SpeedLimits
from core.units import Floats
from pages.charts import palette
from pages.charts.palette import with_opacity
from pages.charts.section import draw_band
from pages.charts.source import ChartSeries
from pages.charts.stacked import Panel, StackedChart
from pages.charts.thinning import COLUMNS, edges_in_view, indices_to_draw, pieces_of, staircase

LIMIT_NAMES = {
    "line": "Line limit",
    "curve": "Curve limit",
    "down_grade": "Down-grade limit",
    "turnout": "Turnout limit",
    "consist": "Consist limit",
    "train_limit": "Train speed limit",
    "train": "Top speed",
}
_ACTIVITIES = np.array(["Power", "Holding speed", "Coasting", "Braking", "Holding with the brakes"])


def draw_limits(panel: Panel, limits: SpeedLimits) -> None:
    """What lies above the limit is tinted by its cause, which shows even under the speed curve."""
    at_m, limit_ms = staircase(limits.allowed_ms)
    kept = indices_to_draw(at_m, limit_ms, panel.chart.ruler)
    at_m, limit_ms, cause = at_m[kept], limit_ms[kept], limits.cause[kept // 2]
    pieces_m, low_ms = pieces_of(at_m), pieces_of(limit_ms)
    piece_cause = np.where(limit_ms[:-1] <= limit_ms[1:], cause[:-1], cause[1:])
    for code, name in enumerate(CAUSES):
        high_ms = np.where((piece_cause == code)[:, None], panel.span[1], low_ms)
        tint = with_opacity(palette.LIMITS[name], panel.chart.palette.tint_opacity)
        style = {"name": LIMIT_NAMES[name], "fillcolor": tint}
        panel.area(pieces_m, low_ms, high_ms, meta=f"limit {name}", **style)
    panel.trace(at_m, limit_ms, line={"color": panel.chart.palette.muted, "width": 1}, meta="limit")
    panel.record("Limit", at_m, limit_ms, [LIMIT_NAMES[CAUSES[code]] for code in cause.tolist()])


def draw_phases(chart: StackedChart, run: Run, top: float) -> float:
    """Where they are too many to tell apart, each column takes the phase at its middle."""
    motion, ruler = run.motion, chart.ruler
    changes_m = motion.at_m[:-1][motion.phase[1:] != motion.phase[:-1]]
    edges_m = np.unique(edges_in_view(np.append(changes_m, motion.at_m[-1]), ruler))
    if edges_m.size > 2 * COLUMNS:
        edges_m = ruler.even_m(2 * COLUMNS)
    middles_m = midpoints(edges_m)
    is_reached = middles_m < motion.at_m[-1]
    phase = motion.phase[_point_after(run, middles_m)]
    labels = [
        (edges_m[i], edges_m[i + 1], PHASES[phase[i]])
        for i in np.flatnonzero(is_reached & (np.diff(edges_m) * ruler.px_per_m > 20))
    ]
    from_m = edges_m[:-1][is_reached]
    names = [PHASES[i] for i in phase[is_reached].tolist()]
    speed_ms = np.interp(from_m, motion.at_m, motion.speed_ms)
    chart.series.append(
        ChartSeries("Phase begins", "Speed", chart.units.speed, from_m, speed_ms, names)
    )
    shades = Steps(edges_m, np.where(is_reached, phase / (len(PHASES) - 1), np.nan))
    return draw_band(chart, top, "Driving", shades, [_tint(name) for name in PHASES], labels)


def add_phase_legend(panel: Panel) -> None:
    for name in PHASES:
        panel.legend_entry(name.capitalize(), _tint(name))


def driving_remarks(run: Run, at_m: Floats) -> list[str]:
    point = _point_after(run, at_m)
    phase, is_braked = run.motion.phase[point], run.motion.braking_ms2[point] > 0
    activities = _ACTIVITIES[np.where(is_braked & (phase == PHASES.index("hold")), -1, phase)]
    causes = run.track.limits.cause_at(at_m)
    return [
        f"<br>{LIMIT_NAMES[CAUSES[cause]]} governs<br>{activity}"
        for cause, activity in zip(causes.tolist(), activities.tolist(), strict=True)
    ]


def _point_after(run: Run, at_m: Floats) -> np.ndarray:
    return interval_of(run.motion.at_m, at_m) + 1


def _tint(phase: str) -> str:
    return with_opacity(palette.PHASES[phase], 0.6)
