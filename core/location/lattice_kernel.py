"""The shortest paths of the lattice, compiled by Numba.

A state is a column, the heading on which the line arrived there, and a level. A step is made of
stages, in each of which the line rises a level, falls one or stays. All levels of a column take a
step together, as vectors, so there is no queue of states. Instead the columns are swept in each of
four directions in turn, until no cost falls.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.cells import Indices
from core.location.prices import WorksTable, row_of
from core.location.site import Singles, SiteGrid, ground_at, land_at
from core.running.compiling import ZERO, compiled, inlined, without_allocation
from core.units import Floats

Integers = NDArray[np.int32]

# In cells, anticlockwise from the lattice's x axis. They are nearly of one length.
_QUARTER = np.array([3, 3 + 1j, 2 + 2j, 1 + 3j])
STEPS = np.concatenate([_QUARTER * 1j**quarter for quarter in range(4)])
HEADINGS = STEPS.size
OPPOSITE = HEADINGS // 2
FALL, STAY, RISE = range(3)
NONE = 1 << 30  # as a level: above all others
_INFINITE = np.float32(np.inf)


class RouteLattice(NamedTuple):
    # These have an entry for each column.
    place: NDArray[np.complex128]  # east + i north
    low: Indices  # its lowest level
    high: Indices  # one above its highest
    first: Indices  # where its states start, heading after heading; there is one more at the end
    # These have an entry for each column and heading.
    next_column: Integers  # -1 if there is no such step
    rows: Integers  # of the works table, two for each stage
    toll: Singles  # the part of a step's cost that is the same at every level
    land: Singles  # the part that a tunnel is spared

    sweeps: Indices  # the columns in order of x, and in order of y
    sample_m: Singles  # for each heading, the length that a row stands for
    turn_costs: Singles  # by the number of headings; a sharper turn is not allowed
    table: WorksTable


@compiled
def sample_steps(lattice: RouteLattice, site: SiteGrid, barred_toll: float) -> None:
    """Fill in `rows` and `land`, and add to the toll of a step that may not be taken."""
    samples = lattice.rows.shape[2]
    for column in range(lattice.place.size):
        for heading in range(OPPOSITE):
            target = lattice.next_column[column, heading]
            if target < 0:
                continue
            start, back = lattice.place[column], heading + OPPOSITE
            step = lattice.place[target] - start
            ahead, toll, land = step / abs(step), 0.0, 0.0
            for sample in range(samples):
                at = start + step * (sample + 0.5) / samples
                ground_m, slope = ground_at(site, at, ahead)
                if np.isnan(ground_m):
                    ground_m, slope, toll = lattice.table.base_m, 0.0, barred_toll
                row = row_of(lattice.table, ground_m, slope)
                lattice.rows[column, heading, sample] = row
                lattice.rows[target, back, samples - 1 - sample] = row
            count = int(abs(step) / site.cell_m) + 1 if site.land.size > 1 else 0
            for sample in range(count):
                at = start + step * (sample + 0.5) / count
                land += land_at(site, at) * abs(step) / count
            if land == np.inf:
                land, toll = 0.0, barred_toll
            lattice.land[column, heading] = lattice.land[target, back] = land
            lattice.toll[column, heading] += toll
            lattice.toll[target, back] += toll


@inlined
def state_index(lattice: RouteLattice, column: int, heading: int, level: int) -> int:
    """Where a state's cost lies. Those of the levels above follow it."""
    count = lattice.high[column] - lattice.low[column]
    index: int = lattice.first[column] + heading * count + level - lattice.low[column]
    return index


@inlined
def _depart(
    lattice: RouteLattice, costs: Singles, column: int, heading: int, low: int, leaving: Singles
) -> None:
    """Fill in the least cost of leaving on this heading, whichever way the line arrived."""
    straight = costs[state_index(lattice, column, heading, low) :]
    for k in range(leaving.size):
        leaving[k] = straight[k]
    for turn in range(1, lattice.turn_costs.size):
        left = costs[state_index(lattice, column, (heading + turn) % HEADINGS, low) :]
        right = costs[state_index(lattice, column, (heading - turn + HEADINGS) % HEADINGS, low) :]
        price = lattice.turn_costs[turn]
        for k in range(leaving.size):
            leaving[k] = min(leaving[k], min(left[k], right[k]) + price)


@inlined
def _take_step(
    lattice: RouteLattice,
    moves: Singles,
    column: int,
    heading: int,
    low: int,
    count: int,
    here: Singles,
    spare: Singles,
) -> None:
    """Carry the costs of `count` levels from `low` along a step.

    They are the start of `here`, which ends with as many more levels as there are stages, both
    below and above.
    """
    table, rows, sample_m = lattice.table, lattice.rows, lattice.sample_m[heading]
    stages = moves.shape[1]
    for stage in range(stages):
        early = table.costs[rows[column, heading, 2 * stage] + low :]
        late = table.costs[rows[column, heading, 2 * stage + 1] + low - 1 :]
        middle = spare[2:]
        spare[0] = spare[1] = middle[count] = middle[count + 1] = _INFINITE
        for k in range(count):
            middle[k] = here[k] + sample_m * early[k]
        land = lattice.land[column, heading] / np.float32(stages)
        if land > 0:
            cover = table.cover[rows[column, heading, 2 * stage] + low :]
            for k in range(count):
                if cover[k] < 1:
                    middle[k] += land
        fall, stay = moves[heading, stage, FALL], moves[heading, stage, STAY]
        rise, same = moves[heading, stage, RISE], spare[1:]
        low, count = low - 1, count + 2
        for k in range(count):
            least = min(spare[k] + rise, same[k] + stay, middle[k] + fall)
            here[k] = least + sample_m * late[k]


