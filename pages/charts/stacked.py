"""A figure made of panels that share one distance axis, zoom and crosshair.

Figures are plain dicts with typed arrays, as Plotly's validating classes would cost more than
the physics; the tests validate them instead.
"""

from __future__ import annotations

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from core.display.units import COUNT, Unit, UnitSystem
from core.line.series import Steps
from core.units import Floats
from pages.charts.palette import Palette
from pages.charts.ruler import PLOT_PX, Ruler
from pages.charts.source import ChartData, ChartSeries
from pages.charts.text import escape, legend_rows
from pages.charts.thinning import staircase, thin_curve

Figure = dict[str, Any]
Span = tuple[float, float]

FONT = "Inter, system-ui, -apple-system, Segoe UI, Roboto, sans-serif"
BAND_HEIGHT = 0.034  # of the plot
LEGEND_ROW_PX, LEGEND_PADDING_PX = 19, 11
WITHIN = "Within (1) or not (0)"
STATIC_LEGEND = {"itemclick": False, "itemdoubleclick": False}
LEGEND_ABOVE = {"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"}
LEGEND_BELOW = {"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"}


@dataclass(frozen=True)
class ChartStyle:
    units: UnitSystem
    palette: Palette


@dataclass(frozen=True)
class HoverRow:
    """One line of the hover box."""

    label: str  # Plotly markup: pass users' text through `escape`
    unit: Unit
    values: Floats


def typed_array(values: Floats, dtype: str = "f4") -> dict[str, str]:
    """An array as Plotly takes it in binary."""
    content = base64.b64encode(values.astype("<" + dtype).tobytes())
    array = {"dtype": dtype, "bdata": content.decode()}
    return array if values.ndim == 1 else {**array, "shape": ",".join(map(str, values.shape))}


def base_layout(palette: Palette) -> dict[str, Any]:
    """What every figure has, with or without a distance axis."""
    return {
        "paper_bgcolor": palette.paper,
        "plot_bgcolor": palette.paper,
        "font": {"family": FONT, "size": 11, "color": palette.muted},
        "hoverlabel": {
            "bgcolor": palette.paper,
            "bordercolor": palette.rule,
            "font": {"color": palette.ink, "size": 12},
        },
        "modebar": {"bgcolor": palette.paper, "color": palette.muted, "activecolor": palette.ink},
    }


def base_axis(title: str, unit: Unit, palette: Palette) -> dict[str, Any]:
    text = f"{title}, {unit.symbol}" if unit.symbol else title
    return {
        "title": {"text": escape(text), "font": {"size": 11}, "standoff": 6},
        "gridcolor": palette.grid,
        "linecolor": palette.rule,
        "zeroline": False,
        "fixedrange": True,
        "tickformat": ",~r",
    }


def annotation(text: str, **properties: Any) -> dict[str, Any]:
    """Text whose `x` and `y` are shares of the plot's width and height."""
    return {"text": text, "xref": "paper", "yref": "paper", "showarrow": False, **properties}


