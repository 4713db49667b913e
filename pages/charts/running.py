"""Speed and time against distance."""

import numpy as np

from core.display.units import MINUTES
from core.line.series import Steps, interval_of
from core.running.motion import PHASES
from core.running.simulate import Run
from core.units import Floats
from pages.charts.palette import faded
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import draw_bands, draw_profile, station_remarks
from pages.charts.sheet import Figure, Look, Panel, Reading, Sheet, Span
from pages.charts.thinning import COLUMNS, covering, edges_in_view, staircase

PROFILE_BOTTOM, TIME_TOP = 0.8, 0.25
_DRIVING = {"power": "Full power", "hold": "Holding the limit", "brake": "Braking"}


def running_chart(run: Run, look: Look, zoom: Zoom = None) -> Figure:
    sheet = Sheet(Ruler.of_chainage(run.line, look.units, zoom), look)
    palette, motion = sheet.palette, run.motion
    draw_profile(sheet, run.line, run.operation.leg_ends_m(run.line), (PROFILE_BOTTOM, 1))
    bottom = draw_bands(sheet, run.line, PROFILE_BOTTOM)

    line_limits = run.line.speed_limit_ms
    limits = Steps(line_limits.edges_m, np.minimum(line_limits.values, run.train.max_speed_ms))
    top_ms = 1.12 * float(limits.at(edges_in_view(limits.edges_m, sheet.ruler)).max())
    speed = sheet.panel((TIME_TOP + 0.03, bottom - 0.02), "Speed", sheet.units.speed, (0, top_ms))
    speed.curve(*staircase(limits), palette.alarm, 1, "6px,3px", name="Speed limit")
    shading = {"fill": "tozeroy", "fillcolor": faded(palette.speed, 0.12)}
    speed.curve(motion.at_m, motion.speed_ms, palette.speed, 2, name="Speed", **shading)

    time = sheet.panel((0, TIME_TOP), "Time", MINUTES, time_span([run], sheet.ruler))
    time.curve(motion.at_m, motion.time_s, palette.ink, 2, name="Time")
    _draw_stall(speed, time, run, top_ms)
    _add_hover(speed, run, limits)
    return sheet.figure()


def time_span(runs: list[Run], ruler: Ruler) -> Span:
    view_m = np.array([ruler.from_m, ruler.to_m])
    times_s = np.concatenate(
        [np.interp(view_m, run.motion.at_m, run.motion.time_s) for run in runs]
    )
    low_s, high_s = covering(times_s, 0.03, 0.08, least_span=6)
    return max(low_s, 0), high_s


def mark_stall(panel: Panel, run: Run, value: float, colour: str) -> None:
    if run.stall and panel.sheet.ruler.holds(run.stall.at_m):
        marker = {"symbol": "x", "size": 12, "color": colour}
        at_m, values = np.array([run.stall.at_m]), np.array([value])
        panel.trace(at_m, values, mode="markers", marker=marker, cliponaxis=False, name="Stall")


def reached_in_view(run: Run, ruler: Ruler) -> Floats:
    """Even positions across the view, as far as the train gets."""
    at_m = ruler.even_m(COLUMNS)
    return at_m[at_m <= float(run.motion.at_m[-1])]


def _draw_stall(speed: Panel, time: Panel, run: Run, top_ms: float) -> None:
    sheet = speed.sheet
    if run.stall is None or run.stall.at_m >= sheet.ruler.to_m:
        return
    from_m, alarm = max(run.stall.at_m, sheet.ruler.from_m), sheet.palette.alarm
    unreached_m = np.array([[from_m, sheet.ruler.to_m]])
    speed.area(unreached_m, np.zeros((1, 2)), np.full((1, 2), top_ms), fillcolor=faded(alarm, 0.07))
    mark_stall(speed, run, 0.0, alarm)
    mark_stall(time, run, run.total_time_s, alarm)
    has_room = (sheet.ruler.to_m - from_m) * sheet.ruler.px_per_m > 150
    speed.label(
        from_m,
        0.12 * top_ms,
        f"<b>Stalls at {sheet.units.place(run.line.chainage_m(run.stall.at_m))}</b>",
        xanchor="left" if has_room else "right",
        xshift=8 if has_room else -8,
        font={"color": alarm, "size": 12},
    )


def _add_hover(panel: Panel, run: Run, limits: Steps) -> None:
    units, motion, profile = panel.sheet.units, run.motion, run.line.profile
    at_m = reached_in_view(run, panel.sheet.ruler)
    readings = [
        Reading("Speed", units.speed, np.interp(at_m, motion.at_m, motion.speed_ms)),
        Reading("Limit", units.speed, limits.at(at_m)),
        Reading("Time", MINUTES, np.interp(at_m, motion.at_m, motion.time_s)),
        Reading("Grade", units.grade, profile.grade_permille.at(at_m)),
        Reading("Height", units.length, profile.rail.at(at_m)),
    ]
    phases = motion.phase[interval_of(motion.at_m, at_m) + 1].astype(int)
    driving = [f"<br>{_DRIVING[PHASES[phase]]}" for phase in phases]
    panel.hover(at_m, readings, [driving, station_remarks(run.line, at_m, panel.sheet.ruler)])
