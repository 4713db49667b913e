"""The two dynamic programmes of the search, compiled by Numba.

Both count a breach of a rule in metres of height and put a price on it, so that they always have
an answer, and one that can be mended.
"""

import numpy as np

from core.design.cells import Indices, LineCells
from core.design.hillside_kernel import add_parallel_works, cheapest_way, grade_works
from core.design.metre_prices import WorksPrices
from core.running.compiling import compiled, inlined, without_allocation
from core.units import Floats

MOVES = 7  # stay, up, down, and each way along the grade before and the grade after
ACTIVE_SPAN = 2  # on each side of a point that moved; others wait until nothing moves
SLIDE_PER_M = 100.0  # along the line, for each metre of the step in height
LEVER_M = 200.0  # over which an excess of grade in a vertical curve is counted
SPARE_M = 2e-4  # kept from each grade's limit, since heights are then rounded
CURVE_SPARE_M = 1.0  # added to each vertical curve, which is then rounded down


@inlined
def _works_cost(prices: WorksPrices, depth_m: float, is_tunnel: bool, is_bridge: bool) -> float:
    """The cost of building a metre of line at this depth under ground that is level across it."""
    cut_m, fill_m = max(depth_m, 0.0), max(-depth_m, 0.0)
    bridge = prices.bridge + prices.piers * fill_m
    below = min(cut_m * (prices.cut + prices.cut_squared * cut_m), prices.tunnel + prices.unmarked)
    above = min(fill_m * (prices.fill + prices.fill_squared * fill_m), bridge + prices.unmarked)
    return (prices.tunnel if is_tunnel else below) + (bridge if is_bridge else above)


@inlined
def _metre_cost(cells: LineCells, cell: int, depth_m: float) -> float:
    if cells.is_detailed:
        return cheapest_way(cells, cell, depth_m)
    return _works_cost(cells.prices, depth_m, cells.tunnel[cell], cells.bridge[cell])


@inlined
def _add_level_works(
    cells: LineCells,
    start: int,
    end: int,
    base_m: float,
    grade: float,
    step_m: float,
    count: int,
    costs: Floats,
) -> None:
    """Add the works of grades that lie `step_m` above one another to `costs`."""
    edges_m = cells.edges_m
    for cell in range(start, end):
        width_m = edges_m[cell + 1] - edges_m[cell]
        middle_m = edges_m[cell] + width_m / 2
        depth_m = cells.ground_m[cell] - base_m - grade * middle_m
        is_tunnel, is_bridge = cells.tunnel[cell], cells.bridge[cell]
        for k in range(count):
            per_m = _works_cost(cells.prices, depth_m - k * step_m, is_tunnel, is_bridge)
            costs[k] += width_m * per_m


@inlined
def working_cost(cells: LineCells, grade: float) -> float:
    """The cost of working a metre of this grade."""
    terms = cells.grade_costs
    cost = 0.0
    for i in range(terms.shape[0]):
        sign, knee, price = terms[i, 0], terms[i, 1], terms[i, 2]
        cost += price * max(sign * grade, knee)
    return cost


@inlined
def _outside_m(cells: LineCells, check: int, height_m: float) -> float:
    outside_m: float = max(cells.low_m[check] - height_m, height_m - cells.high_m[check], 0.0)
    return outside_m


@inlined
def _excess_grade(cells: LineCells, cell: int, grade: float) -> float:
    excess: float = max(grade - cells.max_grade[cell], cells.min_grade[cell] - grade)
    return excess


