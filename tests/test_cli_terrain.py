"""Terrain and coordinate systems on the command line and in Python."""

import json
import re
from pathlib import Path

import numpy as np
import pytest

import core
from core.io.files.source import SourceFile
from core.storage.study_file import read_study_file
from tests.core.line.support import BEND_CURVE_M, BEND_TANGENT_M

POINTS = """easting_m,northing_m,radius_m,transition_m
390000,3795000,,
391000,3795000,400,80
391500,3795866.025,,
"""
PLACED = "--terrain slope.asc --crs EPSG:32611"


def plane_m(east_m, north_m):
    return 500 + 0.01 * (east_m - 390_000) + 0.004 * (north_m - 3_795_000)


def write_plane(name, west_m, columns):
    east_m, north_m = west_m + 15 + 30 * np.arange(columns), 3_796_485 - 30 * np.arange(70)
    header = f"ncols {columns}\nnrows 70\nxllcorner {west_m}\nyllcorner 3794400\ncellsize 30"
    np.savetxt(name, plane_m(east_m, north_m[:, None]), "%.3f", header=header, comments="")


@pytest.fixture
def gradeline(gradeline):
    Path("bend.csv").write_text(POINTS)
    write_plane("slope.asc", 389_500, 80)
    write_plane("west.asc", 389_500, 40)
    write_plane("east.asc", 390_700, 40)
    return gradeline


def test_a_plan_on_terrain_is_the_even_grade_between_its_ends(gradeline):
    code, figures, _ = gradeline(f"profile bend.csv {PLACED} --json")
    assert (code, figures["crs"]) == (0, "EPSG:32611")
    ends_m = figures["start_height_m"], figures["end_height_m"]
    assert ends_m == pytest.approx((500, plane_m(391_500, 3_795_866.025)), abs=0.002)
    (curve,) = figures["curves"]
    assert (curve["radius_m"], curve["hand"]) == (400, "left")
    assert curve["from_m"] == pytest.approx(1000 - BEND_TANGENT_M, abs=0.001)
    assert curve["to_m"] - curve["from_m"] == pytest.approx(BEND_CURVE_M, abs=0.001)
    line = core.read_alignment("bend.csv", terrain=["west.asc", "east.asc"], crs="EPSG:32611")
    assert core.profile(line).to_dict() | {"notes": []} == figures | {"notes": []}


def test_a_line_with_heights_keeps_them_and_gains_its_ground(gradeline):
    assert gradeline("profile bend.csv --start-height 480 --crs 32611 --out level.xml")[0] == 0
    line = core.read_alignment("level.xml", terrain="slope.asc", crs="EPSG:32611")
    assert line.profile.height_m.tolist() == [480, 480]
    assert line.ground.at(np.array([500.0])) == pytest.approx(505, abs=0.002)
    assert not any("Nothing here is set" in note for note in line.notes)


@pytest.mark.parametrize(
    "command",
    [
        "equivalent bend.csv --train c62",
        "review bend.csv --train c62",
        "run bend.csv --train c62",
        "rating bend.csv --train c62",
        "compare bend.csv worked.csv --train c62",
    ],
)
def test_every_command_that_reads_a_line_takes_terrain(gradeline, command):
    assert gradeline(f"{command} --json")[0] == 2
    assert gradeline(f"{command} {PLACED} --json")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("bend.csv", "--terrain FILE"),
        ("bend.csv --terrain none.asc", "none.asc"),
        ("bend.csv --terrain slope.asc --crs Mars", "not a known coordinate system"),
        ("bend.csv --terrain slope.asc --crs EPSG:2229", "--terrain-unit"),
        ("bend.csv --start-height 0 --out bend.kml", "--crs EPSG:32632"),
        ("worked.csv --out worked.geojson", "needs a line with coordinates"),
        (f"bend.csv {PLACED} --out slope.asc", "this is an input file"),
    ],
)
def test_what_is_missing_is_named(gradeline, arguments, message):
    code, _, errors = gradeline(f"profile {arguments}")
    assert code == 2
    assert message in errors


def test_a_line_that_leaves_the_terrain_says_where(gradeline):
    code, _, errors = gradeline("profile bend.csv --terrain west.asc")
    ends_km = re.search(r"leaves the terrain west from km (\S+) to (\S+)\. ", errors).groups()
    assert code == 2
    assert [*map(float, ends_km)] == pytest.approx([0.7, 1.956], abs=0.015)  # a sample's spacing


