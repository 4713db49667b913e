"""The five layers of the resistance diagram, drawn in one panel."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from core.display.diagram_tables import WORK_KINDS
from core.display.sentences import engine_count_text
from core.units import KMH, Floats
from pages.charts.force_view import ForceView
from pages.charts.line_labels import label_places
from pages.charts.palette import FORCES, with_opacity
from pages.charts.source import ChartSeries
from pages.charts.stacked import Panel, Span, StackedChart

SPEED_HEIGHT = 0.92  # where the standard speed lies between zero and the top of the panel

_LEGEND_NAMES = {
    **WORK_KINDS,
    "braking": "Braking",
    "lost_to_brakes": "Lost to the brakes",
    "tunnel": "Tunnels",
    "slowing": "Speed given up",
}
_SERIES_NAMES = _LEGEND_NAMES | {
    "coasting": "Running, while braking",
    "braked_curve": "Curves, braked",
}
_HATCHED = {"braking": 0.45, "lost_to_brakes": 0.1}  # with the opacity behind the hatching
_OPACITY = {"coasting": 0.5, "braked_curve": 0.45, "down_grade": 0.9, "up_grade": 0.85}

_HALO = ((0, 1), (0, -1), (1, 0), (-1, 0))


class _UnlabelledLine(NamedTuple):
    """A line that has been drawn, and whose label has still to be placed."""

    trace: dict[str, Any]
    levels: Floats  # on the force axis, in the shape of the view's arrays
    label: str
    legend_name: str  # used if the label finds no room
    colour: str


def draw_forces(
    chart: StackedChart,
    view: ForceView,
    domain: Span,
    span: Span,
    height_px: int,
    labelled: bool = True,
    prefix: str = "",
    over_areas: Callable[[Panel], None] | None = None,
) -> Panel:
    """`height_px` is the panel's smallest height, at which the lines' labels must not overlap.

    `prefix` goes before the name of each series, where a chart has several diagrams. `over_areas`
    draws what lies on the areas but under the lines.
    """
    palette, units = chart.palette, chart.units
    panel = chart.panel(domain, "Resistance", units.resistance, span, zerolinecolor=palette.muted)
    at_m, outline = view.at_m.ravel(), view.outline.ravel()
    if view.averaged_over_m:
        peaks = {"fill": "tozeroy", "fillcolor": with_opacity(palette.muted, 0.07), "name": "Peak"}
        panel.trace(at_m, outline, line={"color": palette.rule, "width": 1}, **peaks)
        note = f"Means over each {units.distance.text(view.averaged_over_m)} at this zoom"
        chart.caption(note, 1, domain[0], xanchor="right", yanchor="bottom")
    for kind, (low, high) in view.stack.items():
        panel.area(view.at_m, low, high, **area_style(kind))
    if over_areas:
        over_areas(panel)
    if not view.averaged_over_m:
        panel.trace(at_m, outline, line={"color": palette.ink, "width": 1}, name="Total")

    lines = [*_draw_efforts(panel, view), _draw_speed(panel, view)]
    _record(panel, view, prefix)
    if labelled:
        _label_lines(panel, view, lines, height_px)
    return panel


def area_style(kind: str) -> dict[str, Any]:
    colour = FORCES[kind]
    style: dict[str, Any] = {
        "meta": kind,
        "fillcolor": with_opacity(colour, _OPACITY.get(kind, 0.95)),
    }
    if kind in _LEGEND_NAMES:
        style["name"] = _LEGEND_NAMES[kind]
    if kind in _HATCHED:
        hatch = {"shape": "/", "size": 5, "solidity": 0.2, "fgcolor": colour, "fgopacity": 0.75}
        style["fillpattern"] = {**hatch, "bgcolor": with_opacity(colour, _HATCHED[kind])}
    return style


def _record(panel: Panel, view: ForceView, prefix: str) -> None:
    """Each layer by its own signed thickness, in the order in which they are piled."""
    layers, at_m, train = view.layers, view.at_m.ravel(), view.diagram.standard.train
    if view.averaged_over_m:
        forces = {f"{_SERIES_NAMES[k]}, mean": getattr(layers.forces, k) for k in view.stack}
        forces["Peak"] = view.outline
    else:
        forces = {_SERIES_NAMES[kind]: getattr(layers.forces, kind) for kind in view.stack}
        forces["Total"] = layers.forces.total
    for count, effort in layers.effort_permille.items():
        forces[f"Effort, {engine_count_text(train, count)}"] = effort
    for name, permille in forces.items():
        if permille.any():
            panel.record(prefix + name, at_m, permille.ravel())
    speed = "Speed", panel.chart.units.speed, at_m, layers.speed_ms.ravel()
    panel.chart.series.append(ChartSeries(f"{prefix}Standard speed", *speed))


def _draw_efforts(panel: Panel, view: ForceView) -> list[_UnlabelledLine]:
    """The train's own engines in a strong line, the other numbers of engines in faint ones."""
    colour, train = panel.chart.palette.alarm, view.diagram.standard.train
    lines = []
    for count in sorted(view.layers.effort_permille, key=lambda n: n != train.locomotives):
        effort, engines = view.layers.effort_permille[count], engine_count_text(train, count)
        legend_name = f"Effort, {engines}"
        if count == train.locomotives:
            line, label = {"color": colour, "width": 1.6}, f"<b>{legend_name}</b>"
        else:
            line, label = (
                {"color": with_opacity(colour, 0.65), "width": 1, "dash": "4px,3px"},
                engines,
            )
        shown = np.where(view.shows_effort, effort, np.nan)
        panel.trace(view.at_m.ravel(), shown.ravel(), line=line, meta=f"effort {count}")
        lines.append(_UnlabelledLine(panel.chart.traces[-1], shown, label, legend_name, colour))
    return lines


