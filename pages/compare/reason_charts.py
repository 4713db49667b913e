"""Why one alternative beats another: the waterfall and the sweep."""

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

import numpy as np

from core.display.differences import rounded_waterfall_m, split_unit
from core.display.sweep_sentences import SWEEPS, sweep_units
from core.display.units import COUNT
from core.display.verdict import SPLIT_NAMES
from core.names import shorten
from core.study.comparison import ComparedLine, Comparison
from core.study.study import SweepName
from core.study.sweep import Sweep
from pages.charts.palette import FORCES, alternative_colour, alternative_dash, with_opacity
from pages.charts.plot import Axis, Plot, blank
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import ChartStyle, Figure, base_axis, base_layout
from pages.charts.text import escape
from pages.charts.thinning import axis_span

_COLOURS = [FORCES[kind] for kind in ("running", "up_grade", "curve", "acceleration")]


def waterfall_chart(
    comparison: Comparison, entry: ComparedLine, entry_id: int, style: ChartStyle
) -> Figure:
    """Each bar starts where the last one ended, and the last is their sum."""
    palette, unit = style.palette, split_unit(comparison, style.units)
    parts_m = np.array(rounded_waterfall_m(comparison, entry, unit))
    bars_m, ends_m = np.append(parts_m, parts_m.sum()), np.cumsum(parts_m)
    names = [*SPLIT_NAMES.values(), "Total"]
    title = "Change in equivalent length"
    bars = {
        "type": "bar",
        "x": names,
        "y": unit.of(bars_m).tolist(),
        "base": unit.of(np.concatenate(([0], ends_m[:-1], [0]))).tolist(),
        "marker": {"color": [*_COLOURS, alternative_colour(entry_id)]},
        "text": [unit.text(bar_m, "+") for bar_m in bars_m],
        "textposition": "outside",
        "textfont": {"color": palette.ink, "size": 12},
        "cliponaxis": False,
        "constraintext": "none",
        "width": 0.62,
        "hoverinfo": "skip",
    }
    joints = {
        "type": "scatter",
        "mode": "lines",
        "x": [name for pair in pairwise(names) for name in (*pair, None)],
        "y": [end for end_m in ends_m.tolist() for end in (unit.of(end_m), unit.of(end_m), None)],
        "line": {"color": palette.muted, "width": 1},
        "hoverinfo": "skip",
    }
    span_m = axis_span(np.append(ends_m, 0), 0.12, 0.12, min_span=100)
    y_axis = {
        "range": [unit.of(m) for m in span_m],
        "zeroline": True,
        "zerolinecolor": palette.muted,
    }
    layout = {
        "margin": {"l": 62, "r": 16, "t": 12, "b": 30},
        "showlegend": False,
        "xaxis": {
            "fixedrange": True,
            "showgrid": False,
            "tickfont": {"color": palette.ink, "size": 12},
        },
        "yaxis": base_axis(title, unit, palette) | y_axis,
    }
    change = ChartSeries(
        f"{entry.name} against {comparison.baseline.name}", title, unit, names, bars_m
    )
    source = ChartData(("Cause", COUNT), [change])
    return {"data": [joints, bars], "layout": base_layout(palette) | layout, "source": source}


def sweep_chart(
    sweep: Sweep, name: SweepName, names: Sequence[str], ids: Sequence[int], style: ChartStyle
) -> Figure:
    """The background has the colour of the alternative that is best there."""
    palette = style.palette
    x_unit, y_unit = sweep_units(name, style.units)
    if sweep.first_best is None:
        return blank("The train stalls or crawls on every line.", palette)
    y_title, x_title = SWEEPS[name].split(" by ")
    x_span = min(sweep.settings[0], sweep.current), max(sweep.settings[-1], sweep.current)
    known = np.concatenate([values for _, values in sweep.curves])
    plot = Plot(Axis(x_title.capitalize(), x_unit, x_span), palette)
    y_axis = plot.add_y_axis(
        Axis(y_title, y_unit, axis_span(known, 0.08, 0.1, 0.02 * known.max() + 1e-6))
    )
    heights = np.array(y_axis.y.span)

    cuts = [x_span[0], *(flip.at for flip in sweep.flips), x_span[1]]
    leaders = [sweep.first_best, *(flip.after for flip in sweep.flips)]
    for leader, low, high in zip(leaders, cuts, cuts[1:], strict=False):
        if leader is not None:
            tint = with_opacity(alternative_colour(ids[leader]), 0.6 * palette.tint_opacity)
            corners = np.array([low, low, high, high]), heights[[0, 1, 1, 0]]
            y_axis.trace(*corners, mode="none", fill="toself", fillcolor=tint)
    near_top = heights[1] - 1e-3 * np.ptp(heights)
    for flip in sweep.flips:
        y_axis.label(flip.at, near_top, x_unit.text(flip.at), palette.ink, "top center")
    y_axis.curve(np.full(2, sweep.current), heights, palette.muted, 1, "3px,3px")
    side = "top left" if plot.x.share(sweep.current) > 0.8 else "top right"
    y_axis.label(sweep.current, heights[0] + 0.01 * np.ptp(heights), "Now", palette.muted, side)
    legend_columns = 2 if len(names) <= 4 else 4
    for (settings, values), line_name, line_id in zip(sweep.curves, names, ids, strict=True):
        colour = alternative_colour(line_id)
        hover = y_axis.hover(escape(shorten(line_name, 40, names)))
        legend = {
            "name": escape(shorten(line_name, 44 // legend_columns, names)),
            "showlegend": True,
        }
        y_axis.curve(
            settings, values, colour, 2, alternative_dash(line_id), line_name, **hover | legend
        )
        if settings.size and settings[-1] < sweep.settings[-1]:
            cross = {"symbol": "x", "size": 9, "color": colour}
            y_axis.trace(settings[-1:], values[-1:], mode="markers", marker=cross)
    return plot.figure(legend_rows=ceil(len(names) / min(legend_columns, 3)))
