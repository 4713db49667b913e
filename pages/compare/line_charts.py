"""Alternatives overlaid, and their diagrams on one scale."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from core.display.sentences import describe_journey
from core.display.units import MINUTES
from core.line.alignment import Alignment
from core.line.series import interval_of
from core.names import shorten
from core.running.journey import cover_same_stretch
from core.study.comparison import ComparedLine, Comparison
from core.study.matching import Matching, time_at_s, time_gained_s
from core.study.study import Overlay
from core.units import Floats
from pages.charts.force_view import force_span, view_of
from pages.charts.forces import draw_forces
from pages.charts.palette import alternative_colour, alternative_dash
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import name_stations
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, Span, StackedChart
from pages.charts.stall import mark_stall
from pages.charts.text import escape
from pages.charts.thinning import COLUMNS, axis_span, edges_in_view, thin_curve

DIAGRAM_PX, HEADING_PX, MARGINS_PX = 230, 30, 100


def overlay_chart(
    comparison: Comparison,
    ids: Sequence[int],
    style: ChartStyle,
    zoom: Zoom = None,
    overlay: Overlay = "distance",
) -> Figure:
    """`ids` gives each entry its colour."""
    baseline, runs = comparison.baseline.run, [entry.run for entry in comparison.entries]
    if overlay == "matched":
        along = Ruler.of_distance(baseline.line.length_m, style.units, zoom)
        chart = StackedChart(replace(along, quantity="Distance along the baseline"), style)
        matchings = [Matching.to_baseline(run.line, baseline.line) for run in runs]
    else:
        chart = _chart_by_distance(comparison, style, zoom)
        matchings = [Matching.by_distance(run.line) for run in runs]
    ruler, units = chart.ruler, chart.units
    pairs = list(zip(runs, matchings, strict=True))
    rails, speeds = [], []
    for run, matching in pairs:
        rail, motion = run.line.profile.rail, run.motion
        rails.append(thin_curve(matching.to_shown_m(rail.at_m), rail.height_m, ruler))
        speeds.append(thin_curve(matching.to_shown_m(motion.at_m), motion.speed_ms, ruler))
    shown_m = ruler.even_m(COLUMNS)
    times_s = np.array([time_at_s(run, matching.to_own_m(shown_m)) for run, matching in pairs])
    gains_s = np.array([time_gained_s(run, matching, baseline, shown_m) for run, matching in pairs])
    is_comparable = np.array([cover_same_stretch(run.journey, baseline.journey) for run in runs])
    gains_s[~is_comparable] = np.nan

    heights_m = np.concatenate([np.interp(edges_in_view(x, ruler), x, y) for x, y in rails])
    top_ms = 1.1 * max(1.0, *(float(speed_ms.max()) for _, speed_ms in speeds))
    height_span = axis_span(heights_m, 0.08, 0.08, min_span=10)
    height = chart.panel((0.72, 1), "Height", units.length, height_span, zeroline=False)
    speed = chart.panel((0.46, 0.69), "Speed", units.speed, (0, top_ms))
    time = chart.panel((0.25, 0.43), "Time", MINUTES, _time_span(times_s), zeroline=False)
    gained = chart.panel((0, 0.22), "Gained", MINUTES, _time_span(gains_s))
    if len(runs) > 1 and is_comparable.sum() == 1:
        note = "No other run covers the same stretch as the baseline's."
        chart.caption(note, 0.5, 0.13, font={"size": 12, "color": chart.palette.muted})
    if overlay == "matched":
        _name_matched_stations(height, baseline.line, matchings)
    for i, (entry, line_id) in enumerate(zip(comparison.entries, ids, strict=True)):
        colour, dash = alternative_colour(line_id), alternative_dash(line_id)
        run, name = entry.run, _short_name(comparison, entry)
        height.curve(*rails[i], colour, 2.2, dash, entry.name, name=name, showlegend=True)
        speed.curve(*speeds[i], colour, 1.6, dash, entry.name)
        time.curve(shown_m, times_s[i], colour, 2, dash, entry.name)
        width = 1 if run is baseline else 2
        gained.curve(shown_m, gains_s[i], colour, width, dash, entry.name, meta="gained")

        reached = ~np.isnan(times_s[i])
        at_m, motion = matchings[i].to_own_m(shown_m[reached]), run.motion
        label = _name_with_dot(comparison, entry, line_id)
        rows = [
            HoverRow(label, units.length, run.line.profile.rail.at(at_m)),
            HoverRow("", units.speed, np.interp(at_m, motion.at_m, motion.speed_ms)),
            HoverRow("", MINUTES, times_s[i][reached]),
        ]
        gains = [] if run is baseline else [list(map(_gain_text, gains_s[i][reached].tolist()))]
        speed.hover(shown_m[reached], rows, gains, separator="  ")
    for (run, matching), entry, line_id in zip(pairs, comparison.entries, ids, strict=True):
        if run.stall:
            series = f"{entry.name}: Stall"
            stall_m = float(matching.to_shown_m(np.array([run.stall.at_m]))[0])
            mark_stall(speed, stall_m, 0.0, alternative_colour(line_id), series)
            mark_stall(time, stall_m, run.total_time_s, alternative_colour(line_id), series)
    return chart.figure(legend_px=10 + 20 * ceil(len(runs) / 3))


def _time_span(times_s: Floats) -> Span:
    known_s = times_s[~np.isnan(times_s)]
    return axis_span(known_s if known_s.size else np.zeros(1), 0.06, 0.08, min_span=6)


def _gain_text(gain_s: float) -> str:
    if np.isnan(gain_s):
        return ""
    size_s = abs(gain_s)
    time = f"<b>{size_s:.0f}</b> s" if size_s < 90 else f"<b>{size_s / 60:.1f}</b> min"
    return f"  {time} ahead" if gain_s >= 0 else f"  {time} behind"


def _name_matched_stations(panel: Panel, baseline: Alignment, matchings: list[Matching]) -> None:
    """The baseline's stations at which every line is matched."""
    shared = [s for s in baseline.stations if all(s.at_m in m.shown_m for m in matchings)]
    name_stations(panel, [s for s in shared if panel.chart.ruler.shows(s.at_m)], panel.span[1])


