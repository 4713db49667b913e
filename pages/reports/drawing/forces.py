"""The resistance diagram: its areas, the efforts and the standard speed curve."""

from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.layers import layers_between
from core.line.series import Steps
from core.units import KMH, Floats
from pages.charts.force_view import ForceView, force_span
from pages.reports.drawing.pen import Pen, flagged_runs, outline_between
from pages.reports.drawing.strip import DIAGRAM_MM, Strip, VerticalScale, round_scale
from pages.reports.drawing.styles import HATCHED, force_layer

MAX_SECTIONS = 20_000  # of even grade and curve; beyond these the shortest are drawn as means


class DiagramScales(NamedTuple):
    force: VerticalScale
    speed: VerticalScale


def whole_view(diagram: Diagram) -> ForceView:
    """The whole line, with every stop in full."""
    if (over_m := averaged_over_m(diagram)) > 0:
        route = diagram.route
        is_long = np.diff(route.edges_m) >= over_m
        is_kept = np.append(True, is_long) | np.append(is_long, True)
        is_kept[1:] |= np.diff(route.edges_m // over_m) > 0
        edges_m = route.edges_m[is_kept]
        names = [field.name for field in fields(route) if field.name != "edges_m"]
        means = {
            name: Steps(route.edges_m, getattr(route, name)).means_between(edges_m).values
            for name in names
        }
        diagram = replace(diagram, route=replace(route, edges_m=edges_m, **means))
    return ForceView(diagram, layers_between(diagram, diagram.legs.ends_m[[0, -1]]), stop_px=np.inf)


def averaged_over_m(diagram: Diagram) -> float:
    """Sections shorter than this are drawn as means. It is 0 if all are drawn exactly."""
    is_exact = diagram.route.edges_m.size <= MAX_SECTIONS
    return 0.0 if is_exact else diagram.line.length_m / MAX_SECTIONS


def axes_for(view: ForceView, strip: Strip) -> DiagramScales:
    """Each at a round scale, with their zeros level."""
    force, speed, paper = strip.units.resistance, strip.units.speed, strip.units.small_length
    bottom, top = strip.diagram_bottom_mm, strip.diagram_bottom_mm + DIAGRAM_MM
    low, high = force_span([view])
    scale = round_scale(force.of(high - low) / paper.of(DIAGRAM_MM))
    forces = VerticalScale(force, force.to_internal(scale) / paper.size, low, bottom, top)
    standard_ms, zero = view.diagram.standard.speed_kmh * KMH, forces.y(0.0)
    per_paper_unit = round_scale(speed.of(standard_ms) / paper.of(top - zero - 1))
    per_mm = speed.to_internal(per_paper_unit) / paper.size
    return DiagramScales(forces, VerticalScale(speed, per_mm, 0, zero, top))


def draw_forces(pen: Pen, strip: Strip, view: ForceView, axes: DiagramScales) -> None:
    x, axis, layers = strip.x(view.at_m), axes.force, view.layers
    left, right = strip.ends_mm
    for level in filter(None, axis.ticks):
        pen.on("GRID").line(left, axis.y(level), right, axis.y(level))
    for post in strip.x(strip.main_posts_m):
        pen.on("GRID").line(post, axis.bottom_mm, post, axis.top_mm)
    for kind, (low, high) in view.stack.items():
        runs = flagged_runs(np.abs(high - low).max(axis=1) > 1e-6, x, axis.y(low), axis.y(high))
        pen.on(force_layer(kind)).fill((outline_between(*run) for run in runs), kind in HATCHED)
    for y in (axis.bottom_mm, axis.y(0.0), axis.top_mm):
        pen.on("AXES").line(left, y, right, y)
    pen.on("TOTAL-RESISTANCE").polyline(x.ravel(), axis.y(layers.forces.total).ravel())
    for count, effort in layers.effort_permille.items():
        is_shown = view.shows_effort[:, 0] & (axis.y(effort).min(axis=1) < axis.top_mm)
        for run_x, run_y in flagged_runs(is_shown, *_clip_to_top(x, axis.y(effort), axis.top_mm)):
            pen.on(f"EFFORT-{count}").polyline(run_x, run_y)
    pen.on("SPEED").polyline(x.ravel(), axes.speed.y(layers.speed_ms).ravel())


def _clip_to_top(x: Floats, y: Floats, top: float) -> tuple[Floats, Floats]:
    """Shorten each piece to where it crosses the top, which a starting effort may exceed."""
    is_cut = (y > top) & (y[:, ::-1] < top)
    share = np.divide(y - top, y - y[:, ::-1], out=np.zeros_like(y), where=is_cut)
    return x + share * (x[:, ::-1] - x), np.minimum(y, top)
