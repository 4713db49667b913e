"""The best grade line: a search for each of several ruling grades, judged by simulation.

The load of a train goes with the steepest place on the whole line, so its cost does not add up
along the line. That is why ruling grades gentler than the limit are searched as well. The sweep
varies only the general ruling grade: a stretch that has its own keeps it.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby, pairwise, takewhile
from math import inf
from operator import attrgetter, call
from typing import TYPE_CHECKING, Any, NamedTuple

from core.design.appraisal import Appraisal, line_as_built
from core.design.faults import Fault
from core.design.problem import OptimisationProblem
from core.design.search import GradeLineSearch
from core.design.time_and_carbon import time_and_carbon_cost
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.profile import Profile
from core.services.plans import is_within_rating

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
    over_rating: tuple[str, ...] = ()  # the services whose trains are too heavy for it

    @classmethod
    def of(cls, problem: OptimisationProblem, line: Alignment) -> GradeLineOption:
        cost = problem.cost_of(line)
        built = line_as_built(line, problem.basis)
        over_rating = tuple(
            plan.service
            for plan in cost.plans or ()
            if plan.definition.helpers != "cheaper"  # such a train is divided or helped instead
            and not all(is_within_rating(built, trip.working, plan.rules) for trip in plan.trips)
        )
        return cls(problem.rules.ruling_permille, line, cost, over_rating)

    @property
    def is_workable(self) -> bool:
        return self.appraisal.plans is not None and not self.over_rating

    @property
    def permille(self) -> float:
        return max(self.ruling_permille)

    def to_dict(self) -> dict[str, Any]:
        out, back = self.ruling_permille
        figures = {
            "max_grade_permille": out,
            "max_return_grade_permille": back,
            "grades": self.line.profile.at_m.size - 1,
            **cost_figures(self.appraisal),
        }
        if self.over_rating:
            figures["over_rating"] = list(self.over_rating)
        return figures


class GradeWithoutLine(NamedTuple):
    """One of the user's grades to try, under which no line can be built or none was found."""

    ruling_permille: tuple[float, float]
    faults: list[Fault]

    def to_dict(self) -> dict[str, Any]:
        out, back = self.ruling_permille
        return {
            "max_grade_permille": out,
            "max_return_grade_permille": back,
            "is_impossible": self.faults[0].is_proved,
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
    without_line : list of GradeWithoutLine
        Those of `sweep_grades_permille` that have no line, each with its `ruling_permille`.
    """

    problem: OptimisationProblem
    before: Appraisal
    best: GradeLineOption
    sweep: list[GradeLineOption]
    without_line: list[GradeWithoutLine] = field(default_factory=list)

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

        frame = pd.DataFrame([option.to_dict() for option in self.sweep])
        frame = frame.drop(columns=["services", "over_rating", "blocked"], errors="ignore")
        return frame.astype(float).astype({"grades": int})

    def to_dict(self) -> dict[str, Any]:
        """The figures as `gradeline optimise --json` prints them."""
        figures = {
            "currency": self.before.basis.currency,
            "before": cost_figures(self.before),
            "after": self.best.to_dict(),
            "sweep": [option.to_dict() for option in self.sweep],
        }
        if self.problem.rules.sweep_grades_permille:
            figures["without_line"] = [each.to_dict() for each in self.without_line]
        return figures


def optimise(
    problem: OptimisationProblem, steeper: bool = False, progress: Progress = lambda _: None
) -> OptimisationResult:
    """Find the cheapest line.

    `steeper` adds grades beyond the limit, to the sweep only, unless the user has listed the grades
    to try.
    """
    problem.ground()  # refuses a line without ground
    if obstacles := problem.obstacles():
        raise NoLineError(obstacles, problem)
    limit = max(problem.rules.ruling_permille)
    before = GradeLineOption.of(problem, problem.line)
    obeys_rules = not problem.faults()
    first = problem.search(limit).best(try_finer=not obeys_rules)
    if not isinstance(first, Profile):
        if not obeys_rules:
            raise NoLineError(first, problem)
        first = problem.line.profile

    sweep = _RulingGradeSweep(problem, first, progress)
    candidates = []
    if obeys_rules:
        candidates.append(before)
        sweep.run([sweep.improve_starting_line])
    sweep.run([partial(sweep.search_without_steeper_stretches, limit)])
    if problem.rules.sweep_grades_permille:
        _try_own_grades(sweep)
    else:
        _try_round_grades(sweep, steeper)
    best = min(candidates + sweep.within_limit(), key=rank_of)
    progress(1)
    return OptimisationResult(
        problem, before.appraisal, best, sweep.by_grade(), sweep.without_line()
    )


def _try_round_grades(sweep: _RulingGradeSweep, steeper: bool) -> None:
    problem, limit = sweep.problem, sweep.limit_permille
    gentler = [g for g in reversed(ROUND_GRADES) if g < limit and sweep.is_worth_trying(g)]
    gentler = list(takewhile(lambda g: not problem.ruled_by(g).obstacles(), gentler))
    while gentler:
        batch, gentler = gentler[:GENTLER_BATCH], gentler[GENTLER_BATCH:]
        sweep.run([partial(sweep.search, g) for g in batch])
        # A train of a fixed size may need a gentler grade than any tried so far.
        needs_gentler = problem.fleet.services and not sweep.best.is_workable
        if sweep.best.permille > batch[-1] and not needs_gentler:
            break
    beside = [partial(sweep.search, g) for g in sweep.grades_beside_best()]
    sweep.run(sweep.repriced_searches() + beside)
    if steeper and not sweep.keeps_to(sweep.first, 0.98 * limit):
        beyond = [g for g in ROUND_GRADES if g > 1.1 * limit][:STEEPER_BATCH]
        sweep.run([partial(sweep.search, g) for g in beyond])


def _try_own_grades(sweep: _RulingGradeSweep) -> None:
    grades = [g for g in sweep.problem.rules.own_sweep_permille if g != sweep.options[0].permille]
    sweep.run([partial(sweep.search_own_grade, g) for g in grades])
    sweep.run(sweep.repriced_searches())
    sweep.run([partial(sweep.reuse_lines, g) for g in sweep.faults_by_grade])


class _RulingGradeSweep:
    """The lines found so far, each under the ruling grade that it was searched for."""

    def __init__(self, problem: OptimisationProblem, first: Profile, progress: Progress) -> None:
        self.problem, self.first, self.progress = problem, first, progress
        self.limit_permille = max(problem.rules.ruling_permille)
        self.options = self._appraise(self.limit_permille, first)
        self.searches_done = 1
        self.faults_by_grade: dict[float, list[Fault]] = {}  # of the user's grades that failed

    @property
    def best(self) -> GradeLineOption:
        return min(self.within_limit(), key=rank_of)

    def run(self, searches: Sequence[Callable[[], list[GradeLineOption]]]) -> None:
        with ThreadPoolExecutor(THREADS) as pool:
            for options in pool.map(call, searches):
                self.options += options
                self.searches_done += 1
                self.progress(min(self.searches_done / USUAL_SEARCHES, 0.95))

    def by_grade(self) -> list[GradeLineOption]:
        """The cheapest line under each ruling grade, the gentlest first."""
        in_order = sorted(self.options, key=attrgetter("permille"))
        return [min(group, key=rank_of) for _, group in groupby(in_order, attrgetter("permille"))]

    def within_limit(self) -> list[GradeLineOption]:
        limit = self.options[0].permille  # as `ruled_by` has rounded it
        return [option for option in self.by_grade() if option.permille <= limit]

    def without_line(self) -> list[GradeWithoutLine]:
        found = {option.permille for option in self.options}
        return [
            GradeWithoutLine(self.problem.rules.ruled_by(permille).ruling_permille, faults)
            for permille, faults in sorted(self.faults_by_grade.items())
            if permille not in found
        ]

    def grades_beside_best(self) -> list[float]:
        """The whole grades half way from the best to the next that have been searched."""
        grades = sorted({option.permille for option in self.options})
        beside = (pair for pair in pairwise(grades) if self.best.permille in pair)
        return [half for low, high in beside if low < (half := (low + high) // 2) < high]

    def keeps_to(self, profile: Profile, permille: float) -> bool:
        line = replace(self.problem.line, profile=profile)
        return not replace(self.problem.ruled_by(permille), line=line).faults()

    def is_worth_trying(self, permille: float) -> bool:
        """Whether the first line is steeper than this anywhere, even where a stretch allows it."""
        eased = self.problem.ruled_by(permille).without_steeper_stretches()
        return bool(replace(eased, line=replace(eased.line, profile=self.first)).faults())

    def search(self, permille: float) -> list[GradeLineOption]:
        search = self.problem.search(permille)
        options = self._appraise(permille, search.best(try_finer=False))
        return options + self._search_again(permille, search)

    def search_own_grade(self, permille: float) -> list[GradeLineOption]:
        """The user has asked for this grade, so it is searched as hard as the limit was."""
        if obstacles := self.problem.ruled_by(permille).obstacles():
            self.faults_by_grade[permille] = obstacles
            return []
        search = self.problem.search(permille)
        found = search.best()
        if not isinstance(found, Profile):
            self.faults_by_grade[permille] = found
        return self._appraise(permille, found) + self._search_again(permille, search)

    def reuse_lines(self, permille: float) -> list[GradeLineOption]:
        """Where the search failed, the starting line or one for another grade may still serve."""
        profiles = [self.problem.line.profile, *(each.line.profile for each in self.by_grade())]
        fitting = [profile for profile in profiles if self.keeps_to(profile, permille)]
        return [option for profile in fitting for option in self._appraise(permille, profile)]

    def search_without_steeper_stretches(self, permille: float) -> list[GradeLineOption]:
        options = []
        for search in self._eased_searches(permille):
            options += self._appraise(permille, search.best(try_finer=False))
        return options

    def repriced_searches(self) -> list[Callable[[], list[GradeLineOption]]]:
        return [partial(self.search_repriced, self.best.permille, *f) for f in PRICE_FACTORS]

    def search_repriced(
        self, permille: float, grade_factor: float, tunnel_factor: float
    ) -> list[GradeLineOption]:
        """The usual prices allow neither for momentum nor for a tunnel's effect on the rating."""
        options = []
        for search in (self.problem.search(permille), *self._eased_searches(permille)):
            costs = [cost._replace(price=grade_factor * cost.price) for cost in search.grade_costs]
            prices = search.prices._replace(tunnel=tunnel_factor * search.prices.tunnel)
            repriced = replace(search, grade_costs=costs, prices=prices)
            options += self._appraise(permille, repriced.best(try_finer=False))
        return options

    def improve_starting_line(self) -> list[GradeLineOption]:
        """Refine a line that obeys the rules, under the gentlest grade that it keeps to."""
        profile, limit = self.problem.line.profile, self.limit_permille
        grades = self.problem.rules.own_sweep_permille or ROUND_GRADES
        permille = next((g for g in grades if g < limit and self.keeps_to(profile, g)), limit)
        return self._appraise(permille, self.problem.search(permille).improve(profile))

    def _eased_searches(self, permille: float) -> list[GradeLineSearch]:
        """A search that makes no use of the steeper stretches, if there are any and one may do.

        They may cost more in load or helpers than they save in works, which no search can see.
        """
        ruled = self.problem.ruled_by(permille)
        eased = ruled.without_steeper_stretches()
        if eased is ruled or eased.obstacles():
            return []
        return [eased.search(permille)]

    def _search_again(self, permille: float, search: GradeLineSearch) -> list[GradeLineOption]:
        options = self.search_without_steeper_stretches(permille)
        # The lattice may misjudge a long tunnel against a summit, so the first line is tried too.
        if permille > NEAR_LIMIT_SHARE * self.options[0].permille:
            options += self._appraise(permille, search.improve(self.first))
        return options

    def _appraise(self, permille: float, profile: Profile | list[Fault]) -> list[GradeLineOption]:
        """Price the profile that a search found, if it found one."""
        if not isinstance(profile, Profile):
            return []
        return [
            GradeLineOption.of(self.problem.ruled_by(permille), self.problem.built_with(profile))
        ]


def cost_figures(cost: Appraisal) -> dict[str, Any]:
    """Those of the appraisal, and two more where they apply."""
    figures = cost.to_dict()
    if time_and_carbon := time_and_carbon_cost(cost):
        figures["time_and_carbon_cost"] = time_and_carbon
    if cost.blocked and cost.lists_services:
        figures["blocked"] = [each.definition.name for each in cost.blocked]
    return figures


def rank_of(option: GradeLineOption) -> tuple[bool, float, float]:
    """Rank by total cost, with passengers' time and carbon.

    Lines that are over a rating come after the rest. Those that no train can work come last,
    ranked by the cost to build.
    """
    cost = option.appraisal
    total = inf if cost.total_cost is None else cost.total_cost + time_and_carbon_cost(cost)
    return not option.is_workable, total, cost.construction_cost or 0
