"""The report and the workbook."""

import base64
import re
import zipfile
from dataclasses import replace
from datetime import timedelta
from io import BytesIO

import pytest
from lxml import etree, html
from python_calamine import CalamineWorkbook

import app
import core
from core.study.example import example_study
from pages.reports import report
from pages.reports.workbook import write_workbook
from pages.server.state import store
from tests.pages.support import report_context, saved, study_of
from tests.support import G, even_line, line_from, plain_train

NAMES = ["<b>x</b>", "=1+1", '</style>"峠']
ODD = """chainage_m,elevation_m,station,ground_m
0,0,<b>x</b>,1
2000,10,=1+1,14
4000,0,峠,0
"""


def sheets_of(study):
    book = CalamineWorkbook.from_filelike(BytesIO(write_workbook(report_context(study))))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def row(sheet, label):
    return next(cells[1:] for cells in sheet if cells[0] == label)


@pytest.fixture(scope="module")
def odd():
    study = study_of(core.load_train("c62"), line_from(ODD), even_line(3000, 60))
    return (
        study.with_alternative_name(0, NAMES[0])
        .with_alternative_name(1, NAMES[1])
        .with_name(NAMES[2])
    )


@pytest.mark.slow
def test_the_report_of_a_saved_study_has_every_part_and_needs_no_other_file():
    key = saved(description="Why it was made", author="Planning")
    reply = app.server.test_client().get(f"/_report.html?study={key}")
    page = html.fromstring(reply.data)
    assert reply.headers["Content-Disposition"] == "attachment; filename=pass.html"
    titles = " | ".join(each.text_content() for each in page.xpath("//h2 | //h3 | //h4"))
    for part in (
        "Verdict",
        "Inputs",
        "Comparison",
        "resistance diagram",
        "Speed, time",
        "Findings",
    ):
        assert part in titles
    for fact in ("Version 1", "by Planning", "Why it was made", "Kuwahara (1961)", "reconstructed"):
        assert fact in page.text_content()
    assert f"http://localhost/?study={key}" in page.xpath("//a/@href")
    assert {source[:5] for source in page.xpath("//@src | //link/@href")} == {"data:"}
    assert page.xpath("//script") == []


@pytest.mark.slow
def test_users_text_stays_text_in_the_report_and_a_stall_is_told(odd):
    page = html.fromstring(report.write_report(report_context(odd)))
    assert page.xpath("//b[.='x']") == []
    assert (page.findtext(".//h1"), len(page.xpath("//style"))) == (NAMES[2], 1)
    assert "@bottom-left" in page.findtext(".//style")
    assert "=1+1: The train" in page.xpath("//p[@class='stall']")[0].text
    pictures = [base64.b64decode(each.partition(",")[2]) for each in page.xpath("//img/@src")]
    assert any("<b>x</b>" in etree.fromstring(each).itertext() for each in pictures)


def test_users_text_stays_text_in_the_workbook(odd):
    with zipfile.ZipFile(BytesIO(write_workbook(report_context(odd)))) as packed:
        parts = b"".join(map(packed.read, packed.namelist()))
    formulas = re.findall(rb"<f>(.*?)</f>", parts)
    assert [formula for formula in formulas if not re.search(rb"[A-Z]\$?\d", formula)] == []
    sheets = sheets_of(odd)
    assert row(sheets["1 Line"], 2000)[0] == "=1+1"
    assert row(sheets["Verdict"], "Outbound run · C62 with 500 t of coaches")[1:3] == NAMES[:2]


def test_the_workbook_has_numbers_in_full_beside_their_units():
    # The run is 100 s at 20 m/s, and v/2a more for each of starting and braking.
    lines = even_line(1234.5), even_line(2000)
    sheets = sheets_of(replace(study_of(plain_train(a=2), *lines), unit_system="us"))
    miles = [pytest.approx(m / 1609.344) for m in (1234.5, 2000, 765.5)]
    assert row(sheets["Verdict"], "Length")[:5] == ["mi", *miles, pytest.approx(76550 / 1234.5)]
    assert (
        abs(
            row(sheets["2 Run"], "Running time")[1]
            - timedelta(seconds=120 + 10 / (0.5 - 0.002 * G))
        ).total_seconds()
        < 0.05
    )


@pytest.mark.slow
@pytest.mark.parametrize("example", ["itaya", "metro"])
def test_no_figure_in_the_workbook_is_text(example):
    study = example_study(example)
    sheets = sheets_of(replace(study, field_test=study.shown_test))
    figures = [cell for sheet in sheets.values() for cells in sheet for cell in cells[2:]]
    assert sum(isinstance(cell, float) for cell in figures) > 500
    assert [
        c for c in figures if re.fullmatch(r"[-+−]?[\d,.:]+( \S+)?", c if type(c) is str else "")
    ] == []


@pytest.mark.slow
def test_a_typed_cost_is_told_and_many_alternatives_are_set_in_several_tables():
    study = study_of(plain_train(a=2), *(even_line(1000 + n) for n in range(7)))
    study = study.with_shown(name="Last", typed_cost=12.5e6)
    page = html.fromstring(report.write_report(report_context(study)))
    assert "cost of Last was typed in" in page.text_content()
    assert page.xpath("//table[thead//th='Construction cost, as typed in']//td/text()") == ["12.5"]
    heads = page.xpath("//*[@id='section-1']//thead/tr")
    assert [len(each.xpath("th")) - 1 for each in heads] == [4, 3]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("route", "status", "start"),
    [
        ("_chart/running-chart.png", 200, b"\x89PNG"),
        ("_chart/running-chart.svg", 200, b"<"),
        ("_chart/running-chart.csv", 200, b"\xef\xbb\xbf"),
        ("_workbook.xlsx", 200, b"PK"),
        ("_drawing-50000.dxf", 200, b"  0\nSECTION"),
        ("_chart/waterfall-chart.png", 422, b"This chart has nothing"),
        ("_chart/nothing.png", 404, b""),
        ("_drawing-3.dxf", 404, b""),
    ],
)
def test_downloads(route, status, start):
    key = store().save(study_of(plain_train(a=2), even_line(500)))
    reply = app.server.test_client().get(f"/{route}?study={key}")
    assert (reply.status_code, reply.data[: len(start)]) == (status, start)


def test_a_name_cannot_break_out_of_its_header():
    key = store().save(replace(example_study(), name='a";\r\nb=峠/..'))
    told = app.server.test_client().get(f"/_study.gradeline?study={key}").headers
    assert told["Content-Disposition"].endswith("filename*=UTF-8''a-b-%E5%B3%A0.gradeline")


@pytest.mark.parametrize("zoom", ["[", "[1]", "3"])
def test_a_zoom_that_no_screen_sends_is_refused(zoom):
    address = f"/_chart/running-chart.csv?study={store().save(example_study())}&zoom={zoom}"
    assert app.server.test_client().get(address).status_code == 400
