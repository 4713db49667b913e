"""The map on the screen. The browser lays the relief under it, and the scale and north over it."""

from typing import Any

import numpy as np

from core.display.route_tables import coordinate_unit
from core.study.routes import map_crs
from pages.charts.plot import blank
from pages.charts.stacked import Figure, base_layout
from pages.map.grid import geographic_nodes, grid_ticks, true_north_deg
from pages.map.lettering import lettering
from pages.map.plan import MapPlan
from pages.map.scene import (
    LINES_MARGIN_PX,
    asked_view,
    fitted_bounds,
    fitted_view,
    found_bounds,
    lines_bounds,
    map_subject,
)
from pages.map.search_places import search_places
from pages.map.search_plan import plan_of
from pages.map.view import MAX_M_PER_PX, MIN_M_PER_PX, MapView
from pages.runtime.context import RenderContext, once_per_context

USUAL_SIZE_PX = (1000, 380)  # until the browser has said what it has
CAUTIONS_PX = 28  # the bar of cautions, which may come to lie over the top of the map
NOTHING_TO_MAP = "The map needs terrain, or a line with coordinates."
_CLEAR = "rgba(0,0,0,0)"


@once_per_context
def screen_plan(context: RenderContext) -> MapPlan | None:
    fitted = fitted_view(context, USUAL_SIZE_PX)
    if fitted is None:
        return None
    return plan_of(context, asked_view(context) or fitted)


def map_chart(context: RenderContext) -> Figure:
    palette = context.style.palette
    if not (plan := screen_plan(context)):
        return blank(NOTHING_TO_MAP, palette)
    _reserve_corners(plan)
    x_axis, y_axis = _axes(context, plan.view)
    layout = base_layout(palette) | {
        "paper_bgcolor": _CLEAR,
        "plot_bgcolor": _CLEAR,
        "margin": {"l": 0, "r": 0, "t": 0, "b": 0, "autoexpand": False},
        "showlegend": False,
        "hovermode": False,
        "dragmode": "pan",
        "xaxis": x_axis,
        "yaxis": y_axis | {"scaleanchor": "x"},
        "meta": _meta(context, plan),
    }
    return {"data": [*plan.traces, lettering(plan)], "layout": layout}


def _reserve_corners(plan: MapPlan) -> None:
    """For the buttons, north, scale bar and note, as assets/screens/map/map.css places them."""
    width_px, height_px = plan.view.width_px, plan.view.height_px
    plan.labels.reserve(complex(22, height_px - 70), 44, 140)
    plan.labels.reserve(complex(width_px - 24, height_px - 50), 48, 100)
    plan.labels.reserve(complex(110, 20), 220, 40)
    plan.labels.reserve(complex(width_px - 260, 10), 520, 20)


def _axes(context: RenderContext, view: MapView) -> tuple[dict[str, Any], dict[str, Any]]:
    """Without terrain they draw a grid, which reaches beyond the view for the sake of a pan."""
    west, south, east, north = view.bounds
    x_axis: dict[str, Any] = {"range": [west, east]}
    y_axis: dict[str, Any] = {"range": [south, north]}
    if context.study.terrain:
        return x_axis | {"visible": False}, y_axis | {"visible": False}
    unit = coordinate_unit(map_crs(context.study), context.units)
    west, south, east, north = view.bounds.widened(view.width_px * view.m_per_px)
    grid = {
        "gridcolor": context.style.palette.grid,
        "zeroline": False,
        "ticklabelposition": "inside",
        "tickfont": {"size": 10, "color": context.style.palette.muted},
    }
    across = grid_ticks(west, east, view.m_per_px, unit, "E")
    up = grid_ticks(south, north, view.m_per_px, unit, "N")
    # The figures keep clear of north and of the note.
    low_m = view.bounds.south + 30 * view.m_per_px
    high_m = view.bounds.north - 110 * view.m_per_px
    up["ticktext"] = [
        text if low_m < at_m < high_m else ""
        for at_m, text in zip(up["tickvals"], up["ticktext"], strict=True)
    ]
    return x_axis | grid | across | {"side": "top"}, y_axis | grid | up | {"side": "right"}


def _meta(context: RenderContext, plan: MapPlan) -> dict[str, Any]:
    """What the browser's scripts need. assets/screens/map/map.d.ts describes it."""
    study, units, crs = context.study, context.units, map_crs(context.study)
    lines, terrain, course = lines_bounds(context), study.terrain, plan.shown_course
    meta: dict[str, Any] = {
        "subject": map_subject(study),
        "lines": list(lines) if lines else None,
        "fitted": list(fitted) if (fitted := fitted_bounds(context)) else None,
        "found": list(found) if (found := found_bounds(context)) else None,
        "is_searching": bool(study.map_task),
        "places": None,
        "lines_margin_px": LINES_MARGIN_PX,
        "cautions_px": CAUTIONS_PX,
        "scale_range": [MIN_M_PER_PX, MAX_M_PER_PX],
        "terrain": {"key": terrain.key, "bounds": list(terrain.bounds)} if terrain else None,
        "north_deg": true_north_deg(crs, plan.view.centre),
        "nodes": geographic_nodes(crs, plan.view),
        "units": study.unit_system,
        "course": None,
    }
    for name, unit in (
        ("length", units.length),
        ("distance", units.distance),
        ("coordinate", coordinate_unit(crs, units)),
    ):
        meta[name] = {"symbol": unit.symbol, "size": unit.size}
    if study.map_task == "find":
        meta["places"] = [
            {"key": key, "name": name, "east": east_m, "north": north_m}
            for key, name, (east_m, north_m) in search_places(study)
        ]
    if course:
        columns = np.round([course.at_m, course.points.real, course.points.imag], 2).tolist()
        meta["course"] = dict(zip(("at_m", "east", "north"), columns, strict=True))
    return meta
