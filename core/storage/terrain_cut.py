"""Which blocks of terrain a study file carries.

The terrain's own document travels unchanged, so the study keeps its key. A block that is left out
is a void on the other server, until someone there drops the terrain's files.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from core.study.study import Study
from core.terrain.blocks import BLOCK
from core.terrain.grid import HeightGrid
from core.terrain.model import Terrain
from core.units import Floats

MARGIN_M = 5000.0
SMALL_BLOCKS = 16  # terrain of no more than this goes whole
MAX_FILE_BLOCKS = 2000
_POINTS_A_LINE = 1000


def blocks_to_carry(terrain: Terrain, studies: Sequence[Study]) -> list[str]:
    """The keys of the blocks round the studies' lines, routes and areas, the nearest first."""
    places = list(_places(terrain, studies))
    is_small = sum(len(grid.levels[0]) for grid in terrain.grids) <= SMALL_BLOCKS
    ranked: list[tuple[float, int, str]] = []
    for grid, sides_m in zip(terrain.grids, terrain.cell_sides_m, strict=True):
        found = [np.column_stack(terrain.cells_in(grid, *each)) for each in places]
        cells = np.concatenate([np.empty((0, 2)), *found])
        cells = cells[~np.isnan(cells[:, 0])]
        if is_small or not cells.size:
            ranked += [
                (0, -n, key) for n, level in enumerate(grid.levels) for key in level.values()
            ]
        else:
            ranked += _near(grid, cells, MARGIN_M / np.array(sides_m[::-1]))
    return list(dict.fromkeys(key for _, _, key in sorted(ranked)))


def _near(grid: HeightGrid, cells: Floats, margin: Floats) -> Iterator[tuple[float, int, str]]:
    """Each block within the margin of the cells' bounds, with how many blocks it is from them."""
    for number, level in enumerate(grid.levels):
        side = BLOCK * 2**number
        top, left = (cells.min(axis=0) - margin) // side
        bottom, right = (cells.max(axis=0) + margin) // side
        crossed = np.unique(cells // side, axis=0)
        for (row, column), key in level.items():
            if top <= row <= bottom and left <= column <= right:
                yield float(np.abs(crossed - (row, column)).max(axis=1).min()), -number, key


def _places(terrain: Terrain, studies: Sequence[Study]) -> Iterator[tuple[Floats, Floats, str]]:
    options = [option for study in studies for option in study.alternatives]
    lines = [line for option in options for line in (option.line, option.original) if line]
    lines += [line for study in studies for search in study.searches for line in search.lines]
    for centre_line in dict.fromkeys(line.centre_line for line in lines):
        if centre_line and bool(centre_line.crs) == bool(terrain.crs):
            at_m = np.linspace(0, centre_line.length_m, _POINTS_A_LINE)
            yield *centre_line.points(at_m), centre_line.crs
    if any(line.centre_line for line in lines):  # areas alone do not say where a line will go
        for area in dict.fromkeys(area for study in studies for area in study.areas):
            for outline, *_ in area.rings_in(terrain.crs):
                yield outline[:, 0], outline[:, 1], terrain.crs
        for request in dict.fromkeys(study.route_request for study in studies):
            if request.places:
                east_m, north_m = np.array(request.places).T
                yield east_m, north_m, request.crs
