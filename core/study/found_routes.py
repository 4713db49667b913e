"""The routes that a study's search found: their present costs, and adding them as alternatives."""

from collections.abc import Callable
from dataclasses import replace

from core.design.capital import Scheme
from core.design.optimiser import GradeLineOption, rank_of
from core.errors import InputError
from core.limits import MAX_ALTERNATIVES
from core.line.sameness import is_same
from core.location.result import FoundRoute, FoundRoutes
from core.study.alternative import Alternative
from core.study.costing import optimisation_problem
from core.study.importing import in_place_of_placeholder, placeholder_options
from core.study.locating import option_for_routes, route_request
from core.study.route_search import RouteSearch, StoredRoute
from core.study.study import Study


def with_search(study: Study, search: RouteSearch) -> Study:
    """Keep the result. The ends that it had stay, whichever line is shown afterwards."""
    return replace(study, route_search=search, route_request=route_request(study))


def without_search(study: Study) -> Study:
    return replace(study, route_search=None)


def priced_routes(study: Study, search: RouteSearch) -> FoundRoutes:
    """The routes with the study's present prices and trains, and ranked by those.

    An improvement that they have made dearer than its line is given as `dearer`.
    """
    option = study.shown if search.drawn else option_for_routes(study)
    problem = optimisation_problem(replace(study, alternatives=(option,), shown_id=option.id))
    options = {route.line: GradeLineOption.of(problem, route.line) for route in search.all_routes}

    def priced(route: StoredRoute) -> FoundRoute:
        cost, over_rating = options[route.line].appraisal, options[route.line].over_rating
        return FoundRoute(route.line, route.ruling_permille, cost, route.bounds, over_rating)

    ranked = sorted(search.routes, key=lambda route: rank_of(options[route.line]))
    dearer = search.dearer
    if search.drawn and ranked:
        before = rank_of(GradeLineOption.of(problem, search.drawn))
        after = rank_of(options[ranked[0].line])
        if after > before or after[1] > before[1]:  # it may rank first only as it is workable
            ranked, dearer = [], ranked[0]
    return FoundRoutes(
        routes=tuple(map(priced, ranked)),
        direct=priced(search.direct) if search.direct else None,
        near_best=search.near_best,
        relaxations=search.relaxations,
        dearer=priced(dearer) if dearer else None,
    )


def added_as(study: Study, route: FoundRoute | StoredRoute) -> Alternative | None:
    """The alternative that has this route's plan and grades, under whatever name."""
    line = route.line
    for option in study.alternatives:
        own = option.line
        if is_same(own.profile, line.profile) and is_same(own.centre_line, line.centre_line):
            return option
    return None


def with_route_added(study: Study, name: str, rename: Callable[[str], str] = str) -> Study:
    """Add the found route of this name and show it. One that was added before is only shown.

    `rename` gives the alternative's name from the route's, whose figures are metric.
    """
    search = _search_of(study)
    offered = (*search.routes, *filter(None, [search.direct]))
    route = next((each for each in offered if each.line.name == name), None)
    if route is None:
        raise InputError("That route is no longer among those that were found.")
    if option := added_as(study, route):
        return replace(study, shown_id=option.id)
    own_name = rename(name)
    bounds, variants = route.bounds, option_for_routes(study).variants
    if not (placeholders := placeholder_options(study)):
        return study.with_line(route.line, own_name).with_shown(bounds=bounds, variants=variants)
    for option in placeholders:  # what was said of the made-up line's works is untrue of this one
        scheme = Scheme(items=option.scheme.items)
        study = study.with_alternative(replace(option, scheme=scheme, typed_cost=None))
    shown_id = study.shown_id
    study = in_place_of_placeholder(study, route.line, own_name, bounds=bounds, stretch_grades=())
    if shown_id in [option.id for option in placeholders]:
        study = replace(study, shown_id=shown_id)
    return study.with_shown(variants=variants)


def with_all_routes_added(study: Study, rename: Callable[[str], str] = str) -> Study:
    """Add those that are not yet alternatives, or none if they do not all fit. Show the best."""
    routes = priced_routes(study, _search_of(study)).routes
    if not routes:
        raise InputError("The search found no route to add.")
    new = [route for route in routes if not added_as(study, route)]
    room = MAX_ALTERNATIVES - len(study.alternatives) + bool(placeholder_options(study))
    if len(new) > room:
        raise InputError(
            f"A study holds at most {MAX_ALTERNATIVES} alternatives. Remove {len(new) - room} "
            "first, or add fewer routes."
        )
    for route in (*new, routes[0]):
        study = with_route_added(study, route.name, rename)
    return study


def _search_of(study: Study) -> RouteSearch:
    if study.route_search is None:
        raise InputError("This study holds no routes that were found. Search first.")
    return study.route_search
