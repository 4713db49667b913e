"""However a table was saved, it reads like the clean one."""

import pytest

import core
from core import InputError
from core.io.files.numbers import parse_number
from tests.support import line_from

CLEAN = "chainage_m,elevation_m,station\n0,-10.5,Low\n1500,4.5,\n12000,25.5,Top\n"
SEMICOLONS = CLEAN.replace(",", ";")

SAVED_AS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.encode("utf-16"),
    "utf-16 unmarked": CLEAN.encode("utf-16-be"),
    "utf-32": CLEAN.encode("utf-32"),
    "windows line ends": CLEAN.replace("\n", "\r\n"),
    "old mac line ends": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": SEMICOLONS,
    "separator line": "sep=;\n" + SEMICOLONS,
    "decimal commas": SEMICOLONS.replace(".", ","),
    "dots for thousands": SEMICOLONS.replace(".", ",")
    .replace("000", ".000")
    .replace("1500", "1.500"),
    "commas for thousands": CLEAN.replace("12000", '"12,000"').replace("1500", '"1,500"'),
    "spaces for thousands": CLEAN.replace("12000", "12\u202f000"),
    "padding": CLEAN.replace(",", " , ").replace("Top", '"Top" '),
    "title": "Survey of 1961, sheet 2\n\n" + CLEAN,
    "comments": "# chainage_m, then the height\n" + CLEAN.replace("1500", "# a, b, c, d\n1500"),
    "quotes in comments": CLEAN.replace("1500", '# see,"as built" 5,"x\n1500') + '# 6"',
    "commented header": "# " + CLEAN,
    "blank rows": CLEAN.replace("1500", ",,\n\n1500") + ",,\n",
    "headings with units": CLEAN.replace("chainage_m,elevation_m", "Chainage (m),ELEVATION [m]"),
    "units row": CLEAN.replace("station\n", "station\nm,[m],\n"),
    "units in cells": CLEAN.replace("1500,4.5", "1500 m,4.5m"),
    "unicode minus": CLEAN.replace("-", "\u2212"),
    "full-width digits": CLEAN.replace("1500", "\uff11\uff15\uff10\uff10"),
    "totals row": CLEAN + "Total,19.5,\n",
    "extra column": CLEAN.replace("\n", ",x\n"),
}


@pytest.mark.parametrize("content", SAVED_AS.values(), ids=SAVED_AS)
def test_it_reads_like_the_clean_file(content):
    line = line_from(content)
    assert line.profile.at_m.tolist() == [0, 1500, 12000]
    assert line.profile.height_m.tolist() == [-10.5, 4.5, 25.5]
    assert [station.name for station in line.stations] == ["Low", "Top"]


@pytest.mark.parametrize(
    ("encoding", "first", "last"),
    [
        ("cp932", "福島", "米沢"),
        ("cp932", "いたや", "トウゲ"),
        ("gb18030", "北京", "张家口"),
        ("cp949", "서울역", "동대구"),
        ("cp1251", "Москва", "Тверь"),
        ("cp1252", "Zürich", "Genève"),
        ("cp1252", "MÜNCHEN", "Århus"),
        ("cp1252", "Logroño", "São Bento"),
        ("cp1250", "Přerov", "České Budějovice"),
        ("cp1250", "Łódź", "Kraków Główny"),
        ("cp1254", "Eskişehir", "Ni\u011fde Gar\u0131"),
        ("cp866", "Москва", "Тверь"),
        ("cp850", "Zürich", "Genève"),
    ],
)
def test_names_survive_an_old_code_page_and_the_guess_is_noted(encoding, first, last):
    line = line_from(CLEAN.replace("Low", first).replace("Top", last).encode(encoding))
    assert line.end_names == (first, last)
    assert encoding in line.notes[0]


def test_one_damaged_byte_does_not_garble_the_other_names():
    line = line_from(CLEAN.replace("Low", "福島駅").encode().replace(b"Top", b"T\xffp"))
    assert line.end_names == ("福島駅", "T\ufffdp")
    assert "Row 4" in line.notes[0]


@pytest.mark.parametrize("name", ["007", "NA", "null", "#1 Junction", "Total", "=1+1", "<b>x</b>"])
def test_a_station_name_stays_text(name):
    assert line_from(CLEAN.replace("Top", name)).stations[-1].name == name


def test_a_name_that_starts_with_a_hash_is_not_a_comment():
    line = line_from("station,chainage_m,elevation_m\nA,0,0\n#2 loop,900,9")
    assert line.end_names == ("A", "#2 loop")


@pytest.mark.parametrize(
    ("row", "name"),
    [('"#2, loop",500,50', "#2, loop"), ("#3,500 m,50", "#3"), ('#4,"500,0",50', "#4")],
)
def test_such_a_row_is_kept_however_its_cells_are_written(row, name):
    line = line_from(f"station,chainage_m,elevation_m\nA,0,0\n{row}\n# a, note\nB,900,9")
    assert [station.name for station in line.stations] == ["A", name, "B"]
    assert line.profile.summit_m == 50


def test_a_number_that_could_be_either_is_not_guessed():
    with pytest.raises(InputError, match=r'row 3: chainage_m "1\.500" could be 1\.5 or 1500'):
        line_from("chainage_m;elevation_m\n0;10\n1.500;12\n12.000;20")


def test_a_height_settles_the_decimal_mark_since_no_line_is_100_km_high():
    line = line_from("chainage_m;elevation_m\n0;100,125\n1.500;112,125")
    assert (line.length_m, core.profile(line).rise_m) == (1500, 12)


@pytest.mark.parametrize("text", ["nan", "inf", "1e999", "1_000", "1,23,4", "1.2.3", "12 5", "-"])
def test_what_only_looks_like_a_number_is_none(text):
    assert parse_number(text, ".") is None
