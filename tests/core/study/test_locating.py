"""What a study asks of a search for routes, and what it does with those that were found."""

from dataclasses import replace

import numpy as np
import pyproj
import pytest

from core.design.capital import OwnItem, Scheme
from core.errors import InputError
from core.limits import MAX_ALTERNATIVES
from core.line.areas import Area
from core.line.point_edits import with_place
from core.location.problem import MAX_VIA, RouteEnd
from core.settings.helpers import HelperStretch
from core.settings.route_rules import RouteRules
from core.settings.standard import LineStandard
from core.study import locating
from core.study.costing import costs_of_all
from core.study.found_routes import added_as, priced_routes, with_all_routes_added, with_route_added
from core.study.importing import has_placeholder
from core.study.locating import route_problem, route_request, route_rules
from core.study.relaying import points_of, with_new_route, with_points
from core.study.searches_on_terrain import describe_dropped
from core.study.settings import with_value
from core.study.starts import new_study
from core.study.terrain import with_terrain, with_terrain_crs, without_terrain
from core.terrain.mosaic import terrain_from_array
from core.train.catalogue import catalogue_spec
from tests.core.study.support import (
    BOUND,
    END,
    PLAIN_M,
    SOUTH,
    START,
    UTM,
    asked,
    at,
    found,
    hill,
    searched,
)

RULES = RouteRules.declared()


def test_a_study_with_only_a_placeholder_needs_terrain_and_two_ends():
    study = new_study("goods")
    with pytest.raises(InputError, match="laid out on terrain"):
        route_problem(study)
    study = with_terrain(study, hill())
    with pytest.raises(InputError, match="Choose the start and the end"):
        route_problem(study)
    with pytest.raises(InputError, match="Choose the end"):
        route_problem(locating.with_end_at(study, "start", START))
    assert route_problem(asked()).places == [START, END]


def test_the_ends_are_the_shown_lines_until_a_place_is_chosen():
    study = with_new_route(locating.without_places(asked()), at(500, 500), at(4500, 500))
    profile = study.shown.line.profile
    raised = replace(profile, height_m=np.linspace(PLAIN_M, PLAIN_M + 7, profile.at_m.size))
    study = study.with_shown(line=replace(study.shown.line, profile=raised))
    ends = RouteEnd(*at(500, 500)), RouteEnd(*at(4500, 500), PLAIN_M + 7)
    assert (route_request(study).start, route_request(study).end) == ends
    other = with_new_route(study, START, END)
    assert route_request(other).places == [START, END]
    other = with_new_route(locating.with_via(study, at(2000, 900)), START, END)
    assert (route_request(other).start, route_request(other).end) == ends


def test_an_end_keeps_its_height_only_through_a_small_move():
    study = locating.with_end_bearing(locating.with_end_height(asked(), "end", 90), "end", 45)
    nudged, moved = (locating.with_end_at(study, "end", at(x, 2500)) for x in (4050, 4500))
    assert route_problem(nudged).end == RouteEnd(*at(4050, 2500), 90, 45)
    assert route_problem(moved).end == RouteEnd(*at(4500, 2500), None, 45)


def test_places_to_pass_fall_into_their_order():
    study = asked()
    for east_m in (3000, 1500, 2200):
        study = locating.with_via(study, at(east_m, 3000))
    assert route_problem(study).via == (at(1500, 3000), at(2200, 3000), at(3000, 3000))
    study = locating.without_via(locating.with_via_at(study, 2, at(3300, 2000)), 0)
    assert route_problem(study).via == (at(2200, 3000), at(3300, 2000))


def with_too_many_places(study):
    for number in range(MAX_VIA + 1):
        study = locating.with_via(study, at(1000 + 300 * number, 4000))


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        (lambda s: locating.with_end_at(s, "end", at(6000, 0)), "off the terrain"),
        (lambda s: locating.with_via(s, (np.nan, SOUTH)), "off the terrain"),
        (lambda s: locating.with_end_height(s, "end", 1e6), "height of an end"),
        (lambda s: locating.with_end_bearing(s, "end", 361), "bearing of an end"),
        (lambda s: locating.with_end_height(locating.without_places(s), "end", 5), "Choose the"),
        (lambda s: locating.without_via(s, 0), "no longer"),
        (lambda s: locating.with_band(s, 10), "band"),
        (with_too_many_places, "at most 8"),
    ],
)
def test_bad_input_is_refused(edit, message):
    with pytest.raises(InputError, match=message):
        edit(asked())


def test_the_least_radius_follows_the_standard_until_it_is_set():
    study = replace(asked(), line_standard=LineStandard(radius_m=250))
    assert route_rules(study).radius_m == 250
    study = with_value(study, RULES["radius_m"], 600)
    assert route_rules(study).radius_m == 600
    assert route_rules(with_value(study, RULES["radius_m"], None)).radius_m == 250


