"""Tables worded in other ways. The line goes up 10 m, down 6 m and up 15 m, in 4 km."""

import numpy as np
import pytest

from core import InputError
from tests.core.io.support import notes, read, stations

POINTS = "0,100|1000,110|2200,104|4000,119"


def is_the_line(line):
    at_m, steps_m = line.profile.at_m, np.diff(line.profile.height_m)
    return at_m == pytest.approx([0, 1000, 2200, 4000]) and steps_m == pytest.approx([10, -6, 15])


def with_stations(cells):
    rows = (f"{row},{cell}" for row, cell in zip(POINTS.split("|"), cells.split(","), strict=True))
    return read("|".join(("Chainage (m),Level (m),Station", *rows)))


@pytest.mark.parametrize(
    "heading",
    [
        "Distance (km) (from previous)",
        "Dist. since last (km)",
        "Entfernung vom vorigen (km)",
        "Inter-station distance (km)",
        "Leg distance (km)",
        "駅間距離(km)",
        "Δ km",
    ],
)
def test_steps_that_happen_to_grow_are_no_chainage(heading):
    line = read(f"Station,{heading},Height (m)|A,0,100|B,1,110|C,1.2,104|D,1.8,119")
    assert is_the_line(line)
    assert stations(line) == [("A", 0), ("B", 1000), ("C", 2200), ("D", 4000)]


@pytest.mark.parametrize("heading", ["Δ Elevation (m)", "Elevation (change; m)", "Level (diff)"])
def test_differences_are_no_heights(heading):
    with pytest.raises(InputError, match="known to mean the heights"):
        read(f"Chainage (m),{heading}|0,0|1000,10|2200,-6|4000,15")


@pytest.mark.parametrize(
    "heading",
    [
        "Elevation (in)",
        "elevation_in",
        "Elevation (')",
        "Elevation (m/10)",
        "Elevation x10 (m)",
        "Elevation (10^-2 m)",
        "Elevation (tenths of m)",
        "Elevation|m,hands",
    ],
)
def test_a_unit_that_is_not_known_is_asked_for(heading):
    table = f"Chainage (m),{heading}|{POINTS}"
    with pytest.raises(InputError, match=r"not a known unit.*--height-unit"):
        read(table)
    assert is_the_line(read(table, height_unit="m"))


@pytest.mark.parametrize("heading", ["Level in m", "Level (m, 10/2019)", "Level (m NAVD88)"])
def test_other_figures_in_a_heading_are_no_factor(heading):
    assert is_the_line(read(f'Chainage (m),"{heading}"|{POINTS}'))


@pytest.mark.parametrize(
    "cells",
    ["sí,no,sí,sí", "-1,0,-1,-1", "S,,S,S", "A,none,B,C", "A,NULL,B,C", "A,no,B,C", "1,0,2,3"],
)
def test_a_cell_that_says_no_is_no_station(cells):
    assert [at_m for _, at_m in stations(with_stations(cells))] == [0, 2200, 4000]


def test_a_formula_that_gives_false_for_no_name():
    assert stations(with_stations("A,FALSE,FALSE,B")) == [("A", 0), ("B", 4000)]


def test_two_unknown_words_in_turn_are_no_names():
    line = with_stations("kyllä,ei,kyllä,ei")
    assert not line.stations
    assert 'unread: "Station"' in notes(line)


@pytest.mark.parametrize("row", ["?,?", "tbc,tbc", "n/a,n/a"])
def test_an_unknown_length_does_not_shorten_the_line(row):
    with pytest.raises(InputError, match="row 3"):
        read(f"Length (m),Grade (‰)|1000,10|{row}|1800,5")


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Length (m),Grade (‰)|1000,10|1200,-5|1800,", "Row 4 has no grade"),
        ("From (m),To (m),Grade (‰)|0,1000,|1000,2200,-5|2200,4000,5", "Row 2 has no grade"),
        ("Length (m),Grade (‰)|1000,10|1200,-5|,5", "no length was left out (row 4)"),
        (f"Chainage (m),Level (m)|{POINTS}|?,?", "passed over (row 6)"),
        (f"Chainage (m),Level (m)|{POINTS}|x,y", "passed over (row 6)"),
        ("Chainage (m),Level (m)|0,100|1000,--|4000,119", "like a blank (row 3)"),
        ("Chainage (m),Level (m)|0,100|1000,3.4e38|4000,119", "like a blank (row 3)"),
        ("Length (m),Grade (‰),Suunta|1000,10,nousu|1200,5,lasku", "all were taken to rise"),
    ],
)
def test_what_is_left_out_is_told(table, said):
    assert said in notes(read(table))


@pytest.mark.parametrize(
    ("headings", "up", "down"),
    [
        ("Grade (per thousand),Sense", "uphill", "downhill"),
        ("Value (‰),Direction", "Up", "Down"),
        ("Gradient (N/kN),Sentido", "subida", "bajada"),
    ],
)
def test_grades_with_their_direction_beside_them(headings, up, down):
    rows = f"0,1,10,{up}|1,2.2,5,{down}|2.2,4,8.33333333,{up}"
    assert is_the_line(read(f"From km,To km,{headings}|{rows}"))


def test_two_options_under_one_another_are_two_alignments():
    header = "Chainage (m),Level (m)"
    line = read(f"Option A|{header}|{POINTS}||Option B|{header}|0,100|3000,150")
    assert is_the_line(line)
    assert "The file holds" in notes(line)


def test_a_name_of_two_words_ends_a_row_parted_by_spaces():
    line = read("km Level Station|0.0 100 Ash Vale|1.0 110|2.2 104 Box Hill|4.0 119 Cray")
    assert is_the_line(line)
    assert stations(line) == [("Ash Vale", 0), ("Box Hill", 2200), ("Cray", 4000)]


@pytest.mark.parametrize("header", ["X,Y,Z", "Easting (m),Northing (m),Level (m)", "lon,lat,ele"])
def test_coordinates_are_called_so(header):
    with pytest.raises(InputError, match="this is a table of coordinates"):
        read(f"{header}|8.1,47.0,100|8.2,47.1,110|8.3,47.3,104")
    assert is_the_line(
        read(f"Distance (m),{header}|0,8,47,100|1000,8,47,110|2200,8,47,104|4000,8,47,119")
    )


@pytest.mark.parametrize("heading", ["Cumulative leg distance (km)", "Distance from Leg Hill (km)"])
def test_a_running_total_is_no_step(heading):
    assert is_the_line(read(f"{heading},Height (m)|0,100|1,110|2.2,104|4,119"))


@pytest.mark.parametrize(
    ("heading", "places_m"),
    [
        ("ends_at_stop", [2200, 4000]),
        ("Station at end", [2200, 4000]),
        ("Stop at start", [1000, 2200]),
    ],
)
def test_flags_mark_stops_at_the_end_that_their_heading_names(heading, places_m):
    line = read(f"Length (m),Grade (‰),{heading}|1000,10,False|1200,-5,True|1800,5,True")
    assert stations(line) == list(zip(("Stop 1", "Stop 2"), places_m, strict=True))


def test_a_total_under_a_list_of_stations_does_not_double_the_line():
    table = "Station,Distance from previous (km),Height (m)|A,0,100|B,1,110|C,1.2,104"
    line = read(f"{table}|D,1.8,119|Total,4,433")
    assert is_the_line(line)
    assert "Row 6 was taken for a totals row" in notes(line)
    assert stations(read(f"{table}|Max,1.8,119"))[-1] == ("Max", 4000)
