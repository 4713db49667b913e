"""Laying out a route and moving it. Places are metres east and north on made-up terrain."""

from dataclasses import replace

import numpy as np
import pytest

import core
from core.design.capital import KeptStretch, Scheme
from core.design.rules import HeightBound
from core.errors import InputError
from core.line.alignment import Station
from core.line.intersections import overlaps
from core.line.point_edits import with_curve, with_new_point, with_place, without_point
from core.line.series import Steps
from core.settings.operation import Operation
from core.study.refitting import with_grades_refitted
from core.study.relaying import points_of, with_new_route, with_points
from core.study.starts import new_study
from core.study.study import Study
from core.study.terrain import with_terrain
from core.terrain.mosaic import terrain_from_array
from tests.core.line.support import laid_line


def plane_m(east_m, north_m):
    return 100 + 0.005 * east_m + 0.002 * north_m


CENTRES_M = np.arange(50, 8000, 100.0)
PLANE = terrain_from_array(plane_m(CENTRES_M, CENTRES_M[::-1, None]), 0, 8000, 100)
EMPTY = Study("Study", (), core.load_train("class-66"), Operation(), terrain=PLANE)


def route(*places):
    study = with_new_route(EMPTY, *places[:2])
    for place in places[2:]:
        points = points_of(study.shown.line)
        study = with_points(study, with_new_point(points, points.count, place, None), False)
    return study


def dragged(study, index, place):
    return with_points(study, with_place(points_of(study.shown.line), index, place))


def with_line(study, **changes):
    return study.with_shown(line=replace(study.shown.line, **changes))


def place_of(line, at_m):
    return np.ravel(line.centre_line.points(np.array([at_m])))


@pytest.fixture(scope="module")
def straight():
    """Six km due east, with points at 3, 4 and 5 km that do not turn it."""
    return route(*((east_m, 1000) for east_m in (1000, 4000, 5000, 6000, 7000)))


def test_a_route_over_an_easy_plane_lies_on_it():
    line = route((1000, 1000), (4000, 5000)).shown.line
    at_m = np.linspace(0, 5000, 11)
    ground_m = plane_m(1000 + 0.6 * at_m, 1000 + 0.8 * at_m)
    assert (line.name, line.length_m) == ("Route 1", pytest.approx(5000))
    assert line.ground.at(at_m) == pytest.approx(ground_m, abs=0.002)
    assert line.profile.rail.at(at_m) == pytest.approx(ground_m, abs=0.3)


def test_the_first_route_takes_the_place_of_a_new_studys_placeholder():
    study = with_new_route(replace(new_study("goods"), terrain=PLANE), (500, 500), (900, 800))
    assert [each.line.length_m for each in study.alternatives] == pytest.approx(
        [500] * len(study.ids)
    )
    assert with_new_route(study, (500, 500), (500, 900)).shown.name == "Route 2"


def test_a_new_route_must_start_on_the_terrain():
    with pytest.raises(InputError, match="two points on the terrain"):
        route((1000, 1000), (9000, 1000))


def test_an_end_that_is_dragged_keeps_its_depth_and_its_station(straight):
    profile = straight.shown.line.profile
    raised = replace(profile, height_m=profile.height_m + 3)
    study = with_line(straight, profile=raised, stations=(Station("Terminus", 6000),))
    line = dragged(study, 4, (7500, 2000)).shown.line
    assert line.profile.height_m[-1] == pytest.approx(plane_m(7500, 2000) + 3, abs=0.003)
    assert line.stations[0].at_m == line.length_m


def test_a_terminus_stays_behind_when_the_line_is_carried_on(straight):
    study = with_line(straight, stations=(Station("Terminus", 6000),))
    longer = with_new_point(points_of(study.shown.line), 5, (7800, 1000), None)
    assert with_points(study, longer, False).shown.line.stations[0].at_m == pytest.approx(6000)


def test_what_lies_beyond_a_detour_stays_at_its_place(straight):
    limits = Steps(np.array([0, 5700, 5800, 6000.0]), np.array([30, 10, 30.0]))
    bridge = Steps(np.array([0, 5600, 5650, 6000.0]), np.array([0, 1, 0.0]))
    study = with_line(
        straight, stations=(Station("Halt", 5500),), speed_limit_ms=limits, bridge=bridge
    )
    study = study.with_shown(bounds=(HeightBound(5400, 5400, 136, 136, "Road"),))
    moved = dragged(study, 1, (3000, 2500)).shown
    line, bound = moved.line, moved.bounds[0]
    assert line.length_m > 6500
    assert place_of(line, line.stations[0].at_m) == pytest.approx((6500, 1000), abs=0.01)
    assert place_of(line, bound.from_m) == pytest.approx((6400, 1000), abs=0.01)
    assert line.profile.rail.at(np.array([bound.from_m])) == pytest.approx(136, abs=0.01)
    assert place_of(line, line.speed_limit_ms.edges_m[1]) == pytest.approx((6700, 1000), abs=0.01)
    assert place_of(line, line.bridge.edges_m[1]) == pytest.approx((6600, 1000), abs=0.01)