def test_no_transition_is_shorter_than_the_standard_needs():
    # At 60 km/h on R 400 the cant is 1435 × 60² / (127 × 400) = 101.7 mm. 1,000 times is 101.7 m.
    study = asked().with_operation(standard_speed_kmh=60)
    study = replace(study, line_standard=LineStandard(transition_per_cant=1000))
    for typed_m, least_m in ((None, 102), (30, 102), (140, 140)):
        rules = route_rules(with_value(study, RULES["transition_m"], typed_m))
        assert rules.least_transition_m == least_m


def test_places_and_routes_outlast_more_terrain_and_take_its_ground():
    study = with_terrain(searched(), hill(width_m=6000, unit=1.01))
    assert study.route_request == searched().route_request
    assert study.route_search.routes[0].line.ground.height_m[0] == pytest.approx(101, abs=0.002)
    assert describe_dropped(study, searched()) == []


def test_what_is_off_new_terrain_is_dropped_with_a_word():
    before = locating.with_via(searched(), at(3500, 900))
    study = with_terrain(before, hill(width_m=3000))
    assert (study.route_request.places, study.route_search) == ([START], None)
    places, routes = describe_dropped(study, before)
    assert places.endswith("are dropped: the end, 1 place to pass.")
    assert routes.startswith("The routes that were found are dropped")


def test_places_and_bearings_are_converted_to_another_system():
    other = "EPSG:32633"
    east_m, north_m = pyproj.Transformer.from_crs(UTM, other, always_xy=True).transform(*START)
    terrain = terrain_from_array(np.ones((50, 50)), east_m - 5000, north_m + 5000, 200, other)
    study = with_terrain(without_terrain(locating.with_end_bearing(asked(), "start", 90)), terrain)
    start = route_problem(study).start
    assert start.place == pytest.approx((east_m, north_m), abs=0.001)
    # The central meridians are 6° apart, so the grids differ by 6° times the sine of latitude.
    assert start.bearing_deg == pytest.approx(90 + 6 * np.sin(np.radians(46.95)), abs=0.02)


def test_places_stay_on_their_hills_when_the_terrain_is_given_its_system():
    study = with_terrain(new_study("goods"), hill(crs=""))
    study = locating.with_end_at(locating.with_end_at(study, "start", START), "end", END)
    for crs in ("EPSG:32633", UTM):
        study = with_terrain_crs(study, crs)
        assert (route_problem(study).places, study.route_request.crs) == ([START, END], crs)


def test_an_added_route_replaces_the_placeholder_and_costs_what_the_search_said():
    study = with_all_routes_added(searched())
    assert (study.names, study.shown.name) == (["North", "South"], "North")
    assert not has_placeholder(study)
    assert study.shown.bounds == (BOUND,)
    said = [route.appraisal.total_cost for route in found().routes]
    assert [cost.total_cost for cost in costs_of_all(study)] == said


def test_a_route_is_worked_as_the_shown_option_is():
    study, stretch = searched(), HelperStretch(from_m=9000, to_m=12_000, engines=1)
    variant = study.shown_variant.changed(train=catalogue_spec("sd70ace"), helpers=(stretch,))
    option = replace(study.shown.with_variant(variant), typed_cost=5e6)
    study = study.with_alternative(option)
    said = [each.appraisal.total_cost for each in priced_routes(study, study.route_search).routes]
    assert said[0] != found().routes[0].appraisal.total_cost
    assert [cost.total_cost for cost in costs_of_all(with_all_routes_added(study))] == said


def test_the_placeholders_own_items_stay():
    items = (OwnItem(name="Depot", cost=1e6),)
    study = with_route_added(searched().with_shown(scheme=Scheme(items=items)), "South")
    assert study.shown.scheme.items == items


def test_routes_are_priced_and_ranked_afresh():
    corners = at(2000, 2900), at(3000, 2900), at(3000, 3500), at(2000, 3500)
    study = replace(searched(), areas=(Area("Town", UTM, ((corners,),), 10_000.0),))
    south, north = priced_routes(study, study.route_search).routes
    assert (south.name, north.name) == ("South", "North")
    assert south.appraisal.total_cost == found().routes[1].appraisal.total_cost
    assert with_all_routes_added(study).shown.name == "South"


def test_a_route_counts_as_added_until_it_is_dragged():
    north, south = found().routes
    study = with_route_added(searched(), "North", str.upper)
    assert (added_as(study, north).name, added_as(study, south)) == ("NORTH", None)
    assert with_route_added(study, "North").names == ["NORTH"]
    study = with_points(study, with_place(points_of(study.shown.line), 1, at(2500, 3400)))
    assert added_as(study, north) is None
    assert with_route_added(study, "North", str.upper).names == ["NORTH", "NORTH (2)"]


def test_all_routes_are_added_or_none():
    study = with_route_added(searched(), "Straight line")
    for _ in range(MAX_ALTERNATIVES - 2):
        study = study.with_copy(study.shown_id)
    with pytest.raises(InputError, match="Remove 1 first"):
        with_all_routes_added(study)
    study = with_all_routes_added(study.without_alternative(study.shown_id))
    assert study.names[-2:] == ["North", "South"]
