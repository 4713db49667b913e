"""The base of the map: shaded relief, height tints and contours, as one picture.

Pillow and ContourPy are slow to import, so this module is imported only when it is used.
"""

from io import BytesIO
from typing import Literal

import numpy as np
from PIL import Image

from core.terrain.model import Terrain
from core.units import Floats
from pages.charts.stacked import ChartStyle
from pages.map.contours import contour_mask
from pages.map.labels import MapLabels
from pages.map.landform import Landform, ViewHeights, contour_interval_m, height_grid, landform_of
from pages.map.map_colours import MapColours, map_colours

MAX_PIXELS = 6_000_000
SHADED_SLOPE = 0.55  # the terrain's steep ground is shaded as if it had this slope
SHADOW_DEPTH, LIGHT_DEPTH = 0.5, 0.55


def relief_image(
    terrain: Terrain,
    labels: MapLabels,
    style: ChartStyle,
    file_format: Literal["webp", "jpeg"],
    density: float = 1,
    has_contours: bool = True,
) -> bytes:
    """The view is that of `labels`. `density` is the picture's pixels to one of the view's."""
    view, palette, unit = labels.view, style.palette, style.units.length
    density = min(density, (MAX_PIXELS / (view.width_px * view.height_px)) ** 0.5)
    size = round(view.width_px * density), round(view.height_px * density)
    colours, landform = map_colours(palette), landform_of(terrain)
    grid = height_grid(terrain, view)
    lit = grid
    if grid.step_m < terrain.cell_m / 2:  # the creases between the terrain's cells would show
        grid = grid.smoothed()
        lit = grid.smoothed(round(terrain.cell_m / grid.step_m))
    west, south, east, north = view.bounds
    left, top = west - grid.bounds.west, grid.bounds.north - north
    box_m = left, top, left + east - west, top + north - south
    x0, y0, x1, y1 = (side_m / grid.step_m for side_m in box_m)

    shaded = Image.fromarray(_shaded(lit, landform, colours, palette.paper))
    picture = shaded.resize(size, Image.Resampling.BICUBIC, (x0, y0, x1, y1))
    if has_contours:
        interval_m = contour_interval_m(terrain, view.m_per_px, unit)
        picture.paste(colours.contour, mask=contour_mask(grid, labels, size, interval_m, unit))
    file = BytesIO()
    picture.save(file, file_format, quality=86, method=0)
    return file.getvalue()


def _shaded(grid: ViewHeights, landform: Landform, colours: MapColours, paper: str) -> np.ndarray:
    """The colour of each cell, lit from the north-west. A void is left as paper."""
    heights_m = grid.heights_m
    southward, eastward = (np.nan_to_num(each) for each in np.gradient(heights_m, grid.step_m))
    boost = np.clip(SHADED_SLOPE / max(landform.steep_slope, 1e-6), 0.8, 8)
    steepness = boost * np.hypot(southward, eastward)
    facing = boost * (southward + eastward) / np.sqrt(2 * (1 + steepness**2))
    # Steep ground is a little darker whichever way it faces, so that no slope looks level.
    light = facing - 0.22 * steepness / (1 + steepness)

    stops_m = np.linspace(landform.low_m, max(landform.high_m, landform.low_m + 50), 5)
    tints = np.array([_rgb(tint) for tint in colours.tints])
    channels = []
    for tint, shadow, lit, blank in zip(
        tints.T, _rgb(colours.shadow), _rgb(colours.light), _rgb(paper), strict=True
    ):
        channel = np.interp(heights_m, stops_m, tint)
        channel += SHADOW_DEPTH * np.maximum(-light, 0) * (shadow - channel)
        channel += LIGHT_DEPTH * np.maximum(light, 0) * (lit - channel)
        channels.append(np.where(np.isnan(heights_m), blank, channel).round().astype(np.uint8))
    return np.dstack(channels)


def _rgb(colour: str) -> Floats:
    return np.array(list(bytes.fromhex(colour[1:])), dtype=float)
