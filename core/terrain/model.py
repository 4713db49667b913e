"""A study's terrain: its grids of heights, and what is known or assumed about them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.errors import InputError
from core.limits import MAX_HEIGHT_M, MAX_TERRAIN_SPAN_M
from core.line.coordinates import (
    LONGITUDE_LATITUDE,
    Bounds,
    crs_name,
    crs_unit_m,
    is_geographic,
    working_crs,
)
from core.terrain.blocks import BlockSource, block_key
from core.terrain.grid import HeightGrid
from core.terrain.placement import Placement
from core.units import FOOT_M, Floats

COARSE_CELL_M = 35.0  # so that a second of arc, which is 31 m, passes
_EXACT_EVERY = 16  # of a window's cells; the places of those between are interpolated
_WINDOW_CELLS_AT_ONCE = 1 << 18
_ALL_AS_METRES = "The terrain names no unit of height, so its heights are taken as metres."
_SOME_AS_METRES = (
    "Some tiles name no unit of height, so theirs are taken as metres, whatever the others name."
)


class TerrainSource(NamedTuple):
    """A file that went into the terrain, and what it counts towards the limits."""

    name: str
    size_bytes: int
    cells: int


@dataclass(frozen=True, eq=False)
class Terrain:
    """The ground over an area. Its heights stay compressed, and are read as they are needed.

    While it has a `question`, its place or its heights are provisional.
    """

    name: str
    grids: tuple[HeightGrid, ...]  # where they overlap, the finest is used
    sources: tuple[TerrainSource, ...]
    reading_notes: tuple[str, ...]
    blocks: BlockSource

    def __repr__(self) -> str:
        return f"<Terrain {self.name!r}: cells of {self.cell_m:.3g} m>"

    @cached_property
    def key(self) -> str:
        """A hash of the heights and of where they lie."""
        parts = [(g.placement, g.extent, self._unit_m(g), g.levels[0]) for g in self.grids]
        return block_key(repr(parts).encode())

    @cached_property
    def crs(self) -> str:
        """The system to work in, which is projected and true to scale. It is empty if unknown."""
        grid = next((each for each in self.grids if provisional_placement(each).crs), self.grids[0])
        placement, (top, left, bottom, right) = provisional_placement(grid), grid.extent
        middle = np.array([(top + bottom) / 2]), np.array([(left + right) / 2])
        east, north = placement.points(*middle, placement.crs)
        return working_crs(placement.crs, float(east[0]), float(north[0]))

    @cached_property
    def bounds(self) -> Bounds:
        outlines = (
            provisional_placement(each).points(*each.extent.outline(), self.crs)
            for each in self.grids
        )
        return Bounds.round_all(Bounds.of(*outline) for outline in outlines)

    @cached_property
    def cell_sides_m(self) -> tuple[tuple[float, float], ...]:
        """For each grid, the width and the height of a cell in its middle."""
        sides = []
        for grid in self.grids:
            top, left, bottom, right = grid.extent
            rows = (top + bottom) / 2 + np.array([0, 0, 1])
            columns = (left + right) / 2 + np.array([0, 1, 0])
            east, north = provisional_placement(grid).points(rows, columns, self.crs)
            width, height = np.hypot(east[1:] - east[0], north[1:] - north[0])
            sides.append((round(float(width), 3), round(float(height), 3)))
        return tuple(sides)

    @property
    def cell_m(self) -> float:
        """The longer side of a cell of the finest grid."""
        return min(map(max, self.cell_sides_m))

    @property
    def height_range_m(self) -> tuple[float, float]:
        return (
            min(grid.lowest * self._unit_m(grid) for grid in self.grids),
            max(grid.highest * self._unit_m(grid) for grid in self.grids),
        )

    @property
    def block_keys(self) -> list[str]:
        levels = (level for grid in self.grids for level in grid.levels)
        return list(dict.fromkeys(key for level in levels for key in level.values()))

    @property
    def needs_crs(self) -> bool:
        """Whether it cannot be used even with a line that has no coordinate system either."""
        return bool(self.crs) and not all(grid.placement.crs for grid in self.grids)

    @property
    def needs_height_unit(self) -> bool:
        return any(grid.height_unit_m is None and _may_be_feet(grid) for grid in self.grids)

    @property
    def question(self) -> str:
        """What the user must say before any line can take its ground from here."""
        if self.needs_crs:
            return self.crs_question
        if self.needs_height_unit:
            return f"The terrain {self.name} does not say whether its heights are metres or feet."
        return ""

    @property
    def crs_question(self) -> str:
        return f"The terrain {self.name} names no coordinate system. Which is it in?"

    @property
    def notes(self) -> tuple[str, ...]:
        notes = list(self.reading_notes)
        if any(grid.height_unit_m is None and not _may_be_feet(grid) for grid in self.grids):
            is_mixed = any(grid.is_height_unit_stated for grid in self.grids)
            notes.append(_SOME_AS_METRES if is_mixed else _ALL_AS_METRES)
        own = next((g.placement.crs for g in self.grids if g.placement.crs), self.crs)
        if own != self.crs:
            notes.append(
                f"The terrain is in {crs_name(own)}, which is not a plane that is true to scale. "
                f"Lengths are measured in {crs_name(self.crs)}."
            )
        if self.cell_m > COARSE_CELL_M:
            notes.append(coarse_caution(self.cell_m))
        return tuple(notes)

    def with_crs(self, crs: str) -> Terrain:
        """Give this system to the grids whose files name none."""
        grids = [
            grid
            if grid.is_crs_stated
            else replace(grid, placement=replace(grid.placement, crs=crs))
            for grid in self.grids
        ]
        return replace(self, grids=tuple(grids)).checked()

    def with_height_unit(self, unit_m: float) -> Terrain:
        """Give this unit to the grids whose files name none."""
        grids = [
            grid if grid.is_height_unit_stated else replace(grid, height_unit_m=unit_m)
            for grid in self.grids
        ]
        return replace(self, grids=tuple(grids)).checked()

    def checked(self) -> Terrain:
        """Raise if it has no place on the earth, is too wide for one plane, or is too high."""
        for grid in self.grids:
            crs = grid.placement.crs
            if crs and not is_geographic(crs) and grid.placement.seems_in_degrees(grid.extent):
                raise InputError(
                    f"The terrain {self.name} seems to be in degrees, so it cannot be in "
                    f"{crs_name(crs)}. Give it a system in degrees, such as {LONGITUDE_LATITUDE}."
                )
            if is_geographic(crs) and not grid.placement.fits_degrees(grid.extent):
                raise InputError(
                    f"The coordinates of {self.name} are not degrees, so it cannot be in "
                    f"{crs_name(crs)}. Check its coordinate system."
                )
        with np.errstate(invalid="ignore"):
            west, south, east, north = self.bounds
        if not (east - west <= MAX_TERRAIN_SPAN_M and north - south <= MAX_TERRAIN_SPAN_M):
            raise InputError(
                f"The terrain {self.name} would be more than {MAX_TERRAIN_SPAN_M / 1000:,.0f} km "
                "across. Check its coordinate system, or cut it to the study's area."
            )
        if not self.cell_m > 0:
            raise InputError(f"The cells of {self.name} have no size. Check its coordinate system.")
        if (highest_m := self.height_range_m[1]) > MAX_HEIGHT_M:
            raise InputError(
                f"The terrain {self.name} would rise to {highest_m:,.0f} m. Check its unit of "
                "height, and the value that marks its voids."
            )
        return self

    def heights_m(self, east_m: Floats, north_m: Floats, crs: str) -> Floats:
        """The bilinear height at each place, or NaN where the ground is not known."""
        return self.sample(east_m, north_m, crs)[0]

    def sample(self, east_m: Floats, north_m: Floats, crs: str) -> tuple[Floats, float]:
        """The heights, and the size of the largest cells that gave any of them."""
        east, north = np.ravel(east_m).astype(float), np.ravel(north_m).astype(float)
        heights_m, used_m = np.full(east.size, np.nan), self.cell_m
        for grid, cell_m in self._finest_first():
            if not (wanted := np.flatnonzero(np.isnan(heights_m))).size:
                break
            found = grid.sample(*self.cells_in(grid, east[wanted], north[wanted], crs), self.blocks)
            heights_m[wanted] = found * self._unit_m(grid)
            if not np.isnan(found).all():
                used_m = cell_m
        return heights_m.reshape(np.shape(east_m)), used_m

    def covers(self, east_m: Floats, north_m: Floats, crs: str) -> NDArray[np.bool_]:
        """Whether each place is within the edges of a grid, though it may be in a void."""
        inside = [grid.covers(*self.cells_in(grid, east_m, north_m, crs)) for grid in self.grids]
        return np.asarray(np.any(inside, axis=0))

    def window(self, bounds: Bounds, columns: int, rows: int) -> Floats:
        """The heights at the centres of a grid of cells over `bounds`, with the north row first.

        Where these cells are much larger than the terrain's own, the heights are means.
        """
        west, south, east, north = bounds
        width_m, height_m = (east - west) / columns, (north - south) / rows
        exact = np.meshgrid(
            west + width_m * (_exact_indices(columns) + 0.5),
            north - height_m * (_exact_indices(rows) + 0.5),
        )
        heights_m = np.full((rows, columns), np.nan)
        for grid, cell_m in self._finest_first():
            cells = self.cells_in(grid, exact[0], exact[1], self.crs)
            along_rows = [_interpolated(each.T, range(columns)).T for each in cells]
            spacing = min(width_m, height_m) / cell_m
            for band in _bands(rows, columns):
                part = heights_m[band.start : band.stop]
                if (is_wanted := np.isnan(part)).any():
                    at = [_interpolated(each, band)[is_wanted] for each in along_rows]
                    found = grid.sample_area(at[0], at[1], spacing, self.blocks)
                    part[is_wanted] = found * self._unit_m(grid)
        return heights_m

    def cells_in(
        self, grid: HeightGrid, east_m: Floats, north_m: Floats, crs: str
    ) -> tuple[Floats, Floats]:
        """The row and column of each place in one of the grids."""
        placement = provisional_placement(grid)
        return replace(placement, crs=placement.crs or self.crs).cells(east_m, north_m, crs)

    def _finest_first(self) -> Iterable[tuple[HeightGrid, float]]:
        """Of two that are as fine, the later comes first."""
        pairs = zip(self.grids[::-1], map(max, self.cell_sides_m[::-1]), strict=True)
        return sorted(pairs, key=lambda pair: pair[1])

    @staticmethod
    def _unit_m(grid: HeightGrid) -> float:
        return grid.height_unit_m or (FOOT_M if _may_be_feet(grid) else 1.0)


def cell_words(cell_m: float) -> str:
    return f"{cell_m:,.0f} m" if cell_m >= 10 else f"{cell_m:.2g} m"


def coarse_caution(cell_m: float) -> str:
    return (
        f"Cells of {cell_words(cell_m)} miss gorges and narrow ridges. They serve to choose a "
        "corridor, but the quantities are rough."
    )


def provisional_placement(grid: HeightGrid) -> Placement:
    """A grid that names no system but seems to be in degrees is provisionally in WGS 84."""
    placement = grid.placement
    if not placement.crs and placement.seems_in_degrees(grid.extent):
        return replace(placement, crs=LONGITUDE_LATITUDE)
    return placement


def _may_be_feet(grid: HeightGrid) -> bool:
    plane_unit_m = grid.placement.unit_m or crs_unit_m(grid.placement.crs)
    return plane_unit_m != 1 or grid.highest > MAX_HEIGHT_M


def _exact_indices(count: int) -> NDArray[np.intp]:
    return np.arange((count - 1) // _EXACT_EVERY + 2) * _EXACT_EVERY


def _interpolated(exact: Floats, rows: range) -> Floats:
    """These rows of an array, of which `exact` holds those at `_exact_indices`."""
    before, past = np.divmod(np.array(rows), _EXACT_EVERY)
    share = past[:, None] / _EXACT_EVERY
    between: Floats = exact[before] + share * (exact[before + 1] - exact[before])
    return between


def _bands(rows: int, columns: int) -> Iterator[range]:
    step = max(_WINDOW_CELLS_AT_ONCE // columns, 1)
    return (range(top, min(top + step, rows)) for top in range(0, rows, step))
