"""Effort, resistance and surplus against speed, on level, straight track."""

from typing import Any

import numpy as np

from core.display.units import Unit
from core.names import shorten
from core.train.inventory import effort_by_limit_n, governing_limits
from core.train.train import Train
from core.units import Floats
from pages.charts.palette import alternative_colour, with_opacity
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import ChartStyle, Figure, base_axis, base_layout, typed_array
from pages.charts.text import escape, text_px

POINTS = 241
PLOT_PX = 500  # on a 1366-pixel screen
BAND_SHARE = 0.046  # of the height, for each train
DASHES = {"Effort": "solid", "Resistance": "7px,4px", "Each limit": "2px,3px"}


def trains_chart(trains: list[Train], style: ChartStyle) -> Figure:
    """The first train is drawn strongest, and with each of its limits."""
    units = style.units
    names = [train.name for train in trains]
    top_ms = max(train.max_speed_ms for train in trains)
    grid_ms = np.linspace(0, top_ms, POINTS)
    traces: list[dict[str, Any]] = []
    series: list[ChartSeries] = []
    max_effort_n = 1.0

    def curve(speed_ms: Floats, values: Floats, unit: Unit, line: Any, **properties: Any) -> None:
        points = {"x": typed_array(units.speed.of(speed_ms)), "y": typed_array(unit.of(values))}
        defaults = {"type": "scatter", "mode": "lines", "hoverinfo": "skip", "showlegend": False}
        traces.append(defaults | points | {"line": line} | properties)

    for index, train in enumerate(trains):
        colour = alternative_colour(index)
        line = {"color": colour, "width": 2.6 if index == 0 else 1.6}
        speed_ms = np.append(grid_ms[grid_ms < train.max_speed_ms], train.max_speed_ms)
        effort_permille = train.effort_permille(speed_ms)
        resistance_permille = train.resistance_permille(speed_ms)
        surplus_permille = effort_permille - resistance_permille
        effort_n = effort_permille * train.weight_kn
        resistance_n = resistance_permille * train.weight_kn
        limits = _governing_limit_names(train, speed_ms)
        max_effort_n = max(max_effort_n, float(effort_n.max()))

        forces = [("Effort", effort_n, limits), ("Resistance", resistance_n, [])]
        if index == 0 and not train.spec.helpers:
            faint = {"color": with_opacity(colour, 0.45), "width": 1, "dash": DASHES["Each limit"]}
            for limit, one_engine_n in effort_by_limit_n(train, speed_ms).items():
                limit_n = train.locomotives * one_engine_n
                curve(speed_ms, limit_n, units.force, faint)
                is_near = limit_n < 3 * effort_n.max()  # The limit of power is infinite at rest.
                forces.append((f"Limit, {limit}", np.where(is_near, limit_n, np.nan), []))
        curve(
            speed_ms, effort_n, units.force, line, **_hover(train, names, speed_ms, limits, style)
        )
        curve(speed_ms, resistance_n, units.force, line | {"dash": DASHES["Resistance"]})
        curve(speed_ms, surplus_permille, units.resistance, line, yaxis="y2")
        traces.append(_limit_band(train, index, PLOT_PX / top_ms, style))

        for label, force_n, notes in forces:
            name = f"{train.name}: {label}"
            series.append(ChartSeries(name, "Force", units.force, speed_ms, force_n, notes))
        name = f"{train.name}: Surplus"
        series.append(ChartSeries(name, "Surplus", units.resistance, speed_ms, surplus_permille))

    no_points = np.array([np.nan])  # These curves only make the legend.
    for name, dash in DASHES.items():
        sample = {"color": style.palette.muted, "width": 1.6, "dash": dash}
        curve(no_points, no_points, units.force, sample, name=name, showlegend=True)
    layout = _layout(names, top_ms, max_effort_n, style)
    return {"data": traces, "layout": layout, "source": ChartData(("Speed", units.speed), series)}


