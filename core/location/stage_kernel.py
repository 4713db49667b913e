"""What a plan costs on its best grades, quickly enough to judge each small change of it.

A leg is cut into stages, in each of which the ruling grade can climb just one level. The best
grades are then a dynamic programme over the levels, done as vectors. Its costs up to a point and
from a later one stay valid while the plan between them changes, so each change is judged with the
whole line's grades free to follow it.
"""

from math import ceil
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.location.plan_kernel import (
    PlanRules,
    Points,
    ShiftedCurve,
    curve_at,
    direction,
    length,
    on_curve,
)
from core.location.prices import WorksTable, row_of
from core.location.site import Singles, SiteGrid, ground_at, land_at
from core.running.compiling import inlined, without_allocation
from core.units import Floats

# A stage has two samples of the ground. Its `rise` and `fall` are the share of a level it may make.
STAGE = np.dtype(
    [("early", "i4"), ("late", "i4")]
    + [(name, "f4") for name in ("sample_m", "rise", "fall", "land")]
)
Stages = NDArray[np.void]
# Levels are held in rows of `COST` and `BORED`, which is the length of tunnel up to there.
COST, BORED = range(2)
PAD = 2  # entries before level 0, and after the last
FAR = np.float32(1e30)  # the cost of a level that cannot be reached; it can be interpolated
ANY_LEVEL = 1 << 20  # as a margin
WELL_OPEN = 0.35  # a gap with more cover than this is too dear to part two tunnels


class StagePrices(NamedTuple):
    table: WorksTable
    rise: float  # the ruling grades, as ratios
    fall: float
    least_grade_m: float
    per_m: float  # of level line
    per_rise: float  # for a level
    per_fall: float
    per_curve: float
    per_curved_m: float
    land_worth: float
    per_barred_m: float
    per_breach_m: float  # of tunnel beyond the longest
    longest_tunnel_m: float
    per_bored_m: float  # lent while a tunnel lasts, so that of two ways the shorter may win


class Costing(NamedTuple):
    """All that the cost of a plan depends on."""

    site: SiteGrid
    rules: PlanRules
    prices: StagePrices
    via: NDArray[np.complex128]


class LevelWindow(NamedTuple):
    """The levels that can be reached from near `first`, and from which `last` can nearly be."""

    first: int
    first_margin: int
    last: int
    last_margin: int


@without_allocation
def lay_stages(
    costing: Costing, points: Points, count: int, first: int, last: int, out: Stages, via_m: Floats
) -> tuple[int, float]:
    """Fill in the stages between two points. Return how many, and the cost that is not in them.

    `via_m` is lowered to their distance from each place to pass. The cost is infinite if there is
    no room for the stages.
    """
    rules, prices = costing.rules, costing.prices
    stages, cost, one = 0, 0.0, curve_at(rules, points, count, first)
    for leg in range(first, last):
        other, ahead = curve_at(rules, points, count, leg + 1), direction(points, leg)
        start = points.place[leg] + ahead * one.tangent_m
        straight_m = length(points.place[leg + 1] - points.place[leg])
        straight_m = max(straight_m - one.tangent_m - other.tangent_m, 0.0)
        before_m, after_m = _half_m(one), _half_m(other)
        leg_m = max(before_m + straight_m + after_m, 1.0)
        cost += leg_m * prices.per_m
        cost += _half_cost(costing, points.radius[leg], one)
        cost += _half_cost(costing, points.radius[leg + 1], other)

        eased = _compensation(costing, points, leg, one, other, straight_m)
        rise = max(prices.rise - eased, 0.0) * leg_m / prices.table.level_m
        fall = max(prices.fall - eased, 0.0) * leg_m / prices.table.level_m
        levels = max(rise, fall, 1e-3)
        own = ceil(levels)
        if stages + own > out.size:
            return 0, np.inf
        whole_m, rise, fall = leg_m / levels, rise / levels, fall / levels
        for i in range(own):
            stage = out[stages + i]
            stage_m = whole_m * min(levels - i, 1.0)
            stage.sample_m, stage.land = stage_m / 2, 0.0
            stage.rise, stage.fall = _share(rise, levels, i), _share(fall, levels, i)
            for half in range(2):
                along_m = whole_m * i + stage_m * (0.25 + half / 2) - before_m
                if along_m < 0:
                    at, facing = on_curve(start, ahead, one, along_m)
                elif along_m > straight_m and after_m > 0:
                    at, facing = on_curve(
                        start + ahead * straight_m, ahead, other, along_m - straight_m
                    )
                else:
                    at, facing = start + ahead * along_m, ahead
                row, land = _sample(costing, at, facing)
                stage.early, stage.late = stage.early if half else row, row
                if land == np.inf:
                    cost += prices.per_barred_m * stage_m / 2
                else:
                    stage.land += prices.land_worth * land * stage_m / 2
                _approach(costing.via, at, facing, stage_m / 4, via_m)
        stages, one = stages + own, other
    return stages, cost


