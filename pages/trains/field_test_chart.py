"""The runs of a field test, and the formula through them."""

from typing import Any

import numpy as np

from core.display.train_tables import fine_resistance_unit
from core.display.units import Unit
from core.fieldwork.reduction import FieldTest
from core.units import KGF, KMH
from pages.charts.palette import faded
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import ChartStyle, Figure, plain_axis, plain_layout
from pages.charts.text import plain


def field_test_chart(test: FieldTest, style: ChartStyle) -> Figure:
    """Each point carries the edit that a click on it makes."""
    units, palette, seen = style.units, style.palette, test.observations
    (speed_kmh, permille), resistance = test.reduced, fine_resistance_unit(units)
    is_starting = seen.kind == "starting"
    speed = ("Run", Unit("in order", 1, 0)) if is_starting else ("Speed", units.speed)
    places = np.arange(1.0, permille.size + 1) if is_starting else speed_kmh * KMH
    x, series = speed[1].of(places), list[ChartSeries]()

    kept = permille[test.is_kept]
    top = 2 * kept.max() if kept.size and kept.max() > 0 else np.inf  # far runs would squash these

    def points(name: str, chosen: np.ndarray, keep: str, marker: dict[str, Any]) -> dict[str, Any]:
        runs = np.flatnonzero(chosen).tolist()
        names = [f"{seen.series[i]} {seen.runs[i]}" for i in runs]
        series.append(
            ChartSeries(name, "Resistance", resistance, places[runs], permille[runs], names)
        )
        return {
            "type": "scatter",
            "mode": "markers",
            "name": name,
            "x": x[runs].tolist(),
            "y": resistance.of(np.minimum(permille[runs], top)).tolist(),
            "marker": marker,
            "customdata": [{"runs": [i], "keep": keep} for i in runs],
            "hoverinfo": "text",
            "hovertext": [
                plain(f"{run}: {resistance.text(permille[i])}")
                for i, run in zip(runs, names, strict=True)
            ],
        }

    left_out = {"symbol": "x-thin", "size": 7, "line": {"color": palette.muted, "width": 1.3}}
    traces = [
        points("Kept", test.is_kept, "no", {"size": 9, "color": palette.speed}),
        points("Left out", ~test.is_kept & (permille <= top), "yes", left_out),
        points(
            "Far above",
            permille > top,
            "yes",
            {"symbol": "triangle-up", "size": 8, "color": palette.muted},
        ),
    ]
    if fit := test.fit:
        along = np.linspace(x[test.is_kept].min(), x[test.is_kept].max(), 41)
        speed_ms = 0 * along if is_starting else along * units.speed.size
        fit_permille, scatter = fit.formula.force_n(speed_ms, 1) / KGF, fit.scatter_permille or 0.0
        fitted, spread = resistance.of(fit_permille), resistance.of(scatter)
        series += [
            ChartSeries(
                name, "Resistance", resistance, along * speed[1].size, fit_permille + offset
            )
            for name, offset in (
                ("Fit", 0),
                ("Fit + scatter", scatter),
                ("Fit − scatter", -scatter),
            )
        ]
        line = {"type": "scatter", "mode": "lines", "hoverinfo": "skip", "x": along.tolist()}
        band = {"x": [*along, *along[::-1]], "y": [*(fitted + spread), *(fitted - spread)[::-1]]}
        shade = {"mode": "none", "fill": "toself", "fillcolor": faded(palette.speed, palette.wash)}
        traces[:0] = [
            line | band | shade | {"name": "Scatter"},
            line | {"y": fitted.tolist(), "name": "Fit", "line": {"color": palette.speed}},
        ]
    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
    layout = {
        **plain_layout(palette),
        "margin": {"l": 56, "r": 12, "t": 26, "b": 42},
        "legend": legend | {"itemclick": False, "itemdoubleclick": False, "traceorder": "reversed"},
        "xaxis": plain_axis(*speed, palette) | {"rangemode": "tozero"},
        "yaxis": plain_axis("Resistance", resistance, palette) | {"rangemode": "tozero"},
    }
    return {"data": traces, "layout": layout, "source": ChartData(speed, series)}
