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
from pages.charts.helper_band import draw_attached_helpers
from pages.charts.palette import CLIMBS, with_opacity
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import draw_band, draw_bands, draw_profile, station_remarks
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.stall import mark_stall
from pages.charts.text import text_px
from pages.charts.thinning import COLUMNS

PROFILE_BOTTOM = 0.66


class _LoadedRun(NamedTuple):
    name: str
    load: str
    case: LoadCase


def haulage_chart(rating: DirectionRating, style: ChartStyle, zoom: Zoom = None) -> Figure:
    chart = StackedChart(Ruler.of_chainage(rating.line, style.units, zoom), style)
    own, units, palette = rating.trial, style.units, style.palette
    runs = _runs(rating, units)
    climbs = [] if rating.has_room_to_spare else rating.hard_climbs
    profile = draw_profile(chart, rating.line, own.journey.leg_ends_m, (PROFILE_BOTTOM, 1))
    bottom = draw_bands(chart, rating.line, PROFILE_BOTTOM)
    bottom = draw_attached_helpers(chart, own.helpers, bottom)
    if not rating.has_room_to_spare:
        bottom = _draw_helpers(chart, rating, bottom)

    settled_ms, summit_ms = own.settled_ms, min(own.rules.summit_kmh * KMH, own.train.max_speed_ms)
    top_ms = 1.12 * max(settled_ms, summit_ms, *(float(r.case.motion.speed_ms.max()) for r in runs))
    speed = chart.panel((0, bottom - 0.025), "Speed", units.speed, (0, top_ms))
    for kind, title in (("ruling", "Ruling grade"), ("momentum", "Momentum grade")):
        stretches_m = [hard.climb[:2] for hard in climbs if hard.kind == kind]
        tint = with_opacity(CLIMBS[kind], palette.tint_opacity)
        chart.record_stretches(title, stretches_m)
        for panel in (profile, speed):
            panel.tint(stretches_m, tint, name=title, meta=kind)
    ends_m = chart.ruler.even_m(1)
    for level_ms, dash, title in (
        (settled_ms, "solid", f"{units.speed.text(settled_ms)} settled"),
        (summit_ms, "4px,3px", f"{units.speed.text(summit_ms)} over the top"),
    ):
        speed.curve(ends_m, np.full(2, level_ms), palette.alarm, 1, dash, title, name=title)

    for run in runs:
        colour, width = (palette.speed, 1.3) if run is runs[0] else (palette.ink, 2)
        _draw_run(speed, run.case, f"{run.name}, {run.load}", colour, width)
    if not rating.has_room_to_spare:
        _mark_governing(profile, speed, rating)
    _add_hover(speed, rating, runs)
    return chart.figure()


def _runs(rating: DirectionRating, units: UnitSystem) -> list[_LoadedRun]:
    """The run with the study's own load, then with the full or the rated load if there is one."""
    own = rating.trial
    runs = [_LoadedRun("This load", units.mass.text(own.train.load_t), own)]
    if rating.has_room_to_spare:
        full_t = full_load_t(own.train)
        runs.append(_LoadedRun("Full load", units.mass.text(full_t), with_load(own, full_t)))
    elif rating.load_t and rating.governed_by != "none":
        runs.append(_LoadedRun("Rated load", units.load(rating.load_t), rating.rated))
    return runs


def _draw_helpers(chart: StackedChart, rating: DirectionRating, top: float) -> float:
    stretches_m = rating.helping.stretches_m if rating.helping else []
    chart.record_stretches("Helper needed", stretches_m)
    flags = np.tile([1.0, 0], len(stretches_m))
    shades = Steps.from_changes(np.ravel(stretches_m), flags, rating.line.length_m, 0)
    from_m, to_m = chart.ruler.from_m, chart.ruler.to_m
    needed = "more needed" if rating.trial.is_helped else "needed"
    labels = [(max(start_m, from_m), min(end_m, to_m), needed) for start_m, end_m in stretches_m]
    if not labels:
        labels = [(from_m, to_m, "no more needed" if rating.trial.is_helped else "none needed")]
    tints = [chart.palette.paper, with_opacity(CLIMBS["helper"], 0.45)]
    return draw_band(chart, top, "Helper", shades, tints, labels)


def _draw_run(panel: Panel, case: LoadCase, name: str, colour: str, width: float) -> None:
    motion = case.motion
    panel.curve(motion.at_m, motion.speed_ms, colour, width, name=name, series=name)
    if motion.stalled:
        mark_stall(panel, float(motion.at_m[-1]), 0, colour, f"{name}: Stall")


def _mark_governing(profile: Panel, speed: Panel, rating: DirectionRating) -> None:
    chart, at_m = speed.chart, rating.governing.at_m
    if at_m is None or not chart.ruler.shows(at_m):
        return
    here_m, colour = np.array([at_m]), chart.palette.alarm
    edge = {"color": chart.palette.paper, "width": 1.5}
    marker = {"symbol": "diamond", "size": 12, "color": colour, "line": edge}
    height_m = rating.line.profile.rail.at(here_m)
    profile.markers(here_m, height_m, marker, meta="governs")
    profile.record("Governs", here_m, height_m, [CAUSE_NAMES[rating.governed_by]])
    speed.trace(np.repeat(here_m, 2), np.array(speed.span), line={"color": colour, "width": 1})
    text = f"\xa0<b>Governs: {CAUSE_NAMES[rating.governed_by]}</b>\xa0"
    has_room = (chart.ruler.to_m - at_m) * chart.ruler.px_per_m > text_px(text)
    side = "bottom right" if has_room else "bottom left"
    top_ms = np.array(speed.span[1:])
    speed.labels(here_m, top_ms, [text], textposition=side, textfont={"color": colour})


def _add_hover(panel: Panel, rating: DirectionRating, runs: list[_LoadedRun]) -> None:
    units, ruler = panel.chart.units, panel.chart.ruler
    at_m = ruler.even_m(COLUMNS)
    rows = [
        HoverRow("Grade", units.grade, rating.line.profile.grade_permille.at(at_m)),
        HoverRow("Under the train, with curves", units.grade, rating.trial.route.at(at_m)),
    ]
    for name, _, case in runs:
        motion = case.motion
        rows.append(HoverRow(name, units.speed, np.interp(at_m, motion.at_m, motion.speed_ms)))
    panel.hover(at_m, rows, [station_remarks(rating.line, at_m, ruler)])
