"""Make a terrain of tiles, a block at a time, so that none is ever in memory whole."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import product, takewhile
from pathlib import PurePath

import numpy as np
from numpy.typing import ArrayLike

from core.errors import InputError
from core.limits import MAX_TERRAIN_BYTES, MAX_TERRAIN_CELLS, MAX_TERRAIN_FILES
from core.names import shorten, strip_unprintable
from core.terrain.blocks import BLOCK, HIGHEST, LOWEST, BlockSource, BlockSpool, Heights, decode
from core.terrain.grid import HeightGrid, Level, blocks_under, overlap
from core.terrain.model import Terrain, TerrainSource, provisional_placement
from core.terrain.placement import CellRange, Placement, north_up
from core.terrain.tiles import Patch, Tile

NEAR_M = 120_000.0  # so that one tile of a degree may be missing between them
MAX_GRIDS = 100
MAX_BLOCKS = 4 * MAX_TERRAIN_CELLS // BLOCK**2  # a thin tile fills little of each of its blocks
MAX_SIDE_CELLS = 1 << 24
_VOID_MARKS = (-999, 9999)  # common in files that declare none, as are values beyond any height
_CUT_IT = "In a GIS, cut it to the study's area or give it larger cells."


def terrain_from_array(
    heights_m: ArrayLike,
    west: float,
    north: float,
    cell: float,
    crs: str = "",
    name: str = "Terrain",
) -> Terrain:
    """Make a terrain of square cells, with the north row first and NaN for a void.

    Parameters
    ----------
    west, north, cell
        The outer corner of the first cell, and the side of one, in the unit of `crs`.
    """
    heights = np.asarray(heights_m, dtype=np.float32)
    placement = Placement(crs, north_up(west, north, cell, cell))
    rows, columns = heights.shape
    tile = Tile(name, heights.nbytes, placement, rows, columns, lambda: [Patch(0, 0, heights)], 1.0)
    return replace(terrain_from_tiles([tile]), name=name)


def terrain_from_tiles(tiles: Sequence[Tile], older: Terrain | None = None) -> Terrain:
    """Join the tiles to each other, and to any older terrain that they lie near.

    Where they overlap it on the same grid, the new heights win.
    """
    tiles = sorted(tiles, key=lambda tile: tile.name)
    added = [_source_of(tile) for tile in tiles]
    check_limits(tiles[-1].name, added)
    if older and not _is_near(older, tiles):
        older = None
    sources = tuple(dict.fromkeys([*(older.sources if older else ()), *added]))
    check_limits(tiles[-1].name, sources)
    spool = BlockSpool(older.blocks if older else None)
    builders = [_GridBuilder(grid, spool) for grid in (older.grids if older else ())]
    placed = [_place(tile, builders, spool) for tile in tiles]
    _check_shapes(tiles[-1].name, builders, [cells for _, cells in placed])
    name = _name_of(sources)
    if older and sources == older.sources:
        name = older.name
    blocks = BlockSource(spool.find)
    Terrain(name, tuple(each.grid for each in builders), sources, (), blocks).checked()

    notes = [*(older.reading_notes if older else ())]
    for tile, (builder, cells) in zip(tiles, placed, strict=True):
        notes += [*tile.notes, *builder.add(tile, cells)]
    grids = tuple(builder.finished() for builder in builders if builder.levels[0])
    if not grids:
        raise InputError(f"{tiles[0].name}: every cell of this terrain is a void.")
    return Terrain(name, grids, sources, tuple(dict.fromkeys(notes)), blocks).checked()


def _source_of(tile: Tile) -> TerrainSource:
    name = shorten(strip_unprintable(PurePath(tile.name).name))
    return TerrainSource(name, tile.size_bytes, tile.rows * tile.columns)


def check_limits(name: str, sources: Sequence[TerrainSource]) -> None:
    check_cells(name, sum(each.cells for each in sources))
    check_size(name, sum(each.size_bytes for each in sources), len(sources))


def check_cells(name: str, cells: int) -> None:
    if cells > MAX_TERRAIN_CELLS:
        raise InputError(
            f"{name}: the terrain would have {cells:,} cells, and a study may have at most "
            f"{MAX_TERRAIN_CELLS // 10**6} million. {_CUT_IT}"
        )


def check_size(name: str, size_bytes: int, files: int) -> None:
    if size_bytes > MAX_TERRAIN_BYTES:
        raise InputError(
            f"{name}: a study may have at most {MAX_TERRAIN_BYTES // 10**6} MB of terrain, "
            f"unpacked. {_CUT_IT}"
        )
    if files > MAX_TERRAIN_FILES:
        raise InputError(f"{name}: terrain may be made of at most {MAX_TERRAIN_FILES:,} files.")


def level_count(extent: CellRange) -> int:
    """Enough that the last overview is no larger than a block."""
    side = max(extent.bottom - extent.top, extent.right - extent.left)
    return ((side - 1) // BLOCK).bit_length() + 1


def _is_near(older: Terrain, tiles: Sequence[Tile]) -> bool:
    """Tiles that name no system are tried in the one that the user gave the older terrain."""
    given = [grid.placement.crs for grid in older.grids if not grid.is_crs_stated]
    west, south, east, north = older.bounds.widened(NEAR_M)
    for tile in tiles:
        grid = _place(tile, [], BlockSpool())[0].grid
        if given and not grid.is_crs_stated:
            grid = replace(grid, placement=replace(grid.placement, crs=given[-1]))
        placement = provisional_placement(grid)
        x, y = placement.points(*grid.extent.outline(), older.crs or placement.crs)
        if x.min() <= east and x.max() >= west and y.min() <= north and y.max() >= south:
            return True
    return False


def _check_shapes(name: str, builders: list[_GridBuilder], added: list[CellRange]) -> None:
    if len(builders) > MAX_GRIDS:
        raise InputError(
            f"{name}: the tiles lie on more than {MAX_GRIDS} different grids. Merge them in a GIS."
        )
    if max(abs(edge) for each in builders for edge in each.grid.extent) > MAX_SIDE_CELLS:
        raise InputError(f"{name}: the terrain is too many cells across. {_CUT_IT}")
    for builder in builders:
        blocks = set(builder.levels[0])
        for cells in added:
            blocks.update(blocks_under(cells))
            if len(blocks) > MAX_BLOCKS:
                raise InputError(f"{name}: the terrain is too long and thin. {_CUT_IT}")


def _place(
    tile: Tile, builders: list[_GridBuilder], spool: BlockSpool
) -> tuple[_GridBuilder, CellRange]:
    """Find the grid that the tile's cells line up with, or start one."""
    a, b, _, d, e, _ = affine = tile.placement.affine
    if not (np.abs(affine).max() < 1e9 and abs(a * e - b * d) > 1e-20):
        raise InputError(f"{tile.name}: the size or the place of its cells is not valid.")
    for builder in builders:
        grid, placement = builder.grid, tile.placement
        if not _states_the_same(tile, grid):
            continue
        placement = replace(placement, crs=grid.placement.crs)
        if offset := grid.placement.offset_of(placement, tile.rows, tile.columns):
            cells = CellRange(*offset, offset[0] + tile.rows, offset[1] + tile.columns)
            builder.grid = replace(grid, extent=grid.extent.joined(cells))
            return builder, cells
    cells = CellRange(0, 0, tile.rows, tile.columns)
    grid = HeightGrid(
        placement=tile.placement,
        extent=cells,
        levels=({},),
        lowest=HIGHEST,
        highest=LOWEST,
        height_unit_m=tile.height_unit_m,
        is_crs_stated=bool(tile.placement.crs),
        is_height_unit_stated=tile.height_unit_m is not None,
    )
    builders.append(_GridBuilder(grid, spool))
    return builders[-1], cells


