"""A lattice as an explicit graph for SciPy, built from its arrays by none of the kernel's code.

Each state has two nodes: one where a line arrives, and one where it leaves after any turn. That
takes far fewer edges than joining the states directly. The last node is the source.
"""

import numpy as np
from scipy.sparse import csr_array

from core.location.lattice_kernel import FALL, HEADINGS, RISE, STAY


def node_of(lattice, column, heading, level):
    levels = lattice.high[column] - lattice.low[column]
    return lattice.first[column] + heading * levels + level - lattice.low[column]


def graph_of(lattice, moves, seeds):
    """`seeds` are pairs of a state and its price."""
    states, counts = int(lattice.first[-1]), lattice.high - lattice.low
    column = np.repeat(np.arange(counts.size), counts)
    level = np.arange(column.size) - (np.cumsum(counts) - counts - lattice.low)[column]
    tails, heads, weights = [], [], []

    def join(from_nodes, to_nodes, costs):
        tails.append(np.broadcast_to(from_nodes, to_nodes.shape).astype(np.int32))
        heads.append(to_nodes.astype(np.int32))
        weights.append(np.broadcast_to(costs, to_nodes.shape).astype(float))

    for heading in range(HEADINGS):
        leaving = states + node_of(lattice, column, heading, level)
        for turn in range(1 - lattice.turn_costs.size, lattice.turn_costs.size):
            arriving = node_of(lattice, column, (heading + turn) % HEADINGS, level)
            join(arriving, leaving, lattice.turn_costs[abs(turn)])
        target = lattice.next_column[column, heading]
        for rise, costs in _step_costs(lattice, moves, column, heading, level).items():
            is_edge = (target >= 0) & np.isfinite(costs)
            is_edge &= (lattice.low[target] <= level + rise) & (level + rise < lattice.high[target])
            reached = node_of(lattice, target, heading, level + rise)
            join(leaving[is_edge], reached[is_edge], costs[is_edge])
    seeded = np.array([node_of(lattice, *state) for state, _ in seeds])
    join(2 * states, seeded, [price for _, price in seeds])
    edges = np.concatenate(weights), (np.concatenate(tails), np.concatenate(heads))
    return csr_array(edges, shape=(2 * states + 1, 2 * states + 1))


def _step_costs(lattice, moves, column, heading, level):
    """The least cost of a step from each of these states, by the levels that it rises."""
    table, stages, sample_m = lattice.table, moves.shape[1], float(lattice.sample_m[heading])
    land = lattice.land[column, heading].astype(float) / stages
    by_rise = {0: lattice.toll[column, heading].astype(float)}
    for stage in range(stages):
        early, late = (lattice.rows[column, heading, 2 * stage + half] + level for half in (0, 1))
        onward = {}
        for rise, before in by_rise.items():
            middle = before + sample_m * table.costs[early + rise]
            middle += land * (table.cover[early + rise] < 1)
            for move, levels in ((FALL, -1), (STAY, 0), (RISE, 1)):
                to = rise + levels
                after = middle + moves[heading, stage, move] + sample_m * table.costs[late + to]
                onward[to] = np.minimum(onward.get(to, np.inf), after)
        by_rise = onward
    return by_rise
