"""Holds a search's routes to every rule, with none of the search's or the optimiser's checks.

It reads only a route's elements, sampled coordinates, grade points and marks, and the terrain.
"""

from itertools import combinations, pairwise

import numpy as np
import shapely
from scipy.spatial import KDTree

from core.design.time_and_carbon import time_and_carbon_cost
from tests.core.design.support import rail_m

STEP_M = 1.0
ROUNDING_M, HEIGHT_M, GRADE_PERMILLE, ANGLE_RAD = 0.011, 0.01, 0.002, 2e-5  # as a drawing rounds
VIA_M, LONGEST_VOID_M = 10.0, 300.0  # as the manual says
APART_M, APART_SHARE = 1000.0, 0.25
# A line is worked as chords: of 10 m, or at most 16 to a transition and 32 to a vertical curve.
CHORD_M, TRANSITION_CHORDS, VERTICAL_CHORDS = 10.0, 16, 32


def breaches(problem, found):
    """Each broken rule, with by how much. It is empty if all is well."""
    broken = {}
    for route in (*found.routes, *filter(None, [found.dearer])):
        broken |= route_breaches(problem, route)
    for better, worse in combinations(found.routes, 2):
        share = np.mean(distances_m(places(worse.line), places(better.line)) > APART_M)
        broken |= _positive({"corridor": APART_SHARE - share})
    ranks = [_rank(route) for route in found.routes]
    names = {route.name for route in found.routes}
    return broken | _positive(
        {
            "order": ranks != sorted(ranks),
            "count": len(found.routes) - problem.rules.routes,
            "names": len(found.routes) - len(names),
        }
    )


def route_breaches(problem, route):
    line = route.line
    return _positive(
        _plan(problem.rules, line)
        | _ends(problem, line)
        | _places(problem, line)
        | _grades(problem, route)
        | _vertical_curves(problem.design_rules, line.profile)
        | _structures(problem, route)
        | {"clearance": problem.rules.clearance_m - least_clearance_m(problem, line) - HEIGHT_M}
    )


def distances_along_m(line):
    return np.linspace(0, line.length_m, int(line.length_m / STEP_M) + 2)


def places(line):
    """A row of east and north for about every metre."""
    return np.column_stack(line.centre_line.points(distances_along_m(line)))


def distances_m(points, others):
    return KDTree(others).query(points)[0]


def least_clearance_m(problem, line):
    """Where two parts of the line share their formation. It is infinite if they never do."""
    at_m, width_m = distances_along_m(line), problem.basis.formation_m
    early, late = KDTree(places(line)).query_pairs(width_m, output_type="ndarray").T
    is_crossing = at_m[late] - at_m[early] > np.pi * width_m
    height_m = rail_m(line.profile, at_m)
    return np.abs(height_m[late] - height_m[early])[is_crossing].min(initial=np.inf)


def _positive(excesses):
    return {rule: float(excess) for rule, excess in excesses.items() if not excess <= 0}


def _rank(route):
    cost = route.appraisal
    if cost.total_cost is None:
        return True, np.inf, cost.construction_cost
    return bool(route.over_rating), cost.total_cost + time_and_carbon_cost(cost), 0