@inlined
def _half_m(curve: ShiftedCurve) -> float:
    return curve.radius_m * abs(curve.turn_rad) / 2


@inlined
def _half_cost(costing: Costing, radius: int, curve: ShiftedCurve) -> float:
    if curve.radius_m == 0:
        return 0.0
    curves, prices = costing.rules.curves, costing.prices
    each: float = (curves.each[radius] + prices.per_curve) / 2
    return each + _half_m(curve) * float(curves.per_m[radius] + prices.per_curved_m)


@inlined
def _compensation(
    costing: Costing,
    points: Points,
    leg: int,
    one: ShiftedCurve,
    other: ShiftedCurve,
    straight_m: float,
) -> float:
    """The mean over a leg. A grade has a least length, so it is eased beyond its curve too."""
    of_radius, least_m = costing.rules.curves.compensation, costing.prices.least_grade_m
    early: float = of_radius[points.radius[leg]] if one.radius_m else 0.0
    late: float = of_radius[points.radius[leg + 1]] if other.radius_m else 0.0
    before_m, after_m = _half_m(one), _half_m(other)
    beyond_m = costing.rules.transition_m / 2 + least_m / 4
    early_m, late_m = max(before_m + beyond_m, least_m / 2), max(after_m + beyond_m, least_m / 2)
    leg_m = max(before_m + straight_m + after_m, 1.0)
    between_m = leg_m - early_m - late_m
    if between_m < 0:
        return max(early, late)
    # A short stretch between has no grade of its own. The change is gradual, for the search's sake.
    shared = min(max(1.5 - between_m / least_m, 0.0), 1.0)
    least = (early * early_m + late * late_m) / leg_m
    return least + shared * (max(early, late) - least)


@inlined
def _share(mean: float, stages: float, stage: int) -> float:
    """A stage's share of a level, given the mean. It is 0 or 1 in all but the last of a leg."""
    made = int(mean * stage + 1e-9)
    if stage + 1 >= stages:
        return min(mean * stages - made, 1.0)
    return float(int(mean * (stage + 1) + 1e-9) - made)


@inlined
def _sample(costing: Costing, at: complex, facing: complex) -> tuple[int, float]:
    site, table = costing.site, costing.prices.table
    ground_m, slope = ground_at(site, at, facing)
    if np.isnan(ground_m):
        return row_of(table, table.base_m, 0.0), np.inf
    return row_of(table, ground_m, slope), land_at(site, at) if site.land.size > 1 else 0.0


@inlined
def _approach(
    via: NDArray[np.complex128], at: complex, facing: complex, reach_m: float, via_m: Floats
) -> None:
    for i in range(via.size):
        away = (via[i] - at) * facing.conjugate()
        if abs(away.imag) < via_m[i]:
            via_m[i] = min(via_m[i], length(complex(max(abs(away.real) - reach_m, 0.0), away.imag)))


