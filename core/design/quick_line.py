"""A grade line that is found quickly enough to follow a drag, and costs little more than the best.

A rough line under each round ruling grade suggests whether a gentler one than the limit would pay.
If so, both are fitted, and are judged by simulation as the full search judges them.
"""

from math import inf

from core.design.faults import Fault
from core.design.grade_prices import price_of_length
from core.design.optimiser import ROUND_GRADES, GradeLineOption, rank_of
from core.design.problem import OptimisationProblem
from core.design.quick_search import QuickSearch, RoughLine
from core.line.alignment import Alignment
from core.line.cutting import even_line
from core.line.profile import Profile

MAX_DEARER_TRIALS = 2  # gentler grades that are tried after the cheapest so far
CLEARLY_DEARER = 1.06  # than the cheapest so far, so that no gentler grade is tried


def quick_line(problem: OptimisationProblem) -> Alignment:
    """The line on its new grades, as built.

    If none meet the rules, it gets one even grade, unless some of it is kept as it is.
    """
    found = [] if problem.obstacles() else _fitted_profiles(problem)
    lines = [problem.built_with(each) for each in found if isinstance(each, Profile)]
    if len(lines) > 1:
        return min((GradeLineOption.of(problem, line) for line in lines), key=rank_of).line
    if lines:
        return lines[0]
    profile = problem.line.profile
    if not problem.scheme.kept:
        profile = even_line("", profile.length_m, *profile.height_m[[0, -1]]).profile
    return problem.built_with(profile)


def _fitted_profiles(problem: OptimisationProblem) -> list[Profile | list[Fault]]:
    limit = max(problem.rules.ruling_permille)
    at_limit = QuickSearch.like(problem.search(limit))
    first = None if problem.scheme.kept else at_limit.rough()
    if first is None:
        return [at_limit.best()]
    best: tuple[QuickSearch, RoughLine] | None = None
    least_cost, dearer_trials = _estimated_cost(problem, at_limit, first), 0
    for permille in (g for g in reversed(ROUND_GRADES) if g < limit):
        search = QuickSearch.like(problem.search(permille))
        if (rough := search.rough()) is None:
            break
        cost = _estimated_cost(problem, search, rough)
        if cost < least_cost:
            best, least_cost, dearer_trials = (search, rough), cost, 0
        elif least_cost < inf:
            dearer_trials += 1
        is_clearly_dearer = cost != inf and cost > CLEARLY_DEARER * least_cost
        if is_clearly_dearer or dearer_trials == MAX_DEARER_TRIALS:
            break
    profiles = [at_limit.finish(first)]
    if best:
        profiles.append(best[0].finish(best[1]))
    return profiles


def _estimated_cost(problem: OptimisationProblem, search: QuickSearch, rough: RoughLine) -> float:
    """The rough line's whole-life cost, with the trains that a long ruling grade would need."""
    ruling_permille = search.rules.ruling_permille
    per_m = price_of_length(problem.fleet, problem.basis, ruling_permille, search.grade_costs)
    return rough.cost + per_m * problem.line.length_m
