"""Measuring between the points of a map, and choosing the plane on which to lay its line.

A point is a row of x, y and height. Heights and plane coordinates are in metres.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np
from pyproj import Geod, Proj, Transformer

from core.line.coordinates import LONGITUDE_LATITUDE, transform, working_crs
from core.units import Floats

MAX_COORDINATE = 1e9
MAX_ZONE_DISTORTION = 0.0005  # UTM keeps within it but at the edges of a zone, in low latitudes
_WGS84 = Geod(ellps="WGS84")
_PROBES = 200


@dataclass(frozen=True)
class MapFrame:
    """Longitude and latitude in WGS 84, or a plane. A plane's system is empty if it is unknown."""

    crs: str

    @property
    def is_plane(self) -> bool:
        return self.crs != LONGITUDE_LATITUDE

    def step_lengths_m(self, points: Floats) -> Floats:
        """From each point to the next, on the plane or the ellipsoid. NaN beside a faulty one."""
        x, y = _horizontal(points).T
        if self.is_plane or len(points) < 2:
            return np.asarray(np.hypot(np.diff(x), np.diff(y)))
        return np.asarray(_WGS84.line_lengths(x, y))

    def cartesian_m(self, points: Floats) -> Floats:
        """Coordinates between which short distances are true, all round the world."""
        if self.is_plane:
            return _horizontal(points)
        x, y = _horizontal(points).T
        places = np.column_stack(_to_geocentric().transform(x, y, np.zeros(len(points))))
        return np.where(np.isfinite(places), places, np.nan)

    def plane_for(self, points: Floats) -> tuple[str, float]:
        """The system in which to lay a line, and the share by which it distorts lengths at most.

        It is the line's UTM zone if that is true enough. A line that spans several zones gets a
        Mercator projection whose axis runs along it.
        """
        if self.is_plane:
            return self.crs, 0.0
        longitude, latitude = points[np.linspace(0, len(points) - 1, _PROBES).astype(int), :2].T
        distortions = {}
        for crs in _planes_near(longitude, latitude):
            scale = np.array(Proj(crs).get_factors(longitude, latitude).meridional_scale)
            distortions[crs] = float(np.nan_to_num(np.abs(scale - 1), nan=np.inf).max())
            if distortions[crs] <= MAX_ZONE_DISTORTION:
                break
        return min(distortions.items(), key=lambda pair: pair[1])

    def on_plane(self, points: Floats, crs: str) -> tuple[Floats, Floats]:
        return transform(points[:, 0], points[:, 1], self.crs, crs)


def _planes_near(longitude: Floats, latitude: Floats) -> list[str]:
    """UTM, then a transverse and an oblique Mercator projection through their middle."""
    centre = MapFrame(LONGITUDE_LATITUDE).cartesian_m(np.column_stack((longitude, latitude)))
    x_m, y_m, z_m = centre.mean(axis=0)
    x, y, _ = _to_geocentric().transform(x_m, y_m, z_m, direction="INVERSE")
    origins = np.full_like(longitude, x), np.full_like(latitude, y)
    azimuths, _, distances_m = _WGS84.inv(*origins, longitude, latitude)
    spread = (distances_m * np.exp(1j * np.radians(azimuths))) ** 2
    axis = np.clip(np.degrees(np.angle(spread.sum())) / 2, -89.9, 89.9)
    rest = "+k=1 +datum=WGS84 +units=m"
    planes = [
        working_crs(LONGITUDE_LATITUDE, x, y),
        f"+proj=tmerc +lat_0={y:.2f} +lon_0={x:.2f} {rest}",
    ]
    if abs(axis) > 1 and abs(y) < 89:
        planes.append(f"+proj=omerc +lat_0={y:.2f} +lonc={x:.2f} +alpha={axis:.1f} {rest}")
    return planes


def _horizontal(points: Floats) -> Floats:
    return np.where(np.abs(points[:, :2]) < MAX_COORDINATE, points[:, :2], np.nan)


@cache
def _to_geocentric() -> Transformer:
    return Transformer.from_pipeline("+proj=cart +ellps=WGS84")
