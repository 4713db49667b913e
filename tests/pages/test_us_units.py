"""In US units no metric unit is left on any screen or in any download.

The exceptions are these, and no others:

- Electricity is in kWh, volts, amperes and ohms, as in American practice.
- A published formula or worked example is quoted in the units of its source: the Methods screen,
  and the formulas and the train file at the end of the report.
- The unit that a user's file is in is named as it is: "taken as metres", and in the lists.
- Files made for programs keep the units of their formats: the line's exports and templates, and
  the train and study files. They are not scanned.
- A name is its author's text, such as that of the example "Kelder forest railway, 762 mm".
"""

import base64
import re
from io import BytesIO, StringIO

import dash
import ezdxf
import orjson
import pandas as pd
import pytest
from lxml import etree, html
from python_calamine import CalamineWorkbook

import app
from app import registry
from core.display.customary import in_units
from core.display.train_form import train_form
from core.display.train_tables import sources_table, train_notes
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.fieldwork.observations import read_observations
from core.location.result import Relaxation
from core.methods.entries import method_entries
from core.train.catalogue import catalogue
from core.train.editing import with_formula
from pages.map import search_report
from pages.reports.context import ReportContext
from pages.reports.files import chart_files
from pages.runtime.blocks import Picture
from pages.runtime.pieces import encoded
from pages.server.state import store
from pages.shell.side_panel import side_panel
from pages.shell.train_sheet import show_train
from tests.core.storage.support import soon
from tests.forms import form_fields
from tests.pages.map.searches import asking, with_result
from tests.pages.operation.support import ORE, PASS, SERVICES, own_field
from tests.pages.support import (
    HILL,
    METHODS_PARTS,
    downloaded,
    height,
    job,
    post,
    report_context,
    setting,
    texts_in,
    upload,
)
from tests.support import RICH, file_of

US = UNIT_SYSTEMS["us"]
METRIC = re.compile(
    r"‰|\b(?:km|kmh|mm|cm|kg|kgf|k[Nn]|daN|kW|MW|[kM]J|kcal|PS|[Tt]onnes?|[Kk]ilo\w+"
    r"|\w*[Mm]etres?(?![- ](?:gauge|summer|winter))|litres?)(?![A-Za-z])"
    r"|(?:[\d}>] |, |/|·|\(|^|per |in )[mtlN](?![A-Za-z0-9'_=-])"
)
ALLOWED = re.compile(r"Kelder forest railway, 762 mm|taken as \S+|h:mm:ss")

SURVEY = b"Distance,Grade,Station\n0,10,A\n1200,-4,B\n1200.2,-4,C\n2500,,D"
STUDIES = {
    "steam that stalls, with a field test": [
        ("load", 900),
        ("locomotives", 1),
        ("consist-limit", "goods"),
        ("driving", "per-100-km"),
        ("test-example", "coasting"),
    ],
    "electric, fed and on cant": [
        upload(rich=RICH.encode()),
        ("train", "ef58"),
        ("feeding", "7; 11"),
        ("curve-limits", "cant"),
        ("cant", 100),
        ("down-grade-limits", "jgr-goods"),
        ("driving", "per-100-km"),
    ],
    "multiple unit": [("example", "metro"), ("curve-limits", "jgr"), ("stretch-low", 900)],
    "on terrain, with an overlap and an area": [
        ("example", "jacksboro"),
        ("remove", 1),
        setting("route-cell", "8 radius", "3000"),
        ("add-area", {"points": [[752e3, 4046e3], [756e3, 4046e3], [754e3, 4044e3]]}),
    ],
    "diesel, with costs and a found line": [
        upload(hill=HILL),
        ("join-example", "itaya"),
        ("remove", 0),
        ("remove", 1),
        ("train", "class-66"),
        ("load", 300),
        height("1000", "at least", "10", name="Road"),
        setting("design-rule", "least_grade_m", "500"),
    ],
}


def metric_in(texts):
    return sorted({text for text in texts if METRIC.search(ALLOWED.sub("", text))})


def as_sent(components):
    return orjson.loads(encoded(components))


