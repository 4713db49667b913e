"""The picture under the map, and the heights under the pointer."""

from dataclasses import replace
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

import app
from core.display.units import UNIT_SYSTEMS
from core.study.example import example_study
from pages.charts.palette import LIGHT
from pages.map.contours import contour_mask
from pages.map.labels import MapLabels
from pages.map.landform import contour_interval_m, height_grid
from pages.map.map_colours import map_colours
from pages.map.view import MapView
from pages.server.state import store
from tests.pages.map.scenes import ORIGIN, eastward_line, northward_slope, study_with, terrain_of

METRES, FEET = UNIT_SYSTEMS["si"].length, UNIT_SYSTEMS["us"].length
VIEW = "604000,5202000,20,300,160"


def get(route, study, **query):
    query = {"study": store().save(study), "view": VIEW} | query
    return app.server.test_client().get(f"/_map/{route}", query_string=query)


def relief_of(terrain, **query):
    study = replace(study_with(eastward_line()), terrain=terrain)
    reply = get("relief.webp", study, **query)
    assert (reply.mimetype, reply.cache_control.private) == ("image/webp", True)
    assert reply.cache_control.max_age > 0
    return np.asarray(Image.open(BytesIO(reply.data)).convert("RGB"), dtype=float)


def cone(east_m, north_m):
    return 900 - 0.3 * np.hypot(east_m - 4000, north_m - 2000)


@pytest.mark.parametrize("density", [1, 2])
def test_contours_lie_at_their_heights_and_each_fifth_is_heavier(density):
    # On a slope of 1 in 5, contours of 20 m are 100 m apart: 20 pixels. The view is too narrow
    # for a label.
    view = MapView(ORIGIN + 4000 + 1050j, 5, 30, 240)
    size = 30 * density, 240 * density
    mask = contour_mask(height_grid(northward_slope(), view), MapLabels(view), size, 20, METRES)
    ink = np.asarray(mask, dtype=float)[:, 15 * density].reshape(12, -1)
    rows_px = (np.arange(20 * density) + 0.5) / density
    assert ink @ rows_px / ink.sum(axis=1) == pytest.approx(np.full(12, 10), abs=0.5)
    heights_m = np.arange(320, 80, -20)
    weights = ink.sum(axis=1)
    assert weights[heights_m % 100 == 0].min() > 1.5 * weights[heights_m % 100 != 0].max()


def test_the_interval_is_round_suits_the_scale_and_is_no_finer_than_the_cells():
    terrain = northward_slope()
    assert [contour_interval_m(terrain, m, METRES) for m in (0.1, 1, 30, 150)] == [5, 5, 20, 100]
    assert contour_interval_m(terrain, 30, FEET) == pytest.approx(50 * 0.3048)


def test_a_hill_is_lit_from_the_north_west_in_both_themes():
    day, night = (relief_of(terrain_of(cone), contours="no", theme=t) for t in ("light", "dark"))
    assert day.shape == (160, 300, 3)
    for picture in (day, night):
        assert picture[40, 110].mean() > picture[120, 190].mean() + 20
    assert day.min(axis=2).mean() > 150 > night.max()


def test_a_void_is_blank_paper():
    def holed(east_m, north_m):
        return np.where(abs(east_m - 4000) < 600, np.nan, cone(east_m, north_m))

    picture = relief_of(terrain_of(holed), density=2)
    assert picture.shape == (320, 600, 3)
    assert picture[:, 260:340].min() >= 252
    assert picture[:, :200].mean() < 240


def test_level_ground_and_a_view_off_the_terrain_are_drawn():
    level = terrain_of(lambda east_m, _: 0 * east_m + 7)
    lowest_tint = list(bytes.fromhex(map_colours(LIGHT).tints[0][1:]))
    assert np.abs(relief_of(level) - lowest_tint).max() < 8  # WebP is lossy; a contour is 30 darker
    assert relief_of(level, view="0,0,20,300,160").min() >= 252


def test_the_heights_are_those_of_the_terrain():
    reply = get("heights", study_with(eastward_line(), terrain=northward_slope()))
    west, south, east, north, columns = np.frombuffer(reply.data[:40], "<f8")
    heights_m = np.frombuffer(reply.data[40:], "<f4").reshape(-1, int(columns))
    assert west < 601_000 < 607_000 < east
    rows = heights_m.shape[0]
    north_m = north - (np.arange(rows) + 0.5) * (north - south) / rows - ORIGIN.imag
    assert heights_m[:, 30] == pytest.approx(0.2 * north_m, abs=0.01)


@pytest.mark.parametrize(
    ("route", "query"),
    [
        ("relief.webp", {"view": "0,0,1,90000,90000"}),
        ("relief.webp", {"density": "50"}),
        ("heights", {"view": "here"}),
        ("section", {"at": "nan"}),
    ],
)
def test_a_request_that_the_scripts_would_not_make_is_refused(route, query):
    study = study_with(eastward_line(), terrain=northward_slope())
    assert get(route, study, **query).status_code == 400


def test_a_study_without_terrain_has_no_relief():
    assert get("relief.webp", example_study()).status_code == 404
