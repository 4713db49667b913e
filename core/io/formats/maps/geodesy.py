"""Distances between points, each a row of longitude, latitude and height.

With `is_plane`, the rows are of easting, northing and height, and distances are in their unit.
"""

import numpy as np
from pyproj import Geod, Proj, Transformer

from core.units import Floats

MAX_COORDINATE = 1e9
_WGS84 = Geod(ellps="WGS84")
_TO_CARTESIAN = Transformer.from_pipeline("+proj=cart +ellps=WGS84")
_WEB_MERCATOR = Proj("+proj=webmerc +ellps=WGS84 +over")


def from_mercator(points: Floats) -> Floats:
    """Convert the coordinates of web maps, which stretch with latitude, to degrees."""
    east, north = np.clip(points[:, :2].T, -10 * _WGS84.a, 10 * _WGS84.a)
    return np.column_stack((*_WEB_MERCATOR(east, north, inverse=True), points[:, 2]))


def step_lengths_m(points: Floats, is_plane: bool) -> Floats:
    """From each point to the next, along the WGS 84 ellipsoid or on the plane."""
    if is_plane:
        return np.asarray(np.linalg.norm(np.diff(_horizontal(points), axis=0), axis=1))
    if len(points) < 2:
        return np.empty(0)
    return np.asarray(_WGS84.line_lengths(*_longitudes_and_latitudes(points)))


def cartesian_m(points: Floats, is_plane: bool) -> Floats:
    """Cartesian coordinates of the points, at zero height."""
    if is_plane:
        return _horizontal(points)
    longitude, latitude = _longitudes_and_latitudes(points)
    return np.column_stack(_TO_CARTESIAN.transform(longitude, latitude, np.zeros(len(points))))


def _horizontal(points: Floats) -> Floats:
    return np.where(np.abs(points[:, :2]) < MAX_COORDINATE, points[:, :2], np.nan)


def _longitudes_and_latitudes(points: Floats) -> tuple[Floats, Floats]:
    """Carry a latitude beyond 90° over the pole, as PROJ gives such a point no distance.

    It is by their huge distances that coordinates are found not to be degrees at all.
    """
    longitude, latitude = _horizontal(points).T
    latitude = (latitude + 90) % 360 - 90
    is_over = latitude > 90
    longitude = np.where(is_over, longitude + 180, longitude) % 360
    return longitude, np.where(is_over, 180 - latitude, latitude)
