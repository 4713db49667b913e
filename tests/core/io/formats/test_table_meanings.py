"""A column is read for what its cells hold, and nothing is guessed or left out unsaid."""

import pytest

from core import InputError
from core.io.formats.read import group_by_line, read_line
from tests.core.io.support import GRADES, is_the_line, notes, read, stations
from tests.spreadsheets import as_xlsx
from tests.support import file_of, line_from


@pytest.mark.parametrize("place", ["Position [m]", "Distance (m)"])
@pytest.mark.parametrize("heading", ["Stop", "Station"])
@pytest.mark.parametrize(("yes", "no"), [("1", "0"), ("yes", "no"), ("TRUE", "FALSE"), ("x", "")])
def test_flags_mark_stops_and_are_no_names_and_no_chainage(place, heading, yes, no):
    line = read(f"{place},Grade (‰),{heading}|0,5,{yes}|1200,-10,{no}|2000,0,{yes}")
    assert is_the_line(line)
    assert stations(line) == [("Stop 1", 0), ("Stop 2", 2000)]
    assert "mark the stops" in notes(line)


@pytest.mark.parametrize("names", ["Station", "Name"])
def test_flags_beside_names_tell_which_are_stops(names):
    line = read(f"km,Grade (‰),Stop,{names}|0,5,1,Ash|1.2,-10,0,Junction|2,,1,Elm")
    assert stations(line) == [("Ash", 0), ("Elm", 2000)]
    assert 'left out: "Junction"' in notes(line)


def test_a_name_far_down_a_column_of_noughts_is_a_name():
    rows = "|".join(f"{10 * row},0,0" for row in range(100))
    assert stations(read(f"Ch (m),Grade (‰),Station|{rows}|1000,,Elm")) == [("Elm", 1000)]


@pytest.mark.parametrize(
    ("heading", "cells"), [("Curve", "1 0 1"), ("Restriction", "1 0 0"), ("Stop", "30 0 30")]
)
def test_figures_that_cannot_be_what_their_heading_says_are_left_unread(heading, cells):
    a, b, c = cells.split()
    line = read(f"Distance (m),Grade (‰),{heading}|0,5,{a}|1200,-10,{b}|2000,,{c}")
    assert is_the_line(line)
    assert (line.min_radius_m, line.stations) == (None, ())
    assert f'Columns left unread: "{heading}"' in notes(line)


@pytest.mark.parametrize(
    "table",
    [
        "Station,Distance from previous (km)|Ash,0|Birch,0.5|Cedar,0.7|Elm,0.8",
        "Station,Distance to next (m)|Ash,500|Birch,700|Cedar,800|Elm,",
        "Station,Inter-station distance (m)|Ash,-|Birch,500|Cedar,700|Elm,800",
        "Station,Distance from Ash (km)|Ash,0|Birch,0.5|Cedar,1.2|Elm,2",
    ],
)
def test_distances_between_stations_add_up(table):
    line = read({"g.csv": GRADES, "s.csv": table})
    assert stations(line) == [("Ash", 0), ("Birch", 500), ("Cedar", 1200), ("Elm", 2000)]


def test_a_distance_that_goes_to_and_fro_is_asked_about():
    table = "Station,Distance (km)|Ash,0|Birch,1.2|Elm,0.8"
    with pytest.raises(InputError, match="the chainage, or the length of each row"):
        read({"g.csv": GRADES, "s.csv": table})
    line = read({"g.csv": GRADES, "s.csv": table}, column="Distance (km)=length")
    assert stations(line) == [("Ash", 0), ("Birch", 1200), ("Elm", 2000)]


@pytest.mark.parametrize(
    ("rows", "side", "at_m"),
    [("1200,5,|800,-10,A", "end", 2000), ("1200,5,A|800,-10,", "start", 0)],
)
def test_where_a_station_lies_in_its_row_is_told_and_can_be_changed(rows, side, at_m):
    text = f"Length (m),Grade (‰),Station|{rows}"
    assert stations(read(text)) == [("A", at_m)]
    assert f"at the {side} of its row" in notes(read(text))
    assert stations(read(text, stations_at="middle")) == [("A", 1600 if at_m else 600)]


NORTH = "chainage_m,elevation_m,station|0,50,Ash|3100,71,|7300,64,|12900,118,Cedar"


def groups(**tables):
    files = [file_of(text.replace("|", "\n"), f"{name}.csv") for name, text in tables.items()]
    return group_by_line(files)


