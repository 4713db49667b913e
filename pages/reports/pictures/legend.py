"""The legend: in a column, in a row, or in rows of even columns."""

from collections.abc import Iterator
from itertools import accumulate

import numpy as np

from pages.reports.pictures.marks import WHITE, Box, Font, Mark, Shape, colour_of, snapped
from pages.reports.pictures.markup import font_of, markup_px, written
from pages.reports.pictures.scales import Spec
from pages.reports.pictures.styles import filled, marker, of_point, pen_of

_GAP_PX, _KEY_PX, _ROW_PX = 5, 30, 19
_TEXT_AT_PX = _KEY_PX + 2 * _GAP_PX
_SHARES = {"left": 0, "center": 0.5, "right": 1, "top": 0, "middle": 0.5, "bottom": 1}


class Legend:
    def __init__(self, layout: Spec, traces: list[Spec], font: Font, most_px: float) -> None:
        self.spec = spec = layout.get("legend", {})
        self.font = font_of(spec.get("font", {}), font)
        named = [trace for trace in traces if trace.get("showlegend", True) and "name" in trace]
        order = {"normal": 1, "reversed": -1}[spec.get("traceorder", "normal")]
        self.traces = named[::order] if layout.get("showlegend", len(named) > 1) else []
        widths = [_TEXT_AT_PX + markup_px(t["name"], self.font) + _GAP_PX for t in self.traces]
        widest, is_level = max(widths, default=1), spec.get("orientation") == "h"
        if is_level and sum(widths) < most_px + _GAP_PX:
            self.places = [(x, 0) for x in [*accumulate(widths, initial=0.0)][:-1]]
        else:
            columns = max(int((most_px + _GAP_PX) // widest), 1) if is_level else 1
            self.places = [(i % columns * widest, i // columns) for i in range(len(widths))]
        ends = (x + width for (x, _), width in zip(self.places, widths, strict=True))
        self.width_px = max(ends, default=0)
        self.height_px = (self.places[-1][1] + 1) * _ROW_PX + 2 * _GAP_PX if widths else 0

    def box(self, plot: Box, page: Box) -> Box:
        spec = self.spec
        frame = page if spec.get("yref") == "container" else plot
        x, y = spec.get("x", 0), spec.get("y", 1)
        left = plot.left + x * plot.width - _SHARES[spec.get("xanchor", "left")] * self.width_px
        top = frame.bottom - y * frame.height
        top -= _SHARES[spec.get("yanchor") or anchor_for(y, "bottom", "middle", "top")] * (
            self.height_px
        )
        return Box(left, top, left + self.width_px, top + self.height_px)

    def marks(self, plot: Box, page: Box) -> Iterator[Mark]:
        if not self.traces:
            return
        box = self.box(plot, page)
        yield Shape([box.outline()], WHITE)
        for trace, (along_px, row) in zip(self.traces, self.places, strict=True):
            x, y = snapped((box.left + along_px, box.top + _GAP_PX + (row + 0.5) * _ROW_PX))
            yield from _key(trace, x + _GAP_PX, y)
            yield from written(trace["name"], x + _TEXT_AT_PX, y + 4, self.font)


def anchor_for(share: float, low: str, middle: str, high: str) -> str:
    """What is placed near an edge of the plot is held by its side towards that edge."""
    return low if share <= 1 / 3 else high if share >= 2 / 3 else middle


def _key(trace: Spec, left: float, y: float) -> Iterator[Mark]:
    right, middle = left + _KEY_PX, left + _KEY_PX / 2
    if trace["type"] == "bar":
        colour = colour_of(of_point(trace["marker"]["color"], 0))
        yield Shape([Box(middle - 6, y - 6, middle + 6, y + 6).outline()], colour)
        return
    if trace.get("fill"):
        yield filled(trace, [Box(left, y - 3, right, y + 3).outline()])
        y -= 3
    if pen := pen_of(trace):
        yield Shape([np.array([(left, y), (right, y)])], pen=pen)
    if "markers" in trace["mode"]:
        yield marker(trace, 0, np.array([middle, y]))
