"""Improving a line that goes needlessly far round a hill."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from core.design.capital import KeptStretch, Scheme
from core.design.rules import HeightBound
from core.design.stretch_grades import StretchGrade
from core.errors import InputError
from core.line.alignment import Station
from core.line.areas import Area
from core.line.coordinates import transform
from core.line.sameness import is_same
from core.line.series import Steps
from core.location.result import FoundRoutes
from core.location.search import find_routes
from core.study.costing import costs_of_all
from core.study.found_routes import priced_routes, with_route_added
from core.study.improving import (
    improvement_of,
    improvement_problem,
    with_dearer_added,
    with_improvement_taken,
)
from core.study.locating import with_band
from core.study.route_search import RouteSearch
from core.study.terrain import with_terrain
from core.terrain.ground import with_ground
from tests.core.study.support import (
    END,
    NO_KEY,
    PLAIN_M,
    START,
    UTM,
    asked,
    at,
    hill,
    plan_by,
    route_on,
    searched,
)

SHORTER = plan_by(at(2500, 1400))


def with_line(study, **changes):
    return study.with_shown(line=replace(study.shown.line, **changes))


def improved(study, found):
    search = RouteSearch.of(found, NO_KEY, 1, drawn=study.shown.line)
    return replace(study, improvement=search)


def improved_to(study, plan):
    return improved(study, FoundRoutes((route_on(improvement_problem(study), plan, "Route"),)))


@pytest.fixture
def drawn():
    return with_route_added(searched(), "South")


def test_its_ends_stay_and_its_stations_are_passed(drawn):
    length_m = drawn.shown.line.length_m
    places_m = {"First": 0, "Yard": 150, "Mill": 1000, "Halt": 1100, "Last": length_m}
    stations = tuple(Station(name, at_m, 30) for name, at_m in places_m.items())
    problem = improvement_problem(with_band(with_line(drawn, stations=stations), 300))
    mill = at(1000 + 1000 / 2**0.5, 2500 - 1000 / 2**0.5)  # the first straight runs south-east
    np.testing.assert_allclose(problem.places, [START, mill, END], rtol=0, atol=0.001)
    assert (problem.heights_m, problem.drawn.band_m) == ((PLAIN_M, PLAIN_M), 300)


def test_what_stands_along_it_is_carried_over(drawn):
    line = drawn.shown.line
    limits = Steps(np.array([0, line.length_m / 2, line.length_m]), np.array([20.0, 10.0]))
    study = with_line(drawn, stations=(Station("Mill", line.length_m / 2, 30),))
    study = with_line(study, speed_limit_ms=limits).with_shown(
        bounds=(HeightBound(line.length_m / 2, line.length_m / 2, 101, None),),
        stretch_grades=(StretchGrade(0, line.length_m / 2, 8, 8),),
    )
    middle_m = pytest.approx(SHORTER.length_m / 2, abs=0.5)  # both plans are symmetrical
    design = improvement_problem(study).design_on(SHORTER)
    taken = with_improvement_taken(improved_to(study, SHORTER)).shown
    for each in (design, taken):
        assert each.line.stations[0].at_m == middle_m
        assert each.line.speed_limit_ms.edges_m[1] == middle_m
        assert (each.bounds[0].from_m, each.stretch_grades[0].to_m) == (middle_m, middle_m)
        assert each.line.profile.height_m[[0, -1]].tolist() == [PLAIN_M, PLAIN_M]
        assert each.line.hillside.at_m[-1] == SHORTER.length_m


def test_a_tunnel_is_not_carried_over_even_to_a_plan_beside_it():
    study = with_route_added(searched(), "Straight line")
    assert study.shown.line.tunnel.values.any()
    moved = improvement_problem(study).design_on(plan_by(at(2500, 2510)))
    assert not moved.line.tunnel.values.any()


def test_threads_may_move_it_at_once(drawn):
    problem, plans = (
        improvement_problem(drawn),
        [plan_by(at(2500, y)) for y in range(900, 1700, 100)],
    )
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(problem.design_on, plans))
    for plan, design in zip(plans, together, strict=True):
        assert is_same(design.line, problem.design_on(plan).line)


def test_a_line_in_another_system_is_improved_in_the_terrains(drawn):
    other = "EPSG:32633"
    start, bend, end = np.column_stack(
        transform(*np.array([START, at(2500, 1000), END]).T, UTM, other)
    )
    plan = plan_by(bend, crs=other, ends=(start, end))
    line = route_on(improvement_problem(drawn), plan_by(at(2500, 1000)), "Imported").line
    at_m = np.linspace(0, plan.length_m, line.profile.at_m.size)
    line = replace(line, profile=replace(line.profile, at_m=at_m), centre_line=plan)
    study = drawn.with_shown(line=with_ground(line, drawn.terrain))
    problem = improvement_problem(study)
    np.testing.assert_allclose(problem.places, [START, END], rtol=0, atol=0.001)
    in_terrains = problem.drawn.design.line.centre_line
    places = in_terrains.points(np.linspace(0, plan.length_m, 50))
    # The two systems differ in scale by under 0.1 % here, and no element is over 2 km long.
    assert drawn.shown.line.centre_line.nearest(*places)[1].max() < 2
    assert with_improvement_taken(improved_to(study, SHORTER)).shown.line.centre_line.crs == UTM


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda s: asked(), "no coordinates"),
        (lambda s: s.with_shown(typed_cost=1e6), "is typed"),
        (lambda s: s.with_shown(scheme=Scheme((KeptStretch(from_m=0, to_m=500),))), "existing"),
        (lambda s: with_line(s, hillside=None), "surveyed ground"),
        (lambda s: with_terrain(s, hill(width_m=3000)), "leaves the terrain"),
    ],
)
def test_what_cannot_be_improved_is_refused(drawn, change, message):
    with pytest.raises(InputError, match=message):
        improvement_problem(change(drawn))


def test_the_improvement_takes_the_lines_place_or_stands_beside_it(drawn):
    study = improved_to(drawn, SHORTER)
    (before,), said = costs_of_all(drawn), route_on(improvement_problem(drawn), SHORTER, "")
    replaced, beside = (with_improvement_taken(study, is_beside) for is_beside in (False, True))
    assert (replaced.names, beside.names) == (["South"], ["South", "South, improved"])
    assert said.appraisal.total_cost < before.total_cost
    assert costs_of_all(replaced)[0].total_cost == said.appraisal.total_cost
    costs = [cost.total_cost for cost in costs_of_all(beside)]
    assert costs == [before.total_cost, said.appraisal.total_cost]
    assert replaced.route_search is drawn.route_search


def test_it_is_not_taken_once_prices_have_made_it_dearer(drawn):
    corners = at(2300, 1350), at(2700, 1350), at(2700, 1800), at(2300, 1800)
    town = Area("Town", UTM, ((corners,),), 10_000.0)
    study = replace(improved_to(drawn, SHORTER), areas=(town,))
    with pytest.raises(InputError, match="no cheaper line"):
        with_improvement_taken(study)
    assert priced_routes(study, study.improvement).dearer.line is study.improvement.routes[0].line


def test_it_belongs_to_the_line_as_that_stood(drawn):
    study = improved_to(drawn, SHORTER)
    assert improvement_of(with_line(study)) is study.improvement
    edited = with_line(study, stations=(Station("Mill", 900, 30),))
    assert improvement_of(edited) is None
    with pytest.raises(InputError, match="has changed"):
        with_improvement_taken(edited)


def test_a_dearer_line_that_obeys_the_rules_can_only_be_added(drawn):
    dearer = route_on(improvement_problem(drawn), plan_by(at(2500, 700)), "Route")
    study = improved(drawn, FoundRoutes(dearer=dearer))
    with pytest.raises(InputError, match="no cheaper line"):
        with_improvement_taken(study)
    assert with_dearer_added(study).names == ["South", "South, within the rules"]


@pytest.mark.slow
def test_a_real_search_makes_it_cheaper(drawn):
    study = with_improvement_taken(improved(drawn, find_routes(improvement_problem(drawn))))
    assert costs_of_all(study)[0].total_cost < costs_of_all(drawn)[0].total_cost
