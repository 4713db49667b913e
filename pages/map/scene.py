"""What the map is of, and the view of it that the browser has asked for."""

from hashlib import blake2b

import numpy as np

from core.line.coordinates import Bounds
from core.study.locating import route_request
from core.study.routes import map_crs
from core.study.study import Study
from pages.map.placed_line import PlacedLine, place_found, placed_lines
from pages.map.search_state import shown_search
from pages.map.view import MapView
from pages.runtime.context import RenderContext, once_per_context

LINES_MARGIN_PX = 40


@once_per_context
def lines_on_map(context: RenderContext) -> list[PlacedLine]:
    return placed_lines(context.study)


def shown_on_map(context: RenderContext) -> PlacedLine | None:
    shown_id = context.study.shown_id
    return next((each for each in lines_on_map(context) if each.option.id == shown_id), None)


def lines_bounds(context: RenderContext) -> Bounds | None:
    lines = lines_on_map(context)
    return Bounds.round_all(each.bounds for each in lines) if lines else None


@once_per_context
def found_bounds(context: RenderContext) -> Bounds | None:
    """Round the routes of an open search."""
    search = shown_search(context)
    lines = [route.line for route in search.all_routes] if search else []
    parts = [place_found(context.study, line).bounds for line in lines]
    return Bounds.round_all(parts) if parts else None


@once_per_context
def fitted_bounds(context: RenderContext) -> Bounds | None:
    """Round the lines, and the places and routes of an open search."""
    parts = [each.bounds for each in lines_on_map(context)]
    if context.study.map_task == "find" and len(places := route_request(context.study).places) > 1:
        parts.append(Bounds.of(*np.array(places).T))
    if found := found_bounds(context):
        parts.append(found)
    return Bounds.round_all(parts) if parts else None


def map_subject(study: Study) -> str:
    """A view is kept for as long as this stays the same."""
    identity = study.name, map_crs(study), study.terrain.key if study.terrain else ""
    return blake2b(repr(identity).encode(), digest_size=6).hexdigest()


def asked_view(context: RenderContext) -> MapView | None:
    subject, _, view = context.query.get("view", "").partition(" ")
    return MapView.parse(view) if subject == map_subject(context.study) else None


def fitted_view(context: RenderContext, size_px: tuple[int, int]) -> MapView | None:
    """Of the lines, or else of the terrain. None if the study has neither."""
    if bounds := fitted_bounds(context):
        return MapView.fitting(bounds, size_px, LINES_MARGIN_PX)
    if terrain := context.study.terrain:
        return MapView.fitting(terrain.bounds, size_px, 0)
    return None