class StackedChart:
    def __init__(self, ruler: Ruler, style: ChartStyle, band_height: float = BAND_HEIGHT) -> None:
        self.band_height = band_height
        self.ruler, self.units, self.palette = ruler, style.units, style.palette
        self.traces: list[dict[str, Any]] = []
        self.annotations: list[dict[str, Any]] = []
        self.axes: dict[str, dict[str, Any]] = {}
        self.series: list[ChartSeries] = []

    def panel(self, domain: Span, title: str, unit: Unit, span: Span, **axis: Any) -> Panel:
        """`domain` is its share of the height, from the bottom; `span` is in internal units."""
        number = str(len(self.axes) + 1) if self.axes else ""
        self.axes[f"yaxis{number}"] = {
            "domain": list(domain),
            "range": [unit.of(span[0]), unit.of(span[1])],
            "title": {
                "text": escape(f"{title}, {unit.symbol}") if title else "",
                "font": {"size": 11},
                "standoff": 6,
            },
            "fixedrange": True,
            "gridcolor": self.palette.grid,
            "zerolinecolor": self.palette.rule,
            "linecolor": self.palette.rule,
            "tickformat": ",~r",
            **axis,
        }
        return Panel(self, f"y{number}", title, unit, span, domain)

    def record_steps(self, name: str, quantity: str, unit: Unit, steps: Steps) -> None:
        at_m, values = thin_curve(*staircase(steps), self.ruler)
        self.series.append(ChartSeries(name, quantity, unit, at_m, values))

    def record_stretches(self, name: str, stretches_m: Sequence[Span]) -> None:
        at_m, inside = np.repeat(stretches_m, 2), np.tile([0.0, 1, 1, 0], len(stretches_m))
        self.series.append(ChartSeries(name, WITHIN, COUNT, at_m, inside))

    def caption(self, text: str, x: float, y: float, **properties: Any) -> None:
        self.annotations.append(annotation(text, x=x, y=y, **properties))

    def heading(self, text: str, top: float) -> None:
        """Above the left end of a panel that reaches up to `top`."""
        font = {"size": 12, "color": self.palette.ink}
        self.caption(text, 0, top, xanchor="left", yanchor="bottom", font=font)

    def figure(self, legend_px: int = 30) -> Figure:
        ruler, palette = self.ruler, self.palette
        names = [trace["name"] for trace in self.traces if trace.get("showlegend")]
        if (rows := legend_rows(names, PLOT_PX)) > 1:
            legend_px = max(legend_px, LEGEND_PADDING_PX + rows * LEGEND_ROW_PX)
        x_range = ruler.x(np.array([ruler.from_m, ruler.to_m])).tolist()
        self.caption(ruler.title, 0, 0, xanchor="right", yanchor="top", xshift=-22, yshift=-5)
        layout = {
            **base_layout(palette),
            "margin": {"l": 70, "r": 52, "t": 44, "b": 26 + legend_px},
            "hovermode": "x unified",
            "hoversubplots": "axis",
            "hoverdistance": 4,
            "legend": {
                **LEGEND_BELOW,
                **STATIC_LEGEND,
                "x": 0.5,
                "xanchor": "center",
                "traceorder": "normal",
                "font": {"color": palette.ink},
            },
            "showlegend": True,
            "uirevision": "kept",
            "meta": {"subject": ruler.subject, "metres_per_unit": ruler.metres_per_unit},
            "annotations": self.annotations,
            "xaxis": {
                "range": x_range,
                "uirevision": False,  # the ruler sets the range, and keeps it on the line
                "anchor": "free",
                "position": 0,
                "showgrid": False,
                "zeroline": False,
                "linecolor": palette.rule,
                "ticks": "outside",
                "tickcolor": palette.rule,
                "tickformat": ",~r",
                "unifiedhovertitle": {"text": f"<b>{ruler.prefix}%{{x:,.2f}}</b>"},
                "showspikes": True,
                "spikemode": "across",
                "spikesnap": "cursor",
                "spikethickness": -2,
                "spikedash": "solid",
                "spikecolor": palette.muted,
                **ruler.ticks(),
            },
            **self.axes,
        }
        return {"data": self.traces, "layout": layout, "source": ChartData(ruler, self.series)}


