"""The search against exhaustive search, and against HiGHS on the convex case."""

from itertools import combinations, product

import numpy as np
import pytest

import core
from core.design.lattice import Lattice, cheapest_line
from core.design.problem import OptimisationProblem
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from tests.core.design.convex import best_heights_m, convex_search, cost_of, hills, survey
from tests.support import G, plain_train

EF58 = core.load_train("ef58")
# Structures so cheap that they start at about 8 m, which makes these small cases non-convex.
CHEAP = CostBasis(tunnel_per_m=3000, bridge_per_m=2500, piers_per_m2=50, works_upkeep_percent=0)


def small_search(seed, length_m, least_m):
    at_m = np.arange(0.0, length_m + 1, 50)
    ground_m = np.random.default_rng(seed).normal(0, 4, at_m.size).cumsum().round(1)
    ground_m -= np.linspace(0, ground_m[-1] - ground_m[0], at_m.size).round(1)
    rules = DesignRules(30, 20, least_m, vertical_radius_m=1)
    fleet = Fleet(EF58, Operation(), RatingRules())
    return OptimisationProblem(survey(at_m, ground_m), fleet, CHEAP, rules).search(30)


def costs(search, at_m, heights_m, slice_m):
    """Of each row of heights; infinite where it is too steep."""
    slices_m = np.arange(slice_m / 2, at_m[-1], slice_m)
    weights = np.array([np.interp(slices_m, at_m, row) for row in np.eye(len(at_m))])
    depth_m = search.ground.at(slices_m) - heights_m @ weights
    cut_m, fill_m = np.maximum(depth_m, 0), np.maximum(-depth_m, 0)
    per_m = np.minimum(25 * cut_m * (7 + cut_m), search.prices.tunnel)
    per_m += np.minimum(20 * fill_m * (7 + 1.5 * fill_m), 2500 + 50 * fill_m)
    grades = np.diff(heights_m) / np.diff(at_m)
    hauling = sum(
        p * np.maximum(s * grades, knee) @ np.diff(at_m) for s, knee, p in search.grade_costs
    )
    total = slice_m * per_m.sum(axis=1) + hauling + search.prices.change * (len(at_m) - 2)
    return np.where(((grades > 0.03 + 1e-9) | (grades < -0.02 - 1e-9)).any(axis=1), np.inf, total)


def least_of_all(search, places_m, heights_m, slice_m):
    line, least = search.line, np.inf
    for count in range(int(line.length_m // search.rules.least_grade_m)):
        rows = np.array(list(product(heights_m, repeat=count)), dtype=float)
        rows = np.pad(rows, ((0, 0), (1, 1)), constant_values=line.profile.height_m[0])
        for inner_m in combinations(places_m, count):
            lengths_m = np.diff(at_m := [0, *inner_m, line.length_m])
            if search.rules.least_grade_m <= lengths_m.min():
                least = min(least, costs(search, at_m, rows, slice_m).min())
    return least


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_the_dynamic_programme_equals_exhaustive_search_of_its_lattice(seed):
    search = small_search(seed, 1000, 200)
    end_m = search.line.profile.height_m[0]
    lowest_m, counts = np.array([end_m, *[end_m - 6] * 9, end_m]), np.array([1, *[7] * 9, 1])
    lattice = Lattice(np.arange(0, 41, 4), lowest_m, counts, 2.0)
    at_m, height_m = cheapest_line(lattice, search._cells(25.0), penalty=1e12)
    least = least_of_all(search, range(100, 1000, 100), end_m + np.arange(-6, 7, 2), 25)
    assert costs(search, at_m, height_m[None], 25)[0] == pytest.approx(least, rel=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(8))
def test_the_whole_search_equals_exhaustive_search_of_a_line_of_two_grades_at_most(seed):
    search = small_search(seed, 1400, 500)
    found, end_m = search.best(), search.line.profile.height_m[0]
    least = least_of_all(search, range(500, 901, 10), end_m + np.arange(-19, 19, 0.05), 5)
    assert costs(search, found.at_m, found.height_m[None], 5)[0] == pytest.approx(least, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, 3, 19, 22])
def test_no_line_of_up_to_four_grades_on_a_lattice_is_cheaper(seed):
    search = small_search(seed, 2000, 500)
    found, end_m = search.best(), search.line.profile.height_m[0]
    least = least_of_all(search, range(500, 1501, 100), end_m + np.arange(-24, 25, 1.5), 10)
    assert costs(search, found.at_m, found.height_m[None], 10)[0] <= least * (1 + 1e-4)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("seed", "relief", "ruling"),
    [(0, 1, (20, 20)), (1, 1, (25, 12)), (2, 0.3, (15, 15)), (4, 0.03, (20, 20))],
)
def test_within_1_percent_of_highs_on_the_convex_case(seed, relief, ruling):
    at_m, ground_m = hills(10, seed, relief)
    search = convex_search(at_m, ground_m, EF58, *ruling)
    found, theirs_m = search.best(), best_heights_m(at_m, ground_m, search.grade_costs, *ruling)
    ours = cost_of(at_m, ground_m, search.grade_costs, found.at_m, found.height_m)
    assert ours == pytest.approx(
        cost_of(at_m, ground_m, search.grade_costs, at_m, theirs_m), rel=0.01
    )


def test_grade_work_is_priced_as_kuwahara_counts_it():
    # 1,000 trains of 100 t each way, which buy their work at 0.15 a kWh and never slow down.
    train = plain_train(a=2)
    basis = CostBasis(
        outbound_t=0, return_t=0, passenger_trains=1000 / 365, years=1, discount_percent=0
    )
    problem = OptimisationProblem(
        survey([0, 1000], [0, 0]), Fleet(train, Operation(), RatingRules()), basis, DesignRules()
    )
    search, per_m = problem.search(20), 1000 * 0.15 * 1e5 * G / 3.6e6
    assert np.array(search.grade_costs) == pytest.approx(
        np.array([(1, -0.002, per_m), (-1, -0.002, per_m)])
    )
    assert search.prices.tunnel == pytest.approx(1.005 * 20_000 + 2 * 0.002 * per_m)