@pytest.mark.slow
@pytest.mark.parametrize("ground", [False, True])
@pytest.mark.parametrize(
    "south",
    [
        "0,50,Ash|7000,80,Birch|14100,118,Cedar",
        "0,50,Ash|7000,80,Birch|12900,118,Cedar",
        "0,50,Ash|12900,118,Cedar",
    ],
)
def test_a_profile_that_names_a_station_on_every_row_is_a_line_of_its_own(south, ground):
    tables = {"north": NORTH, "south": f"chainage_m,elevation_m,station|{south}"}
    if ground:
        tables = {
            name: t.replace("|", ",ground_m|", 1).replace("Ash", "Ash,48") + ",120"
            for name, t in tables.items()
        }
    assert [[file.stem for file in group] for group in groups(**tables)] == [["north"], ["south"]]
    book = as_xlsx({name: [row.split(",") for row in t.split("|")] for name, t in tables.items()})
    assert line_from(book, alignment="north").profile.at_m.size == 4
    assert line_from(book, alignment="south").profile.at_m.size == south.count("|") + 1


def test_stations_whose_heights_fit_the_profile_are_a_part_of_it():
    [group] = groups(north=NORTH, list="Station,Ch (m),RL|Beech,3100,71.9|Fir,7300,65|Oak,15000,9")
    assert [name for name, _ in stations(read_line(group))] == ["Ash", "Beech", "Fir", "Cedar"]


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("Chainage (m),Height (furlongs)|0,100|1200,106|2000,98", {"height_unit": "m"}),
        ("Chainage (m),Height in fathoms|0,100|1200,106|2000,98", {"height_unit": "m"}),
        ("Chainage (m),height_inches|0,100|1200,106|2000,98", {"height_unit": "m"}),
        ("Chainage,Height|m,furlongs|0,100|1200,106|2000,98", {"height_unit": "m"}),
        ("Chainage [xyz],RL (m)|0,100|1200,106|2000,98", {"chainage_unit": "m"}),
        ("Chainage (100 m),RL (m)|0,100|1200,106|2000,98", {"chainage_unit": "m"}),
        ("Length (rods),Grade (‰)|1200,5|800,-10", {"chainage_unit": "m"}),
        ("Length (m),Grade (gon)|1200,5|800,-10", {"grade_unit": "permille"}),
        ("Length (m),Grade (‰),Speed (knots)|1200,5,40|800,-10,30", {"speed_unit": "kmh"}),
        ("Length (m),Grade (‰),Radius [xyz]|1200,5,400|800,-10,0", {"curve_unit": "m"}),
    ],
)
def test_a_unit_that_is_not_known_is_asked_about(text, flags):
    flag = next(iter(flags)).replace("_", "-")
    with pytest.raises(InputError, match=f"is not a known unit.*--{flag}"):
        read(text)
    assert is_the_line(read(text, **flags))


SAME_LINE = {
    "a datum is no unit": "Ch (m),Level (m AOD)|0,100|1200,106|2000,98",
    "a word before each heading": (
        "Section,Circuit length (m),Circuit grade (%),Speed limit (km/h)|H,1200,0.5,60|G,800,-1,60"
    ),
    "a type that gives the sign": (
        "CODE_LIGNE;NOM_VOIE;TYPE;VALEUR;PKD;PKF|7;V1;PENTE;10.0;001+200;002+000|"
        "7;V1;RAMPE;5.0;000+000;001+200|7;V2;RAMPE;5.0;000+100;001+200|8;V1;PALIER;0;000+000;000+900"
    ),
    "layers": (
        "layer,distance (m),elevation (m)|terrain,0,9|terrain,700,4|terrain,2000,8|"
        "rail,0,100|rail,1200,106|rail,2000,98"
    ),
    "symbols": "s [m],h [m]|0,100|1200,106|2000,98",
    "symbols with ends": "s_start,s_end,slope_permil|0,1200,5|1200,2000,-10",
    "lengths beside their sum": (
        "Elevation (m),Distance (Segment),Distance (Total)|100,0,0|106,1200,1200|98,800,2000"
    ),
    "the log of a run": (
        "Time (s),Distance (m),Speed (km/h),Altitude (m)|0,0,0,100|90,1200,70,106|150,2000,0,98"
    ),
    "layers side by side": "Distance (m),Terrain,Rail|0,90,100|1200,95,106|2000,91,98",
    "units after commas": "Length, m;Grade, ‰|1200;5,0|800;-10,0",
    "cells that nearly touch": (
        " Chainage     Level|    0.000   994.000| 1200.000 1000.000| 2000.000   992.000"
    ),
    "a blank in lined-up columns": (
        "Chainage  Radius  Level|       0     500    100|    1200            106|"
        "    2000       0     98"
    ),
    "a header in a comment": "# chainage_m elevation_m|0 100 # the start|1200 106|2000 98",
    "other marks for comments": (
        "% at km 0, by A. B.|Ch (m),RL (m)|0,100|! was 1100, 105|1200,106|; 1300,7|2000,98"
    ),
}


