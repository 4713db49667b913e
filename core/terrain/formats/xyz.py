"""Rows of x, y and height, in any order. Points that are not on a grid are triangulated."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from io import BytesIO
from typing import NamedTuple

import numpy as np

from core.errors import InputError, quoted
from core.limits import MAX_POINTS
from core.terrain.blocks import HIGHEST, LOWEST
from core.terrain.files import CHUNK_BYTES, StreamedFile
from core.terrain.formats.sidecars import Sidecars
from core.terrain.formats.triangles import tile_of_triangles
from core.terrain.placement import Placement, north_up
from core.terrain.tiles import Patch, Tile
from core.units import Floats

MAX_GRID_CELLS = 60_000_000  # the points come in any order, so the whole grid is held
_MAX_AXIS_VALUES = 200_000
_MAX_HEADING_ROWS = 20
_MAX_ROW_BYTES = 1000
_GAP_RATIO = 20  # a triangle this many times as long as most spans ground that was not surveyed
_NUMBER = rb"[-+]?(?:\d+(?:[.,]\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
_ROW = re.compile(rb"\s*%s(?:(\s*[;|]\s*|\s+|,\s*)(?:%s|nan)){2}[\s;,]*" % (_NUMBER, _NUMBER), re.I)
_NORTH_FIRST = re.compile(rb"\W*(lat|north|n\b|y\b)", re.IGNORECASE)
_TRIANGULATED = (
    "The points are not on a grid, so they were joined in triangles. Wide gaps are left as voids."
)


class _TextLayout(NamedTuple):
    heading_rows: int
    has_decimal_comma: bool
    is_north_first: bool


class _EvenAxis(NamedTuple):
    first: float
    step: float
    size: int


def is_grid(file: StreamedFile) -> bool:
    """Whether its first points lie in rows and columns, as those of a line never do."""
    if (points := _first_points(file)) is None:
        return False
    x, y = np.unique(points[:, 0]), np.unique(points[:, 1])
    if len(points) < 2 * max(x.size, y.size) or min(x.size, y.size) < 3:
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


def read_tiles(file: StreamedFile, sidecars: Sidecars) -> list[Tile]:
    count, x, y, kept = 0, np.empty(0), np.empty(0), []
    for points in _points(file):
        count += len(points)
        x, y = np.union1d(x, points[:, 0]), np.union1d(y, points[:, 1])
        if count <= MAX_POINTS:
            kept.append(points)
        elif max(x.size, y.size) > _MAX_AXIS_VALUES:
            break
    across, down = _even_axis(x), _even_axis(y)
    if across and down and (count > MAX_POINTS or 2 * count >= across.size * down.size):
        tile = _tile_of_grid(file, across, down)
    elif count <= MAX_POINTS:
        tile = _tile_of_scatter(file, np.concatenate([np.empty((0, 3)), *kept]))
    else:
        raise file.error(
            f"it has more than {MAX_POINTS:,} points, and they are not on a grid. In a GIS, make "
            "a GeoTIFF of them."
        )
    crs, notes = sidecars.crs(file)
    return [replace(tile, placement=replace(tile.placement, crs=crs), notes=tile.notes + notes)]


def _tile_of_grid(file: StreamedFile, across: _EvenAxis, down: _EvenAxis) -> Tile:
    if across.size * down.size > MAX_GRID_CELLS:
        raise file.error(
            f"its points span a grid of {across.size * down.size:,} cells, and one XYZ file may "
            f"span at most {MAX_GRID_CELLS // 10**6} million. Split it, or save it as a GeoTIFF."
        )

    def patches() -> Iterator[Patch]:
        heights = np.full((down.size, across.size), np.nan, np.float32)
        for points in _points(file):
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


def _layout(file: StreamedFile) -> _TextLayout | None:
    rows = file.head.removeprefix(b"\xef\xbb\xbf").split(b"\n")[: _MAX_HEADING_ROWS + 1]
    for number, row in enumerate(rows):
        if len(row) < _MAX_ROW_BYTES and _ROW.fullmatch(row):
            is_north_first = number > 0 and bool(_NORTH_FIRST.match(rows[number - 1]))
            words = re.split(rb"[\s;|]+", row.strip(b" \t\r;"))
            is_spaced = len(words) == 3 and not any(word.endswith(b",") for word in words)
            return _TextLayout(number, is_spaced, is_north_first)
    return None


def _first_points(file: StreamedFile) -> Floats | None:
    try:
        points = next(_points(file), None)
    except InputError:
        return None
    return points if points is not None and len(points) > 2 else None


def _points(file: StreamedFile) -> Iterator[Floats]:
    if (layout := _layout(file)) is None:
        raise file.error("no row at its start has three numbers: x, y and the height.")
    spacing = bytes.maketrans(b";|,", b"  ." if layout.has_decimal_comma else b"   ")
    with file.open() as stream:
        for _ in range(layout.heading_rows):
            stream.readline()
        row = layout.heading_rows + 1
        for chunk in iter(partial(stream.read, CHUNK_BYTES), b""):
            text = (chunk + stream.readline(_MAX_ROW_BYTES)).removeprefix(b"\xef\xbb\xbf")
            if (spaced := text.translate(spacing, b"\x1a")).strip():
                if (points := _parsed(spaced)) is None:
                    raise _row_error(file, text.split(b"\n"), spaced.split(b"\n"), row)
                yield points[:, [1, 0, 2]] if layout.is_north_first else points
            row += text.count(b"\n")


def _parsed(text: bytes) -> Floats | None:
    try:
        points = np.loadtxt(BytesIO(text), ndmin=2, comments=None, encoding="latin-1")
    except ValueError:
        return None
    return points if points.shape[1] == 3 and np.abs(points[:, :2]).max() < 1e9 else None


def _row_error(
    file: StreamedFile, rows: list[bytes], spaced: list[bytes], first: int
) -> InputError:
    """Find the first faulty row by halving."""
    low, high = 0, len(rows)
    while high - low > 1:
        middle = (low + high) // 2
        part = b"\n".join(spaced[low:middle])
        if part.strip() and _parsed(part) is None:
            high = middle
        else:
            low = middle
    shown = quoted(rows[low][:100].decode(errors="replace").strip())
    return file.error(f"{shown} is not three numbers: x, y and the height.", first + low)
