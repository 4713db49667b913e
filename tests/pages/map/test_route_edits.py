"""What the map's edits do to a route, and what the screen then says."""

from dataclasses import replace

import numpy as np
import pytest

import app
from core.line.alignment import Station
from core.study.example import example_study
from core.study.relaying import points_of
from pages.server.state import store
from tests.pages.accounts.support import assert_account_gives_figure, figures_on, key_of
from tests.pages.support import post, setting, texts_in

START, BEND, END = [750_000, 4_055_000], [752_000, 4_055_000], [752_000, 4_057_000]
ROUTE_ID = 2


def opened(key):
    with app.server.app_context():
        return store().open(key)


def points_after(key, *edits):
    reply = post(edits, key).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return points_of(opened(reply["study"]).shown.line)


def point(index, count=3, **more):
    return {"id": ROUTE_ID, "count": count, "index": index, **more}


def words(key, part, *edits, **view):
    reply = post(edits, key, parts=[part], **view).json
    return " ".join(texts_in([reply["parts"], reply["pieces"]]))


@pytest.fixture
def key():
    edits = [("start-route", [START, BEND]), ("extend-route", {"after": BEND, "place": END})]
    return post(edits, key_of(example_study("jacksboro"))).json["study"]


def test_clicks_lay_out_a_route(key):
    shown = opened(key).shown
    assert (shown.id, shown.name) == (ROUTE_ID, "Route 1")
    assert [column.tolist() for column in points_of(shown.line).columns] == [
        [750_000, 752_000, 752_000],
        [4_055_000, 4_055_000, 4_057_000],
        [0, 800, 0],
        [0, 80, 0],
    ]


def test_a_drag_from_a_leg_adds_one_point_however_many_moves_it_has(key):
    moves = [point(1, place=[751_000, north], is_new=True) for north in (4_055_100, 4_054_500)]
    points = points_after(key, *(("drag-route-point", each) for each in moves))
    assert points.north_m.tolist() == [4_055_000, 4_054_500, 4_055_000, 4_057_000]


def test_a_point_is_added_on_the_straight_and_removed_again(key):
    added = ("add-route-point", point(1))
    assert points_after(key, added).east_m.tolist() == [750_000, 752_000, 752_000, 752_000]
    assert points_after(key, added, ("remove-route-point", point(2, count=4))).count == 3


def test_the_table_edits_the_same_points_in_the_studys_units(key):
    cells = {"1 radius": "2,000", "1 transition": "", "2 east": "2,470,000"}
    points = points_after(key, ("units", "us"), *(setting("route-cell", *c) for c in cells.items()))
    assert (points.radius_m[1], points.transition_m[1]) == (pytest.approx(609.6), 0)
    assert points.east_m[2] == pytest.approx(752_856)


@pytest.mark.parametrize(
    ("edit", "refusal"),
    [
        (("drag-route-point", point(1, count=7, place=BEND)), "has changed since it was drawn"),
        (("drag-route-point", point(9, place=BEND)), "no longer on the route"),
        (("drag-route-point", point(1, place=START)), "at least 1 m apart"),
        (("extend-route", {"after": START, "place": BEND}), "has changed since it was drawn"),
        (("check-route-start", [700_000, 4_055_000]), "That one is off it"),
        (("add-route-point", point(2)), "no longer on the route"),
        (setting("route-cell", "1 radius", "tight"), "The study keeps 800 m"),
        (setting("route-cell", "1 radius", "2"), "a radius from 5 to"),
        (setting("route-cell", "0 radius", "500"), "between the two ends"),
    ],
)
def test_a_refused_edit_leaves_the_route_as_it_was(key, edit, refusal):
    reply = post([edit], key).json
    assert refusal in reply["problem"] + "".join(reply["field_errors"].values())
    assert reply["study"] == key


def test_a_line_with_no_coordinates_cannot_be_dragged():
    reply = post([("remove-route-point", point(1))]).json
    assert "no coordinates" in reply["problem"]


def test_a_new_ruling_grade_fits_the_grades_again(key):
    reply = post([setting("route-grade", "grade_permille", "8")], key).json
    assert opened(key).shown.line.profile.steepest_permille > 8
    assert opened(reply["study"]).shown.line.profile.steepest_permille <= 8


def test_a_new_ruling_grade_refits_every_route_that_the_map_fitted_and_no_other(key):
    study = opened(key)
    own = replace(
        study.alternative(1).line.profile,
        vertical_curve_m=np.zeros_like(study.alternative(1).line.profile.at_m),
    )
    study = study.with_edit(1, replace(study.alternative(1).line, profile=own))
    ruled = opened(
        post([setting("route-grade", "grade_permille", "25")], key_of(study)).json["study"]
    )
    assert [each.fitted_permille for each in ruled.alternatives] == [(25, 25), None, (25, 25)]
    assert ruled.alternative(0).line.profile.steepest_permille > 20
    assert ruled.alternative(1).line.profile.height_m.tolist() == own.height_m.tolist()


def test_a_ruling_grade_from_design_leaves_a_caution_until_the_grades_are_refitted(key):
    ruled = setting("design-rule", "grade_permille", "25")
    caution = "fitted for a ruling grade of 15 ‰, which is now 25 ‰"
    assert caution in words(key, "route-cautions", ruled)
    assert caution not in words(key, "route-cautions", ruled, ("fit-grades", True))


def test_a_move_says_once_that_it_replaces_grades_of_the_users_own(key):
    study = opened(key)
    profile = study.shown.line.profile
    own = replace(study.shown.line, profile=replace(profile, height_m=profile.height_m + 1))
    drag = ("drag-route-point", point(1, place=[752_010, 4_055_000]))
    first = post([drag], key_of(study.with_edit(ROUTE_ID, own))).json
    assert "grades are replaced by a quick fit" in first["message"]
    assert post([drag], first["study"]).json["message"] == ""


def test_an_overlap_is_shown_in_the_table_and_in_a_caution(key):
    # The tangent at a right angle is the radius, and each leg has 2,000 m.
    edits = setting("route-cell", "1 transition", ""), setting("route-cell", "1 radius", "2500")
    assert "−500" in words(key, "route-table", *edits)
    assert "2,000 m in place of 2,500 m" in words(key, "route-cautions", *edits)


def test_the_cautions_say_where_the_line_leaves_the_terrain(key):
    beyond = ("extend-route", {"after": END, "place": [752_000, 4_080_000]})
    assert "leaves the terrain" in words(key, "route-cautions", beyond)


def test_a_station_that_is_left_aside_is_named(key):
    study = opened(key)
    study = study.with_shown(line=replace(study.shown.line, stations=(Station("Halt", 500),)))
    # The first leg turns to run 4 east for 3 north.
    drag = ("drag-route-point", point(1, place=[752_000, 4_056_500]))
    assert "passes 300 m from Halt" in words(key_of(study), "route-cautions", drag)


def test_only_a_chosen_point_has_fields_above_the_map(key):
    assert "90.0° left" in words(key, "route-tools", query={"point": "1"})
    assert "Radius" not in words(key, "route-tools", query={"point": "7"})


@pytest.mark.parametrize("units", ["si", "us"])
def test_each_headline_figure_opens_its_account(key, units):
    figures = figures_on(post([("units", units)], key).json["study"], "map-summary")
    assert len(figures) == 5
    for figure in figures.values():
        assert_account_gives_figure(figure)
