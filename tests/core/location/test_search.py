"""What the search promises on any site: the rules, the corridors, the advice and the map."""

from dataclasses import replace

import numpy as np
import pytest

from core.location.search import find_routes
from tests.core.location.checker import breaches, distances_m, places
from tests.core.location.random_problems import solvable_problem
from tests.core.location.support import (
    MIDDLE,
    NO_TRAFFIC,
    area_of,
    box,
    end_at,
    improving,
    level,
    plan_by,
    problem_on,
    route_by_hand,
    terrain_of,
)

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("seed", [4, 13, 15, 18])
def test_a_route_is_found_where_there_is_one_and_keeps_every_rule(seed):
    problem, known = solvable_problem(seed)
    found = find_routes(problem, threads=1)
    assert found.routes
    assert breaches(problem, found) == {}
    assert found.routes[0].appraisal.total_cost <= known.appraisal.total_cost


def mountain(east_m, north_m):
    """A cone of 900 m radius, a little to the north. The way round its south side is shorter."""
    return 400 * np.maximum(1 - np.hypot(east_m, north_m - 150) / 900, 0)


@pytest.fixture(scope="module")
def round_mountain():
    """There is room for a route on each side, and for no third."""
    problem = problem_on(terrain_of(mountain, 1600), routes=3, longest_tunnel_m=0, **NO_TRAFFIC)
    reports = []
    return problem, find_routes(problem, lambda *report: reports.append(report), threads=1), reports


def test_a_dearer_corridor_is_offered_but_no_more_than_there_are(round_mountain):
    problem, found, _ = round_mountain
    assert breaches(problem, found) == {}
    sides = [np.sign((places(route.line) - MIDDLE)[:, 1].mean()) for route in found.routes]
    assert sides == [-1, 1]
    assert found.relaxations == ()


def test_level_ground_has_a_second_route_that_bows_away_from_the_straight_one():
    ends = {"start": end_at(-2800, 0), "end": end_at(2800, 0)}
    problem = problem_on(terrain_of(level), routes=2, **ends, **NO_TRAFFIC)
    found = find_routes(problem, threads=1)
    assert breaches(problem, found) == {}
    straight, bowed = found.routes
    assert straight.line.length_m == pytest.approx(5600)
    # Two straights that meet 1.5 km aside would do, since a third of each is over 1 km away.
    assert bowed.line.length_m < 2 * np.hypot(2800, 1500)


def test_routes_are_reported_as_they_are_found_and_only_improve(round_mountain):
    problem, found, reports = round_mountain
    shares = [share for share, _ in reports]
    assert shares == sorted(shares)
    assert shares[-1] == 1
    assert reports[-1][1].routes == found.routes
    shown = list({so_far.routes: so_far for _, so_far in reports if so_far.routes}.values())
    costs = [so_far.routes[0].appraisal.total_cost for so_far in shown]
    assert len(costs) > 1
    assert costs == sorted(costs, reverse=True)
    assert breaches(problem, shown[0]) == {}


def test_two_threads_find_the_same_routes_as_one(round_mountain):
    problem, found, _ = round_mountain
    again = find_routes(problem, threads=2)

    def figures(route):
        columns = *route.line.centre_line.intersections.columns, *route.line.profile.columns
        return route.name, route.appraisal.total_cost, [each.tolist() for each in columns]

    assert list(map(figures, again.routes)) == list(map(figures, found.routes))
    np.testing.assert_array_equal(again.near_best.excess, found.near_best.excess)


def test_the_map_is_cheapest_on_the_best_route_and_dearer_away_from_it(round_mountain):
    _, found, _ = round_mountain
    (west, south, east, north), excess = found.near_best
    rows, columns = (np.linspace(0, 1, 2 * count + 1)[1::2] for count in excess.shape)
    centres = np.meshgrid(west + columns * (east - west), north - rows * (north - south))
    away_m = distances_m(np.stack(centres, axis=-1), places(found.routes[0].line))
    excess = np.where(np.isnan(excess), np.inf, excess)
    cell_m = (east - west) / columns.size
    assert excess.min() == pytest.approx(0, abs=1e-5)
    on, near, far = (
        np.median(excess[(away_m >= cells * cell_m) & (away_m < (cells + 1) * cell_m)])
        for cells in (0, 2, 4)
    )
    assert on < 0.05  # the map is there to show what is within a few per cent
    assert on < near <= far


def test_with_no_route_each_piece_of_advice_gives_one():
    """A street 200 m wide turns a right angle. An arc in it has at most 200 (2 + √2) = 683 m."""
    blocks = box(-1100, -1100, -100, -100), box(-1100, 100, 1100, 1100), box(100, -1100, 1100, 100)
    problem = problem_on(
        terrain_of(level, 1000),
        start=end_at(-900, 0),
        end=end_at(0, -900),
        areas=tuple(area_of(block, "Town") for block in blocks),
        radius_m=800,
        **NO_TRAFFIC,
    )
    found = find_routes(problem, threads=1)
    assert found.routes == ()
    radius, area = found.relaxations
    assert (radius.rule, area.rule, area.names) == ("radius", "area", ("Town",))
    assert 241 < radius.value < 683  # 241 m would fit even from centre line to centre line
    smaller = replace(problem, rules=replace(problem.rules, radius_m=radius.value))
    for changed in (smaller, replace(problem, areas=())):
        again = find_routes(changed, threads=1)
        assert again.routes
        assert breaches(changed, again) == {}


def test_an_improvement_goes_to_the_edge_of_its_band_and_no_farther():
    problem = problem_on(terrain_of(level), **NO_TRAFFIC)
    drawn = route_by_hand(problem, plan_by([(-1500, 0), (0, 1000), (1500, 0)]))
    problem = improving(problem, drawn.line, 300)
    found = find_routes(problem, threads=1)
    assert breaches(problem, found) == {}
    (route,) = found.routes
    assert route.appraisal.total_cost < drawn.appraisal.total_cost
    assert distances_m(places(route.line), places(drawn.line)).max() > 300 - 50  # within a cell


def test_the_best_line_is_not_improved():
    problem = problem_on(terrain_of(level), **NO_TRAFFIC)
    drawn = route_by_hand(problem, plan_by([(-1500, 0), (1500, 0)]))
    assert find_routes(improving(problem, drawn.line, 300), threads=1).routes == ()
