"""One line, kept in many ways: up 6 m in 1,200 m, then down 8 m in 800 m. | parts the rows."""

import zipfile
from io import BytesIO

import numpy as np
import pytest

from core import InputError
from tests.core.io.support import (
    GRADES,
    is_the_line,
    read,
    stretches,
    workbook,
)
from tests.support import line_from

SAME_LINE = {
    "km by the heights": "Chainage,Level|0,100|1.2,106|2,98",
    "metres under a heading in km": "起始公里标,坡度,终点公里标|0,5,1200|1200,-10,2000",
    "the unit that the heights give": "Sta. (m),Elev. (m),Grade|0,100,0.5|1200,106,-1|2000,98,",
    "ratios by their size": "Start,End,Slope|0,1200,0.005|1200,2000,-0.01",
    "a column of signs": "von [m],bis [m],Neigung [‰],Art|0,1200,5,Steigung|1200,2000,10,Gefälle",
    "signs among remarks": (
        "From (m),To (m),Gradient,Remarks|0,1200,1 in 200,Rising|1200,2000,1 in 100,Falling"
    ),
    "a track's direction is no sign": (
        "From (m),To (m),Grade (‰),Direction|0,1200,5,Down|1200,2000,-10,Down"
    ),
    "rise and fall apart": (
        "PK début (m),PK fin (m),Rampe (mm/m),Pente (mm/m)|0,1200,5,|1200,2000,,10"
    ),
    "a header in two rows": (
        "Chainage (m),,Gradient (‰),|From,To,Rising,Falling|0,1200,5,|1200,2000,,10"
    ),
    "rows that run down": "From (m),To (m),Grade (‰)|2000,1200,10|1200,0,-5",
    "rows sorted down": "From (m),To (m),Grade (‰)|1200,2000,-10|0,1200,5",
    "lengths up to each chainage": "Chainage,Length (m),Grade (‰)|1200,1200,5|2000,800,-10",
    "lengths from each chainage": "Chainage,Length (m),Grade (‰)|2000,800,10|1200,1200,-5",
    "lengths between heights": "Length (m),Height (m)|,100|1200,106|800,98",
    "a total with a mean": "Section,Length (m),Grade (‰)|A,1200,5|B,800,-10|Overall,2000,-1",
    "a total with no label": "Length (m),Grade (‰)|1200,5|800,-10|2000,",
    "a stretch in one cell": "起讫里程,坡度|K0+000~K1+200,5|K1+200~K2+000,-10",
    "kilometres left out": "里程,高程|DK0+900,100|DK2+100,106|+900,98",
    "km and m apart": "キロ程,,標高|km,m,m|0,0,100|1,200,106|2,0,98",
    "grades between the points": "Chainage (m),Grade (‰)|0,|,5|1200,|,▲10|2000,",
    "a row of column numbers": "Sl. No.,Chainage (m),RL (m)|1,2,3|1,50,100|2,1250,106|3,2050,98",
    "on its side": "Chainage (m),0,1200,2000|Height (m),100,106,98",
    "wrapped": "Chainage (m),RL (m),,Chainage (m),RL (m)|0,100,,2000,98|1200,106,,,",
    "pages": "Chainage (m),RL (m)|0,100|Page 1 of 2,|Chainage (m),RL (m)|1200,106|2000,98",
    "the proposed level": "Ch,Existing Rail Level,Proposed Rail Level|0,9,100|1200,9,106|2000,9,98",
    "a heading with unknown words": "Ch (m),Elevation NAVD88 (m)|0,100|1200,106|2000,98",
    "words run together": "Station [m];Sollhöhe [m]|0;100|1.200;106|2.000;98",
    "spaces": "Chainage (m)  Height (m)|   0   100|1200   106|2000    98",
    "a unit in the title": "勾配表,(単位:%)|キロ程(m),勾配|0,0.5|1200,-1|2000,",
    "two files": {"b.csv": "km,Höhe|1.2,106|2,98", "a.csv": "km,Höhe|0,100|1.2,106"},
}


@pytest.mark.parametrize("text", SAME_LINE.values(), ids=SAME_LINE)
def test_it_is_the_same_line(text):
    assert is_the_line(read(text))


