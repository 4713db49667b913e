"""Esri's ASCII grid. GDAL would read a damaged value as 0, and a void must never be taken so."""

import re
from collections.abc import Iterator
from functools import partial

import numpy as np

from core.errors import quoted
from core.terrain.blocks import BLOCK, Heights
from core.terrain.files import CHUNK_BYTES, StreamedFile
from core.terrain.formats.sidecars import Sidecars
from core.terrain.placement import Placement, north_up
from core.terrain.tiles import Patch, Tile

_KEYS = rb"ncols|nrows|[xy]ll(?:corner|cent(?:er|re))|cellsize|d[xy]|nodata(?:_value)?"
_HEADER_ROW = re.compile(rb"(?:\xef\xbb\xbf)?\s*(%s)[ \t]+(\S+)" % _KEYS, re.IGNORECASE)
_USUAL_VOID = -9999.0
_MAX_BAND_CELLS = 1 << 24
_MAX_VALUE_BYTES = 400


def read_tiles(file: StreamedFile, sidecars: Sidecars) -> list[Tile]:
    header, start = _read_header(file)
    try:
        width = header["dx"] if "dx" in header else header["cellsize"]
        height = header["dy"] if "dy" in header else header["cellsize"]
        counts = header["nrows"], header["ncols"]
        west = header["xllcenter"] - width / 2 if "xllcenter" in header else header["xllcorner"]
        south = header["yllcenter"] - height / 2 if "yllcenter" in header else header["yllcorner"]
    except KeyError as error:
        raise file.error(f"the header of this grid has no {error.args[0]}.") from None
    if not (all(each >= 1 and each.is_integer() for each in counts) and width > 0 and height > 0):
        raise file.error("ncols and nrows must be whole numbers, and they and cellsize above 0.")
    rows, columns = map(int, counts)
    crs, notes = sidecars.crs(file)
    placement = Placement(crs, north_up(west, south + rows * height, width, height))
    void = header.get("nodata_value", header.get("nodata", _USUAL_VOID))
    patches = partial(_patches, file, start, rows, columns, void)
    return [Tile(file.name, file.size_bytes, placement, rows, columns, patches, None, notes)]


def _read_header(file: StreamedFile) -> tuple[dict[str, float], int]:
    """Its figures, and the place in the file at which the heights begin."""
    header, start = {}, 0
    while row := _HEADER_ROW.match(file.head, start):
        key = row[1].decode().lower().replace("centre", "center")
        try:
            header[key] = float(row[2].replace(b",", b"."))
        except ValueError:
            raise file.error(f"its {key} is {_shown(row[2])}, which is not a number.") from None
        start = row.end()
    return header, start


def _patches(
    file: StreamedFile, start: int, rows: int, columns: int, void: float
) -> Iterator[Patch]:
    band_cells = columns * max(min(BLOCK, _MAX_BAND_CELLS // columns), 1)
    waiting, done = np.empty(0, np.float32), 0
    for values in _values(file, start, void):
        waiting = np.concatenate((waiting, values))
        if done + waiting.size > rows * columns:
            raise file.error(
                f"it has more than the {rows * columns:,} values that its header gives."
            )
        while waiting.size >= (size := min(band_cells, rows * columns - done)) > 0:
            yield Patch(done // columns, 0, waiting[:size].reshape(-1, columns))
            waiting, done = waiting[size:], done + size
    if done < rows * columns:
        raise file.error(
            f"it has {done + waiting.size:,} values, but its header gives {rows * columns:,}. "
            "It may be incomplete."
        )


def _values(file: StreamedFile, start: int, void: float) -> Iterator[Heights]:
    """Rows of the text need not be rows of the grid, so a piece may end anywhere."""
    with file.open() as stream:
        row, rest = stream.read(start).count(b"\n") + 1, b""
        while text := rest + (chunk := stream.read(CHUNK_BYTES)):
            words = text.replace(b",", b".").rstrip(b"\x1a").split()
            is_cut = bool(chunk and words) and not text[-1:].isspace()
            rest = words.pop() if is_cut and len(words[-1]) < _MAX_VALUE_BYTES else b""
            try:
                values = np.fromiter(map(float, words), float, len(words))
            except ValueError:
                word = next(each for each in words if not _is_number(each))
                row += text.count(b"\n", 0, text.replace(b",", b".").find(word))
                raise file.error(f"{_shown(word)} is not a height.", row) from None
            row += text.count(b"\n")
            values[values == void] = np.nan
            yield values.clip(-1e30, 1e30).astype(np.float32)


def _is_number(word: bytes) -> bool:
    try:
        float(word)
    except ValueError:
        return False
    return True


def _shown(word: bytes) -> str:
    return quoted(word[:100].decode(errors="replace"))
