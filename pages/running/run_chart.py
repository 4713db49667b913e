"""Speed, time and work against distance."""

import numpy as np

from core.display.units import MINUTES, UnitSystem
from core.running.helped import helpers_along
from core.running.simulate import Run
from core.units import Floats
from pages.charts.helper_band import draw_attached_helpers
from pages.charts.palette import FORCES, with_opacity
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import draw_bands, draw_profile, station_remarks
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, Span, StackedChart
from pages.charts.stall import mark_stall
from pages.charts.thinning import COLUMNS, axis_span
from pages.running.driving_marks import add_phase_legend, draw_limits, draw_phases, driving_remarks

PROFILE_BOTTOM, TIME_TOP = 0.82, 0.22


def running_chart(run: Run, style: ChartStyle, zoom: Zoom = None) -> Figure:
    chart = StackedChart(ruler_of(run, style.units, zoom), style)
    ruler, palette, motion, limits = chart.ruler, chart.palette, run.motion, run.track.limits
    draw_profile(chart, run.line, run.journey.leg_ends_m, (PROFILE_BOTTOM, 1))
    bottom = draw_bands(chart, run.line, PROFILE_BOTTOM)
    helpers = helpers_along(run.journey, run.train, run.operation)
    bottom = draw_phases(chart, run, draw_attached_helpers(chart, helpers, bottom))

    top_ms = 1.12 * float(limits.allowed_ms.max_between(ruler.even_m(1))[0])
    top_ms = min(top_ms, 3 * max(float(run.economy.quickest.speed_ms.max()), 12))
    speed = chart.panel((TIME_TOP + 0.03, bottom - 0.015), "Speed", chart.units.speed, (0, top_ms))
    add_phase_legend(speed)
    draw_limits(speed, limits)
    if (quickest := run.economy.quickest) is not motion:
        faint = with_opacity(palette.speed, 0.45)
        speed.curve(quickest.at_m, quickest.speed_ms, faint, 1, name="Flat out", series="Flat out")
    speed.curve(motion.at_m, motion.speed_ms, palette.speed, 2, name="Speed", series="Speed")

    time = chart.panel((0, TIME_TOP), "Time", MINUTES, _time_span(run, ruler))
    time.curve(motion.at_m, motion.time_s, palette.ink, 2, name="Time", series="Time")
    work_j = run.work_so_far_j()
    _draw_work(time, run, work_j)
    _draw_stall(speed, time, run, top_ms)
    _add_hover(speed, run, work_j)
    return chart.figure()


def ruler_of(run: Run, units: UnitSystem, zoom: Zoom) -> Ruler:
    return Ruler.of_chainage(run.line, units, zoom, (run.journey.from_m, run.journey.to_m))


def _time_span(run: Run, ruler: Ruler) -> Span:
    times_s = np.interp(ruler.even_m(1), run.motion.at_m, run.motion.time_s)
    low_s, high_s = axis_span(times_s, 0.03, 0.08, min_span=6)
    return max(low_s, 0), high_s


def reached_in_view(run: Run, ruler: Ruler) -> Floats:
    """Even positions across the view, as far as the train gets."""
    at_m = ruler.even_m(COLUMNS)
    return at_m[(at_m >= run.journey.from_m) & (at_m <= float(run.motion.at_m[-1]))]


def _draw_work(time: Panel, run: Run, work_j: Floats) -> None:
    chart, colour = time.chart, FORCES["up_grade"]
    ends_j = np.interp(chart.ruler.even_m(1), run.motion.at_m, work_j)
    low_j, high_j = axis_span(ends_j, 0.03, 0.08, min_span=chart.units.energy.size)
    panel = time.right_axis("Work", chart.units.energy, (max(low_j, 0), high_j), tickmode="auto")
    panel.curve(run.motion.at_m, work_j, colour, 1.8, "6px,2px", name="Work", series="Work")


def _draw_stall(speed: Panel, time: Panel, run: Run, top_ms: float) -> None:
    chart = speed.chart
    if run.stall is None or run.stall.at_m >= chart.ruler.to_m:
        return
    from_m, alarm = max(run.stall.at_m, chart.ruler.from_m), chart.palette.alarm
    unreached_m = np.array([[from_m, chart.ruler.to_m]])
    grey = with_opacity(chart.palette.muted, 0.1)
    speed.area(unreached_m, np.zeros((1, 2)), np.full((1, 2), top_ms), fillcolor=grey)
    mark_stall(speed, run.stall.at_m, 0.0, alarm)
    mark_stall(time, run.stall.at_m, run.total_time_s, alarm)
    has_room = (chart.ruler.to_m - from_m) * chart.ruler.px_per_m > 150
    place = chart.units.place(run.line.chainage_m(run.stall.at_m))
    speed.labels(
        np.array([from_m]),
        np.array([0.12 * top_ms]),
        [f"\xa0 <b>Stalls at {place}</b> \xa0"],
        textposition="middle right" if has_room else "middle left",
        textfont={"color": alarm, "size": 12},
    )


def _add_hover(panel: Panel, run: Run, work_j: Floats) -> None:
    units, ruler, motion = panel.chart.units, panel.chart.ruler, run.motion
    at_m = reached_in_view(run, ruler)
    rows = [
        HoverRow("Height", units.length, run.line.profile.rail.at(at_m)),
        HoverRow("Grade", units.grade, run.line.profile.grade_permille.at(at_m)),
        HoverRow("Time", MINUTES, np.interp(at_m, motion.at_m, motion.time_s)),
        HoverRow("Work", units.energy, np.interp(at_m, motion.at_m, work_j)),
        HoverRow("Speed", units.speed, np.interp(at_m, motion.at_m, motion.speed_ms)),
        HoverRow("Limit", units.speed, run.track.limits.allowed_ms.at(at_m)),
    ]
    panel.hover(at_m, rows, [driving_remarks(run, at_m), station_remarks(run.line, at_m, ruler)])
