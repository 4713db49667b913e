"""The best grade line: a search for each of several ruling grades, judged by simulation.

The load of a train goes with the steepest place on the whole line, so its cost does not add up
along the line. That is why ruling grades gentler than the limit are searched as well.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby, pairwise, takewhile
from math import inf
from operator import attrgetter, call
from typing import Any

from core.design.appraisal import Appraisal, appraise
from core.design.faults import Fault
from core.design.problem import OptimisationProblem
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.profile import Profile

ROUND_GRADES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 50, 60, 80, 100, 150, 250, 500)
GENTLER, STEEPER = 5, 2  # ruling grades that are searched at a time
# Around the best line, the search is repeated with the price of grades and of tunnels changed so.
DOUBTS = ((0.5, 1.0), (1.0, 4.0))
NEAR = 0.7  # of the limit
THREADS = 2
USUAL_SEARCHES = 13

Progress = Callable[[float], None]


class NoLineError(InputError):
    def __init__(
        self,
        found: list[Fault],
        problem: OptimisationProblem,
        told: str = "No line meets the rules.",
    ) -> None:
        super().__init__(told)
        self.faults, self.problem = found, problem


@dataclass(frozen=True, eq=False)
class GradeLineOption:
    ruling_permille: tuple[float, float]
    line: Alignment
    appraisal: Appraisal

    @property
    def permille(self) -> float:
        return max(self.ruling_permille)

    def to_dict(self) -> dict[str, Any]:
        out, back = self.ruling_permille
        grades = {"max_grade_permille": out, "max_return_grade_permille": back}
        return grades | {"grades": self.line.profile.at_m.size - 1} | self.appraisal.to_dict()


@dataclass(frozen=True, eq=False)
class OptimisationResult:
    problem: OptimisationProblem
    before: Appraisal
    # This has the starting line itself, if that obeys the rules and nothing is cheaper.
    best: GradeLineOption
    sweep: list[GradeLineOption]  # the gentlest first

    @property
    def alignment(self) -> Alignment:
        return self.best.line

    def to_dict(self) -> dict[str, Any]:
        return {
            "currency": self.before.basis.currency,
            "before": self.before.to_dict(),
            "after": self.best.to_dict(),
            "sweep": [each.to_dict() for each in self.sweep],
        }


def optimise(
    problem: OptimisationProblem, steeper: bool = False, progress: Progress = lambda _: None
) -> OptimisationResult:
    """With `steeper`, the sweep goes on beyond the limit. The best line is the same."""
    problem.ground()
    if found := problem.obstacles():
        raise NoLineError(found, problem)
    limit, before = (
        max(problem.rules.ruling_permille),
        appraise(problem.line, problem.fleet, problem.basis),
    )
    start = (
        []
        if problem.faults()
        else [GradeLineOption(problem.rules.ruling_permille, problem.line, before)]
    )
    first = problem.search(limit).best(persists=not start)
    if not isinstance(first, Profile):
        if not start:
            raise NoLineError(first, problem)
        first = problem.line.profile

    sweep = _Sweep(problem, first, progress)
    if start:
        sweep.add([partial(sweep.bettered, problem.line.profile)])
    gentler = [g for g in ROUND_GRADES[::-1] if g < limit and not sweep.keeps_to(first, g)]
    gentler = list(takewhile(lambda g: not problem.ruled_by(g).obstacles(), gentler))
    while gentler:
        tried, gentler = gentler[:GENTLER], gentler[GENTLER:]
        sweep.add([partial(sweep.searched, g) for g in tried])
        if sweep.best_permille > tried[-1]:
            break
    again = [partial(sweep.doubted, sweep.best_permille, *doubt) for doubt in DOUBTS]
    sweep.add([*again, *(partial(sweep.searched, g) for g in sweep.beside_the_best())])
    within = sweep.by_grade()
    if steeper and not sweep.keeps_to(first, 0.98 * limit):
        beyond = [g for g in ROUND_GRADES if g > 1.1 * limit][:STEEPER]
        sweep.add([partial(sweep.searched, g) for g in beyond])
    progress(1)
    return OptimisationResult(
        problem, before, min([*start, *within], key=_cost), within + sweep.by_grade()[len(within) :]
    )


class _Sweep:
    """The lines found so far, each under the ruling grade that it was searched for."""

    def __init__(self, problem: OptimisationProblem, first: Profile, progress: Progress) -> None:
        self.problem, self.first, self.progress = problem, first, progress
        self.options = [self._judged(max(problem.rules.ruling_permille), first)]
        self.done = 1

    @property
    def best_permille(self) -> float:
        return min(self.options, key=_cost).permille

    def add(self, searches: Sequence[Callable[[], list[GradeLineOption]]]) -> None:
        with ThreadPoolExecutor(THREADS) as pool:
            for options in pool.map(call, searches):
                self.options += options
                self.done += 1
                self.progress(min(self.done / USUAL_SEARCHES, 0.95))

    def by_grade(self) -> list[GradeLineOption]:
        """The cheapest under each ruling grade, the gentlest first."""
        in_order = sorted(self.options, key=attrgetter("permille"))
        return [min(alike, key=_cost) for _, alike in groupby(in_order, attrgetter("permille"))]

    def beside_the_best(self) -> list[float]:
        """Whole grades half way to the next that have been searched."""
        grades = sorted({each.permille for each in self.options})
        beside = (pair for pair in pairwise(grades) if self.best_permille in pair)
        return [half for low, high in beside if low < (half := (low + high) // 2) < high]

    def keeps_to(self, profile: Profile, permille: float) -> bool:
        line = replace(self.problem.line, profile=profile)
        return not replace(self.problem.ruled_by(permille), line=line).faults()

    def searched(self, permille: float) -> list[GradeLineOption]:
        """Near the limit from two starts, as it may misjudge a long tunnel against a summit."""
        search, is_near = self.problem.search(permille), permille > NEAR * self.options[0].permille
        return self._all_judged(
            permille, search.best(False), is_near and search.improved(self.first)
        )

    def doubted(
        self, permille: float, of_grades: float, of_tunnels: float
    ) -> list[GradeLineOption]:
        """Its prices know nothing of momentum, nor of what a tunnel does to the rating."""
        search = self.problem.search(permille)
        hinges = [each._replace(price=of_grades * each.price) for each in search.hinges]
        rates = search.rates._replace(tunnel=of_tunnels * search.rates.tunnel)
        return self._all_judged(permille, replace(search, hinges=hinges, rates=rates).best(False))

    def bettered(self, profile: Profile) -> list[GradeLineOption]:
        """A line that obeys the rules, refined under the gentlest grade that it keeps to."""
        limit = max(self.problem.rules.ruling_permille)
        permille = next((g for g in ROUND_GRADES if g < limit and self.keeps_to(profile, g)), limit)
        return self._all_judged(permille, self.problem.search(permille).improved(profile))

    def _all_judged(self, permille: float, *found: object) -> list[GradeLineOption]:
        return [self._judged(permille, each) for each in found if isinstance(each, Profile)]

    def _judged(self, permille: float, profile: Profile) -> GradeLineOption:
        problem, line = self.problem, self.problem.built_with(profile)
        ruling_permille = problem.rules.ruled_by(permille).ruling_permille
        return GradeLineOption(ruling_permille, line, appraise(line, problem.fleet, problem.basis))


def _cost(option: GradeLineOption) -> tuple[float, float]:
    """If no train gets through on any, the cheapest to build."""
    total = option.appraisal.total_cost
    return inf if total is None else total, option.appraisal.construction_cost or 0
