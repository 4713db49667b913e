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
from typing import TYPE_CHECKING, Any

from core.design.appraisal import Appraisal, appraise
from core.design.faults import Fault
from core.design.problem import OptimisationProblem
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.profile import Profile

if TYPE_CHECKING:
    import pandas as pd

ROUND_GRADES = (1, 2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 30, 35, 40, 50, 60, 80, 100, 150, 250, 500)
GENTLER_BATCH, STEEPER_BATCH = 5, 2  # how many ruling grades are searched at a time
# The best ruling grade is searched again with these factors on the prices of grades and tunnels.
PRICE_FACTORS = ((0.5, 1.0), (1.0, 4.0))
NEAR_LIMIT_SHARE = 0.7
THREADS = 2
USUAL_SEARCHES = 13

Progress = Callable[[float], None]


class NoLineError(InputError):
    def __init__(
        self,
        faults: list[Fault],
        problem: OptimisationProblem,
        message: str = "No line meets the rules.",
    ) -> None:
        super().__init__(message)
        self.faults, self.problem = faults, problem

    def __reduce__(self) -> tuple[object, ...]:
        """A pool of processes pickles an error to hand it back, and hangs if that fails."""
        return type(self), (self.faults, self.problem, str(self))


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
        return {
            "max_grade_permille": out,
            "max_return_grade_permille": back,
            "grades": self.line.profile.at_m.size - 1,
            **self.appraisal.to_dict(),
        }


@dataclass(frozen=True, eq=False, repr=False)
class OptimisationResult:
    """The grade line of least whole-life cost, as `core.optimise` returns it.

    Costs are in the currency of the prices. Those of working the line are None if the trains
    cannot get through.

    Attributes
    ----------
    alignment : Alignment
        The best line, which `core.run` and the other functions take. It is the starting line
        itself if that obeys the rules and nothing is cheaper.
    before : Appraisal
        The starting line's `total_cost`, `construction_cost`, `operating_cost` (a present value)
        and `yearly_cost`.
    best : GradeLineOption
        The best `line`, its `ruling_permille` outbound and return, and its costs as `appraisal`.
    sweep : list of GradeLineOption
        The cheapest line under each ruling grade that was searched, the gentlest first.
    """

    problem: OptimisationProblem
    before: Appraisal
    best: GradeLineOption
    sweep: list[GradeLineOption]

    def __repr__(self) -> str:
        subject = f"{self.problem.line.name!r}: ruling grade {self.best.permille:g} ‰"
        cost, currency = self.best.appraisal.total_cost, self.before.basis.currency
        if cost is None:
            return f"<OptimisationResult for {subject}, cost unknown>"
        return f"<OptimisationResult for {subject}, cost {cost:,.0f} {currency}>"

    @property
    def brief(self) -> OptimisationProblem:
        """Another name for `problem`, which users' programs may read."""
        return self.problem

    @property
    def alignment(self) -> Alignment:
        return self.best.line

    def to_frame(self) -> pd.DataFrame:
        """The sweep: a row for each ruling grade, with its line's quantities and costs."""
        import pandas as pd  # noqa: PLC0415 - slow to import

        frame = pd.DataFrame([option.to_dict() for option in self.sweep]).drop(columns="services")
        return frame.astype(float).astype({"grades": int})

    def to_dict(self) -> dict[str, Any]:
        """The figures as `gradeline optimise --json` prints them."""
        return {
            "currency": self.before.basis.currency,
            "before": self.before.to_dict(),
            "after": self.best.to_dict(),
            "sweep": [option.to_dict() for option in self.sweep],
        }


def optimise(
    problem: OptimisationProblem, steeper: bool = False, progress: Progress = lambda _: None
) -> OptimisationResult:
    """Find the cheapest line. `steeper` adds grades beyond the limit, to the sweep only."""
    problem.ground()  # refuses a line without ground
    if obstacles := problem.obstacles():
        raise NoLineError(obstacles, problem)
    limit = max(problem.rules.ruling_permille)
    before = appraise(problem.line, problem.fleet, problem.basis)
    obeys_rules = not problem.faults()
    first = problem.search(limit).best(try_finer=not obeys_rules)
    if not isinstance(first, Profile):
        if not obeys_rules:
            raise NoLineError(first, problem)
        first = problem.line.profile

    sweep = _RulingGradeSweep(problem, first, progress)
    candidates = []
    if obeys_rules:
        candidates.append(GradeLineOption(problem.rules.ruling_permille, problem.line, before))
        sweep.run([sweep.improve_starting_line])
    gentler = [g for g in reversed(ROUND_GRADES) if g < limit and not sweep.keeps_to(first, g)]
    gentler = list(takewhile(lambda g: not problem.ruled_by(g).obstacles(), gentler))
    while gentler:
        batch, gentler = gentler[:GENTLER_BATCH], gentler[GENTLER_BATCH:]
        sweep.run([partial(sweep.search, g) for g in batch])
        if sweep.best_permille > batch[-1]:
            break
    repriced = [partial(sweep.search_repriced, sweep.best_permille, *f) for f in PRICE_FACTORS]
    sweep.run(repriced + [partial(sweep.search, g) for g in sweep.grades_beside_best()])
    best = min(candidates + sweep.by_grade(), key=_rank)
    if steeper and not sweep.keeps_to(first, 0.98 * limit):
        beyond = [g for g in ROUND_GRADES if g > 1.1 * limit][:STEEPER_BATCH]
        sweep.run([partial(sweep.search, g) for g in beyond])
    progress(1)
    return OptimisationResult(problem, before, best, sweep.by_grade())


