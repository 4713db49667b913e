"""Other programs' files against expected.csv, whose figures were worked out separately."""

import csv

import numpy as np
import pytest

import core
from core import InputError
from core.io.files.source import SourceFile
from core.io.formats.read import try_reading
from tests.support import REFERENCE

PROFILES = REFERENCE / "profiles"
EXPECTED_ROWS = 65  # stated here so that each row counts as a skip where the file is absent
TOLERANCE = 0.01  # m and ‰, as the collection suggests
WITH = {
    "bsi_stn02_vertical.csv": ("bsi_stn02_horizontal.csv", "bsi_stn02_stationing.csv"),
    "in_metro_gradients.csv": ("in_metro_curves.csv", "in_metro_stations.csv"),
    "us_capmetro_grades.csv": ("us_capmetro_curves.csv", "us_capmetro_speed.csv"),
}
# The expected figures of these are for one reading, which a reader is not to choose by itself.
TOLD = {
    "in_metro_gradients.csv": {"grade-unit": "ratio-then-percent"},
    "us_bnsf_bakersfield_barstow.csv": {"overlaps": "break"},
}


@pytest.fixture(scope="module")
def expected_rows(reference):
    with (PROFILES / "expected.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert len(rows) == EXPECTED_ROWS
    for index, row in enumerate(rows):
        row["place"] = sum(other["file"] == row["file"] for other in rows[:index])
    return rows


@pytest.fixture(params=range(EXPECTED_ROWS))
def row(request, expected_rows):
    return expected_rows[request.param]


def read(file, **flags):
    path = PROFILES / file
    others = [path.with_name(name) for name in WITH.get(path.name, ())]
    return core.read_alignment(path, *others, **flags)


def offered(file):
    outcome = try_reading([SourceFile.open(PROFILES / file)], {})
    return [
        name
        for each in outcome.assumptions
        if each.setting == "alignment"
        for name, _ in each.options
    ]


def line_of(row):
    file, name = row["file"], row["alignment"]
    names = offered(file)
    if file.startswith("ifc"):
        name = names[row["place"]] if names else None
    elif f"{name} / {row['profile']}" in names:
        name = f"{name} / {row['profile']}"
    return read(file, alignment=name if names else None, assume=TOLD.get(file.partition("/")[2]))


@pytest.mark.slow
def test_each_expected_row(row):
    kind = row["file"].partition("/")[0]
    if row["notes"] == "no gradients":
        with pytest.raises(InputError, match="no gradients, and is not taken to be level"):
            line_of(row)
        return
    line = line_of(row)
    profile, notes = line.profile, " ".join(line.notes)
    heights_m = line.ground.height_m if kind == "tracks" else profile.rail.height_m
    steps_m, pvi_m = np.diff(heights_m), np.diff(profile.height_m)
    found = {
        "start_elev_m": heights_m[0],
        "end_elev_m": heights_m[-1],
        "net_rise_m": heights_m[-1] - heights_m[0],
        "rise_m": steps_m[steps_m > 0].sum(),
        "fall_m": -steps_m[steps_m < 0].sum(),
        "rise_pvi_m": pvi_m[pvi_m > 0].sum(),
        "fall_pvi_m": -pvi_m[pvi_m < 0].sum(),
        "ground_points": line.ground.at_m.size if line.ground else 0,
    }
    if kind != "tracks":
        found["steepest_permille"] = profile.steepest_permille
    expected = {name: float(row[name]) for name in found if row[name]}
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=TOLERANCE)

    from_m, to_m = float(row["profile_from_m"]), float(row["profile_to_m"])
    share = 0.005 if kind == "tracks" else 0
    assert line.length_m == pytest.approx(to_m - from_m, abs=TOLERANCE, rel=share)
    radius_m = float(row["min_radius_m"] or 0)
    if to_m == 870:  # the line is as long as its profile, and 1,100 m of this plan have none
        assert f"sharpest curve, of {radius_m:g} m, lies outside the profile" in notes
    elif kind == "tracks":  # the collection gives no radii for these
        assert "Its radii are estimates" in notes
    else:
        assert (line.min_radius_m or 0) == pytest.approx(radius_m, abs=TOLERANCE)
    is_station = kind == "landxml" or "capmetro" in row["file"]
    start_m = from_m if is_station else from_m + float(row["start_chainage_m"] or 0)
    assert line.start_chainage_m == pytest.approx(start_m, abs=TOLERANCE)
    if "geoviite" in row["file"]:
        assert "4 station equations only mark distance posts" in notes
    elif "bnsf" not in row["file"]:
        assert len(line.breaks) == int(row["station_equations"])

    for remark, note in {
        "vertical curves overlap": "Vertical curves overlap",
        "profile starts +": "profile covers only",
        "profile ends -": "profile covers only",
        "profile ends +": "beyond the plan",
        "length attribute says": "declared to be",
        "ends with an unpaired number": "ground line is damaged",
        "no gradient given for first": "No gradient is given for the first",
        "does not agree with the grades": "Heights and grades differ",
        "RAW terrain": "taken to be of the ground",
    }.items():
        assert (note in notes) or remark not in row["notes"]


