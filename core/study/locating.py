"""What a study asks of a search for routes: its ends, its places to pass and its rules.

Places are in the terrain's working system, which is that of the map.
"""

from dataclasses import replace
from itertools import pairwise
from math import ceil, dist
from typing import Any, Literal

import numpy as np

from core.errors import InputError
from core.findings.transitions import needed_transition_m
from core.line.coordinates import transform
from core.line.point_edits import Point
from core.location.problem import MIN_SPAN_M, RouteEnd, RouteProblem
from core.services.service import Variant
from core.settings.route_rules import RouteRules
from core.study.alternative import Alternative
from core.study.costing import design_rules
from core.study.placeholder import placeholder_line
from core.study.route_request import RouteRequest
from core.study.study import Study
from core.study.working import fleet_of
from core.terrain.ground import obstacle
from core.terrain.model import Terrain
from core.train.train import Train

EndName = Literal["start", "end"]
ON_GROUND_M = 0.01  # a line's end that is as near as this to the ground is taken to be on it


def route_problem(study: Study) -> RouteProblem:
    """Raise an InputError, which says what to do, if no search can be made."""
    terrain, request = terrain_to_search(study), route_request(study)
    if not (request.start and request.end):
        missing = "end" if request.start else "start" if request.end else "start and the end"
        raise InputError(f"Choose the {missing} of the route on the map.")
    problem = RouteProblem(
        terrain,
        request.start,
        request.end,
        fleet_of(study, option_for_routes(study)),
        study.cost_basis,
        design_rules(study),
        route_rules(study),
        request.via,
        study.areas,
    )
    problem.check()
    return problem


def terrain_to_search(study: Study) -> Terrain:
    if not (terrain := study.terrain):
        raise InputError("A route is laid out on terrain. Add some first.")
    if terrain.question:
        raise InputError(terrain.question)
    return terrain


def option_for_routes(study: Study) -> Alternative:
    """A route is worked as the shown option is, but for helpers at that option's chainages."""

    def on_any_line(variant: Variant) -> Variant:
        return variant.changed(helpers=None) if isinstance(variant.helpers, tuple) else variant

    option = Alternative(0, "Route", placeholder_line(), variants=study.shown.variants)
    return option.with_each_variant(on_any_line)


def route_rules(study: Study) -> RouteRules:
    """The least radius follows the line standard until it is set. No transition is under its."""
    standard, declared = study.line_standard, RouteRules.declared()
    own: dict[str, Any] = dict(study.own_route_rules)
    if standard.radius_m:
        own.setdefault("radius_m", float(np.clip(standard.radius_m, *declared["radius_m"].limits)))
    rules = RouteRules(**own)
    if not standard.transition_per_cant:
        return rules
    needed_m = ceil(_needed_transition_m(study, rules.radius_m, standard.transition_per_cant))
    if needed_m <= rules.least_transition_m:
        return rules
    return replace(rules, transition_m=float(min(needed_m, declared["transition_m"].limits[1])))


def route_request(study: Study) -> RouteRequest:
    """The study's request. An end that has not been chosen is the shown line's, if it has one."""
    request = study.route_request
    if (request.start and request.end) or not study.terrain:
        return request
    start, end = _ends_of_shown_line(study, study.terrain)
    return replace(
        request, start=request.start or start, end=request.end or end, crs=study.terrain.crs
    )


def with_end_at(study: Study, which: EndName, place: Point) -> Study:
    """An end that is moved only a little keeps its height. Any other is put on the ground."""
    old, new = getattr(route_request(study), which), RouteEnd(*_on_terrain(study, place))
    if old:
        height_m = old.height_m if dist(old.place, new.place) < MIN_SPAN_M else None
        new = new._replace(height_m=height_m, bearing_deg=old.bearing_deg)
    return _with_places(study, **{which: new})


def with_end_height(study: Study, which: EndName, height_m: float | None) -> Study:
    """None puts the rail on the ground."""
    return _with_places(study, **{which: _end(study, which)._replace(height_m=height_m)})