@pytest.mark.parametrize("text", SAME_LINE.values(), ids=SAME_LINE)
def test_it_is_the_same_line(text):
    assert is_the_line(read(text))


def test_russian_headings_in_their_code_page():
    text = "Длина элемента, м;Уклон, ‰\n1200;5,0\n800;-10,0"
    assert is_the_line(line_from(text.encode("cp1251")))


def test_comments_that_speak_of_columns_are_no_headings():
    text = "# Second column: distance|# Third column: grade|1\t0\t5|2\t1200\t-10|3\t2000\t0"
    with pytest.raises(InputError, match="has no headings"):
        read(text)
    assert is_the_line(read(text, column=["2=chainage", "3=grade"]))


@pytest.mark.parametrize("mark", ["None", "NULL", "nan", "NoData", "-9999", "-32768", "-3.4e+38"])
def test_a_mark_for_no_data_is_no_height_and_is_told(mark):
    line = read(f"distance (m),elevation (m)|0,100|600,{mark}|1200,106|2000,98")
    assert is_the_line(line)
    assert "no value, like a blank (row 3)" in notes(line)


@pytest.mark.parametrize("error", ["#REF!", "#N/A", "#WERT!", "Err:502", "#####"])
@pytest.mark.parametrize("heading", ["Radius (m)", "Speed (km/h)", "Tunnel", "Ground (m)"])
def test_an_error_is_never_a_blank(heading, error):
    with pytest.raises(InputError, match=r"row 2: .* a spreadsheet's error"):
        read(f"From (m),To (m),Grade (‰),{heading}|0,1200,5,{error}|1200,2000,-10,{error}")


def test_an_error_among_stations_is_refused_unless_a_look_up_found_no_name():
    text = "Ch (m),RL (m),Station|0,100,Ash|1200,106,{}|2000,98,Elm"
    with pytest.raises(InputError, match="row 3: Station"):
        read(text.format("#REF!"))
    assert 'Not taken for stations: "#N/A"' in notes(read(text.format("#N/A")))


def test_rows_of_a_kind_that_is_not_read_are_told():
    line = read("Type,From (m),To (m),Value|Grade,0,2000,5‰|Cant,500,900,60")
    assert 'Rows of these kinds were not read: "Cant"' in notes(line)


def test_bare_heights_may_be_of_the_ground():
    text = "Distance (m),Elevation (m)|0,100|1200,106|2000,98"
    assert "taken to be of the rail" in notes(read(text))
    assert read(text, heights="ground").ground.height_m.tolist() == [100, 106, 98]
    assert not read(text.replace("Elevation", "Rail level")).notes


def test_steps_in_a_terrain_model_are_asked_about():
    text = "distance (m),elevation (m)|0,100|499.9,100|500,101|1500,101"
    with pytest.raises(InputError, match=r"row 4: .*--heights ground"):
        read(text)
    assert read(text, heights="ground").profile.rise_m == pytest.approx(1)


def test_lengths_that_only_grow_from_nought_may_be_the_chainage():
    text = "Length (m),Elevation (m)|0,100|600,|1200,106|2000,98"
    with pytest.raises(InputError, match="the chainage, or the length of each row"):
        read(text)
    assert is_the_line(read(text, column="Length (m)=chainage"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("From (m),To (m),Height difference (m)|0,1200,6|1200,2000,-8", "none of the headings"),
        ("Ch (m),Option A level,Option B level|0,1,2|900,3,4", '"Option B level" could give'),
        ("Distance (m),Slope (°)|0,0.3|900,", "in a unit that is not read"),
    ],
)
def test_the_message_tells_why_no_column_gives_the_profile(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_a_name_on_both_ends_of_a_platform_is_one_station():
    line = read("Ch (m),RL (m),Station|0,100,|1100,,Ash|1200,106,Ash|2000,98,")
    assert stations(line) == [("Ash", 1150)]
    assert 'one station, midway: "Ash"' in notes(line)


def test_figures_in_a_comment_are_told():
    assert "comments were left out: 3." in notes(read("km,RL (m)|0,100|#1.2,106|2,98"))


def test_two_whole_profiles_are_not_made_one_line():
    south = "chainage_m,elevation_m,station|0,50,Ash|7000,80,Birch|14100,118,Cedar"
    with pytest.raises(InputError, match='put "Cedar" in different places'):
        read({"north.csv": NORTH, "south.csv": south})


def test_another_word_among_flags_is_refused():
    with pytest.raises(InputError, match='row 4: Stop "request" should be yes, no or blank'):
        read("Ch (m),RL (m),Stop|0,100,Yes|1200,106,no|1500,,request|2000,98,Y")
