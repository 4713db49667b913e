"""The longitudinal section: the formation over its ground, with structures and stations."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from core.display.units import UnitSystem
from core.line.alignment import SAME_PLACE_M
from core.line.series import Polyline, Steps, midpoints, runs_of
from core.names import MAX_NAMES_COMPARED, shorten
from core.units import Floats
from pages.charts.ruler import Ruler
from pages.charts.thinning import indices_to_draw, pieces_of
from pages.reports.drawing.lettering import LARGE_MM, width_mm
from pages.reports.drawing.pen import Pen, flagged_runs, outline_between
from pages.reports.drawing.strip import Strip

MAX_POINTS = 50_000  # a line with more keeps those that its shape depends on
BORE_MM, DECK_MM, SPAN_MM = 1.6, 1.0, 2.5  # symbols, not to scale
MARK_MM, TIER_MM = 0.8, 7.5
MIN_CURVE_MM = 1.0
MAX_NAME_LETTERS = 40
STOP, PASSED = "STATION-STOP", "STATION-PASSED"


def draw_section(pen: Pen, strip: Strip, stops_m: Floats) -> None:
    heights, rail = strip.heights, _thin_polyline(strip, strip.line.profile.rail)
    if strip.ground:
        ground = _thin_polyline(strip, strip.ground)
        _draw_earthworks(pen, strip, rail, ground)
    for level_m in heights.ticks[1:]:
        y = heights.y(level_m)
        pen.on("GRID").line(strip.ends_mm[0], y, strip.ends_mm[1], y)
    for x in strip.x(strip.main_posts_m):
        pen.on("GRID").line(x, 0, x, heights.top_mm)
    if strip.ground:
        pen.on("GROUND").polyline(strip.x(ground.at_m), heights.y(ground.height_m))
    _draw_structures(pen, strip, rail)
    _draw_vertical_curves(pen.on("VERTICAL-CURVES"), strip)
    pen.on("FORMATION").polyline(strip.x(rail.at_m), heights.y(rail.height_m))
    for jump in strip.line.breaks:
        pen.on("CHAINAGE-BREAKS").line(strip.x(jump.at_m), 0, strip.x(jump.at_m), heights.top_mm)
    _draw_stations(pen.on("STATIONS"), strip, stops_m)


def stretches_in(inside: Steps) -> list[list[float]]:
    """The two ends of each tunnel, or of each bridge."""
    ends_m: list[list[float]] = inside.edges_m[runs_of(inside.values > 0)].tolist()
    return ends_m


def chainage_text(chainage_m: float, units: UnitSystem) -> str:
    return replace(units.distance, decimals=3).number(chainage_m)


def _thin_polyline(strip: Strip, line: Polyline) -> Polyline:
    if line.at_m.size <= MAX_POINTS:
        return line
    ruler = Ruler.of_distance(strip.line.length_m, strip.units, None)
    views = (replace(ruler, from_m=a, to_m=b) for a, b in pairwise(strip.cuts_m))
    kept = np.unique(np.concatenate([indices_to_draw(line.at_m, line.height_m, v) for v in views]))
    return Polyline(line.at_m[kept], line.height_m[kept])


def _draw_earthworks(pen: Pen, strip: Strip, rail: Polyline, ground: Polyline) -> None:
    line, y = strip.line, strip.heights.y
    at_m = np.concatenate((rail.at_m, ground.at_m, line.tunnel.edges_m, line.bridge.edges_m))
    at_m = np.unique(np.clip(at_m, ground.at_m[0], ground.at_m[-1]))
    depth_m = ground.at(at_m) - rail.at(at_m)
    crossed = np.flatnonzero(depth_m[:-1] * depth_m[1:] < 0)
    share = depth_m[crossed] / (depth_m[crossed] - depth_m[crossed + 1])
    at_m = np.union1d(at_m, at_m[crossed] + share * np.diff(at_m)[crossed])

    middles_m = midpoints(at_m)
    is_open = line.tunnel.at(middles_m) + line.bridge.at(middles_m) == 0
    depth_m = np.where(is_open, ground.at(middles_m) - rail.at(middles_m), 0)
    curves = [pieces_of(mm) for mm in (strip.x(at_m), y(rail.at(at_m)), y(ground.at(at_m)))]
    for layer, flags in (("CUT", depth_m > 0), ("FILL", depth_m < 0)):
        pen.on(layer).fill(outline_between(*run) for run in flagged_runs(flags, *curves))


def _draw_structures(pen: Pen, strip: Strip, rail: Polyline) -> None:
    y, ground = strip.heights.y, strip.ground

    def along(from_m: float, to_m: float, offset_mm: float) -> Floats:
        inner_m = rail.at_m[slice(*np.searchsorted(rail.at_m, [from_m, to_m]))]
        at_m = np.concatenate(([from_m], inner_m, [to_m]))
        return outline_between(strip.x(at_m), y(rail.at(at_m)), y(rail.at(at_m)) + offset_mm)

    pen.on("TUNNELS").fill(along(a, b, BORE_MM) for a, b in stretches_in(strip.line.tunnel))
    pen.on("BRIDGES").fill(along(a, b, -DECK_MM) for a, b in stretches_in(strip.line.bridge))
    if not ground:
        return
    for from_m, to_m in stretches_in(strip.line.bridge):
        at_m = np.linspace(from_m, to_m, max(round(strip.x(to_m - from_m) / SPAN_MM), 1) + 1)
        at_m = at_m[(at_m >= ground.at_m[0]) & (at_m <= ground.at_m[-1])]
        piers = np.column_stack((strip.x(at_m), y(ground.at(at_m)), y(rail.at(at_m)) - DECK_MM))
        for x, foot, head in piers[piers[:, 1] < piers[:, 2]]:
            pen.on("BRIDGES").line(x, foot, x, head)


def _draw_vertical_curves(pen: Pen, strip: Strip) -> None:
    """The two tangents of each, with a tick where it begins and ends."""
    at_m, height_m, lengths_m = strip.line.profile.columns
    is_seen = strip.x(lengths_m) >= MIN_CURVE_MM
    points_m = at_m[is_seen, None] + lengths_m[is_seen, None] * np.array([-0.5, -0.5, 0, 0.5, 0.5])
    levels = strip.heights.y(np.interp(points_m, at_m, height_m)) + np.array([-1, 0, 0, 0, -1])
    for x, y in zip(strip.x(points_m), levels, strict=True):
        pen.polyline(x, y)


def _draw_stations(pen: Pen, strip: Strip, stops_m: Floats) -> None:
    """Names go along the top in two tiers; room goes first to the ends and the stops."""
    line, top_mm = strip.line, strip.heights.top_mm
    pen.block(PASSED).space.add_circle((0, 0), MARK_MM)
    disc = [(x, 0, MARK_MM, MARK_MM, 1) for x in (-MARK_MM / 2, MARK_MM / 2)]
    pen.block(STOP).space.add_lwpolyline(disc, close=True)

    def is_stop(at_m: float) -> bool:
        return bool(np.abs(stops_m - at_m).min() < SAME_PLACE_M)

    wayside, leaders = set(line.wayside_stations), []
    tiers = [strip.row(strip.widest_mm) for _ in range(2)]
    all_names = [station.name for station in line.stations[:MAX_NAMES_COMPARED]]
    for station in sorted(line.stations, key=lambda s: (s in wayside, not is_stop(s.at_m))):
        x = strip.x(station.at_m)
        y = strip.heights.y(float(line.profile.rail.at(np.array(station.at_m))))
        pen.insert(STOP if is_stop(station.at_m) else PASSED, x, y)
        name = shorten(station.name, MAX_NAME_LETTERS, all_names)
        chainage = chainage_text(line.chainage_m(station.at_m), strip.units)
        text_mm = max(width_mm(name, LARGE_MM), width_mm(chainage)) + 1
        for tier, row in enumerate(tiers):
            if (middle := row.place_near(x, text_mm, text_mm / 2)) is not None:
                base = top_mm + 1 + tier * TIER_MM
                pen.line(min(x, middle - text_mm / 2), base, max(x, middle + text_mm / 2), base)
                pen.text(chainage, middle, base + 1.6)
                pen.text(name, middle, base + 4.9, height_mm=LARGE_MM)
                leaders.append((x, y + MARK_MM, base, tier))
                break
        else:
            hidden = pen.on("NAMES-WITHOUT-ROOM")
            hidden.text(shorten(station.name), x, top_mm, "right", turned=True)
    for x, foot, head, tier in leaders:
        if tier and not tiers[0].is_free(x):  # it passes behind another name
            pen.line(x, foot, x, top_mm - 1)
            pen.line(x, head - 1, x, head)
        else:
            pen.line(x, foot, x, head)
