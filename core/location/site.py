"""The ground and the areas round a search, on one fine grid that compiled code can read."""

from __future__ import annotations

from collections.abc import Sequence
from math import ceil, sqrt
from threading import Lock
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.line.coordinates import Bounds
from core.location.problem import RouteProblem
from core.running.compiling import inlined
from core.terrain.ground import SIDE_M
from core.units import Floats

if TYPE_CHECKING:
    from shapely import Geometry

Singles = NDArray[np.float32]

MAX_CELLS = 24_000_000
CELLS_ALONG_SPAN = 2000  # finer cells than this would add nothing to a route
CELLS_PER_TERRAIN_CELL = 3
RINGS = 5  # of coarse cells, round one whose lowest neighbour is wanted
SAMPLE_M = 25.0  # the most between two samples of a plan

_RASTERISING = Lock()  # rasterio hides a warning of its own in a way that is not safe for threads


class SiteGrid(NamedTuple):
    """Cell (0, 0) has its centre at `west_m`, `north_m`. Rows run southward."""

    west_m: float
    north_m: float
    cell_m: float
    ground_m: Singles  # NaN where it is not known
    # The price for a metre of open line, infinite where no line may run; or else a single 0.
    land: Singles

    @property
    def bounds(self) -> Bounds:
        rows, columns = self.ground_m.shape
        west_m, north_m = self.west_m - self.cell_m / 2, self.north_m + self.cell_m / 2
        return Bounds(west_m, north_m - rows * self.cell_m, west_m + columns * self.cell_m, north_m)

    def nearest_ground_m(self, east_m: Floats, north_m: Floats) -> Floats:
        rows = np.rint((self.north_m - north_m) / self.cell_m).astype(int)
        columns = np.rint((east_m - self.west_m) / self.cell_m).astype(int)
        height, width = self.ground_m.shape
        is_inside = (rows >= 0) & (rows < height) & (columns >= 0) & (columns < width)
        return np.where(is_inside, self.ground_m[rows * is_inside, columns * is_inside], np.nan)


def build_site(problem: RouteProblem, wanted: Bounds) -> SiteGrid:
    """The site covers as much of these bounds as the terrain does."""
    terrain = problem.terrain
    west, south = max(wanted.west, terrain.bounds.west), max(wanted.south, terrain.bounds.south)
    width_m = min(wanted.east, terrain.bounds.east) - west
    height_m = min(wanted.north, terrain.bounds.north) - south
    cell_m = max(
        min(terrain.cell_m / CELLS_PER_TERRAIN_CELL, SAMPLE_M),
        min(problem.span_m / CELLS_ALONG_SPAN, SAMPLE_M),
        sqrt(width_m * height_m / MAX_CELLS),
        SIDE_M / 2,  # the slope across a line is taken from one cell, so that must not be tiny
    )
    columns, rows = ceil(width_m / cell_m) + 2, ceil(height_m / cell_m) + 2
    west, south = west - cell_m, south - cell_m
    bounds = Bounds(west, south, west + columns * cell_m, south + rows * cell_m)
    ground_m = terrain.window(bounds, columns, rows).astype(np.float32)
    corner_m = float(west + cell_m / 2), float(bounds.north - cell_m / 2)
    site = SiteGrid(*corner_m, float(cell_m), ground_m, np.zeros((1, 1), np.float32))
    return (
        site._replace(land=_land_prices(problem, site)) if problem.areas or problem.drawn else site
    )


def lowest_within(site: SiteGrid, reach_m: float) -> SiteGrid:
    """A coarser site, whose ground is the lowest within about this distance."""
    size = max(round(reach_m / RINGS / site.cell_m), 1)
    rows, columns = (ceil(count / size) for count in site.ground_m.shape)
    lowest_m = np.full((rows * size, columns * size), np.inf, np.float32)
    known_m = lowest_m[: site.ground_m.shape[0], : site.ground_m.shape[1]]
    np.fmin(known_m, site.ground_m, out=known_m)
    lowest_m = lowest_m.reshape(rows, size, columns, size).min(axis=(1, 3))
    for ring in range(int(reach_m / (size * site.cell_m))):
        # A cross and a square in turn make an octagon, which is nearly a circle.
        padded = np.pad(lowest_m, 1, constant_values=np.inf)
        along = np.minimum(np.minimum(padded[:-2], padded[2:]), padded[1:-1])
        beside = along if ring % 2 else padded[1:-1]
        lowest_m = np.minimum(np.minimum(beside[:, :-2], beside[:, 2:]), along[:, 1:-1])
    inward_m = (size - 1) * site.cell_m / 2
    corner_m = site.west_m + inward_m, site.north_m - inward_m
    return SiteGrid(*corner_m, size * site.cell_m, lowest_m, site.land[:1, :1])