class _RulingGradeSweep:
    """The lines found so far, each under the ruling grade that it was searched for."""

    def __init__(self, problem: OptimisationProblem, first: Profile, progress: Progress) -> None:
        self.problem, self.first, self.progress = problem, first, progress
        self.limit_permille = max(problem.rules.ruling_permille)
        self.options = self._appraise(self.limit_permille, first)
        self.searches_done = 1

    @property
    def best_permille(self) -> float:
        return min(self.options, key=_rank).permille

    def run(self, searches: Sequence[Callable[[], list[GradeLineOption]]]) -> None:
        with ThreadPoolExecutor(THREADS) as pool:
            for options in pool.map(call, searches):
                self.options += options
                self.searches_done += 1
                self.progress(min(self.searches_done / USUAL_SEARCHES, 0.95))

    def by_grade(self) -> list[GradeLineOption]:
        """The cheapest line under each ruling grade, the gentlest first."""
        in_order = sorted(self.options, key=attrgetter("permille"))
        return [min(group, key=_rank) for _, group in groupby(in_order, attrgetter("permille"))]

    def grades_beside_best(self) -> list[float]:
        """The whole grades half way from the best to the next that have been searched."""
        grades = sorted({option.permille for option in self.options})
        beside = (pair for pair in pairwise(grades) if self.best_permille in pair)
        return [half for low, high in beside if low < (half := (low + high) // 2) < high]

    def keeps_to(self, profile: Profile, permille: float) -> bool:
        line = replace(self.problem.line, profile=profile)
        return not replace(self.problem.ruled_by(permille), line=line).faults()

    def search(self, permille: float) -> list[GradeLineOption]:
        search = self.problem.search(permille)
        options = self._appraise(permille, search.best(try_finer=False))
        # The lattice may misjudge a long tunnel against a summit, so the first line is tried too.
        if permille > NEAR_LIMIT_SHARE * self.options[0].permille:
            options += self._appraise(permille, search.improve(self.first))
        return options

    def search_repriced(
        self, permille: float, grade_factor: float, tunnel_factor: float
    ) -> list[GradeLineOption]:
        """The usual prices allow neither for momentum nor for a tunnel's effect on the rating."""
        search = self.problem.search(permille)
        costs = [cost._replace(price=grade_factor * cost.price) for cost in search.grade_costs]
        prices = search.prices._replace(tunnel=tunnel_factor * search.prices.tunnel)
        search = replace(search, grade_costs=costs, prices=prices)
        return self._appraise(permille, search.best(try_finer=False))

    def improve_starting_line(self) -> list[GradeLineOption]:
        """Refine a line that obeys the rules, under the gentlest grade that it keeps to."""
        profile, limit = self.problem.line.profile, self.limit_permille
        permille = next((g for g in ROUND_GRADES if g < limit and self.keeps_to(profile, g)), limit)
        return self._appraise(permille, self.problem.search(permille).improve(profile))

    def _appraise(
        self, permille: float, profile: Profile | list[Fault] | None
    ) -> list[GradeLineOption]:
        """Price the profile that a search found, if it found one."""
        if not isinstance(profile, Profile):
            return []
        problem = self.problem
        line = problem.built_with(profile)
        appraisal = appraise(line, problem.fleet, problem.basis)
        return [GradeLineOption(problem.rules.ruled_by(permille).ruling_permille, line, appraisal)]


def _rank(option: GradeLineOption) -> tuple[float, float]:
    """Rank by total cost. Lines that no train can work come last, ranked by the cost to build."""
    total = option.appraisal.total_cost
    return inf if total is None else total, option.appraisal.construction_cost or 0