@pytest.mark.parametrize(
    ("landxml", "ifc"),
    [
        ("aplitop_mdt.xml", "aplitop_rc3.ifc"),
        ("bsi_stn01.xml", "stn01_acca.ifc"),
        ("bsi_stn01.xml", "stn01_sierrasoft.ifc"),
        ("civil3d_tram_bc003.xml", "bc003_reference.ifc"),
        ("openroads_indot_usft.xml", "indot_rc3_usft.ifc"),
        ("bsi_stn02.xml", "../tables/bsi_stn02_vertical.csv"),
    ],
)
def test_twins_agree_all_along(reference, landxml, ifc):
    one, other = read(f"landxml/{landxml}"), read(f"ifc/{ifc}")
    at_m = np.linspace(0, one.length_m, 400)
    assert other.length_m == pytest.approx(one.length_m, abs=0.003)
    assert other.profile.rail.at(at_m) == pytest.approx(one.profile.rail.at(at_m), abs=TOLERANCE)
    assert other.plan.edges_m == pytest.approx(one.plan.edges_m, abs=0.003)
    assert other.plan.to_radius_m == pytest.approx(one.plan.to_radius_m, abs=TOLERANCE)
    assert np.ravel(other.breaks) == pytest.approx(np.ravel(one.breaks), abs=0.003)


def test_a_change_of_unit_half_way_is_asked_about(reference):
    with pytest.raises(InputError, match=r"change its unit at row 49 \(18,000 m\).*--grade-unit"):
        read("tables/in_metro_gradients.csv")
    line = read("tables/in_metro_gradients.csv", assume={"grade-unit": "ratio-then-percent"})
    assert "4 gaps, totalling 772 m" in " ".join(line.notes)
    assert len(line.stations) == 25


def test_rows_that_overlap_are_warned_of(reference):
    line = read("tables/us_bnsf_bakersfield_barstow.csv")
    assert "37 rows start before the row above ends" in " ".join(line.notes)
    assert line.length_m == pytest.approx((548.09 - 314.15) * 1609.344)


def test_a_metro_workbook_gives_its_stations_and_limits(reference):
    line = read("tables/cn_metro_line.xlsx")
    assert [(s.name, s.at_m) for s in line.stations[:2]] == [("车站A14", 175), ("车站A13", 2806)]
    assert len(line.stations) == 14
    assert line.speed_limit_ms.at(np.array([100, 23_803.2])) * 3.6 == pytest.approx([55, 70])


@pytest.mark.parametrize("file", ["liechtenstein_tirano.geojson", "travemunde_hamburg.gpx"])
def test_a_track_gets_a_line_under_the_stated_grade(reference, file):
    line = read(f"tracks/brouter_{file}", assume={"smooth-grade": 12.5})
    assert line.profile.steepest_permille <= 12.5 + 1e-6
    assert line.profile.height_m[[0, -1]] == pytest.approx(line.ground.height_m[[0, -1]], abs=0.01)
    assert "held to 12.5 ‰" in " ".join(line.notes)