@pytest.mark.parametrize(
    ("text", "flag", "answer"),
    [
        ("From (m),To (m),Grade|0,1200,0.5|1200,2000,-1", "grade-unit", "percent"),
        ("0,100|1200,106|2000,98", "column", ["1=chainage", "2=height"]),
        ("Posn,Elev|0,100|1200,106|2000,98", "column", "Posn=chainage"),
        ("Distance,Grade (‰)|1200,5|800,-10", "column", "Distance=length"),
        ("Chainage (m),Grade (‰)|2000,0|1200,-10|0,5", "holds", "previous"),
        ("Chainage (m),Grade (‰)|0,|1200,5|2000,-10", "holds", "previous"),
        ("Chainage (m),RL (m)|0,100|2000,98|1200,106", "overlaps", "sort"),
        ("Sta.,Elevation (m)|0+00,100|12+00,106|20+00,98", "chainage-unit", "m"),
        ("Chainage;Height|1.000;100|2.200;106|3.000;98", "decimal-mark", "comma"),
    ],
)
def test_what_the_file_does_not_settle_is_asked_by_its_flag(text, flag, answer):
    with pytest.raises(InputError, match=f"--{flag} "):
        read(text)
    assert is_the_line(read(text, **{flag: answer}))


@pytest.mark.parametrize("cell", ["n/a", "#DIV/0!", "about 0"])
def test_a_faulty_first_chainage_is_refused_and_not_passed_over(cell):
    with pytest.raises(InputError, match="row 2: From"):
        read(f"From (m),To (m),Grade (‰)|{cell},900,5|900,1200,5|1200,2000,-10")


@pytest.mark.parametrize("heading", ["Mileage", "Miles"])
def test_twelve_forty_may_be_miles_and_chains(heading):
    text = f"{heading},Gradient|12.00,1 in 200 R|12.40,Level|13.05,"
    with pytest.raises(InputError, match=r"--chainage-unit mi(,| or) miles\.chains"):
        read(text)
    assert read(text, chainage_unit="miles.chains").length_m == pytest.approx(85 * 20.1168)


@pytest.mark.parametrize(
    "text",
    [
        "Miles,Chains,Gradient|12,0,1 in 200 R|,40,Level|13,5,",
        "Mileage,,Gradient|M,Ch,|12,0,1 in 200 R|12,40,Level|13,5,",
        "From Miles,From Chains,To Miles,To Chains,Gradient|12,0,12,40,1 in 200 R|12,40,13,5,L",
    ],
)
def test_miles_and_chains_in_two_columns(text):
    line = read(text)
    assert (line.length_m, line.profile.rise_m) == pytest.approx((85 * 20.1168, 40 * 20.1168 / 200))


def test_a_title_may_say_that_all_is_in_feet():
    line = read("All dimensions in feet|Distance,Elevation|10000,500|15000,510")
    assert (line.length_m, line.profile.rise_m) == pytest.approx((1524, 3.048))


@pytest.mark.parametrize(
    ("flags", "length_m", "rise_m"),
    [({}, 2100, 6), ({"gaps": "previous"}, 2100, 6.5), ({"gaps": "break"}, 2000, 6)],
)
def test_a_gap(flags, length_m, rise_m):
    line = read("From (m),To (m),Grade (‰)|0,1200,5|1300,2100,-10", **flags)
    assert (line.length_m, line.profile.rise_m) == pytest.approx((length_m, rise_m))
    assert ("a gap of 100 m from 1,200 m" in " ".join(line.notes)) == (not flags)


@pytest.mark.parametrize(
    ("way", "length_m", "rise_m"), [("later", 1900, 5.5), ("earlier", 1900, 6), ("break", 2000, 6)]
)
def test_an_overlap(way, length_m, rise_m):
    line = read("From (m),To (m),Grade (‰)|0,1200,5|1100,1900,-10", overlaps=way)
    assert (line.length_m, line.profile.rise_m) == pytest.approx((length_m, rise_m))


@pytest.mark.parametrize(
    "profile",
    [
        {"p.csv": "里程,高程|DK0+000,100|DK1+200=DK1+000,106|DK1+800,98"},
        {"p.csv": "chainage_m,elevation_m,chainage_ahead_m|0,100,|1200,106,1000|1800,98,"},
        {"p.csv": "起点里程,终点里程,坡度,备注|0,1200,5,长链200m|1000,1800,-10,"},
        {
            "p.csv": "Ch (m),RL (m)|0,100|1200,106|1800,98",
            "b.csv": "Station back,Station ahead|1200,1000",
        },
    ],
)
def test_a_break_changes_labels_and_not_distances(profile):
    line = read(profile | {"s.csv": "Station,Chainage (m)|A,1150|B,1050|C,1800"})
    assert is_the_line(line)
    assert [(s.at_m, line.chainage_m(s.at_m)) for s in line.stations] == [
        (1150, 1150),
        (1250, 1050),
        (2000, 1800),
    ]


