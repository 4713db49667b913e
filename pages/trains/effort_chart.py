"""Effort, resistance and surplus against speed, on level, straight track."""

from typing import Any

import numpy as np

from core.display.units import Unit
from core.names import shorten
from core.train.inventory import effort_by_limit_n, governing_limits
from core.train.train import Train
from core.units import Floats
from pages.charts.palette import alternative_colour, faded
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import ChartStyle, Figure, plain_axis, plain_layout, typed
from pages.charts.text import plain, text_px

POINTS = 241
PLOT_PX = 500  # on a 1366-pixel screen
BAND_SHARE = 0.046  # of the height, for each train


def trains_chart(trains: list[Train], style: ChartStyle) -> Figure:
    names = [train.name for train in trains]
    """The first train is drawn strongest, and with each of its limits."""
    units, palette = style.units, style.palette
    top_ms = max(train.max_speed_ms for train in trains)
    all_ms, traces, most_n = np.linspace(0, top_ms, POINTS), [], 0.0
    source = ChartData(("Speed", units.speed), [])

    def curve(speed_ms: Floats, values: Floats, unit: Unit, line: Any, **properties: Any) -> None:
        points = {"x": typed(units.speed.of(speed_ms)), "y": typed(unit.of(values))}
        plain_line = {"type": "scatter", "mode": "lines", "hoverinfo": "skip", "showlegend": False}
        traces.append(plain_line | points | {"line": line} | properties)

    for number, train in enumerate(trains):
        colour, width = alternative_colour(number), 1.6 if number else 2.6
        speed_ms = np.append(all_ms[all_ms < train.max_speed_ms], train.max_speed_ms)
        effort, resistance = train.effort_permille(speed_ms), train.resistance_permille(speed_ms)
        line, limits = {"color": colour, "width": width}, _governing(train, speed_ms)
        hover = _hover(train, names, speed_ms, limits, style)
        forces_n = {"Effort": effort * train.weight_kn, "Resistance": resistance * train.weight_kn}
        if number == 0 and not train.spec.helpers:
            for limit, force_n in effort_by_limit_n(train, speed_ms).items():
                limit_n = train.locomotives * force_n
                is_near = limit_n < 3 * forces_n["Effort"].max()  # power has no bound at rest
                forces_n[f"Limit, {limit}"] = np.where(is_near, limit_n, np.nan)
                faint = {"color": faded(colour, 0.45), "width": 1, "dash": "2px,3px"}
                curve(speed_ms, limit_n, units.force, faint)
        curve(speed_ms, forces_n["Effort"], units.force, line, **hover)
        curve(speed_ms, forces_n["Resistance"], units.force, line | {"dash": "7px,4px"})
        curve(speed_ms, effort - resistance, units.resistance, line, yaxis="y2")
        traces.append(_band(train, number, PLOT_PX / top_ms, style))
        for name, force_n in forces_n.items():
            force = "Force", units.force, speed_ms, force_n, limits * (name == "Effort")
            source.series.append(ChartSeries(f"{train.name}: {name}", *force))
        surplus = "Surplus", units.resistance, speed_ms, effort - resistance
        source.series.append(ChartSeries(f"{train.name}: Surplus", *surplus))
        most_n = max(most_n, float(effort.max()) * train.weight_kn, 1)

    for name, dash in (("Effort", "solid"), ("Resistance", "7px,4px"), ("Each limit", "2px,3px")):
        key, nowhere = {"color": palette.muted, "width": 1.6, "dash": dash}, np.array([np.nan])
        curve(nowhere, nowhere, units.force, key, name=name, showlegend=True)
    bands_from = 1 - BAND_SHARE * len(trains)
    bands = {
        "domain": [bands_from, 1],
        "range": [len(trains) - 0.5, -0.5],
        "tickvals": list(range(len(trains))),
        "ticktext": [plain(shorten(train.name, 9, names)) for train in trains],
        "showgrid": False,
        "zeroline": False,
        "fixedrange": True,
    }
    speed = plain_axis("Speed", units.speed, palette)
    return {
        "data": traces,
        "source": source,
        "layout": {
            **plain_layout(palette),
            "margin": {"l": 68, "r": 12, "t": 26, "b": 42},
            "hovermode": "x unified",
            "barmode": "overlay",
            "yaxis3": bands,
            "annotations": [
                {
                    "text": "The limit that governs",
                    "showarrow": False,
                    "xref": "paper",
                    "yref": "paper",
                }
                | {"x": 0, "y": 1, "xanchor": "left", "yanchor": "bottom", "yshift": 3}
            ],
            "legend": {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
            | {"itemclick": False, "itemdoubleclick": False},
            "xaxis": speed
            | {"range": [0, 1.01 * units.speed.of(top_ms)], "anchor": "y2"}
            | {"unifiedhovertitle": {"text": f"<b>%{{x:,.0f}} {units.speed.symbol}</b>"}}
            | {"spikemode": "across", "spikethickness": -2, "spikedash": "solid"},
            "yaxis": plain_axis("Effort and resistance", units.force, palette)
            | {"domain": [0.34, bands_from - 0.015], "range": [0, 1.08 * units.force.of(most_n)]},
            "yaxis2": plain_axis("Surplus", units.resistance, palette)
            | {"domain": [0, 0.3], "rangemode": "tozero"}
            | {"zeroline": True, "zerolinecolor": palette.muted},
        },
    }


def _governing(train: Train, speed_ms: Floats) -> list[str]:
    spans = governing_limits(train)
    span = np.searchsorted([each.to_ms for each in spans[:-1]], speed_ms, side="right")
    return [spans[i].limit for i in span]


def _hover(
    train: Train, names: list[str], speed_ms: Floats, limits: list[str], style: ChartStyle
) -> dict[str, Any]:
    units = style.units
    effort, resistance = train.effort_permille(speed_ms), train.resistance_permille(speed_ms)
    texts = [
        f"{units.force.text(e * train.weight_kn)}, by {plain(limit)}<br>resistance "
        f"{units.force.text(r * train.weight_kn)}, surplus {units.resistance.text(e - r)}"
        for e, r, limit in zip(effort, resistance, limits, strict=True)
    ]
    template = f"<b>{plain(shorten(train.name, 28, names))}</b>  %{{text}}<extra></extra>"
    return {"hoverinfo": "all", "text": texts, "hovertemplate": template}


def _band(train: Train, row: int, px_per_ms: float, style: ChartStyle) -> dict[str, Any]:
    """The limit that governs, along the speed axis."""
    spans, speed, colour = governing_limits(train), style.units.speed, alternative_colour(row)
    return {
        "type": "bar",
        "orientation": "h",
        "yaxis": "y3",
        "y": [row] * len(spans),
        "base": [speed.of(each.from_ms) for each in spans],
        "x": [speed.of(each.to_ms - each.from_ms) for each in spans],
        "width": 0.86,
        "marker": {
            "color": [faded(colour, (0.34, 0.16)[i % 2]) for i in range(len(spans))],
            "line": {"width": 0},
        },
        "text": [
            plain(each.limit) * (text_px(each.limit) < (each.to_ms - each.from_ms) * px_per_ms + 6)
            for each in spans
        ],
        "constraintext": "none",
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"color": style.palette.ink, "size": 11},
        "hoverinfo": "skip",
        "showlegend": False,
    }
