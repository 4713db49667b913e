"""The shading of where a line could run for little more than the best."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from core.study.route_search import RouteSearch
from pages.map.view import GAP, Points

BAND_SHARES = (0.10, 0.05, 0.02)  # of the best line's whole-life cost, the widest first
BEYOND = 2 * BAND_SHARES[0]  # stands for any more, and for a cell where no line was tried
CELL_PX = 16  # the corners are rounded for a map on which a cell is this large
MIN_CORNERS = 6  # a ring with fewer goes round a single cell


class CostBand(NamedTuple):
    share: float
    outline: Points  # each ring is closed and followed by a gap; a hole runs the other way round


@lru_cache(4)
def cost_bands(search: RouteSearch) -> list[CostBand]:
    """Each band holds the ones after it. One that is empty is left out."""
    if search.near_best is None:
        return []
    from contourpy import LineType, contour_generator  # noqa: PLC0415

    from pages.map.contours import rounded  # noqa: PLC0415

    (west, south, east, north), excess = search.near_best
    rows, columns = excess.shape
    east_m = west + (east - west) / columns * (np.arange(columns + 2) - 0.5)
    north_m = north - (north - south) / rows * (np.arange(rows + 2) - 0.5)
    fenced = np.pad(np.fmin(excess, BEYOND), 1, constant_values=BEYOND)  # so every ring closes
    tracer = contour_generator(east_m, north_m, fenced, line_type=LineType.Separate)
    bands = []
    for share in BAND_SHARES:
        rings = [np.asarray(ring) @ np.array([1, 1j]) for ring in tracer.lines(share)]
        kept = [
            np.append(rounded(ring, CELL_PX), GAP) for ring in rings if ring.size >= MIN_CORNERS
        ]
        if kept:
            bands.append(CostBand(share, np.concatenate(kept)))
    return bands
