"""Plans fitted to traces that were made from known geometry."""

import numpy as np
import pytest

from core.line.centre_line import CentreLine
from core.line.find_intersections import intersections_of
from core.line.fitting import fit_trace
from core.line.intersections import Intersections, lay_out, overlaps
from core.line.tridiagonal import BlockTridiagonal

RADII_M = [400, -800, 300, -1500, -250, 600]  # positive to the left


def route(transition_m=0.0):
    east_m = np.array([0, 1500, 2500, 4200, 5000, 7000, 7600, 9500.0])
    north_m = np.array([0, 0, 1200, 1000, 2500, 2700, 2000, 2100.0])
    radius_m = np.pad(np.abs(RADII_M), 1).astype(float)
    return lay_out(Intersections(east_m, north_m, radius_m, transition_m * (radius_m > 0)))


def trace(line, step_m, noise_m=0.0, memory=0.0):
    """`memory` is the share of its error that a receiver keeps from one point to the next."""
    east_m, north_m = line.points(np.linspace(0, line.length_m, round(line.length_m / step_m)))
    errors = np.random.default_rng(1).normal(size=(east_m.size, 2))
    for i in range(1, east_m.size):
        errors[i] = memory * errors[i - 1] + np.sqrt(1 - memory**2) * errors[i]
    return east_m + noise_m * errors[:, 0], north_m + noise_m * errors[:, 1]


def radii_m(line):
    return 1 / line.from_curvature[line.from_curvature != 0]


def largest_gap_m(line):
    east_m, north_m, _ = line.element_ends
    return np.hypot(line.east_m[1:] - east_m[:-1], line.north_m[1:] - north_m[:-1]).max(initial=0)


@pytest.mark.parametrize("step_m", [2, 25, 80])
def test_exact_points_give_back_their_straights_and_arcs(step_m):
    true = route()
    line = fit_trace(*trace(true, step_m), crs="EPSG:32632").centre_line
    assert radii_m(line) == pytest.approx(RADII_M, rel=0.005)
    assert line.edges_m == pytest.approx(true.edges_m, abs=2)
    assert (line.crs, line.angle_points) == ("EPSG:32632", ())
    assert line.trace_offset_m < 0.1
    assert largest_gap_m(line) < 1e-6


@pytest.mark.parametrize(("step_m", "noise_m"), [(1, 3), (20, 3), (50, 5)])
def test_noise_adds_no_curve_and_no_length(step_m, noise_m):
    true = route()
    line = fit_trace(*trace(true, step_m, noise_m)).centre_line
    # Between known straights, a radius is as sure as the curve's distance from their corner,
    # which moves its points by about a fifth as much, in mean square.
    turns_rad = np.abs(true.intersections.deflections_rad[1:-1])
    counts = np.abs(RADII_M) * turns_rad / step_m
    errors_m = noise_m / (1 / np.cos(turns_rad / 2) - 1) / np.sqrt(counts / 5)
    assert (np.abs(radii_m(line) - RADII_M) < 3 * errors_m).all()
    assert line.length_m == pytest.approx(true.length_m, abs=5 * noise_m)


@pytest.mark.parametrize(("step_m", "memory"), [(5, 0.98), (20, 0.9)])
def test_an_error_that_wanders_makes_no_sharp_curve_on_a_straight(step_m, memory):
    true = route()
    line = fit_trace(*trace(true, step_m, 3, memory)).centre_line
    at_m = np.arange(0, true.length_m, 10.0)
    is_straight = ~np.any([true.curvatures(at_m + aside_m) for aside_m in (-100, 0, 100)], axis=0)
    assert np.abs(line.curvatures(at_m[is_straight])).max() < 1 / 400
    assert np.abs(radii_m(line)).min() == pytest.approx(250, rel=0.15)


def test_stray_points_and_a_long_stand_are_passed_over():
    true = route()
    at_m = np.sort(np.concatenate((np.arange(0, true.length_m, 20.0), np.full(300, 700.0))))
    east_m, north_m = true.points(at_m) + np.random.default_rng(2).normal(0, 2, (2, at_m.size))
    north_m[[20, 420, 600, 601, 750]] += (25, -200, 60, 60, -30)
    line = fit_trace(east_m, north_m).centre_line
    assert radii_m(line) == pytest.approx(RADII_M, rel=0.1)
    assert line.length_m == pytest.approx(at_m[-1], abs=10)


def test_a_lost_signal_makes_no_curve_sharper_than_the_true_ones():
    east_m, north_m = (np.delete(each, np.s_[60:200]) for each in trace(route(), 20, 2))
    assert np.abs(radii_m(fit_trace(east_m, north_m).centre_line)).min() > 0.9 * 250


def test_the_offset_and_each_point_s_place_agree_with_a_search_of_the_line():
    east_m, north_m = trace(route(), 40, 2)
    line, at_m = fit_trace(east_m, north_m)
    nearest_m, offsets_m = line.nearest(east_m, north_m)
    assert line.trace_offset_m == pytest.approx(offsets_m.max(), abs=0.01)
    assert at_m == pytest.approx(nearest_m, abs=10)
    assert (np.diff(at_m) > 0).all()


