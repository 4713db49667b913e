"""The terrain as the map needs it: its heights on a grid that suits the view, and its character."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import ceil, floor
from typing import NamedTuple

import numpy as np

from core.display.units import Unit
from core.line.coordinates import Bounds
from core.terrain.model import Terrain
from core.units import Floats
from pages.charts.plot import round_step
from pages.map.view import MapView

STEP_PX = 1.5
MAX_GRID_CELLS = 700_000
STEPS_PER_CELL = 4  # of the terrain; a finer grid would only show the creases between its cells
SURVEY_CELLS = 300  # along the longer side, to find the terrain's character
CONTOUR_SPACING_PX = 2.5  # at least, on the terrain's steep ground
INDEX_EVERY = 5  # one contour in so many is heavier, and labelled
MIN_INTERVAL_M = 0.3
MAX_REMEMBERED = 100
_BORDER = 6  # cells beyond the view, which smoothing and shading need


class Landform(NamedTuple):
    low_m: float
    high_m: float
    steep_slope: float  # a quarter of the terrain is steeper


@dataclass(frozen=True, eq=False)
class ViewHeights:
    """Heights at the centres of square cells, north row first. A void is NaN."""

    bounds: Bounds
    step_m: float
    heights_m: Floats

    def smoothed(self, passes: int = 1) -> ViewHeights:
        """Each height is blended with its neighbours', which leaves a plane as it is."""
        heights_m = self.heights_m.copy()
        for rows in (heights_m, heights_m.T) * passes:
            rows[1:-1] += np.nan_to_num(rows[:-2] + rows[2:] - 2 * rows[1:-1]) / 4
        return replace(self, heights_m=heights_m)


def height_grid(terrain: Terrain, view: MapView, step_px: float = STEP_PX) -> ViewHeights:
    """A grid that covers the view. Its cells stay where they are when the view is panned."""
    step_px = max(step_px, (view.width_px * view.height_px / MAX_GRID_CELLS) ** 0.5)
    step_m = max(step_px * view.m_per_px, terrain.cell_m / STEPS_PER_CELL)
    west, south = (floor(side_m / step_m) - _BORDER for side_m in view.bounds[:2])
    east, north = (ceil(side_m / step_m) + _BORDER for side_m in view.bounds[2:])
    bounds = Bounds(west * step_m, south * step_m, east * step_m, north * step_m)
    return ViewHeights(bounds, step_m, terrain.window(bounds, east - west, north - south))


_landforms: dict[str, Landform] = {}  # by key, so that no terrain is kept in memory for this


def landform_of(terrain: Terrain) -> Landform:
    """It is of the whole terrain, so that tints and contours do not change as the view moves."""
    if (landform := _landforms.get(terrain.key)) is None:
        if len(_landforms) >= MAX_REMEMBERED:
            _landforms.clear()
        landform = _landforms[terrain.key] = _survey(terrain)
    return landform


def _survey(terrain: Terrain) -> Landform:
    west, south, east, north = terrain.bounds
    step_m = max(max(east - west, north - south) / SURVEY_CELLS, terrain.cell_m)
    columns, rows = (max(round(side_m / step_m), 2) for side_m in (east - west, north - south))
    heights_m = terrain.window(terrain.bounds, columns, rows)
    slopes = np.hypot(*np.gradient(heights_m, (north - south) / rows, (east - west) / columns))
    known_m, slopes = heights_m[np.isfinite(heights_m)], slopes[np.isfinite(slopes)]
    low_m, high_m = (known_m.min(), known_m.max()) if known_m.size else (0, 0)
    steep_slope = np.percentile(slopes, 75) if slopes.size else 0
    return Landform(float(low_m), float(high_m), float(steep_slope))


def contour_interval_m(terrain: Terrain, m_per_px: float, unit: Unit) -> float:
    """A round interval that suits the scale, and is no finer than the terrain's cells can tell."""
    spacing_m = max(CONTOUR_SPACING_PX * m_per_px, terrain.cell_m / 4)
    return round_step(max(landform_of(terrain).steep_slope * spacing_m, MIN_INTERVAL_M), unit)
