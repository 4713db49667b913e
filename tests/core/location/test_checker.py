"""The checker passes a sound route, and fails one that breaks any one rule."""

from dataclasses import replace

import numpy as np
import pytest

from core.line.alignment import Station
from core.line.series import Steps
from core.location.result import FoundRoutes
from tests.core.location.checker import breaches, least_clearance_m, route_breaches
from tests.core.location.support import (
    PLAIN_M,
    area_of,
    at,
    box,
    end_at,
    improving,
    level,
    plan_by,
    problem_on,
    route_by_hand,
    terrain_of,
)

# Two curves of R 300, with 60 m transitions, that turn by 45° and 90°. Their tangents are 154.4 m
# and 330.5 m, which leaves 929.3 m of the leg between them. The first curve's arc ends at 1,081 m.
CORNERS = [(-1500, 0), (-500, 0), (500, 1000), (1500, 0)]
# Up 10 ‰ through the first curve, and then down 5.71 ‰. The vertical radius is 100 m / 15.71 ‰.
SUMMIT = [(1340, 13.4, 100)]
TIGHT = {
    "grade_permille": 12,  # 10 ‰ and 600 / 300
    "return_grade_permille": 7.8,
    "least_grade_m": 1340,
    "vertical_radius_m": 6300,
    "transition_m": 60,
    "straight_m": 929,
    "highest_bridge_m": 13.3,  # the vertical curve takes 0.2 m off the summit
    "longest_tunnel_m": 0,
    "start": end_at(-1500, 0, PLAIN_M, 90),
    "end": end_at(1500, 0, None, 135),
    "via": (at(-1000, 9), at(0, 500)),
    "areas": (area_of(box(-1200, 1, -900, 99)), area_of(box(-1200, -9, -900, 9), "Dear", 5)),
}


@pytest.fixture(scope="module")
def plain():
    return terrain_of(level)


@pytest.fixture(scope="module")
def problem(plain):
    return problem_on(plain, **TIGHT)


@pytest.fixture(scope="module")
def route(problem):
    return route_by_hand(problem, plan_by(CORNERS), SUMMIT)


def with_line(route, **changes):
    return replace(route, line=replace(route.line, **changes))


def test_a_route_at_the_limit_of_every_rule_passes(problem, route):
    assert breaches(problem, FoundRoutes((route,))) == {}


@pytest.mark.parametrize(
    ("rule", "change"),
    [
        ("outbound grade", {"grade_permille": 11.9}),
        ("outbound grade", {"compensation_permille_m": 610}),
        ("return grade", {"return_grade_permille": 7.6}),
        ("shortest grade", {"least_grade_m": 1341}),
        ("vertical radius", {"vertical_radius_m": 6400}),
        ("radius", {"radius_m": 301}),
        ("transition", {"transition_m": 61}),
        ("straight", {"straight_m": 930}),
        ("bridge", {"highest_bridge_m": 13.1}),
        ("start place", {"start": end_at(-1500, 0.1)}),
        ("end place", {"end": end_at(1500.1, 0)}),
        ("start height", {"start": end_at(-1500, 0, PLAIN_M + 0.1)}),
        ("end height", {"end": end_at(1500, 0, PLAIN_M - 0.1)}),
        ("start bearing", {"start": end_at(-1500, 0, None, 90.1)}),
        ("end bearing", {"end": end_at(1500, 0, None, 315)}),
        ("via", {"via": (at(-1000, 11),)}),
        ("via", {"via": TIGHT["via"][::-1]}),
        ("area", {"areas": (area_of(box(-1000.3, -50, -1000.1, 50)),)}),
    ],
)
def test_a_slightly_tighter_rule_is_broken(plain, route, rule, change):
    assert list(route_breaches(problem_on(plain, **TIGHT | change), route)) == [rule]


def test_a_route_is_held_to_the_ruling_grade_that_it_states(problem, route):
    boast = replace(route, ruling_permille=(11, 7.8))
    assert list(route_breaches(problem, boast)) == ["outbound grade"]


