"""The true plan, and its layout from points of intersection."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.special import fresnel

from core.errors import InputError
from core.line.centre_line import CentreLine
from core.line.coordinates import LONGITUDE_LATITUDE, parse_crs, transform, working_crs
from core.line.intersections import Intersections, Overlap, lay_out, overlaps


def points_of(*rows):
    """Each row is an easting and a northing, and perhaps a radius and a transition."""
    return Intersections(*np.array([(*row, 0, 0)[:4] for row in rows], dtype=float).T)


def bend(degrees, radius_m=400, transition_m=80):
    """Two legs of 1,000 m."""
    turn = np.radians(degrees)
    end = 1000 + 1000 * np.cos(turn), 1000 * np.sin(turn)
    return points_of((0, 0), (1000, 0, radius_m, transition_m), end)


def place(line, at_m):
    return np.ravel(line.points(np.array([float(at_m)])))


@pytest.mark.parametrize("hand", [1, -1])
def test_a_curve_with_transitions_has_the_check_values(hand):
    # R 400, L 80 and 60°, worked with Fresnel's integrals
    points = bend(60 * hand)
    line = lay_out(points)
    assert points.laid.tangent_m[1] == pytest.approx(271.311541, abs=1e-6)
    assert points.laid.length_m[1] == pytest.approx(498.879020, abs=1e-6)
    assert line.length_m == pytest.approx(1956.255939, abs=1e-6)
    end_of_transition = place(line, line.edges_m[2] - 1e-9) - (1000 - 271.311541, 0)
    assert end_of_transition == pytest.approx((79.920037, hand * 2.664763), abs=1e-6)
    assert line.curvatures(points.at_m[1:2]) == pytest.approx(hand / 400)
    assert line.plan().to_radius_m.tolist() == [np.inf, 400, 400, np.inf, np.inf]


def test_a_clothoid_of_a_full_turn_follows_fresnels_integrals():
    length_m, radius_m = 400 * np.pi, 100
    line = CentreLine.chained((0, 0), 0, np.array([length_m]), np.zeros(1), np.array([1 / 100]))
    at_m = np.linspace(0, length_m, 9)
    scale_m = np.sqrt(np.pi * radius_m * length_m)
    sine, cosine = fresnel(at_m / scale_m)
    assert np.array(line.points(at_m)) == pytest.approx(
        scale_m * np.array([cosine, sine]), abs=1e-6
    )


def test_an_s_curve_is_not_a_c_curve():
    s_curve = lay_out(points_of((0, 0), (1000, 0, 300), (1000, 1000, 300), (2000, 1000)))
    c_curve = lay_out(points_of((0, 0), (1000, 0, 300), (1000, 1000, 300), (0, 1000)))
    assert np.sign(s_curve.from_curvature).tolist() == [0, 1, 0, -1, 0]
    assert np.sign(c_curve.from_curvature).tolist() == [0, 1, 0, 1, 0]


def test_a_point_without_a_radius_is_an_angle_point():
    line = lay_out(bend(-20, radius_m=0))
    assert line.length_m == pytest.approx(2000)
    assert np.ravel(line.angle_points) == pytest.approx((1000, np.radians(-20)))


def test_overlapping_curves_keep_their_radii_and_are_laid_to_meet():
    # Two right angles: each tangent equals its radius, and the leg between them has 500 m.
    points = points_of((0, 0), (1000, 0, 400), (1000, 500, 600), (0, 500))
    line = lay_out(points)
    assert overlaps(points) == [Overlap(1, 2, pytest.approx(500))]
    assert line.intersections.radius_m.tolist() == [0, 400, 600, 0]
    assert points.laid.radius_m == pytest.approx([0, 200, 300, 0])


def test_curves_that_just_meet_overlap_only_with_a_least_straight():
    points = points_of((0, 0), (1000, 0, 200), (1000, 500, 300), (0, 500))
    assert overlaps(points) == []
    assert overlaps(points, least_straight_m=30) == [Overlap(1, 2, pytest.approx(30))]


def test_transitions_overlap_in_a_curve_that_turns_too_little():
    assert overlaps(bend(np.degrees(0.1))) == [Overlap(1, 1, pytest.approx(80 - 400 * 0.1))]


@pytest.mark.parametrize(
    ("points", "message"),
    [
        (points_of((0, 0)), "at least two points"),
        (points_of((0, 0), (0, 0.5), (100, 0)), "Points 1 and 2 must be at least 1 m apart"),
        (bend(30, radius_m=2), "radius at point 2"),
        (bend(30, transition_m=-1), "transition at point 2"),
        (bend(180), "turns back on itself at point 2"),
        (points_of((0, 0), (np.nan, 5)), "Point 2 lacks"),
    ],
)
def test_an_impossible_layout_names_its_point(points, message):
    with pytest.raises(InputError, match=message):
        lay_out(points)


legs = st.tuples(
    st.floats(300, 3000), st.floats(-2, 2), st.sampled_from([150, 400, 2000]), st.integers(0, 120)
)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.lists(legs, min_size=2, max_size=6))
def test_any_layout_is_smooth_and_the_same_cut_or_turned_round(rows):
    length_m, turn, radius_m, transition_m = np.array([(0, 0, 0, 0), *rows], dtype=float).T
    corners = 5e5 + 4e6j + np.cumsum(length_m * np.exp(1j * np.cumsum(turn)))
    radius_m[-1] = transition_m[-1] = 0
    line = lay_out(Intersections(corners.real, corners.imag, radius_m, transition_m))
    east_m, north_m, _ = line.element_ends
    starts = np.append(line.east_m + 1j * line.north_m, corners[-1])
    assert np.abs(east_m + 1j * north_m - starts[1:]).max() < 0.02
    assert line.angle_points == ()

    at_m = np.linspace(0.1, 0.9, 7) * line.length_m
    places = np.array(line.points(at_m))
    assert line.reversed().points(line.length_m - at_m) == pytest.approx(places, abs=1e-3)
    cut = line.between(at_m[0], at_m[-1])
    assert cut.points(at_m - at_m[0]) == pytest.approx(places, abs=1e-3)


def test_beyond_its_ends_a_line_runs_straight_on():
    longer = lay_out(bend(90, transition_m=0)).between(-100, 2000)
    along_m = 100 + 1200 + 200 * np.pi
    assert place(longer, 0) == pytest.approx((-100, 0))
    assert place(longer, 2100) == pytest.approx((1000, 1000 + 2100 - along_m))


def test_the_nearest_place_on_an_arc_is_on_its_radius():
    line = lay_out(bend(90, transition_m=0))
    at_m, offset_m = line.nearest(np.array([1000.0]), np.array([0.0]))
    assert at_m == pytest.approx(600 + 100 * np.pi, abs=0.05)
    assert offset_m == pytest.approx(400 * (np.sqrt(2) - 1))


def test_a_system_in_feet_is_used_in_metres():
    # The origin of California's zone 5, which has a false easting of 2,000 km in either unit
    east_m, north_m = transform(np.array([-118.0]), np.array([33.5]), "EPSG:4269", "EPSG:2229")
    assert (east_m[0], north_m[0]) == pytest.approx((2_000_000, 500_000), abs=0.01)


@pytest.mark.parametrize(
    ("crs", "place", "expected"),
    [
        (LONGITUDE_LATITUDE, (9.5, 46.6), "EPSG:32632"),
        (LONGITUDE_LATITUDE, (-70.6, -33.4), "EPSG:32719"),
        ("EPSG:3857", (1_057_535, 5_877_025), "EPSG:32632"),
        ("EPSG:2056", (2_750_000, 1_170_000), "EPSG:2056"),
    ],
)
def test_lengths_are_measured_in_a_system_that_is_true_to_scale(crs, place, expected):
    assert working_crs(crs, *place) == expected


def test_a_system_is_named_by_its_code():
    assert parse_crs(" epsg 2056") == parse_crs("2056") == "EPSG:2056"
    assert parse_crs("+proj=utm +zone=32 +datum=WGS84") == "EPSG:32632"


@pytest.mark.parametrize("text", ["Swiss", "EPSG:99999", "+proj=utm +zone=32 +nadgrids=own.gsb"])
def test_an_unknown_system_is_refused(text):
    with pytest.raises(InputError, match="not a known coordinate system"):
        parse_crs(text)
