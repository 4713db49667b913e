"""The heights to keep, on a line's profile."""

from collections.abc import Sequence

import numpy as np

from core.design.rules import HeightBound
from core.line.alignment import Alignment
from core.line.series import Polyline
from core.names import shorten
from pages.charts.plot import halo
from pages.charts.ruler import Ruler
from pages.charts.stacked import Panel
from pages.charts.text import escape

HEIGHT_TO_KEEP = "Height to keep"
_MEANINGS = {"diamond": HEIGHT_TO_KEEP, "triangle-up": "At least", "triangle-down": "At most"}

PlacedBound = tuple[HeightBound, tuple[float, float]]  # with its ends, as distances along the line


def bounds_on(line: Alignment, bounds: Sequence[HeightBound]) -> list[PlacedBound]:
    return [(bound, ends_m) for bound in bounds if (ends_m := bound.stretch_m(line))]


def bound_levels(bounds: Sequence[PlacedBound], ruler: Ruler) -> list[Polyline]:
    """Those in view, for which the profile must leave room."""
    return [
        Polyline(np.array(at_m), np.full(2, height_m))
        for bound, at_m in bounds
        for height_m in bound.heights_m
        if np.isfinite(height_m) and at_m[0] <= ruler.to_m and at_m[1] >= ruler.from_m
    ]


def draw_bounds(panel: Panel, bounds: Sequence[PlacedBound]) -> None:
    palette, ruler = panel.chart.palette, panel.chart.ruler
    names = [bound.name for bound, _ in bounds]
    for bound, (from_m, to_m) in bounds:
        if from_m > ruler.to_m or to_m < ruler.from_m:
            continue
        low_m, high_m = bound.heights_m
        symbols = {"triangle-up": low_m, "triangle-down": high_m}
        if low_m == high_m:
            symbols = {"diamond": low_m}
        ends_m = np.clip([from_m, to_m], ruler.from_m, ruler.to_m)
        for symbol, height_m in symbols.items():
            if not np.isfinite(height_m):
                continue
            heights_m = np.full(2, height_m)
            panel.record(f"{_MEANINGS[symbol]}: {bound.name}", ends_m, heights_m)
            panel.trace(ends_m, heights_m, line={"color": palette.speed, "width": 2.5})
            panel.trace(
                ends_m.mean(keepdims=True),
                heights_m[:1],
                mode="markers+text",
                marker={"symbol": symbol, "size": 9, "color": palette.speed},
                text=[f"{escape(shorten(bound.name, 22, names))}<br>\xa0"],
                textposition="top center",
                textfont={"color": palette.speed, "shadow": halo(palette)},
                cliponaxis=False,
                name=HEIGHT_TO_KEEP,
            )
