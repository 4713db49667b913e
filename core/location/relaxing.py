"""Which rule to relax when no route obeys them all. Each piece of advice has been tried."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from core.location.problem import RouteProblem
from core.location.result import LENGTH_RULES, Relaxation
from core.settings.design_rules import GRADES_PERMILLE

_ROUND = (1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8)
ROUND_VALUES = [round(value * 10**power, 1) for power in range(6) for value in _ROUND]
MOST_GRADE_RATIO, LEAST_RADIUS_RATIO, MOST_BAND_RATIO = 6, 0.1, 5
MAX_AREAS_TRIED = 6  # one at a time
MOST_BAND_M = 5000.0


def ladders(problem: RouteProblem) -> Iterator[list[Relaxation]]:
    """For each rule that might be to blame, its relaxations from the slightest to the greatest."""
    rules, grade = problem.rules, max(problem.design_rules.ruling_permille)
    limits = {name: setting.limits for name, setting in rules.declared().items()}
    if rules.longest_tunnel_m is not None:
        most_m = min(limits["longest_tunnel_m"][1], 4 * problem.span_m)
        yield [Relaxation("tunnel", m) for m in _between(max(rules.longest_tunnel_m, 90), most_m)]
    if rules.highest_bridge_m is not None:
        most_m = limits["highest_bridge_m"][1]
        yield [Relaxation("bridge", m) for m in _between(rules.highest_bridge_m, most_m)]
    climb_ratio = problem.climb_m(problem.design_rules.ruling_permille) / problem.span_m
    steepest = min(max(MOST_GRADE_RATIO, 2 * climb_ratio) * grade, GRADES_PERMILLE[1])
    yield [Relaxation("grade", permille) for permille in _between(grade, steepest)]
    least_m = max(LEAST_RADIUS_RATIO * rules.radius_m, limits["radius_m"][0])
    yield [Relaxation("radius", m) for m in _between(rules.radius_m, least_m)]
    if rules.straight_m:
        yield [Relaxation("straight", m) for m in (*_between(rules.straight_m, 20), 0)]
    if problem.drawn:
        most_m = min(MOST_BAND_RATIO * problem.drawn.band_m, MOST_BAND_M)
        yield [Relaxation("band", m) for m in _between(problem.drawn.band_m, most_m)]
    elif problem.via:
        yield [Relaxation("via")]
    if problem.start.bearing_deg is not None or problem.end.bearing_deg is not None:
        yield [Relaxation("bearings")]
    names = tuple(dict.fromkeys(area.name for area in problem.avoided))
    if 1 < len(names) <= MAX_AREAS_TRIED:
        yield from ([Relaxation("area", names=(name,))] for name in names)
    if names:
        yield [Relaxation("area", names=names)]


def slightest(
    problem: RouteProblem, ladder: list[Relaxation], has_route: Callable[[RouteProblem], bool]
) -> Relaxation | None:
    """About the first with which there is a route, by bisection."""
    if not ladder or not has_route(relaxed(problem, ladder[-1])):
        return None
    fails, works = -1, len(ladder) - 1
    while works - fails > 1:
        middle = (fails + works) // 2
        if has_route(relaxed(problem, ladder[middle])):
            works = middle
        else:
            fails = middle
    return ladder[works]


def without_needless(relaxations: list[Relaxation]) -> tuple[Relaxation, ...]:
    """Giving up every area is no advice if one would do."""
    if any(len(each.names) == 1 for each in relaxations):
        return tuple(each for each in relaxations if len(each.names) <= 1)
    return tuple(relaxations)


def relaxed(problem: RouteProblem, relaxation: Relaxation) -> RouteProblem:
    rule, value, rules = relaxation.rule, float(relaxation.value or 0), problem.rules
    if rule == "grade":
        return replace(problem, design_rules=problem.design_rules.ruled_by(value))
    if rule == "area":
        dropped = [area for area in problem.avoided if area.name in relaxation.names]
        return replace(problem, areas=tuple(each for each in problem.areas if each not in dropped))
    if rule == "bearings":
        start, end = (each._replace(bearing_deg=None) for each in (problem.start, problem.end))
        return replace(problem, start=start, end=end)
    if rule == "via":
        return replace(problem, via=())
    if rule == "band":
        assert problem.drawn
        return replace(problem, drawn=problem.drawn._replace(band_m=value))
    changed: dict[str, Any] = {LENGTH_RULES[rule]: value}
    return replace(problem, rules=replace(rules, **changed))


def _between(start: float, stop: float) -> list[float]:
    """The round values after `start`, as far as `stop`, in that order."""
    if stop >= start:
        return [value for value in ROUND_VALUES if start < value <= stop]
    return [value for value in reversed(ROUND_VALUES) if stop <= value < start]
