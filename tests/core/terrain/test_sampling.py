from dataclasses import replace

import numpy as np
import pytest

from core.errors import InputError
from core.line.coordinates import LONGITUDE_LATITUDE, Bounds
from core.terrain import blocks
from core.terrain.ground import OffTerrainError, with_ground
from core.terrain.jacksboro import jacksboro_terrain
from core.terrain.mosaic import terrain_from_array
from tests.core.terrain.support import (
    NORTH,
    STORED_M,
    UTM,
    WEST,
    assert_is_plane,
    centres,
    height_at,
    plane,
    plane_terrain,
    straight,
)
from tests.support import even_line


@pytest.fixture(scope="module")
def terrain():
    return plane_terrain(600, 600)


def with_void(columns):
    heights = plane(*centres(100, 300))
    heights[:, columns] = np.nan
    return terrain_from_array(heights, WEST, NORTH, 10, UTM)


@pytest.mark.parametrize("decimals", [0, 1, 3, 6])
def test_a_block_keeps_its_heights_and_its_voids(decimals):
    heights = np.random.default_rng(1).uniform(-400, 4000, (256, 256)).round(decimals)
    heights[::7, ::3] = np.nan
    content = blocks.encode(heights.astype(np.float32))
    assert len(content) <= blocks.MAX_BLOCK_BYTES
    np.testing.assert_allclose(blocks.decode(content), heights, rtol=0, atol=STORED_M)


def test_a_plane_is_exact_across_the_edges_of_blocks(terrain):
    assert_is_plane(terrain, 6000, 6000)
    assert terrain.bounds == (WEST, NORTH - 6000, WEST + 6000, NORTH)


def test_sampling_is_bilinear():
    saddle = terrain_from_array([[0, 10], [20, 70]], 0, 20, 10)
    # A quarter of the way across and half-way down: the mean of 2.5 and 32.5.
    assert height_at(saddle, 7.5, 10) == pytest.approx(17.5)


def test_the_ground_is_known_up_to_the_edge_and_no_further(terrain):
    assert height_at(terrain, WEST + 6000, NORTH - 5) == pytest.approx(
        plane(WEST + 5995, NORTH - 5)
    )
    assert np.isnan(height_at(terrain, WEST + 6000.1, NORTH - 5))
    assert np.isnan(height_at(terrain, np.inf, np.nan))


def test_a_void_is_never_taken_as_zero():
    level = terrain_from_array([[500, np.nan], [500, 500]], 0, 20, 10)
    assert np.isnan(height_at(level, 11, 11))
    assert height_at(level, 9, 9) == pytest.approx(500)


@pytest.mark.parametrize("cells", [7, 90, 400])
def test_a_window_has_the_heights_at_its_centres_at_any_scale(terrain, cells):
    window = terrain.window(
        Bounds(WEST + 500, NORTH - 5000, WEST + 4000, NORTH - 1500), cells, cells
    )
    expected = plane(*centres(cells, cells, 3500 / cells, WEST + 500, NORTH - 1500))
    np.testing.assert_allclose(window, expected, rtol=0, atol=0.011)  # overviews keep centimetres


def test_only_the_blocks_that_are_needed_are_read(terrain):
    read = []
    source = blocks.BlockSource(lambda key: read.append(key) or terrain.blocks.find(key))
    watched = replace(terrain, blocks=source)
    with_ground(straight(WEST + 100, NORTH - 100, 5000), watched)
    assert read == [terrain.grids[0].levels[0][0, column] for column in (0, 1)]
    watched.window(terrain.bounds, 100, 100)
    assert read[2:] == list(terrain.grids[0].levels[2].values())


def test_the_cache_of_blocks_is_bounded(terrain, monkeypatch):
    monkeypatch.setattr(blocks, "MAX_CACHED_BLOCKS", 2)
    monkeypatch.setattr(blocks, "_cache", type(blocks._cache)())
    assert_is_plane(terrain, 6000, 6000)
    assert len(blocks._cache) == 2


def test_the_spot_heights_of_jacksboro():
    longitudes, latitudes = np.array([[-84.12, 36.5], [-84.39, 36.68], [-84.25, 36.6]]).T
    terrain = jacksboro_terrain()
    found_m = terrain.heights_m(longitudes, latitudes, LONGITUDE_LATITUDE)
    assert found_m == pytest.approx([303, 524, 513], abs=0.01)
    assert (terrain.crs, terrain.height_range_m) == ("EPSG:32616", (236, 1076))


