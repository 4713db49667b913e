"""The prices and rules of one ruling grade, in the form that the annealing kernels take."""

from math import ceil, inf

import numpy as np

from core.line.series import Polyline, running_total
from core.location.anneal_kernel import LEVEL_ROWS, Workspace
from core.location.heights import Guide
from core.location.level_kernel import ANY_LEVEL, COST, PAD, LevelWindow, climb, meet
from core.location.plan_kernel import PlanRules, Points
from core.location.prices import BREACH_RATIO, RoutePrices
from core.location.problem import RouteProblem
from core.location.regions import HIGHEST_M, UNDER_LOWEST_M
from core.location.site import SAMPLE_M, Singles, SiteGrid
from core.location.stage_kernel import STAGE, Costing, StagePrices, lay_stages

CURVE_M = 28.0  # a curve must save as much as so many metres of tunnel cost
CURVED_SHARE = 0.01  # of the price of a metre, which is added on curves so that straights win ties
HEIGHT_RATIO = 30.0  # the price of missing an end's height, over that of a tunnel that makes it up
TUNNEL_SHARE, TUNNEL_MARGIN_M = 0.98, 25.0  # Design's portals may lie a little apart from these
FEWEST_STAGES = 100
MOST_GROWTH = 3  # of a plan's length, while it is annealed


def build_costing(
    problem: RouteProblem, site: SiteGrid, prices: RoutePrices, length_m: float, grade_share: float
) -> Costing:
    """For a plan of about this length, which may use this share of the ruling grade."""
    transition_m = float(problem.rules.least_transition_m)
    rules = PlanRules(
        curves=prices.curves,
        transition_m=transition_m,
        straight_m=float(problem.rules.least_straight_m),
        arc_m=max(transition_m / 2, 10.0),
        leaving=problem.start.direction,
        arriving=problem.end.direction,
    )
    via = np.array([complex(*place) for place in problem.via], dtype=complex)
    return Costing(site, rules, _stage_prices(problem, site, prices, length_m, grade_share), via)


def build_workspace(
    problem: RouteProblem, costing: Costing, points: Points, length_m: float, dear_per_m: float
) -> Workspace:
    prices, room, vias = costing.prices, points.place.size, costing.via.size
    table, grade = prices.table, max(prices.rise, prices.fall)
    heights_m = table.base_m + table.level_m * np.arange(-PAD, table.levels + PAD)
    start: Singles = np.zeros((2, heights_m.size), np.float32)
    ahead = np.zeros((room, *start.shape), np.float32)
    for levels, end_m in zip((start, ahead[0]), problem.heights_m, strict=True):
        missed_m = np.abs(heights_m - end_m)
        levels[COST] = HEIGHT_RATIO * dear_per_m / grade * (missed_m - missed_m.min())
    return Workspace(
        trial=Points(points.place.copy(), points.radius.copy()),
        stages=np.zeros(ceil(MOST_GROWTH * length_m * grade / table.level_m) + room, STAGE),
        start=start,
        ahead=ahead,
        levels=np.zeros((LEVEL_ROWS, *start.shape), np.float32),
        via_ahead_m=np.zeros((room, vias)),
        via_m=np.zeros((3, vias)),
    )


def best_levels(costing: Costing, points: Points, count: int, work: Workspace) -> Guide:
    prices, table = costing.prices, costing.prices.table
    laid, _ = lay_stages(costing, points, count, 0, count - 1, work.stages, work.via_m[2])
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
    rail = Polyline(at_m, table.base_m + table.level_m * np.array(levels))
    return Guide(rail, is_tunnel, float(table.heights_m(stages["late"] + levels).max()))


def _stage_prices(
    problem: RouteProblem, site: SiteGrid, prices: RoutePrices, length_m: float, grade_share: float
) -> StagePrices:
    rise, fall = (grade_share * permille / 1000 for permille in prices.ruling_permille)
    steepest = max(rise, fall)
    stage_m = min(2 * SAMPLE_M, max(length_m / FEWEST_STAGES, 2 * site.cell_m))
    level_m = stage_m * max(steepest - prices.curves.compensation[0], steepest / 2)
    heights_m = _heights_within_m(problem, site, 0.6 * steepest * length_m)
    longest_m, level_per_m = problem.rules.longest_tunnel_m, prices.grade_per_m(0)
    return StagePrices(
        table=prices.works_table(heights_m, problem.heights_m[0], level_m, 0),
        rise=rise,
        fall=fall,
        least_grade_m=float(problem.design_rules.least_grade_m),
        per_m=prices.per_m + level_per_m,
        per_rise=(prices.grade_per_m(rise) - level_per_m) * level_m / rise,
        per_fall=(prices.grade_per_m(-fall) - level_per_m) * level_m / fall,
        per_curve=CURVE_M * prices.dear_per_m,
        per_curved_m=CURVED_SHARE * prices.per_m,
        land_worth=prices.land_worth,
        per_barred_m=BREACH_RATIO * prices.dear_per_m,
        per_breach_m=BREACH_RATIO * prices.dear_per_m,
        longest_tunnel_m=(
            inf if longest_m is None else max(TUNNEL_SHARE * longest_m - TUNNEL_MARGIN_M, 0.0)
        ),
        per_bored_m=prices.dear_per_m,
    )


def _heights_within_m(problem: RouteProblem, site: SiteGrid, reach_m: float) -> tuple[float, float]:
    """The heights that a rail may take: near the ground's, and within reach of the ends' mean."""
    ends_m, ground_m = problem.heights_m, site.ground_m[::4, ::4]
    low_m = float(np.nanmin(ground_m, initial=min(ends_m))) - UNDER_LOWEST_M
    high_m = float(np.nanmax(ground_m, initial=max(ends_m))) + HIGHEST_M
    middle_m = sum(ends_m) / 2
    return min(max(low_m, middle_m - reach_m), *ends_m), max(
        min(high_m, middle_m + reach_m), *ends_m
    )
