"""What becomes of a search's places and routes when the study's terrain changes."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np

from core.errors import InputError
from core.line.coordinates import transform
from core.line.point_edits import Point
from core.location.problem import RouteEnd
from core.study.route_request import RouteRequest
from core.study.route_search import RouteSearch
from core.study.study import Study
from core.terrain.ground import with_ground
from core.terrain.model import Terrain, provisional_placement
from core.units import Floats

BEARING_PROBE_M = 100.0

_Conversion = Callable[[Floats, Floats], tuple[Floats, Floats]]


def with_searches_on(study: Study, terrain: Terrain | None) -> Study:
    """Carry the places and the found routes over to this terrain. Those not on it are dropped.

    With no terrain the places wait for the next.
    """
    if terrain is None:
        return replace(study, route_search=None, improvement=None, map_task="")
    if study.terrain and (study.terrain.key, study.terrain.crs) == (terrain.key, terrain.crs):
        return study
    is_same_system = study.terrain is not None and study.terrain.crs == terrain.crs
    return replace(
        study,
        route_request=_request_on(study.route_request, study.terrain, terrain),
        route_search=_search_on(study.route_search, terrain) if is_same_system else None,
        improvement=_search_on(study.improvement, terrain) if is_same_system else None,
    )


def describe_dropped(study: Study, before: Study) -> list[str]:
    """Sentences on the places and the routes that a change of terrain has cost the study."""
    old, new = before.route_request, study.route_request
    lost = [f"the {end}" for end in ("start", "end") if getattr(old, end) and not getattr(new, end)]
    if count := len(old.via) - len(new.via):
        lost.append(f"{count} {'place' if count == 1 else 'places'} to pass")
    messages = []
    if lost:
        messages.append(
            "Places of the search for routes that are off this terrain are dropped: "
            f"{', '.join(lost)}."
        )
    pairs = (before.route_search, study.route_search), (before.improvement, study.improvement)
    if any(had and not has for had, has in pairs):
        messages.append(
            "The routes that were found are dropped, since the terrain under them has changed. "
            "Those that were added as alternatives stay."
        )
    return messages


def _search_on(search: RouteSearch | None, terrain: Terrain) -> RouteSearch | None:
    try:
        return search and search.with_each_line(partial(with_ground, terrain=terrain))
    except InputError:
        return None


def _request_on(request: RouteRequest, old: Terrain | None, new: Terrain) -> RouteRequest:
    if not request.places:
        return request
    convert = _conversion(request.crs, old, new)

    def moved(place: Point) -> Point | None:
        try:
            east_m, north_m = convert(np.array([place[0]]), np.array([place[1]]))
        except InputError:
            return None
        if not np.isfinite([east_m, north_m]).all() or not new.covers(east_m, north_m, new.crs)[0]:
            return None
        return round(float(east_m[0]), 3), round(float(north_m[0]), 3)

    def moved_end(end: RouteEnd | None) -> RouteEnd | None:
        if not (end and (place := moved(end.place))):
            return None
        is_turned = request.crs != new.crs
        bearing_deg = _converted_bearing_deg(end, convert) if is_turned else end.bearing_deg
        return RouteEnd(*place, end.height_m, bearing_deg)

    via = tuple(filter(None, map(moved, request.via)))
    carried = RouteRequest(
        moved_end(request.start), moved_end(request.end), via, request.band_m, new.crs
    )
    return carried if carried.places else replace(carried, crs="")


def _conversion(crs: str, old: Terrain | None, new: Terrain) -> _Conversion:
    """Places stay on their hills if the same heights are only said to be in another system."""
    if old and old.grids[0].levels == new.grids[0].levels and old.sources == new.sources:
        placement = provisional_placement(new.grids[0])

        def by_cells(east_m: Floats, north_m: Floats) -> tuple[Floats, Floats]:
            rows, columns = old.cells_in(old.grids[0], east_m, north_m, crs)
            return replace(placement, crs=placement.crs or new.crs).points(rows, columns, new.crs)

        return by_cells
    # Places in no known system are taken to be in the new one, as areas are.
    return partial(transform, from_crs=crs or new.crs, to_crs=new.crs)


def _converted_bearing_deg(end: RouteEnd, convert: _Conversion) -> float | None:
    """Grid north differs from one system to another."""
    if end.bearing_deg is None:
        return None
    ahead_m, bearing_rad = np.array([0, BEARING_PROBE_M]), np.radians(end.bearing_deg)
    east_m, north_m = convert(
        end.east_m + ahead_m * np.sin(bearing_rad), end.north_m + ahead_m * np.cos(bearing_rad)
    )
    return round(float(np.degrees(np.arctan2(np.diff(east_m), np.diff(north_m))[0])), 2) % 360
