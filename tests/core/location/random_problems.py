"""Seeded problems with random ground and a random mix of rules."""

from dataclasses import replace

import numpy as np

from core.services.service import Service
from tests.core.location.checker import distances_along_m, places, route_breaches
from tests.core.location.support import (
    FLEET,
    MIDDLE,
    NO_TRAFFIC,
    area_of,
    end_at,
    improving,
    plan_by,
    problem_on,
    route_by_hand,
    terrain_of,
)

FREE = dict.fromkeys(("cut_per_m3", "fill_per_m3", "tunnel_per_m", "bridge_per_m"), 0)
PRICES = (
    *[{}] * 4,
    {"structures": False},
    {"tunnel_per_m": 2000},
    {"outbound_t": 4e7, "return_t": 0},
    NO_TRAFFIC,
    FREE | {"track_per_km": 0, "upkeep_per_km": 0},
)
GOODS = {"name": "goods", "train": FLEET.train.spec, "load_t": 200, "trains_a_day": 10}


def solvable_problem(seed):
    """A problem, and a route that proves that it has one.

    The route is drawn first, on one even grade. The rules are then set so that it keeps them all,
    with a quarter or so to spare.
    """
    random = np.random.default_rng(seed)
    radius_m = float(random.choice([30, 80, 150, 300, 300, 600, 1500, 4000]))
    rules = _random_rules(random, radius_m)
    plan = _random_plan(random, rules)
    points = np.column_stack(plan.points(np.linspace(0, plan.length_m, 101))) - MIDDLE
    margin_m = random.choice([60, 600, 1500])
    half_m = 50 * np.ceil((np.abs(points).max() + margin_m) / 50)
    terrain = terrain_of(_random_ground(random, points), half_m, random.choice([25, 50]))

    bearings_deg = (90 - np.degrees(plan.headings_rad(np.array([0, plan.length_m])))) % 360
    ground_m = terrain.heights_m(*(points[[0, -1]] + MIDDLE).T, terrain.crs)
    offsets_m = random.choice([0, 0, 0, -25, 12], 2)
    start, end = (
        end_at(*point, height_m + offset_m if offset_m else None, _sometimes(random, bearing_deg))
        for point, height_m, offset_m, bearing_deg in zip(
            points[[0, -1]], ground_m, offsets_m, bearings_deg, strict=True
        )
    )
    rise_permille = 1000 * np.diff(ground_m + offsets_m)[0] / plan.length_m
    curve_permille = (rules["compensation_permille_m"] or 600) / radius_m
    out, back = (
        float(np.ceil(max(1.25 * (sign * rise_permille + curve_permille), least)))
        for sign, least in zip((1, -1), random.choice([6, 12, 25, 40], 2), strict=True)
    )
    if random.random() < 0.5:
        out = back = max(out, back)
    passed = np.sort(random.choice([20, 40, 60, 80], random.choice([0, 0, 1, 3]), replace=False))
    problem = problem_on(
        terrain,
        start=start,
        end=end,
        via=tuple(map(tuple, (points[passed] + MIDDLE).tolist())),
        areas=_random_areas(random, points),
        grade_permille=out,
        return_grade_permille=back,
        **rules,
        **PRICES[random.integers(len(PRICES))],
    )
    if random.random() < 0.2:
        problem = replace(problem, fleet=replace(FLEET, services=(Service(**GOODS),)))
    route = route_by_hand(problem, plan)
    problem = _with_limits_of_structures(random, problem, route.line)
    if random.random() < 0.2:
        problem = replace(problem, rules=replace(problem.rules, routes=1))
        problem = improving(problem, route.line, float(random.choice([100, 300, 1000])))
    assert not route_breaches(problem, route), route_breaches(problem, route)
    return problem, route


def _sometimes(random, value, share=0.35):
    return float(value) if random.random() < share else None


