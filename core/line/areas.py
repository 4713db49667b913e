"""Areas on the map that a line should avoid, or whose land has a price."""

from dataclasses import dataclass

Ring = tuple[tuple[float, float], ...]  # corners, east and then north; the first is not repeated
Polygon = tuple[Ring, ...]  # its outline, and then any holes


@dataclass(frozen=True)
class Area:
    name: str
    crs: str
    polygons: tuple[Polygon, ...]
    price_per_m2: float | None = None  # None if it is to be avoided