@without_allocation
def climb(
    prices: StagePrices,
    stages: Stages,
    is_backward: bool,
    window: LevelWindow,
    start: Singles,
    end: Singles,
    spare: Singles,
) -> tuple[int, int]:
    """Carry the levels in `start` through the stages to `end`. Return the range that is valid."""
    table, count = prices.table, stages.size
    has_limit = prices.longest_tunnel_m < np.inf
    low, high = _levels_at(window, table.levels, 0, count)
    for row in range(2):
        _copy(start[row, PAD + low : PAD + high], end[row, PAD + low : PAD + high])
    for i in range(count):
        stage = stages[count - 1 - i if is_backward else i]
        early, late = (stage.late, stage.early) if is_backward else (stage.early, stage.late)
        up, down = (stage.fall, stage.rise) if is_backward else (stage.rise, stage.fall)
        up_cost = up * np.float32(prices.per_fall if is_backward else prices.per_rise)
        down_cost = down * np.float32(prices.per_rise if is_backward else prices.per_fall)
        sample_m, here, middle = stage.sample_m, end[COST, PAD + low :], spare[COST, PAD + low :]
        works = table.costs[early + low :]
        for k in range(high - low):
            middle[k] = here[k] + sample_m * works[k]
        if stage.land:
            cover = table.cover[stage.early + low :]
            for k in range(high - low):
                if cover[k] < 1:
                    middle[k] += stage.land
        for k in range(PAD):
            spare[COST, low + k] = spare[COST, PAD + high + k] = FAR
        if has_limit:
            _copy(end[BORED, PAD + low : PAD + high], spare[BORED, PAD + low : PAD + high])

        low, high = _levels_at(window, table.levels, i + 1, count)
        below, same = spare[COST, PAD + low - 1 :], spare[COST, PAD + low :]
        above, here = spare[COST, PAD + low + 1 :], end[COST, PAD + low :]
        works, not_up, not_down = (
            table.costs[late + low :],
            np.float32(1) - up,
            np.float32(1) - down,
        )
        for k in range(high - low):
            risen = not_up * same[k] + up * below[k] + up_cost
            fallen = not_down * same[k] + down * above[k] + down_cost
            here[k] = min(risen, fallen, same[k]) + sample_m * works[k]
        if has_limit:
            _bore(prices, early, late, sample_m, low, high, end, spare)
    return low, high


@inlined
def _bore(
    prices: StagePrices,
    early: int,
    late: int,
    sample_m: float,
    low: int,
    high: int,
    end: Singles,
    spare: Singles,
) -> None:
    """Carry each level's tunnel on from the level that it came from, and charge for any excess."""
    table, stage_m = prices.table, np.float32(2 * sample_m)
    limit_m, lent = np.float32(prices.longest_tunnel_m), np.float32(prices.per_bored_m)
    breach, zero = np.float32(prices.per_breach_m) * stage_m, np.float32(0)
    one, other, works = (
        table.cover[early + low :],
        table.cover[late + low :],
        table.costs[late + low :],
    )
    costs, bored_m = end[COST, PAD + low :], end[BORED, PAD + low :]
    below, same = spare[COST, PAD + low - 1 :], spare[COST, PAD + low :]
    above, below_m = spare[COST, PAD + low + 1 :], spare[BORED, PAD + low - 1 :]
    same_m, above_m = spare[BORED, PAD + low :], spare[BORED, PAD + low + 1 :]
    for k in range(high - low):
        before_m = below_m[k] if below[k] < above[k] else above_m[k]
        before_m = same_m[k] if costs[k] >= same[k] + sample_m * works[k] else before_m
        cover = max(one[k], other[k])
        is_inside = (cover >= 1) | ((cover > WELL_OPEN) & (before_m > 0))
        bored_m[k] = before_m + stage_m if is_inside else zero
        costs[k] += lent * (bored_m[k] - before_m)
        costs[k] += breach if (cover >= 1) & (bored_m[k] > limit_m) else zero


@without_allocation
def meet(
    prices: StagePrices, forward: Singles, backward: Singles, low: int, high: int
) -> tuple[float, int]:
    """The least cost of the whole line's stages, and its level at this place."""
    least, best, limit_m = np.inf, low, prices.longest_tunnel_m
    for k in range(PAD + low, PAD + high):
        cost = np.float64(forward[COST, k]) + np.float64(backward[COST, k])
        if limit_m < np.inf:
            one_m, other_m = forward[BORED, k], backward[BORED, k]
            unpaid_m = min(one_m, limit_m) + min(other_m, limit_m) - limit_m
            cost += prices.per_breach_m * max(unpaid_m, 0) - prices.per_bored_m * (one_m + other_m)
        if cost < least:
            least, best = cost, k - PAD
    return least, best


@inlined
def _levels_at(window: LevelWindow, levels: int, stage: int, count: int) -> tuple[int, int]:
    """Each bound moves by at most one level a stage, and there is always at least one level."""
    reach = window.first_margin + stage
    needed = max(window.last_margin, abs(window.last - window.first) - count) + count - stage
    low = max(window.first - reach, window.last - needed, 0)
    return low, min(window.first + reach, window.last + needed, levels - 1) + 1


@inlined
def _copy(source: Singles, target: Singles) -> None:
    for k in range(source.size):
        target[k] = source[k]
