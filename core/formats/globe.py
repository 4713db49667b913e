"""Distances between points, each a row of longitude, latitude and height."""

import numpy as np

from core.units import Floats

WGS84_RADIUS_M, WGS84_FLATTENING = 6_378_137.0, 1 / 298.257223563
MEAN_RADIUS_M = 6_371_008.8
JOINED_M = 50.0  # ends as close as this meet
MOST_TO_ORDER = 2000


def is_projected(points: Floats) -> bool:
    return bool((np.abs(points[:, :2]) > 1000).any(axis=1).all())


def from_mercator(points: Floats) -> Floats:
    """From the coordinates of web maps, which stretch with latitude."""
    east, north = np.clip(points[:, :2].T / WGS84_RADIUS_M, -10, 10)
    return np.column_stack((np.degrees(east), np.degrees(np.arctan(np.sinh(north))), points[:, 2]))


def steps_m(points: Floats) -> Floats:
    """Along the WGS 84 ellipsoid, from the chord; or on the plane, for projected coordinates."""
    chord_m: Floats = np.linalg.norm(np.diff(_in_space_m(points), axis=0), axis=1)
    if is_projected(points):
        return chord_m
    return 2 * MEAN_RADIUS_M * np.arcsin(np.minimum(chord_m / (2 * MEAN_RADIUS_M), 1))


def gaps_m(parts: list[Floats]) -> Floats:
    """From the end of each part to the start of the next."""
    return steps_m(np.concatenate([part[[0, -1]] for part in parts]))[1::2]


def in_order(parts: list[Floats]) -> list[Floats]:
    """Turned and sorted so that their ends meet; the same list if that is no better."""
    if not gaps_m(parts).max(initial=0) > JOINED_M or len(parts) > MOST_TO_ORDER:
        return parts
    ends_m = _in_space_m(np.concatenate([part[[0, -1]] for part in parts]))
    is_free, tips, chain = np.arange(len(ends_m)) > 1, [0, 1], [parts[0]]
    while is_free.any():
        away_m = np.linalg.norm(ends_m[tips, None] - ends_m, axis=2)
        side, end = divmod(
            int(np.where(is_free, np.nan_to_num(away_m, nan=1e99), np.inf).argmin()), len(ends_m)
        )
        part = parts[end // 2][:: 1 if end % 2 != side else -1]
        chain.insert(len(chain) * side, part)
        tips[side], is_free[[end, end ^ 1]] = end ^ 1, False
    return chain if gaps_m(chain).sum() < gaps_m(parts).sum() / 2 else parts


def _in_space_m(points: Floats) -> Floats:
    ground = np.where(np.abs(points[:, :2]) < 1e9, points[:, :2], np.nan)
    if is_projected(points):
        return ground
    longitude, latitude = np.radians(ground.T)
    squash = (1 - WGS84_FLATTENING) ** 2
    normal_m = WGS84_RADIUS_M / np.sqrt(1 - (1 - squash) * np.sin(latitude) ** 2)
    across_m, up_m = normal_m * np.cos(latitude), normal_m * squash * np.sin(latitude)
    return np.column_stack((across_m * np.cos(longitude), across_m * np.sin(longitude), up_m))