def _states_the_same(tile: Tile, grid: HeightGrid) -> bool:
    """What one file states never stands for another, and the user's answers never change it."""
    crs = grid.placement.crs if grid.is_crs_stated else ""
    height_unit_m = grid.height_unit_m if grid.is_height_unit_stated else None
    return (tile.placement.crs, tile.height_unit_m) == (crs, height_unit_m)


def _name_of(sources: Sequence[TerrainSource]) -> str:
    stems = list(dict.fromkeys(PurePath(each.name).stem.strip() or "Terrain" for each in sources))
    if len(stems) == 1:
        return stems[0]
    same = takewhile(lambda letters: len(set(letters)) == 1, zip(*stems, strict=False))
    shared = "".join(letters[0] for letters in same)
    whole_words = shared[: max(map(shared.rfind, "-_ ")) + 1].strip("-_ ")
    if len(whole_words) > 3:
        return shorten(f"{whole_words} ({len(stems)} tiles)")
    return shorten(f"{stems[0]} and {len(stems) - 1} more")


class _GridBuilder:
    def __init__(self, grid: HeightGrid, spool: BlockSpool) -> None:
        self.grid, self.spool = grid, spool
        self.levels: list[Level] = [dict(level) for level in grid.levels]
        self.changed: set[tuple[int, int]] = set()

    def add(self, tile: Tile, cells: CellRange) -> list[str]:
        """Return any notes on its heights."""
        has_marks = False
        for row, column, heights in tile.patches():
            top, left = cells.top + row, cells.left + column
            patch = CellRange(top, left, top + heights.shape[0], left + heights.shape[1])
            for place in blocks_under(patch):
                in_patch, in_block = overlap(patch, *place)
                new = heights[in_patch]
                is_known = _is_height(new)
                has_marks |= bool((~is_known & ~np.isnan(new)).any())
                if is_known.any():
                    block = self._block(0, place)
                    np.copyto(block[in_block], new, where=is_known)
                    self._put(place, block)
        if not has_marks:
            return []
        return ["Values that cannot be heights, such as −9999, are taken as voids."]

    def finished(self) -> HeightGrid:
        """Bring the overviews up to date."""
        changed = self.changed
        for level in range(1, level_count(self.grid.extent)):
            if level == len(self.levels):
                self.levels.append({})
                changed = set(self.levels[level - 1])
            changed = {(row >> 1, column >> 1) for row, column in changed}
            for place in changed:
                self.levels[level][place] = self.spool.add(self._overview(level, *place))
        return replace(self.grid, levels=tuple(dict(sorted(each.items())) for each in self.levels))

    def _put(self, place: tuple[int, int], block: Heights) -> None:
        self.levels[0][place] = self.spool.add(block)
        self.changed.add(place)
        lowest, highest = round(float(np.nanmin(block)), 3), round(float(np.nanmax(block)), 3)
        grid = self.grid
        self.grid = replace(
            grid, lowest=min(grid.lowest, lowest), highest=max(grid.highest, highest)
        )

    def _block(self, level: int, place: tuple[int, int]) -> Heights:
        content = (
            self.spool.find(self.levels[level][place]) if place in self.levels[level] else None
        )
        return decode(content) if content else np.full((BLOCK, BLOCK), np.nan, np.float32)

    def _overview(self, level: int, row: int, column: int) -> Heights:
        """Each cell is the mean of those that are known among the four below it."""
        below = np.block(
            [
                [self._block(level - 1, (2 * row + i, 2 * column + j)) for j in (0, 1)]
                for i in (0, 1)
            ]
        )
        is_known = ~np.isnan(below)
        below[~is_known] = 0
        total, count = np.zeros((2, BLOCK, BLOCK), np.float32)
        for i, j in product((0, 1), repeat=2):
            total += below[i::2, j::2]
            count += is_known[i::2, j::2]
        means: Heights = np.round(total / np.where(count > 0, count, np.nan), 2)
        return means


def _is_height(values: Heights) -> np.ndarray:
    """A mark such as 9999 can be a true height in feet, so it counts only if it stands alone."""
    is_height = (values >= LOWEST) & (values <= HIGHEST)
    for mark in _VOID_MARKS:
        is_mark = values == mark
        if is_mark.any() and not (np.abs(values[is_height & ~is_mark] - mark) < 500).any():
            is_height &= ~is_mark
    return is_height