def test_heights_that_contradict_grades_are_told_and_either_can_govern():
    text = "Chainage (m),RL (m),Grade (‰)|0,100,5|1200,107,-10|2000,99,"
    assert "differ by up to 1.00 m; the heights were used" in " ".join(read(text).notes)
    assert is_the_line(read(text, govern="grades"))


CURVES, LIMITS = "BC,EC,R|500,900,600", "von,bis,Hg|0,700,80|700,2000,50"
STATIONS, TUNNELS = "駅名,キロ程|甲,0.0|乙,1.95", "Tunnel,From (m),To (m)|Hill,1400,1700"
ALL = [GRADES, CURVES, LIMITS, STATIONS, TUNNELS]


def beside(tables, gap):
    blocks = [[row.split(",") for row in table.split("|")] for table in tables]
    rows = ([b[i] if i < len(b) else [""] * len(b[0]) for b in blocks] for i in range(3))
    return "|".join(("," * (1 + gap)).join(map(",".join, row)) for row in rows)


def zipped(files):
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text.replace("|", "\n"))
    return content.getvalue()


LONG_FORM = (
    "Type,From (m),To (m),Value|Grade,0,1200,5‰|Curve,500,900,600|Grade,1200,2000,-10‰|"
    "Speed,0,700,80|Speed,700,2000,50|Tunnel,1400,1700,Hill|Station,0,0,甲|Station,1900,2000,乙"
)
TOGETHER = {
    "files": lambda: read({f"{i}.csv": table for i, table in enumerate(ALL[::-1])}),
    "an archive": lambda: line_from(zipped({f"{i}.csv": table for i, table in enumerate(ALL)})),
    "sheets": lambda: line_from(
        workbook({"Cover": "Line 1", **{f"S{i}": t for i, t in enumerate(ALL)}})
    ),
    "stacked": lambda: read("||".join(ALL)),
    "side by side": lambda: read(beside(ALL, gap=1)),
    "kinds of row": lambda: read(LONG_FORM),
}


@pytest.mark.parametrize("reading", TOGETHER.values(), ids=TOGETHER)
def test_the_parts_of_a_line_come_together(reading):
    line = reading()
    assert is_the_line(line)
    assert stretches(line.plan.radius_m, np.inf) == [(500, 900, 600)]
    assert stretches(line.speed_limit_ms, np.inf) == [(0, 700, 22.2), (700, 2000, 13.9)]
    assert stretches(line.tunnel, 0) == [(1400, 1700, 1)]
    assert [(s.name, s.at_m) for s in line.stations] == [("甲", 0), ("乙", 1950)]


@pytest.mark.parametrize(
    "table",
    [
        "Tunnel,Centre chainage (m),Length (m)|Hill,1550,300",
        "Structure,From (m),To (m)|Bridge,100,200|Tunnel,1400,1700",
        "From (m),To (m),Tunnel|0,1400,Nil|1400,1700,Y|1700,2000,Cutting",
        "Chainage (m),Tunnel|0,|1400,Y|1500,Y|1700,|2000,",
    ],
)
def test_tunnels(table):
    assert stretches(read({"g.csv": GRADES, "t.csv": table}).tunnel, 0) == [(1400, 1700, 1)]


def test_a_curve_holds_its_transitions_and_one_with_no_place_is_refused():
    plan = read({"g.csv": GRADES, "c.csv": "ZH,HZ,半径,缓和曲线长|500,900,600,80"}).plan
    assert plan.edges_m.tolist() == [0, 500, 580, 820, 900, 2000]
    assert plan.to_radius_m.tolist() == [np.inf, 600, 600, np.inf, np.inf]
    with pytest.raises(InputError, match="no column is known to give a chainage"):
        read({"g.csv": GRADES, "c.csv": "Wo,Radius (m),Length (m)|700,600,400"})


def test_a_radius_beside_grade_points_is_vertical():
    line = read("PVI Chainage (m),PVI Level (m),Radius (m)|0,100,|1200,106,10000|2000,98,")
    assert line.min_radius_m is None
    assert line.profile.vertical_curve_m[1] == pytest.approx(10_000 * 0.015, rel=1e-3)