@compiled
def cheapest_path(
    cells: LineCells,
    columns: Indices,
    lowest_m: Floats,
    counts: Indices,
    step_m: float,
    longest_m: float,
    penalty: float,
) -> Indices:
    """Find the best of all lines on a lattice, without vertical curves.

    Return its level in each column, or -1 where it has no grade point. Level k is at `lowest_m` +
    k × `step_m`. `penalty` is the price of each metre of a breach.
    """
    edges_m, prices = cells.edges_m, cells.prices
    widest = max(counts)  # NumPy's own would make Numba import SciPy
    best = np.full((columns.size, widest), np.inf)
    from_column = np.zeros((columns.size, widest), np.int32)
    from_level = np.zeros((columns.size, widest), np.int32)
    costs, tunnel_leads, bridge_leads = np.empty(widest), np.empty(widest), np.empty(widest)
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
            if length_m > longest_m and is_reached:
                break
            if min(length_m, edges_m[start] if source else np.inf) < cells.min_length_m - 1e-6:
                continue
            is_reached = True
            offset_m = lowest_m[to] - lowest_m[source]
            max_up, min_up = counts[to] - 1, 1 - counts[source]
            first = int(np.floor((min(min_grade, max_grade) * length_m - offset_m) / step_m))
            last = int(np.ceil((max(min_grade, max_grade) * length_m - offset_m) / step_m))
            for up in range(min(max(first, min_up), max_up), max(min(last, max_up), min_up) + 1):
                grade = (offset_m + up * step_m) / length_m
                low = max(0, -up)
                count = min(counts[source], counts[to] - up) - low
                over = max(grade - max_grade, min_grade - grade, 0.0)
                shared = prices.change + length_m * (working_cost(cells, grade) + penalty * over)
                for k in range(count):
                    costs[k] = shared
                start_m = lowest_m[source] + low * step_m - grade * edges_m[start]
                if cells.is_detailed:
                    add_parallel_works(
                        cells,
                        start,
                        end,
                        start_m,
                        grade,
                        step_m,
                        count,
                        costs,
                        tunnel_leads,
                        bridge_leads,
                    )
                else:
                    _add_level_works(cells, start, end, start_m, grade, step_m, count, costs)
                for check in range(cells.first_check[start], cells.first_check[end]):
                    height_m = start_m + grade * cells.check_m[check]
                    for k in range(count):
                        outside_m = _outside_m(cells, check, height_m + k * step_m)
                        costs[k] += penalty * max(outside_m - step_m / 2, 0.0)
                for k in range(count):
                    cost = best[source, low + k] + costs[k]
                    level = low + k + up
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
def _grade_cost(
    cells: LineCells, start: int, start_m: float, end: int, end_m: float, penalty: float
) -> float:
    """The cost of one grade. Here `penalty` is the price of each square metre of a breach."""
    edges_m = cells.edges_m
    length_m = edges_m[end] - edges_m[start]
    if length_m < cells.min_length_m - 1e-6:
        return np.inf
    grade = (end_m - start_m) / length_m
    spare = SPARE_M / length_m
    base_m = start_m - grade * edges_m[start]
    cost = length_m * working_cost(cells, grade)
    if cells.is_detailed:
        cost += grade_works(cells, start, end, base_m, grade)
    worst = over_m = 0.0
    for cell in range(start, end):
        width_m = edges_m[cell + 1] - edges_m[cell]
        if not cells.is_detailed:
            depth_m = cells.ground_m[cell] - base_m - grade * (edges_m[cell] + width_m / 2)
            is_tunnel, is_bridge = cells.tunnel[cell], cells.bridge[cell]
            cost += width_m * _works_cost(cells.prices, depth_m, is_tunnel, is_bridge)
        over = max(_excess_grade(cells, cell, grade) + spare, 0.0)
        worst = max(worst, over)
        over_m += over * width_m
    breach_m2 = ((over_m + length_m * worst) / 2) ** 2
    for check in range(cells.first_check[start], cells.first_check[end]):
        breach_m2 += _outside_m(cells, check, base_m + grade * cells.check_m[check]) ** 2
    total: float = cost + penalty * breach_m2
    return total


@inlined
def _curve_cost(
    cells: LineCells,
    point: int,
    height_m: float,
    before: float,
    after: float,
    room_m: float,
    penalty: float,
) -> float:
    """What a vertical curve adds to its two grades. It may take half of the shorter, `room_m`."""
    edges_m = cells.edges_m
    change = after - before
    needed_m = cells.radius_m * abs(change) + CURVE_SPARE_M
    curve_m = min(needed_m, room_m)
    breach_m2 = (max(needed_m + 0.1 - room_m, 0.0) / cells.radius_m * room_m / 2) ** 2

    depth_m = (cells.ground_m[point - 1] + cells.ground_m[point]) / 2 - height_m
    rounded = _metre_cost(cells, point, depth_m - change * curve_m / 8)
    cost = curve_m / 3 * (rounded - _metre_cost(cells, point, depth_m))

    # The grade of one side reaches into the other, and half a chord further as the curve is cut up.
    at_m = edges_m[point]
    reach_m = curve_m / 2 + max(5.0, curve_m / 64)
    worst = 0.0
    for direction, own in ((-1, before), (1, after)):
        edge, left_m = point, reach_m
        while 0 < edge < edges_m.size - 1 and left_m > 0:
            cell = edge if direction > 0 else edge - 1
            grade = own - direction * change * min(left_m / curve_m, 1.0)
            worst = max(worst, _excess_grade(cells, cell, grade))
            edge += direction
            left_m = reach_m - abs(edges_m[edge] - at_m)
        first_edge, last_edge = min(edge, point), max(edge, point)
        for check in range(cells.first_check[first_edge], cells.first_check[last_edge]):
            from_m = cells.check_m[check] - at_m
            tangent_m = height_m + own * from_m
            rail_m = tangent_m + change * max(curve_m / 2 - abs(from_m), 0.0) ** 2 / (2 * curve_m)
            breach_m2 += (
                _outside_m(cells, check, rail_m) ** 2 - _outside_m(cells, check, tangent_m) ** 2
            )
    total: float = cost + cells.prices.change + penalty * (breach_m2 + (LEVER_M * worst) ** 2)
    return total


