"""The runs of a field test, and the formula through them."""

from typing import Any

import numpy as np

from core.display.train_tables import fine_resistance_unit
from core.display.units import Unit
from core.fieldwork.reduction import FieldTest
from core.units import KGF, KMH, Floats
from pages.charts.palette import Palette, with_opacity
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import ChartStyle, Figure, base_axis, base_layout
from pages.charts.text import escape


def field_test_chart(test: FieldTest, style: ChartStyle) -> Figure:
    """Each point carries the edit that a click on it makes."""
    units, palette = style.units, style.palette
    observations = test.observations
    speed_kmh, permille = test.reduced
    resistance = fine_resistance_unit(units)
    is_starting = observations.kind == "starting"
    if is_starting:  # These runs have no speed, so they are set out in order.
        x_title, x_unit = "Run", Unit("in order", 1, 0)
        places = np.arange(1.0, permille.size + 1)
    else:
        x_title, x_unit = "Speed", units.speed
        places = speed_kmh * KMH
    x = x_unit.of(places)
    series: list[ChartSeries] = []

    # A run far above those that are kept would squash them, so it is drawn at this height.
    kept = permille[test.is_kept]
    max_permille = 2 * kept.max() if kept.size and kept.max() > 0 else np.inf

    def points(name: str, chosen: np.ndarray, keep: str, marker: dict[str, Any]) -> dict[str, Any]:
        runs = np.flatnonzero(chosen).tolist()
        labels = [f"{observations.series[i]} {observations.runs[i]}" for i in runs]
        series.append(
            ChartSeries(name, "Resistance", resistance, places[runs], permille[runs], labels)
        )
        return {
            "type": "scatter",
            "mode": "markers",
            "name": name,
            "x": x[runs].tolist(),
            "y": resistance.of(np.minimum(permille[runs], max_permille)).tolist(),
            "marker": marker,
            "customdata": [{"runs": [i], "keep": keep} for i in runs],
            "hoverinfo": "text",
            "hovertext": [
                escape(f"{label}: {resistance.text(permille[i])}")
                for i, label in zip(runs, labels, strict=True)
            ],
        }

    cross = {"symbol": "x-thin", "size": 7, "line": {"color": palette.muted, "width": 1.3}}
    triangle = {"symbol": "triangle-up", "size": 8, "color": palette.muted}
    traces = [
        points("Kept", test.is_kept, "no", {"size": 9, "color": palette.speed}),
        points("Left out", ~test.is_kept & (permille <= max_permille), "yes", cross),
        points("Far above", permille > max_permille, "yes", triangle),
    ]
    if fit := test.fit:
        fit_x = np.linspace(x[test.is_kept].min(), x[test.is_kept].max(), 41)
        fit_places = fit_x * x_unit.size
        speed_ms = np.zeros_like(fit_x) if is_starting else fit_places
        fit_permille = fit.formula.force_n(speed_ms, 1) / KGF
        scatter = fit.scatter_permille or 0.0
        for name, offset in (("Fit", 0), ("Fit + scatter", scatter), ("Fit − scatter", -scatter)):
            values = fit_permille + offset
            series.append(ChartSeries(name, "Resistance", resistance, fit_places, values))
        fit_y = resistance.of(fit_permille)
        traces = _fit_traces(fit_x, fit_y, resistance.of(scatter), palette) + traces
    legend = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
    layout = {
        **base_layout(palette),
        "margin": {"l": 56, "r": 12, "t": 26, "b": 42},
        "legend": legend | {"itemclick": False, "itemdoubleclick": False, "traceorder": "reversed"},
        "xaxis": base_axis(x_title, x_unit, palette) | {"rangemode": "tozero"},
        "yaxis": base_axis("Resistance", resistance, palette) | {"rangemode": "tozero"},
    }
    return {"data": traces, "layout": layout, "source": ChartData((x_title, x_unit), series)}


def _fit_traces(x: Floats, y: Floats, scatter: float, palette: Palette) -> list[dict[str, Any]]:
    """The band of the scatter, and the fitted curve over it."""
    shared = {"type": "scatter", "hoverinfo": "skip"}
    outline = {"x": [*x, *x[::-1]], "y": [*(y + scatter), *(y - scatter)[::-1]]}
    fill = {
        "mode": "none",
        "fill": "toself",
        "fillcolor": with_opacity(palette.speed, palette.tint_opacity),
    }
    curve = {"mode": "lines", "x": x.tolist(), "y": y.tolist(), "line": {"color": palette.speed}}
    return [shared | outline | fill | {"name": "Scatter"}, shared | curve | {"name": "Fit"}]
