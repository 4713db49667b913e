"""No edit leaves a line whose plan, ground or cross-slopes disagree with its coordinates."""

from dataclasses import replace

import numpy as np
import pytest

import core
from core import InputError
from core.line import cutting
from core.line.centre_line import CentreLine
from core.line.editing import apply_changes, delete_rows, table_of
from core.terrain.ground import with_ground
from core.terrain.mosaic import terrain_from_array
from tests.core.line.support import BEND_CURVE_M, BEND_TANGENT_M, UTM, laid_line, on_route
from tests.support import line_from

EAST_SLOPE, NORTH_SLOPE, SIDE_M = 0.02, -0.05, 40_000


def plane_m(east_m, north_m):
    return 2000 + EAST_SLOPE * east_m + NORTH_SLOPE * north_m


_CELLS_M = np.linspace(-SIDE_M / 2 + 100, SIDE_M / 2 - 100, 200)
PLANE = terrain_from_array(plane_m(_CELLS_M, _CELLS_M[::-1, None]), -SIDE_M / 2, SIDE_M / 2, 200)


def chained(lengths_m, first_m, last_m, start_m=(0, 0), heading_rad=0.0):
    """The radii are positive to the left."""
    curvatures = (1 / np.array(each, dtype=float) for each in (first_m, last_m))
    return CentreLine.chained(start_m, heading_rad, np.array(lengths_m, dtype=float), *curvatures)


def random_line(random, start_m=(0, 0)):
    radii_m = random.choice([np.inf, np.inf, 400, -400, 900], (2, 6))
    radii_m[1] = np.where(random.random(6) < 0.6, radii_m[0], radii_m[1])
    route = chained(random.uniform(50, 400, 6), *radii_m, start_m, random.uniform(-3, 3))
    return with_ground(on_route(route, *random.uniform(1990, 2010, 2)), PLANE)


def random_edit(random, line):
    length_m = line.length_m
    from_m, to_m = random.uniform(0.05, 0.4) * length_m, random.uniform(0.6, 0.95) * length_m
    last_row = line.profile.at_m.size - 1
    end_m = np.ravel(line.centre_line.points(np.array([length_m])))
    stretch = cutting.even_stretch(line, from_m, to_m, None)
    edits = [
        lambda: cutting.reverse_line(line),
        lambda: cutting.trim_line(line, from_m, to_m),
        lambda: cutting.join_lines(line, random_line(random, end_m)),
        lambda: cutting.replace_stretch(line, from_m, to_m, stretch),
        lambda: cutting.replace_stretch(line, from_m, length_m, onward(random, line, from_m)),
        lambda: apply_changes(line, "points", {last_row: {"at_m": length_m + 200}}),
        lambda: apply_changes(line, "points", {0: {"at_m": -100.0}}),
        lambda: apply_changes(line, "tunnels", {99: {"from_m": from_m, "to_m": to_m}}),
    ]
    return edits[random.integers(len(edits))]()


def onward(random, line, at_m):
    return random_line(random, np.ravel(line.centre_line.points(np.array([at_m]))))


def assert_true(line):
    route = line.centre_line
    assert route.length_m == pytest.approx(line.length_m, abs=1e-6)
    east_m, north_m, _ = route.element_ends
    assert np.hypot(east_m[:-1] - route.east_m[1:], north_m[:-1] - route.north_m[1:]).sum() < 0.01
    plan = line.plan
    middles_m = plan.edges_m[:-1] + 0.37 * np.diff(plan.edges_m)
    planned = 0.63 / plan.from_radius_m + 0.37 / plan.to_radius_m
    assert np.abs(route.curvatures(middles_m)) == pytest.approx(planned, abs=1e-7)


def assert_on_the_plane(line):
    """Each end of a stretch that was cut is interpolated, and an angle point has two headings."""
    route, ground, hillside = line.centre_line, line.ground, line.hillside
    assert ground.height_m == pytest.approx(plane_m(*route.points(ground.at_m)), abs=0.02)
    is_smooth = np.abs(hillside.at_m[:, None] - route.edges_m).min(axis=1) > 0.01
    headings = route.headings_rad(hillside.at_m[is_smooth])
    left = NORTH_SLOPE * np.cos(headings) - EAST_SLOPE * np.sin(headings)
    assert hillside.left[is_smooth] == pytest.approx(left, abs=1e-3)
    assert hillside.right[is_smooth] == pytest.approx(-left, abs=1e-3)


