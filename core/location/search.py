"""The search for routes, from the first rough one to the finished few.

Each step shares its tasks between threads and waits for them all, and each task has its own random
numbers. So the result is the same on any number of threads.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import TypeVar

from core.location import relaxing
from core.location.candidates import (
    PASSES,
    WARM,
    RouteCandidate,
    direct_candidate,
    finished,
    first_scout,
    has_quick_route,
    plain_sketches,
    polished,
    quick_candidates,
    quickly_polished,
    sketch_of_drawn,
    sketch_of_path,
)
from core.location.choosing import (
    PricedPath,
    best_first,
    offered,
    paths_by_grade,
    surveyed_paths,
    worth_polishing,
)
from core.location.corridors import Corridors
from core.location.detours import LEAST_SPAN_M, SURCHARGES, candidate_away_from, has_gap_after
from core.location.fields import CostField
from core.location.grading import direct_route
from core.location.prices import RoutePrices, route_prices
from core.location.problem import RouteProblem
from core.location.progress import Report, RoutesSoFar
from core.location.regions import RoughPath
from core.location.result import FoundRoutes
from core.location.scouting import SURVEY_STATES, Scout

THREADS = 2
FINISHING_ROUNDS = 2
# The share of the work that is done at the end of each step.
STARTED, SURVEYED, REFINED, POLISHED, FINISHED, FILLED = 0.08, 0.18, 0.35, 0.55, 0.75, 0.98
TRIAL_SHARE = 0.1  # of what is left, for each relaxed rule that is tried

_Result = TypeVar("_Result")


def find_routes(
    problem: RouteProblem, report: Report = lambda *_: None, threads: int = THREADS
) -> FoundRoutes:
    """`report` is given the share that is done and the routes so far, one call at a time."""
    problem.check()
    progress = RoutesSoFar(problem, report)
    with ThreadPoolExecutor(threads) as pool:
        try:
            _SearchSteps(problem, progress, pool).run()
        finally:
            pool.shutdown(cancel_futures=True)
    progress.advance(1.0)
    return progress.found


class _SearchSteps:
    scout: Scout

    def __init__(
        self, problem: RouteProblem, progress: RoutesSoFar, pool: ThreadPoolExecutor
    ) -> None:
        self.problem, self.progress, self.pool = problem, progress, pool
        self.at_limit = route_prices(problem, max(problem.design_rules.ruling_permille))

    def run(self) -> None:
        if self.problem.is_searchable:
            self.scout, first_path = first_scout(self.problem, self.at_limit)
            paths = self._start(first_path)
            if paths and not self.problem.drawn:
                paths += self._survey(self._cheapest_prices(paths))
            self._polish(self._refine(paths))
        if self.progress.candidates:
            self._finish()
            self._fill_gaps()
            self.progress.correct_near_best()
        else:
            self._advise()

    def _start(self, first_path: RoughPath | None) -> list[PricedPath]:
        """Find a first route, and meanwhile the ruling grade that is cheapest."""
        first = self.pool.submit(self._first_routes, first_path)
        by_grade = self.pool.submit(paths_by_grade, self.scout, self.at_limit)
        found, paths = first.result(), by_grade.result()
        self.progress.settle(found)
        self.progress.advance(STARTED - self.progress.share)
        if found:
            scout = best_first(found)[0].scout
            if scout.restraint != self.scout.restraint:
                self.scout, paths = scout, paths_by_grade(scout, self.at_limit)
        return paths

    def _first_routes(self, path: RoughPath | None) -> list[RouteCandidate]:
        found = []
        for candidate in quick_candidates(self.scout, self.at_limit, path):
            found.append(candidate)
            self.progress.advance((STARTED - self.progress.share) / 2, candidate)
        return found

    def _cheapest_prices(self, paths: list[PricedPath]) -> RoutePrices:
        """If the lattice leaves the best ruling grade in doubt, the simulation settles it."""
        by_grade = {each.prices.ruling_permille: each for each in reversed(paths)}
        if len(by_grade) == 1:
            return paths[0].prices
        tasks = [partial(quickly_polished, self.scout, *each) for each in by_grade.values()]
        found = list(filter(None, self._each(tasks, self.progress.share)))
        self.progress.settle(found)
        return best_first(found)[0].prices if found else paths[0].prices

    def _survey(self, prices: RoutePrices) -> list[PricedPath]:
        """Search the whole site from both ends, for the corridors that it has."""
        frame, lattices = self.scout.whole_lattices(prices, SURVEY_STATES)
        searches = [partial(CostField, frame, lattices, is_back) for is_back in (False, True)]
        fields = self._each(searches, SURVEYED)
        direct = self.pool.submit(direct_route, self.problem)
        corridors = Corridors(*fields)
        paths, near_best = surveyed_paths(corridors, self.progress.wanted), corridors.near_best()
        found = self.progress.found
        self.progress.found = replace(found, near_best=near_best, direct=direct.result())
        return [PricedPath(prices, path) for path in paths]

    def _refine(self, paths: list[PricedPath]) -> list[PricedPath]:
        found = self._each([partial(self.scout.refined, *each) for each in paths], REFINED)
        refined = (each._replace(path=path) for each, path in zip(paths, found, strict=True))
        return worth_polishing(refined, self.progress.wanted)

    def _polish(self, paths: list[PricedPath]) -> None:
        problem, polish = self.problem, partial(polished, self.scout, passes=PASSES)
        tasks = [partial(polish, prices, sketch_of_path(problem, path)) for prices, path in paths]
        tasks += [partial(polish, self.at_limit, sketch) for sketch in plain_sketches(problem)]
        if problem.drawn:
            prices = paths[0].prices if paths else self.at_limit
            tasks.append(partial(polish, prices, sketch_of_drawn(problem), cooled=WARM))
        self.progress.settle(self._each(tasks, POLISHED))
        if direct := self.progress.found.direct:
            self.progress.settle([direct_candidate(self.scout, self.at_limit, direct)])

    def _finish(self) -> None:
        """Polish the chosen routes for longer, and the runner-up. That may change the choice."""
        runner_up = best_first(self.progress.candidates)[1:2]
        tried: list[RouteCandidate] = []
        for _ in range(FINISHING_ROUNDS):
            chosen = offered(self.progress.candidates, self.progress.wanted)
            rough = [each for each in dict.fromkeys(chosen + runner_up) if not each.is_finished]
            tasks = [partial(finished, each) for each in rough if each not in tried]
            tried += rough
            self.progress.settle(self._each(tasks, FINISHED))

    def _fill_gaps(self) -> None:
        """Where a route is missing, or is far dearer than the one before, try a detour instead."""
        progress = self.progress
        for count in range(1, progress.wanted if self.problem.span_m >= LEAST_SPAN_M else 0):
            chosen = offered(progress.candidates, progress.wanted)
            if has_gap_after(chosen, count):
                tasks = [partial(candidate_away_from, chosen[:count], each) for each in SURCHARGES]
                progress.settle(self._each(tasks, (progress.share + FILLED) / 2))

    def _advise(self) -> None:
        def has_route(relaxed: RouteProblem) -> bool:
            self.progress.advance(TRIAL_SHARE * max(FILLED - self.progress.share, 0))
            return has_quick_route(relaxed)

        slightest = partial(relaxing.slightest, self.problem, has_route=has_route)
        tasks = [partial(slightest, ladder) for ladder in relaxing.ladders(self.problem)]
        advice = relaxing.without_needless(
            [each for each in self._each(tasks, self.progress.share) if each]
        )
        self.progress.found = replace(self.progress.found, near_best=None, relaxations=advice)

    def _each(self, tasks: Sequence[Callable[[], _Result]], until_share: float) -> list[_Result]:
        step = (until_share - self.progress.share) / max(len(tasks), 1)

        def run(task: Callable[[], _Result]) -> _Result:
            result = task()
            self.progress.advance(step, result if isinstance(result, RouteCandidate) else None)
            return result

        return list(self.pool.map(run, tasks))
