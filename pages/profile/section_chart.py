"""The profile as it is edited: its grade points as handles, over the line as it was."""

from dataclasses import replace

import numpy as np

from core.line.alignment import Alignment
from core.line.editing import movement_range_m
from core.line.series import Polyline, Steps, midpoints
from core.units import Floats
from pages.charts.palette import faded
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import (
    band_count,
    draw_band,
    draw_bands,
    draw_profile,
    labelled,
    station_remarks,
)
from pages.charts.stacked import BAND_HEIGHT, ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.thinning import COLUMNS, coarsened

MAX_HANDLES = 300
ROOM_PER_M = 0.008  # the least height in view, while a line is being drawn
TALL_BAND = 1.9 * BAND_HEIGHT  # this chart is about half as high as the others


def editing_chart(
    line: Alignment, original: Alignment | None, style: ChartStyle, zoom: Zoom, line_id: int | None
) -> Figure:
    """With no `line_id` it is a preview, and has no handles."""
    chart = StackedChart(ruler := Ruler.of_chainage(line, style.units, zoom), style, TALL_BAND)
    has_limits = bool(np.isfinite(line.speed_limit_ms.values).any())
    bands = band_count(line) + has_limits
    rows = handles_in_view(line, ruler) if line_id is not None else np.empty(0, np.intp)
    points = Polyline(line.profile.at_m[rows], line.profile.height_m[rows])
    before = []
    if original:
        shift_m = original.start_chainage_m - line.start_chainage_m
        before = [Polyline(original.profile.rail.at_m + shift_m, original.profile.rail.height_m)]
    stops_m = np.array([station.at_m for station in line.stations])
    free_m = min(ROOM_PER_M * (ruler.to_m - ruler.from_m), 150) * (line.profile.at_m.size < 15)
    least_m = max(10, free_m)
    also = [*before, *[points] * bool(rows.size)]
    panel = draw_profile(chart, line, stops_m, (bands * TALL_BAND, 1), also, least_m)
    for each in before:
        was = "As it was"
        panel.curve(each.at_m, each.height_m, style.palette.alarm, 1.2, "dash", was, name=was)
        chart.traces.insert(1, chart.traces.pop())  # under the rail, so it shows where they differ
    bottom = draw_bands(chart, line, bands * TALL_BAND)
    if has_limits:
        _draw_limits(chart, line.speed_limit_ms, bottom)
    _draw_handles(panel, line, points)
    _add_hover(panel, line)

    figure = chart.figure(legend_px=0)
    figure["layout"]["legend"] |= {"x": 0, "xanchor": "left", "y": 1, "yanchor": "top"}
    figure["layout"]["margin"]["t"] = 40
    figure["layout"]["yaxis"]["ticklabelstandoff"] = 7  # clear of the first handle
    if rows.size:
        low_m, high_m = movement_range_m(line.profile)
        figure["layout"]["meta"]["handles"] = {
            "id": line_id,
            "first": int(rows[0]),
            "count": line.profile.at_m.size,
            "metres_per_height": style.units.length.size,
            "y": style.units.length.of(points.height_m).tolist(),
            **{
                key: ruler.x(at_m[rows]).tolist()
                for key, at_m in (("x", line.profile.at_m), ("low", low_m), ("high", high_m))
            },
        }
    return figure


def handles_in_view(line: Alignment, ruler: Ruler) -> np.ndarray:
    """With one beyond each side; none if there are too many to tell apart."""
    first, after = np.searchsorted(line.profile.at_m, [ruler.from_m, ruler.to_m])
    rows = np.arange(max(first - 1, 0), min(after + 1, line.profile.at_m.size))
    return rows if rows.size <= MAX_HANDLES else rows[:0]


def _draw_handles(panel: Panel, line: Alignment, points: Polyline) -> None:
    palette, ruler = panel.chart.palette, panel.chart.ruler
    if line.profile.vertical_curve_m.any():
        panel.trace(
            points.at_m, points.height_m, line={"color": palette.speed, "width": 1, "dash": "dot"}
        )
    panel.record("Grade points", points.at_m, points.height_m)
    inside = (points.at_m >= ruler.from_m) & (points.at_m <= ruler.to_m)
    marker = {
        "symbol": "diamond",
        "size": 10 if inside.sum() <= 60 else 6,
        "color": faded(palette.paper, 0.6),
        "line": {"color": palette.speed, "width": 1.6},
    }
    panel.trace(
        points.at_m[inside],
        points.height_m[inside],
        mode="markers",
        marker=marker,
        cliponaxis=False,
    )


def _draw_limits(chart: StackedChart, limits_ms: Steps, top: float) -> None:
    speed, is_set = chart.units.speed, np.isfinite(limits_ms.values)
    chart.record_steps("Limit", "Speed", speed, limits_ms)
    lowness: Floats = np.where(is_set, 0.2 + 0.8 * limits_ms.values.min() / limits_ms.values, 0)
    shades = coarsened(Steps(limits_ms.edges_m, lowness), chart.ruler)
    labels = [(a, b, speed.number(ms)) for a, b, ms in labelled(chart, limits_ms) if ms < np.inf]
    tints = [chart.palette.paper, faded(chart.palette.speed, 0.35)]
    draw_band(chart, top, f"Limit, {speed.symbol}", shades, tints, labels)


def _add_hover(panel: Panel, line: Alignment) -> None:
    units, ruler = panel.chart.units, panel.chart.ruler
    at_m, fine = midpoints(ruler.even_m(COLUMNS)), replace(units.length, decimals=1)
    readings = [
        HoverRow("Height", fine, line.profile.rail.at(at_m)),
        HoverRow("Grade", units.grade, line.profile.grade_permille.at(at_m)),
        *([HoverRow("Ground", fine, line.ground.at(at_m))] if line.ground else []),
    ]
    panel.hover(at_m, readings, [station_remarks(line, at_m, ruler)])
