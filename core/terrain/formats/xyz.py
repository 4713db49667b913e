"""Rows of x, y and height, in any order. Points that are not on a grid are triangulated."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, NoReturn

import numpy as np

from core.errors import InputError
from core.limits import MAX_POINTS
from core.terrain.blocks import HIGHEST, LOWEST
from core.terrain.files import CHUNK_BYTES, StreamedFile
from core.terrain.formats.sidecars import Sidecars
from core.terrain.formats.triangles import tile_of_triangles
from core.terrain.formats.xyz_headings import is_of_a_line, unit_m
from core.terrain.formats.xyz_text import HEADED_AS_A_LINE, TextLayout, layout_of, points_in
from core.terrain.placement import Placement, north_up
from core.terrain.tiles import Patch, Tile
from core.units import FOOT_M, Floats

MAX_GRID_CELLS = 60_000_000  # the points come in any order, so the whole grid is held
_MAX_AXIS_VALUES = 200_000
_MIN_POINTS_A_ROW = 2.5  # a line that runs in steps, east and then north, has two
_VOID_MARK = -9999
_GAP_RATIO = 20  # a triangle this many times as long as most spans ground that was not surveyed
_TRIANGULATED = (
    "The points are not on a grid, so they were joined in triangles. Wide gaps are left as voids."
)


class _EvenAxis(NamedTuple):
    first: float
    step: float
    size: int


def is_grid(file: StreamedFile) -> bool:
    """Whether its first points lie in rows and columns, as those of a line never do."""
    if (points := _first_points(file)) is None or _is_headed_as_a_line(file):
        return False
    x, y = np.unique(points[:, 0]), np.unique(points[:, 1])
    if len(points) < _MIN_POINTS_A_ROW * max(x.size, y.size) or min(x.size, y.size) < 3:
        return False
    places = np.unique(points[:, 0] + 1j * points[:, 1])
    return places.size > 0.9 * len(points) and bool(_even_axis(x) and _even_axis(y))


def is_trace(file: StreamedFile) -> bool:
    """Whether its points follow one another along a line, and so cover no area."""
    points = _first_points(file)
    if points is None or file.size_bytes > CHUNK_BYTES or is_grid(file):
        return False
    steps = np.diff(points[:, 0] + 1j * points[:, 1])
    return bool(np.mean(np.abs(np.angle(steps[1:] * steps[:-1].conj())) < 1) > 0.9) and bool(
        np.abs(steps).sum() < 5 * np.hypot(*np.ptp(points[:, :2], axis=0))
    )


def refuse(file: StreamedFile) -> NoReturn:
    """Say why a table that was given as terrain is not read as that."""
    if _is_headed_as_a_line(file):
        raise file.error(HEADED_AS_A_LINE)
    next(points_in(file, layout_of(file)), None)  # raises for a faulty row
    if is_trace(file):
        raise file.error("this is not terrain. Its points follow a line, and cover no area.")
    raise file.error(
        "its points are not on a grid. If they are scattered points of the ground, end the "
        "file's name in .xyz."
    )


def read_tiles(file: StreamedFile, sidecars: Sidecars) -> list[Tile]:
    layout = layout_of(file)
    count, x, y, kept = 0, np.empty(0), np.empty(0), []
    for points in _points(file, layout):
        count += len(points)
        x, y = np.union1d(x, points[:, 0]), np.union1d(y, points[:, 1])
        if count <= MAX_POINTS:
            kept.append(points)
        elif max(x.size, y.size) > _MAX_AXIS_VALUES:
            break
    across, down = _even_axis(x), _even_axis(y)
    if across and down and (count > MAX_POINTS or 2 * count >= across.size * down.size):
        tile = _tile_of_grid(file, layout, across, down)
    elif count <= MAX_POINTS:
        tile = _tile_of_scatter(file, np.concatenate([np.empty((0, 3)), *kept]))
    else:
        raise file.error(
            f"it has more than {MAX_POINTS:,} points, and they are not on a grid. In a GIS, make "
            "a GeoTIFF of them."
        )
    crs, notes = sidecars.crs(file)
    x_unit_m, y_unit_m, height_unit_m = (unit_m(layout.headings[i]) for i in layout.columns)
    if x_unit_m and y_unit_m and x_unit_m != y_unit_m:
        raise file.error("its headings give x and y different units. Give both in one unit.")
    placement = replace(tile.placement, crs=crs, unit_m=x_unit_m or y_unit_m)
    if height_unit_m and height_unit_m < FOOT_M:
        height_unit_m = 1.0  # `_points` has converted them
    return [
        replace(tile, placement=placement, height_unit_m=height_unit_m, notes=tile.notes + notes)
    ]


def _tile_of_grid(
    file: StreamedFile, layout: TextLayout, across: _EvenAxis, down: _EvenAxis
) -> Tile:
    if across.size * down.size > MAX_GRID_CELLS:
        raise file.error(
            f"its points span a grid of {across.size * down.size:,} cells, and one XYZ file may "
            f"span at most {MAX_GRID_CELLS // 10**6} million. Split it, or save it as a GeoTIFF."
        )

    def patches() -> Iterator[Patch]:
        heights = np.full((down.size, across.size), np.nan, np.float32)
        for points in _points(file, layout):
            rows = np.rint((points[:, 1] - down.first) / down.step).astype(int)
            columns = np.rint((points[:, 0] - across.first) / across.step).astype(int)
            heights[-1 - rows, columns] = points[:, 2].clip(-1e30, 1e30)
        yield Patch(0, 0, heights)

    west, north = across.first - across.step / 2, down.first + (down.size - 0.5) * down.step
    placement = Placement("", north_up(west, north, across.step, down.step))
    return Tile(file.name, file.size_bytes, placement, down.size, across.size, patches)


def _tile_of_scatter(file: StreamedFile, points: Floats) -> Tile:
    from matplotlib.tri import Triangulation  # noqa: PLC0415

    points = points[(points[:, 2] >= LOWEST) & (points[:, 2] <= HIGHEST)]
    try:
        corners = points[Triangulation(*(points[:, :2] - points[:1, :2]).T).triangles]
    except (ValueError, RuntimeError):
        raise file.error("its points cover no area, so they are not terrain.") from None
    sides = np.roll(corners, 1, axis=1) - corners
    longest = np.hypot(sides[:, :, 0], sides[:, :, 1]).max(axis=1)
    kept = corners[longest <= _GAP_RATIO * np.median(longest)]
    return tile_of_triangles(file, kept, (_TRIANGULATED,))


def _even_axis(values: Floats) -> _EvenAxis | None:
    """The sorted values may be rounded, and some may be missing."""
    if not 2 <= values.size <= _MAX_AXIS_VALUES or np.diff(values).min() < 1e-9:
        return None
    gaps = np.diff(values)
    usual = gaps[gaps < 1.5 * gaps.min()].mean()
    indices = np.append(0, np.cumsum(np.rint(gaps / usual)))
    step, first = np.polyfit(indices, values - values[0], 1)
    if np.abs(values - values[0] - first - step * indices).max() > 0.1 * step:
        return None
    return _EvenAxis(
        float(f"{values[0] + first:.13g}"), float(f"{step:.11g}"), int(indices[-1]) + 1
    )


def _is_headed_as_a_line(file: StreamedFile) -> bool:
    return file.ending != ".xyz" and any(map(is_of_a_line, layout_of(file).headings))


def _first_points(file: StreamedFile) -> Floats | None:
    """A faulty row is passed over here, so that it is the reader of terrain that reports it."""
    try:
        points = next(points_in(file, layout_of(file), skip_faults=True), None)
    except InputError:
        return None
    return points if points is not None and len(points) > 2 else None


def _points(file: StreamedFile, layout: TextLayout) -> Iterator[Floats]:
    """Heights in a small unit become metres, since they would be too large to store."""
    height_unit_m = unit_m(layout.headings[layout.columns[2]])
    for points in points_in(file, layout):
        if height_unit_m and height_unit_m < FOOT_M:
            points[points[:, 2] > _VOID_MARK, 2] *= height_unit_m
        yield points
