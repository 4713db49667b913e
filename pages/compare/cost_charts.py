"""Cost over the years, and the assumptions that matter most to it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.design.appraisal import Appraisal
from core.design.payback import SENSITIVITY_SHARE, Sensitivity
from core.display.design_sentences import ASSUMPTION_NAMES
from core.display.units import COUNT, YEARS, money
from core.names import shorten
from pages.charts.palette import SWINGS, alternative_colour, alternative_dash
from pages.charts.plot import Axis, Plot, blank
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import (
    LEGEND_ABOVE,
    STATIC_LEGEND,
    ChartStyle,
    Figure,
    base_axis,
    base_layout,
)
from pages.charts.text import escape
from pages.charts.thinning import axis_span

MAX_SWINGS = 9


def years_chart(
    costs: Sequence[Appraisal],
    names: Sequence[str],
    ids: Sequence[int],
    baseline: int,
    style: ChartStyle,
) -> Figure:
    """Each line's discounted cost so far, less the baseline's."""
    palette, spent = style.palette, [cost.cost_so_far() for cost in costs]
    if (base := spent[baseline]) is None:
        return blank("The baseline has no present value.", palette)
    extra = {i: amounts - base for i, amounts in enumerate(spent) if amounts is not None}
    years = np.minimum(np.arange(base.size), costs[0].basis.years)
    span = axis_span(np.concatenate(list(extra.values())), 0.1, 0.12, min_span=0.01 * base[-1] + 1)
    plot = Plot(Axis("Since opening", YEARS, (0, years[-1])), palette)
    y_axis = plot.add_y_axis(Axis("More than the baseline", money(costs[0].basis.currency), span))
    for i, amounts in extra.items():
        colour, name = alternative_colour(ids[i]), escape(shorten(names[i], 32, names))
        dash = alternative_dash(ids[i])
        y_axis.curve(years, amounts, colour, 2, dash, names[i], **y_axis.hover(name))
        if i == baseline:
            y_axis.label(years[0], amounts[0], name, colour, "top right")
        else:
            side = "bottom left" if amounts[-1] < amounts[-2] else "top left"
            y_axis.label(years[-1], amounts[-1], name, colour, side)
    return plot.figure()


def swings_chart(
    swings: Sequence[Sensitivity], now: float, title: str, cost: Appraisal, style: ChartStyle
) -> Figure:
    palette, unit, widest = style.palette, money(cost.basis.currency), swings[:MAX_SWINGS][::-1]
    if not widest:
        return blank("No assumption tells these lines apart.", palette)

    names = [ASSUMPTION_NAMES[swing.assumption] for swing in widest]
    series = [ChartSeries("As assumed", title, unit, names[::-1], np.full(len(names), now))]

    def bars(side: str, name: str) -> dict[str, Any]:
        figures = [getattr(swing, side) for swing in widest]
        series.append(ChartSeries(name, title, unit, names[::-1], np.array(figures[::-1])))
        return {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "y": names,
            "x": [unit.of(figure - now) for figure in figures],
            "base": unit.of(now),
            "marker": {"color": SWINGS[side]},
            "hovertext": [escape(unit.text(figure)) for figure in figures],
            "hoverinfo": "text+name",
        }

    ends = np.array([now, *(figure for swing in widest for figure in (swing.less, swing.more))])
    span = [unit.of(end) for end in axis_span(ends, 0.05, 0.05, min_span=1)]
    layout = {
        "margin": {"l": 120, "r": 16, "t": 26, "b": 42},
        "barmode": "overlay",
        "bargap": 0.35,
        "hovermode": "closest",
        "dragmode": False,
        "legend": LEGEND_ABOVE | STATIC_LEGEND,
        "xaxis": base_axis(title, unit, palette)
        | {"range": span, "zeroline": True, "zerolinecolor": palette.ink},
        "yaxis": {"fixedrange": True, "tickfont": {"color": palette.ink}, "ticklabelstandoff": 6},
    }
    percent = 100 * SENSITIVITY_SHARE
    traces = [bars("less", f"{percent:g} % less"), bars("more", f"{percent:g} % more")]
    source = ChartData(("Assumption", COUNT), series)
    return {"data": traces, "layout": base_layout(palette) | layout, "source": source}
