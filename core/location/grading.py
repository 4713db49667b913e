"""From a plan to a route: its grades by Design's searches, and its cost by the full simulation."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from core.design.optimiser import ROUND_GRADES, GradeLineOption, rank_of
from core.design.problem import OptimisationProblem
from core.design.quick_line import quick_line
from core.design.rules import HeightBound
from core.errors import InputError
from core.line.alignment import Alignment
from core.line.crossings import crossed_m
from core.line.intersections import Intersections, lay_out, overlaps
from core.line.point_edits import straight_between
from core.line.profile import Profile
from core.location.heights import (
    BELOW_GUIDE_M,
    Guide,
    bridge_bounds,
    clearance_bounds,
    long_tunnels,
    self_crossings,
    tunnel_bounds,
)
from core.location.problem import VIA_TOLERANCE_M, RouteProblem
from core.location.result import FoundRoute
from core.location.site import SAMPLE_M, drawn_points

DIRECT_NAME = "Straight line"


def rank(route: FoundRoute) -> tuple[bool, float, float]:
    return rank_of(
        GradeLineOption(route.ruling_permille, route.line, route.appraisal, route.over_rating)
    )


def graded_route(
    problem: RouteProblem,
    points: Intersections,
    permille: float,
    guide: Callable[[], Guide],
    is_thorough: bool,
) -> FoundRoute | None:
    """None if the plan breaks a rule, or no grades were found that keep them all.

    `permille` is the ruling grade that the plan was made for.
    """
    if overlaps(points, problem.rules.least_straight_m) or not (design := _design(problem, points)):
        return None
    if not _keeps_to_places(problem, design.line):
        return None
    crossings = self_crossings(design.line, problem.basis.formation_m)
    limit = max(problem.design_rules.ruling_permille)

    def mending(line: Alignment, attempt: int) -> list[HeightBound] | None:
        """The heights that would mend the line, or None if it needs no mending."""
        clearances, is_clear = clearance_bounds(line, crossings, problem.rules.clearance_m)
        tunnels = long_tunnels(line, problem.rules.longest_tunnel_m)
        bridges = bridge_bounds(line, problem.terrain, problem.rules.highest_bridge_m)
        if is_clear and not tunnels and not bridges:
            return None
        return [*clearances, *bridges, *tunnel_bounds(line, tunnels, guide, attempt)]

    lines: list[Alignment] = []
    for ruling in sorted({permille, limit}):
        if lines and not is_thorough:
            break
        bound = design.ruled_by(ruling)
        for attempt in range(len(BELOW_GUIDE_M)):
            if (line := _obeying_line(bound)) is None:
                break
            if (more := mending(line, attempt)) is None:
                others = _better_lines(bound, line) if is_thorough else []
                lines += [line, *(each for each in others if mending(each, attempt) is None)]
                break
            bound = replace(bound, bounds=(*bound.bounds, *more))
    if not (route := _best_of(design, lines)):
        return None
    clearances, _ = clearance_bounds(route.line, crossings, problem.rules.clearance_m)
    return replace(route, bounds=(*design.bounds, *clearances))


def direct_route(problem: RouteProblem) -> FoundRoute | None:
    """The straight line between the ends, held only to the rules of its grades."""
    points = straight_between(problem.start.place, problem.end.place)
    if not points.legs_m[0] >= SAMPLE_M or not (design := _design(problem, points)):
        return None
    if not (line := _obeying_line(design)):
        return None
    lines = line, *_better_lines(design, line)
    return _best_of(design, [replace(each, name=DIRECT_NAME) for each in lines])


def obeys_rules(problem: RouteProblem, line: Alignment) -> bool:
    """Whether a line that does not cross itself keeps to its places, tunnels and bridges."""
    if long_tunnels(line, problem.rules.longest_tunnel_m):
        return False
    is_too_high = bridge_bounds(line, problem.terrain, problem.rules.highest_bridge_m)
    return not is_too_high and _keeps_to_places(problem, line)


def _design(problem: RouteProblem, points: Intersections) -> OptimisationProblem | None:
    try:
        design = problem.design_on(lay_out(points, problem.terrain.crs))
    except InputError:  # it leaves the terrain, or is too long
        return None
    return replace(design, rules=problem.design_rules) if design.line.hillside else None


def _keeps_to_places(problem: RouteProblem, line: Alignment) -> bool:
    """Whether it passes its places in order, avoids its areas, and stays in its band."""
    assert line.centre_line
    at_m = np.append(np.arange(0, line.length_m, 2.0), line.length_m)
    east_m, north_m = line.centre_line.points(at_m)
    passed = 0
    for place in problem.via:
        away_m = np.hypot(east_m[passed:] - place[0], north_m[passed:] - place[1])
        if not (near := np.flatnonzero(away_m <= VIA_TOLERANCE_M)).size:
            return False
        passed += int(near[0])
    if problem.drawn:
        import shapely  # noqa: PLC0415

        drawn = shapely.LineString(drawn_points(problem)[:2].T)
        shapely.prepare(drawn)
        points = shapely.points(east_m[::5], north_m[::5])
        if not shapely.dwithin(drawn, points, problem.drawn.band_m).all():
            return False
    return not any(crossed_m(line, area) for area in problem.avoided)


def _obeying_line(design: OptimisationProblem) -> Alignment | None:
    if design.obstacles():
        return None
    line = quick_line(design)
    if not replace(design, line=line).faults():
        return line
    found = design.search(max(design.rules.ruling_permille)).best(try_finer=False)
    return design.built_with(found) if isinstance(found, Profile) else None


def _better_lines(design: OptimisationProblem, line: Alignment) -> list[Alignment]:
    """The line as Design refines it, under the gentlest ruling grade that it keeps to."""
    found = design.search(_gentlest_ruling(design, line)).improve(line.profile)
    return [design.built_with(found)] if isinstance(found, Profile) else []


def _gentlest_ruling(design: OptimisationProblem, line: Alignment) -> float:
    limit = max(design.rules.ruling_permille)
    for permille in design.rules.own_sweep_permille or ROUND_GRADES:
        if permille < limit and not replace(design.ruled_by(permille), line=line).faults():
            return permille
    return limit


def _best_of(design: OptimisationProblem, lines: list[Alignment]) -> FoundRoute | None:
    if not lines:
        return None
    best = min((GradeLineOption.of(design, line) for line in lines), key=rank_of)
    ruling = design.rules.ruled_by(_gentlest_ruling(design, best.line)).ruling_permille
    return FoundRoute(best.line, ruling, best.appraisal, over_rating=best.over_rating)
