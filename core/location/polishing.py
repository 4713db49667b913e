"""From a rough path to a plan that an engineer would draw, by annealing its points of intersection."""

from __future__ import annotations

from math import ceil, inf
from typing import NamedTuple

import numpy as np

from core.line.intersections import Intersections
from core.line.series import Polyline, running_total
from core.location.anneal_kernel import (
    LEVEL_ROWS,
    NEAR_PLACE_M,
    Annealing,
    Workspace,
    anneal_once,
    look_ahead,
)
from core.location.heights import Guide
from core.location.lattice import Places
from core.location.move_kernel import DRAWS
from core.location.plan_kernel import PlanRules, Points, misfit_m
from core.location.prices import BREACH_RATIO, RoutePrices
from core.location.problem import RouteEnd, RouteProblem
from core.location.regions import HIGHEST_M, UNDER_LOWEST_M
from core.location.site import SAMPLE_M, Singles, Site
from core.location.stage_kernel import (
    ANY_LEVEL,
    COST,
    PAD,
    STAGE,
    Costing,
    LevelWindow,
    StagePrices,
    climb,
    lay_stages,
    meet,
)
from core.running.compiling import compiled
from core.units import Floats

CURVE_M = 15.0  # a curve must save as much as so many metres of tunnel cost
CURVED_SHARE = 0.01  # of the price of a metre, which is added on curves so that straights win ties
HEIGHT_RATIO = 4.0  # the price of missing an end's height, over that of a tunnel that makes it up
TUNNEL_SHARE, TUNNEL_MARGIN_M = 0.98, 25.0
TRIALS = 24
HOTTEST, COLDEST = 0.6, 0.01  # by the price of a curve
LARGEST_M, SMALLEST_M = 500.0, 100.0  # the largest change, when hottest and when coldest
SPARE_POINTS = 40


class Sketch(NamedTuple):
    """A plan, with its cost at the prices that add up. That is infinite if it misses a rule."""

    place: Places
    radius_m: Floats
    cost: float


class Polisher:
    """It works on one plan, under one ruling grade."""

    def __init__(
        self,
        problem: RouteProblem,
        site: Site,
        prices: RoutePrices,
        start: Sketch,
        grade_share: float,
    ) -> None:
        self._problem, self._dear_per_m = problem, prices.dear_per_m
        self._count, room = start.place.size, 2 * start.place.size + SPARE_POINTS
        radius = np.searchsorted(prices.curves.radius_m, start.radius_m - 1e-6)
        radius = np.minimum(radius, prices.curves.radius_m.size - 1)
        self._points = Points(np.resize(start.place, room), np.resize(radius, room))
        via = np.array([complex(*place) for place in problem.via], dtype=complex)
        stage_prices = _stage_prices(problem, site, prices, start, grade_share)
        self._costing = Costing(site, _plan_rules(problem, prices), stage_prices, via)
        self._work = self._workspace(room, float(np.abs(np.diff(start.place)).sum()))

    def anneal(self, passes: int, heat: float = 1.0, seed: int = 0) -> Sketch:
        """`heat` is the share of the usual temperature at which it starts."""
        random, prices = np.random.default_rng(seed), self._costing.prices
        for done in np.linspace(0, 1, passes).tolist():
            warmth = heat * HOTTEST * (COLDEST / HOTTEST / heat) ** done
            pass_ = Annealing(
                trials=TRIALS,
                largest_m=LARGEST_M * (SMALLEST_M / LARGEST_M) ** done,
                temperature=warmth * prices.per_curve,
                per_missed_m=self._dear_per_m * 3 * (10 * BREACH_RATIO) ** done,
            )
            draws = random.random((TRIALS * self._points.place.size, DRAWS))
            look_ahead(self._costing, self._points, self._count, self._work)
            self._count = anneal_once(
                self._costing, self._points, self._count, self._work, pass_, draws
            )
        return self.sketch()

    def sketch(self) -> Sketch:
        costing, points, count = self._costing, self._points, self._count
        cost = look_ahead(costing, points, count, self._work)
        is_astray = (self._work.via_ahead_m[count - 1] > NEAR_PLACE_M + 2).any()
        if is_astray or _whole_misfit_m(costing.rules, points, count):
            cost = inf
        radius_m = costing.rules.curves.radius_m[points.radius[:count]]
        return Sketch(points.place[:count].copy(), radius_m, cost)

    def guide(self) -> Guide:
        """The rail's height on the best levels, and whether it is in tunnel at each of its points."""
        costing, work, count = self._costing, self._work, self._count
        prices, table = costing.prices, costing.prices.table
        laid, _ = lay_stages(costing, self._points, count, 0, count - 1, work.stages, work.via_m[2])
        stages, spare = work.stages[:laid], work.levels[0]
        every_level = LevelWindow(0, ANY_LEVEL, 0, ANY_LEVEL)
        ahead = np.repeat(work.ahead[:1], laid + 1, axis=0)
        for i in reversed(range(laid)):
            climb(prices, stages[i : i + 1], True, every_level, ahead[i + 1], ahead[i], spare)
        behind, levels = work.start.copy(), []
        for i in range(laid):
            climb(prices, stages[i : i + 1], False, every_level, behind, behind, spare)
            levels.append(meet(prices, behind, ahead[i + 1], 0, table.levels)[1])
        at_m = running_total(2.0 * stages["sample_m"].astype(float))[1:]
        is_tunnel = table.cover[stages["late"] + levels] >= 1
        return Polyline(at_m, table.base_m + table.level_m * np.array(levels)), is_tunnel

    def _workspace(self, room: int, length_m: float) -> Workspace:
        prices, vias = self._costing.prices, len(self._problem.via)
        table, grade = prices.table, max(prices.rise, prices.fall)
        heights_m = table.base_m + table.level_m * np.arange(-PAD, table.levels + PAD)
        start: Singles = np.zeros((2, heights_m.size), np.float32)
        ahead = np.zeros((room, *start.shape), np.float32)
        for levels, end_m in zip((start, ahead[0]), self._problem.heights_m, strict=True):
            levels[COST] = HEIGHT_RATIO * self._dear_per_m / grade * np.abs(heights_m - end_m)
            levels[COST] -= levels[COST].min()
        return Workspace(
            trial=Points(*(np.empty_like(each) for each in self._points)),
            stages=np.zeros(ceil(3 * length_m * grade / table.level_m) + room, STAGE),
            start=start,
            ahead=ahead,
            levels=np.zeros((LEVEL_ROWS, *start.shape), np.float32),
            via_ahead_m=np.zeros((room, vias)),
            via_m=np.zeros((3, vias)),
        )


