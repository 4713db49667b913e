"""One pass of simulated annealing along a plan, compiled by Numba."""

from math import log
from typing import NamedTuple

import numpy as np

from core.location.level_kernel import ANY_LEVEL, LevelWindow, climb, meet
from core.location.move_kernel import LUCK, try_change
from core.location.plan_kernel import Points, fit_radii, misfit_m
from core.location.site import Singles
from core.location.stage_kernel import Costing, Stages, lay_stages
from core.running.compiling import FALSE, TRUE, ZERO, inlined, without_allocation
from core.units import Floats

MARGIN_LEVELS = 20  # by which the grades beyond a change may rise or fall to suit it
NEAR_PLACE_M = 5.0  # a place to pass is aimed at within this
BEHIND, TRIED, ONWARD, SPARE = range(LEVEL_ROWS := 4)


class Annealing(NamedTuple):
    """The settings of one pass."""

    trials: int  # at each leg
    largest_m: float  # of a change
    temperature: float  # a change that costs this much is taken about one time in three
    per_missed_m: float  # of a place to pass, or of the room that curves need
    most_saved: float  # a change that must save more than this to pay for its misfit is not priced


class Workspace(NamedTuple):
    """`ahead` and `via_ahead_m` have an entry for each point, counted from the line's end."""

    trial: Points
    stages: Stages
    start: Singles  # the levels at the start of the line
    ahead: Singles  # the levels' costs from each point onward; the first entry is given
    levels: Singles  # `LEVEL_ROWS` sets of levels
    via_ahead_m: Floats
    via_m: Floats  # a row for the line behind, one for all outside a change, and one to work in


@without_allocation
def look_ahead(costing: Costing, points: Points, count: int, work: Workspace) -> float:
    """Fill in what lies ahead of each point. Return the plan's cost, but for what it misses."""
    every_level, total = LevelWindow(0, ANY_LEVEL, 0, ANY_LEVEL), 0.0
    work.via_ahead_m[0] = np.inf
    for back in range(1, count):
        leg, via_m = count - 1 - back, work.via_ahead_m[back]
        _set(via_m, work.via_ahead_m[back - 1])
        stages, cost = lay_stages(costing, points, count, leg, leg + 1, work.stages, via_m)
        later, here, spare = work.ahead[back - 1], work.ahead[back], work.levels[SPARE]
        climb(costing.prices, work.stages[:stages], TRUE, every_level, later, here, spare)
        total += cost
    levels = costing.prices.table.levels
    return total + meet(costing.prices, work.start, work.ahead[count - 1], ZERO, levels)[0]


@without_allocation
def anneal_once(
    costing: Costing, points: Points, count: int, work: Workspace, pass_: Annealing, draws: Floats
) -> int:
    """Try changes at each leg in turn, after `look_ahead`. Return the new number of points."""
    every_level, behind = LevelWindow(0, ANY_LEVEL, 0, ANY_LEVEL), work.levels[BEHIND]
    for row in range(2):
        _set(behind[row], work.start[row])
    work.via_m[0] = np.inf
    leg, drawn = ZERO, ZERO
    while leg < count - 1 and drawn + pass_.trials <= draws.shape[0]:
        if leg > 2:
            stages, _ = lay_stages(
                costing, points, count, leg - 3, leg - 2, work.stages, work.via_m[0]
            )
            own, spare = work.stages[:stages], work.levels[SPARE]
            climb(costing.prices, own, FALSE, every_level, behind, behind, spare)
        count = _anneal_leg(costing, points, count, leg, work, pass_, draws[drawn:])
        leg, drawn = leg + 1, drawn + pass_.trials
    return count


@inlined
def _anneal_leg(
    costing: Costing,
    points: Points,
    count: int,
    leg: int,
    work: Workspace,
    pass_: Annealing,
    draws: Floats,
) -> int:
    """A change at this leg's ends alters the line from two points before it to two after."""
    rules, first, after = costing.rules, max(leg - 2, 0), max(count - 4 - leg, 0)
    for i in range(costing.via.size):
        work.via_m[1, i] = min(work.via_m[0, i], work.via_ahead_m[after, i])
    window = _window_round_best(costing, points, count, first, after, work)
    missed_m = misfit_m(rules, points, count, first, count - 1 - after)
    cost = _cost(costing, points, count, first, after, window, work, pass_)
    for trial in range(pass_.trials):
        draw, new = draws[trial], work.trial
        new_count = try_change(rules, points, count, leg, pass_.largest_m, draw, new)
        if not new_count:
            continue
        last = new_count - 1 - after
        for index in range(first + 1, last):
            new.radius[index] = min(new.radius[index], rules.curves.radius_m.size - 1)
        fit_radii(rules, new, new_count, first, last)
        new_missed_m = misfit_m(rules, new, new_count, first, last)
        allowed = -pass_.temperature * log(1 - draw[LUCK])
        if pass_.per_missed_m * (new_missed_m - missed_m) > allowed + pass_.most_saved:
            continue
        new_cost = _cost(costing, new, new_count, first, after, window, work, pass_)
        change = new_cost - cost + pass_.per_missed_m * (new_missed_m - missed_m)
        if change < allowed:
            is_shorter = new_count < count
            count, cost, missed_m = new_count, new_cost, new_missed_m
            for i in range(count):
                points.place[i], points.radius[i] = new.place[i], new.radius[i]
            if is_shorter:  # a further change here would reach beyond the line that is priced
                break
    return count


@inlined
def _window_round_best(
    costing: Costing, points: Points, count: int, first: int, after: int, work: Workspace
) -> LevelWindow:
    prices, behind, spare = costing.prices, work.levels[BEHIND], work.levels[SPARE]
    onward, ahead, last = work.levels[ONWARD], work.ahead[after], count - 1 - after
    laid, _ = lay_stages(costing, points, count, first, last, work.stages, work.via_m[2])
    stages, every_level = work.stages[:laid], LevelWindow(0, ANY_LEVEL, 0, ANY_LEVEL)
    low, high = climb(prices, stages, TRUE, every_level, ahead, onward, spare)
    level = meet(prices, behind, onward, low, high)[1]
    from_there = LevelWindow(level, 1, level, ANY_LEVEL)
    low, high = climb(prices, stages, FALSE, from_there, behind, onward, spare)
    last_level = meet(prices, onward, ahead, low, high)[1]
    return LevelWindow(level, MARGIN_LEVELS, last_level, MARGIN_LEVELS)


@inlined
def _cost(
    costing: Costing,
    points: Points,
    count: int,
    first: int,
    after: int,
    window: LevelWindow,
    work: Workspace,
    pass_: Annealing,
) -> float:
    """The whole line's cost, less a part that no change between these points can alter."""
    prices, via_m, tried = costing.prices, work.via_m[2], work.levels[TRIED]
    _set(via_m, work.via_m[1])
    laid, cost = lay_stages(costing, points, count, first, count - 1 - after, work.stages, via_m)
    behind, spare = work.levels[BEHIND], work.levels[SPARE]
    low, high = climb(prices, work.stages[:laid], FALSE, window, behind, tried, spare)
    for away_m in via_m:
        cost += pass_.per_missed_m * max(away_m - NEAR_PLACE_M, 0.0)
    return cost + meet(prices, tried, work.ahead[after], low, high)[0]


@inlined
def _set(target: Floats | Singles, source: Floats | Singles) -> None:
    for i in range(target.size):
        target[i] = source[i]