def drawn_points(problem: RouteProblem) -> Floats:
    """Rows of east, north and rail height along the drawn route."""
    assert problem.drawn
    line = problem.drawn.design.line
    assert line.centre_line
    at_m = np.linspace(0, line.length_m, ceil(line.length_m / SAMPLE_M) + 1)
    return np.array([*line.centre_line.points(at_m), line.profile.rail.at(at_m)])


def with_surcharge(
    site: SiteGrid, lines: Sequence[Floats], reach_m: float, per_m: float
) -> SiteGrid:
    """Land costs so much more within reach of these lines, whose rows are east and north."""
    import shapely  # noqa: PLC0415

    near = shapely.MultiLineString([each[:2].T for each in lines]).simplify(site.cell_m)
    surcharge = np.float32(per_m) * _covered(site, near.buffer(reach_m))
    return site._replace(land=(site.land + surcharge).astype(np.float32))


def _land_prices(problem: RouteProblem, site: SiteGrid) -> Singles:
    """An area to avoid gets a margin, so that no plan can cross it between two samples."""
    import shapely  # noqa: PLC0415

    land, crs = np.zeros_like(site.ground_m), problem.terrain.crs
    for price in sorted({area.price_per_m2 for area in problem.areas if area.price_per_m2}):
        priced = [area.shape_in(crs) for area in problem.areas if area.price_per_m2 == price]
        land[_covered(site, shapely.union_all(priced))] = price * problem.basis.land_width_m
    barred = shapely.union_all([area.shape_in(crs) for area in problem.avoided])
    if problem.drawn:
        band = shapely.LineString(drawn_points(problem)[:2].T).buffer(problem.drawn.band_m)
        barred = barred.union(shapely.box(*site.bounds).difference(band))
    # A place that must be reached may lie within the margin.
    near_places = shapely.MultiPoint(problem.places).buffer(SAMPLE_M + 2 * site.cell_m)
    margin = barred.buffer(0.6 * SAMPLE_M).difference(near_places)
    land[_covered(site, margin, is_touch_enough=True) | _covered(site, barred)] = np.inf
    return land


def _covered(site: SiteGrid, outline: Geometry, is_touch_enough: bool = False) -> NDArray[np.bool_]:
    import shapely  # noqa: PLC0415
    from rasterio.features import rasterize  # noqa: PLC0415
    from rasterio.transform import Affine  # noqa: PLC0415

    outline, shape = shapely.clip_by_rect(outline, *site.bounds), site.ground_m.shape
    if outline.is_empty:
        return np.zeros(shape, bool)
    placement = Affine(site.cell_m, 0, site.bounds.west, 0, -site.cell_m, site.bounds.north)
    with _RASTERISING:
        cells = rasterize(
            [outline], shape, transform=placement, all_touched=is_touch_enough, dtype="uint8"
        )
    return np.asarray(cells > 0)


@inlined
def ground_at(site: SiteGrid, at: complex, ahead: complex) -> tuple[float, float]:
    """The bilinear height or NaN, and how steeply the ground slopes across a line there.

    `ahead` is the line's direction, of length 1.
    """
    grid, per_m = site.ground_m, 1 / site.cell_m
    x, y = (at.real - site.west_m) * per_m, (site.north_m - at.imag) * per_m
    if not (0 <= x < grid.shape[1] - 1 and 0 <= y < grid.shape[0] - 1):
        return np.nan, 0.0
    x, y, row, column = x - int(x), y - int(y), np.uintp(int(y)), np.uintp(int(x))
    next_row, next_column = row + np.uintp(1), column + np.uintp(1)
    upper_rise = grid[row, next_column] - grid[row, column]
    lower_rise = grid[next_row, next_column] - grid[next_row, column]
    upper, lower = grid[row, column] + x * upper_rise, grid[next_row, column] + x * lower_rise
    eastward, northward = upper_rise + y * (lower_rise - upper_rise), upper - lower
    return upper - y * northward, abs(northward * ahead.real - eastward * ahead.imag) * per_m


@inlined
def land_at(site: SiteGrid, at: complex) -> float:
    land, per_m = site.land, 1 / site.cell_m
    row = min(max(int((site.north_m - at.imag) * per_m + 0.5), 0), land.shape[0] - 1)
    column = min(max(int((at.real - site.west_m) * per_m + 0.5), 0), land.shape[1] - 1)
    price: float = land[row, column]
    return price
