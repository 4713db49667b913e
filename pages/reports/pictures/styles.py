"""How a trace's line, fill and markers look, in the plot and in the legend alike."""

from typing import Any

import numpy as np

from core.units import Floats
from pages.reports.pictures.marks import DARK, Box, Hatch, Shape, Stroke, colour_of
from pages.reports.pictures.scales import Spec

_DASHES = {"solid": (), "dot": (1, 1), "dash": (3, 3)}  # in line widths, of at least 3 pixels


def _closed(*corners: tuple[float, float]) -> list[Floats]:
    return [np.array([*corners, corners[0]])]


_TURN = np.linspace(0, 2 * np.pi, 25)
_ARM = np.array([(0, 1), (1, 2), (2, 1)]) * 0.8 / np.sqrt(2)
_SYMBOLS = {  # for a radius of 1
    "circle": [np.column_stack((np.cos(_TURN), np.sin(_TURN)))],
    "square": [Box(-1, -1, 1, 1).outline()],
    "diamond": _closed((1.3, 0), (0, 1.3), (-1.3, 0), (0, -1.3)),
    "triangle-up": _closed((-1.155, 0.5), (1.155, 0.5), (0, -1)),
    "triangle-down": _closed((-1.155, -0.5), (1.155, -0.5), (0, 1)),
    "triangle-right": _closed((-0.5, -1.155), (-0.5, 1.155), (1, 0)),
    "x": [np.vstack((_ARM, _ARM[:, ::-1] * (1, -1), -_ARM, _ARM[:, ::-1] * (-1, 1)))],
    "x-thin": [np.array([(-1, -1), (1, 1)]), np.array([(-1, 1), (1, -1)])],
}


def of_point(value: Any, index: int) -> Any:
    """Most of a point's style may be given once for all, or as a list."""
    return value[index] if isinstance(value, list) else value


def pen_of(trace: Spec) -> Stroke | None:
    line = trace.get("line", {})
    width_px, dash = line.get("width", 2), line.get("dash", "solid")
    if "lines" not in trace["mode"] or not width_px:
        return None
    if dash in _DASHES:
        dashes_px = tuple(max(width_px, 3) * each for each in _DASHES[dash])
    else:
        dashes_px = tuple(float(each.removesuffix("px")) for each in dash.split(","))
    return Stroke(colour_of(line.get("color", DARK)), width_px, dashes_px)


def filled(trace: Spec, pieces: list[Floats], clip: Box | None = None) -> Shape:
    pattern = trace.get("fillpattern")
    if not pattern:
        return Shape(pieces, colour_of(trace["fillcolor"]), clip=clip)
    apart_px = pattern["size"]
    pen = Stroke(
        colour_of(pattern["fgcolor"], pattern["fgopacity"]), apart_px * pattern["solidity"]
    )
    return Shape(pieces, colour_of(pattern["bgcolor"]), hatch=Hatch(pen, apart_px), clip=clip)


def marker_px(trace: Spec, index: int) -> float:
    """Its diameter."""
    has_markers = "markers" in trace["mode"]
    return float(of_point(trace.get("marker", {}).get("size", 6), index)) if has_markers else 0


def marker(trace: Spec, index: int, at: Floats, clip: Box | None = None) -> Shape:
    spec = trace.get("marker", {})
    edge, opacity = spec.get("line", {}), spec.get("opacity", 1)
    colour = spec.get("color") or trace.get("line", {}).get("color", DARK)
    symbol = _SYMBOLS[of_point(spec.get("symbol", "circle"), index)]
    pen = Stroke(colour_of(edge.get("color", DARK), opacity), edge.get("width", 0))
    return Shape(
        [at + piece * marker_px(trace, index) / 2 for piece in symbol],
        colour_of(of_point(colour, index), opacity),
        pen if pen.width_px else None,
        clip=clip,
    )
