"""The search on a hillside minimises what the appraisal then measures."""

from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from core.design.appraisal import ConstructionCost
from core.design.capital import KeptStretch, Scheme
from core.design.earthworks import measure_works
from core.design.lattice import Lattice, cheapest_line
from core.design.problem import OptimisationProblem
from core.design.refining import searched_cost
from core.line.profile import Profile
from core.line.series import Steps
from core.services.fleet import Fleet
from core.settings.costs import CostBasis
from core.settings.design_rules import DesignRules
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from tests.core.design.support import EF58, on_hillside

pytestmark = pytest.mark.slow

WORKS_ALONE = CostBasis(outbound_t=0, return_t=0, passenger_trains=0, works_upkeep_percent=0)
FREE_EARTH = replace(WORKS_ALONE, borrow_per_m3=0, waste_per_m3=0)


def problem_of(line, basis, least_grade_m=500):
    rules = DesignRules(30, 30, least_grade_m, vertical_radius_m=1)
    return OptimisationProblem(line, Fleet(EF58, Operation(), RatingRules()), basis, rules)


def rough_hillside(seed, length_m):
    at_m = np.arange(0.0, length_m + 1, 100)
    random = np.random.default_rng(seed)
    rise = random.uniform(-0.8, 0.8, at_m.size)
    ground_m = 45 * np.sin(2 * np.pi * at_m / length_m) + random.normal(0, 8, at_m.size)
    return on_hillside(at_m, ground_m, rise, -rise)


def through(at_m, height_m):
    return Profile(np.array(at_m, float), np.array(height_m, float), np.zeros(len(at_m)))


def works_cost(line, profile, basis):
    works = measure_works(replace(line, profile=profile), line.ground, basis)
    cost = ConstructionCost.of(works.quantities, basis)
    return sum(cost) - cost.track


@pytest.mark.parametrize("seed", range(4))
def test_the_search_counts_what_is_measured(seed):
    line = rough_hillside(seed, 2000)
    search, profile = problem_of(line, FREE_EARTH).search(30), through([0, 500, 2000], [0, 4, 0])
    counted = searched_cost(search._cells(2.0), profile) - search.prices.change
    assert counted == pytest.approx(works_cost(line, profile, FREE_EARTH), rel=1e-4)


def test_the_search_pays_for_the_structures_that_the_line_marks_and_adds_none_unasked():
    marks = Steps(np.array([0.0, 900, 920, 2000]), np.array([0.0, 1, 0]))
    line = replace(rough_hillside(0, 2000), tunnel=marks, bridge=marks.reversed())
    basis, profile = replace(FREE_EARTH, structures=False), through([0, 2000], [0, 0])
    counted = searched_cost(problem_of(line, basis).search(30)._cells(2.0), profile)
    assert counted == pytest.approx(works_cost(line, profile, basis), rel=1e-4)


@pytest.mark.parametrize("seed", range(3))
def test_the_lattice_gives_the_best_of_all_its_lines(seed):
    cells = problem_of(rough_hillside(seed, 1500), FREE_EARTH).search(30)._cells(25.0)
    lattice = Lattice(np.arange(0, 61, 20), np.array([0.0, -6, -6, 0]), np.array([1, 7, 7, 1]), 2.0)
    lines = [through([0, 1500], [0, 0])]
    for first_m, second_m in product(range(-6, 7, 2), repeat=2):
        lines.append(through([0, 500, 1000, 1500], [0, first_m, second_m, 0]))
        lines += [through([0, at_m, 1500], [0, first_m, 0]) for at_m in (500, 1000)]
    found = through(*cheapest_line(lattice, cells, penalty=1e12))
    least = min(searched_cost(cells, each) for each in lines)
    assert searched_cost(cells, found) == pytest.approx(least, rel=1e-6)


@pytest.mark.parametrize("seed", range(3))
def test_no_line_of_two_grades_measures_cheaper(seed):
    line = rough_hillside(seed, 1400)
    search = problem_of(line, WORKS_ALONE).search(30)
    others = product(range(500, 901, 100), range(-15, 16))
    profiles = [through([0, at_m, 1400], [0, height_m, 0]) for at_m, height_m in others]
    least = min(works_cost(line, each, WORKS_ALONE) for each in profiles)
    assert works_cost(line, search.best(), WORKS_ALONE) <= 1.005 * least + search.prices.change


def test_the_line_keeps_closer_to_the_ground_where_that_slopes_across_it():
    # The only grade point lies between a hill and a hollow that mirror each other.
    at_m, ground_m = [0, 300, 499, 501, 700, 1000], [0, 7, 12, -12, -7, 0]

    def summit_m(rises):
        line = on_hillside(at_m, ground_m, rises, -np.array(rises))
        basis = replace(FREE_EARTH, fill_per_m3=25, fill_slope=1)
        return problem_of(line, basis).search(30).best().rail.at(np.array([500.0]))[0]

    assert summit_m([0.8] * 3 + [0] * 3) > 1
    assert summit_m([0] * 3 + [0.8] * 3) < -1


def test_dear_waste_and_borrow_bring_the_earth_nearer_to_balance():
    at_m = np.arange(0.0, 3001, 50)
    line = on_hillside(at_m, 9 * np.sin(np.pi * at_m / 300) ** 2, 0.2, -0.2)
    dear = replace(WORKS_ALONE, borrow_per_m3=20, waste_per_m3=20, usable_percent=100)
    lines = [problem_of(line, basis).search(30).best() for basis in (FREE_EARTH, dear)]
    careless, balanced = (
        measure_works(replace(line, profile=each), line.ground, dear).quantities for each in lines
    )
    assert balanced.waste_m3 + balanced.borrow_m3 < careless.waste_m3 + careless.borrow_m3
    assert works_cost(line, lines[1], dear) < works_cost(line, lines[0], dear)


def test_a_line_that_is_found_keeps_what_is_said_of_its_terrain():
    source = "The ground is from the terrain Hills, with cells of 10 m."
    line = rough_hillside(0, 2000)
    line = replace(line, notes=("Grades are in ‰.", source), reconstruction="Made up for a test.")
    built = problem_of(line, WORKS_ALONE).built_with(line.profile)
    assert built.notes == (source,)
    assert built.reconstruction == "Made up in its plan. Its grades were found by the optimiser."


def test_a_new_stretch_is_searched_on_its_own_part_of_the_hillside():
    at_m = [0, 1000, 1300, 1499, 1501, 1700, 2000]
    rises = np.array([0, 0.8, 0.8, 0.8, 0, 0, 0])
    line = on_hillside(at_m, [0, 0, 7, 12, -12, -7, 0], rises, -rises)
    problem = problem_of(line, replace(FREE_EARTH, fill_per_m3=25, fill_slope=1), 450)
    problem = replace(problem, scheme=Scheme(kept=(KeptStretch(from_m=0, to_m=1000),)))
    kept_m, new_m = problem.search(30).best().rail.at(np.array([900.0, 1450]))
    assert kept_m == 0
    assert new_m > 1