def in_us_units(edits):
    reply = post([*edits, ("units", "us")]).json
    assert (reply["problem"], reply["field_errors"]) == ("", {})
    return reply["study"]


def screen_texts(key):
    reply = post(study=key, parts=sorted(registry.parts.keys() - METHODS_PARTS)).json
    assert reply["problem"] == ""
    yield from texts_in(reply)
    yield from texts_in(as_sent(show_train(1, key)[1:]))
    for name in ("download", "save", "share"):
        asked = {"study": key, "name": name}
        yield from texts_in(app.server.test_client().post("/_dialog", json=asked).json)


def report_texts(key):
    page = html.fromstring(downloaded("_report.html", key))
    for quoted in page.xpath("//style | //pre | //div[@class='formula'] | //p[@class='method']"):
        quoted.drop_tree()
    yield from page.itertext()
    for source in page.xpath("//img/@src"):
        yield from etree.fromstring(base64.b64decode(source.partition(",")[2])).itertext()


def workbook_texts(key):
    book = CalamineWorkbook.from_filelike(BytesIO(downloaded("_workbook.xlsx", key)))
    for name in book.sheet_names:
        yield from texts_in(book.get_sheet_by_name(name).to_python())


def chart_texts(key):
    context = ReportContext(registry, store().open(key), key, None, "").render_context()
    for chart_id in registry.charts:
        if made := chart_files(context, registry.charts[chart_id], "svg", "csv"):
            yield from etree.fromstring(made["svg"]).itertext()
            yield from set(re.split("[,\n]", made["csv"].decode()))


def run_table_texts(key):
    return downloaded("_run.csv", key).decode().partition("\n")[0].replace("_", ", ").splitlines()


def drawing_texts(key):
    drawing = ezdxf.read(StringIO(downloaded("_drawing-50000.dxf", key).decode()))
    return [each.dxf.text for each in drawing.entitydb.values() if each.dxftype() == "TEXT"]


@pytest.mark.parametrize(
    "text",
    [
        *("12 km", "min per 100 km", "Ω/km", "Cant, mm", "449 kW", "5 t", "t", "m", "Height, m"),
        *("3 ‰", "m³", "kJ/t", "2 l/h", "any one kilometre", "whole tonnes", "speed_kmh 2 N/kN"),
    ],
)
def test_the_scan_knows_a_metric_unit(text):
    assert metric_in([text, "N700", "isn't", "12 kWh", "5 mi", "metre gauge"]) == [text]


@pytest.mark.slow
@pytest.mark.parametrize("name", STUDIES)
def test_no_screen_and_no_download_has_a_metric_unit(name):
    key = in_us_units(STUDIES[name])
    if "found line" in name:
        job("start", key)
        soon(lambda: job("status", key).json["state"], "done")
    for scanned in (
        screen_texts,
        report_texts,
        workbook_texts,
        chart_texts,
        drawing_texts,
        run_table_texts,
    ):
        texts = list(scanned(key))
        assert any("mph" in text for text in texts)
        assert metric_in(texts) == [], scanned.__name__


def test_a_search_for_routes_has_no_metric_unit():
    study, advice = with_result(asking(unit_system="us")), (Relaxation("radius", 250.0),)
    (screen,) = (each for each in registry.screens.values() if each.path == "/map")
    for shown in (study, with_result(study, count=0, relaxations=advice)):
        reply = post(study=store().save(shown), parts=list(screen.all_parts())).json
        assert reply["problem"] == ""
        assert metric_in(texts_in(reply)) == []
    blocks = search_report.SECTION.blocks(report_context(study).render_context())
    assert metric_in(texts_in([each for each in blocks if not isinstance(each, Picture)])) == []


def test_what_the_screens_hold_before_any_study_has_no_metric_unit():
    screens = [page for page in dash.page_registry.values() if page["name"] != "Methods"]
    layouts = [side_panel(), *(page["layout"] for page in screens)]
    assert metric_in(texts_in(as_sent(layouts))) == []


def test_how_a_file_was_read_is_told_in_us_units():
    key = in_us_units([upload(survey=SURVEY)])
    texts = list(texts_in(post(study=key, parts=["profile-reading", "profile-summary"]).json))
    assert any("starts at 0 ft" in text for text in texts)
    assert metric_in(texts) == []


