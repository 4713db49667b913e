"""The cost of construction against that of operation, for the found routes and the study's own."""

from typing import Any, NamedTuple

import numpy as np

from core.design.appraisal import Appraisal
from core.design.optimiser import cost_figures
from core.display.location import STRAIGHT_LINE
from core.display.ruling_sweep import PresentCosts, capital_label
from core.display.units import Unit, money
from core.line.alignment import Alignment
from core.names import shorten
from core.study.ends import end_gaps
from pages.charts.palette import alternative_colour
from pages.charts.plot import Axis, Plot, VerticalAxis, blank, round_step
from pages.charts.stacked import Figure
from pages.charts.text import escape
from pages.charts.thinning import axis_span
from pages.map.plan import MAX_NAME_LETTERS
from pages.map.search_plan import LETTER_PX, letter_style
from pages.map.search_state import lettered_routes, shown_routes
from pages.runtime.context import RenderContext

SIZE_PX = (880, 260)
EQUAL_COST_LINES = 7  # at most


class PlottedLine(NamedTuple):
    name: str
    cost: Appraisal
    style: dict[str, Any]  # of its trace


def cost_plot(context: RenderContext) -> Figure:
    palette, unit = context.style.palette, money(context.study.cost_basis.currency)
    lines = [each for each in _lines(context) if each.cost.total_cost is not None]
    if not lines:
        return blank("The trains cannot work any of these routes.", palette)
    options = [cost_figures(each.cost) for each in lines]
    costs = [each for each in map(PresentCosts.of, options) if each]
    x = np.array([each.capital for each in costs])
    y = np.array([each.operation + each.time_and_carbon for each in costs])
    x_label, y_label = capital_label(options), "Operation"
    if any(each.time_and_carbon for each in costs):
        y_label = "Operation, time, CO₂"
    x_span = axis_span(x, 0.14, 0.2, min_span=0.1 * x.max() + 1)
    y_span = axis_span(y, 0.2, 0.2, min_span=0.1 * y.max() + 1)
    plot = Plot(Axis(x_label, unit, x_span), palette, SIZE_PX)
    axis = plot.add_y_axis(Axis(y_label, unit, y_span))
    _draw_equal_costs(axis, unit)
    for index in reversed(range(len(lines))):
        line, at = lines[index], (x[index : index + 1], y[index : index + 1])
        amounts = {x_label: x[index], y_label: y[index], "Total": x[index] + y[index]}
        figures = (f"{label} {escape(unit.text(amount))}" for label, amount in amounts.items())
        text = "<br>".join((f"<b>{escape(line.name)}</b>", *figures))
        axis.trace(*at, **line.style, hovertext=[text], hoverinfo="text")
    _label(axis, lines, x.tolist(), y.tolist())
    axis.record("Routes", x, y, [each.name for each in lines])
    return plot.figure()


def _lines(context: RenderContext) -> list[PlottedLine]:
    """The routes, the alternatives that join the same places, and the straight line."""
    study, routes = context.study, lettered_routes(context)
    if not routes:
        return []
    palette = context.style.palette
    lines = [PlottedLine(r.name, r.route.appraisal, letter_style(r, palette)) for r in routes]
    added = {each.option.id for each in routes if each.option}
    for index, option in enumerate(study.alternatives):
        if option.id not in added and _has_same_ends(option.line, routes[0].route.line):
            marker = {"symbol": "diamond", "size": 11, "color": alternative_colour(option.id)}
            name = shorten(option.name, MAX_NAME_LETTERS, study.names)
            lines.append(PlottedLine(name, context.costs[index], _marked(marker)))
    if direct := shown_routes(context).direct:
        marker = {"symbol": "x", "size": 10, "color": palette.muted}
        lines.append(PlottedLine(STRAIGHT_LINE, direct.appraisal, _marked(marker)))
    return lines


def _has_same_ends(line: Alignment, other: Alignment) -> bool:
    if not (line.centre_line and other.centre_line):
        return False
    gaps = end_gaps(line.centre_line, other.centre_line)
    return gaps is not None and gaps.start_m == gaps.end_m == 0


def _marked(marker: dict[str, Any]) -> dict[str, Any]:
    return {"mode": "markers", "marker": marker}


def _draw_equal_costs(axis: VerticalAxis, unit: Unit) -> None:
    """Each is labelled where it enters the plot, at the top or on the left."""
    (left, right), (low, high), muted = axis.plot.x.span, axis.y.span, axis.plot.palette.muted
    step = round_step((right + high - left - low) / EQUAL_COST_LINES, unit)
    for total in step * np.arange(np.ceil((left + low) / step), (right + high) / step):
        ends = np.array([max(left, total - high), min(right, total - low)])
        axis.curve(ends, total - ends, muted, 0.8, "3px,3px")
        side = "top center" if total - high > left else "top right"
        axis.label(ends[0], total - ends[0], f"{unit.of(total):,.10g}", muted, side)


def _label(axis: VerticalAxis, lines: list[PlottedLine], x: list[float], y: list[float]) -> None:
    """A name takes the first side that is clear of the markers and of the other names."""
    plot = axis.plot
    pad_x = 9 / SIZE_PX[0] * (plot.x.span[1] - plot.x.span[0])
    pad_y = 8 / SIZE_PX[1] * (axis.y.span[1] - axis.y.span[0])
    for across, up in zip(x, y, strict=True):
        for offset in (-pad_y / 2, pad_y / 2):  # a marker is taller than a label
            axis.reserve(across, up + offset, LETTER_PX - 4)
    sides = {
        "middle right": (pad_x, 0.0),
        "top center": (0.0, pad_y),
        "bottom center": (0.0, -pad_y),
        "middle left": (-pad_x, 0.0),
    }
    for line, across, up in zip(lines, x, y, strict=True):
        for side, (right, above) in sides.items():
            if axis.label(across + right, up + above, escape(line.name), plot.palette.ink, side):
                break
