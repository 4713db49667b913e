"""Where the cells of a grid lie on the earth."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.line.coordinates import crs_unit_m, is_geographic, transform
from core.units import Floats

Affine = tuple[float, float, float, float, float, float]

_SAME_CELL = 0.02  # grids whose cells differ by less than this share of one are the same grid
_OUTLINE_POINTS = 17
_MAX_CELL_DEGREES = 0.05
_MIN_CELL_ON_A_PLANE = 0.01
_SAME_FOOT = 1e-5  # a file's "feet" are those of its system, which may be US survey feet


class CellRange(NamedTuple):
    """Rows and columns of cells. The bottom row and the right column are not included."""

    top: int
    left: int
    bottom: int
    right: int

    def joined(self, other: CellRange) -> CellRange:
        top, left = min(self.top, other.top), min(self.left, other.left)
        return CellRange(top, left, max(self.bottom, other.bottom), max(self.right, other.right))

    def outline(self) -> tuple[Floats, Floats]:
        """Rows and columns that are spread over it, edges included."""
        rows = np.linspace(self.top, self.bottom, _OUTLINE_POINTS)
        columns = np.linspace(self.left, self.right, _OUTLINE_POINTS)
        return np.repeat(rows, columns.size), np.tile(columns, rows.size)


@dataclass(frozen=True)
class Placement:
    """With `affine` as (a, b, c, d, e, f), x = a column + b row + c and y = d column + e row + f.

    Rows and columns count from the outer corner of the first cell, so its centre is at 0.5.
    """

    crs: str
    affine: Affine
    unit_m: float | None = None  # of x and y, if the file states it apart from its system

    def points(self, rows: Floats, columns: Floats, crs: str) -> tuple[Floats, Floats]:
        a, b, c, d, e, f = self._scaled_affine()
        east, north = a * columns + b * rows + c, d * columns + e * rows + f
        if is_geographic(self.crs):
            north = np.clip(north, -90, 90)  # the edge of a cell may lie beyond a pole
        return transform(east, north, self.crs or crs, crs)

    def cells(self, east: Floats, north: Floats, crs: str) -> tuple[Floats, Floats]:
        """The row and column of each place. They are NaN if it has no place in this system."""
        a, b, c, d, e, f = self._scaled_affine()
        x, y = transform(east, north, crs, self.crs or crs)
        with np.errstate(invalid="ignore"):
            x, y = x - c, y - f
            if is_geographic(self.crs):
                x = (x + 180) % 360 - 180  # some models count longitude from 0 to 360
            rows, columns = (a * y - d * x) / (a * e - b * d), (e * x - b * y) / (a * e - b * d)
            is_finite = np.isfinite(rows + columns)
        return np.where(is_finite, rows, np.nan), np.where(is_finite, columns, np.nan)

    def offset_of(self, other: Placement, rows: int, columns: int) -> tuple[int, int] | None:
        """The row and column here of another grid's first cell, if all its cells match these."""
        if (other.crs, other.unit_m) != (self.crs, self.unit_m):
            return None
        own_rows, own_columns = np.array([0.0, rows, 0]), np.array([0.0, 0, columns])
        here = self.cells(*other.points(own_rows, own_columns, self.crs), self.crs)
        offsets = np.array([here[0] - own_rows, here[1] - own_columns])
        whole = np.rint(offsets[:, :1])
        if not np.abs(offsets - whole).max() < _SAME_CELL:
            return None
        return int(whole[0, 0]), int(whole[1, 0])

    def fits_degrees(self, extent: CellRange) -> bool:
        x, y = replace(self, crs="").points(*extent.outline(), "")
        return self.unit_m is None and bool(np.abs(x).max() < 361 and np.abs(y).max() < 91)

    def seems_in_degrees(self, extent: CellRange) -> bool:
        """Whether its numbers look like degrees. It takes more to doubt a system that is given."""
        a, b, _, d, e, _ = self.affine
        limit = _MIN_CELL_ON_A_PLANE if self.crs else _MAX_CELL_DEGREES
        return max(map(abs, (a, b, d, e))) <= limit and self.fits_degrees(extent)

    def _scaled_affine(self) -> list[float]:
        unit_m = crs_unit_m(self.crs)
        if self.unit_m and abs(self.unit_m / unit_m - 1) > _SAME_FOOT:
            unit_m = self.unit_m
        return [unit_m * each for each in self.affine]


def north_up(west: float, north: float, width: float, height: float) -> Affine:
    """For cells of this width and height, of which the first is in the north-west corner."""
    return float(width), 0.0, float(west), 0.0, -float(height), float(north)
