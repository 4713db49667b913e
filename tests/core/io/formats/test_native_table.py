import numpy as np
import pytest

import core
from core import InputError
from tests.support import ROOT, line_from

HEIGHTS = "chainage_m,elevation_m"
FULL = """chainage_m,elevation_m,radius_m,speed_limit_kmh,station,dwell_s,tunnel,ground_m
7000,100.0,0,80,Lowtown,,,100.4
9000,100.0,,,,,,98.2
9500,,-400,,,,yes,131.0
10000,,0,54,Halt,,no,112.5
12000,130.0,,,Hilltop,60,,129.1
"""


def at(steps, *places_m):
    return steps.at(np.array(places_m, dtype=float)).tolist()


def test_every_column():
    line = line_from(FULL)
    assert (line.start_chainage_m, line.length_m) == (7000, 5000)
    assert at(line.profile.rail, 2500, 3000) == pytest.approx([105, 110])
    assert at(line.plan.radius_m, 2499, 2500, 2999, 3000) == [np.inf, 400, 400, np.inf]
    assert at(line.speed_limit_ms, 2999, 3000) == pytest.approx([80 / 3.6, 15])
    assert at(line.tunnel, 2499, 2500, 3000) == [0, 1, 0]
    assert at(line.ground, 2500) == [131]
    assert [(s.name, s.at_m, s.dwell_s) for s in line.stations[1:]] == [
        ("Halt", 3000, 30),
        ("Hilltop", 5000, 60),
    ]
    assert line.notes == ("Where a station has no dwell, trains stand 30 s.",)


def test_the_two_templates_are_the_same_line():
    by_heights, by_grades = (
        core.read_alignment(ROOT / "data" / "templates" / f"profile-by-{kind}.csv")
        for kind in ("heights", "grades")
    )
    assert by_grades.profile.at_m == pytest.approx(by_heights.profile.at_m)
    assert by_grades.profile.rail.height_m == pytest.approx(by_heights.profile.rail.height_m)
    assert by_grades.stations == by_heights.stations
    assert by_grades.notes == by_heights.notes == ()


@pytest.mark.parametrize(("first_radius", "radius_at_600"), [("0", 300), ("", np.inf)])
def test_a_blank_radius_is_straight_only_in_a_column_with_no_zero(first_radius, radius_at_600):
    line = line_from(f"{HEIGHTS},radius_m\n0,0,{first_radius}\n200,0,300\n500,0,\n900,0,")
    assert at(line.plan.radius_m, 100, 300, 600) == [np.inf, 300, radius_at_600]


def test_a_survey_gets_the_even_grade_between_its_ends():
    line = line_from("chainage_m,ground_m\n0,10\n400,90\n2000,30")
    assert line.profile.grade_permille.values.tolist() == [10]
    assert "survey" in line.notes[0]


def test_a_chainage_may_be_repeated():
    line = line_from(f"{HEIGHTS},station\n0,0,\n500,5,\n500,5,Mid\n900,5,")
    assert line.profile.grade_permille.values.tolist() == [10, 0]
    assert line.stations[0].at_m == 500


