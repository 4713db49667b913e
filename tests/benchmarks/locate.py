"""The search for routes: its speed, its memory, and how good its routes are.

A whole search takes long enough to be timed once, so only the lattice's times are medians.
"""

import json
import os
import subprocess
import sys
from functools import cache, partial
from types import SimpleNamespace

import numpy as np
from scipy.sparse.csgraph import dijkstra

from core.design.optimiser import optimise
from core.line.intersections import lay_out
from core.line.point_edits import straight_between
from core.location.fields import CostField
from core.location.prices import route_prices
from core.location.scouting import SCOUT_STATES, Scout
from core.location.search import find_routes
from core.study.costing import costs_of_all
from core.study.example import example_study
from tests.benchmarks.locate_sites import WARM_UP_RATIO, albula, jacksboro, turned
from tests.benchmarks.measuring import Result, medians, on_one_core, seconds
from tests.core.location.checker import breaches
from tests.core.location.lattice_graph import graph_of, node_of
from tests.support import REFERENCE, ROOT

TURNS = {
    "turned by 90°": {"angle_deg": 90},
    "turned by 31°": {"angle_deg": 31},
    "mirrored": {"angle_deg": 0, "is_mirrored": True},
}


def measure():
    for part in PARTS.values():
        yield from part()


def measure_lattice():
    """SciPy is given the graph with its costs. The search works them out as it goes."""
    problem = jacksboro()
    prices = route_prices(problem, problem.design_rules.grade_permille)
    frame, (lattice,) = Scout.over(problem, prices, 1.0).whole_lattices(prices, SCOUT_STATES)
    field = CostField(frame, [lattice])
    graph = graph_of(lattice, field.moves, field.end_states(is_start=True))
    least = np.empty(graph.shape[0])

    def by_scipy():
        least[:] = dijkstra(graph, indices=graph.shape[0] - 1)

    work = [partial(seconds, by_scipy), partial(seconds, partial(CostField, frame, [lattice]))]
    with on_one_core():
        scipy_s, ours_s = medians(work, 3)
    detail = (
        f"{ours_s:.2f} s against {scipy_s:.2f} s; {lattice.first[-1] / 1e6:.1f} million states, "
        f"{graph.nnz / 1e6:.0f} million edges"
    )
    yield Result("Lattice search: speed over SciPy's Dijkstra", scipy_s / ours_s, detail, least=3)
    ends = field.end_states(is_start=False)
    theirs = min(least[node_of(lattice, *state)] + price for state, price in ends)
    ours = field.best_path().cost
    detail = f"{ours:,.0f} in single precision, against {theirs:,.0f}"
    yield Result("  difference in cost", 1e6 * abs(ours / theirs - 1), detail, "ppm", most=10)


def measure_speed():
    if not _has_two_cores():
        yield Result("Jacksboro: time and memory", None, "it needs Linux and two cores")
        return
    two, one = _timed_search(1, cores=2), _timed_search(1, cores=1)
    ends = f"ends {two.span_km:.0f} km apart"
    yield Result("Jacksboro: first route", two.first_s, ends, "s", most=3)
    yield Result("  all routes finished", two.whole_s, "", "s", most=30)
    yield Result("  routes", len(two.costs), _millions(*two.costs), "", least=3)
    yield Result("  peak memory", two.peak_mb, "", "MB", most=1500)
    detail = f"{two.whole_s:.1f} s against {one.whole_s:.1f} s"
    yield Result("  speed on two cores over one", one.whole_s / two.whole_s, detail, least=1.5)
    assert one.costs == two.costs, "the routes depend on the number of cores"


def measure_growth():
    what = "Ends four times as far apart: time"
    if not _has_two_cores():
        yield Result(what, None, "it needs Linux and two cores")
        return
    near, far = _timed_search(1, cores=2), _timed_search(4, cores=2)
    detail = f"{near.whole_s:.0f} to {far.whole_s:.0f} s; ends {far.span_km:.0f} km apart"
    yield Result(what, far.whole_s / near.whole_s, detail, most=16)
    yield Result("  routes", len(far.costs), _millions(*far.costs), "", least=3)
    yield Result("  peak memory", far.peak_mb, "", "MB", most=3000)


def measure_jacksboro():
    problem = jacksboro()
    best = _best_route(problem).appraisal
    plan = lay_out(straight_between(problem.start.place, problem.end.place), problem.terrain.crs)
    straight = optimise(problem.design_on(plan)).best.appraisal
    costs = best.construction_cost, straight.construction_cost
    yield _cost_ratio("Jacksboro: cost to build, over the straight line's", *costs, most=0.5)
    study = example_study("jacksboro")
    for option, cost in zip(study.alternatives, costs_of_all(study), strict=True):
        what = f"  total cost, over the example's {option.name}"
        yield _cost_ratio(what, best.total_cost, cost.total_cost, most=1)


def measure_albula():
    what, folder = "Thusis to Bever: total cost, over the real plan's", REFERENCE / "terrain"
    if not folder.is_dir():
        print(f"{what} is skipped: set GRADELINE_REFERENCE to the folder that holds terrain/.")
        return
    problem, plan = albula(folder)
    real = optimise(problem.design_on(plan)).best.appraisal
    best = _best_route(problem).appraisal
    yield _cost_ratio(what, best.total_cost, real.total_cost, most=1)
    yield _cost_ratio("  cost to build", best.construction_cost, real.construction_cost)


def measure_turning():
    """The unturned terrain is sampled anew as well, since that smooths it a little."""
    problem = jacksboro()
    unturned = _best_route(turned(problem, 0)).appraisal.total_cost
    for name, turn in TURNS.items():
        cost = _best_route(turned(problem, **turn)).appraisal.total_cost
        change = 100 * abs(cost / unturned - 1)
        detail = f"{_millions(cost)} against {_millions(unturned)}"
        yield Result(f"Jacksboro {name}: change in best cost", change, detail, "%", most=5)


PARTS = {
    "locate-lattice": measure_lattice,
    "locate-speed": measure_speed,
    "locate-growth": measure_growth,
    "locate-jacksboro": measure_jacksboro,
    "locate-albula": measure_albula,
    "locate-turning": measure_turning,
}


def _has_two_cores():
    return sys.platform == "linux" and len(os.sched_getaffinity(0)) >= 2


@cache
def _timed_search(span_ratio, cores):
    find_routes(jacksboro(WARM_UP_RATIO))  # so that the worker finds the kernels compiled
    command = [sys.executable, "-m", "tests.benchmarks.locate_worker", str(span_ratio), str(cores)]
    output = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    return SimpleNamespace(**json.loads(output))


def _best_route(problem):
    """A cheap route counts for nothing unless it keeps the rules."""
    found = find_routes(problem)
    assert found.routes, found.relaxations
    assert not (broken := breaches(problem, found)), broken
    return found.routes[0]


def _cost_ratio(what, cost, other, most=None):
    return Result(what, cost / other, f"{_millions(cost)} against {_millions(other)}", most=most)


def _millions(*costs):
    return ", ".join(f"{cost / 1e6:.1f} M" for cost in costs)
