"""The route-and-operation resistance diagram under its profile."""

from functools import partial

import numpy as np

from core.diagram.correction import Correction
from core.diagram.equivalent import Diagram
from core.diagram.layers import Layers, layers_at
from core.display.units import Unit
from core.line.series import Steps, midpoints, runs_of
from pages.charts.force_view import force_span, view_of
from pages.charts.forces import draw_forces
from pages.charts.palette import with_opacity
from pages.charts.ruler import Ruler, Zoom
from pages.charts.section import Label, draw_band, draw_bands, draw_profile, station_remarks
from pages.charts.source import ChartSeries
from pages.charts.stacked import ChartStyle, Figure, HoverRow, Panel, StackedChart
from pages.charts.thinning import COLUMNS, staircase
from pages.resistance.won_back import draw_won_back, won_back_remarks

PROFILE_BOTTOM = 0.77


def resistance_chart(
    diagram: Diagram, style: ChartStyle, zoom: Zoom = None, is_draft: bool = False
) -> Figure:
    """A draft leaves out what is won back, which needs a timed run."""
    correction = None if is_draft else diagram.correction
    chart = StackedChart(Ruler.of_chainage(diagram.line, style.units, zoom), style)
    view = view_of(diagram, chart.ruler)
    profile = draw_profile(chart, diagram.line, diagram.legs.ends_m, (PROFILE_BOTTOM, 1))
    bottom = draw_bands(chart, diagram.line, PROFILE_BOTTOM)
    bottom = _draw_slowing(chart, diagram, view.layers, bottom)
    shade = partial(draw_won_back, view=view, correction=correction)
    domain, span = (0, bottom - 0.02), force_span([view])
    panel = draw_forces(chart, view, domain, span, height_px=280, over_areas=shade)
    marked_m = chart.ruler.selected_m
    if marked_m and marked_m != (chart.ruler.from_m, chart.ruler.to_m):
        tint = with_opacity(style.palette.speed, 0.6 * style.palette.tint_opacity)
        profile.tint([marked_m], tint, meta="marked")
        panel.tint([marked_m], tint, meta="marked")
    _add_hover(panel, diagram, correction)
    return chart.figure()


def _draw_slowing(chart: StackedChart, diagram: Diagram, layers: Layers, top: float) -> float:
    """Where the train cannot hold the standard speed, with the lowest balancing speed of each."""
    speed, edges_m, slows_to_ms = chart.units.speed, layers.edges_m, layers.slows_to_ms
    slows = ~np.isnan(slows_to_ms)
    at_m, speeds_ms = staircase(Steps(edges_m, slows_to_ms))
    chart.series.append(ChartSeries("Slows to", "Speed", speed, at_m, speeds_ms))
    labels: list[Label] = []
    for first, after_last in runs_of(slows):
        min_ms = float(slows_to_ms[first:after_last].min())
        text = speed.text(min_ms) if min_ms else "stalls"
        labels.append((edges_m[first], edges_m[after_last], text))
    if not labels:
        holds = f"can hold {speed.text(diagram.standard.attainable_ms)} throughout"
        labels.append((edges_m[0], edges_m[-1], holds))
    share_lost = 1 - slows_to_ms / diagram.standard.attainable_ms
    shades = Steps(edges_m, np.where(slows, 0.25 + 0.75 * share_lost, 0))
    tints = [with_opacity(chart.palette.alarm, 0), with_opacity(chart.palette.alarm, 0.5)]
    return draw_band(chart, top, "Slows to", shades, tints, labels)


def _add_hover(panel: Panel, diagram: Diagram, correction: Correction | None) -> None:
    """Always the values at the point itself, even where the areas are means."""
    units = panel.chart.units
    at_m = midpoints(panel.chart.ruler.even_m(COLUMNS))
    layers = layers_at(diagram, at_m)
    forces = layers.forces
    piece = slice(None, None, 2)  # every other piece is at a point; the rest lie between
    effort = layers.effort_permille[diagram.standard.train.locomotives]
    resisting = forces.total - forces.braking  # the brakes ask for no effort
    resistances = {
        "Starting and running": forces.starting + forces.running + forces.coasting,
        "Acceleration": forces.acceleration,
        "Curve": forces.curve + forces.braked_curve,
        "Total": resisting,
        "Effort": effort,
        "Surplus": effort - resisting,
    }
    rows = [
        HoverRow("Height", units.length, diagram.line.profile.rail.at(at_m)),
        HoverRow("Standard speed", units.speed, layers.speed_ms[piece, 0]),
        HoverRow("Grade", units.grade, forces.grade[piece, 0]),
        *(HoverRow(name, units.resistance, f[piece, 0]) for name, f in resistances.items()),
    ]
    slowing = [
        _slowing_remark(speed_ms, units.speed) for speed_ms in layers.slows_to_ms[piece].tolist()
    ]
    braking = [
        _braking_remark(force, units.resistance) for force in forces.braking[piece, 0].tolist()
    ]
    stations = station_remarks(diagram.line, at_m, panel.chart.ruler)
    won_back = won_back_remarks(correction, at_m, units)
    panel.hover(at_m, rows, [braking, slowing, won_back, stations])


def _braking_remark(permille: float, unit: Unit) -> str:
    return f"<br>Braking, on top of the total  <b>{unit.text(permille)}</b>" if permille else ""


def _slowing_remark(slows_to_ms: float, unit: Unit) -> str:
    if slows_to_ms > 0:
        return f"<br>Balancing speed  <b>{unit.text(slows_to_ms)}</b>"
    return "<br><b>Too steep at any speed</b>" if slows_to_ms == 0 else ""