@pytest.mark.parametrize("heading_rad", [0, 1, 2.5, -2])
def test_ground_and_cross_slope_on_a_plane(terrain, heading_rad):
    line = with_ground(straight(WEST + 3000, NORTH - 3000, 2000, heading_rad), terrain)
    along = 0.02 * np.cos(heading_rad) - 0.05 * np.sin(heading_rad)
    leftward = -0.02 * np.sin(heading_rad) - 0.05 * np.cos(heading_rad)
    assert line.ground.height_m == pytest.approx(610 + along * line.ground.at_m, abs=2 * STORED_M)
    assert line.hillside.left == pytest.approx(leftward, abs=1e-4)
    assert line.hillside.right == pytest.approx(-leftward, abs=1e-4)
    assert (np.diff(line.ground.at_m).max(), line.hillside.cell_m) == (5, 10)


def test_the_ground_falls_on_both_sides_of_a_ridge():
    _, north_m = centres(21, 100)
    ridge = terrain_from_array(900 - 0.4 * np.abs(north_m - NORTH + 105), WEST, NORTH, 10, UTM)
    hillside = with_ground(straight(WEST + 50, NORTH - 105, 800), ridge).hillside
    assert np.array([hillside.left, hillside.right]) == pytest.approx(-0.4, abs=1e-4)


def test_at_the_edge_the_slope_of_the_known_side_carries_on(terrain):
    hillside = with_ground(straight(WEST + 50, NORTH - 10, 800), terrain).hillside
    assert hillside.left == pytest.approx(-0.05, abs=1e-4)


def test_a_short_void_is_bridged_and_said():
    line = with_ground(straight(WEST + 100, NORTH - 500, 2000), with_void(slice(100, 110)))
    # Beside the void, half a cell has the height of its centre: 5 m at 2 %.
    assert line.ground.height_m == pytest.approx(427 + 0.02 * line.ground.at_m, abs=0.101)
    assert "has a void from km 0.90 to 1.00" in line.notes[-1]


@pytest.mark.parametrize(
    ("void", "start_m", "known_m", "words"),
    [
        (slice(0, 15), 102, (50, 2000), "first 50 m"),
        (slice(205, 300), 102, (0, 1945), "last 55 m"),
        (slice(0), -18, (20, 2000), "first 20 m"),
    ],
)
def test_the_nearest_ground_is_carried_on_over_a_short_end(void, start_m, known_m, words):
    line = with_ground(straight(WEST + start_m, NORTH - 500, 2000), with_void(void))
    expected_m = plane(WEST + start_m + line.ground.at_m.clip(*known_m), NORTH - 500)
    assert line.ground.height_m == pytest.approx(expected_m, abs=0.101)  # half a cell at 2 %
    assert line.notes[1].endswith(f"carried on level over the {words}.")
    assert len(line.notes) == 2
    assert with_ground(line, with_void(void)).notes == line.notes


def test_sampling_again_replaces_the_notes_and_cautions_of_coarse_cells():
    line = replace(straight(WEST + 100, NORTH - 500, 2000), notes=("Its own.",))
    coarse = with_ground(with_ground(line, with_void(slice(100, 110))), plane_terrain(cell=90))
    assert len(coarse.notes) == 2
    assert "Cells of 90 m miss gorges" in coarse.notes[1]
    assert with_ground(coarse, plane_terrain(cell=30)).notes == (
        "Its own.",
        "The ground is from the terrain Terrain, with cells of 30 m.",
    )


@pytest.mark.parametrize(
    ("void", "start_m", "words", "stretch_m"),
    [
        (slice(0), 1500, "leaves the terrain Terrain from km 8.50 to 9.00", (1500, 2000)),
        (slice(0), -300, "from km 7.00 to 7.30", (0, 300)),
        (slice(0), 9000, "wholly outside", (0, 2000)),
        (slice(100, 150), 100, "known ground from km 7.90 to 8.40", (900, 1400)),
        (slice(0, 18), 100, "known ground from km 7.00 to 7.08", (0, 80)),
        (slice(202, 300), 100, "known ground from km 8.92 to 9.00", (1920, 2000)),
        (slice(100, 150), -20, "known ground from km 8.02 to 8.52,", (1020, 1520)),
    ],
)
def test_a_line_that_leaves_the_terrain_says_where(void, start_m, words, stretch_m):
    line = replace(straight(WEST + start_m, NORTH - 500, 2000), start_chainage_m=7000.0)
    with pytest.raises(OffTerrainError, match=words) as raised:
        with_ground(line, with_void(void))
    assert raised.value.stretches_m == pytest.approx(np.array([stretch_m]), abs=5)


def test_a_system_is_needed_only_if_one_of_the_two_has_one():
    unplaced, local = straight(WEST + 100, NORTH - 500, 2000, crs=""), plane_terrain(crs="")
    assert with_ground(unplaced, local).ground.height_m[0] == pytest.approx(427)
    with pytest.raises(InputError, match=r"^line names no coordinate system"):
        with_ground(unplaced, plane_terrain())
    with pytest.raises(InputError, match=r"^The terrain Terrain names no coordinate system"):
        with_ground(straight(WEST + 100, NORTH - 500, 2000), local)
    with pytest.raises(InputError, match="has no coordinates"):
        with_ground(even_line(2000), local)
