"""The study's areas on the map: hatched if they are to be avoided, and tinted if priced."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from core.line.areas import Area
from pages.charts.palette import Palette, with_opacity
from pages.map.map_colours import map_colours
from pages.map.view import GAP, MapView, Points

if TYPE_CHECKING:
    from shapely import Geometry

MARGIN_PX = 1000  # round the view; the browser is slow to hatch a shape that is far larger


class AreaShape(NamedTuple):
    area: Area
    outline: Points  # each ring is closed and followed by a gap; a hole runs the other way round
    middle: complex | None  # of the part in view


def area_colour(is_priced: bool, palette: Palette) -> str:
    return map_colours(palette).priced_land if is_priced else palette.alarm


def area_style(is_priced: bool, palette: Palette) -> dict[str, Any]:
    colour = area_colour(is_priced, palette)
    style: dict[str, Any] = {"fill": "toself", "line": {"color": colour, "width": 1}}
    if is_priced:
        return style | {"fillcolor": with_opacity(colour, 0.16)}
    hatching = {"shape": "/", "size": 8, "solidity": 0.12, "fgcolor": colour, "fgopacity": 0.6}
    return style | {"fillpattern": hatching | {"bgcolor": with_opacity(colour, 0.06)}}


@lru_cache(4)
def area_shapes(areas: tuple[Area, ...], crs: str, view: MapView) -> list[AreaShape]:
    """Those near the view, with no more corners than it can show."""
    if not areas:
        return []
    import shapely  # noqa: PLC0415

    near = shapely.box(*view.bounds.widened(MARGIN_PX * view.m_per_px))
    shapes = []
    for area in areas:
        shape = _shape_of(area, crs).intersection(near).simplify(view.m_per_px / 2)
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(shape)))
        if shape.is_empty or not len(rings):
            continue
        outline = [np.append(shapely.get_coordinates(ring) @ [1, 1j], GAP) for ring in rings]
        inner = shape.intersection(shapely.box(*view.bounds)).point_on_surface()
        middle = None if inner.is_empty else complex(inner.x, inner.y)
        shapes.append(AreaShape(area, np.concatenate(outline), middle))
    return shapes


def _shape_of(area: Area, crs: str) -> Geometry:
    import shapely  # noqa: PLC0415

    polygons = [(rings[0], rings[1:]) for rings in area.rings_in(crs)]
    return shapely.make_valid(shapely.MultiPolygon(polygons))