@pytest.mark.parametrize(("rule", "column"), [("position", "north_m"), ("heading", "heading_rad")])
def test_an_element_out_of_line_is_found(problem, route, rule, column):
    plan = route.line.centre_line
    values = getattr(plan, column) + 0.02 * (np.arange(plan.east_m.size) == 4)
    broken = with_line(route, centre_line=replace(plan, **{column: values}))
    assert rule in route_breaches(problem, broken)


def test_a_curve_with_no_transition_is_found(plain):
    problem = problem_on(plain)
    route = route_by_hand(problem, plan_by(CORNERS, transition_m=0))
    assert list(route_breaches(problem, route)) == ["transition"]


def test_vertical_curves_that_overlap_are_found(plain):
    problem = problem_on(plain)
    route = route_by_hand(problem, plan_by(CORNERS), [(1000, 1, 500), (1500, 1, 502)])
    assert list(route_breaches(problem, route)) == ["vertical overlap"]


def test_a_station_on_a_grade_is_found(problem, route):
    broken = with_line(route, stations=(Station("Halt", 500),))
    assert list(route_breaches(problem, broken)) == ["grade in Halt"]


def test_a_long_tunnel_is_found_even_if_it_is_not_marked():
    ridge = terrain_of(lambda east_m, _: 100 * (np.abs(east_m) < 300))
    problem = problem_on(ridge, longest_tunnel_m=700)
    route = route_by_hand(problem, plan_by([(-1500, 0), (1500, 0)]))
    assert route_breaches(problem, route) == {}
    assert list(route_breaches(problem_on(ridge, longest_tunnel_m=550), route)) == ["tunnel"]
    hidden = with_line(route, tunnel=Steps(np.array([0, 3000.0]), np.zeros(1)))
    assert list(route_breaches(problem, hidden)) == ["unmarked tunnel"]


def test_a_long_void_is_found(route):
    holed = terrain_of(lambda east_m, _: np.where(np.abs(east_m) < 200, np.nan, 0))
    assert list(route_breaches(problem_on(holed), route)) == ["void"]


@pytest.mark.parametrize(("clearance_m", "broken"), [(10, []), (10.1, ["clearance"])])
def test_a_loop_needs_its_clearance(plain, clearance_m, broken):
    ends = {"start": end_at(-1500, 0), "end": end_at(0, -1000, PLAIN_M + 10)}
    problem = problem_on(plain, clearance_m=clearance_m, **ends)
    plan = plan_by([(-1500, 0), (1000, 0), (1000, 1000), (0, 1000), (0, -1000)])
    route = route_by_hand(problem, plan, [(2000, 0, 50), (4000, 10, 50)])
    assert least_clearance_m(problem, route.line) == pytest.approx(10)
    assert list(route_breaches(problem, route)) == broken


@pytest.mark.parametrize(("band_m", "broken"), [(900, []), (850, ["band"])])
def test_an_improvement_keeps_to_its_band(plain, route, band_m, broken):
    # The second curve passes (300.5 / cos 45° − 300) m = 125 m inside its corner, so 875 m north.
    problem = problem_on(plain)
    drawn = route_by_hand(problem, plan_by([(-1500, 0), (1500, 0)])).line
    assert list(route_breaches(improving(problem, drawn, band_m), route)) == broken


def test_routes_must_differ_and_come_in_order(plain):
    problem = problem_on(plain, routes=2)

    def by(north_m):
        bends = [(0, north_m)] if north_m else []
        route = route_by_hand(problem, plan_by([(-1500, 0), *bends, (1500, 0)]))
        return with_line(route, name=f"By {north_m}")

    # Of a line by 1,300 m, under 1 − 1000 / 1300 is over 1 km away. By 1,600 m it is a third.
    straight, near, far, south = by(0), by(1300), by(1600), by(-1700)
    for routes, broken in [
        ((straight, far), []),
        ((straight, near), ["corridor"]),
        ((south, far), ["order"]),
        ((straight, far, south), ["count"]),
        ((straight, with_line(far, name=straight.name)), ["names"]),
    ]:
        assert list(breaches(problem, FoundRoutes(routes))) == broken
