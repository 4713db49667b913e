"""The compiled search of a lattice, against exhaustive search and against SciPy's Dijkstra."""

from functools import cache
from itertools import pairwise, product

import numpy as np
import pytest
from scipy.sparse.csgraph import dijkstra

from core.location.fields import CostField
from core.location.lattice import LatticeFrame, LegColumns
from core.location.lattice_kernel import FALL, HEADINGS, RISE, STAY
from core.location.prices import route_prices
from core.location.site import build_site
from tests.core.location.lattice_graph import graph_of, node_of
from tests.core.location.support import PLAIN_M, area_of, box, end_at, problem_on, terrain_of

CELL_M = 100.0
SINGLE = 1e-5  # the kernel adds in single precision, some hundred times on a path


def random_lattice(seed, xs, ys, levels):
    """From cell (0, 0) to (12, 0) over rough ground. The columns differ in their levels."""
    random = np.random.default_rng(seed)
    problem = problem_on(
        terrain_of(lambda east_m, _: random.normal(0, 6, east_m.shape), 1500),
        start=end_at(-600, 0, PLAIN_M),
        end=end_at(600, 0, PLAIN_M + 2, 90 if seed % 2 else None),
        areas=(
            area_of(box(-400, 20, 100, 300), price_per_m2=20),
            area_of(box(100, -400, 200, -80)),
        ),
        radius_m=(150, 300, 700)[seed % 3],
        return_grade_permille=(None, 10)[seed // 2 % 2],
    )
    site = build_site(problem, problem.terrain.bounds)
    frame = LatticeFrame(problem, site, route_prices(problem, 20), CELL_M)
    cells = np.add.outer(np.array(xs), 1j * np.array(ys)).ravel()
    below_m, above_m = frame.level_m * random.uniform(0, levels / 2, (2, cells.size))
    return frame, frame.lattices([LegColumns(cells, PLAIN_M - below_m, PLAIN_M + 2 + above_m)])


def every_path(lattice, moves, seeds):
    """Yield the last state and the cost of each path, the unfinished ones too."""
    table, stages = lattice.table, moves.shape[1]
    rises = {FALL: -1, STAY: 0, RISE: 1}

    @cache
    def steps_from(column, heading, level):
        least, rows = {}, lattice.rows[column, heading].tolist()
        for choice in product(rises, repeat=stages):
            cost, here = float(lattice.toll[column, heading]), level
            for stage, move in enumerate(choice):
                early, late = rows[2 * stage] + here, rows[2 * stage + 1] + here + rises[move]
                cost += float(lattice.sample_m[heading] * (table.costs[early] + table.costs[late]))
                cost += float(moves[heading, stage, move])
                if table.cover[early] < 1:
                    cost += float(lattice.land[column, heading]) / stages
                here += rises[move]
            least[here] = min(cost, least.get(here, np.inf))
        return least

    def onward(state, cost):
        yield state, cost
        column, arrival, level = state
        for turn in range(1 - lattice.turn_costs.size, lattice.turn_costs.size):
            heading = (arrival + turn) % HEADINGS
            if (target := lattice.next_column[column, heading]) < 0:
                continue
            for reached, step in steps_from(column, heading, level).items():
                if lattice.low[target] <= reached < lattice.high[target] and step < np.inf:
                    turning = float(lattice.turn_costs[abs(turn)])
                    yield from onward((target, heading, reached), cost + turning + step)

    for state, price in seeds:
        yield from onward(state, price)


@pytest.mark.parametrize("seed", range(4))
def test_the_search_equals_exhaustive_search(seed):
    frame, (lattice,) = random_lattice(seed, range(0, 13, 3), (0, 1), levels=1)
    field = CostField(frame, [lattice])
    least, paths = np.full(lattice.first[-1], np.inf), 0
    for state, cost in every_path(lattice, frame.moves, field.end_states(is_start=True)):
        node, paths = node_of(lattice, *state), paths + 1
        least[node] = min(least[node], cost)
    assert paths > 1000
    assert field.costs[0] == pytest.approx(least, rel=SINGLE)
    ends = field.end_states(is_start=False)
    best = min(least[node_of(lattice, *state)] + price for state, price in ends)
    assert field.best_path().cost == pytest.approx(best, rel=SINGLE)


@pytest.mark.parametrize("seed", range(6))
def test_both_fields_equal_dijkstras_and_agree_on_the_best(seed):
    frame, (lattice,) = random_lattice(seed, range(-6, 19), range(-9, 10), levels=8)
    bests = []
    for is_backward in (False, True):
        field = CostField(frame, [lattice], is_backward)
        graph = graph_of(lattice, field.moves, field.end_states(is_start=not is_backward))
        least = dijkstra(graph, indices=graph.shape[0] - 1)[: lattice.first[-1]]
        assert np.isfinite(least).mean() > 0.1
        np.testing.assert_allclose(field.costs[0], least, rtol=SINGLE)
        ends = field.end_states(is_start=is_backward)
        bests.append(min(least[node_of(lattice, *state)] + price for state, price in ends))
    if frame.problem.end.bearing_deg is None:  # only a search that starts there turns at an end
        assert bests[0] == pytest.approx(bests[1], rel=SINGLE)
    assert bests[1] <= bests[0] * (1 + SINGLE)


@pytest.mark.parametrize("seed", range(4))
def test_the_path_that_is_traced_has_the_cost_that_is_stated(seed):
    frame, (lattice,) = random_lattice(seed, range(-6, 19), range(-9, 10), levels=8)
    field = CostField(frame, [lattice])
    path, table = field.best_path(), lattice.table
    east_m, north_m, height_m = path.points
    columns = np.abs(lattice.place[:, None] - (east_m + 1j * north_m)).argmin(axis=0)
    levels = np.rint((height_m - table.base_m) / table.level_m).astype(int)
    headings = [lattice.next_column[a].tolist().index(b) for a, b in pairwise(columns)]
    graph, states = graph_of(lattice, frame.moves, field.end_states(True)), lattice.first[-1]
    leaving = states + node_of(lattice, columns[:-1], np.array(headings), levels[:-1])
    arriving = node_of(lattice, columns[1:], np.array(headings), levels[1:])
    steps, turns = graph[leaving, arriving], graph[arriving[:-1], leaving[1:]]
    first, last = (
        {(column, level): price for (column, _, level), price in field.end_states(is_start)}
        for is_start in (True, False)
    )
    ends = first[columns[0], levels[0]] + last[columns[-1], levels[-1]]
    assert steps.sum() + turns.sum() + ends == pytest.approx(path.cost, rel=SINGLE)
