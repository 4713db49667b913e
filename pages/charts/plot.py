"""A small chart with no distance axis, whose curves are labelled where they lie."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil
from typing import Any, NamedTuple

import numpy as np

from core.display.units import COUNT, Unit
from core.units import Floats
from pages.charts.palette import Palette
from pages.charts.ruler import round_up
from pages.charts.source import ChartData, ChartSeries
from pages.charts.stacked import (
    LEGEND_BELOW,
    LEGEND_ROW_PX,
    STATIC_LEGEND,
    Figure,
    Span,
    annotation,
    base_axis,
    base_layout,
    typed_array,
)
from pages.charts.text import escape, text_px

LABEL_PX = 11
_HALO = [(x, y) for x in (-2, 0, 2) for y in (-2, 0, 2)]
_SHIFTS = {"left": -0.5, "center": 0, "right": 0.5, "top": 1, "middle": 0, "bottom": -1}


class Axis(NamedTuple):
    title: str
    unit: Unit
    span: Span  # in internal units

    def share(self, value: float) -> float:
        return (value - self.span[0]) / (self.span[1] - self.span[0])

    def inside(self, value: float) -> float:
        """Plotly hides a label or a marker that rounding has put just outside."""
        low, high = self.span
        return low + min(max(self.share(value), 1e-4), 1 - 1e-4) * (high - low)


class Plot:
    """`size_px` is the smallest size at which the plot is shown, where labels must not overlap."""

    def __init__(self, x: Axis, palette: Palette, size_px: Span = (400, 280)) -> None:
        self.x, self.palette, self.size_px = x, palette, size_px
        self.traces: list[dict[str, Any]] = []
        self.axes: dict[str, Any] = {"xaxis": self._axis(x) | {"anchor": "free", "position": 0}}
        self.series: list[ChartSeries] = []
        self.labels_px: list[tuple[float, float, float]] = []  # the x, y and width of each

    def add_y_axis(self, y: Axis, domain: Span = (0, 1), **axis: Any) -> VerticalAxis:
        number = str(len(self.axes)) if len(self.axes) > 1 else ""
        self.axes[f"yaxis{number}"] = self._axis(y) | {"domain": list(domain)} | axis
        return VerticalAxis(self, f"y{number}", y, domain)

    def figure(
        self, right_px: int = 16, caption: str = "", legend_rows: int = 0, **layout: Any
    ) -> Figure:
        """`caption` says what the numbers on the curves are."""
        margin = {"l": 62, "r": max(right_px, self._overhang_px()), "t": 20, "b": 42}
        usual = {"margin": margin, "showlegend": False, "hovermode": "closest", "dragmode": False}
        if legend_rows:
            margin["b"] += 10 + LEGEND_ROW_PX * legend_rows
            legend = LEGEND_BELOW | STATIC_LEGEND | {"font": {"size": 11}}
            usual |= {"showlegend": True, "legend": legend}
        if caption:
            margin["t"] = 34
            place = {"x": 0, "y": 1, "xanchor": "left", "yanchor": "bottom", "yshift": 15}
            usual["annotations"] = [annotation(caption, **place)]
        return {
            "data": sorted(self.traces, key=lambda trace: trace.get("mode") == "text"),
            "layout": base_layout(self.palette) | usual | self.axes | layout,
            "source": ChartData((self.x.title, self.x.unit), self.series),
        }

    def _overhang_px(self) -> int:
        """How far the labels, and the last tick's, can reach beyond the right edge."""
        last_tick = COUNT.number(self.x.unit.of(self.x.span[1]))
        ends_px = (x_px + width_px / 2 - self.size_px[0] for x_px, _, width_px in self.labels_px)
        return ceil(max([text_px(last_tick) / 2, *ends_px])) + 4

    def _axis(self, axis: Axis) -> dict[str, Any]:
        ends = [axis.unit.of(end) for end in axis.span]
        return base_axis(axis.title, axis.unit, self.palette) | {"range": ends}