@dataclass(frozen=True)
class Panel:
    """Takes distances in metres and values in internal units, and converts both."""

    chart: StackedChart
    axis: str
    quantity: str
    unit: Unit
    span: Span
    domain: Span

    def right_axis(self, title: str, unit: Unit, span: Span, **axis: Any) -> Panel:
        """A second panel in the same place, with its scale on the right."""
        overlay = {"overlaying": self.axis, "side": "right", "showgrid": False, "zeroline": False}
        return self.chart.panel(self.domain, title, unit, span, **overlay, **axis)

    def record(self, name: str, at_m: Floats, values: Floats, notes: Sequence[str] = ()) -> None:
        """Add to the figure's source, and draw nothing."""
        self.chart.series.append(ChartSeries(name, self.quantity, self.unit, at_m, values, notes))

    def trace(self, at_m: Floats, values: Floats, **properties: Any) -> None:
        """A trace is in the legend if it has a name, unless the legend has that name already."""
        name = properties.get("name")
        is_new = name is not None and all(t.get("name") != name for t in self.chart.traces)
        self.chart.traces.append(
            {
                "type": "scatter",
                "mode": "lines",
                "x": typed_array(self.chart.ruler.x(at_m), "f8"),
                "y": typed_array(self.unit.of(values)),
                "yaxis": self.axis,
                "hoverinfo": "skip",
                "showlegend": is_new,
                **properties,
            }
        )

    def curve(
        self,
        at_m: Floats,
        values: Floats,
        colour: str,
        width: float,
        dash: str = "solid",
        series: str = "",
        **properties: Any,
    ) -> None:
        """It is recorded as `series`, if that is given."""
        line = {"color": colour, "width": width, "dash": dash, "simplify": False}
        points = thin_curve(at_m, values, self.chart.ruler)
        self.trace(*points, line=line, **properties)
        if series:
            self.record(series, *points)

    def markers(self, at_m: Floats, values: Floats, marker: Any, **properties: Any) -> None:
        """They are drawn whole, even at the panel's edge."""
        self.trace(at_m, values, mode="markers", marker=marker, cliponaxis=False, **properties)

    def area(self, at_m: Floats, low: Floats, high: Floats, **properties: Any) -> None:
        """Shade between two edges. All have shape (pieces, 2); empty pieces are left out."""
        filled = np.flatnonzero((low != high).any(axis=1))
        if filled.size == 0:
            return
        # Each run of pieces goes out along its high edge, back along its low, and ends in a gap.
        firsts = np.flatnonzero(np.diff(filled, prepend=-2) > 1)
        counts = np.diff(firsts, append=filled.size)
        first, count = np.repeat(2 * firsts, 2 * counts), np.repeat(2 * counts, 2 * counts)
        along = np.arange(2 * filled.size) - first
        start = 2 * first + np.repeat(np.arange(firsts.size), 2 * counts)
        x, y = np.full((2, 4 * filled.size + firsts.size), np.nan)
        for place, edge in ((start + along, high), (start + 2 * count - 1 - along, low)):
            x[place], y[place] = at_m[filled].ravel(), edge[filled].ravel()
        on_a_flat = np.pad((y[1:-1] == y[:-2]) & (y[1:-1] == y[2:]), 1)
        on_a_flat[1:-1] &= (x[1:-1] - x[:-2]) * (x[2:] - x[1:-1]) > 0
        self.trace(x[~on_a_flat], y[~on_a_flat], mode="none", fill="toself", **properties)

    def tint(self, stretches_m: Sequence[Span], colour: str, **properties: Any) -> None:
        """Tint the whole height over each stretch in view, at least two pixels wide."""
        ruler = self.chart.ruler
        pixel_m, corners_m = 1 / ruler.px_per_m, []
        for from_m, to_m in stretches_m:
            if from_m <= ruler.to_m and to_m >= ruler.from_m:
                left_m, right_m = min(from_m, to_m - pixel_m), max(to_m, from_m + pixel_m)
                corners_m.append((left_m, left_m, right_m, right_m, np.nan))
        if corners_m:
            low, high = self.span
            heights = np.tile([low, high, high, low, np.nan], len(corners_m))
            fill = {"mode": "none", "fill": "toself", "fillcolor": colour}
            self.trace(np.ravel(corners_m), heights, **fill, **properties)

    def legend_entry(self, name: str, colour: str) -> None:
        """For a colour that is not a trace of its own."""
        marker, nowhere = {"symbol": "square", "size": 10, "color": colour}, np.array([np.nan])
        self.trace(nowhere, nowhere, mode="markers", marker=marker, name=name)

    def labels(self, at_m: Floats, values: Floats, texts: list[str], **properties: Any) -> None:
        """Text as a trace, which Plotly draws many times quicker than annotations."""
        # Plotly hides a label whose point rounding has put just outside the panel.
        values = values - 1e-3 * (self.span[1] - self.span[0])
        self.trace(at_m, values, mode="text", text=texts, cliponaxis=False, **properties)

    def hover(
        self,
        at_m: Floats,
        rows: Sequence[HoverRow],
        remarks: Sequence[list[str]] = (),
        separator: str = "<br>",
    ) -> None:
        """What the hover box says at each position: the rows, then a text from each list."""
        if chainage := self.chart.ruler.broken_chainage:
            rows = [HoverRow("Chainage", self.chart.units.distance, chainage.at(at_m)), *rows]
        template = separator.join(
            f"{row.label}  <b>%{{customdata[{i}]:,.{row.unit.decimals}f}}</b> {row.unit.symbol}"
            for i, row in enumerate(rows)
        )
        if remarks:
            template += "%{text}"
        # Adding 0 turns −0 into 0.
        columns = [np.round(row.unit.of(row.values), row.unit.decimals) + 0.0 for row in rows]
        self.trace(
            at_m,
            np.full_like(at_m, sum(self.span) / 2),
            line={"width": 0},
            hoverinfo="all",
            customdata=typed_array(np.column_stack(columns)),
            text=["".join(texts) or " " for texts in zip(*remarks, strict=True)],
            hovertemplate=template + "<extra></extra>",
        )
