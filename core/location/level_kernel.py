"""What a plan's stages cost on their best grades, quickly enough to judge each small change.

It is a dynamic programme over the levels, done as vectors and compiled by Numba. Its costs up to a
point and from a later one stay valid while the plan between them changes, so each change is judged
with the whole line's grades free to follow it.
"""

from typing import NamedTuple

import numpy as np

from core.location.site import Singles
from core.location.stage_kernel import StagePrices, Stages
from core.running.compiling import inlined, without_allocation

# Levels are held in rows of `COST` and `BORED`, which is the length of tunnel up to there.
COST, BORED = range(2)
PAD = 2  # entries before level 0, and after the last
FAR = np.float32(1e30)  # the cost of a level that cannot be reached; it can be interpolated
ANY_LEVEL = 1 << 20  # as a margin
WELL_OPEN = 0.35  # a gap with more cover than this is too dear to part two tunnels


class LevelWindow(NamedTuple):
    """The levels that can be reached from near `first`, and from which `last` can nearly be."""

    first: int
    first_margin: int
    last: int
    last_margin: int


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
        works = table.costs[late + low :]
        not_up, not_down = np.float32(1) - up, np.float32(1) - down  # a part of a level is a mean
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
    one, other = table.cover[early + low :], table.cover[late + low :]
    works = table.costs[late + low :]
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
