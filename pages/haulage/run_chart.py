"""The rated load's run under the profile, with what governs it marked."""

from typing import NamedTuple

import numpy as np

from core.display.haulage import CAUSE_NAMES
from core.display.units import UnitSystem
from core.haulage.load_case import LoadCase, with_load
from core.haulage.multiple_unit import full_load_t
from core.haulage.results import DirectionRating
from core.line.series import Steps
from core.units import KMH
from pages.charts.palette import CLIMBS, faded
from pages.charts.ruler import Ruler, Zoom
from pages.charts.running import mark_stall
from pages.charts.section import draw_band, draw_bands, draw_profile, station_remarks
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.text import text_px
from pages.charts.thinning import COLUMNS

PROFILE_BOTTOM = 0.66


class _Run(NamedTuple):
    name: str
    load: str
    trial: LoadCase


def haulage_chart(haul: DirectionRating, style: ChartStyle, zoom: Zoom = None) -> Figure:
    chart = StackedChart(Ruler.of_chainage(haul.line, style.units, zoom), style)
    own, units, palette = haul.trial, style.units, style.palette
    runs = _runs(haul, units)
    climbs = [] if haul.has_room_to_spare else haul.hard_climbs
    profile = draw_profile(chart, haul.line, own.journey.leg_ends_m, (PROFILE_BOTTOM, 1))
    bottom = draw_bands(chart, haul.line, PROFILE_BOTTOM)
    if not haul.has_room_to_spare:
        bottom = _draw_helpers(chart, haul, bottom)

    least_ms = [own.settled_ms, min(own.rules.summit_kmh * KMH, own.train.max_speed_ms)]
    top_ms = 1.12 * max(least_ms + [float(run.trial.motion.speed_ms.max()) for run in runs])
    speed = chart.panel((0, bottom - 0.025), "Speed", units.speed, (0, top_ms))
    for kind in ("ruling", "momentum"):
        stretches_m = [each.climb[:2] for each in climbs if each.kind == kind]
        tint, title = faded(CLIMBS[kind], palette.wash), f"{kind.capitalize()} grade"
        chart.record_stretches(title, stretches_m)
        for panel in (profile, speed):
            panel.wash(stretches_m, tint, name=title, meta=kind)
    ends_m = chart.ruler.even_m(1)
    for level_ms, dash, rule in zip(
        least_ms, ("solid", "4px,3px"), ("settled", "over the top"), strict=True
    ):
        title = f"{units.speed.text(level_ms)} {rule}"
        speed.curve(ends_m, np.full(2, level_ms), palette.alarm, 1, dash, title, name=title)

    for run in runs:
        colour, width = (palette.speed, 1.3) if run is runs[0] else (palette.ink, 2)
        _draw_run(speed, run.trial, f"{run.name}, {run.load}", colour, width)
    if not haul.has_room_to_spare:
        _mark_governing(profile, speed, haul)
    _add_hover(speed, haul, runs)
    return chart.figure()


def _runs(haul: DirectionRating, units: UnitSystem) -> list[_Run]:
    """That of the study's own load, then that of the full or the rated load if there is one."""
    own = haul.trial
    runs = [_Run("This load", units.mass.text(own.train.load_t), own)]
    if haul.has_room_to_spare:
        full_t = full_load_t(own.train)
        runs.append(_Run("Full load", units.mass.text(full_t), with_load(own, full_t)))
    elif haul.load_t and haul.governed_by != "none":
        runs.append(_Run("Rated load", units.load(haul.load_t), haul.rated))
    return runs


def _draw_helpers(chart: StackedChart, haul: DirectionRating, top: float) -> float:
    line, stretches_m = haul.line, haul.helping.stretches_m if haul.helping else []
    chart.record_stretches("Helper needed", stretches_m)
    flags = np.tile([1.0, 0], len(stretches_m))
    shades = Steps.from_changes(np.ravel(stretches_m), flags, line.length_m, 0)
    ruler, text = chart.ruler, "needed" if stretches_m else "none needed"
    labels = [
        (max(a, ruler.from_m), min(b, ruler.to_m), text) for a, b in stretches_m or [(0, np.inf)]
    ]
    tints = [chart.palette.paper, faded(CLIMBS["helper"], 0.45)]
    return draw_band(chart, top, "Helper", shades, tints, labels)


def _draw_run(panel: Panel, trial: LoadCase, name: str, colour: str, width: float) -> None:
    motion = trial.motion
    panel.curve(motion.at_m, motion.speed_ms, colour, width, name=name, series=name)
    if motion.stalled:
        mark_stall(panel, float(motion.at_m[-1]), 0, colour, f"{name}: Stall")


def _mark_governing(profile: Panel, speed: Panel, haul: DirectionRating) -> None:
    chart, at_m = speed.chart, haul.governing.at_m
    if at_m is None or not chart.ruler.holds(at_m):
        return
    here_m, colour = np.array([at_m]), chart.palette.alarm
    marker = {
        "symbol": "diamond",
        "size": 12,
        "color": colour,
        "line": {"color": chart.palette.paper, "width": 1.5},
    }
    height_m = haul.line.profile.rail.at(here_m)
    profile.trace(here_m, height_m, mode="markers", marker=marker, cliponaxis=False, meta="governs")
    profile.record("Governs", here_m, height_m, [CAUSE_NAMES[haul.governed_by]])
    speed.trace(np.repeat(here_m, 2), np.array(speed.span), line={"color": colour, "width": 1})
    text = f"\xa0<b>Governs: {CAUSE_NAMES[haul.governed_by]}</b>\xa0"
    has_room = (chart.ruler.to_m - at_m) * chart.ruler.px_per_m > text_px(text)
    side = "bottom right" if has_room else "bottom left"
    top_ms = np.array(speed.span[1:])
    speed.labels(here_m, top_ms, [text], textposition=side, textfont={"color": colour})


def _add_hover(panel: Panel, haul: DirectionRating, runs: list[_Run]) -> None:
    units, ruler = panel.chart.units, panel.chart.ruler
    at_m = ruler.even_m(COLUMNS)
    readings = [
        HoverRow("Grade", units.grade, haul.line.profile.grade_permille.at(at_m)),
        HoverRow("Under the train, with curves", units.grade, haul.trial.route.at(at_m)),
    ]
    for name, _, trial in runs:
        motion = trial.motion
        readings.append(HoverRow(name, units.speed, np.interp(at_m, motion.at_m, motion.speed_ms)))
    panel.hover(at_m, readings, [station_remarks(haul.line, at_m, ruler)])
