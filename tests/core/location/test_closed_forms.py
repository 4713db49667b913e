"""Sites whose best route is known beforehand."""

import numpy as np
import pytest

from core.location.search import find_routes
from tests.core.location.checker import breaches, least_clearance_m, places
from tests.core.location.support import (
    CELL_M,
    MIDDLE,
    NO_TRAFFIC,
    PLAIN_M,
    area_of,
    box,
    end_at,
    level,
    problem_on,
    terrain_of,
)

pytestmark = pytest.mark.slow


def best_route(problem):
    found = find_routes(problem, threads=1)
    assert found.routes
    assert breaches(problem, found) == {}
    return found.routes[0]


def test_on_level_ground_the_route_is_straight_and_level():
    route = best_route(
        problem_on(terrain_of(level), start=end_at(-1200, -700), end=end_at(900, 800))
    )
    assert route.line.centre_line.intersections.count == 2
    assert route.line.length_m == pytest.approx(np.hypot(2100, 1500))
    assert route.line.profile.height_m == pytest.approx(PLAIN_M, abs=0.01)


def test_round_a_forbidden_circle_it_is_two_tangents_and_an_arc():
    radius_m, away_m = 600, 1500
    corners = radius_m * np.exp(2j * np.pi * np.arange(180) / 180)
    lake = area_of(np.column_stack((corners.real, corners.imag)))
    line = best_route(problem_on(terrain_of(level), areas=(lake,), **NO_TRAFFIC)).line
    turn_rad = 2 * np.arcsin(radius_m / away_m)
    shortest_m = 2 * np.sqrt(away_m**2 - radius_m**2) + radius_m * turn_rad
    # To keep a cell of 50 m from the circle would add that times the turn.
    assert shortest_m - 0.1 < line.length_m < shortest_m + 50 * turn_rad
    assert line.centre_line.intersections.count == 3


def test_up_a_plane_steeper_than_the_grade_its_length_is_the_rise_over_the_grade():
    rise_m, grade = 120, 0.02
    problem = problem_on(
        terrain_of(lambda east_m, _: 0.06 * east_m, 4000),
        start=end_at(-1000, 0),
        end=end_at(1000, 0),
        radius_m=150,
        compensation_permille_m=0,
        structures=False,
        **NO_TRAFFIC,
    )
    route = best_route(problem)
    assert rise_m / grade <= route.line.length_m + 1 < 1.1 * rise_m / grade
    # The zigzag could lie on the ground but for its bends, so it needs little earthwork.
    at_m = route.line.ground.at_m
    assert np.abs(route.line.profile.rail.at(at_m) - route.line.ground.height_m).mean() < 3


def ridge_with_gap(east_m, north_m):
    """It is 150 m high and 600 m wide. The gap is level, and 1,400 m to 1,800 m north."""
    side = np.clip((np.abs(north_m - 1600) - 200) / 100, 0, 1)
    return 150 * np.clip((300 - np.abs(east_m)) / 100, 0, 1) * side


@pytest.mark.parametrize(("price_ratio", "takes_gap"), [(0.5, False), (2, True)])
def test_a_ridge_is_passed_by_its_gap_or_by_a_tunnel_as_their_prices_say(price_ratio, takes_gap):
    track_per_m, tunnel_m = 10_000, 600
    detour_m = 2 * np.hypot(1500 - 300, 1400) + 600 - 3000
    problem = problem_on(
        terrain_of(ridge_with_gap),
        tunnel_per_m=price_ratio * track_per_m * detour_m / tunnel_m,
        track_per_km=1000 * track_per_m,
        portal_price=0,
        upkeep_per_km=0,
        works_upkeep_percent=0,
        **NO_TRAFFIC,
    )
    route = best_route(problem)
    north_m = (places(route.line) - MIDDLE)[:, 1]
    if takes_gap:
        assert route.appraisal.works.tunnel_m == 0
        assert route.line.length_m == pytest.approx(3000 + detour_m, rel=0.05)
    else:
        assert route.appraisal.works.tunnel_m == pytest.approx(tunnel_m, abs=2 * CELL_M)
        assert np.abs(north_m).max() < 1


@pytest.mark.parametrize("rise_m", [0, 80])
def test_a_forced_spiral_has_its_clearance(rise_m):
    """Two lanes cross beside a yard. They are too narrow for a curve from one into the other.

    That would need (√2 − 1) R = 207 m across their corner, and they have 127 m. On level ground
    the line would rather cross itself on the level.
    """
    walls = [
        box(-3000, 50, -100, 3000),
        box(-3000, -3000, -40, -40),
        box(50, -3000, 3000, -100),
        box(-100, 1300, 3000, 3000),
        box(1300, -100, 3000, 1300),
    ]
    problem = problem_on(
        terrain_of(lambda _, north_m: rise_m * np.clip(-north_m / 1000, 0, 1), 1500),
        start=end_at(-1200, 0),
        end=end_at(0, -1200),
        areas=tuple(area_of(wall, f"Wall {number}") for number, wall in enumerate(walls)),
        radius_m=500,
        grade_permille=25,
        clearance_m=9,
        **NO_TRAFFIC,
    )
    assert 9 <= least_clearance_m(problem, best_route(problem).line) < np.inf


def test_heavy_traffic_buys_a_gentler_and_dearer_line_than_light():
    swell = terrain_of(lambda east_m, _: 25 * np.exp(-((east_m / 700) ** 2)))
    light, heavy = (
        best_route(problem_on(swell, grade_permille=30, outbound_t=tonnes, return_t=tonnes))
        for tonnes in (1e5, 5e7)
    )
    assert heavy.line.profile.steepest_permille < light.line.profile.steepest_permille
    assert heavy.line.profile.rise_m < light.line.profile.rise_m
    assert heavy.appraisal.construction_cost > light.appraisal.construction_cost


def test_the_highest_bridge_holds_over_a_gully_one_cell_wide():
    """Its floor lies half-way between two of the straight line's samples of the ground."""
    gully = terrain_of(lambda east_m, _: -20 * (east_m == CELL_M / 2), 2000)
    ends = {"start": end_at(-1487.5, 0), "end": end_at(1512.5, 0)}
    line = best_route(problem_on(gully, highest_bridge_m=16, **ends, **NO_TRAFFIC)).line
    assert line.profile.rail.height_m.min() <= PLAIN_M - 4