def test_every_train_of_the_catalogue_is_described_in_us_units():
    for spec in catalogue().values():
        notes = [row.cells[1].text for row in sources_table(spec, US).rows]
        form = texts_in(train_form(spec, US))
        assert metric_in([*notes, *train_notes(spec, US), *form]) == [], spec.id


def test_every_formula_is_edited_in_us_units():
    """Each is tried in every place of the form, which takes it or refuses it."""
    spec, seen = catalogue()["c62"], set()
    places = [field for field in form_fields(spec, US) if field.op == "formula"]
    for place in places:
        for name in {name for name in place.choices if name} - seen:
            try:
                changed = with_formula(spec, place.path, name)
            except InputError:
                continue
            assert metric_in(texts_in(train_form(changed, US))) == [], name
            seen.add(name)
    editable = {name for name, entry in method_entries().items() if entry.example is not None}
    assert editable - seen <= {"motor-current"}  # which needs a motor


def test_every_refusal_of_a_typed_value_is_in_us_units():
    cell = {"id": 0, "table": "stations", "cells": {1: {0: "0.0001"}}}
    mass = {"op": "number", "path": ["engine", "mass_t"], "value": "-1"}
    edits = [
        *(
            (control, "-1e12")
            for control in sorted(registry.edits)
            if re.match("rule-|norm-", control)
        ),
        *((control, "-1e12") for control in ("load", "cant", "line-resistance", "stretch-low")),
        ("driving", "per-100-km"),
        ("driving-amount", "-1"),
        ("line-cells", cell),
        ("trim-line", {"start": "1", "end": "1.001"}),
        ("train-form", mass),
        upload(backwards=b"chainage_ft,elevation_ft\n0,0\n900,9\n500,3\n1000,4"),
    ]
    reply = post([("units", "us"), *edits]).json
    refusals = [*reply["field_errors"].values(), *reply["problem"].splitlines()]
    assert len(refusals) >= len(edits) - 2
    assert metric_in(refusals) == []


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("It starts at 0 m, and ends 304.8 m up.", "It starts at 0 ft, and ends 1,000 ft up."),
        ("From 50 to 80 km/h on 15.10 ‰.", "From 31 to 50 mph on 1.510 %."),
        ("A gauge of 1,067 mm, and 10 t.", "A gauge of 42 in, and 11 tons."),
        ('Up 5 km.csv, row 2: "7 m" is under 3 m.', 'Up 5 km.csv, row 2: "7 m" is under 9.8 ft.'),
        ("The 2 main lines use 4 kWh in 3 min.", "The 2 main lines use 4 kWh in 3 min."),
    ],
)
def test_a_sentence_is_given_in_us_units(sentence, expected):
    assert in_units(sentence, US) == expected
    assert in_units(sentence, UNIT_SYSTEMS["si"]) == sentence


def form_edit(op, path, value):
    return "train-form", {"op": op, "path": path.split("."), "value": value}


def test_a_train_is_typed_in_us_units():
    # 1 lbf is 4.448222 N, 1 hp is 745.6999 W, and 1 mph is 1.609344 km/h (NIST SP 811).
    edits = [
        ("train", "class-66"),
        ("units", "us"),
        form_edit("number", "engine.mass_t", "150"),
        form_edit("number", "engine.effort.power.power_kw", "3,000"),
        form_edit("number", "engine.powering_resistance.c", "0,3"),
    ]
    key = post(edits).json["study"]
    engine = store().open(key).train.spec.engine
    assert engine.mass_t == pytest.approx(136.0777)
    assert engine.effort["power"].power_kw == pytest.approx(2237.1)
    assert engine.powering_resistance.c == pytest.approx(0.3 * 4.448222e-3 / 1.609344**2)

    key = post([form_edit("paste", "engine.effort", "0\t60000\n50\t20000")], key).json["study"]
    spec = store().open(key).train.spec
    assert spec.engine.effort["table"].kmh_kn[1] == pytest.approx((80.4672, 88.96444))
    shown = {field.path[-1]: field.value for field in form_fields(spec, US)}
    assert (shown["mass_t"], shown["kmh_kn"]) == ("150", "0\t60000\n50\t20000")


