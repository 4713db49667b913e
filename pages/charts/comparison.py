"""Alternatives overlaid, and their diagrams on one scale."""

from collections.abc import Sequence

import numpy as np

from core.display.sentences import describe_journey
from core.display.units import MINUTES
from core.line.series import interval_of
from core.study.comparison import Comparison, Entry
from pages.charts.force_view import force_span, view_of
from pages.charts.forces import draw_forces
from pages.charts.palette import alternative_colour, alternative_dash
from pages.charts.ruler import Ruler, Zoom
from pages.charts.running import mark_stall, reached_in_view, time_span
from pages.charts.sheet import Figure, Look, Reading, Sheet, plain, shortened
from pages.charts.thinning import COLUMNS, covering, edges_in_view, thinned

DIAGRAM_PX, HEADING_PX, MARGINS_PX = 230, 30, 100


def overlay_chart(
    comparison: Comparison, ids: Sequence[int], look: Look, zoom: Zoom = None
) -> Figure:
    """`ids` gives each entry its colour."""
    sheet = _sheet(comparison, look, zoom)
    ruler, units, runs = sheet.ruler, sheet.units, [entry.run for entry in comparison.entries]
    rails = [run.line.profile.rail for run in runs]
    heights_m = np.concatenate([rail.at(edges_in_view(rail.at_m, ruler)) for rail in rails])
    speeds = [thinned(run.motion.at_m, run.motion.speed_ms, ruler) for run in runs]
    top_ms = 1.1 * max(1.0, *(float(speed_ms.max()) for _, speed_ms in speeds))

    height_span = covering(heights_m, 0.08, 0.08, least_span=10)
    height = sheet.panel((0.66, 1), "Height", units.length, height_span, zeroline=False)
    speed = sheet.panel((0.31, 0.62), "Speed", units.speed, (0, top_ms))
    time = sheet.panel((0, 0.27), "Time", MINUTES, time_span(runs, ruler))
    for entry, number, rail, speed_curve in zip(
        comparison.entries, ids, rails, speeds, strict=True
    ):
        colour, dash, motion = (
            alternative_colour(number),
            alternative_dash(number),
            entry.run.motion,
        )
        name = plain(shortened(entry.name, 40))
        height.curve(rail.at_m, rail.height_m, colour, 2.2, dash, name=name, showlegend=True)
        speed.curve(*speed_curve, colour, 1.6, dash)
        time.curve(motion.at_m, motion.time_s, colour, 2, dash)

        at_m = reached_in_view(entry.run, ruler)
        readings = [
            Reading(_tag(entry, number), units.length, rail.at(at_m)),
            Reading("", units.speed, np.interp(at_m, motion.at_m, motion.speed_ms)),
            Reading("", MINUTES, np.interp(at_m, motion.at_m, motion.time_s)),
        ]
        speed.hover(at_m, readings, separator="  ")
    for run, number in zip(runs, ids, strict=True):
        mark_stall(speed, run, 0.0, alternative_colour(number))
        mark_stall(time, run, run.total_time_s, alternative_colour(number))
    return sheet.figure(legend_px=10 + 20 * -(-len(runs) // 3))


def diagrams_chart(
    comparison: Comparison, ids: Sequence[int], look: Look, zoom: Zoom = None
) -> Figure:
    """One diagram under another, all with the same scales. It needs `diagrams_px` of height."""
    sheet = _sheet(comparison, look, zoom)
    entries, reverse = comparison.entries, comparison.baseline.run.operation.reverse
    views = {
        entry: view_of(entry.equivalent.facing(reverse), sheet.ruler)
        for entry in entries
        if entry.profile.length_m > sheet.ruler.from_m
    }
    span = force_span(list(views.values()))
    longest = max(entries, key=lambda entry: entry.profile.length_m)  # has room for the labels
    slot = 1 / len(entries)
    for row, (entry, number) in enumerate(zip(entries, ids, strict=True)):
        bottom = max(1 - (row + 1) * slot, 0)
        top = bottom + slot * DIAGRAM_PX / (DIAGRAM_PX + HEADING_PX)
        diagram = entry.equivalent.facing(reverse)
        length = sheet.units.equivalent_length.text(1000 * diagram.equivalent_length_km)
        journey = plain(shortened(describe_journey(diagram.line), 50))
        heading = f"<b>{_tag(entry, number)}</b>   {journey} · equivalent length {length}"
        font = {"size": 12, "color": sheet.palette.ink}
        sheet.caption(heading, 0, top, xanchor="left", yanchor="bottom", font=font)
        if view := views.get(entry):
            panel = draw_forces(sheet, view, (bottom, top), span, DIAGRAM_PX, entry is longest)
            at_m = sheet.ruler.even_m(COLUMNS, entry.profile.length_m)
            total = view.layers.forces.total.mean(axis=1)[interval_of(view.layers.edges_m, at_m)]
            panel.hover(at_m, [Reading(_tag(entry, number), sheet.units.resistance, total)])
    return sheet.figure()


def diagrams_px(comparison: Comparison) -> int:
    return MARGINS_PX + len(comparison.entries) * (DIAGRAM_PX + HEADING_PX)


def _sheet(comparison: Comparison, look: Look, zoom: Zoom) -> Sheet:
    longest_m = max(entry.profile.length_m for entry in comparison.entries)
    return Sheet(Ruler.of_distance(longest_m, look.units, zoom), look)


def _tag(entry: Entry, number: int) -> str:
    dot = f'<span style="color:{alternative_colour(number)}">●</span>'
    return f"{dot} {plain(shortened(entry.name, 40))}"
