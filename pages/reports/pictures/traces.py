"""Scatters, bars and heatmaps as Matplotlib's artists, placed in pixels."""

import base64
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.colors import to_rgba
from matplotlib.lines import Line2D
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Bbox, BboxTransform

from core.units import Floats
from pages.reports.pictures.text import Spec, font_of, texts

DEFAULT_COLOUR = "#444444"

_DASHES = {"solid": (), "dot": (1, 1), "dash": (3, 3)}  # in line widths, of at least 3 pixels
_DRAW_STYLES: Spec = {"linear": "default", "vh": "steps-pre"}
_SYMBOLS = {
    "circle": "o",
    "square": "s",
    "diamond": "D",
    "triangle-up": "^",
    "triangle-down": "v",
    "triangle-right": ">",
    "x": "X",
    "x-thin": "x",
}
# Plotly names the side of its point on which a text lies, and Matplotlib the text's own side.
_ANCHORS = {"left": "right", "right": "left", "top": "bottom", "bottom": "top"}
_DIRECTIONS = {"left": -1, "center": 0, "right": 1, "bottom": -1, "middle": 0, "top": 1}
_HATCH_PERIOD_PX = 72 * 2**0.5 / 6  # between the lines of Matplotlib's "/"
_BAR_TEXT_GAP_PX = 4
_SHADES = 60  # of a heatmap, whose cells of one shade make one path


class PlotArea(NamedTuple):
    """Where the traces of one y axis are drawn."""

    box_px: Bbox
    ranges: Bbox
    categories: dict[str, list[str]]  # of x and of y
    has_heatmap: bool

    def values(self, trace: Spec) -> Floats:
        return np.column_stack([numbers(trace[xy], self.categories[xy]) for xy in "xy"])

    def px(self, values: Floats) -> Floats:
        return BboxTransform(self.ranges, self.box_px).transform(values)


def numbers(array: Any, categories: list[str] | None = None) -> Floats:
    """From a typed array, or from a list with None for a gap."""
    if isinstance(array, dict):
        flat = np.frombuffer(base64.b64decode(array["bdata"]), "<" + array["dtype"])
        return flat.reshape([int(n) for n in array.get("shape", "-1").split(",")]).astype(float)
    if categories:
        array = [None if name is None else categories.index(name) for name in array]
    return np.array(array, dtype=float)


def trace_artists(traces: list[Spec], area: PlotArea, font: Spec, gap: float) -> Iterator[Artist]:
    """From the back to the front. `gap` is the share of a category that its bar leaves free."""
    layers: dict[str, list[Spec]] = {"heatmap": [], "bar": [], "scatter": []}
    for trace in traces:
        layers[trace["type"]].append(trace)
    for trace in layers["heatmap"]:
        yield from _heatmap(trace, area)
    for trace in layers["bar"]:
        yield from _bars(trace, area, font, gap)
    previous = np.empty((0, 2))
    for trace in layers["scatter"]:
        points = area.px(area.values(trace))
        if fill := trace.get("fill"):
            yield from _fill(trace, _outline(fill, points, previous, area))
        yield from _line(trace, points)
        low, high = area.box_px.padded(1e-3).get_points()
        shown = np.flatnonzero(((points >= low) & (points <= high)).all(axis=1)).tolist()
        yield from _markers(trace, points, shown)
        yield from _labels(trace, points, shown, font)
        previous = points


def legend_key(trace: Spec) -> tuple[Artist, ...]:
    if trace["type"] == "bar":
        return (Line2D([], [], ls="", marker="s", ms=12, mew=0, color=trace["marker"]["color"]),)
    point = np.zeros((1, 2))
    fill = _fill(trace, point) if trace.get("fill") else ()
    return (*fill, *_line(trace, point), *_markers(trace, point, [0]))


def _colour(css: str, opacity: float = 1) -> tuple[float, float, float, float]:
    """From `#rrggbb` or `rgba(r,g,b,a)`."""
    if css.startswith("#"):
        return to_rgba(css, opacity)
    red, green, blue, alpha = map(float, css.removeprefix("rgba(").removesuffix(")").split(","))
    return red / 255, green / 255, blue / 255, alpha * opacity


def _at(value: Any, index: int) -> Any:
    """Most of a point's style may be given once for all points, or as a list."""
    return value[index] if isinstance(value, list) else value


def _outline(fill: str, points: Floats, previous: Floats, area: PlotArea) -> Floats:
    if fill == "toself":
        return points
    edge, previous = (xy[np.isfinite(xy).all(axis=1)] for xy in (points, previous))
    on_zero = np.column_stack((edge[:, 0], np.full(len(edge), area.px(np.zeros(2))[1])))
    foot = {"tozeroy": np.vstack((on_zero[:1], on_zero[-1:])), "tonexty": previous}[fill]
    return np.vstack((edge, foot[::-1]))


def _fill(trace: Spec, outline: Floats) -> Iterator[Artist]:
    pattern, path = trace.get("fillpattern"), Path(outline)
    colour = _colour(pattern["bgcolor"] if pattern else trace["fillcolor"])
    yield PathPatch(path, facecolor=colour, linewidth=0, snap=False)
    if pattern:  # apart from the tint, whose opacity an SVG would also give to the lines
        density = round(_HATCH_PERIOD_PX / pattern["size"])
        ink = _colour(pattern["fgcolor"], pattern["fgopacity"])
        hatch = PathPatch(path, fill=False, edgecolor=ink, linewidth=0, hatch="/" * density)
        hatch.set_hatch_linewidth(pattern["solidity"] * _HATCH_PERIOD_PX / density)
        yield hatch


