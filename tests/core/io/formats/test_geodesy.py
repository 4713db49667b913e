"""Distances on the WGS 84 ellipsoid, against closed forms."""

import numpy as np
import pytest

from core.io.formats.maps.geodesy import cartesian_m, from_mercator, step_lengths_m

RADIUS_M, FLATTENING = 6_378_137, 1 / 298.257223563


def distance_m(one, other):
    [length_m] = step_lengths_m(np.array([[*one, 0], [*other, 0]], float), is_plane=False)
    return length_m


def test_along_the_equator_and_over_the_date_line():
    assert distance_m((179.5, 0), (-179.5, 0)) == pytest.approx(RADIUS_M * np.pi / 180, abs=1e-3)


def test_from_the_equator_to_the_pole():
    n = FLATTENING / (2 - FLATTENING)  # Helmert's series for the quarter meridian
    quarter_m = np.pi / 2 * RADIUS_M / (1 + n) * (1 + n**2 / 4 + n**4 / 64)
    assert distance_m((10, 0), (10, 90)) == pytest.approx(quarter_m, abs=1e-3)


def test_a_latitude_beyond_the_pole_goes_down_the_other_side():
    assert distance_m((10, 80), (10, 100)) == pytest.approx(distance_m((10, 80), (-170, 80)))


def test_cartesian_coordinates_of_the_axes():
    points = np.array([[0, 0, 500], [90, 0, 500], [0, 90, 500]], float)
    expected_m = np.diag([RADIUS_M, RADIUS_M, RADIUS_M * (1 - FLATTENING)])
    assert cartesian_m(points, is_plane=False) == pytest.approx(expected_m, abs=1e-3)


def test_web_mercator_is_that_of_a_sphere():
    on_map = [[-RADIUS_M * np.pi / 2, RADIUS_M * np.arcsinh(1), 7]]
    assert from_mercator(np.array(on_map))[0] == pytest.approx([-90, 45, 7])