def _layout(
    names: list[str], top_ms: float, max_effort_n: float, style: ChartStyle
) -> dict[str, Any]:
    """From the top: a band for each train, then effort and resistance, then the surplus."""
    units, palette = style.units, style.palette
    bands_bottom = 1 - BAND_SHARE * len(names)
    above_plot = {"y": 1, "yanchor": "bottom"}
    caption = {
        "text": "The limit that governs",
        "showarrow": False,
        "xref": "paper",
        "yref": "paper",
    }
    legend = {"orientation": "h", "itemclick": False, "itemdoubleclick": False}
    return {
        **base_layout(palette),
        "margin": {"l": 68, "r": 12, "t": 26, "b": 42},
        "hovermode": "x unified",
        "barmode": "overlay",
        "annotations": [{**caption, **above_plot, "x": 0, "xanchor": "left", "yshift": 3}],
        "legend": {**legend, **above_plot, "x": 1, "xanchor": "right"},
        "xaxis": {
            **base_axis("Speed", units.speed, palette),
            "range": [0, 1.01 * units.speed.of(top_ms)],
            "anchor": "y2",
            "unifiedhovertitle": {"text": f"<b>%{{x:,.0f}} {units.speed.symbol}</b>"},
            "spikemode": "across",
            "spikethickness": -2,
            "spikedash": "solid",
        },
        "yaxis": {
            **base_axis("Effort and resistance", units.force, palette),
            "domain": [0.34, bands_bottom - 0.015],
            "range": [0, 1.08 * units.force.of(max_effort_n)],
        },
        "yaxis2": {
            **base_axis("Surplus", units.resistance, palette),
            "domain": [0, 0.3],
            "rangemode": "tozero",
            "zeroline": True,
            "zerolinecolor": palette.muted,
        },
        "yaxis3": {
            "domain": [bands_bottom, 1],
            "range": [len(names) - 0.5, -0.5],
            "tickvals": list(range(len(names))),
            "ticktext": [escape(shorten(name, 9, names)) for name in names],
            "showgrid": False,
            "zeroline": False,
            "fixedrange": True,
        },
    }


def _governing_limit_names(train: Train, speed_ms: Floats) -> list[str]:
    spans = governing_limits(train)
    indices = np.searchsorted([span.to_ms for span in spans[:-1]], speed_ms, side="right")
    return [spans[i].limit for i in indices]


def _hover(
    train: Train, names: list[str], speed_ms: Floats, limits: list[str], style: ChartStyle
) -> dict[str, Any]:
    units = style.units
    texts = []
    for effort_permille, resistance_permille, limit in zip(
        train.effort_permille(speed_ms), train.resistance_permille(speed_ms), limits, strict=True
    ):
        effort = units.force.text(effort_permille * train.weight_kn)
        resistance = units.force.text(resistance_permille * train.weight_kn)
        surplus = units.resistance.text(effort_permille - resistance_permille)
        texts.append(f"{effort}, by {escape(limit)}<br>resistance {resistance}, surplus {surplus}")
    name = escape(shorten(train.name, 28, names))
    template = f"<b>{name}</b>  %{{text}}<extra></extra>"
    return {"hoverinfo": "all", "text": texts, "hovertemplate": template}


def _limit_band(train: Train, row: int, px_per_ms: float, style: ChartStyle) -> dict[str, Any]:
    """The limit that governs, along the speed axis."""
    spans = governing_limits(train)
    speed = style.units.speed
    colours = [
        with_opacity(alternative_colour(row), 0.16 if i % 2 else 0.34) for i in range(len(spans))
    ]
    labels = []
    for span in spans:
        fits = text_px(span.limit) < (span.to_ms - span.from_ms) * px_per_ms + 6
        labels.append(escape(span.limit) if fits else "")
    return {
        "type": "bar",
        "orientation": "h",
        "yaxis": "y3",
        "y": [row] * len(spans),
        "base": [speed.of(each.from_ms) for each in spans],
        "x": [speed.of(each.to_ms - each.from_ms) for each in spans],
        "width": 0.86,
        "marker": {"color": colours, "line": {"width": 0}},
        "text": labels,
        "constraintext": "none",
        "textposition": "inside",
        "insidetextanchor": "middle",
        "textangle": 0,
        "textfont": {"color": style.palette.ink, "size": 11},
        "hoverinfo": "skip",
        "showlegend": False,
    }