def first_sketch(problem: RouteProblem, path: Floats, tolerance_m: float) -> Sketch:
    """The corners of a path, whose rows are east and north, with the least radius at each."""
    import shapely  # noqa: PLC0415

    corners = np.array([problem.start.place, *path[:2].T[1:-1], problem.end.place])
    line = shapely.simplify(shapely.LineString(corners), tolerance_m, preserve_topology=False)
    place = list(shapely.get_coordinates(line) @ np.array([1, 1j]))
    lead_m = problem.rules.radius_m + problem.rules.least_transition_m
    if leaving := _direction(problem.start):
        place.insert(1, place[0] + leaving * lead_m)
    if arriving := _direction(problem.end):
        place.insert(-1, place[-1] - arriving * lead_m)
    return Sketch(np.array(place), np.zeros(len(place)), inf)


def intersections(problem: RouteProblem, sketch: Sketch) -> Intersections:
    is_curve = np.pad(np.ones(sketch.place.size - 2), 1)
    east_m, north_m = sketch.place.real.round(3), sketch.place.imag.round(3)
    transition_m = is_curve * problem.rules.least_transition_m
    return Intersections(east_m, north_m, is_curve * sketch.radius_m, transition_m)


def _direction(end: RouteEnd) -> complex:
    if end.bearing_deg is None:
        return 0j
    return complex(np.exp(1j * np.radians(90 - end.bearing_deg)))


def _plan_rules(problem: RouteProblem, prices: RoutePrices) -> PlanRules:
    transition_m = float(problem.rules.least_transition_m)
    return PlanRules(
        curves=prices.curves,
        transition_m=transition_m,
        straight_m=float(problem.rules.least_straight_m),
        arc_m=max(transition_m / 2, 10.0),
        leaving=_direction(problem.start),
        arriving=_direction(problem.end),
    )


def _stage_prices(
    problem: RouteProblem, site: Site, prices: RoutePrices, start: Sketch, grade_share: float
) -> StagePrices:
    rise, fall = (grade_share * permille / 1000 for permille in prices.ruling_permille)
    steepest, first_m = max(rise, fall), problem.heights_m[0]
    stage_m = min(2 * SAMPLE_M, max(problem.span_m / 100, 2 * site.cell_m))
    level_m = stage_m * max(steepest - prices.curves.compensation[0], steepest / 2)
    reach_m = steepest * np.abs(np.diff(start.place)).sum()
    low_m = min(*problem.heights_m, np.nanmin(site.ground_m[::4, ::4])) - UNDER_LOWEST_M
    high_m = max(*problem.heights_m, np.nanmax(site.ground_m[::4, ::4])) + HIGHEST_M
    middle_m = sum(problem.heights_m) / 2
    low_m = min(max(low_m, middle_m - 0.6 * reach_m), *problem.heights_m)
    high_m = max(min(high_m, middle_m + 0.6 * reach_m), *problem.heights_m)
    longest_m, level_per_m = problem.rules.longest_tunnel_m, prices.grade_per_m(0)
    return StagePrices(
        table=prices.works_table((low_m, high_m), first_m, level_m, 0),
        rise=rise,
        fall=fall,
        least_grade_m=float(problem.design_rules.least_grade_m),
        per_m=prices.per_m + level_per_m,
        per_rise=(prices.grade_per_m(rise) - level_per_m) * level_m / rise,
        per_fall=(prices.grade_per_m(-fall) - level_per_m) * level_m / fall,
        per_curve=CURVE_M * prices.dear_per_m,
        per_curved_m=CURVED_SHARE * prices.per_m,
        land_worth=prices.land_worth,
        per_breach_m=BREACH_RATIO * prices.dear_per_m,
        longest_tunnel_m=(
            inf if longest_m is None else max(TUNNEL_SHARE * longest_m - TUNNEL_MARGIN_M, 0.0)
        ),
        per_bored_m=prices.dear_per_m,
    )


@compiled
def _whole_misfit_m(rules: PlanRules, points: Points, count: int) -> float:
    return misfit_m(rules, points, count, 0, count - 1)
