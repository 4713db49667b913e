"""The profile as it is edited: its grade points as handles, over the line as it was."""

from dataclasses import replace

import numpy as np

from core.line.alignment import Alignment
from core.line.editing import movement_range_m
from core.line.series import Polyline, Steps, midpoints
from core.units import Floats
from pages.charts.palette import with_opacity
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import (
    band_count,
    draw_band,
    draw_bands,
    draw_profile,
    station_remarks,
    stretches_to_label,
)
from pages.charts.stacked import BAND_HEIGHT, ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.thinning import COLUMNS, coarsen_steps

MAX_HANDLES = 300
FEW_POINTS = 15  # a line with fewer is taken to be still being drawn
ROOM_PER_M = 0.008  # the height that such a line has in view, for each metre of length
TALL_BAND = 1.9 * BAND_HEIGHT  # this chart is about half as high as the others


def editing_chart(
    line: Alignment, original: Alignment | None, style: ChartStyle, zoom: Zoom, line_id: int | None
) -> Figure:
    """With no `line_id` it is a preview, and has no handles."""
    ruler = Ruler.of_chainage(line, style.units, zoom)
    chart = StackedChart(ruler, style, TALL_BAND)
    has_limits = bool(np.isfinite(line.speed_limit_ms.values).any())
    bands_top = (band_count(line) + int(has_limits)) * TALL_BAND
    rows = handles_in_view(line, ruler) if line_id is not None else np.empty(0, np.intp)
    points = Polyline(line.profile.at_m[rows], line.profile.height_m[rows])
    other_lines = [points] if rows.size else []
    if original:
        shift_m = original.start_chainage_m - line.start_chainage_m
        before = Polyline(original.profile.rail.at_m + shift_m, original.profile.rail.height_m)
        other_lines.append(before)
    min_span_m = 10.0
    if line.profile.at_m.size < FEW_POINTS:
        min_span_m = max(min_span_m, min(ROOM_PER_M * (ruler.to_m - ruler.from_m), 150))
    stops_m = np.array([station.at_m for station in line.stations])
    panel = draw_profile(chart, line, stops_m, (bands_top, 1), other_lines, min_span_m)
    if original:
        name = "As it was"
        panel.curve(before.at_m, before.height_m, style.palette.alarm, 1.2, "dash", name, name=name)
        chart.traces.insert(1, chart.traces.pop())  # under the rail, so it shows where they differ
    bottom = draw_bands(chart, line, bands_top)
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
            "x": ruler.x(points.at_m).tolist(),
            "low": ruler.x(low_m[rows]).tolist(),
            "high": ruler.x(high_m[rows]).tolist(),
        }
    return figure


def handles_in_view(line: Alignment, ruler: Ruler) -> np.ndarray:
    """Their rows, with one beyond each side. There are none if they are too many to tell apart."""
    first, after = np.searchsorted(line.profile.at_m, [ruler.from_m, ruler.to_m])
    rows = np.arange(max(first - 1, 0), min(after + 1, line.profile.at_m.size))
    return rows if rows.size <= MAX_HANDLES else rows[:0]


def _draw_handles(panel: Panel, line: Alignment, points: Polyline) -> None:
    palette, ruler = panel.chart.palette, panel.chart.ruler
    if line.profile.vertical_curve_m.any():
        dotted = {"color": palette.speed, "width": 1, "dash": "dot"}
        panel.trace(points.at_m, points.height_m, line=dotted)
    panel.record("Grade points", points.at_m, points.height_m)
    inside = (points.at_m >= ruler.from_m) & (points.at_m <= ruler.to_m)
    marker = {
        "symbol": "diamond",
        "size": 10 if inside.sum() <= 60 else 6,
        "color": with_opacity(palette.paper, 0.6),
        "line": {"color": palette.speed, "width": 1.6},
    }
    panel.markers(points.at_m[inside], points.height_m[inside], marker)


def _draw_limits(chart: StackedChart, limits_ms: Steps, top: float) -> None:
    speed, is_set = chart.units.speed, np.isfinite(limits_ms.values)
    chart.record_steps("Limit", "Speed", speed, limits_ms)
    depth: Floats = np.where(is_set, 0.2 + 0.8 * limits_ms.values.min() / limits_ms.values, 0)
    shades = coarsen_steps(Steps(limits_ms.edges_m, depth), chart.ruler)
    labels = [
        (a, b, speed.number(ms)) for a, b, ms in stretches_to_label(chart, limits_ms) if ms < np.inf
    ]
    tints = [chart.palette.paper, with_opacity(chart.palette.speed, 0.35)]
    draw_band(chart, top, f"Limit, {speed.symbol}", shades, tints, labels)


def _add_hover(panel: Panel, line: Alignment) -> None:
    units, ruler = panel.chart.units, panel.chart.ruler
    at_m, fine_length = midpoints(ruler.even_m(COLUMNS)), replace(units.length, decimals=1)
    rows = [
        HoverRow("Height", fine_length, line.profile.rail.at(at_m)),
        HoverRow("Grade", units.grade, line.profile.grade_permille.at(at_m)),
    ]
    if line.ground:
        rows.append(HoverRow("Ground", fine_length, line.ground.at(at_m)))
    panel.hover(at_m, rows, [station_remarks(line, at_m, ruler)])