@inlined
def _list_moves(edges_m: Floats, moved_to: Indices, moved_m: Floats, i: int, step_m: float) -> None:
    """Fill in the edge and the height to which each move takes point i. Move 0 is to stay."""
    point, height_m = moved_to[i, 0], moved_m[i, 0]
    slide = max(1, int(SLIDE_PER_M * step_m * (edges_m.size - 1) / edges_m[-1]))
    moved_to[i, 1], moved_m[i, 1] = point, height_m + step_m
    moved_to[i, 2], moved_m[i, 2] = point, height_m - step_m
    for move in range(3, MOVES):
        other = i - 1 if move < 5 else i + 1
        direction = 1 if move % 2 else -1
        moved_to[i, move] = min(max(point + direction * slide, 1), edges_m.size - 2)
        slid_m = edges_m[moved_to[i, move]] - edges_m[point]
        share = slid_m / (edges_m[moved_to[other, 0]] - edges_m[point])
        moved_m[i, move] = height_m + share * (moved_m[other, 0] - height_m)


@inlined
def _cost_moves(
    cells: LineCells,
    moved_to: Indices,
    moved_m: Floats,
    moves: Indices,
    best: Floats,
    previous: Indices,
    penalty: float,
) -> None:
    """`best[i, b, c]` is the least cost up to point i, with its move c after a move b."""
    edges_m = cells.edges_m
    for i in range(1, moves.size):
        for b in range(moves[i - 1]):
            point, height_m = moved_to[i - 1, b], moved_m[i - 1, b]
            for c in range(moves[i]):
                end, end_m = moved_to[i, c], moved_m[i, c]
                grade_cost = _grade_cost(cells, point, height_m, end, end_m, penalty)
                best[i, b, c] = grade_cost if i == 1 else np.inf
                if i == 1 or grade_cost == np.inf:
                    continue
                after_m = edges_m[end] - edges_m[point]
                after = (end_m - height_m) / after_m
                for a in range(moves[i - 2]):
                    if best[i - 1, a, b] == np.inf:
                        continue
                    before_m = edges_m[point] - edges_m[moved_to[i - 2, a]]
                    before = (height_m - moved_m[i - 2, a]) / before_m
                    room_m = min(before_m, after_m)
                    curve = _curve_cost(cells, point, height_m, before, after, room_m, penalty)
                    cost = best[i - 1, a, b] + curve + grade_cost
                    if cost < best[i, b, c]:
                        best[i, b, c], previous[i, b, c] = cost, a


@compiled
def adjust_points(
    cells: LineCells,
    points: Indices,
    heights_m: Floats,
    first: int,
    after: int,
    steps_m: Floats,
    max_passes: int,
    penalty_scale: float,
) -> float:
    """Move the grade points from `first` to before `after`, in place, and return the whole cost.

    Each pass takes the best of every combination of small moves. Its state is a pair of
    neighbours, so it sees the vertical curves. As the step shrinks, a breach grows dearer.
    """
    size = points.size
    total = np.inf
    moved_to, moved_m = np.empty((size, MOVES), np.intp), np.empty((size, MOVES))
    best = np.empty((size, MOVES, MOVES))
    previous = np.empty((size, MOVES, MOVES), np.intp)
    moves = np.empty(size, np.intp)  # how many each point may make in this pass
    active_in = np.empty(size, np.intp)  # the pass in which each may next move
    for step_m in steps_m:
        all_active_in = 0
        for this_pass in range(max_passes):
            for i in range(size):
                moved_to[i, 0], moved_m[i, 0] = points[i], heights_m[i]
                moves[i] = 1
            for i in range(first, after):
                if this_pass == all_active_in or this_pass == active_in[i]:
                    moves[i] = MOVES
                    _list_moves(cells.edges_m, moved_to, moved_m, i, step_m)
                active_in[i] = -1
            _cost_moves(cells, moved_to, moved_m, moves, best, previous, penalty_scale / step_m)

            own = ahead = 0  # the moves of a point and of the next, as the best are traced back
            total = np.inf
            has_moved = False
            for move in range(moves[size - 2]):
                if best[size - 1, move, 0] < total:
                    own, total = move, best[size - 1, move, 0]
            if total == np.inf:
                return total
            for i in range(size - 2, 0, -1):
                points[i], heights_m[i] = moved_to[i, own], moved_m[i, own]
                if own:
                    has_moved = True
                    for near in range(max(i - ACTIVE_SPAN, 0), min(i + ACTIVE_SPAN + 1, size)):
                        active_in[near] = this_pass + 1
                own, ahead = previous[i + 1, own, ahead], own
            if not has_moved:
                if this_pass == all_active_in or size <= 4 * ACTIVE_SPAN:
                    break
                all_active_in = this_pass + 1
    return total
