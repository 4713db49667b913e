"""Money: the ruling grade's trade-off, cost over the years, and the assumptions that matter."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from core.design.appraisal import Appraisal
from core.design.payback import SENSITIVITY_SHARE, Sensitivity
from core.display.design_sentences import ASSUMPTION_NAMES, ruling_text
from core.display.units import COUNT, YEARS, Unit, money
from core.names import shorten
from core.storage.design_job import Candidate, JobResult
from pages.charts.palette import SWINGS, alternative_colour, alternative_dash
from pages.charts.plot import Axis, Plot, blank
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import ChartStyle, Figure, plain_axis, plain_layout
from pages.charts.text import plain
from pages.charts.thinning import covering

MAX_SWINGS = 9


def ruling_chart(
    outcome: JobResult, shown: Candidate | None, before: Appraisal, style: ChartStyle
) -> Figure:
    """Each point carries its ruling grade, for a click to choose."""
    palette, unit = style.palette, _money(before)
    sweep = [each for each in outcome.sweep if each.figures["total_cost"] is not None]
    if not sweep:
        return blank("The trains cannot work any of these lines.", palette)
    keys = "construction_cost", "operating_cost"
    building, working = (np.array([each.figures[key] for each in sweep]) for key in keys)
    now = (
        np.array([[getattr(before, key)] for key in keys])
        if before.total_cost
        else np.empty((2, 0))
    )
    x_span, y_span = (
        covering(np.append(costs, own), 0.1, 0.14, least_span=0.02 * costs.max() + 1)
        for costs, own in zip((building, working), now, strict=True)
    )
    plot = Plot(Axis("Construction", unit, x_span), palette)
    field = plot.field(Axis("Operation", unit, y_span))
    least = float((building + working).min())
    ends = np.array(x_span)
    field.curve(ends, least - ends, palette.muted, 1, "3px,3px", "Least total")

    names = [ruling_text(each.ruling_permille, style.units) for each in sweep]
    told = [
        f"<b>{name}</b><br>Construction {plain(unit.text(a))}<br>"
        f"Operation {plain(unit.text(b))}<br>Total <b>{plain(unit.text(a + b))}</b>"
        for name, a, b in zip(names, building, working, strict=True)
    ]
    marker = {
        "size": [13 if each is shown else 9 for each in sweep],
        "color": [palette.speed if each is shown else palette.paper for each in sweep],
        "line": {"color": palette.speed, "width": 2},
        "opacity": 1,
    }
    clicked: dict[str, Any] = {
        "customdata": [each.permille for each in sweep],
        "hovertext": told,
        "hoverinfo": "text",
    }
    field.curve(building, working, palette.speed, mode="lines+markers", marker=marker, **clicked)
    field.record("Lines found", building, working, names)
    if now.size:
        field.record("As it is", *now)
        field.trace(*now, mode="markers", marker={"symbol": "x", "size": 9, "color": palette.alarm})
        field.label(now[0, 0], now[1, 0], "\xa0As it is", palette.alarm, "top right")
    for i in sorted(range(len(sweep)), key=lambda i: sweep[i] is not shown):
        field.label(building[i], working[i], f"\xa0{names[i]}", palette.ink, "top right")
    return plot.figure()


def years_chart(
    costs: Sequence[Appraisal],
    names: Sequence[str],
    ids: Sequence[int],
    baseline: int,
    style: ChartStyle,
) -> Figure:
    """Each line's discounted cost so far, less the baseline's."""
    palette, spent = style.palette, [each.cost_so_far() for each in costs]
    if (base := spent[baseline]) is None:
        return blank("The baseline has no present value.", palette)
    more = {i: each - base for i, each in enumerate(spent) if each is not None}
    years = np.minimum(np.arange(base.size), costs[0].basis.years)
    span = covering(np.concatenate(list(more.values())), 0.1, 0.12, least_span=0.01 * base[-1] + 1)
    plot = Plot(Axis("Since opening", YEARS, (0, years[-1])), palette)
    field = plot.field(Axis("More than the baseline", _money(costs[0]), span))
    for i, amounts in more.items():
        colour, name = alternative_colour(ids[i]), plain(shorten(names[i], 32, names))
        field.curve(
            years, amounts, colour, 2, alternative_dash(ids[i]), names[i], **field.hover(name)
        )
        side = "bottom left" if amounts[-1] < amounts[-2] else "top left"
        end, side = (0, "top right") if i == baseline else (-1, side)
        field.label(years[end], amounts[end], name, colour, side)
    return plot.figure()


def swings_chart(
    swings: Sequence[Sensitivity], now: float, title: str, cost: Appraisal, style: ChartStyle
) -> Figure:
    palette, unit, widest = style.palette, _money(cost), swings[:MAX_SWINGS][::-1]
    if not widest:
        return blank("No assumption tells these lines apart.", palette)

    names = [ASSUMPTION_NAMES[each.assumption] for each in widest]
    series = [ChartSeries("As assumed", title, unit, names[::-1], np.full(len(names), now))]

    def bars(side: str) -> dict[str, Any]:
        name, figures = (
            f"{100 * SENSITIVITY_SHARE:g} % {side}",
            [getattr(each, side) for each in widest],
        )
        series.append(ChartSeries(name, title, unit, names[::-1], np.array(figures[::-1])))
        return {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "y": names,
            "x": [unit.of(figure - now) for figure in figures],
            "base": unit.of(now),
            "marker": {"color": SWINGS[side]},
            "hovertext": [plain(unit.text(figure)) for figure in figures],
            "hoverinfo": "text+name",
        }

    ends = np.array([now, *(figure for each in widest for figure in each[1:])])
    span = [unit.of(end) for end in covering(ends, 0.05, 0.05, least_span=1)]
    layout = {
        "margin": {"l": 120, "r": 16, "t": 26, "b": 42},
        "barmode": "overlay",
        "bargap": 0.35,
        "hovermode": "closest",
        "dragmode": False,
        "legend": {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
        | {"itemclick": False, "itemdoubleclick": False},
        "xaxis": plain_axis(title, unit, palette)
        | {"range": span, "zeroline": True, "zerolinecolor": palette.ink},
        "yaxis": {"fixedrange": True, "tickfont": {"color": palette.ink}, "ticklabelstandoff": 6},
    }
    traces, source = [bars("less"), bars("more")], ChartData(("Assumption", COUNT), series)
    return {"data": traces, "layout": plain_layout(palette) | layout, "source": source}


def _money(cost: Appraisal) -> Unit:
    return money(cost.basis.currency)
