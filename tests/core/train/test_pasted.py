"""Units are by their definitions: a pound-force is 4.448222 N, and a mile 1.609344 km."""

import pytest

from core import InputError
from core.train.pasted import pasted_rows


def pasted(text):
    return pasted_rows(text.replace("|", "\n"))


@pytest.mark.parametrize(
    "text",
    [
        "Speed (mph)\tEffort (kips)|0\t100|50\t40",
        "mph,klbf|0,100|50,40",
        "m.p.h.\tT.E. (lbf)|0\t100,000|50\t40,000",
        "Speed, M.P.H.;T.E., 1000 lb|0;100|50;40",
        "T.E. (kips)\tSpeed (mph)|100\t0|40\t50",
        "kips mph|100 0|40 50",
        "Speed mph Tractive effort lbf|0 100000|50 40000",
        "Speed (mph)\t0\t50|TE (kips)\t100\t40",
        "```|Speed (mph),Effort (kips)|-,-|0,100|50,40|```",
        "0 mph\t100 kips|50 mph\t40 kips",
        "No.\tmph\tkips\tkN\tPower (hp)|1\t0\t100\t445\t0|2\t50\t40\t178\t5333",
        "Class 9, 120 t||Speed\tEffort|mph\tkips||0\t100|# estimated|50\t40|From the maker's sheet",
    ],
)
def test_the_same_table_in_other_units_and_orders(text):
    assert pasted(text) == [pytest.approx([0, 444.8222]), pytest.approx([80.4672, 177.9289])]


@pytest.mark.parametrize("heading", ["Speed\tT.E.", "V\tF", "Class 66", "Speed (km/h)\tEffort"])
def test_with_no_unit_it_is_in_those_of_the_form(heading):
    assert pasted(f"{heading}|0\t300|80\t200") == [[0, 300], [80, 200]]


@pytest.mark.parametrize(
    "heading",
    [
        "Speed (mph)\tT.E.",
        "Speed (knots)\tEffort (kN)",
        "Speed (km/h)\tEffort (tons)",
        "Speed (km/h)\tEffort [xyz]",
        "Speed (km/h)\tEffort (10 kN)",
        "Speed (km/h)\tEffort in poundals",
        "Speed\tEffort|furlongs\tstones",
        "Speed (km/h)\tPower (kW)",
        "Tractive effort in lbf against speed in mph",
    ],
)
def test_a_unit_that_is_not_known_is_asked_for_and_the_advice_works(heading):
    with pytest.raises(InputError, match=r'heading.*as in "(Speed \(km/h\)|Effort \(kN\))'):
        pasted(f"{heading}|0\t300|80\t200")
    assert pasted("Speed (km/h)\tEffort (kN)|0\t300|80\t200") == [[0, 300], [80, 200]]


def test_a_figure_that_reads_two_ways_is_asked_about_and_both_answers_work():
    with pytest.raises(InputError, match=r"could be 1\.25 or 1250.* as 1\.2500.* like 1250"):
        pasted("km/h;kN|0;1.250|80;900")
    assert pasted("km/h;kN|0;1.2500|80;900")[0] == [0, 1.25]
    assert pasted("km/h;kN|0;1250|80;900")[0] == [0, 1250]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("#REF!\t300|80\t200", "row 1: .* a spreadsheet's error"),
        ("km/h\tkN|0\t300|40|80\t200", "row 3: kN is blank"),
        ("300\t0|200\t80", "second column starts at 0"),
        ("km/h\tNotch 7 (kN)\tNotch 8 (kN)|0\t250\t300", "both give the effort"),
        ("0\t300000", "outside 0 to 20,000 kN"),
    ],
)
def test_what_would_be_misread_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted(text)


def test_too_many_rows():
    with pytest.raises(InputError, match="Paste 1 to 20,000 rows"):
        pasted_rows("\n".join(f"{row / 100}\t1" for row in range(20_001)))


def test_a_motor_table_in_another_order():
    text = "Current (A)\tSpeed (km/h)\tEffort (kgf)\n400\t30\t2000\n200\t50\t1000"
    assert pasted_rows(text, "kmh_kn_a") == [[30, 19.6133, 400], [50, 9.80665, 200]]


@pytest.mark.parametrize("heading", ["", "Class 9\n", "Speed\tEffort\n", "mph\tEffort\n"])
def test_in_us_units_bare_figures_are_in_mph_and_lbf(heading):
    rows = pasted_rows(f"{heading}50\t40,000", in_us_units=True)
    assert rows == [pytest.approx([80.4672, 177.9289])]


def test_in_us_units_a_heading_still_counts():
    assert pasted_rows("rpm\tN·m\n800\t700", "rpm_nm", in_us_units=True) == [[800, 700]]
    assert pasted_rows("800\t100", "rpm_nm", in_us_units=True) == [[800, 135.5818]]


@pytest.mark.parametrize(
    ("text", "notes"),
    [
        ("km/h\tkN|0\t300|80\t200", []),
        ("km/h\tPower (kW)\tkN|0\t0\t300|80\t4444\t200", ['Columns left unread: "Power (kW)".']),
        ("km/h\tkN|0\t300|#40\t250|80\t200", ["Rows that were taken for titles or comments: 3."]),
        ("Start\t310|0\t300|80\t200", ["Rows that were taken for titles or comments: 1."]),
    ],
)
def test_what_is_not_read_is_told(text, notes):
    reported = []
    assert pasted_rows(text.replace("|", "\n"), on_note=reported.append) == [[0, 300], [80, 200]]
    assert reported == notes


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("km/h\tkN|Start\t300|40\t250|80\t200", 'row 2: km/h "Start" is not a number'),
        ("0\t300\t0|80\t200\t4444", "Row 1 .* is not 2 numbers"),
    ],
)
def test_a_first_row_is_no_title_and_a_third_column_no_speed(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted(text)
