"""A surface of triangles, sampled on a grid that is much finer than they are."""

from collections.abc import Iterator
from functools import partial
from math import ceil, floor, log10

import numpy as np
from numpy.typing import NDArray

from core.io.files.unread import UnreadFormatError
from core.terrain.blocks import BLOCK
from core.terrain.files import StreamedFile
from core.terrain.placement import Placement, north_up
from core.terrain.tiles import Patch, Tile
from core.units import Floats

_CELLS_A_TRIANGLE = 64
_MIN_CELLS, _MAX_CELLS = 500_000, 8_000_000  # that the triangles cover
_MAX_BOUNDING_CELLS = 60_000_000
_MAX_SIDE_CELLS = 50_000
_MAX_SCANNED_ROWS = 20_000_000
_TRIANGLES_AT_ONCE = 2048
_ON_EDGE = 1e-6  # of a cell


def tile_of_triangles(file: StreamedFile, corners: Floats, notes: tuple[str, ...]) -> Tile:
    """`corners` has the x, y and height of each triangle's corners. The tile has no system."""
    x, y, _ = corners.transpose(2, 0, 1)
    if not np.abs(corners).max(initial=0) < 1e9:
        raise file.error("a point of its surface has a coordinate that is not valid.")
    areas = np.abs(_twice_area(x, y)) / 2
    if not areas.sum() > 1e-12:
        raise UnreadFormatError(f"{file.name}: its points cover no area, so they are not terrain.")
    width, height = np.ptp(x), np.ptp(y)
    cell = _round_up(
        max(
            np.sqrt(areas.sum() / np.clip(_CELLS_A_TRIANGLE * len(x), _MIN_CELLS, _MAX_CELLS)),
            np.sqrt(width * height / _MAX_BOUNDING_CELLS),
            max(width, height) / _MAX_SIDE_CELLS,
            np.ptp(y, axis=1).sum() / _MAX_SCANNED_ROWS,
        )
    )
    west, north = floor(x.min() / cell) * cell, ceil(y.max() / cell) * cell
    rows, columns = ceil((north - y.min()) / cell), ceil((x.max() - west) / cell)
    # From here on, x and y are the column and the row, with a cell's centre at a whole number.
    in_cells = (corners[areas > 0] - (west, north, 0)) / (cell, -cell, 1) - (0.5, 0.5, 0)
    placement = Placement("", north_up(west, north, cell, cell))
    patches = partial(_patches, in_cells, rows, columns)
    return Tile(file.name, file.size_bytes, placement, rows, columns, patches, None, notes)


def _twice_area(x: Floats, y: Floats) -> Floats:
    return (x[:, 1] - x[:, 0]) * (y[:, 2] - y[:, 0]) - (x[:, 2] - x[:, 0]) * (y[:, 1] - y[:, 0])


def _round_up(size: float) -> float:
    power = 10.0 ** floor(log10(size))
    return next(each * power for each in (1, 2, 2.5, 5, 10) if each * power >= size)


def _patches(corners: Floats, rows: int, columns: int) -> Iterator[Patch]:
    first, last = corners[:, :, 1].min(axis=1), corners[:, :, 1].max(axis=1)
    for top in range(0, rows, BLOCK):
        band = np.full((min(BLOCK, rows - top), columns), np.nan, np.float32)
        crossing = corners[(last >= top - 1) & (first <= top + len(band))]
        for start in range(0, len(crossing), _TRIANGLES_AT_ONCE):
            _fill(band, crossing[start : start + _TRIANGLES_AT_ONCE] - (0, top, 0))
        yield Patch(top, 0, band)


def _fill(band: NDArray[np.float32], corners: Floats) -> None:
    """Find where each row of cells enters and leaves each triangle, and interpolate between."""
    y = corners[:, :, 1]
    triangle, row = _whole_numbers(y.min(axis=1), y.max(axis=1), len(band))
    start, step = corners[triangle], (np.roll(corners, -1, axis=1) - corners)[triangle]
    with np.errstate(divide="ignore", invalid="ignore"):
        share = (row[:, None] - start[:, :, 1]) / step[:, :, 1]
        is_crossed = (np.abs(share - 0.5) - 0.5) * np.abs(step[:, :, 1]) <= 2 * _ON_EDGE
    crossings = start + np.where(is_crossed, share, 0).clip(0, 1)[:, :, None] * step
    scan = np.arange(row.size)
    left = crossings[scan, np.where(is_crossed, crossings[:, :, 0], np.inf).argmin(axis=1)]
    right = crossings[scan, np.where(is_crossed, crossings[:, :, 0], -np.inf).argmax(axis=1)]
    slope = (right[:, 2] - left[:, 2]) / np.maximum(right[:, 0] - left[:, 0], _ON_EDGE)
    scan, column = _whole_numbers(left[:, 0], right[:, 0], band.shape[1])
    along = (column - left[scan, 0]).clip(0, (right[:, 0] - left[:, 0])[scan])
    band[row[scan], column] = left[scan, 2] + slope[scan] * along


def _whole_numbers(
    low: Floats, high: Floats, count: int
) -> tuple[NDArray[np.intp], NDArray[np.intp]]:
    """Every whole number below `count` in each range, with the index of its range."""
    first = np.ceil(low - _ON_EDGE).clip(0, count).astype(np.intp)
    sizes = ((np.floor(high + _ON_EDGE) + 1).clip(0, count).astype(np.intp) - first).clip(0)
    owner = np.repeat(np.arange(sizes.size), sizes)
    return owner, np.arange(owner.size) + (first - np.cumsum(sizes) + sizes)[owner]
