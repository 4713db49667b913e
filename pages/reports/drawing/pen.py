"""Lines, areas and text in paper millimetres, on a layout or in a block."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Literal

import numpy as np
from ezdxf.enums import MTextEntityAlignment
from ezdxf.layouts.base import BaseLayout
from ezdxf.lldxf.const import BYLAYER
from numpy.typing import ArrayLike, NDArray

from core.io.formats.export import dxf_text
from core.line.series import runs_of
from core.units import Floats
from pages.reports.drawing import lettering
from pages.reports.drawing.lettering import SMALL_MM

DECIMALS = 5  # half a millimetre on the ground at 1:50,000
OUTLINES_PER_HATCH = 25  # one each is slow to write, and all in one is slow to edit
HATCH_SCALE = 0.22  # of ANSI31, whose lines are then 0.7 mm apart

Side = Literal["left", "centre", "right"]
_SIDES = {"left": 0, "centre": 1, "right": 2}
_MIDDLE = 2


@dataclass(frozen=True)
class Pen:
    space: BaseLayout
    layer: str = "0"

    def on(self, layer: str) -> "Pen":
        return Pen(self.space, layer)

    def line(self, x1: float, y1: float, x2: float, y2: float) -> None:
        self.space.add_line(_point(x1, y1), _point(x2, y2), {"layer": self.layer})

    def polyline(self, x: ArrayLike, y: ArrayLike, close: bool = False) -> None:
        points = _corners(np.column_stack((x, y)))
        if len(points) > 1:
            polyline = self.space.add_lwpolyline([], close=close, dxfattribs={"layer": self.layer})
            polyline.lwpoints.set(np.pad(points, ((0, 0), (0, 3))))  # all at once is far quicker

    def comb(self, x: ArrayLike, base: float, tip: float) -> None:
        """Ticks standing on a rule, as one polyline: a long line has many thousands."""
        if (teeth := np.sort(x)).size:
            self.polyline(np.repeat(teeth, 3), np.tile([base, tip, base], teeth.size))

    def box(self, left: float, bottom: float, right: float, top: float) -> None:
        self.polyline([left, right, right, left], [bottom, bottom, top, top], close=True)

    def fill(self, outlines: Iterable[Floats], hatched: bool = False) -> None:
        remaining = (points for points in map(_corners, outlines) if len(points) > 2)
        while batch := list(islice(remaining, OUTLINES_PER_HATCH)):
            hatch = self.space.add_hatch(BYLAYER, {"layer": self.layer})
            if hatched:
                hatch.set_pattern_fill("ANSI31", BYLAYER, scale=HATCH_SCALE)
            for points in batch:
                hatch.paths.add_polyline_path(points.tolist())

    def text(
        self,
        text: str,
        x: float,
        y: float,
        side: Side = "centre",
        height_mm: float = SMALL_MM,
        turned: bool = False,
        within_mm: float = np.inf,
    ) -> None:
        """One line with its middle at `y`, made smaller if need be to lie `within_mm`."""
        if not (text := dxf_text.one_line(text)).strip():
            return
        if within_mm < np.inf:
            height_mm = round(min(height_mm, within_mm / lettering.width_mm(text, 1)), DECIMALS)
        at, rotation = _point(x, y), 90 if turned else 0
        style = dxf_text.font_for(text)
        common = {"layer": self.layer, "style": style, "insert": at, "rotation": rotation}
        if dxf_text.has_codes(text):  # programs do not agree on how TEXT escapes them
            corner = MTextEntityAlignment.MIDDLE_LEFT + _SIDES[side]
            unwrapped_mm = 2 * lettering.width_mm(text, height_mm)
            placing = {"char_height": height_mm, "attachment_point": corner, "width": unwrapped_mm}
            self.space.add_mtext(dxf_text.escaped(text), common | placing)
        else:
            aligning = {"align_point": at, "halign": _SIDES[side], "valign": _MIDDLE}
            self.space.new_entity("TEXT", {**common, **aligning, "text": text, "height": height_mm})

    def insert(self, block: str, x: float, y: float) -> None:
        self.space.add_blockref(block, _point(x, y), {"layer": self.layer})

    def block(self, name: str) -> "Pen":
        """A pen that draws in a new block."""
        assert self.space.doc
        return Pen(self.space.doc.blocks.new(name))


def outline_between(x: Floats, low: Floats, high: Floats) -> Floats:
    """The outline of the area between two curves."""
    return np.column_stack((np.append(x, x[::-1]), np.append(low, high[::-1])))


def rectangle(left: float, bottom: float, right: float, top: float) -> Floats:
    return np.array([[left, bottom], [right, bottom], [right, top], [left, top]])


def flagged_runs(flags: NDArray[np.bool_], *pieces: Floats) -> Iterable[Sequence[Floats]]:
    """For each run of flagged pieces, the points of each array of shape (pieces, 2)."""
    return ([ends[first:after].ravel() for ends in pieces] for first, after in runs_of(flags))


def _point(x: float, y: float) -> tuple[float, float]:
    return round(float(x), DECIMALS), round(float(y), DECIMALS)


def _corners(points: Floats) -> Floats:
    """Without repeated points, or those that lie within a level or upright stretch."""
    points = points.round(DECIMALS)
    points = points[np.append(True, (points[1:] != points[:-1]).any(axis=1))]
    heading = np.sign(np.diff(points, axis=0))
    is_passed = (heading[1:] == heading[:-1]).all(axis=1) & (heading[1:] == 0).any(axis=1)
    corners: Floats = np.delete(points, 1 + np.flatnonzero(is_passed), axis=0)
    return corners
