"""Real models, with the spot heights and the traps that their README lists."""

import re
from xml.etree import ElementTree

import numpy as np
import pytest
from pyproj import Geod

import core
from core.line.coordinates import LONGITUDE_LATITUDE, transform
from core.terrain.files import StreamedFile
from core.terrain.read import terrain_from_paths
from core.terrain.recognising import holds_terrain
from tests.core.terrain.support import STORED_M, height_at

SPOT_HEIGHTS = {
    "N46E009.hgt": (
        (192, 3968),
        [
            (9.440954, 46.697364, 700),
            (9.681905, 46.675193, 1074),
            (9.777243, 46.588221, 1789),
            (9.888371, 46.549594, 1710),
        ],
    ),
    "fuji_srtm1.tif": ((-8, 3759), [(138.93422, 35.29995, 459), (138.90926, 35.17133, 126)]),
    "bigtujunga.tif": ((315, 2295), [(-118.19, 34.29, 708), (-118.1, 34.35, 1271)]),
}


@pytest.mark.parametrize("name", SPOT_HEIGHTS)
def test_spot_heights(reference, name):
    """They are those of the nearest cell, so each is sampled at that cell's centre."""
    terrain, (range_m, spots) = (
        terrain_from_paths([reference / "terrain" / name]),
        SPOT_HEIGHTS[name],
    )
    longitudes, latitudes, heights_m = np.array(spots).T
    placement = terrain.grids[0].placement
    rows, columns = placement.cells(longitudes, latitudes, LONGITUDE_LATITUDE)
    places = placement.points(np.floor(rows) + 0.5, np.floor(columns) + 0.5, terrain.crs)
    assert terrain.heights_m(*places, terrain.crs) == pytest.approx(heights_m, abs=STORED_M)
    assert terrain.height_range_m == range_m


def test_srtm_has_points_on_the_degree_and_cells_that_are_not_square(reference):
    path = reference / "terrain" / "N46E009.hgt"
    terrain, raw = terrain_from_paths([path]), np.fromfile(path, ">i2").reshape(1201, 1201)
    assert height_at(terrain, 9, 47, LONGITUDE_LATITUDE) == pytest.approx(raw[0, 0])
    assert height_at(terrain, 10 + 0.4 / 1200, 46, LONGITUDE_LATITUDE) == pytest.approx(raw[-1, -1])
    assert np.isnan(height_at(terrain, 10 + 0.6 / 1200, 46, LONGITUDE_LATITUDE))
    step = 1 / 1200
    sides_m = Geod(ellps="WGS84").line_lengths([9.5 + step, 9.5, 9.5], [46.5, 46.5, 46.5 + step])
    assert terrain.cell_sides_m[0] == pytest.approx(sides_m, rel=5e-4)  # the scale of UTM
    assert terrain.crs == "EPSG:32632"


def test_fg_gml_begins_at_its_start_point_and_ends_early(reference):
    terrain = terrain_from_paths([reference / "terrain" / "FG-GML-3926-76-DEM10B.zip"])
    rows, columns = np.mgrid[630:680, :1125]
    places = 126.75 + (columns + 0.5) / 9000, 26 + 2 / 3 - (rows + 0.5) / 9000
    heights_m = terrain.heights_m(*places, "EPSG:6668")
    assert np.isfinite(heights_m).sum() == 297
    assert heights_m[9, 742:745] == pytest.approx([np.nan, 1.2, 3.6], abs=STORED_M, nan_ok=True)
    assert terrain.height_range_m[1] == 16.6


def test_the_tiles_of_fg_gml_make_one_grid(reference):
    terrain = terrain_from_paths([reference / "terrain" / "FG-GML-3624-30-DEM5B.zip"])
    (grid,) = terrain.grids
    known = sum(np.isfinite(terrain.blocks.heights(key)).sum() for key in grid.levels[0].values())
    assert (known, terrain.height_range_m[1]) == (134_630, 20.21)  # those labelled as ground
    east_m, north_m = transform(np.array([124.09]), np.array([24.32]), "EPSG:6668", terrain.crs)
    assert terrain.covers(east_m, north_m, terrain.crs)[0]


@pytest.mark.parametrize(
    ("name", "surface", "unit_m"),
    [("landdesktop_subdivision_ft", "EG", 0.3048), ("stratis_klingenberg", "DGM-Klingenberg", 1)],
)
def test_a_tin_has_the_mean_of_a_face_at_its_centroid(reference, name, surface, unit_m):
    path = reference / "profiles" / "landxml" / f"{name}.xml"
    terrain = terrain_from_paths([path])
    root = ElementTree.fromstring(re.sub(rb' xmlns="[^"]*"', b"", path.read_bytes()))
    tin = root.find(f".//Surface[@name='{surface}']")
    points = {each.get("id"): list(map(float, each.text.split())) for each in tin.iter("P")}
    corners = unit_m * np.array([[points[i] for i in each.text.split()] for each in tin.iter("F")])
    # Only a face that is wide enough holds all four cells round its centroid.
    sides = corners[:, :, :2] - np.roll(corners[:, :, :2], 1, axis=1)
    twice_area = np.abs(np.linalg.det(sides[:, :2]))
    is_wide = twice_area / np.linalg.norm(sides, axis=2).max(axis=1) > 3 * 2**0.5 * terrain.cell_m
    north_m, east_m, height_m = corners[is_wide].mean(axis=1).T
    assert is_wide.sum() > 500
    assert terrain.heights_m(east_m, north_m, "") == pytest.approx(height_m, abs=STORED_M)


def test_a_line_that_starts_just_off_its_own_surface_takes_its_ground(reference):
    path = reference / "profiles" / "landxml" / "stratis_klingenberg.xml"
    line = core.read_alignment(path, terrain=path)
    assert line.ground.height_m[0] == line.ground.height_m[1]
    assert any("carried on level over the first 5 m" in note for note in line.notes)


def test_no_line_of_another_program_is_taken_for_terrain(reference):
    paths = [path for path in (reference / "profiles").rglob("*.*") if path.is_file()]
    assert {path.stem for path in paths if holds_terrain(StreamedFile.at(path))} == {
        "jlandxml_sample",
        "landdesktop_subdivision_ft",
        "stratis_klingenberg",
    }
