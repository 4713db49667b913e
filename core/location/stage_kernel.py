"""A plan cut into stages, with the ground and the prices of each. It is compiled by Numba.

In a stage the ruling grade, compensated for curves, can climb just one level.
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
from core.location.site import SiteGrid, ground_at, land_at
from core.running.compiling import inlined, without_allocation
from core.units import Floats

# A stage has two samples of the ground. Its `rise` and `fall` are the share of a level it may make.
STAGE = np.dtype(
    [("early", "i4"), ("late", "i4")]
    + [(name, "f4") for name in ("sample_m", "rise", "fall", "land")]
)
Stages = NDArray[np.void]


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
        if count > 2 and leg in (0, count - 2):  # a curve may start at an end, but had better not
            wanted_m = rules.straight_m + rules.transition_m / 2 + 1
            cost += prices.per_curve * max(1 - straight_m / wanted_m, 0.0)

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
