"""One grid of heights, and reading from it only the blocks that are needed."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from core.terrain.blocks import BLOCK, BLOCK_BITS, BlockSource, Heights
from core.terrain.placement import CellRange, Placement
from core.units import Floats

Level = dict[tuple[int, int], str]  # the key of each block, by its row and column of blocks
_Indices = NDArray[np.intp]

_MAX_WINDOW_CELLS = 12_000_000


@dataclass(frozen=True, eq=False)
class HeightGrid:
    """All the tiles whose cells line up with each other, so that there is no seam between them.

    `levels[0]` holds the file's own cells. Each further level is an overview, with cells twice as
    large. A block that is all void is left out.
    """

    placement: Placement
    extent: CellRange
    levels: tuple[Level, ...]
    lowest: float  # in the file's unit
    highest: float
    height_unit_m: float | None  # None unless the file or the user has stated it
    is_crs_stated: bool  # by the file
    is_height_unit_stated: bool

    def covers(self, rows: Floats, columns: Floats) -> NDArray[np.bool_]:
        top, left, bottom, right = self.extent
        return (rows >= top) & (rows <= bottom) & (columns >= left) & (columns <= right)

    def sample(self, rows: Floats, columns: Floats, blocks: BlockSource) -> Floats:
        """Heights in the file's unit, at any number of places however far apart."""

        def gather(cell_rows: _Indices, cell_columns: _Indices) -> Heights:
            return self._gather(cell_rows, cell_columns, blocks)

        heights = np.full(rows.shape, np.nan)
        if (is_inside := self.covers(rows, columns)).any():
            heights[is_inside] = _bilinear(*self._clipped(rows, columns, is_inside), gather)
        return heights

    def sample_area(
        self, rows: Floats, columns: Floats, spacing: float, blocks: BlockSource
    ) -> Floats:
        """Like `sample`, for places about `spacing` cells apart. It reads a suitable overview."""
        heights = np.full(rows.shape, np.nan)
        if not (is_inside := self.covers(rows, columns)).any():
            return heights
        rows, columns = self._clipped(rows, columns, is_inside)
        spanned = (np.ptp(rows) + 1) * (np.ptp(columns) + 1)
        wanted = max(np.log2(max(spacing, 1)), np.ceil(np.log2(spanned / _MAX_WINDOW_CELLS) / 2))
        level = min(int(wanted), len(self.levels) - 1)
        rows, columns = rows / 2**level, columns / 2**level
        top, left = int(np.floor(rows.min())) - 1, int(np.floor(columns.min())) - 1
        cells = CellRange(top, left, int(rows.max()) + 2, int(columns.max()) + 2)
        window = self._read(level, cells, blocks)
        heights[is_inside] = _bilinear(
            rows - top, columns - left, lambda r, c: window.take(r * window.shape[1] + c)
        )
        return heights

    def _clipped(
        self, rows: Floats, columns: Floats, is_inside: NDArray[np.bool_]
    ) -> tuple[Floats, Floats]:
        """A place on the very edge belongs to the last cell."""
        _, _, bottom, right = self.extent
        return rows[is_inside].clip(max=bottom - 1e-6), columns[is_inside].clip(max=right - 1e-6)

    def _block(self, level: int, row: int, column: int, blocks: BlockSource) -> Heights | None:
        key = self.levels[level].get((row, column))
        return blocks.heights(key) if key else None

    def _gather(self, rows: _Indices, columns: _Indices, blocks: BlockSource) -> Heights:
        shape, rows, columns = rows.shape, rows.ravel(), columns.ravel()
        block_rows, block_columns = rows >> BLOCK_BITS, columns >> BLOCK_BITS
        numbers = block_rows * (np.ptp(block_columns) + 1) + block_columns
        order = np.argsort(numbers, kind="stable")
        starts = np.flatnonzero(np.diff(numbers[order])) + 1
        within = (rows & (BLOCK - 1)) * BLOCK + (columns & (BLOCK - 1))
        heights = np.full(rows.size, np.nan, np.float32)
        for start, stop in pairwise([0, *starts, rows.size]):
            first, group = order[start], order[start:stop]
            block = self._block(0, int(block_rows[first]), int(block_columns[first]), blocks)
            if block is not None:
                heights[group] = block.take(within[group])
        return heights.reshape(shape)

    def _read(self, level: int, cells: CellRange, blocks: BlockSource) -> Heights:
        window = np.full((cells.bottom - cells.top, cells.right - cells.left), np.nan, np.float32)
        for row, column in blocks_under(cells):
            if (block := self._block(level, row, column, blocks)) is not None:
                in_window, in_block = overlap(cells, row, column)
                window[in_window] = block[in_block]
        return window


def blocks_under(cells: CellRange) -> list[tuple[int, int]]:
    rows = range(cells.top // BLOCK, (cells.bottom - 1) // BLOCK + 1)
    return list(product(rows, range(cells.left // BLOCK, (cells.right - 1) // BLOCK + 1)))


def overlap(cells: CellRange, row: int, column: int) -> tuple[tuple[slice, ...], tuple[slice, ...]]:
    """What a range of cells shares with a block, as an index into each."""
    in_range, in_block = [], []
    for first, after, start in (
        (cells.top, cells.bottom, row * BLOCK),
        (cells.left, cells.right, column * BLOCK),
    ):
        low, high = max(first, start), min(after, start + BLOCK)
        in_range.append(slice(low - first, high - first))
        in_block.append(slice(low - start, high - start))
    return tuple(in_range), tuple(in_block)


def _bilinear(
    rows: Floats, columns: Floats, gather: Callable[[_Indices, _Indices], Heights]
) -> Floats:
    """A place in a void has no height. One beside a void takes it from the known cells alone."""
    top, left = np.floor(rows - 0.5), np.floor(columns - 0.5)
    down, across = rows - 0.5 - top, columns - 0.5 - left
    corners = gather(
        top.astype(np.intp) + np.array([[0], [0], [1], [1]]),
        left.astype(np.intp) + np.array([[0], [1], [0], [1]]),
    )
    upper = corners[0] + across * (corners[1] - corners[0])
    lower = corners[2] + across * (corners[3] - corners[2])
    heights: Floats = upper + down * (lower - upper)
    if (near := np.flatnonzero(np.isnan(heights))).size:
        heights[near] = _beside_voids(corners[:, near], down[near], across[near])
    return heights


def _beside_voids(corners: Heights, down: Floats, across: Floats) -> Floats:
    up, back = 1 - down, 1 - across
    weights = np.array([up * back, up * across, down * back, down * across]) * ~np.isnan(corners)
    nearest = corners[2 * (down >= 0.5) + (across >= 0.5), np.arange(down.size)]
    total = np.where(np.isnan(nearest), np.nan, weights.sum(axis=0))
    heights: Floats = np.nansum(weights * corners, axis=0) / total
    return heights
