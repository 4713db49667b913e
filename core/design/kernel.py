"""The two dynamic programmes of the search, compiled by Numba.

Both count a breach of a rule in metres of height and put a price on it, so that they always have
an answer, and one that can be mended.
"""

import numpy as np

from core.design.terrain import Points, Rates, Terrain
from core.running.compiling import compiled, inlined, without_allocation
from core.units import Floats

MOVES = 7  # stay, up, down, and each way along the grade before and the grade after
WOKEN = 2  # on each side of a point that moved; the others rest until nothing moves
SLIDE_PER_M = 100.0  # along the line, for each metre of the step in height
LEVER_M = 200.0  # over which an excess of grade in a vertical curve is counted
SPARE_M = 2e-4  # kept from each grade's limit, since heights are then rounded
CURVE_SPARE_M = 1.0  # added to each vertical curve, which is then rounded down


@inlined
def _metre(rates: Rates, depth_m: float, is_tunnel: bool, is_bridge: bool) -> float:
    cut_m, fill_m = max(depth_m, 0.0), max(-depth_m, 0.0)
    bridge = rates.bridge + rates.piers * fill_m
    below = min(cut_m * (rates.cut + rates.cut_2 * cut_m), rates.tunnel + rates.unmarked)
    above = min(fill_m * (rates.fill + rates.fill_2 * fill_m), bridge + rates.unmarked)
    return (rates.tunnel if is_tunnel else below) + (bridge if is_bridge else above)


@inlined
def _hauling(land: Terrain, grade: float) -> float:
    cost = 0.0
    for i in range(land.hinges.shape[0]):
        cost += land.hinges[i, 2] * max(land.hinges[i, 0] * grade, land.hinges[i, 1])
    return cost


@inlined
def _outside_m(land: Terrain, gate: int, height_m: float) -> float:
    outside_m: float = max(land.low_m[gate] - height_m, height_m - land.high_m[gate], 0.0)
    return outside_m


@compiled
def cheapest_path(
    land: Terrain,
    columns: Points,
    lowest_m: Floats,
    counts: Points,
    step_m: float,
    longest_m: float,
    fine: float,
) -> Points:
    """The best of all lines on a lattice, without vertical curves: its level in each column, or -1.

    Level k is at `lowest_m` + k × `step_m`. `fine` is the price of each metre of a breach.
    """
    edges_m, rates, widest = land.edges_m, land.rates, counts.max()
    best = np.full((columns.size, widest), np.inf)
    from_column = np.zeros((columns.size, widest), np.int32)
    from_level = np.zeros((columns.size, widest), np.int32)
    costs = np.empty(widest)
    best[0, 0] = 0
    for to in range(1, columns.size):
        end, least, most, is_reached = columns[to], -np.inf, np.inf, False
        for source in range(to - 1, -1, -1):
            start = columns[source]
            for cell in range(start, columns[source + 1]):
                least, most = max(least, land.least[cell]), min(most, land.most[cell])
            length_m = edges_m[end] - edges_m[start]
            if length_m > longest_m and is_reached:
                break
            if min(length_m, edges_m[start] if source else np.inf) < land.least_grade_m - 1e-6:
                continue
            is_reached = True
            offset_m = lowest_m[to] - lowest_m[source]
            most_up, most_down = counts[to] - 1, 1 - counts[source]
            first = int(np.floor((min(least, most) * length_m - offset_m) / step_m))
            last = int(np.ceil((max(least, most) * length_m - offset_m) / step_m))
            for up in range(
                min(max(first, most_down), most_up), max(min(last, most_up), most_down) + 1
            ):
                grade = (offset_m + up * step_m) / length_m
                low = max(0, -up)
                count = min(counts[source], counts[to] - up) - low
                over = max(grade - most, least - grade, 0.0)
                shared = rates.change + length_m * (_hauling(land, grade) + fine * over)
                for k in range(count):
                    costs[k] = shared
                start_m = lowest_m[source] + low * step_m - grade * edges_m[start]
                for cell in range(start, end):
                    width_m = edges_m[cell + 1] - edges_m[cell]
                    depth_m = land.ground_m[cell] - start_m - grade * (edges_m[cell] + width_m / 2)
                    is_tunnel, is_bridge = land.tunnel[cell], land.bridge[cell]
                    for k in range(count):
                        costs[k] += width_m * _metre(
                            rates, depth_m - k * step_m, is_tunnel, is_bridge
                        )
                for gate in range(land.first_gate[start], land.first_gate[end]):
                    height_m = start_m + grade * land.gate_m[gate]
                    for k in range(count):
                        outside_m = _outside_m(land, gate, height_m + k * step_m)
                        costs[k] += fine * max(outside_m - step_m / 2, 0.0)
                for k in range(count):
                    cost, level = best[source, low + k] + costs[k], low + k + up
                    if cost < best[to, level]:
                        best[to, level] = cost
                        from_column[to, level], from_level[to, level] = source, low + k
    levels = np.full(columns.size, -1, np.intp)
    column, level = columns.size - 1, 0
    while column:
        levels[column] = level
        column, level = from_column[column, level], from_level[column, level]
    levels[0] = 0
    return levels


