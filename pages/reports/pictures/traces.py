"""Scatters, bars and heatmaps."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from core.units import Floats
from pages.reports.pictures.axes import MIDDLE_EM
from pages.reports.pictures.marks import Anchor, Box, Colour, Font, Mark, Shape, colour_of, snapped
from pages.reports.pictures.markup import LINE_EM, font_of, written
from pages.reports.pictures.scales import Scale, Spec, numbers
from pages.reports.pictures.styles import filled, marker, marker_px, of_point, pen_of

_LAYERS = ("heatmap", "bar", "scatter")  # from the back
_SIGNS = {"left": -1, "center": 0, "right": 1, "top": -1, "middle": 0, "bottom": 1}
_ANCHORS: dict[str, Anchor] = {"left": "end", "center": "middle", "right": "start"}
_BAR_TEXT_PX = 3  # from the end of a bar
_SHADES = 60  # of a heatmap, whose cells of one shade make one shape


@dataclass(frozen=True)
class PicturePanel:
    x: Scale
    y: Scale
    font: Font
    bar_gap: float

    @property
    def box(self) -> Box:
        (left, right), (bottom, top) = self.x.ends_px, self.y.ends_px
        return Box(left, top, right, bottom)

    def marks(self, traces: list[Spec]) -> Iterator[Mark]:
        below = np.empty((0, 2))
        for trace in sorted(traces, key=lambda trace: _LAYERS.index(trace["type"])):
            if trace["type"] == "heatmap":
                yield from self._cells(trace)
            elif trace["type"] == "bar":
                yield from self._bars(trace)
            else:
                x, y = self.x.values(trace["x"]), self.y.values(trace["y"])
                points = np.column_stack((self.x.px(x), self.y.px(y)))
                yield from self._curve(trace, points, below)
                is_held = self.x.holds(x) & self.y.holds(y)
                yield from self._points(trace, points, np.flatnonzero(is_held).tolist())
                below = points

    def _curve(self, trace: Spec, points: Floats, below: Floats) -> Iterator[Mark]:
        pen, fill = pen_of(trace), trace.get("fill")
        if not (pen or fill):
            return
        if shape := trace.get("line", {}).get("shape"):
            points = _stepped(points, shape)
        if not (pieces := _unbroken(points)):
            return
        if fill == "toself":
            yield filled(trace, pieces, self.box)
        elif fill:
            edge = np.vstack(pieces)
            zero = np.column_stack((edge[[0, -1], 0], self.y.px(np.zeros(2))))
            foot = {"tozeroy": zero, "tonexty": below[np.isfinite(below).all(axis=1)]}[fill]
            yield filled(trace, [np.vstack((edge, foot[::-1]))], self.box)
        if pen:
            yield Shape(pieces, pen=pen, clip=self.box)

    def _points(self, trace: Spec, points: Floats, shown: list[int]) -> Iterator[Mark]:
        if "markers" in trace["mode"]:
            clip = self.box if trace.get("cliponaxis", True) else None
            yield from (marker(trace, i, points[i], clip) for i in shown)
        if "text" not in trace["mode"]:
            return
        spec = trace.get("textfont", {})
        for i in shown:
            own = {key: of_point(spec[key], i) for key in ("size", "color") if key in spec}
            font, text = font_of(own, self.font), of_point(trace["text"], i)
            up, side = of_point(trace.get("textposition", "middle center"), i).split()
            clear_px = marker_px(trace, i) / 1.6 + 1 if marker_px(trace, i) else 0
            height_em = 1 + LINE_EM * text.count("<br>")
            x, y = points[i] + clear_px * np.array([_SIGNS[side], _SIGNS[up]])
            y += font.size_px * (0.75 + (_SIGNS[up] - 1) * height_em / 2)
            yield from written(text, x, y, font, _ANCHORS[side], has_halo=bool(spec.get("shadow")))

    def _bars(self, trace: Spec) -> Iterator[Mark]:
        is_level = trace.get("orientation") == "h"
        across, along = (self.y, self.x) if is_level else (self.x, self.y)
        places, lengths = across.values(trace[across.name[0]]), numbers(trace[along.name[0]])
        bases = numbers(trace.get("base", 0)) + np.zeros_like(lengths)
        half = trace.get("width", 1 - self.bar_gap) / 2
        sides_px = snapped(across.px(np.column_stack((places - half, places + half))))
        ends_px = snapped(along.px(np.column_stack((bases, bases + lengths))))
        font = font_of(trace.get("textfont", {}), self.font)
        for i, (sides, ends) in enumerate(zip(sides_px, ends_px, strict=True)):
            xs, ys = (ends, sides) if is_level else (sides, ends)
            box = Box(xs.min(), ys.min(), xs.max(), ys.max())
            colour = colour_of(of_point(trace["marker"]["color"], i))
            yield Shape([box.outline()], colour, clip=self.box)
            if text := of_point(trace.get("text", ""), i):
                above = box.top - _BAR_TEXT_PX - 0.25 * font.size_px
                beneath = box.bottom + _BAR_TEXT_PX + font.size_px
                baselines = {
                    ("inside", is_level): ys.mean() + MIDDLE_EM * font.size_px,
                    ("outside", False): beneath if (lengths[i] or bases[i]) < 0 else above,
                }
                y = baselines[trace["textposition"], is_level]
                yield from written(text, xs.mean(), y, font, "middle")

    def _cells(self, trace: Spec) -> Iterator[Mark]:
        """`x` and `y` are the edges of the cells."""
        stops = [stop for stop, _ in trace["colorscale"]]
        tints = np.array([colour_of(tint) for _, tint in trace["colorscale"]])
        if not tints[:, 3].any():
            return
        xs, ys = (snapped(s.px(numbers(trace[s.name[0]]))) for s in (self.x, self.y))
        shares = (numbers(trace["z"]) - trace["zmin"]) / (trace["zmax"] - trace["zmin"])
        cells: dict[Colour, list[Floats]] = defaultdict(list)
        for row, shades in enumerate(np.round(shares * _SHADES) / _SHADES):
            firsts = np.flatnonzero(np.diff(shades, prepend=np.nan) != 0)
            colours = np.array([np.interp(shades, stops, part) for part in tints.T]).T
            for first, after in zip(firsts, [*firsts[1:], shades.size], strict=True):
                if np.isfinite(shades[first]) and xs[first] != xs[after]:
                    cell = Box(xs[first], ys[row], xs[after], ys[row + 1])
                    cells[tuple(colours[first].tolist())].append(cell.outline())
        for colour, outlines in cells.items():
            yield Shape(outlines, colour, clip=self.box, is_crisp=True)


def _stepped(points: Floats, shape: str) -> Floats:
    x, y = np.repeat(points, 2, axis=0).T
    return np.column_stack({"vh": (x[:-1], y[1:]), "hv": (x[1:], y[:-1])}[shape])


def _unbroken(points: Floats) -> list[Floats]:
    """The stretches between gaps."""
    edges = np.flatnonzero(np.diff(np.isfinite(points).all(axis=1), prepend=False, append=False))
    return [points[first:after] for first, after in edges.reshape(-1, 2) if after - first > 1]