def _line(trace: Spec, points: Floats) -> Iterator[Artist]:
    line = trace.get("line", {})
    width_px, dash = line.get("width", 2), line.get("dash", "solid")
    if "lines" not in trace["mode"] or not width_px:
        return
    if dash in _DASHES:
        dashes_px = [max(width_px, 3) * length for length in _DASHES[dash]]
    else:
        dashes_px = [float(length.removesuffix("px")) for length in dash.split(",")]
    colour, style = _colour(line.get("color", DEFAULT_COLOUR)), line.get("shape", "linear")
    yield Line2D(
        *points.T,
        color=colour,
        linewidth=width_px,
        dashes=dashes_px,
        drawstyle=_DRAW_STYLES[style],
        snap=False,
    )


def _markers(trace: Spec, points: Floats, shown: list[int]) -> Iterator[Artist]:
    if "markers" not in trace["mode"]:
        return
    marker = trace.get("marker", {})
    edge, opacity = marker.get("line", {}), marker.get("opacity", 1)
    colours = marker.get("color") or trace.get("line", {}).get("color", DEFAULT_COLOUR)
    styles = marker.get("symbol", "circle"), marker.get("size", 6), colours
    by_style: dict[tuple[Any, ...], list[int]] = {}
    for i in shown:
        by_style.setdefault(tuple(_at(style, i) for style in styles), []).append(i)
    for (symbol, size_px, colour), indices in by_style.items():
        yield Line2D(
            *points[indices].T,
            linestyle="",
            marker=_SYMBOLS[symbol],
            markersize=size_px,
            markerfacecolor=_colour(colour, opacity),
            markeredgecolor=_colour(edge.get("color", DEFAULT_COLOUR), opacity),
            markeredgewidth=edge.get("width", 0),
            clip_on=trace.get("cliponaxis", True),
        )


def _labels(trace: Spec, points: Floats, shown: list[int], inherited: Spec) -> Iterator[Artist]:
    if "text" not in trace["mode"]:
        return
    spec = trace.get("textfont", {})
    for i in shown:
        font = {key: _at(value, i) for key, value in font_of(spec, inherited).items()}
        vertical, horizontal = _at(trace.get("textposition", "middle center"), i).split()
        gap_px = 0
        if "markers" in trace["mode"]:
            gap_px = _at(trace.get("marker", {}).get("size", 6), i) / 1.6 + 1
        x, y = points[i] + gap_px * np.array([_DIRECTIONS[horizontal], _DIRECTIONS[vertical]])
        anchors = _ANCHORS.get(horizontal, horizontal), _ANCHORS.get(vertical, vertical)
        for text in texts(_at(trace["text"], i), x, y, font, *anchors):
            text.set_gid("halo" if spec.get("shadow") else None)
            yield text


def _bars(trace: Spec, area: PlotArea, inherited: Spec, gap: float) -> Iterator[Artist]:
    along = 0 if trace.get("orientation") == "h" else 1
    starts, ends = area.values(trace), area.values(trace)
    starts[:, along] = numbers(trace.get("base", 0))
    ends[:, along] += starts[:, along]
    half_width = trace.get("width", 1 - gap) / 2
    starts[:, 1 - along] -= half_width
    ends[:, 1 - along] += half_width
    boxes = [Bbox(corners) for corners in zip(area.px(starts), area.px(ends), strict=True)]
    colours = [_colour(_at(trace["marker"]["color"], i)) for i in range(len(boxes))]
    outlines = [box.corners()[[0, 1, 3, 2]] for box in boxes]
    yield PolyCollection(outlines, facecolors=colours, linewidths=0)

    font = font_of(trace.get("textfont", {}), inherited)
    for i, box in enumerate(boxes):
        if not (text := _at(trace.get("text", ""), i)):
            continue
        x, y = box.get_points().mean(axis=0)
        if {"inside": True, "outside": False}[trace["textposition"]]:
            yield from texts(text, x, y, font, "center", "middle")
        elif (box.height or ends[i, 1]) < 0:
            yield from texts(text, x, box.ymin - _BAR_TEXT_GAP_PX, font, "center", "top")
        else:
            yield from texts(text, x, box.ymax + _BAR_TEXT_GAP_PX, font, "center", "bottom")


def _heatmap(trace: Spec, area: PlotArea) -> Iterator[Artist]:
    """`x` and `y` are the edges of the cells. `pcolormesh` would write a path for each cell."""
    stops = [stop for stop, _ in trace["colorscale"]]
    tints = np.array([_colour(tint) for _, tint in trace["colorscale"]])
    if not tints[:, 3].any():
        return
    xs, ys = numbers(trace["x"]), numbers(trace["y"])
    shares = (numbers(trace["z"]) - trace["zmin"]) / (trace["zmax"] - trace["zmin"])
    cells: dict[float, list[Any]] = {}
    for row, bottom, top in zip(np.round(shares * _SHADES) / _SHADES, ys, ys[1:], strict=False):
        firsts = np.flatnonzero(np.diff(row, prepend=np.nan) != 0)
        for shade, left, right in zip(
            row[firsts], xs[firsts], [*xs[firsts[1:]], xs[-1]], strict=True
        ):
            if np.isfinite(shade):
                corners = [(left, bottom), (left, top), (right, top), (right, bottom)]
                cells.setdefault(shade, []).extend([*corners, (np.nan, np.nan)])
    paths = [Path(area.px(np.array(corners))) for corners in cells.values()]
    colours = np.column_stack([np.interp(list(cells), stops, channel) for channel in tints.T])
    yield PathCollection(paths, facecolors=colours, linewidths=0, antialiaseds=False, gid="crisp")