@without_allocation
def _along(land: Terrain, start: int, start_m: float, end: int, end_m: float, fine: float) -> float:
    """The cost of one grade. Here `fine` is the price of each square metre of a breach."""
    edges_m = land.edges_m
    length_m = edges_m[end] - edges_m[start]
    if length_m < land.least_grade_m - 1e-6:
        return np.inf
    grade, spare = (end_m - start_m) / length_m, SPARE_M / length_m
    base_m = start_m - grade * edges_m[start]
    cost, worst, over_m = length_m * _hauling(land, grade), 0.0, 0.0
    for cell in range(start, end):
        width_m = edges_m[cell + 1] - edges_m[cell]
        depth_m = land.ground_m[cell] - base_m - grade * (edges_m[cell] + width_m / 2)
        cost += width_m * _metre(land.rates, depth_m, land.tunnel[cell], land.bridge[cell])
        over = max(grade - land.most[cell] + spare, land.least[cell] - grade + spare, 0.0)
        worst, over_m = max(worst, over), over_m + over * width_m
    breach_m2 = ((over_m + length_m * worst) / 2) ** 2
    for gate in range(land.first_gate[start], land.first_gate[end]):
        breach_m2 += _outside_m(land, gate, base_m + grade * land.gate_m[gate]) ** 2
    total: float = cost + fine * breach_m2
    return total


@inlined
def _round(
    land: Terrain,
    point: int,
    height_m: float,
    before: float,
    after: float,
    room_m: float,
    fine: float,
) -> float:
    """What a vertical curve adds to its two grades. It may take half of the shorter, `room_m`."""
    edges_m, change = land.edges_m, after - before
    wanted_m = land.radius_m * abs(change) + CURVE_SPARE_M
    curve_m = min(wanted_m, room_m)
    breach_m2 = (max(wanted_m + 0.1 - room_m, 0.0) / land.radius_m * room_m / 2) ** 2

    is_tunnel, is_bridge = land.tunnel[point], land.bridge[point]
    depth_m = (land.ground_m[point - 1] + land.ground_m[point]) / 2 - height_m
    rounded = _metre(land.rates, depth_m - change * curve_m / 8, is_tunnel, is_bridge)
    cost = curve_m / 3 * (rounded - _metre(land.rates, depth_m, is_tunnel, is_bridge))

    # The grade of one side reaches into the other, and half a chord further as the curve is cut up.
    at_m, reach_m, worst = edges_m[point], curve_m / 2 + max(5.0, curve_m / 64), 0.0
    for way, own in ((-1, before), (1, after)):
        edge, left_m = point, reach_m
        while 0 < edge < edges_m.size - 1 and left_m > 0:
            cell = edge - (way < 0)
            grade = own - way * change * min(left_m / curve_m, 1.0)
            worst = max(worst, grade - land.most[cell], land.least[cell] - grade)
            edge += way
            left_m = reach_m - abs(edges_m[edge] - at_m)
        for gate in range(land.first_gate[min(edge, point)], land.first_gate[max(edge, point)]):
            from_m = land.gate_m[gate] - at_m
            tangent_m = height_m + own * from_m
            rail_m = tangent_m + change * max(curve_m / 2 - abs(from_m), 0.0) ** 2 / (2 * curve_m)
            breach_m2 += (
                _outside_m(land, gate, rail_m) ** 2 - _outside_m(land, gate, tangent_m) ** 2
            )
    total: float = cost + land.rates.change + fine * (breach_m2 + (LEVER_M * worst) ** 2)
    return total


