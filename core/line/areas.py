"""Areas on the map that a line should avoid, or whose land has a price."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

import numpy as np

from core.line.coordinates import transform
from core.units import Floats

if TYPE_CHECKING:
    from shapely import MultiPolygon

MAX_AREAS = 200
MAX_CORNERS = 20_000  # of all the areas of a study
MAX_AREA_SPAN_M = 1_000_000.0
MAX_PRICE_PER_M2 = 1e9

Ring = tuple[tuple[float, float], ...]  # corners, east and then north; the first is not repeated
Polygon = tuple[Ring, ...]  # its outline, and then any holes


@dataclass(frozen=True)
class Area:
    name: str
    crs: str
    polygons: tuple[Polygon, ...]
    price_per_m2: float | None = None  # None if it is to be avoided

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        """Areas are keys of caches, and may have thousands of corners."""
        return hash((self.name, self.crs, self.polygons, self.price_per_m2))

    @property
    def corner_count(self) -> int:
        return sum(len(ring) for polygon in self.polygons for ring in polygon)

    def rings_in(self, crs: str) -> list[list[Floats]]:
        """Each polygon's rings in this system, as rows of east and north.

        An area whose own system is unknown is taken to be in this one. The list is empty if the
        area has no place here: if only this system is unknown, or the area lies far outside it.
        """
        if self.crs and not crs:
            return []
        corners = np.array([corner for each in self.polygons for ring in each for corner in ring])
        corners = np.column_stack(transform(corners[:, 0], corners[:, 1], self.crs or crs, crs))
        if not np.isfinite(corners).all():
            return []
        counts = [len(ring) for polygon in self.polygons for ring in polygon]
        rings = iter(np.split(corners, np.cumsum(counts)))
        return [[next(rings) for _ in polygon] for polygon in self.polygons]

    def shape_in(self, crs: str) -> MultiPolygon:
        """It is shared between threads, so it must not be prepared."""
        return _shape_in(self, crs)


@lru_cache(2 * MAX_AREAS)
def _shape_in(area: Area, crs: str) -> MultiPolygon:
    import shapely  # noqa: PLC0415

    return shapely.MultiPolygon([(outline, holes) for outline, *holes in area.rings_in(crs)])
