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
    PASSES,
    WARM,
    RouteCandidate,
    direct_candidate,
    finished,
    first_candidate,
    first_scout,
    has_quick_route,
    plain_sketches,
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
from core.units import Floats

THREADS = 2
MAX_DEARER_GRADES = 2  # gentler ruling grades that are tried after the cheapest so far
NEAR_GRADE_RATIO = 1.08  # the best path under a second ruling grade is kept, if within this
# A lattice cannot know how curved a line will be, so the best path is also refined with these.
EASED_SHARES = (0.45, 1.05)
ROUGH_APART_M, ROUGH_APART_SHARE = 1200.0, 0.3  # of corridors; a path moves as it is refined
PATHS_A_ROUTE = 3  # corridors that are refined, for each route that is wanted
FAR_RATIO = 1.35  # but none that is so much dearer than the last that would be needed
SPARE_CORRIDORS = 2  # that are polished, besides those wanted
# A variant of the best path differs by less, and costs little more.
VARIANTS, VARIANT_SHARE, VARIANT_CELLS, VARIANT_RATIO = 3, 0.05, 3, 1.05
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

    def is_near(self, best: PricedPath, ratio: float) -> bool:
        return self.rank <= (not best.prices.is_workable, ratio * best.path.cost)


def find_routes(
    problem: RouteProblem, report: Report = lambda *_: None, threads: int = THREADS
) -> FoundRoutes:
    """`report` is given the share that is done and the routes so far, one call at a time."""
    problem.check()
    with ThreadPoolExecutor(threads) as pool:
        try:
            return _RouteSearcher(problem, report, pool).run()
        finally:
            pool.shutdown(cancel_futures=True)


class _RouteSearcher:
    def __init__(self, problem: RouteProblem, report: Report, pool: ThreadPoolExecutor) -> None:
        self.problem, self._report, self._pool = problem, report, pool
        self.wanted = 1 if problem.drawn else problem.rules.routes
        self.candidates: list[RouteCandidate] = []
        self.found, self._share, self._lock = FoundRoutes(), 0.0, Lock()
        self._unsettled: list[RouteCandidate] = []  # of the step that is under way, as they came
        self._shown: list[RouteCandidate] = []
        drawn = problem.drawn
        self._drawn = GradeLineOption.of(drawn.design, drawn.design.line) if drawn else None
        self.prices = route_prices(problem, max(problem.design_rules.ruling_permille))
        self.scout, self._first_path = first_scout(problem, self.prices)

    def run(self) -> FoundRoutes:
        by_grade = self._start()
        paths = [each for each in by_grade[:2] if each.is_near(by_grade[0], NEAR_GRADE_RATIO)]
        if paths:
            best = paths[0]
            paths += [
                best._replace(prices=replace(best.prices, eased_share=s)) for s in EASED_SHARES
            ]
            if not self.problem.drawn:
                paths += self._survey(best.prices)
        self._polish(self._refine(paths))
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
            is_clear = dearer and dearer[-1].path.cost > NEAR_GRADE_RATIO * best.path.cost
            if (
                best.prices.is_workable
                and not own
                and (is_clear or len(dearer) == MAX_DEARER_GRADES)
            ):
                break
        return sorted(paths, key=lambda each: each.rank)

    def _survey(self, prices: RoutePrices) -> list[PricedPath]:
        """Search the whole site from both ends, for other corridors and for variants of the best."""
        frame, lattices = self.scout.whole_lattices(prices, SURVEY_STATES)
        searches = [partial(CostField, frame, lattices, is_back) for is_back in (False, True)]
        fields = self._each(searches, SURVEYED)
        straight = self._pool.submit(direct_route, self.problem)
        corridors = Corridors(*fields)
        others = corridors.paths(ROUGH_APART_SHARE, ROUGH_APART_M)
        paths = list(islice(others, PATHS_A_ROUTE * self.wanted + 1))
        if len(paths) > self.wanted:
            paths = [each for each in paths if each.cost < FAR_RATIO * paths[self.wanted - 1].cost]
        variants = islice(
            corridors.paths(VARIANT_SHARE, VARIANT_CELLS * frame.cell_m), 1, VARIANTS + 1
        )
        paths += [each for each in variants if each.cost < VARIANT_RATIO * paths[0].cost]
        near_best, direct = corridors.near_best(), straight.result()
        self.found = replace(self.found, near_best=near_best, direct=direct)
        return [PricedPath(prices, path) for path in paths]

    def _refine(self, paths: list[PricedPath]) -> list[PricedPath]:
        """On the finest lattice: the cheapest few paths, and the cheapest of each corridor."""
        found = self._each([partial(self.scout.refined, *each) for each in paths], REFINED)
        refined = [each._replace(path=path) for each, path in zip(paths, found, strict=True)]
        kept: list[PricedPath] = []
        corridors: list[Floats] = []
        for each in sorted(refined, key=lambda each: each.rank):
            if any(
                each.prices is other.prices and each.path.cost == other.path.cost for other in kept
            ):
                continue
            is_first_of_kind = all(each.prices is not other.prices for other in kept)
            if len(corridors) < self.wanted + SPARE_CORRIDORS and is_own_corridor(
                each.path.points, corridors
            ):
                corridors.append(each.path.points)
                kept.append(each)
            elif is_first_of_kind or (
                len(kept) <= VARIANTS and each.is_near(kept[0], VARIANT_RATIO)
            ):
                kept.append(each)
        return kept

    def _polish(self, paths: list[PricedPath]) -> None:
        tasks = [
            partial(polished, self.scout, prices, sketch_of_path(self.problem, path), PASSES)
            for prices, path in paths
        ]
        if self.problem.drawn:
            sketch, prices = (
                sketch_of_drawn(self.problem),
                paths[0].prices if paths else self.prices,
            )
            tasks.append(partial(polished, self.scout, prices, sketch, PASSES, WARM))
        for sketch in plain_sketches(self.problem):
            tasks.append(partial(polished, self.scout, self.prices, sketch, PASSES))
        self._settle(self._each(tasks, POLISHED))
        if direct := self.found.direct:
            self._settle([direct_candidate(self.scout, self.prices, direct)])

    def _finish(self) -> None:
        """Polish the chosen routes for longer, and the runner-up. That may change the choice."""
        runners_up = sorted(self.candidates, key=lambda each: rank(each.route))[1:2]
        tried: list[RouteCandidate] = []
        for _ in range(FINISHING_ROUNDS):
            wanted = dict.fromkeys([*self._chosen(self.candidates), *runners_up])
            rough = [each for each in wanted if not each.is_finished and each not in tried]
            tried += rough
            tasks = [partial(finished, self.scout, each) for each in rough]
            self._settle(self._each(tasks, FINISHED))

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
            self._advance(step, result if isinstance(result, RouteCandidate) else None)
            return result

        return list(self._pool.map(run, tasks))

    def _settle(self, candidates: Sequence[RouteCandidate | None]) -> None:
        """Keep a step's candidates in the order of its tasks, which settles any ties."""
        self.candidates += [each for each in candidates if each]
        self._unsettled = []

    def _advance(self, by_share: float, candidate: RouteCandidate | None = None) -> None:
        with self._lock:
            self._share = min(self._share + by_share, 1.0)
            if candidate:
                self._unsettled.append(candidate)
            chosen = self._chosen([*self.candidates, *self._unsettled])
            if chosen != self._shown:
                self._shown = chosen
                self.found = self._with_routes([each.route for each in chosen])
            self._report(self._share, self.found)

    def _chosen(self, candidates: list[RouteCandidate]) -> list[RouteCandidate]:
        chosen: list[RouteCandidate] = []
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