def _random_rules(random, radius_m):
    return {
        "radius_m": radius_m,
        "transition_m": float(random.choice([0, 20, min(radius_m / 4, 120)])),
        "straight_m": float(random.choice([0, 50, 200])),
        "least_grade_m": float(random.choice([100, 300, 500, 900])),
        "vertical_radius_m": float(random.choice([1000, 5000, 15_000])),
        "compensation_permille_m": random.choice([None, 0, 700]),
        "clearance_m": float(random.choice([6, 8, 15])),
        "routes": int(random.choice([1, 1, 2, 3])),
    }


def _random_plan(random, rules):
    """Its ends are 2 to 4 km apart. With sharp curves it may set off away from the far end."""
    radius_m, transition_m = 1.25 * rules["radius_m"], rules["transition_m"]
    while True:
        bends = random.integers(1, 5)
        turns_rad = random.choice([-1, 1], bends) * random.uniform(0.15, 1.9, bends)
        tangents_m = np.pad(radius_m * np.tan(np.abs(turns_rad) / 2) + transition_m, 1)
        straights_m = 1.25 * rules["straight_m"] + random.uniform(100, 1200, bends + 1)
        headings_rad = random.uniform(0, 2 * np.pi) + np.append(0, np.cumsum(turns_rad))
        legs = (tangents_m[:-1] + tangents_m[1:] + straights_m) * np.exp(1j * headings_rad)
        corners = np.append(0, np.cumsum(legs)) - legs.sum() / 2
        has_arcs = radius_m * np.abs(turns_rad).min() > transition_m
        if has_arcs and 2000 < abs(legs.sum()) < 4000 and np.abs(legs).sum() < 7000:
            return plan_by(np.column_stack((corners.real, corners.imag)), radius_m, transition_m)


def _random_ground(random, points):
    """Waves on a tilted plane, perhaps with a void that lies clear of these points."""
    relief_m, tilt = random.choice([3, 15, 40, 80]), random.normal(0, 0.015, 2)
    waves = random.normal(0, 1 / 450, (6, 2))
    phases, void = random.uniform(0, 2 * np.pi, 6), random.uniform(-1200, 1200, 2)
    void_m = min(np.hypot(*(points - void).T).min() - 200, 500) if random.random() < 0.3 else 0

    def rise_m(east_m, north_m):
        place = np.stack((east_m, north_m), axis=-1)
        height_m = place @ tilt + relief_m / 3 * np.sin(place @ waves.T + phases).sum(axis=-1)
        return np.where(np.linalg.norm(place - void, axis=-1) < void_m, np.nan, height_m)

    return rise_m


def _random_areas(random, points):
    """Those to avoid lie at least 100 m from these points. Those with a price lie anywhere."""
    shapes = (
        [-300 - 300j, 300 - 300j, 300 + 300j, -300 + 300j],
        [-700 - 2j, 700 - 2j, 700 + 2j, -700 + 2j],
        [-400 - 400j, 400 - 400j, 400 + 400j, 300 + 400j, 300 - 300j, -300 - 300j, -400 + 400j],
    )
    areas = []
    for number in range(random.choice([0, 3, 8])):
        shape = np.array(shapes[random.integers(len(shapes))]) * np.exp(1j * random.uniform(0, 7))
        corners = shape + complex(*random.normal(0, 700, 2))
        price = _sometimes(random, random.choice([5, 500]), 0.2)
        outline = np.linspace(corners, np.roll(corners, 1), 100).ravel()
        if price or np.abs(outline[:, None] - points @ [1, 1j]).min() > 100:
            corners = np.column_stack((corners.real, corners.imag))
            areas.append(area_of(corners, f"Area {number}", price))
    return tuple(areas)


def _with_limits_of_structures(random, problem, line):
    terrain, tunnel = problem.terrain, line.tunnel
    ground_m = terrain.heights_m(*places(line).T, terrain.crs)
    above_m = (line.profile.rail.at(distances_along_m(line)) - ground_m).max()
    longest_m = (tunnel.lengths_m * tunnel.values).max()
    rules = replace(
        problem.rules,
        longest_tunnel_m=_sometimes(random, np.ceil(1.25 * longest_m), 0.5),
        highest_bridge_m=_sometimes(random, np.ceil(1.25 * max(above_m, 0) + 2), 0.5),
    )
    return replace(problem, rules=rules)