def _plan(rules, line):
    plan = line.centre_line
    lengths_m, first, last = np.diff(plan.edges_m), plan.from_curvature, plan.to_curvature
    along_m = lengths_m[:, None] * (np.arange(2000) + 0.5) / 2000
    change = ((last - first) / lengths_m)[:, None]
    headings = plan.heading_rad[:, None] + first[:, None] * along_m + change * along_m**2 / 2
    starts = plan.east_m + 1j * plan.north_m
    ends = starts + lengths_m * np.exp(1j * headings).mean(axis=1)
    end_headings = plan.heading_rad + (first + last) / 2 * lengths_m
    angles = np.angle(np.exp(1j * (plan.heading_rad[1:] - end_headings[:-1])))

    chords = np.diff(places(line) @ [1, 1j])
    turns_rad = np.abs(np.angle(chords[1:] / chords[:-1]))
    sampled = (turns_rad.max() - 2 * ANGLE_RAD) / line.length_m * chords.size
    sharpest = max(np.abs([first, last]).max(), sampled)

    jumps = np.abs(np.append(first, 0) - np.append(0, last))
    shortest_m = 0 if jumps.max() > 1e-9 else lengths_m[first != last].min(initial=np.inf)
    curved = np.flatnonzero((first != 0) | (last != 0))
    straights_m = [
        plan.edges_m[later] - plan.edges_m[earlier + 1]
        for earlier, later in pairwise(curved)
        if later > earlier + 1 or last[earlier] * first[later] <= 0
    ]
    return {
        "position": np.abs(ends[:-1] - starts[1:]).max(initial=0) - ROUNDING_M,
        "heading": np.abs(angles).max(initial=0) - ANGLE_RAD,
        "length": abs(plan.edges_m[-1] - line.profile.at_m[-1]) - ROUNDING_M,
        "radius": sharpest * (rules.radius_m - ROUNDING_M) - 1,
        "transition": rules.least_transition_m - shortest_m - ROUNDING_M,
        "straight": rules.least_straight_m - min(straights_m, default=np.inf) - ROUNDING_M,
    }


def _ends(problem, line):
    excesses, ends_m = {}, np.array([0, line.length_m])
    points = np.column_stack(line.centre_line.points(ends_m))
    aheads = np.column_stack(line.centre_line.points(ends_m + 0.01)) - points
    found = zip(points, aheads, rail_m(line.profile, ends_m), strict=True)
    for name, (point, ahead, height_m) in zip(("start", "end"), found, strict=True):
        end = getattr(problem, name)
        wanted_m = end.height_m
        if wanted_m is None:
            wanted_m = _ground_m(problem, np.array([end.place]))[0]
        excesses[f"{name} place"] = np.hypot(*(point - end.place)) - ROUNDING_M
        excesses[f"{name} height"] = abs(height_m - wanted_m) - HEIGHT_M
        if end.bearing_deg is not None:
            off_rad = np.angle(np.exp(1j * (np.arctan2(*ahead) - np.radians(end.bearing_deg))))
            excesses[f"{name} bearing"] = abs(off_rad) - np.radians(0.01)
    return excesses


def _places(problem, line):
    points, passed, missed_m = places(line), 0, 0
    for place in problem.via:
        away_m = np.hypot(*(points[passed:] - place).T)
        missed_m = max(missed_m, away_m.min() - np.hypot(VIA_M, STEP_M / 2))
        passed += int(np.argmax(away_m <= np.hypot(VIA_M, STEP_M / 2)))
    track = shapely.LineString(points)
    avoided = [
        shapely.Polygon(outline, holes)
        for area in problem.areas
        if area.price_per_m2 is None
        for outline, *holes in area.polygons
    ]
    excesses = {"via": missed_m, "area": sum(track.intersection(each).length for each in avoided)}
    if problem.drawn:
        away_m = distances_m(points, places(problem.drawn.design.line)).max()
        excesses["band"] = away_m - np.hypot(problem.drawn.band_m, STEP_M / 2)
    return excesses