def test_a_station_beside_a_detour_goes_to_the_nearest_place_and_comes_back(straight):
    study = with_line(straight, stations=(Station("Halt", 1000),))
    away = dragged(study, 1, (4000, 5000))  # its first leg now runs 3 east for 4 north
    assert away.shown.line.stations[0].at_m == pytest.approx(600, abs=0.01)
    back = dragged(dragged(away, 1, (2500, 3000)), 1, (4000, 1000)).shown.line
    assert back.stations[0].at_m == pytest.approx(1000, abs=0.01)
    assert back.centre_line.sites == ()


def test_stations_that_fall_beyond_a_shorter_line_are_kept_apart(straight):
    stations = Station("One", 5500), Station("Two", 5800), Station("Three", 6000)
    study = with_line(straight, stations=stations)
    line = with_points(study, without_point(points_of(study.shown.line), 4), False).shown.line
    assert [(each.name, each.at_m) for each in line.stations] == [
        ("One", pytest.approx(4996)),
        ("Two", pytest.approx(4998)),
        ("Three", pytest.approx(5000)),
    ]


def test_a_bridge_is_left_behind_by_a_detour(straight):
    study = with_line(
        straight, bridge=Steps(np.array([0, 900, 950, 6000.0]), np.array([0, 1, 0.0]))
    )
    assert not dragged(study, 1, (4000, 2000)).shown.line.bridge.values.any()


def test_existing_line_that_is_moved_is_no_longer_kept(straight):
    study = straight.with_shown(scheme=Scheme((KeptStretch(from_m=0, to_m=6000),)))
    moved = dragged(study, 4, (7000, 1500)).shown
    (kept,) = moved.scheme.kept
    curve_starts_m = 5000 - points_of(moved.line).laid.tangent_m[3]
    assert kept.from_m == 0
    assert kept.to_m == pytest.approx(curve_starts_m, abs=40)
    at_m = np.linspace(0, 4000, 9)
    assert moved.line.profile.rail.at(at_m) == pytest.approx(
        straight.shown.line.profile.rail.at(at_m)
    )


def test_a_line_that_leaves_the_terrain_has_no_ground_until_it_is_back(straight):
    off = dragged(straight, 1, (4000, -2000))
    assert (off.shown.line.ground, off.shown.line.notes) == (None, ())
    assert dragged(off, 1, (4000, 1500)).shown.line.hillside


def test_a_typed_radius_stays_although_its_curve_has_no_room():
    study = route((1000, 1000), (2000, 1000), (2000, 4000))
    line = with_points(study, with_curve(points_of(study.shown.line), 1, 1500, 0)).shown.line
    assert points_of(line).radius_m[1] == 1500
    assert overlaps(points_of(line))[0].excess_m == pytest.approx(500)
    assert line.min_radius_m == 1000


@pytest.mark.parametrize(("least_m", "expected_m"), [(None, 300), (350, 350), (1200, 1200)])
def test_a_new_bend_gets_the_largest_radius_that_fits_but_none_under_the_least(least_m, expected_m):
    # At a right angle the tangent is a little over the radius, and the short leg has 380 m.
    points = points_of(route((1000, 1000), (1380, 1000)).shown.line)
    assert with_new_point(points, 2, (1380, 4000), least_m).radius_m[1] == expected_m


def test_a_line_from_a_file_can_be_moved_without_terrain():
    line = laid_line()
    line = replace(line, centre_line=replace(line.centre_line, intersections=None))
    study = replace(EMPTY, terrain=None).with_line(line)
    moved = dragged(study, 0, (389000, 3795000)).shown.line
    assert moved.length_m == pytest.approx(line.length_m + 1000, abs=0.01)
    assert moved.profile.height_m.tolist() == [100, 110]


def test_routes_come_down_to_terrain_whose_heights_were_in_feet():
    heights = 300 - 0.05 * np.abs(CENTRES_M - 4000) * np.ones((80, 1))
    hill, in_feet = (terrain_from_array(unit * heights, 0, 8000, 100) for unit in (1, 0.3048))
    study = with_new_route(replace(EMPTY, terrain=hill), (1000, 1000), (7000, 1000))
    assert study.shown.line.tunnel.values.any()
    line = with_terrain(study, in_feet).shown.line
    assert line.profile.height_m[[0, -1]] == pytest.approx([150 * 0.3048] * 2, abs=0.003)
    assert not line.tunnel.values.any()  # its sides now rise at only 15 ‰


def test_a_traced_line_stays_an_estimate_when_it_is_refitted_or_moved(straight):
    traced = replace(straight.shown.line.centre_line, intersections=None, trace_offset_m=4.0)
    study = with_line(straight, centre_line=traced, notes=("Its radii are estimates.",))
    refitted = with_grades_refitted(study, study.ids)
    assert refitted.shown.line.centre_line is traced
    for line in (refitted.shown.line, dragged(study, 0, (1000, 1100)).shown.line):
        assert line.centre_line.trace_offset_m == 4
        assert "Its radii are estimates." in line.notes
