"""A grade line that is found quickly enough to follow a drag, and costs little more than the best.

A rough line under each round ruling grade shows which of them is worth having. That line is then
fitted again, on fine levels in a band about it.
"""

from dataclasses import replace
from functools import lru_cache
from math import inf

import numpy as np

from core.design.appraisal import appraise
from core.design.cells import GradeCost
from core.design.grade_prices import CLIMB_M, grade_prices
from core.design.optimiser import ROUND_GRADES
from core.design.problem import OptimisationProblem
from core.design.quick_search import QuickSearch, RoughLine
from core.design.time_and_carbon import time_and_carbon_cost
from core.line.alignment import Alignment
from core.line.cutting import even_line
from core.line.profile import Profile
from core.services.fleet import Fleet
from core.settings.costs import CostBasis

MAX_DEARER_TRIALS = 2  # gentler grades that are tried after the cheapest so far


def quick_line(problem: OptimisationProblem) -> Alignment:
    """The line on its new grades, as built. If no line can meet the rules, it gets an even grade."""
    found = None if problem.obstacles() else _fitted_profile(problem)
    if found is None and problem.scheme.kept:
        found = problem.line.profile
    if found is None:
        found = even_line("", problem.line.length_m, *problem.line.profile.height_m[[0, -1]]).profile
    return problem.built_with(found)


def _fitted_profile(problem: OptimisationProblem) -> Profile | None:
    limit = max(problem.rules.ruling_permille)
    at_limit = QuickSearch.like(problem.search(limit))
    trials = [(at_limit, None)] if problem.scheme.kept else _rough_trials(problem, at_limit)
    for search, rough in trials:
        found = search.finish(rough) if rough else search.best()
        if isinstance(found, Profile):
            return found
    return None


def _rough_trials(
    problem: OptimisationProblem, at_limit: QuickSearch
) -> list[tuple[QuickSearch, RoughLine | None]]:
    """The search that promises the least whole-life cost, and then that at the limit."""
    limit = max(problem.rules.ruling_permille)
    first = best = at_limit, at_limit.rough()
    least_cost, dearer = _whole_cost(problem, *best), 0
    for permille in (g for g in reversed(ROUND_GRADES) if g < limit):
        search = QuickSearch.like(problem.search(permille))
        rough = search.rough()
        if rough is None:
            break
        cost = _whole_cost(problem, search, rough)
        dearer += 1
        if cost < least_cost or least_cost == inf:
            best, least_cost, dearer = (search, rough), cost, 0
        if dearer == MAX_DEARER_TRIALS:
            break
    return [first] if best is first or least_cost == inf else [best, first]


def _whole_cost(problem: OptimisationProblem, search: QuickSearch, rough: RoughLine | None) -> float:
    if rough is None:
        return inf
    per_m = _other_cost_per_m(problem, search)
    return rough.cost + per_m * problem.line.length_m


def _other_cost_per_m(problem, search) -> float:
    """What trains that suit the ruling grade cost, besides what the search counts for grades."""
    ruling = search.rules.ruling_permille
    cost = appraise(_summit(ruling), problem.fleet, problem.basis, typed_cost=0)
    if cost.total_cost is None:
        return inf
    counted = sum(
        price * max(sign * grade, knee) / 2
        for sign, knee, price in search.grade_costs
        for grade in (ruling[0] / 1000, -ruling[1] / 1000)
    )
    return (cost.total_cost + time_and_carbon_cost(cost)) / (2 * CLIMB_M) - counted


@lru_cache(64)
def _summit(ruling_permille):
    out_m, back_m = (CLIMB_M * permille / 1000 for permille in ruling_permille)
    summit = Profile(CLIMB_M * np.arange(3.0), np.array([0, out_m, out_m - back_m]), np.zeros(3))
    return replace(even_line("", 2 * CLIMB_M), profile=summit)
