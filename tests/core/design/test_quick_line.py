"""The grades that follow a drag, on the Jacksboro terrain."""

from dataclasses import replace

import numpy as np
import pytest

from core.design.optimiser import optimise
from core.design.quick_line import quick_line
from core.design.rules import HeightBound
from core.line.alignment import Station
from core.line.point_edits import with_new_point
from core.study.costing import optimisation_problem
from core.study.example import example_study
from core.study.relaying import points_of, with_new_route, with_points

LOWLAND = (750_000, 4_055_000), (752_000, 4_056_000), (753_500, 4_057_500)


def study_through(start, bend, end, tonnes=3e6, **rules):
    study = example_study("jacksboro")
    basis = replace(study.cost_basis, outbound_t=tonnes, return_t=tonnes)
    study = replace(study, cost_basis=basis, own_rules=tuple(sorted(rules.items())))
    study = with_new_route(study, start, end)
    return with_points(study, with_new_point(points_of(study.shown.line), 1, bend, 400))


@pytest.mark.slow
@pytest.mark.parametrize("tonnes", [1e5, 3e7])
def test_it_costs_within_five_per_cent_of_the_full_search(tonnes):
    problem = optimisation_problem(study_through(*LOWLAND, tonnes, grade_permille=25))
    quick, best = problem.cost_of(problem.line), optimise(problem).best.appraisal
    assert problem.faults() == []
    assert quick.total_cost <= 1.05 * best.total_cost


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_it_obeys_the_rules_wherever_nothing_stands_in_the_way(seed):
    random = np.random.default_rng(seed)
    east_m, north_m = random.uniform(751_000, 753_000), random.uniform(4_040_000, 4_055_000)
    length_m = random.uniform(1500, 8000)
    places = [(east_m + s * length_m, north_m + random.uniform(0, 900)) for s in (0, 0.5, 1)]
    study = study_through(
        *places,
        grade_permille=float(random.choice([25, 35, 60])),
        least_grade_m=float(random.choice([100, 500])),
        vertical_radius_m=float(random.choice([1000, 5000, 15000])),
    )
    line = study.shown.line
    at_m = round(0.6 * line.length_m)
    low_m = float(line.profile.rail.at(np.array([at_m]))[0]) + 2
    bound = HeightBound(at_m, at_m, low_m, low_m if seed % 2 else None)
    line = replace(line, stations=(Station("Halt", line.length_m / 4),))
    problem = optimisation_problem(study.with_shown(line=line, bounds=(bound,)))
    fitted = replace(problem, line=quick_line(problem))
    assert bool(fitted.faults()) == bool(problem.obstacles())


def test_ends_too_far_apart_in_height_get_one_even_grade():
    problem = optimisation_problem(study_through(*LOWLAND, grade_permille=1))
    assert problem.obstacles()
    assert problem.line.profile.at_m.size == 2