def _draw_speed(forces: Panel, view: ForceView) -> _UnlabelledLine:
    """On the right-hand axis, whose zero is level with that of the forces."""
    chart, colour, unit = forces.chart, forces.chart.palette.speed, forces.chart.units.speed
    low, high = forces.span
    standard_ms = view.diagram.standard.speed_kmh * KMH
    top_ms, standard = standard_ms / SPEED_HEIGHT, unit.of(standard_ms)
    step = next(step for step in (2, 5, 10, 15, 20, 50, 100) if standard <= 4 * step)
    ticks = [*range(0, round(0.85 * standard), step), round(standard)]
    span_ms = top_ms * low / high, top_ms
    panel = forces.right_axis("Speed", unit, span_ms, color=colour, tickvals=ticks)
    panel.curve(view.at_m.ravel(), view.layers.speed_ms.ravel(), colour, 1.1, meta="speed")
    levels, name = high * view.layers.speed_ms / top_ms, "Standard speed"
    return _UnlabelledLine(chart.traces[-1], levels, name, name, colour)


def _label_lines(
    panel: Panel, view: ForceView, lines: list[_UnlabelledLine], height_px: int
) -> None:
    """Beside each line where the areas leave room, and otherwise in the legend."""
    chart = panel.chart
    places = label_places(panel, view, [line.levels for line in lines], height_px)
    placed = [(line, place) for line, place in zip(lines, places, strict=True) if place]
    for line, place in zip(lines, places, strict=True):
        if place is None and all(t.get("name") != line.legend_name for t in chart.traces):
            line.trace.update(name=line.legend_name, showlegend=True)
    if placed:
        halo = ", ".join(f"{x}px {y}px 1px {chart.palette.paper}" for x, y in _HALO)
        font = {"size": 10, "color": [line.colour for line, _ in placed], "shadow": halo}
        at_m, levels = np.array([place for _, place in placed]).T
        texts = [line.label for line, _ in placed]
        panel.labels(at_m, levels, texts, textfont=font, textposition="top center")
