"""The panel of a search for routes, its results, and what its buttons do to the study."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pyproj import Proj, Transformer

from core.line.areas import Area
from core.location.result import Relaxation
from core.study.costing import cost_of, design_rules
from core.study.example import example_study
from core.study.locating import route_problem, route_request, route_rules
from pages.server.state import store
from tests.pages.map.searches import NAMES, asking, found_lines, with_improvement, with_result
from tests.pages.support import post, setting, texts_in
from tests.pages.tab import elements

PARTS = ["map-summary", "route-tools", "search-form", "search-status", "search-results", "map-key"]
TO_GRID = Transformer.from_crs("EPSG:4326", "EPSG:32616", always_xy=True).transform
PLACE = TO_GRID(-84.2, 36.55)


class MapScreen:
    def __init__(self, study, *edits, **view):
        self.reply = post(edits, store().save(study), parts=PARTS, **view).json
        self.study = store().open(self.reply["study"])
        self.refusal = self.reply["problem"] + "".join(self.reply["field_errors"].values())
        self.text = " ".join(texts_in([self.reply["parts"], self.reply["pieces"]]))

    def press(self, label):
        for props in elements([self.reply["parts"], self.reply["pieces"]]):
            if label in (props.get("children"), props.get("aria-label")) and "data-edit" in props:
                return MapScreen(self.study, (props["data-edit"], json.loads(props["data-value"])))
        raise AssertionError(f"There is no button {label!r} in: {self.text}")


def test_the_search_is_out_of_sight_until_there_is_terrain_and_it_is_asked_for():
    assert "Find routes" not in MapScreen(example_study()).text
    assert "on terrain" in MapScreen(example_study(), ("map-task", "find")).refusal
    closed = MapScreen(replace(with_result(asking()), map_task=""))
    assert "Least radius" not in closed.text
    assert NAMES[0] not in closed.text
    opened = closed.press("Found routes")
    assert "Least radius" in opened.text
    assert "Class 66 with 1,000 t" in opened.text


@pytest.mark.parametrize(
    "typed",
    [
        "-84.2, 36.55",
        "-84.2,36.55",
        "−84,2; 36,55",
        "-84.2 36.55",
        "36.5500° N, 84.2000° W",
        "84.2w 36.55n",
        f"{PLACE[0]:.1f} {PLACE[1]:.1f}",
        f"{PLACE[1]:,.1f} m N, {PLACE[0]:,.1f} m E",
    ],
)
def test_a_place_is_typed_in_degrees_or_on_the_grid(typed):
    screen = MapScreen(asking(), setting("search-place", "end", typed))
    assert route_request(screen.study).end.place == pytest.approx(PLACE, abs=0.1)


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        ("Lakeside", "is not a place"),
        ("36.55 N, 84.2 S", "is not a place"),
        ("1, 2, 3", "is not a place"),
        ("36.55, -84.2", "Give the longitude first"),
        ("500000, 4000000", "off the terrain"),
    ],
)
def test_a_place_that_cannot_be_used_is_refused(typed, advice):
    screen = MapScreen(asking(), setting("search-place", "end", typed))
    assert advice in screen.refusal
    assert screen.study.route_request == asking().route_request


def test_places_and_heights_are_typed_in_us_units():
    in_feet = f"{PLACE[0] / 0.3048:,.1f} E, {PLACE[1] / 0.3048:,.1f} N"
    edits = setting("search-place", "end", in_feet), setting("search-height", "end", "1000")
    screen = MapScreen(asking(unit_system="us"), *edits)
    assert screen.study.route_request.end[:3] == pytest.approx((*PLACE, 304.8), abs=0.1)
    assert "Set: height of the end" in screen.text


def test_a_bearing_is_from_true_north():
    edits = setting("search-place", "end", "-84.2, 36.55"), setting("search-bearing", "end", "90")
    convergence_deg = Proj("EPSG:32616").get_factors(-84.2, 36.55).meridian_convergence
    end = MapScreen(asking(), *edits).study.route_request.end
    assert end.bearing_deg == pytest.approx(90 - convergence_deg, abs=0.001)


def test_a_place_to_pass_is_added_moved_and_removed():
    moved = PLACE[0], PLACE[1] + 500
    puts = [
        ("put-search-place", {"key": k, "place": p}) for k, p in (("via", PLACE), ("via 0", moved))
    ]
    screen = MapScreen(asking(), *puts)
    assert np.array(screen.study.route_request.via) == pytest.approx(np.array([moved]))
    assert screen.press("Remove via 1").study.route_request.via == ()


def test_the_routes_are_listed_with_the_straight_line_until_they_are_cleared():
    screen = MapScreen(with_result(asking()))
    places = [screen.text.rindex(name) for name in (*NAMES, "The straight line is for")]
    assert places == sorted(places)
    total = cost_of(screen.study, found_lines()[1]).total_cost
    assert f"{total / 1e6:.1f}" in screen.text
    assert "Only 2 of the 3 routes" in screen.text
    assert "out of date" not in screen.text
    assert NAMES[0] not in screen.press("Clear").text


def test_a_result_is_out_of_date_after_a_change_of_rules_but_not_of_units():
    study = with_result(asking())
    changed = MapScreen(study, setting("route-rule", "radius_m", "900"))
    assert "out of date" in changed.text
    assert NAMES[1] in changed.text
    in_us_units = MapScreen(study, ("units", "us"))
    assert "out of date" not in in_us_units.text
    assert "North, 1.6 mi tunnel" in in_us_units.text


def test_routes_that_were_kept_from_a_stopped_search_are_called_unfinished():
    screen = MapScreen(with_result(asking(), is_finished=False, direct=None))
    assert "stopped early" in screen.text
    assert "Search again" in screen.text
    assert "Only 2 of" not in screen.text
    assert "straight line" not in screen.text


def test_an_end_far_from_the_ground_is_pointed_out_beside_the_routes():
    assert "the rail is" not in MapScreen(with_result(asking())).text
    raised = MapScreen(asking(), setting("search-height", "start", "900")).study
    assert "At the start, the rail is" in MapScreen(with_result(raised)).text


def test_a_count_out_of_range_is_refused_without_a_unit():
    screen = MapScreen(asking(), setting("route-rule", "routes", "9"))
    assert "from 1 to 6. The study keeps 3." in screen.refusal


def test_a_result_is_still_shown_once_an_end_is_removed():
    screen = MapScreen(with_result(asking()), setting("search-place", "start", ""))
    assert screen.refusal == ""
    assert "Choose the start" in screen.text
    assert NAMES[0] in screen.text


def test_one_click_makes_a_route_an_alternative_that_can_be_dragged():
    screen = MapScreen(with_result(asking())).press(f"Add {NAMES[1]} as an alternative")
    assert screen.study.names == [NAMES[1]]
    parts = elements([screen.reply["parts"], screen.reply["pieces"]])
    (points,) = (json.loads(each["data-points"]) for each in parts if "data-points" in each)
    assert len(points["rows"]) == found_lines()[1].centre_line.intersections.count


def test_one_click_adds_them_all_and_leads_on():
    screen = MapScreen(with_result(asking(name="New goods study")))
    assert "Resistance diagram" not in screen.text
    screen = screen.press("Add them all as alternatives")
    assert screen.study.names == list(NAMES)
    assert screen.study.name == screen.study.terrain.name
    assert "Resistance diagram" in screen.text


def test_each_piece_of_advice_is_a_button_that_applies_it():
    corners = tuple((PLACE[0] + x, PLACE[1] + y) for x, y in ((0, 900), (900, 900), (0, 1800)))
    edits = [
        setting("search-bearing", "start", "10"),
        setting("search-place", "via", "-84.2, 36.55"),
        setting("search-grade", "return_grade_permille", "10"),
    ]
    study = MapScreen(asking(areas=(Area("Marsh", "EPSG:32616", ((corners,),)),)), *edits).study
    advice = (
        Relaxation("grade", 21.0),
        Relaxation("radius", 250.0),
        Relaxation("area", names=("Marsh",)),
        Relaxation("bearings"),
        Relaxation("via"),
    )
    screen = MapScreen(with_result(study, count=0, relaxations=advice))
    assert "keeps out of 1 area" in screen.text

    def after(label):
        return screen.press(label).study

    grades = "Allow ruling grades of 21 ‰ outbound and 14 ‰ on the return"
    assert design_rules(after(grades)).ruling_permille == (21, 14)
    assert route_rules(after("Allow a least radius of 250 m")).radius_m == 250
    assert route_problem(after("Let the line cross “Marsh”")).avoided == ()
    assert route_problem(after("Leave out the bearings at the ends")).start.bearing_deg is None
    assert route_problem(after("Leave out the places to pass")).via == ()


def test_a_study_by_kuwaharas_method_is_offered_terrain_and_a_traffic():
    edits = ("new-study", "kuwahara"), ("example-terrain", True), ("map-task", "find")
    screen = MapScreen(example_study(), *edits)
    assert "This study has no traffic" in screen.text
    screen = screen.press("Add an illustrative traffic")
    assert "8 passenger trains a day" in screen.text
    assert "C62" in screen.text


def test_an_improved_line_replaces_the_shown_one_or_goes_beside_it():
    screen = MapScreen(with_improvement())
    before, after = (cost_of(screen.study, line).total_cost for line in found_lines()[1::-1])
    assert f"It costs {(before - after) / 1e6:.1f} M EUR less" in screen.text
    replaced = screen.press("Replace the line").study
    assert (replaced.names, replaced.map_task) == (["Tunnel route"], "")
    assert replaced.shown.line.length_m == found_lines()[0].length_m
    assert screen.press("Add beside it").study.names == ["Tunnel route", "Tunnel route, improved"]


def test_a_line_that_cannot_be_improved_says_so_and_offers_a_wider_band():
    screen = MapScreen(with_improvement(routes=(), relaxations=(Relaxation("band", 1200.0),)))
    assert "No cheaper route" in screen.text
    wider = screen.press("Let the line move by up to 1,200 m")
    assert wider.study.route_request.band_m == 1200