def test_the_unit_of_the_terrains_heights_can_be_given(gradeline):
    _, figures, _ = gradeline(f"profile bend.csv {PLACED} --terrain-unit ft --json")
    assert figures["start_height_m"] == pytest.approx(500 * 0.3048, abs=0.002)


@pytest.mark.parametrize("given", ["tiles/geo.asc", "tiles"])
def test_terrain_in_degrees_is_refused_with_a_remedy_that_works(gradeline, given):
    Path("tiles").mkdir()
    header = "ncols 4\nnrows 4\nxllcorner -118.21\nyllcorner 34.28\ncellsize 0.01"
    np.savetxt("tiles/geo.asc", np.full((4, 4), 500), header=header, comments="")
    command = f"profile bend.csv --crs 32611 --terrain {given} --json"
    code, _, errors = gradeline(command)
    assert (code, "seems to be in degrees" in errors) == (2, True)
    remedy = re.search(r"--crs\s+\S+4326", errors)[0]
    _, figures, _ = gradeline(f"{command} {remedy}")
    assert figures["start_height_m"] == pytest.approx(500)
    assert not any("Nothing here is set" in note for note in figures["notes"])
    line = core.read_alignment(
        "bend.csv", terrain=given, crs="32611", assume={"crs": "geo.asc=4326"}
    )
    assert core.profile(line).to_dict() == figures


@pytest.mark.parametrize(
    ("arguments", "unused"),
    [
        ("placed.xml --terrain stated.xyz --terrain-unit ft", ["--terrain-unit"]),
        ("placed.xml --terrain-unit ft", ["--terrain-unit"]),
        ("placed.xml --terrain stated.xyz --crs 32612", ["--crs"]),
        ("placed.xml --terrain stated.xyz --crs other.asc=32612", ["--crs for other.asc"]),
        ("placed.xml --terrain slope.asc --crs 32611 --terrain-unit m", []),
        ("bend.csv --terrain stated.xyz --crs 32611", []),
    ],
)
def test_a_flag_that_sets_nothing_is_noted(gradeline, arguments, unused):
    gradeline("profile bend.csv --start-height 480 --crs 32611 --out placed.xml")
    rows = (f"{389_000 + 1000 * (i % 4)} {3_794_000 + 1000 * (i // 4)} 500" for i in range(16))
    Path("stated.xyz").write_text("\n".join(["x y z_m", *rows]))
    Path("stated.prj").write_text("EPSG:32611")
    notes = gradeline(f"profile {arguments} --json")[1]["notes"]
    assert re.findall(r"Nothing here is set by (.*)\.", "\n".join(notes)) == unused


def test_terrain_may_be_none(gradeline):
    assert core.read_alignment("worked.csv", terrain=None).hillside is None
    with pytest.raises(core.InputError, match="it has no heights"):
        core.read_alignment("bend.csv", crs="32611", terrain=None)


def test_a_line_with_no_coordinates_is_read_as_it_is_and_says_so(gradeline):
    _, figures, _ = gradeline(f"profile worked.csv {PLACED} --json")
    assert figures["crs"] is None
    assert "no coordinates, so it takes no ground from the terrain" in figures["notes"][-1]


def test_an_export_that_loses_the_coordinates_says_so(gradeline):
    assert (
        "does not hold the line's coord" in gradeline(f"profile bend.csv {PLACED} --out a.csv")[2]
    )
    assert gradeline(f"profile bend.csv {PLACED} --out a.geojson")[2] == ""
    path = json.loads(Path("a.geojson").read_text())["features"][0]["geometry"]["coordinates"]
    assert path[0] == pytest.approx([-118.195, 34.290, 500], abs=0.002)
    assert gradeline(f"profile bend.csv {PLACED} --out a.pi.csv")[2] == ""
    assert "391000.000000,3795000.000000,400,80" in Path("a.pi.csv").read_text()


def test_a_report_on_terrain_is_of_a_study_that_holds_it(gradeline):
    arguments = f"bend.csv {PLACED} --train c62 --out a.gradeline"
    assert gradeline(f"report {arguments}")[0] == 0
    study = read_study_file(SourceFile.open(Path("a.gradeline"))).study
    assert (study.terrain.crs, study.shown.line.hillside.cell_m) == ("EPSG:32611", 30)