@inlined
def _relax(
    lattice: RouteLattice,
    moves: Singles,
    costs: Singles,
    changed: Integers,
    column: int,
    heading: int,
    buffers: Singles,
) -> None:
    """Take one step from the levels that have changed, and mark those that it improves."""
    target, stages = lattice.next_column[column, heading], moves.shape[1]
    low, high = changed[column, heading, 0], changed[column, heading, 1]
    changed[column, heading, 0], changed[column, heading, 1] = NONE, -NONE
    if target < 0:
        return
    low, high = max(low, lattice.low[target] - stages), min(high, lattice.high[target] + stages)
    if low >= high:
        return
    here = buffers[0]
    _depart(lattice, costs, column, heading, low, here[: high - low])
    _take_step(lattice, moves, column, heading, low, high - low, here, buffers[1])
    from_level = max(low - stages, lattice.low[target])
    count = min(high + stages, lattice.high[target]) - from_level
    arriving = here[from_level - low + stages :]
    known, toll = (
        costs[state_index(lattice, target, heading, from_level) :],
        lattice.toll[column, heading],
    )
    first, last = np.int32(NONE), np.int32(-1)
    for k in range(count):
        cost, level = arriving[k] + toll, np.int32(k)
        is_better = cost < known[k]
        known[k] = min(cost, known[k])
        first = np.int32(min(first, level if is_better else np.int32(NONE)))
        last = np.int32(max(last, level if is_better else np.int32(-1)))
    if last >= 0:
        _mark(lattice, changed, target, heading, from_level + first, from_level + last + 1)


@inlined
def _mark(
    lattice: RouteLattice, changed: Integers, column: int, heading: int, low: int, high: int
) -> None:
    for turn in range(1 - lattice.turn_costs.size, lattice.turn_costs.size):
        onward = (heading + turn + HEADINGS) % HEADINGS
        changed[column, onward, 0] = min(changed[column, onward, 0], low)
        changed[column, onward, 1] = max(changed[column, onward, 1], high)


@without_allocation
def sweep(
    lattice: RouteLattice,
    moves: Singles,
    costs: Singles,
    changed: Integers,
    quarter: int,
    buffers: Singles,
) -> int:
    """Sweep towards one of the four sides. Return how many steps were taken."""
    order, taken = lattice.sweeps[quarter % 2], 0
    for i in range(order.size):
        column = order[i] if quarter < 2 else order[order.size - 1 - i]
        for turn in range(-3, 4):
            heading = (4 * quarter + turn + HEADINGS) % HEADINGS
            if changed[column, heading, 0] < changed[column, heading, 1]:
                _relax(lattice, moves, costs, changed, column, heading, buffers)
                taken += 1
    return taken


@inlined
def _best_arrival(
    lattice: RouteLattice, costs: Singles, column: int, heading: int, level: int
) -> int:
    """The heading of arrival by which it is cheapest to leave on this one."""
    best, least = heading, _INFINITE
    for turn in range(1 - lattice.turn_costs.size, lattice.turn_costs.size):
        arrival = (heading + turn + HEADINGS) % HEADINGS
        cost = costs[state_index(lattice, column, arrival, level)] + lattice.turn_costs[abs(turn)]
        if cost < least:
            best, least = arrival, cost
    return best


@compiled
def trace_back(
    lattice: RouteLattice, moves: Singles, costs: Singles, path: Indices, buffers: Singles
) -> int:
    """Follow the state in the first row of `path` back to a seed. Return the number of rows.

    A row is a column, a heading and a level.
    """
    stages, here = moves.shape[1], buffers[0]
    for length in range(1, path.shape[0]):
        column, heading, level = path[length - 1, 0], path[length - 1, 1], path[length - 1, 2]
        source = int(lattice.next_column[column, (heading + OPPOSITE) % HEADINGS])
        if source < 0:
            return length
        known, least = costs[state_index(lattice, column, heading, level)], np.inf
        low = max(level - stages, lattice.low[source])
        for before in range(low, min(level + stages + 1, lattice.high[source])):
            _depart(lattice, costs, source, heading, before, here[:1])
            _take_step(lattice, moves, source, heading, before, ZERO + 1, here, buffers[1])
            cost = here[level - before + stages] + lattice.toll[source, heading]
            if cost < least:
                least, path[length, 0], path[length, 2] = cost, source, before
                path[length, 1] = _best_arrival(lattice, costs, source, heading, before)
        if least > known:
            return length
    return int(path.shape[0])


@compiled
def join_fields(
    lattice: RouteLattice, forward: Singles, backward: Singles, through: Floats, best: Indices
) -> None:
    """Find the least cost of a whole line through each column.

    A row of `best` gets that line's heading as the forward search arrives, the like for the
    backward search, and its level.
    """
    leaving = np.empty((lattice.high - lattice.low).max(), np.float32)
    for column in range(lattice.place.size):
        low, count = lattice.low[column], lattice.high[column] - lattice.low[column]
        through[column] = np.inf
        for heading in range(HEADINGS):
            back = (heading + OPPOSITE) % HEADINGS
            _depart(lattice, forward, column, heading, low, leaving[:count])
            onward = backward[state_index(lattice, column, back, low) :]
            for k in range(count):
                if leaving[k] + onward[k] < through[column]:
                    through[column] = leaving[k] + onward[k]
                    best[column, 1], best[column, 2] = back, low + k
        if through[column] < np.inf:
            heading = (best[column, 1] + OPPOSITE) % HEADINGS
            best[column, 0] = _best_arrival(lattice, forward, column, heading, best[column, 2])
