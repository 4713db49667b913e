"""The map's grid: its lines, its longitude and latitude, and true north on it."""

from dataclasses import replace
from functools import lru_cache
from math import degrees
from typing import Any

import numpy as np

from core.display.units import Unit, UnitSystem
from core.line.coordinates import LONGITUDE_LATITUDE, crs_name, transform
from core.terrain.model import Terrain
from pages.charts.plot import round_step
from pages.map.landform import contour_interval_m
from pages.map.view import MapView

NODES = 9  # along each side; between them the browser's error is far less than a pixel
GRID_SPACING_PX = 110


def geographic_nodes(crs: str, view: MapView) -> dict[str, Any] | None:
    """Longitudes and latitudes round the view, north row first, for the browser to interpolate."""
    if not crs:
        return None
    bounds = view.bounds.widened(view.height_px * view.m_per_px / 2)
    east_m, north_m = np.meshgrid(
        np.linspace(bounds.west, bounds.east, NODES), np.linspace(bounds.north, bounds.south, NODES)
    )
    longitudes, latitudes = transform(east_m.ravel(), north_m.ravel(), crs, LONGITUDE_LATITUDE)
    if not np.isfinite([longitudes, latitudes]).all():
        return None
    return {
        "bounds": list(bounds),
        "columns": NODES,
        "longitudes": np.unwrap(longitudes, period=360).round(7).tolist(),
        "latitudes": latitudes.round(7).tolist(),
    }


@lru_cache(32)
def true_north_deg(crs: str, place: complex) -> float | None:
    """Clockwise from the grid's north. None if the grid is not tied to the globe there."""
    if not crs:
        return None
    east_m, north_m = np.array([place.real]), np.array([place.imag])
    longitude, latitude = transform(east_m, north_m, crs, LONGITUDE_LATITUDE)
    if not (np.isfinite(longitude[0]) and abs(latitude[0]) < 89.99):
        return None
    meridian = np.repeat(longitude, 2), latitude + np.array([-1e-3, 1e-3])
    east_m, north_m = transform(*meridian, LONGITUDE_LATITUDE, crs)
    if not np.isfinite([east_m, north_m]).all():
        return None
    return degrees(np.arctan2(east_m[1] - east_m[0], north_m[1] - north_m[0]))


def grid_ticks(
    low_m: float, high_m: float, m_per_px: float, unit: Unit, letter: str
) -> dict[str, Any]:
    """The ticks of one axis, at round coordinates in the unit."""
    step_m = round_step(GRID_SPACING_PX * m_per_px, unit)
    at_m = step_m * np.arange(np.ceil(low_m / step_m), np.floor(high_m / step_m) + 1)
    return {"tickvals": at_m.tolist(), "ticktext": [f"{unit.text(m)} {letter}" for m in at_m]}


def describe_base(terrain: Terrain | None, crs: str, view: MapView, units: UnitSystem) -> str:
    grid = f"Grid: {crs_name(crs)}." if crs else "The coordinate system is not known."
    if terrain is None:
        return grid
    length = replace(units.length, decimals=1, digits=2)
    interval = length.of(contour_interval_m(terrain, view.m_per_px, length))
    return (
        f"Contours every {interval:,g} {length.symbol}, "
        f"from cells of {length.text(terrain.cell_m)}. {grid}"
    )
