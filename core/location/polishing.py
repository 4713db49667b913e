"""From a rough path to a plan that an engineer would draw, by annealing its points of intersection.

The rules start lax and tighten as it cools. So a path that does not yet keep them is mended a
little at a time, wherever that is cheapest.
"""

from __future__ import annotations

from functools import cached_property
from math import inf
from typing import NamedTuple

import numpy as np

from core.line.intersections import Intersections
from core.location.anneal_kernel import NEAR_PLACE_M, Annealing, anneal_once, look_ahead
from core.location.costing import best_levels, build_costing, build_workspace
from core.location.heights import Guide
from core.location.lattice import Places
from core.location.move_kernel import DRAWS
from core.location.plan_kernel import Points, misfit_m
from core.location.prices import RoutePrices
from core.location.problem import RouteProblem
from core.location.site import SiteGrid
from core.units import Floats

TRIALS = 24  # at each leg, in each pass
# Each pair is for the hottest pass and the coldest. Prices are in metres of tunnel.
TEMPERATURES_M = (7.0, 0.15)
LARGEST_CHANGES_M = (400.0, 50.0)
MISFIT_PRICES_M = (0.2, 900.0)
BREACH_SHARES = (0.04, 1.0)  # of the prices of too long a tunnel, and of missing an end's height
MOST_SAVED_M = 10.0
USUAL_RADIUS_M = 1500.0  # a plan of wider curves needs larger changes
LAX_SHARE = 0.65  # of the passes, over which the grade is eased and curves come to their full price
STEEPER_AT_FIRST = 0.06
MENDING_PASSES = 20  # the most at the end, while a rule is still missed
SPARE_POINTS = 40


class Sketch(NamedTuple):
    """A plan, with its cost at the prices that add up. That is infinite if it misses a rule."""

    place: Places
    radius_m: Floats
    cost: float = inf


class Polisher:
    """It works on one plan, which may use `grade_share` of one ruling grade."""

    def __init__(
        self,
        problem: RouteProblem,
        site: SiteGrid,
        prices: RoutePrices,
        start: Sketch,
        grade_share: float,
    ) -> None:
        self._dear_per_m = prices.dear_per_m
        self._change_ratio = max(prices.curves.radius_m[0] / USUAL_RADIUS_M, 1.0)
        self._count, room = start.place.size, 2 * start.place.size + SPARE_POINTS
        radius = np.searchsorted(prices.curves.radius_m, start.radius_m - 1e-6)
        radius = np.minimum(radius, prices.curves.radius_m.size - 1)
        self._points = points = Points(np.resize(start.place, room), np.resize(radius, room))
        length_m = max(float(np.abs(np.diff(start.place)).sum()), prices.length_m)
        self._costing = build_costing(problem, site, prices, length_m, grade_share)
        self._work = build_workspace(problem, self._costing, points, length_m, prices.dear_per_m)

    def anneal(self, passes: int, cooled: float = 0.0) -> Sketch:
        """`cooled` is where it starts, from 0 at the hottest to 1 at the coldest."""
        random = np.random.default_rng(passes)  # so that a longer run does not repeat a shorter
        for share in np.linspace(cooled, 1, passes).tolist():
            self._pass(share, random)
        for _ in range(MENDING_PASSES):
            if self.sketch().cost < inf:
                break
            self._pass(1.0, random, LARGEST_CHANGES_M[0])
        return self.sketch()

    def sketch(self) -> Sketch:
        costing, points, count = self._costing, self._points, self._count
        cost = look_ahead(costing, points, count, self._work)
        is_astray = (self._work.via_ahead_m[count - 1] > NEAR_PLACE_M + 2).any()
        if is_astray or misfit_m(costing.rules, points, count, 0, count - 1):
            cost = inf
        radius_m = costing.rules.curves.radius_m[points.radius[:count]]
        return Sketch(points.place[:count].copy(), radius_m, cost)

    @cached_property
    def guide(self) -> Guide:
        """Ask for this only when the annealing is over."""
        return best_levels(self._costing, self._points, self._count, self._work)

    def _pass(self, cooled: float, random: np.random.Generator, largest_m: float = 0.0) -> None:
        def between(hot: float, cold: float) -> float:
            return float(hot * (cold / hot) ** cooled)

        laxness, prices = max(1 - cooled / LAX_SHARE, 0.0), self._costing.prices
        steeper = 1 + STEEPER_AT_FIRST * laxness
        prices = prices._replace(
            rise=steeper * prices.rise,
            fall=steeper * prices.fall,
            per_curve=(1 - laxness) * prices.per_curve,
            per_breach_m=between(*BREACH_SHARES) * prices.per_breach_m,
        )
        annealing = Annealing(
            trials=TRIALS,
            largest_m=self._change_ratio * (largest_m or between(*LARGEST_CHANGES_M)),
            temperature=self._dear_per_m * between(*TEMPERATURES_M),
            per_missed_m=self._dear_per_m * between(*MISFIT_PRICES_M),
            most_saved=self._dear_per_m * MOST_SAVED_M,
        )
        costing, points, work = self._costing._replace(prices=prices), self._points, self._work
        ends = np.float32(between(*BREACH_SHARES))
        work = work._replace(start=ends * work.start, ahead=ends * work.ahead)
        draws = random.random((TRIALS * points.place.size, DRAWS))
        look_ahead(costing, points, self._count, work)
        self._count = anneal_once(costing, points, self._count, work, annealing, draws)


def first_sketch(problem: RouteProblem, path: Floats, tolerance_m: float, lead_m: float) -> Sketch:
    """The corners of a path, whose rows are east and north, with the least radius at each.

    An end that has a bearing keeps to it for `lead_m`.
    """
    import shapely  # noqa: PLC0415

    corners = np.array([problem.start.place, *path[:2].T[1:-1], problem.end.place])
    line = shapely.simplify(shapely.LineString(corners), tolerance_m, preserve_topology=False)
    place = list(shapely.get_coordinates(line) @ np.array([1, 1j]))
    if leaving := problem.start.direction:
        place.insert(1, place[0] + leaving * lead_m)
    if arriving := problem.end.direction:
        place.insert(-1, place[-1] - arriving * lead_m)
    return Sketch(np.array(place), np.zeros(len(place)))


def intersections(problem: RouteProblem, sketch: Sketch) -> Intersections:
    is_curve = np.pad(np.ones(sketch.place.size - 2), 1)
    east_m, north_m = sketch.place.real.round(3), sketch.place.imag.round(3)
    transition_m = is_curve * problem.rules.least_transition_m
    return Intersections(east_m, north_m, is_curve * sketch.radius_m, transition_m)
