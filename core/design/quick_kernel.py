"""The dynamic programme of the quick grade line, compiled by Numba.

It is the programme of `kernel.cheapest_path`, made quick by pricing each cell once for each level.
That leaves out portals and abutments.
"""

from typing import NamedTuple

import numpy as np

from core.design.cells import Indices, LineCells
from core.design.hillside_kernel import cheapest_way
from core.design.kernel import CURVE_SPARE_M, SPARE_M, working_cost
from core.running.compiling import compiled, inlined
from core.units import Floats

SPARE_LEVELS = 4  # priced beyond the band, since a grade may cut across a bend in it


class LevelBand(NamedTuple):
    """The places that a grade point may take. Level k of a column is k steps above its foot."""

    columns: Indices  # of the cells' edges
    foot_m: Floats
    counts: Indices
    step_m: float
    longest_m: float  # of one step; a longer grade is made of several
    slack_m: float  # by which a grade may rise too much, or miss a height to keep


@compiled
def _price_levels(cells: LineCells, band: LevelBand, foot_m: Floats, works: Floats) -> None:
    """Fill in the cost of each cell's works at each level, and the height of its level 0."""
    edges_m = cells.edges_m
    for column in range(band.columns.size - 1):
        low_m = min(band.foot_m[column], band.foot_m[column + 1]) - SPARE_LEVELS * band.step_m
        for cell in range(band.columns[column], band.columns[column + 1]):
            foot_m[cell] = low_m
            width_m = edges_m[cell + 1] - edges_m[cell]
            for k in range(works.shape[1]):
                depth_m = cells.ground_m[cell] - low_m - k * band.step_m
                works[cell, k] = width_m * cheapest_way(cells, cell, depth_m)


@compiled
def cheapest_levels(
    cells: LineCells, band: LevelBand, width: int, penalty: float, levels: Indices
) -> float:
    """Fill in the best line's level in each column, or -1, and return its cost.

    `width` is the most levels that two neighbouring columns span. `penalty` is the price of each
    metre of height by which a rule is broken. Each place remembers only its best grade in, so
    vertical curves get room, but not always in the cheapest way.
    """
    edges_m, columns, step_m = cells.edges_m, band.columns, band.step_m
    foot_m = np.empty(cells.ground_m.size)
    works = np.empty((cells.ground_m.size, width + 2 * SPARE_LEVELS))
    _price_levels(cells, band, foot_m, works)
    best = np.full((columns.size, width), np.inf)
    grade_in, room_m = np.zeros((columns.size, width)), np.zeros((columns.size, width))
    from_column = np.zeros((columns.size, width), np.int32)
    from_level = np.zeros((columns.size, width), np.int32)
    costs, offsets = np.empty(width), np.empty(cells.ground_m.size, np.intp)
    best[0, 0] = 0
    for to in range(1, columns.size):
        end = columns[to]
        min_grade, max_grade = -np.inf, np.inf
        is_reached = False
        for source in range(to - 1, -1, -1):
            start = columns[source]
            for cell in range(start, columns[source + 1]):
                min_grade = max(min_grade, cells.min_grade[cell])
                max_grade = min(max_grade, cells.max_grade[cell])
            length_m = edges_m[end] - edges_m[start]
            if length_m > band.longest_m and is_reached:
                break
            if min(length_m, edges_m[start] if source else np.inf) < cells.min_length_m - 1e-6:
                continue
            is_reached = True
            offset_m = band.foot_m[to] - band.foot_m[source]
            first = int(np.floor((min_grade * length_m - offset_m) / step_m))
            last = int(np.ceil((max_grade * length_m - offset_m) / step_m))
            for up in range(max(first, 1 - band.counts[source]), min(last + 1, band.counts[to])):
                grade = (offset_m + up * step_m) / length_m
                base_m = band.foot_m[source] - grade * edges_m[start]
                low, after = max(0, -up), min(band.counts[source], band.counts[to] - up)
                for cell in range(start, end):
                    height_m = base_m + grade * (edges_m[cell] + edges_m[cell + 1]) / 2
                    offsets[cell] = int(np.floor((height_m - foot_m[cell]) / step_m + 0.5))
                    low, after = (
                        max(low, -offsets[cell]),
                        min(after, works.shape[1] - offsets[cell]),
                    )
                if low >= after:
                    continue
                over_m = max(grade - max_grade, min_grade - grade) * length_m + SPARE_M
                shared = length_m * working_cost(cells, grade)
                shared += penalty * max(over_m - band.slack_m, 0.0)
                count, own = after - low, costs[low:after]
                _begin(own, best[source, low:after], shared)
                for cell in range(start, end):
                    _add(own, works[cell, low + offsets[cell] : after + offsets[cell]])
                for check in range(cells.first_check[start], cells.first_check[end]):
                    lowest_m = base_m + grade * cells.check_m[check] + low * step_m
                    for k in range(count):
                        height_m = lowest_m + k * step_m
                        outside_m = max(
                            cells.low_m[check] - height_m, height_m - cells.high_m[check]
                        )
                        own[k] += penalty * max(outside_m - band.slack_m, 0.0)
                for k in range(low, after):
                    if costs[k] >= best[to, k + up]:
                        continue
                    cost, change = costs[k], abs(grade - grade_in[source, k])
                    if source and change > 1e-9:
                        needed_m = cells.radius_m * change + 2 * CURVE_SPARE_M
                        lacking_m = max(needed_m - min(room_m[source, k], length_m), 0.0)
                        cost += cells.prices.change + penalty * lacking_m * change
                    if cost < best[to, k + up]:
                        best[to, k + up], grade_in[to, k + up] = cost, grade
                        room_m[to, k + up] = length_m
                        from_column[to, k + up], from_level[to, k + up] = source, k
    levels[:] = -1
    column, level = columns.size - 1, 0
    while column:
        levels[column] = level
        column, level = from_column[column, level], from_level[column, level]
    levels[0] = 0
    total: float = best[-1, 0]
    return total


@inlined
def _begin(costs: Floats, before: Floats, shared: float) -> None:
    for k in range(costs.size):
        costs[k] = before[k] + shared


@inlined
def _add(costs: Floats, more: Floats) -> None:
    for k in range(costs.size):
        costs[k] += more[k]