def test_a_doubt_about_a_figure_gives_it_as_it_was_typed():
    edits = [
        form_edit("number", "engine.effort.cylinders.bore_mm", "2"),
        form_edit("number", "engine.mass_t", "320000"),
        form_edit("number", "braking_kmh_per_s", "0.2"),
    ]
    reply = post([("units", "us"), *edits], parts=["trains-summary", "train-form"]).json
    texts = list(texts_in(reply))
    assert "The bore of the engine, 2.00 in, is not plausible. Check its unit." in texts
    assert metric_in(texts) == []


def test_the_settings_of_the_run_are_typed_in_us_units():
    edits = [("cant", "4"), ("line-resistance", "0.1"), ("driving", "per-100-km")]
    reply = post([("units", "us"), *edits, ("driving-amount", "8")]).json
    operation = store().open(reply["study"]).operation
    held = operation.cant_mm, operation.line_ohm_per_km, operation.driving.amount
    assert held == pytest.approx((101.6, 0.1 / 1.609344, 8 / 1.609344))
    assert reply["properties"]["driving-amount"]["value"] == "8"


@pytest.mark.slow
def test_the_report_gives_a_converted_input_no_more_digits_than_it_deserves():
    key = in_us_units([("example", "mountain"), ("units", "us"), ("standard-speed", "37.25")])
    cells = html.fromstring(downloaded("_report.html", key)).xpath(
        "//*[@id='section-2']//td/text()"
    )
    assert {"661", "1,969", "37.25"} <= set(cells)  # 600 t, 600 m, and as it was typed
    assert [cell for cell in cells if re.fullmatch(r"[\d,]{2,}\.\d{3,}", cell)] == []


def test_the_run_table_is_the_metric_one_converted():
    metric, us = (
        pd.read_csv(BytesIO(downloaded("_run.csv", key)))
        for key in (post().json["study"], in_us_units([]))
    )
    sizes = {
        ("chainage_m", "chainage_ft"): 0.3048,
        ("speed_kmh", "speed_mph"): 1.609344,
        ("traction_kn", "traction_lbf"): 4.448222e-3,
        ("traction_work_kwh", "traction_work_hph"): 0.7456999,
        ("coal_kg", "coal_lb"): 0.45359237,
        ("water_kg", "water_gal"): 3.785412,
    }
    for (own, converted), size in sizes.items():
        assert (us[converted] * size).tolist() == pytest.approx(metric[own], rel=1e-6, abs=0.003)


@pytest.mark.parametrize(
    ("unclear", "example", "expected"),
    [
        ("Gross mass (stones)", "Gross mass (short tons)", ("gross_mass_t", 18 * 0.90718474)),
        ("Peak pull (stones)", "Peak pull (lbf)", ("peak_pull_kgf", 18 * 0.45359237)),
        ("Grade (gon)", "Grade (%)", ("grade_permille", 180)),
    ],
)
def test_a_question_about_a_unit_gives_a_us_example_that_works(unclear, example, expected):
    column, value = expected
    others = {"gross_mass_t": "2", "peak_pull_kgf": "900", "grade_permille": "0"}
    del others[column]

    def read(heading):
        rows = f"{','.join(others)},{heading}\n{','.join(others.values())},18"
        return read_observations(file_of(rows))

    with pytest.raises(InputError) as asked:
        read(unclear)
    assert f'as in "{example}"' in in_units(str(asked.value), US)
    assert read(example).column(column) == pytest.approx([value])


def test_a_rate_of_braking_in_a_note_is_converted():
    assert in_units("so 0.5 m/s² is taken", US) == "so 1.1 mph/s is taken"


def test_the_operation_screen_has_no_metric_unit():
    own = [("vary-option", True), own_field(ORE, "wagons", "100"), ("rated-stretches", True)]
    key = in_us_units([upload(line=PASS, services=SERVICES), *own])
    (screen,) = (each for each in registry.screens.values() if each.path == "/operation")
    reply = post(study=key, parts=list(screen.all_parts())).json
    assert reply["problem"] == ""
    assert metric_in(texts_in(reply)) == []
