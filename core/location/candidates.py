"""One candidate's way from a rough path to a route that obeys every rule."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cache, cached_property
from math import inf

import numpy as np

from core.line.coordinates import transform
from core.line.find_intersections import intersections_of
from core.location.grading import graded_route
from core.location.polishing import Polisher, Sketch, first_sketch, intersections
from core.location.prices import RoutePrices, route_prices
from core.location.problem import RouteProblem
from core.location.regions import RoughPath
from core.location.result import FoundRoute
from core.location.scouting import TUNNEL_RESTRAINTS, Scout
from core.units import Floats

QUICK_PASSES = 16
# If no grades fit a plan, it is made again for a smaller share of the ruling grade, and so longer.
GRADE_SHARES = (0.99, 0.95, 0.88)
RETRY_HEAT = 0.5
CORNER_CELLS = 0.7  # a corner of a path that is smaller than this is not a curve
WIDENINGS = (1.0, 2.0, 4.0)
OFFSET_M = 0.5


@dataclass(frozen=True, eq=False)
class Candidate:
    route: FoundRoute
    sketch: Sketch
    prices: RoutePrices
    grade_share: float
    is_finished: bool

    @cached_property
    def points(self) -> Floats:
        """Rows of east, north and rail height."""
        line = self.route.line
        assert line.centre_line
        at_m = line.centre_line.sample_places_m(OFFSET_M)
        return np.array([*line.centre_line.points(at_m), line.profile.rail.at(at_m)])


def sketch_of_path(problem: RouteProblem, path: RoughPath) -> Sketch:
    return first_sketch(problem, path.points, CORNER_CELLS * path.cell_m)


def sketch_of_drawn(problem: RouteProblem) -> Sketch:
    assert problem.drawn
    centre_line = problem.drawn.design.line.centre_line
    assert centre_line
    points = intersections_of(centre_line)
    east_m, north_m = transform(points.east_m, points.north_m, centre_line.crs, problem.terrain.crs)
    place = east_m + 1j * north_m
    place[[0, -1]] = complex(*problem.start.place), complex(*problem.end.place)
    return Sketch(place, points.radius_m, inf)


def polished(
    scout: Scout,
    prices: RoutePrices,
    sketch: Sketch,
    passes: int,
    heat: float = 1.0,
    seed: int = 0,
    steepest_share: float = GRADE_SHARES[0],
    is_thorough: bool = False,
) -> Candidate | None:
    """Anneal a plan, and give it its grades. None if it could not be made to obey the rules."""
    problem = scout.problem
    for share in (each for each in GRADE_SHARES if each <= steepest_share):
        polisher = Polisher(problem, scout.site, prices, sketch, share)
        sketch = polisher.anneal(passes, heat, seed)
        if sketch.cost < inf:
            points, permille = intersections(problem, sketch), max(prices.ruling_permille)
            if route := graded_route(problem, points, permille, cache(polisher.guide), is_thorough):
                return Candidate(route, sketch, prices, share, is_thorough)
        heat = min(heat, RETRY_HEAT)
    return None


def first_scout(problem: RouteProblem, prices: RoutePrices) -> tuple[Scout, RoughPath | None]:
    """The smallest region that has a way round what must be avoided, and that way."""
    scouted = []
    for widening in WIDENINGS[:1] if problem.drawn else WIDENINGS:
        scout = Scout.over(problem, prices, widening)
        path = scout.first_path(prices)
        if path and path.cost < prices.barred_toll:
            return scout, path
        scouted.append((scout, path))
    return next((each for each in scouted if each[1]), scouted[0])


def first_candidate(
    scout: Scout, prices: RoutePrices, path: RoughPath | None
) -> tuple[Scout, Candidate | None]:
    """A route that is found quickly, and the scout whose hold on tunnels was enough for it."""
    has_limit = scout.problem.rules.longest_tunnel_m is not None
    for restraint in range(len(TUNNEL_RESTRAINTS) if has_limit else 1):
        restrained = replace(scout, restraint=restraint) if restraint else scout
        if restraint:
            path = restrained.first_path(prices)
        if path is None:
            break
        sketch = sketch_of_path(scout.problem, restrained.refined(prices, path))
        if candidate := polished(restrained, prices, sketch, QUICK_PASSES):
            return restrained, candidate
    return scout, None


def has_quick_route(problem: RouteProblem) -> bool:
    """If so, the whole search finds a route too, since it begins in just this way."""
    prices = route_prices(problem, max(problem.design_rules.ruling_permille))
    scout, path = first_scout(problem, prices)
    return first_candidate(scout, prices, path)[1] is not None