@inlined
def _lay_moves(edges_m: Floats, at: Points, up_m: Floats, i: int, step_m: float) -> None:
    """From move 0 of this point and of its neighbours, which is to stay."""
    point, height_m = at[i, 0], up_m[i, 0]
    slide = max(1, int(SLIDE_PER_M * step_m * (edges_m.size - 1) / edges_m[-1]))
    at[i, 1], up_m[i, 1] = point, height_m + step_m
    at[i, 2], up_m[i, 2] = point, height_m - step_m
    for move in range(3, MOVES):
        other, way = i + (-1 if move < 5 else 1), 1 if move % 2 else -1
        at[i, move] = min(max(point + way * slide, 1), edges_m.size - 2)
        share = (edges_m[at[i, move]] - edges_m[point]) / (edges_m[at[other, 0]] - edges_m[point])
        up_m[i, move] = height_m + share * (up_m[other, 0] - height_m)


@inlined
def _weigh_moves(
    land: Terrain, at: Points, up_m: Floats, moves: Points, best: Floats, came: Points, fine: float
) -> None:
    """`best[i, b, c]` is the least cost up to point i, with its move c after a move b."""
    edges_m = land.edges_m
    for i in range(1, moves.size):
        for b in range(moves[i - 1]):
            point, height_m = at[i - 1, b], up_m[i - 1, b]
            for c in range(moves[i]):
                along = _along(land, point, height_m, at[i, c], up_m[i, c], fine)
                best[i, b, c] = along if i == 1 else np.inf
                if i == 1 or along == np.inf:
                    continue
                after_m = edges_m[at[i, c]] - edges_m[point]
                after = (up_m[i, c] - height_m) / after_m
                for a in range(moves[i - 2]):
                    if best[i - 1, a, b] == np.inf:
                        continue
                    before_m = edges_m[point] - edges_m[at[i - 2, a]]
                    before, room_m = (height_m - up_m[i - 2, a]) / before_m, min(before_m, after_m)
                    curve = _round(land, point, height_m, before, after, room_m, fine)
                    cost = best[i - 1, a, b] + curve + along
                    if cost < best[i, b, c]:
                        best[i, b, c], came[i, b, c] = cost, a


@compiled
def settle(
    land: Terrain,
    points: Points,
    heights_m: Floats,
    first: int,
    after: int,
    steps_m: Floats,
    most_passes: int,
    stiffness: float,
) -> float:
    """Move the grade points from `first` to before `after`, in place, and give the cost of all.

    Each pass takes the best of every combination of small moves. Its state is a pair of
    neighbours, so it sees the vertical curves. As the step shrinks, a breach grows dearer.
    """
    size, total = points.size, np.inf
    at, up_m = np.empty((size, MOVES), np.intp), np.empty((size, MOVES))
    best, came = np.empty((size, MOVES, MOVES)), np.empty((size, MOVES, MOVES), np.intp)
    moves, awake_in = np.empty(size, np.intp), np.empty(size, np.intp)
    for step_m in steps_m:
        all_awake_in = 0
        for turn in range(most_passes):
            for i in range(size):
                at[i, 0], up_m[i, 0], moves[i] = points[i], heights_m[i], 1
            for i in range(first, after):
                if turn == all_awake_in or turn == awake_in[i]:
                    moves[i] = MOVES
                    _lay_moves(land.edges_m, at, up_m, i, step_m)
                awake_in[i] = -1
            _weigh_moves(land, at, up_m, moves, best, came, stiffness / step_m)

            own, ahead, total, has_moved = 0, 0, np.inf, False
            for move in range(moves[size - 2]):
                if best[size - 1, move, 0] < total:
                    own, total = move, best[size - 1, move, 0]
            if total == np.inf:
                return total
            for i in range(size - 2, 0, -1):
                points[i], heights_m[i] = at[i, own], up_m[i, own]
                if own:
                    has_moved = True
                    for near in range(max(i - WOKEN, 0), min(i + WOKEN + 1, size)):
                        awake_in[near] = turn + 1
                own, ahead = came[i + 1, own, ahead], own
            if not has_moved:
                if turn == all_awake_in or size <= 4 * WOKEN:
                    break
                all_awake_in = turn + 1
    return total
