"""Improving the shown line: the search in a band round it, and taking what that finds."""

from dataclasses import replace
from math import dist

import numpy as np

from core.design.problem import OptimisationProblem
from core.design.rules import MAX_BOUNDS
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.centre_line import CentreLine
from core.line.coordinates import transform
from core.line.point_edits import Point
from core.line.sameness import is_same
from core.location.problem import MIN_SPAN_M, DrawnRoute, RouteEnd, RouteProblem
from core.location.result import FoundRoute, FoundRoutes
from core.study.alternative import Alternative
from core.study.costing import optimisation_problem
from core.study.found_routes import priced_routes
from core.study.locating import route_rules, terrain_to_search
from core.study.refitting import keeping_original, without_needed_structures
from core.study.relaying import moved_option
from core.study.route_search import RouteSearch
from core.study.study import Study
from core.study.terrain import ground_problem
from core.terrain.ground import with_ground


def improvement_problem(study: Study) -> RouteProblem:
    """Raise an InputError, which says why, if the shown line cannot be improved."""
    _check_improvable(study)
    terrain, line = terrain_to_search(study), study.shown.line
    design, movable = optimisation_problem(study), _movable(study)

    def moved_to(centre_line: CentreLine) -> OptimisationProblem:
        option = moved_option(movable, centre_line)
        return replace(
            design,
            line=with_ground(option.line, terrain),
            bounds=option.bounds,
            stretch_grades=option.stretch_grades,
        )

    first, *via, last = _places_to_keep(line, terrain.crs)
    first_m, last_m = line.profile.height_m[[0, -1]].tolist()
    drawn = replace(design, line=_in_system(line, terrain.crs))
    problem = RouteProblem(
        terrain,
        RouteEnd(*first, first_m),
        RouteEnd(*last, last_m),
        design.fleet,
        design.basis,
        design.rules,
        replace(route_rules(study), routes=1),
        tuple(via),
        study.areas,
        drawn=DrawnRoute(drawn, moved_to, study.route_request.band_m),
    )
    problem.check()
    return problem


def improvement_of(study: Study) -> RouteSearch | None:
    """The study's improvement, if it is of the shown line as that now stands."""
    search = study.improvement
    return search if search and is_same(search.drawn, study.shown.line) else None


def without_improvement(study: Study) -> Study:
    return replace(study, improvement=None)


def with_improvement_taken(study: Study, is_beside: bool = False) -> Study:
    """Put the improved line in the place of the shown one, or beside it. It is never dearer."""
    if not (routes := _improvement_to_take(study).routes):
        raise InputError(
            "At the study's present prices and with its trains, the search found no cheaper line."
        )
    option = _on_route(study, routes[0])
    if is_beside:
        return _with_beside(study, option, "improved")
    study = study.with_alternative(keeping_original(option, study.shown))
    return replace(study, improvement=None, previewed_permille=None)


def with_dearer_added(study: Study) -> Study:
    """Add the line that obeys the rules, although it is no cheaper than the shown one."""
    if (route := _improvement_to_take(study).dearer) is None:
        raise InputError("The search found no such line.")
    return _with_beside(study, _on_route(study, route), "within the rules")


def _check_improvable(study: Study) -> None:
    option, terrain = study.shown, terrain_to_search(study)
    if not option.line.centre_line:
        raise InputError(f"{option.name} has no coordinates, so its route cannot be improved.")
    if problem := ground_problem(option.line, terrain):
        raise InputError(problem)
    if not option.line.hillside:
        raise InputError(
            f"{option.name} has its own surveyed ground, so its cost cannot be set against that "
            "of a line on the terrain. Take the terrain's ground first, in Terrain under the map."
        )
    if option.scheme.kept:
        raise InputError(
            f"{option.name} keeps stretches of existing line, which a search would move. Remove "
            "them first, or drag the new parts by hand."
        )
    if option.typed_cost is not None:
        raise InputError(
            f"The cost of building {option.name} is typed, so it does not follow its route. "
            "Clear that cost first."
        )


def _improvement_to_take(study: Study) -> FoundRoutes:
    if (search := improvement_of(study)) is None:
        raise InputError("The line has changed since it was improved. Search again.")
    _check_improvable(study)
    return priced_routes(study, search)


def _places_to_keep(line: Alignment, crs: str) -> list[Point]:
    """The two ends, and between them the stations that are far enough from each other."""
    assert line.centre_line
    at_m = np.array([0, *(station.at_m for station in line.wayside_stations), line.length_m])
    east_m, north_m = transform(*line.centre_line.points(at_m), line.centre_line.crs, crs)
    first, *stations, last = zip(east_m.tolist(), north_m.tolist(), strict=True)
    places = [first]
    for place in stations:
        if min(dist(place, places[-1]), dist(place, last)) >= MIN_SPAN_M:
            places.append(place)
    return [*places, last]


def _in_system(line: Alignment, crs: str) -> Alignment:
    assert line.centre_line
    if line.centre_line.crs == crs:
        return line
    return replace(line, centre_line=line.centre_line.in_crs(crs))


def _movable(study: Study) -> Alternative:
    """The shown option in the search's system. None of its radii will be estimates any longer."""
    line = without_needed_structures(study, study.shown.line)
    line = _in_system(line, terrain_to_search(study).crs)
    assert line.centre_line
    centre_line = replace(line.centre_line, trace_offset_m=None)
    return replace(study.shown, line=replace(line, centre_line=centre_line))


def _on_route(study: Study, route: FoundRoute) -> Alternative:
    """The shown option on the route, with its rules for stretches carried over."""
    assert route.line.centre_line
    moved = moved_option(_movable(study), route.line.centre_line)
    bounds = tuple(dict.fromkeys((*moved.bounds, *route.bounds)))[:MAX_BOUNDS]
    line = replace(route.line, name=study.shown.line.name)
    return replace(moved, line=line, bounds=bounds, quick_fit=None)


def _with_beside(study: Study, option: Alternative, remark: str) -> Study:
    added = study.with_regraded(option.line, f"{option.name}, {remark}")
    added = added.with_shown(
        bounds=option.bounds, stretch_grades=option.stretch_grades, quick_fit=None
    )
    return replace(added, improvement=None, previewed_permille=None)
