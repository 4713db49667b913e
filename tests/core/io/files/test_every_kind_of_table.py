"""Every kind of table gives the figures that were put in it, however it was saved."""

import random
from itertools import pairwise

import numpy as np
import pytest

from core.fieldwork.observations import is_field_test, read_observations
from core.train.pasted import pasted_rows
from tests.spreadsheets import WORKBOOKS, as_text
from tests.support import file_of, line_from

SAVINGS = 30  # as text, for each kind; each is saved as the three workbooks too
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252")
TITLES = (
    [],
    [["Zürich office"]],
    [["Checked by", "A. Müller"], ["Revision", 3], []],
    [["# Exported on 3 May 2021, sheet 2; draft"]],
    [[], ["Longitudinal section, scale 1:2500"], ["Project", "", "North"], []],
)
EDGES_M, GRADES = [0, 1200.5, 2000, 3500], [5, -12.5, 0]
HEIGHTS_M = [100, 106.0025, 96.00875, 96.00875]
PROFILE = "chainage_m,elevation_m\n0,100\n3500,110"
STRETCHES = list(pairwise(EDGES_M))


def is_the_profile(line):
    assert line.profile.at_m == pytest.approx(EDGES_M)
    assert line.profile.tangent_permille.values == pytest.approx(GRADES)


def has_the_curves(line):
    assert line.plan.radius_m.at(np.array([400, 600, 2100])) == pytest.approx([np.inf, 612.5, 300])


def has_the_limits(line):
    assert line.speed_limit_ms.at(np.array([1200, 1201])) * 3.6 == pytest.approx([80, 62.5])


def has_the_stations(line):
    assert [s.name for s in line.stations] == ["Zürich HB", "Mill Lane, East", "Genève"]
    assert [s.at_m for s in line.stations] == pytest.approx([0, 1200.5, 3500])
    assert line.stations[1].dwell_s == 45


def has_the_structures(line):
    at_m = np.array([100, 101, 1400, 1401])
    assert line.bridge.at(at_m).tolist() == [0, 1, 0, 0]
    assert line.tunnel.at(at_m).tolist() == [0, 0, 0, 1]


def is_the_whole_line(line):
    is_the_profile(line)
    has_the_limits(line)
    has_the_stations(line)


PROFILES = {
    "points": (
        [["Chainage (m)", "Rail level (m)"], *zip(EDGES_M, HEIGHTS_M, strict=True)],
        is_the_profile,
    ),
    "grades": (
        [
            ["From (km)", "To (km)", "Grade (‰)"],
            *([a / 1000, b / 1000, g] for (a, b), g in zip(STRETCHES, GRADES, strict=True)),
        ],
        is_the_profile,
    ),
    "lengths": (
        [
            ["Length, m", "Gradient, %"],
            *([b - a, g / 10] for (a, b), g in zip(STRETCHES, GRADES, strict=True)),
        ],
        is_the_profile,
    ),
    "native": (
        [
            ["chainage_m", "elevation_m", "speed_limit_kmh", "station", "dwell_s"],
            [0, 100, 80, "Zürich HB", ""],
            [1200.5, 106.0025, 62.5, "Mill Lane, East", 45],
            [2000, 96.00875, "", "", ""],
            [3500, 96.00875, "", "Genève", ""],
        ],
        is_the_whole_line,
    ),
}
PARTS = {
    "curves": (
        [["Start (m)", "End (m)", "Radius (m)"], [500.5, 900, 612.5], [2000, 2200, 300]],
        has_the_curves,
    ),
    "speeds": (
        [
            ["von [m]", "bis [m]", "Höchstgeschwindigkeit [km/h]"],
            [0, 1200.5, 80],
            [1200.5, 3500, 62.5],
        ],
        has_the_limits,
    ),
    "stations": (
        [
            ["Station", "Position (km)", "Dwell (s)"],
            ["Zürich HB", 0, ""],
            ["Mill Lane, East", 1.2005, 45],
            ["Genève", 3.5, ""],
        ],
        has_the_stations,
    ),
    "structures": (
        [["Structure", "From (m)", "To (m)"], ["Bridge", 100.5, 200], ["Tunnel", 1400.5, 1700]],
        has_the_structures,
    ),
}
FIELD_TESTS = {
    "coasting": {
        "section_length_m": [40, 13],
        "entry_base_m": [6, 4],
        "exit_base_m": [6, 4],
        "entry_time_s": [2, 1.1],
        "exit_time_s": [1.8, 2.4],
        "grade_permille": [-15.4, 0],
    },
    "coast-to-stop": {
        "entry_base_m": [5, 5],
        "entry_time_s": [2, 1.5],
        "stopping_distance_m": [27.2, 40],
    },
    "towing": {
        "gross_mass_t": [5.052, 2],
        "section_length_m": [50, 40],
        "time_s": [16.4, 20],
        "mean_pull_kgf": [90, 41],
    },
    "starting": {"gross_mass_t": [1.97, 3], "peak_pull_kgf": [340, 460], "radius_m": [0, 30]},
}


def cluttered(rows, chance):
    """Under a title, with empty rows among its own, and perhaps an empty column before them."""
    rows = [*chance.choice(TITLES), *map(list, rows)]
    for _ in range(chance.randrange(3)):
        rows.insert(chance.randint(0, len(rows)), [])
    if chance.random() < 0.3:
        rows = [["", *row] for row in rows]
    if chance.random() < 0.5:  # as a spreadsheet saves them
        width = max(map(len, rows))
        rows = [row + [""] * (width - len(row)) for row in rows]
    return rows


def texts_of(rows, seed, encodings=ENCODINGS):
    chance = random.Random(seed)
    for _ in range(SAVINGS):
        how = chance.choice(",;\t|"), chance.choice(".,"), chance.choice(encodings)
        yield as_text(cluttered(rows, chance), *how)


def savings_of(rows, seed):
    yield from texts_of(rows, seed)
    chance = random.Random(seed)
    yield from (save({"Sheet1": cluttered(rows, chance)}) for save in WORKBOOKS.values())


@pytest.mark.slow
@pytest.mark.parametrize("kind", PROFILES)
def test_a_profile(kind):
    rows, check = PROFILES[kind]
    for content in savings_of(rows, kind):
        check(line_from(content))


@pytest.mark.slow
@pytest.mark.parametrize("kind", PARTS)
def test_a_part_of_a_line(kind):
    rows, check = PARTS[kind]
    for content in savings_of(rows, kind):
        check(line_from({"a.csv": PROFILE, "b.csv": content}))


@pytest.mark.slow
@pytest.mark.parametrize("kind", FIELD_TESTS)
def test_a_field_test(kind):
    columns = FIELD_TESTS[kind]
    rows = [["vehicle", *columns], *zip(["Wagen Ü", "#2"], *columns.values(), strict=True)]
    for content in savings_of(rows, kind):
        assert is_field_test(file_of(content))
        seen = read_observations(file_of(content))
        assert (seen.kind, seen.vehicles) == (kind, ("Wagen Ü", "#2"))
        assert {name: values.tolist() for name, values in seen.values.items()} == columns


@pytest.mark.parametrize("header", [[], [["Speed (km/h)", "Tractive effort (kN)"]]])
def test_an_effort_table(header):
    figures = [[0, 300.5], [66.6, 300], [160, 125]]
    for content in texts_of([*header, *figures], len(header), ["utf-8"]):
        assert pasted_rows(content.decode()) == figures
