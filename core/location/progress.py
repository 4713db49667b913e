"""What a search has found so far, which its threads add to and its caller is told of."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from threading import Lock

from core.design.optimiser import GradeLineOption, rank_of
from core.location.candidates import RouteCandidate
from core.location.choosing import offered
from core.location.grading import rank
from core.location.naming import route_names
from core.location.near_best import with_known_lines
from core.location.problem import RouteProblem
from core.location.result import FoundRoute, FoundRoutes

Report = Callable[[float, FoundRoutes], None]


class RoutesSoFar:
    def __init__(self, problem: RouteProblem, report: Report) -> None:
        self.wanted = 1 if problem.drawn else problem.rules.routes
        self.found, self.share = FoundRoutes(), 0.0
        self.candidates: list[RouteCandidate] = []  # of the steps that are over
        self._arriving: list[RouteCandidate] = []  # of the step under way, in any order
        self._shown: list[RouteCandidate] = []
        self._report, self._lock = report, Lock()
        drawn = problem.drawn
        self._drawn = GradeLineOption.of(drawn.design, drawn.design.line) if drawn else None

    def advance(self, by_share: float, candidate: RouteCandidate | None = None) -> None:
        with self._lock:
            self.share = min(self.share + by_share, 1.0)
            if candidate:
                self._arriving.append(candidate)
            chosen = offered([*self.candidates, *self._arriving], self.wanted)
            if chosen != self._shown:
                self._shown = chosen
                self.found = self._with_routes([each.route for each in chosen])
            self._report(self.share, self.found)

    def settle(self, candidates: Iterable[RouteCandidate | None]) -> None:
        """End a step. Its candidates are kept in the order of its tasks, which decides any tie."""
        self.candidates += [each for each in candidates if each]
        self._arriving = []

    def correct_near_best(self) -> None:
        """The lattice is coarse, and may think a corridor dearer than its route has proved."""
        ranks = [(each, rank(each.route)) for each in self.candidates]
        lines = [
            (each.points, cost) for each, (is_unworkable, cost, _) in ranks if not is_unworkable
        ]
        if estimate := self.found.near_best:
            self.found = replace(self.found, near_best=with_known_lines(estimate, lines))

    def _with_routes(self, routes: list[FoundRoute]) -> FoundRoutes:
        if self._drawn is None:
            pairs = zip(routes, route_names([route.line for route in routes]), strict=True)
            named = (replace(route, line=replace(route.line, name=name)) for route, name in pairs)
            return replace(self.found, routes=tuple(named))
        (is_unworkable, *costs), (was_unworkable, *old_costs) = (
            rank(routes[0]),
            rank_of(self._drawn),
        )
        if is_unworkable <= was_unworkable and costs < old_costs:
            return replace(self.found, routes=(routes[0],), dearer=None)
        return replace(self.found, routes=(), dearer=routes[0])
