"""Cost over the years, and the assumptions that matter most to it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from core.design.appraisal import Appraisal
from core.design.payback import SENSITIVITY_SHARE, Sensitivity
from core.display.design_sentences import ASSUMPTION_NAMES
from core.display.units import COUNT, YEARS, money
from core.names import shorten
from core.study.decision import Decision
from core.units import Floats
from pages.charts.palette import CASH_FLOW, SWINGS, alternative_colour, alternative_dash
from pages.charts.plot import Axis, Plot, VerticalAxis, blank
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
BAR_HALF_WIDTH = 0.4  # of a year


def cash_flow_chart(decision: Decision, index: int, style: ChartStyle) -> Figure:
    """Stacked bars of one priced option: its costs upwards, and what it gets back downwards."""
    cost = decision.costs[index]
    flow, years = cost.cash_flow, cost.timeline.years
    parts = {
        "Capital": flow.construction + flow.fleet + flow.renewals,
        "Operation": flow.operating,
        "Benefits": -decision.worths[index].benefits.total,
        "Residual value": -flow.residual,
    }
    amounts = np.array(list(parts.values()))
    ends = np.concatenate([amounts.clip(min=0).sum(axis=0), amounts.clip(max=0).sum(axis=0)])
    plot = Plot(Axis("Year", COUNT, (-0.6, years[-1] + 0.6)), style.palette)
    span = axis_span(ends, 0.04, 0.06, min_span=1)
    y_axis = plot.add_y_axis(Axis("Cost", money(cost.basis.currency), span))
    above, below = np.zeros_like(years), np.zeros_like(years)
    for name, yearly in parts.items():
        if yearly.any():
            _stack_bars(y_axis, name, years, np.where(yearly < 0, below, above), yearly)
            above, below = above + yearly.clip(min=0), below + yearly.clip(max=0)
    return plot.figure(legend_rows=1)


def _stack_bars(
    y_axis: VerticalAxis, name: str, years: Floats, bases: Floats, amounts: Floats
) -> None:
    """All the bars of one kind are one outline, which breaks between them."""
    used = amounts != 0
    at, low, high = years[used], bases[used], (bases + amounts)[used]
    x = at[:, np.newaxis] + BAR_HALF_WIDTH * np.array([-1, -1, 1, 1, np.nan])
    y = np.column_stack([low, high, high, low, np.full_like(at, np.nan)])
    colour = CASH_FLOW[name]
    legend = {"name": name, "showlegend": True}
    y_axis.trace(x.ravel(), y.ravel(), mode="none", fill="toself", fillcolor=colour, **legend)
    unit = y_axis.y.unit
    texts = [
        escape(f"Year {year:.0f} · {name} {unit.text(amount)}")
        for year, amount in zip(at, amounts[used], strict=True)
    ]
    marker = {"size": 1, "color": colour}
    y_axis.trace(
        at, (low + high) / 2, mode="markers", marker=marker, hovertext=texts, hoverinfo="text"
    )
    y_axis.record(name, years, amounts)


def years_chart(decision: Decision, ids: Sequence[int], style: ChartStyle) -> Figure:
    """Each option's discounted cost so far, less its benefits and less the baseline's cost."""
    palette, names, baseline = style.palette, decision.names, decision.reference
    if baseline is None:
        return blank("No option has a cost yet.", palette)
    base, basis = decision.costs[baseline], decision.basis
    timeline = base.timeline
    extra = {
        index: np.cumsum(0 - worth.net_flow * timeline.discount)
        for index, worth in decision.worths.items()
    }
    years = np.minimum(timeline.years, timeline.last_building_year + basis.years)
    min_span = 0.01 * abs(base.total_cost or 0) + 1
    span = axis_span(np.concatenate(list(extra.values())), 0.1, 0.12, min_span=min_span)
    plot = Plot(Axis("Year", replace(YEARS, symbol=""), (0, years[-1])), palette)
    y_axis = plot.add_y_axis(Axis("More than the baseline", money(basis.currency), span))
    for i, amounts in extra.items():
        colour, name = alternative_colour(ids[i]), escape(shorten(names[i], 32, names))
        dash = alternative_dash(ids[i])
        y_axis.curve(years, amounts, colour, 2, dash, names[i], **y_axis.hover(name))
        if i == baseline:
            y_axis.label(years[0], amounts[0], name, colour, "top right")
        else:
            for year in range(years.size - 1, 0, -max(years.size // 4, 1)):
                side = "bottom left" if amounts[year] < amounts[year - 1] else "top left"
                if y_axis.label(years[year], amounts[year], name, colour, side):
                    break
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
