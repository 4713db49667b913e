"""Distances between points, each a row of longitude, latitude and height.

With `is_plane`, the rows are of easting, northing and height, and distances are in their unit.
"""

import numpy as np

from core.units import Floats

WGS84_RADIUS_M, WGS84_FLATTENING = 6_378_137.0, 1 / 298.257223563
MEAN_RADIUS_M = 6_371_008.8


def from_mercator(points: Floats) -> Floats:
    """From the coordinates of web maps, which stretch with latitude."""
    east, north = np.clip(points[:, :2].T / WGS84_RADIUS_M, -10, 10)
    return np.column_stack((np.degrees(east), np.degrees(np.arctan(np.sinh(north))), points[:, 2]))


def steps_m(points: Floats, is_plane: bool) -> Floats:
    """Along the WGS 84 ellipsoid, from the chord; or on the plane."""
    chord_m: Floats = np.linalg.norm(np.diff(in_space_m(points, is_plane), axis=0), axis=1)
    if is_plane:
        return chord_m
    return 2 * MEAN_RADIUS_M * np.arcsin(np.minimum(chord_m / (2 * MEAN_RADIUS_M), 1))


def in_space_m(points: Floats, is_plane: bool) -> Floats:
    """Cartesian coordinates, without the height."""
    ground = np.where(np.abs(points[:, :2]) < 1e9, points[:, :2], np.nan)
    if is_plane:
        return ground
    longitude, latitude = np.radians(ground.T)
    squash = (1 - WGS84_FLATTENING) ** 2
    normal_m = WGS84_RADIUS_M / np.sqrt(1 - (1 - squash) * np.sin(latitude) ** 2)
    across_m, up_m = normal_m * np.cos(latitude), normal_m * squash * np.sin(latitude)
    return np.column_stack((across_m * np.cos(longitude), across_m * np.sin(longitude), up_m))