@dataclass(frozen=True)
class VerticalAxis:
    """One vertical axis of a plot. It takes internal units."""

    plot: Plot
    name: str
    y: Axis
    domain: Span

    def record(self, name: str, x: Floats, y: Floats, notes: Sequence[str] = ()) -> None:
        """Add to the figure's source, and draw nothing."""
        self.plot.series.append(ChartSeries(name, self.y.title, self.y.unit, x, y, notes))

    def trace(self, x: Floats, y: Floats, **style: Any) -> None:
        points = {"x": typed_array(self.plot.x.unit.of(x)), "y": typed_array(self.y.unit.of(y))}
        usual = {"type": "scatter", "mode": "lines", "yaxis": self.name, "hoverinfo": "skip"}
        self.plot.traces.append(usual | {"showlegend": False} | points | style)

    def curve(
        self,
        x: Floats,
        y: Floats,
        colour: str,
        width: float = 1.6,
        dash: str = "solid",
        series: str = "",
        **style: Any,
    ) -> None:
        """It is recorded as `series`, if that is given."""
        self.trace(x, y, line={"color": colour, "width": width, "dash": dash}, **style)
        if series:
            self.record(series, x, y)

    def hover(self, title: str) -> dict[str, Any]:
        """The style of a curve that reads off both axes."""
        x, y = (
            f"{axis.title} <b>%{{{name}:,.{axis.unit.with_decimals_for(axis.span).decimals}f}}</b> "
            f"{escape(axis.unit.symbol)}"
            for name, axis in (("x", self.plot.x), ("y", self.y))
        )
        return {"hoverinfo": "all", "hovertemplate": f"{title}<br>{x}<br>{y}<extra></extra>"}

    def label(self, x: float, y: float, text: str, colour: str, side: str = "middle right") -> bool:
        """It is left out if another label has its place. Returns whether it was drawn."""
        plot, width_px = self.plot, text_px(text) + 2
        vertical, horizontal = side.split()
        low, high = self.domain
        x_px = plot.x.share(x) * plot.size_px[0] + _SHIFTS[horizontal] * width_px
        y_px = (low + self.y.share(y) * (high - low)) * plot.size_px[1] + _SHIFTS[vertical] * 8
        if any(
            abs(x_px - other_x) < (width_px + other_px) / 2 and abs(y_px - other_y) < LABEL_PX
            for other_x, other_y, other_px in plot.labels_px
        ):
            return False
        plot.labels_px.append((x_px, y_px, width_px))
        self.trace(
            np.array([plot.x.inside(x)]),
            np.array([self.y.inside(y)]),
            mode="text",
            text=[f"\xa0{text}\xa0"],
            textposition=side,
            textfont={"color": colour, "size": 11, "shadow": halo(plot.palette)},
            cliponaxis=False,
        )
        return True

    def reserve(self, x: float, y: float, width_px: float) -> None:
        """Keep later labels off a marker."""
        (low, high), (across_px, up_px) = self.domain, self.plot.size_px
        y_px = (low + self.y.share(y) * (high - low)) * up_px
        self.plot.labels_px.append((self.plot.x.share(x) * across_px, y_px, width_px))

    def label_end(self, x: Floats, y: Floats, text: str, colour: str, first: bool = False) -> None:
        """Beside the curve's last point in view, or its first."""
        (left, right), (low, high) = self.plot.x.span, self.y.span
        shown = np.flatnonzero((x >= left) & (x <= right) & (y >= low) & (y <= high))
        if shown.size == 0:
            return
        if first:
            end, side = shown[0], "middle left"
            beyond = y[max(end - 1, 0)]
        else:
            end, side = shown[-1], "middle right"
            beyond = y[min(end + 1, y.size - 1)]
        if beyond > high or self.y.share(y[end]) > 0.995:
            self.label(x[end], high, text, colour, "top center")
        elif self.y.share(y[end]) < 0.02:
            self.label(x[end], low, text, colour, "middle left" if first else "bottom center")
        elif not first and self.plot.x.share(x[end]) < 0.95:
            self.label(x[end], y[end], text, colour, "top center")
        else:
            self.label(x[end], y[end], text, colour, side)


def halo(palette: Palette) -> str:
    """A shadow that keeps text legible over lines and tints."""
    return ", ".join(f"{x}px {y}px 1px {palette.paper}" for x, y in _HALO)


def blank(text: str, palette: Palette) -> Figure:
    """A figure that only says why there is nothing to show."""
    hidden = {"visible": False}
    layout = {"xaxis": hidden, "yaxis": hidden, "annotations": [annotation(text)]}
    return {"data": [], "layout": base_layout(palette) | layout}


def round_step(min_step: float, unit: Unit) -> float:
    """The next step up that is a round number in the unit."""
    return unit.to_internal(round_up(unit.of(min_step)))
