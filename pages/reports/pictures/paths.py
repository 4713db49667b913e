"""A shape as a Matplotlib path, with no more points than can be seen."""

import numpy as np
from matplotlib.path import Path

from pages.reports.pictures.marks import Hatch, Shape

_BEYOND_PX = 10  # a line is cut this far outside its panel, where its end does not show
_FEW_POINTS = 32


def path_of(shape: Shape) -> Path:
    """Only moves and straight lines."""
    points = np.vstack([np.empty((0, 2)), *shape.pieces])
    codes = np.full(len(points), Path.LINETO)
    codes[np.cumsum([0, *map(len, shape.pieces)])[:-1]] = Path.MOVETO
    cut = None
    if shape.clip and not shape.fill:
        left, top, right, bottom = shape.clip
        cut = left - _BEYOND_PX, top - _BEYOND_PX, right + _BEYOND_PX, bottom + _BEYOND_PX
    is_long = len(points) > _FEW_POINTS and not shape.fill
    path = Path(points, codes).cleaned(clip=cut, simplify=is_long)
    return Path(np.asarray(path.vertices)[:-1], np.asarray(path.codes)[:-1])  # less its STOP


def hatching(shape: Shape, hatch: Hatch) -> Shape:
    """Lines that cover the shape, still to be clipped to it."""
    points = np.vstack(shape.pieces)
    if shape.clip:
        points = np.clip(points, shape.clip[:2], shape.clip[2:])
    (left, top), (right, bottom) = points.min(axis=0), points.max(axis=0)
    step = hatch.apart_px * np.sqrt(2)
    sums = step * np.arange((left + top) // step, (right + bottom) / step + 1)  # x + y along each
    lines = [np.array([(each - top, top), (each - bottom, bottom)]) for each in sums]
    return Shape(lines, pen=hatch.pen)