def _grades(problem, route):
    """A route keeps to the ruling grades that it states, and they to the limits."""
    line, rules, plan = route.line, problem.design_rules, route.line.centre_line
    factor = rules.compensation_permille_m
    if factor is None:
        factor = problem.fleet.train.curve_factor_permille_m
    at_m = np.union1d(distances_along_m(line), plan.edges_m)
    steps_m, middles_m = np.diff(at_m), (at_m[:-1] + at_m[1:]) / 2
    element = np.minimum(np.searchsorted(plan.edges_m, middles_m), plan.east_m.size) - 1
    lengths_m = np.diff(plan.edges_m)
    change = (plan.to_curvature - plan.from_curvature) / lengths_m
    curvature = plan.from_curvature[element] + change[element] * (middles_m - plan.edges_m[element])
    rise_m = np.diff(rail_m(line.profile, at_m))
    curve_m = factor / 1000 * np.abs(curvature) * steps_m

    # A chord c leaves a parabola by c² / 8 of its second derivative, at each end of a stretch.
    chords_m = np.clip(lengths_m / TRANSITION_CHORDS, np.minimum(CHORD_M, lengths_m), None)
    curves_m = line.profile.vertical_curve_m[1:-1]
    bends = np.abs(_grade_changes(line.profile)) / np.maximum(curves_m, CHORD_M)
    sags_m = bends * np.maximum(CHORD_M, curves_m / VERTICAL_CHORDS) ** 2
    allowed_m = (factor / 1000 * (np.abs(change) * chords_m**2).max() + sags_m.max(initial=0)) / 4

    excesses = {}
    limits = rules.grade_permille, rules.return_grade_permille or rules.grade_permille
    ways = zip(("outbound", "return"), (1, -1), route.ruling_permille, limits, strict=True)
    for way, sign, stated, limit in ways:
        most_m = (min(stated, limit) + GRADE_PERMILLE) / 1000 * steps_m
        over_m = np.cumsum(np.append(0, sign * rise_m + curve_m - most_m))
        excesses[f"{way} grade"] = (over_m - np.minimum.accumulate(over_m)).max() - allowed_m - 1e-9
    for station in line.stations:
        is_in = np.abs(middles_m - station.at_m) < rules.station_length_m / 2 - CHORD_M
        permille = 1000 * np.abs(rise_m[is_in]).sum() / max(steps_m[is_in].sum(), STEP_M)
        excesses[f"grade in {station.name}"] = (
            permille - rules.station_grade_permille - GRADE_PERMILLE
        )
    return excesses


def _grade_changes(profile):
    return np.diff(np.diff(profile.height_m) / np.diff(profile.at_m))


def _vertical_curves(rules, profile):
    lengths_m, curves_m = np.diff(profile.at_m), profile.vertical_curve_m
    if lengths_m.size == 1:
        return {}
    needed_m = rules.vertical_radius_m * (np.abs(_grade_changes(profile)) - GRADE_PERMILLE / 1000)
    overlaps_m = (curves_m[:-1] + curves_m[1:]) / 2 - lengths_m
    return {
        "shortest grade": rules.least_grade_m - lengths_m.min() - ROUNDING_M,
        "vertical radius": (needed_m - curves_m[1:-1]).max() - ROUNDING_M,
        "vertical overlap": overlaps_m.max() - ROUNDING_M,
    }


def _ground_m(problem, points):
    return problem.terrain.heights_m(points[:, 0], points[:, 1], problem.terrain.crs)


def _structures(problem, route):
    line, rules = route.line, problem.rules
    ground_m = _ground_m(problem, places(line))
    tunnels_m = _runs_m(line.tunnel.edges_m, line.tunnel.values > 0)
    voids_m = _runs_m(distances_along_m(line), np.isnan(ground_m[1:]))
    excesses = {
        "void": voids_m.max(initial=0) - LONGEST_VOID_M - problem.terrain.cell_m,
        "unmarked tunnel": route.appraisal.works.tunnel_m - tunnels_m.sum() - STEP_M,
    }
    if rules.longest_tunnel_m is not None:
        excesses["tunnel"] = tunnels_m.max(initial=0) - rules.longest_tunnel_m - ROUNDING_M
    if rules.highest_bridge_m is not None:
        above_m = np.nanmax(rail_m(line.profile, distances_along_m(line)) - ground_m)
        excesses["bridge"] = above_m - rules.highest_bridge_m - HEIGHT_M
    return excesses


def _runs_m(edges_m, flags):
    changes = np.flatnonzero(np.diff(np.concatenate(([0], flags, [0]))))
    return np.diff(edges_m[changes])[::2]