def test_a_spiral_that_crosses_itself():
    turns = np.linspace(0, 4 * np.pi, 200)
    line = fit_trace(150 * np.cos(turns), 150 * np.sin(turns)).centre_line
    assert radii_m(line) == pytest.approx(150, rel=1e-3)
    assert line.length_m == pytest.approx(600 * np.pi, abs=0.1)


def test_a_drawn_corner_is_rounded_and_its_sides_stay_straight():
    line = fit_trace(np.array([0, 3000, 3000.0]), np.array([0, 0, 3000.0])).centre_line
    [radius_m] = radii_m(line)
    assert line.headings_rad(line.edges_m[[0, -1]]) == pytest.approx([0, np.pi / 2], abs=1e-3)
    assert line.trace_offset_m == pytest.approx(radius_m * (np.sqrt(2) - 1), abs=1)
    assert radius_m > 100


def test_a_reversal_is_an_angle_point_and_no_curve():
    true = route()
    at_m = np.concatenate((np.arange(0, 3000, 20.0), np.arange(3000, 999, -20.0)))
    line = fit_trace(*true.points(at_m)).centre_line
    [(reversal_m, turn_rad)] = line.angle_points
    assert (reversal_m, abs(turn_rad)) == pytest.approx((3000, np.pi), abs=0.1)
    assert radii_m(line) == pytest.approx([400, -800, 800, -400], rel=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_any_scribble_gives_an_unbroken_line_that_can_be_edited(seed):
    random = np.random.default_rng(seed)
    steps = 10 ** random.uniform(1, 3.3, 15) * np.exp(1j * np.cumsum(random.normal(0, 1, 15)))
    places = np.cumsum(steps)
    line, at_m = fit_trace(places.real, places.imag)
    assert line.length_m == pytest.approx(np.abs(steps[1:]).sum(), rel=0.25)
    assert largest_gap_m(line) < 0.1
    assert (np.diff(at_m) >= 0).all()
    assert not overlaps(lay_out(intersections_of(line)).intersections)


@pytest.mark.parametrize("count", [3, 17, 64, 101])
def test_the_block_solver_agrees_with_a_dense_one(count):
    random = np.random.default_rng(count)
    upper = random.normal(size=(count - 1, 3, 3))
    diagonal = random.normal(size=(count, 3, 3))
    diagonal = diagonal @ diagonal.transpose(0, 2, 1) + 12 * np.eye(3)
    dense = np.zeros((3 * count, 3 * count))
    for i in range(count):
        dense[3 * i : 3 * i + 3, 3 * i : 3 * i + 3] = diagonal[i] / 2
        if i:
            dense[3 * i - 3 : 3 * i, 3 * i : 3 * i + 3] = upper[i - 1]
    right = random.normal(size=(count, 3))
    expected = np.linalg.solve(dense + dense.T, right.ravel())
    assert BlockTridiagonal(diagonal, upper).solve(right).ravel() == pytest.approx(expected)


def chained(*elements):
    """Each element is a length and the radii at its ends, with 0 for straight."""
    lengths_m, *ends_m = np.array(elements, dtype=float).T
    first, last = (1 / np.where(each == 0, np.inf, each) for each in ends_m)
    return CentreLine.chained((390_000, 3_795_000), 0.3, lengths_m, first, last)


def test_a_line_keeps_its_own_points_of_intersection():
    line = route()
    assert intersections_of(line) is line.intersections


def test_straights_arcs_equal_transitions_and_angles_give_their_exact_points():
    true = route(transition_m=60).intersections
    true.radius_m[2] = true.transition_m[2] = true.transition_m[4] = 0
    true = Intersections(*true.columns)
    line = lay_out(true)
    found = intersections_of(line.between(0.01, line.length_m))
    assert np.array(found.columns) == pytest.approx(np.array(true.columns), abs=0.011)


@pytest.mark.parametrize(
    ("elements", "count", "within_m"),
    [
        ([(200, 0, 0), (300, 500, 500), (200, 300, 300), (150, -400, -400)], 5, 0.001),
        ([(100, 0, 0), (1500, 200, 200), (100, 0, 0)], 7, 0.001),
        ([(100, 0, 0), (60, 0, 300), (1000, 300, 300), (60, 300, 0), (100, 0, 0)], 6, 0.5),
        ([(100, 0, 0), (60, 0, 600), (300, 600, 600), (80, 600, 0), (100, 0, 0)], 3, 0.5),
        ([(200, 400, 400), (120, 400, -300), (200, -300, -300)], 6, 0.5),
    ],
    ids=["compound", "spiral", "horseshoe", "unequal transitions", "reverse transition"],
)
def test_other_curves_get_points_that_follow_them_and_do_not_overlap(elements, count, within_m):
    line = chained(*elements)
    points = intersections_of(line)
    again = lay_out(points)
    assert (points.count, overlaps(points)) == (count, [])
    at_m = np.linspace(0, line.length_m, 60)
    assert np.hypot(*np.subtract(again.points(at_m), line.points(at_m))).max() < within_m
    assert again.length_m == pytest.approx(line.length_m, abs=within_m)