def with_end_bearing(study: Study, which: EndName, bearing_deg: float | None) -> Study:
    """None leaves the bearing free."""
    return _with_places(study, **{which: _end(study, which)._replace(bearing_deg=bearing_deg)})


def with_via(study: Study, place: Point) -> Study:
    """Add a place to pass, in the order that makes the shortest way between the ends."""
    request, place = route_request(study), _on_terrain(study, place)
    via = list(request.via)
    if request.start and request.end:
        legs = pairwise(request.places)
        detours_m = [dist(a, place) + dist(place, b) - dist(a, b) for a, b in legs]
        via.insert(int(np.argmin(detours_m)), place)
    else:
        via.append(place)
    return _with_places(study, via=tuple(via))


def with_via_at(study: Study, index: int, place: Point) -> Study:
    before, after = _round_via(study, index)
    return _with_places(study, via=(*before, _on_terrain(study, place), *after))


def without_via(study: Study, index: int) -> Study:
    before, after = _round_via(study, index)
    return _with_places(study, via=(*before, *after))


def without_places(study: Study) -> Study:
    """The ends follow the shown line again."""
    return replace(study, route_request=RouteRequest(band_m=study.route_request.band_m))


def with_band(study: Study, band_m: float) -> Study:
    return replace(study, route_request=replace(study.route_request, band_m=band_m))


def _with_places(study: Study, **changes: Any) -> Study:
    """Once any place is chosen, the ends no longer follow the shown line."""
    crs = terrain_to_search(study).crs
    return replace(study, route_request=replace(route_request(study), crs=crs, **changes))


def _end(study: Study, which: EndName) -> RouteEnd:
    end: RouteEnd | None = getattr(route_request(study), which)
    if end is None:
        raise InputError(f"Choose the {which} of the route on the map first.")
    return end


def _round_via(study: Study, index: int) -> tuple[tuple[Point, ...], tuple[Point, ...]]:
    via = study.route_request.via
    if not 0 <= index < len(via):
        raise InputError("That place to pass is no longer in the study.")
    return via[:index], via[index + 1 :]


def _on_terrain(study: Study, place: Point) -> Point:
    terrain = terrain_to_search(study)
    east_m, north_m = np.array(place, dtype=float)[:, None]
    if np.isnan(terrain.heights_m(east_m, north_m, terrain.crs)).any():
        raise InputError("That place is off the terrain, or in a void. Choose one on it.")
    return round(float(east_m[0]), 3), round(float(north_m[0]), 3)


def _ends_of_shown_line(study: Study, terrain: Terrain) -> list[RouteEnd | None]:
    line = study.shown.line
    if not line.centre_line or obstacle(line, terrain):
        return [None, None]
    places = line.centre_line.points(np.array([0, line.length_m]))
    east_m, north_m = np.round(transform(*places, line.centre_line.crs, terrain.crs), 3)
    ground_m = terrain.heights_m(east_m, north_m, terrain.crs)
    ends: list[RouteEnd | None] = []
    for i, rail_m in enumerate(line.profile.height_m[[0, -1]].round(3).tolist()):
        height_m = None if abs(rail_m - ground_m[i]) < ON_GROUND_M else rail_m
        end = RouteEnd(float(east_m[i]), float(north_m[i]), height_m)
        ends.append(None if np.isnan(ground_m[i]) else end)
    return ends


def _needed_transition_m(study: Study, radius_m: float, length_per_cant: float) -> float:
    """The longest that the train of any service needs, into a curve of this radius."""
    fleet = fleet_of(study)
    workings = [
        (Train(each.train, each.train.load.standard_t), each.operation_under(fleet.operation, ()))
        for each in fleet.services
    ]
    return max(
        needed_transition_m(radius_m, train, operation, length_per_cant)
        for train, operation in workings or [(fleet.train, fleet.operation)]
    )
