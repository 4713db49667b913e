"""The search for routes, from the first rough one to the finished few."""

from collections.abc import Callable

from core.design.optimiser import GradeLineOption
from core.design.quick_line import quick_line
from core.line.intersections import lay_out
from core.line.point_edits import straight_between
from core.location.problem import RouteProblem
from core.location.result import FoundRoute, FoundRoutes

THREADS = 2

Report = Callable[[float, FoundRoutes], None]


def find_routes(
    problem: RouteProblem, report: Report = lambda *_: None, threads: int = THREADS
) -> FoundRoutes:
    """`report` is given the share that is done, and the routes so far."""
    problem.check()
    points = straight_between(problem.start.place, problem.end.place)
    design = problem.design_on(lay_out(points, problem.terrain.crs))
    option = GradeLineOption.of(design, quick_line(design))
    direct = FoundRoute(option.line, option.ruling_permille, option.appraisal)
    report(1, found := FoundRoutes((direct,), direct))
    return found