def test_restrictions_leave_the_rest_of_the_line_free_and_the_lowest_holds():
    line = read({"g.csv": GRADES, "v.csv": "From,To,PSR (km/h)|100,400,72|200,300,36|1500,1600,54"})
    assert stretches(line.speed_limit_ms, np.inf) == [
        (100, 200, 20),
        (200, 300, 10),
        (300, 400, 20),
        (1500, 1600, 15),
    ]


def test_two_tracks_or_two_sheets_are_two_alignments():
    tracks = "Track,Ch (m),RL (m)|Up,0,0|Up,1200,6|Up,2000,-2|Down,0,0|Down,3000,1"
    assert read(tracks).name == "Down"
    assert is_the_line(read(tracks, alignment="Up"))
    book = workbook({"A grades": GRADES, "B grades": "km,RL|0,0|3,1", "A curves": CURVES})
    assert line_from(book).min_radius_m is None
    assert line_from(book, alignment="A grades").min_radius_m == 600


def test_a_workbook_with_merged_cells_percent_formats_and_a_hidden_sheet():
    def prepare(book):
        sheet, percent = book.worksheets()[0], book.add_format({"num_format": "0.0%"})
        sheet.write_column("C2", [0.005, -0.01], percent)
        sheet.merge_range("D2:D3", 600, book.add_format())
        book.worksheets()[1].hide()

    sheets = {
        "Line": "From (m),To (m),Grade (%),Radius (m)|0,1200|1200,2000",
        "Old": "km,RL|0,0|3,1",
    }
    line = line_from(workbook(sheets, prepare))
    assert is_the_line(line)
    assert stretches(line.plan.radius_m, np.inf) == [(0, 2000, 600)]
    assert 'Hidden sheets were not read: "Old".' in line.notes


def test_an_open_document_spreadsheet():
    space = "urn:oasis:names:tc:opendocument:xmlns"
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, row.split(',')))}</table:table-row>"
        for row in GRADES.split("|")
    )
    content = (
        f'<office:document-content xmlns:office="{space}:office:1.0"'
        f' xmlns:table="{space}:table:1.0"'
        f' xmlns:text="{space}:text:1.0"><office:body><office:spreadsheet>'
        f'<table:table table:name="Line">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    files = {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content}
    assert is_the_line(
        line_from(zipped(files | {"META-INF/manifest.xml": "<manifest/>"}), "line.txt")
    )


def test_known_headings_settle_a_code_page():
    line = line_from("km;Neigung [‰]\n0,0;5\n1,2;-10\n2,0;".encode("cp1252"))
    assert is_the_line(line)
    assert "cp1252" in line.notes[0]


def test_a_flag_for_one_file_leaves_the_others_and_an_idle_one_is_told():
    files = {"g.csv": GRADES, "v.csv": "From,To,Speed|0,2000,50"}
    line = read(files, speed_unit="v.csv=mph", chainage_unit="m", height_unit="ft")
    assert line.speed_limit_ms.values * 3.6 == pytest.approx([80.4672])
    assert line.notes[-1] == "Nothing here is set by --height-unit."


def test_a_noisy_survey_is_told_and_can_be_smoothed():
    rows = (f"{5 * i},{0.05 * i + 0.03 * (i % 2):.2f}" for i in range(401))
    text = "|".join(["chainage_m,elevation_m", *rows])
    assert "close together and uneven" in read(text).notes[0]
    assert read(text, heights="ground").profile.tangent_permille.values == pytest.approx(
        [10], abs=0.01
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Sta. (m),Elev. (m),Grade (‰)|1200,106,-1", "this grade has no length|the only height"),
        ("キロ程(m),勾配|0-500,5|1200,-10|2000,", "row 3: this row has no end"),
        ("キロ程,,標高|km,m,m|0,0,100|2,-1e308,98", "row 4: .* is too large|is not a number"),
    ],
)
def test_what_fuzzing_found_to_crash_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(("word", "last"), [("R", "5,F"), ("Up", "5,Down"), ("Up", "-5,Up")])
def test_a_first_fall_far_down_the_table(word, last):
    rows = [f"{100 * i},{100 * i + 100},5,{word}" for i in range(90)]
    line = read("|".join(["From (m),To (m),Grade (‰),Rise/Fall", *rows, f"9000,10000,{last}"]))
    assert (line.profile.rise_m, line.profile.fall_m) == pytest.approx((45, 5))