@pytest.mark.parametrize(
    ("content", "rise_m", "note"),
    [
        (f"{HEIGHTS},grade_permille\n0,0,10\n1000,12,", 12, "by up to 2.00 m; the heights were"),
        (f"{HEIGHTS},grade_permille\n0,0,10\n500,,20\n1000,12,", 15, "the grades were used"),
        ("chainage_m,grade_permille\n0,5\n1000,9", 5, "its grade is not used"),
        (f"{HEIGHTS},station\n0,,A\n100,0,\n900,4,B", 4, "covers only 100 m to 900 m"),
        (f"{HEIGHTS},cant\n0,0,30\n900,4,", 4, 'left unread: "cant"'),
        (f"{HEIGHTS},speed\n0,0,0\n900,4,35", 4, 'because of line.csv, row 2: speed "0"'),
        (f"{HEIGHTS},dwell_s\n0,0,\n500,2,60\n900,4,", 4, "no station name"),
        (f"{HEIGHTS},vertical_curve_m\n0,0,100\n900,4,", 4, "the first in row 2"),
        (
            f"{HEIGHTS},tunnel\n0,0,\n100,,yes\n500,,\n900,4,",
            4,
            "tunnel from 100 m runs to the end",
        ),
        (f"{HEIGHTS},radius_m\n0,0,300\n900,4,", 4, "a blank radius is straight"),
        (f"{HEIGHTS},\n0,0,300\n900,4,", 4, "left unread: column 3"),
        (f'{HEIGHTS}\n0,"1,125"\n9000,"1,250"', 125, "Commas were taken to part thousands"),
        ("chainage_m,grade_permille\n0,\n500,5\n1500,", 5, "covers only 500 m to 1,500 m"),
        ("chainage_m,grade_permille\n0,10\n42.5,", 0.425, "Is the chainage in metres?"),
        (f"{HEIGHTS},grade_permille\n0,0,\n500,5,10\n900,1,-10", 5, "only the heights were read"),
        (f"{HEIGHTS}\n0,0\n40,10", 10, "250 ‰. Check the units"),
    ],
)
def test_what_is_assumed_is_told(content, rise_m, note):
    line = line_from(content)
    assert line.profile.rise_m == pytest.approx(rise_m)
    assert note in " ".join(line.notes)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", ": the file is empty"),
        (" \n\n", ": the file is empty"),
        (b"\x89PNG\r\n\x1a\n\x00\x00", ": this is a picture, which is not read"),
        (b"PK\x03\x04\x14\x00\x06\x00", ": this archive or workbook is damaged"),
        (f"{HEIGHTS}\n0,0\n9\x0000,1", ", row 3: there is an invisible control character"),
        ("Dear Sir,\nthank you.", ": no table of numbers was found"),
        (HEIGHTS, ", row 1: there are no rows"),
        ("chainage_m,station\n0,A\n900,B", ": there is no profile"),
        ("chainage_m,grade_permille\n0,\n500,5\n900,8", ", row 3: the first row has no grade"),
        ("chainage_m,ground_m\n0,5\n900,", ", row 2: this is the only height"),
        (f"{HEIGHTS}\n0,100", ", row 2: this is the only height"),
        ("chainage_m,grade_permille\n0,5", ", row 2: this grade has no length"),
        (f"{HEIGHTS}\n0,100\n\n500,high", ', row 4: elevation_m "high" is not a number'),
        (f"{HEIGHTS}\n0,100\n2 kg,101", ', row 3: chainage_m "2 kg" is not a number'),
        (f"{HEIGHTS}\n0,100\n#REF!,1\n900,1", ', row 3: chainage_m "#REF!" is not a number'),
        (f"{HEIGHTS}\n0,100\n,101\n900,1", ", row 3: chainage_m is blank"),
        (f"{HEIGHTS}\n0,1\n12800,2\n12300,3", ", row 4: chainage 12,300 m comes after 12,800 m"),
        (f"{HEIGHTS}\n0,1\n500,2\n500,3", ", row 4: the height goes from 2 m to 3 m within 0 m"),
        (f"{HEIGHTS}\n0,100,5\n900,101,5", ", row 2: there are 3 cells under 2 headings"),
        (f'{HEIGHTS},station\n0,1,"A\n500,2,\n900,3,B', ", row 2: a quotation mark"),
        (f"{HEIGHTS},elevation_m\n0,1,1\n900,2,2", ", row 1: there are two columns called"),
        (f"{HEIGHTS},speed_limit_kmh\n0,1,0\n900,2,", ', row 2: speed_limit_kmh "0" is outside'),
        (f"{HEIGHTS},radius_m\n0,1,0.4\n900,2,", ", row 2: a radius of 0.4 m is too tight"),
        (f"{HEIGHTS},tunnel\n0,1,maybe\n900,2,", ', row 2: tunnel "maybe" should be yes, no'),
        (
            f"{HEIGHTS},vertical_curve_m\n0,0,\n100,1,300\n900,0,",
            ", row 3: this vertical curve is 50 m",
        ),
        ("chainage_m;elevation_m\n0;1,5\n900;2.5", ', row 3: elevation_m "2.5" does not use the'),
        (f"{HEIGHTS}\n0,1\n5.2,2", ": the profile is 5.2 m long"),
        (f"{HEIGHTS}\n0,1\n5000001,2", ": the profile is 5,000,001 m long"),
    ],
)
def test_bad_input_names_the_file_the_row_and_the_cause(content, message):
    with pytest.raises(InputError) as raised:
        line_from(content, "up line.csv")
    assert str(raised.value).startswith("up line.csv" + message)


@pytest.mark.parametrize(
    ("names", "stations"),
    [("A,-,0,#N/A,B", ["A", "B"]), ("0,1,—,#NV,2", ["0", "1", "2"])],
)
def test_what_only_fills_a_station_cell_is_no_stop(names, stations):
    rows = [f"{1000 * i},0,{name}" for i, name in enumerate(names.split(","))]
    line = line_from("\n".join([f"{HEIGHTS},station", *rows]))
    assert [station.name for station in line.stations] == stations
    assert "Not taken for stations" in line.notes[0]


@pytest.mark.parametrize("reverse", [False, True])
def test_stations_at_one_place_are_one_stop_with_the_longer_dwell(c62, reverse):
    line = line_from(
        f"{HEIGHTS},station,dwell_s\n0,0,,\n900,,M,\n900,,M,20\n900.5,,N,120\n2000,0,,"
    )
    run = core.run(line, c62, reverse=reverse)
    assert [call.station for call in run.timetable[1:-1]] == ["M / N"]
    assert run.total_time_s - run.running_time_s == pytest.approx(120)


def test_a_vertical_curve_may_run_over_a_rounded_height_on_its_own_grade():
    rows = f"{HEIGHTS},vertical_curve_m\n0,100,\n1000,103.33,\n1200,104,600\n3000,100,"
    assert line_from(rows).profile.at_m.tolist() == [0, 1200, 3000]
    with pytest.raises(InputError, match=r"row 4: .* the grade point at 1,000 m"):
        line_from(rows.replace("103.33", "103.2"))


def test_files_past_the_limits_are_refused():
    with pytest.raises(InputError, match="at most 50 MB"):
        line_from(b"0" * 50_000_001)
    with pytest.raises(InputError, match="at most 500,000 rows"):
        line_from(HEIGHTS + "\n0,0" * 500_001)


def test_several_files_make_one_line(tmp_path):
    (tmp_path / "heights.csv").write_text(f"{HEIGHTS}\n1000,0\n3000,8")
    (tmp_path / "rest.csv").write_text("chainage_m,station,radius_m\n1500,Mid,400\n1900,,0")
    line = core.read_alignment(tmp_path / "heights.csv", tmp_path / "rest.csv")
    assert line.stations[0].at_m == 500
    assert at(line.plan.radius_m, 499, 500, 900) == [np.inf, 400, np.inf]
    (tmp_path / "other.csv").write_text(f"{HEIGHTS}\n2000,0\n4000,8")
    with pytest.raises(InputError, match="both give elevation_m"):
        core.read_alignment(tmp_path / "heights.csv", tmp_path / "other.csv")
