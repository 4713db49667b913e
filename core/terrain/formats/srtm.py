"""SRTM's .hgt: a square of big-endian heights in metres, whose name gives its south-west corner."""

import re
from collections.abc import Iterator
from math import isqrt
from pathlib import PurePath

import numpy as np

from core.line.coordinates import LONGITUDE_LATITUDE
from core.terrain.blocks import BLOCK
from core.terrain.files import StreamedFile
from core.terrain.formats.sidecars import Sidecars
from core.terrain.placement import Placement, north_up
from core.terrain.tiles import Patch, Tile

_CORNER = re.compile(r"([NS])([0-8]\d)([EW])([01]\d\d)", re.IGNORECASE)
_VOID = -32768
# By the file's size. Beyond 50° of latitude, some tiles have every second column only.
_SHAPES = {2 * 3601 * 1801: (3601, 1801)}


def read_tiles(file: StreamedFile, _: Sidecars) -> list[Tile]:
    if not (corner := _CORNER.search(PurePath(file.name).name)):
        raise file.error("only its name says where an SRTM tile lies. Name it as in N46E009.hgt.")
    side = isqrt(file.size_bytes // 2)
    rows, columns = _SHAPES.get(file.size_bytes, (side, side))
    if 2 * rows * columns != file.size_bytes or rows < 2:
        raise file.error("it has the wrong size for an SRTM tile, and may be incomplete.")
    south = int(corner[2]) * (1 if corner[1] in "Nn" else -1)
    west = int(corner[4]) * (1 if corner[3] in "Ee" else -1)
    # The heights are those of points on the degree's edges, so the cells reach half of one beyond.
    width, height = 1 / (columns - 1), 1 / (rows - 1)
    affine = north_up(west - width / 2, south + 1 + height / 2, width, height)

    def patches() -> Iterator[Patch]:
        with file.open() as stream:
            for top in range(0, rows, BLOCK):
                size = 2 * columns * min(BLOCK, rows - top)
                if len(content := stream.read(size)) < size:
                    raise EOFError
                values = np.frombuffer(content, ">i2").reshape(-1, columns)
                yield Patch(top, 0, np.where(values == _VOID, np.float32("nan"), values))

    placement = Placement(LONGITUDE_LATITUDE, affine)
    return [Tile(file.name, file.size_bytes, placement, rows, columns, patches, 1.0)]