@pytest.mark.parametrize("seed", range(25))
def test_any_series_of_edits_keeps_the_line_true_and_on_its_ground(seed):
    random = np.random.default_rng(seed)
    line = random_line(random)
    for _ in range(5):
        line = random_edit(random, line)
        assert_true(line)
        assert_on_the_plane(line)


def test_a_stretch_evened_out_keeps_the_points_of_intersection():
    line = laid_line()
    evened = cutting.replace_stretch(line, 500, 900, cutting.even_stretch(line, 500, 900, None))
    assert evened.centre_line is line.centre_line


@pytest.mark.parametrize(
    ("second", "reason"),
    [
        (laid_line(), "since its parts end 1,732.1 m apart on the map."),
        (laid_line(crs="EPSG:32612"), "since its parts are not in the same coordinate system."),
        (cutting.even_line("Plain", 500), "since one of its parts has none."),
    ],
)
def test_lines_that_do_not_meet_lose_their_coordinates_and_say_why(second, reason):
    both = cutting.join_lines(laid_line(), second)
    assert both.centre_line is None
    assert both.min_radius_m == 400
    assert f"The line has no coordinates any longer, {reason}" in both.notes


def test_ground_that_is_moved_with_its_rail_is_no_longer_the_terrains():
    line = with_ground(on_route(chained([1000], [np.inf], [np.inf])), PLANE)
    both = cutting.join_lines(line, line)
    assert both.hillside is None
    assert both.ground.height_m[-1] == pytest.approx(plane_m(1000, 0) + 10, abs=0.002)
    assert cutting.GROUND_MOVED in both.notes


def test_a_typed_radius_takes_the_coordinates_away_and_leaves_the_ground():
    line = with_ground(on_route(chained([300, 300], [np.inf, 500], [np.inf, 500])), PLANE)
    for edited in (
        apply_changes(line, "curves", {0: {"radius_m": 800.0}}),
        delete_rows(line, "curves", [0]),
    ):
        assert (edited.centre_line, edited.ground) == (None, line.ground)
        assert edited.notes[-1].endswith("since its curves were changed in the table.")
    with pytest.raises(InputError, match="hand follows from its coordinates"):
        apply_changes(line, "curves", {0: {"hand": "right"}})


def test_curves_that_follow_from_points_of_intersection_are_changed_on_the_map():
    with pytest.raises(InputError, match="Change those on the Map screen"):
        apply_changes(laid_line(), "curves", {1: {"radius_m": 800.0}})


def test_an_s_curve_is_two_curves():
    line = on_route(chained([100, 200, 300], [np.inf, 500, -500], [np.inf, 500, -500]))
    table = table_of(line, "curves")
    assert (list(table["hand"]), list(table["to_m"])) == (["left", "right"], [300, 600])
    assert [(c.from_m, c.hand) for c in core.profile(line).curves] == [
        (100, "left"),
        (300, "right"),
    ]
    assert list(table_of(cutting.reverse_line(line), "curves")["hand"]) == ["left", "right"]


def test_a_curve_is_listed_with_its_transitions_by_chainage():
    figures = core.profile(replace(laid_line(), start_chainage_m=5000)).to_dict()
    from_m = 6000 - BEND_TANGENT_M
    ends_m = {"from_m": pytest.approx(from_m), "to_m": pytest.approx(from_m + BEND_CURVE_M)}
    assert figures["crs"] == UTM
    assert figures["curves"] == [{**ends_m, "radius_m": 400, "hand": "left"}]


def test_a_line_with_no_coordinates_lists_its_curves_with_no_hand():
    rows = "0,0,0,\n500,,600,100\n800,,400,60\n1200,,0,80\n1500,5,0,"
    summary = core.profile(line_from(f"chainage_m,elevation_m,radius_m,transition_m\n{rows}"))
    assert summary.crs is None
    assert summary.curves_frame().values.tolist() == [[450, 770, 600, None], [770, 1240, 400, None]]
