"""The search for routes, from the first rough one to the finished few.

Its steps share their work between threads. Each step waits for all of its tasks, and each task has
its own random numbers, so the result is the same on any number of threads.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import islice
from threading import Lock
from typing import NamedTuple, TypeVar

from core.design.optimiser import ROUND_GRADES, GradeLineOption, rank_of
from core.location import relaxing
from core.location.candidates import (
    Candidate,
    first_candidate,
    first_scout,
    has_quick_route,
    polished,
    sketch_of_drawn,
    sketch_of_path,
)
from core.location.corridors import Corridors, is_own_corridor
from core.location.fields import CostField
from core.location.grading import direct_route, rank
from core.location.naming import route_names
from core.location.prices import RoutePrices, route_prices
from core.location.problem import RouteProblem
from core.location.regions import RoughPath
from core.location.result import FoundRoute, FoundRoutes
from core.location.scouting import SURVEY_STATES, Scout

THREADS = 2
MAX_DEARER_GRADES = 2  # gentler ruling grades that are tried after the cheapest so far
NEAR_COST_RATIO = 1.08  # the best path under another ruling grade is polished too, if within this
PATHS_A_ROUTE, SPARE_PATHS = 3, 3  # refined, for each route that is wanted and besides
SPARE_PLANS = 3
PASSES, FINISHING_PASSES = 50, 100
FINISHING_HEAT = 0.5
FINISHING_ROUNDS = 2
# The share of the work that is done at the end of each step.
FIRST, SURVEYED, REFINED, POLISHED, FINISHED = 0.1, 0.2, 0.35, 0.6, 0.98

Report = Callable[[float, FoundRoutes], None]
_Result = TypeVar("_Result")


class PricedPath(NamedTuple):
    prices: RoutePrices
    path: RoughPath

    @property
    def rank(self) -> tuple[bool, float]:
        return not self.prices.is_workable, self.path.cost


def find_routes(
    problem: RouteProblem, report: Report = lambda *_: None, threads: int = THREADS
) -> FoundRoutes:
    """`report` is given the share that is done and the routes so far, one call at a time."""
    problem.check()
    with ThreadPoolExecutor(threads) as pool:
        try:
            return _Search(problem, report, pool).run()
        finally:
            pool.shutdown(cancel_futures=True)


class _Search:
    def __init__(self, problem: RouteProblem, report: Report, pool: ThreadPoolExecutor) -> None:
        self.problem, self._report, self._pool = problem, report, pool
        self.wanted = 1 if problem.drawn else problem.rules.routes
        self.candidates: list[Candidate] = []
        self.found, self._share, self._lock = FoundRoutes(), 0.0, Lock()
        self._unsettled: list[Candidate] = []  # of the step that is under way, as they came
        self._shown: list[Candidate] = []
        drawn = problem.drawn
        self._drawn = GradeLineOption.of(drawn.design, drawn.design.line) if drawn else None
        self.prices = route_prices(problem, max(problem.design_rules.ruling_permille))
        self.scout, self._first_path = first_scout(problem, self.prices)

    def run(self) -> FoundRoutes:
        by_grade = self._start()
        paths = (
            self._refine(by_grade[0].prices, self._survey(by_grade[0].prices)) if by_grade else []
        )
        self._polish(paths, by_grade)
        if self.candidates:
            self._finish()
        else:
            self._advise()
        self._advance(1.0)
        return self.found

    def _start(self) -> list[PricedPath]:
        """Find a first route. Return the best path under each ruling grade, the cheapest first."""
        scout = self.scout
        first = self._pool.submit(self._first_route)
        by_grade = self._pool.submit(self._scout_grades)
        self.scout, paths = first.result(), by_grade.result()
        self._settle(self._unsettled)
        if self.scout is not scout:  # it holds tunnels more tightly
            self._first_path = self.scout.first_path(self.prices)
            paths = self._scout_grades()
        return paths

    def _first_route(self) -> Scout:
        scout, candidate = first_candidate(self.scout, self.prices, self._first_path)
        self._advance(FIRST, candidate)
        return scout

    def _scout_grades(self) -> list[PricedPath]:
        """A train's load goes with the ruling grade, so a gentler one than the limit may pay."""
        rules, paths = self.problem.design_rules, []
        limit, own = max(rules.ruling_permille), rules.own_sweep_permille
        for permille in [limit, *(g for g in reversed(own or ROUND_GRADES) if g < limit)]:
            prices = self.prices if permille == limit else route_prices(self.problem, permille)
            path = self._first_path if permille == limit else self.scout.first_path(prices)
            if path is None:
                break
            paths.append(PricedPath(prices, self.scout.refined(prices, path, is_quick=True)))
            best = min(paths, key=lambda each: each.rank)
            dearer = [
                each for each in paths if each.prices.ruling_permille < best.prices.ruling_permille
            ]
            is_clear = dearer and dearer[-1].path.cost > NEAR_COST_RATIO * best.path.cost
            if (
                best.prices.is_workable
                and not own
                and (is_clear or len(dearer) == MAX_DEARER_GRADES)
            ):
                break
        return sorted(paths, key=lambda each: each.rank)

    def _survey(self, prices: RoutePrices) -> list[RoughPath]:
        """Search the whole site from both ends, for paths in different corridors."""
        if self.problem.drawn:
            return []
        frame, lattices = self.scout.whole_lattices(prices, SURVEY_STATES)
        searches = [partial(CostField, frame, lattices, is_back) for is_back in (False, True)]
        corridors = Corridors(*self._each(searches, SURVEYED))
        direct = self._pool.submit(direct_route, self.problem)
        self.found = replace(self.found, near_best=corridors.near_best())
        paths = list(islice(corridors.paths(), PATHS_A_ROUTE * self.wanted + SPARE_PATHS))
        self.found = replace(self.found, direct=direct.result())
        return paths

    def _refine(self, prices: RoutePrices, paths: list[RoughPath]) -> list[PricedPath]:
        """The cheapest paths that are still in corridors of their own on the finest lattice."""
        refined = self._each([partial(self.scout.refined, prices, each) for each in paths], REFINED)
        kept: list[RoughPath] = []
        for path in sorted(refined, key=lambda path: path.cost):
            if is_own_corridor(path.points, [each.points for each in kept]):
                kept.append(path)
        return [PricedPath(prices, path) for path in kept[: self.wanted + SPARE_PLANS]]

    def _polish(self, paths: list[PricedPath], by_grade: list[PricedPath]) -> None:
        def of_path(prices: RoutePrices, path: RoughPath, is_rough: bool) -> Candidate | None:
            path = self.scout.refined(prices, path) if is_rough else path
            return polished(self.scout, prices, sketch_of_path(self.problem, path), PASSES)

        tasks = [partial(of_path, *each, False) for each in paths]
        for each in by_grade[:2]:
            if each.path.cost <= NEAR_COST_RATIO * by_grade[0].path.cost:
                tasks.append(partial(of_path, *each, True))
        if self.problem.drawn:
            sketch = sketch_of_drawn(self.problem)
            for prices in [each.prices for each in by_grade[:2]] or [self.prices]:
                tasks.append(partial(polished, self.scout, prices, sketch, PASSES, FINISHING_HEAT))
        self._settle(self._each(tasks, POLISHED))

    def _finish(self) -> None:
        """Polish the chosen routes for longer, and the best twice. That may change the choice."""
        tried: list[Candidate] = []
        for round_ in range(FINISHING_ROUNDS):
            chosen = self._chosen(self.candidates)
            rough = [each for each in chosen if not each.is_finished and each not in tried]
            tried += rough
            if round_ == 0:
                rough = [chosen[0], *rough]
            tasks = [partial(self._finished, each, seed) for seed, each in enumerate(rough, 1)]
            self._settle(self._each(tasks, FINISHED))

    def _finished(self, candidate: Candidate, seed: int) -> Candidate | None:
        return polished(
            self.scout,
            candidate.prices,
            candidate.sketch,
            FINISHING_PASSES,
            FINISHING_HEAT,
            seed,
            candidate.grade_share,
            is_thorough=True,
        )

    def _advise(self) -> None:
        ladders = relaxing.ladders(self.problem)
        tasks = [
            partial(relaxing.slightest, self.problem, each, has_quick_route) for each in ladders
        ]
        advice = [each for each in self._each(tasks, FINISHED) if each]
        self.found = replace(
            self.found, near_best=None, relaxations=relaxing.without_needless(advice)
        )

    def _each(self, tasks: Sequence[Callable[[], _Result]], until_share: float) -> list[_Result]:
        step = (until_share - self._share) / max(len(tasks), 1)

        def run(task: Callable[[], _Result]) -> _Result:
            result = task()
            self._advance(step, result if isinstance(result, Candidate) else None)
            return result

        return list(self._pool.map(run, tasks))

    def _settle(self, candidates: Sequence[Candidate | None]) -> None:
        """Keep a step's candidates in the order of its tasks, which settles any ties."""
        self.candidates += [each for each in candidates if each]
        self._unsettled = []

    def _advance(self, by_share: float, candidate: Candidate | None = None) -> None:
        with self._lock:
            self._share = min(self._share + by_share, 1.0)
            if candidate:
                self._unsettled.append(candidate)
            chosen = self._chosen([*self.candidates, *self._unsettled])
            if chosen != self._shown:
                self._shown = chosen
                self.found = self._with_routes([each.route for each in chosen])
            self._report(self._share, self.found)

    def _chosen(self, candidates: list[Candidate]) -> list[Candidate]:
        chosen: list[Candidate] = []
        for candidate in sorted(candidates, key=lambda each: rank(each.route)):
            if len(chosen) == self.wanted:
                break
            if is_own_corridor(candidate.points, [each.points for each in chosen]):
                chosen.append(candidate)
        return chosen

    def _with_routes(self, routes: list[FoundRoute]) -> FoundRoutes:
        if self._drawn is None:
            names = route_names([route.line for route in routes])
            pairs = zip(routes, names, strict=True)
            named = (replace(route, line=replace(route.line, name=name)) for route, name in pairs)
            return replace(self.found, routes=tuple(named))
        # A line that the trains can work is better than one that they cannot, but is not cheaper.
        (new, *new_costs), (old, *old_costs) = rank(routes[0]), rank_of(self._drawn)
        if new <= old and new_costs < old_costs:
            return replace(self.found, routes=(routes[0],), dearer=None)
        return replace(self.found, routes=(), dearer=routes[0])
