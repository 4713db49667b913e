"""Outlines as users draw or export them, made into valid polygons of few corners."""

import numpy as np

from core.errors import InputError
from core.line.areas import MAX_CORNERS, Polygon
from core.units import Floats

Rings = list[Floats]  # an outline and then its holes, each as rows of east and north

TOLERANCE_M = 1.0  # by which an outline may move as corners are left out
GRID_M = 0.01
_MAX_NEIGHBOURS = 20  # of a side, on average; untangling a scribble would take hours
_SIDES_AT_ONCE = 100


def tidy_polygons(polygons: list[Rings]) -> tuple[Polygon, ...]:
    """Polygons that overlap are merged, and an outline that crosses itself is untangled."""
    import shapely  # noqa: PLC0415

    polygons = [[_simplified(ring) for ring in polygon] for polygon in polygons]
    rings = [ring for polygon in polygons for ring in polygon]
    if sum(len(ring) - 1 for ring in rings) > MAX_CORNERS:
        raise InputError(
            f"A study's areas may total {MAX_CORNERS:,} corners. Simplify the outlines, or "
            "keep only the parts near the line."
        )
    _refuse_scribble(rings)
    shapes = [shapely.Polygon(outline, holes) for outline, *holes in polygons]
    valid = shapely.make_valid(shapes, method="structure", keep_collapsed=False)
    merged = shapely.set_precision(shapely.union_all(valid), GRID_M)
    if merged.is_empty:
        raise InputError("Its corners enclose no ground.")
    return tuple(
        tuple(
            tuple((east, north) for east, north in ring.coords[:-1])
            for ring in (part.exterior, *part.interiors)
        )
        for part in shapely.get_parts(merged)
    )


def _simplified(ring: Floats) -> Floats:
    """It is returned closed. One that is smaller than the tolerance keeps all its corners."""
    import shapely  # noqa: PLC0415

    closed = np.vstack((ring, ring[:1]))
    path = shapely.simplify(shapely.LineString(closed), TOLERANCE_M, preserve_topology=False)
    fewer: Floats = shapely.get_coordinates(path)
    return fewer if len(fewer) > 3 else closed


def _refuse_scribble(rings: Rings) -> None:
    import shapely  # noqa: PLC0415

    ends = np.concatenate([np.stack((ring[:-1], ring[1:]), axis=1) for ring in rings])
    sides = shapely.linestrings(ends)
    tree, allowed = shapely.STRtree(sides), _MAX_NEIGHBOURS * (len(sides) + 500)
    for first in range(0, len(sides), _SIDES_AT_ONCE):
        allowed -= tree.query(sides[first : first + _SIDES_AT_ONCE]).shape[1]
        if allowed < 0:
            raise InputError("Its outline is too tangled. Check the order of its corners.")