def diagrams_chart(
    comparison: Comparison, ids: Sequence[int], style: ChartStyle, zoom: Zoom = None
) -> Figure:
    """One diagram under another, all with the same scales. It needs `diagrams_px` of height."""
    chart = _chart_by_distance(comparison, style, zoom)
    entries, reverse = comparison.entries, comparison.baseline.run.operation.reverse
    views = {
        entry: view_of(entry.equivalent.facing(reverse), chart.ruler)
        for entry in entries
        if entry.profile.length_m > chart.ruler.from_m
    }
    span = force_span(list(views.values()))
    longest = max(entries, key=lambda entry: entry.profile.length_m)  # has room for the labels
    slot = 1 / len(entries)
    for row, (entry, line_id) in enumerate(zip(entries, ids, strict=True)):
        bottom = max(1 - (row + 1) * slot, 0)
        top = bottom + slot * DIAGRAM_PX / (DIAGRAM_PX + HEADING_PX)
        diagram = entry.equivalent.facing(reverse)
        length = chart.units.equivalent_length.text(1000 * diagram.equivalent_length_km)
        journey = escape(shorten(describe_journey(diagram.line), 50))
        name = _name_with_dot(comparison, entry, line_id)
        chart.heading(f"<b>{name}</b>   {journey} · equivalent length {length}", top)
        if view := views.get(entry):
            panel = draw_forces(
                chart, view, (bottom, top), span, DIAGRAM_PX, entry is longest, f"{entry.name}: "
            )
            at_m = chart.ruler.even_m(COLUMNS, entry.profile.length_m)
            total = view.layers.forces.total.mean(axis=1)[interval_of(view.layers.edges_m, at_m)]
            panel.hover(at_m, [HoverRow(name, chart.units.resistance, total)])
    return chart.figure()


def diagrams_px(comparison: Comparison) -> int:
    return MARGINS_PX + len(comparison.entries) * (DIAGRAM_PX + HEADING_PX)


def _chart_by_distance(comparison: Comparison, style: ChartStyle, zoom: Zoom) -> StackedChart:
    longest_m = max(entry.profile.length_m for entry in comparison.entries)
    return StackedChart(Ruler.of_distance(longest_m, style.units, zoom), style)


def _name_with_dot(comparison: Comparison, entry: ComparedLine, line_id: int) -> str:
    dot = f'<span style="color:{alternative_colour(line_id)}">●</span>'
    return f"{dot} {_short_name(comparison, entry)}"


def _short_name(comparison: Comparison, entry: ComparedLine) -> str:
    return escape(shorten(entry.name, 40, (other.name for other in comparison.entries)))
