"""One candidate's way from a rough path to a route that obeys every rule."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import inf

import numpy as np

from core.line.find_intersections import intersections_of
from core.location.grading import graded_route, obeys_rules
from core.location.heights import is_near_limits
from core.location.polishing import Polisher, Sketch, first_sketch, intersections
from core.location.prices import RoutePrices, route_prices
from core.location.problem import RouteProblem
from core.location.regions import RoughPath
from core.location.result import FoundRoute
from core.location.scouting import RESTRAINTS, Scout
from core.units import Floats

QUICK_PASSES, PASSES, FINISHING_PASSES = 24, 60, 150
# If no grades fit a plan, it is made again for a smaller share of the ruling grade, and so longer.
GRADE_SHARES = (0.99, 0.97, 0.92)
WARM = 0.3  # where the annealing of a plan that is already fair starts
CORNER_CELLS = 0.4  # a corner of a path that is smaller than this is not a curve
WIDENINGS = (1.0, 2.0, 4.0)
LEAD_SHARES = (0.3, 0.12)  # of a leg, for which a plain sketch keeps to a bearing
PLAIN_RADII, USUAL_RADIUS_M = 15, 400.0  # a plain sketch is tried if legs are within so many radii
SPARE_TUNNEL_M, SPARE_BRIDGE_M = 100.0, 3.0
OFFSET_M = 0.5


@dataclass(frozen=True, eq=False)
class RouteCandidate:
    route: FoundRoute
    sketch: Sketch
    scout: Scout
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
    lead_m = problem.rules.radius_m / 4 + problem.rules.least_transition_m
    return first_sketch(problem, path.points, CORNER_CELLS * path.cell_m, lead_m)


def plain_sketches(problem: RouteProblem) -> list[Sketch]:
    """Straight from place to place, for when curves are too wide for a lattice to be of use."""
    has_bearing = problem.start.direction or problem.end.direction
    leg_m = problem.span_m / (len(problem.via) + 1)
    if problem.drawn or leg_m > PLAIN_RADII * max(problem.rules.radius_m, USUAL_RADIUS_M):
        return []
    return [
        first_sketch(problem, np.array(problem.places).T, 0, share * leg_m)
        for share in (LEAD_SHARES if has_bearing else LEAD_SHARES[:1])
    ]


def sketch_of_drawn(problem: RouteProblem) -> Sketch:
    assert problem.drawn
    centre_line = problem.drawn.design.line.centre_line
    assert centre_line
    points = intersections_of(centre_line)
    place = points.east_m + 1j * points.north_m
    place[[0, -1]] = complex(*problem.start.place), complex(*problem.end.place)
    return Sketch(place, points.radius_m)


def polished(
    scout: Scout, prices: RoutePrices, sketch: Sketch, passes: int, cooled: float = 0.0
) -> RouteCandidate | None:
    """Anneal a plan, and give it its grades. None if it could not be made to obey the rules."""
    problem = scout.problem
    for share in GRADE_SHARES:
        polisher = Polisher(problem, scout.site, prices, sketch, share)
        sketch, cooled = polisher.anneal(passes, cooled), max(cooled, WARM)
        if route := _graded(problem, prices, polisher, is_thorough=False):
            return RouteCandidate(route, sketch, scout, prices, share, is_finished=False)
        if _is_hopeless(problem, polisher):
            break
    return None


def quickly_polished(scout: Scout, prices: RoutePrices, path: RoughPath) -> RouteCandidate | None:
    sketch = sketch_of_path(scout.problem, scout.refined(prices, path))
    return polished(scout, prices, sketch, QUICK_PASSES)


def finished(candidate: RouteCandidate) -> RouteCandidate | None:
    """The same, annealed again for longer, and with its grades refined."""
    problem, site, prices = candidate.scout.problem, candidate.scout.site, candidate.prices
    polisher = Polisher(problem, site, prices, candidate.sketch, candidate.grade_share)
    sketch = polisher.anneal(FINISHING_PASSES, WARM)
    if not (route := _graded(problem, prices, polisher, is_thorough=True)):
        return None
    return replace(candidate, route=route, sketch=sketch, is_finished=True)


def _graded(
    problem: RouteProblem, prices: RoutePrices, polisher: Polisher, is_thorough: bool
) -> FoundRoute | None:
    if (sketch := polisher.sketch()).cost == inf or _is_hopeless(problem, polisher):
        return None
    points, permille = intersections(problem, sketch), max(prices.ruling_permille)
    return graded_route(problem, points, permille, lambda: polisher.guide, is_thorough)


def _is_hopeless(problem: RouteProblem, polisher: Polisher) -> bool:
    """Whether its tunnels or bridges are too much even on grades that may change anywhere."""
    longest_m, highest_m = problem.rules.longest_tunnel_m, problem.rules.highest_bridge_m
    if longest_m is not None and polisher.guide.longest_tunnel_m > longest_m + SPARE_TUNNEL_M:
        return True
    return highest_m is not None and polisher.guide.highest_m > highest_m + SPARE_BRIDGE_M


def direct_candidate(
    scout: Scout, prices: RoutePrices, direct: FoundRoute
) -> RouteCandidate | None:
    """The straight line is a route too, if it obeys every rule."""
    problem = scout.problem
    ends = np.array([complex(*problem.start.place), complex(*problem.end.place)])
    sketch = Polisher(problem, scout.site, prices, Sketch(ends, np.zeros(2)), 1.0).sketch()
    if sketch.cost == inf or not obeys_rules(problem, direct.line):
        return None
    return RouteCandidate(direct, sketch, scout, prices, GRADE_SHARES[0], is_finished=False)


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


def quick_candidates(
    scout: Scout, prices: RoutePrices, path: RoughPath | None
) -> Iterator[RouteCandidate]:
    """Routes that are found quickly. A limit that binds may give several."""
    problem, is_found = scout.problem, False
    has_limit = (problem.rules.longest_tunnel_m, problem.rules.highest_bridge_m) != (None, None)
    for restraint in RESTRAINTS if has_limit else RESTRAINTS[:1]:
        if restraint != scout.restraint:
            scout = replace(scout, restraint=restraint)
            path = scout.first_path(prices)
        if path is None:
            break
        if candidate := quickly_polished(scout, prices, path):
            is_found = True
            yield candidate
            if not is_near_limits(candidate.route.line, problem):
                return
    scout = replace(scout, restraint=RESTRAINTS[0])
    if not is_found and (candidate := next(filter(None, _last_resorts(scout, prices)), None)):
        yield candidate


def _last_resorts(scout: Scout, prices: RoutePrices) -> Iterator[RouteCandidate | None]:
    """Neither the lattice nor the annealing sees clearance, so wider loops are worth a try."""
    problem = scout.problem
    wider = prices.for_clear_loops(problem.rules.clearance_m)
    if wider and (path := scout.first_path(wider)):
        yield quickly_polished(scout, wider, path)
    for sketch in plain_sketches(problem):
        yield polished(scout, prices, sketch, PASSES)


def has_quick_route(problem: RouteProblem) -> bool:
    """If so, the whole search finds a route too, since it begins in just this way."""
    if not problem.is_searchable:
        return False
    prices = route_prices(problem, max(problem.design_rules.ruling_permille))
    scout, path = first_scout(problem, prices)
    return any(quick_candidates(scout, prices, path))
