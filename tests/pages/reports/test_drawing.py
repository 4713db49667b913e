"""The DXF is read back and measured. At 1:25,000 a kilometre is 40 mm."""

import re
from dataclasses import replace
from io import StringIO
from itertools import combinations

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox
from ezdxf.math import area

from core.errors import InputError
from core.line.alignment import Station
from core.settings.operation import Operation
from core.study.alternative import Alternative
from core.study.example import example_study
from core.study.study import Study
from core.train.catalogue import catalogue_spec
from core.train.train import Train
from pages.reports.drawing import drawing, forces, section, sheets
from tests.benchmarks.lines import made_up_line
from tests.support import RICH, WORKED_EXAMPLE, even_line, line_from

STAMP = "Gradeline 1.2\n1 May 2030\nhttps://example.org/?study=a%20b"
TYPED = [
    *("<b>x</b>", "=1+1", r"\P", "%%d", "^J", r"{\C1;x}", r"\U+4E00", r"%<\AcVar Date>%"),
    *("板谷", "up^", "100 %", "a\\"),
]


def study_of(line, load_t=500, units="gravitational", **operation):
    train, only = Train(catalogue_spec("c62"), load_t), Alternative(0, "Line", line)
    return Study("Study", (only,), train, Operation(**operation), unit_system=units)


def read(study, scale=25000, stamp=STAMP):
    document = ezdxf.read(StringIO(drawing(study, scale, stamp).decode()))
    audit = document.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    return document


def on(document, layer, kinds="*"):
    return document.modelspace().query(f'{kinds}[layer=="{layer}"]')


def points(document, layer):
    return np.concatenate([each.get_points("xy") for each in on(document, layer, "LWPOLYLINE")])


def outlines(document, layer):
    paths = [path for hatch in on(document, layer, "HATCH") for path in hatch.paths]
    return [np.array(path.vertices)[:, :2] for path in paths]


def spans(document, layer):
    return sorted((each[:, 0].min(), each[:, 0].max()) for each in outlines(document, layer))


def area_mm2(document, layer):
    return sum(area(each.tolist()) for each in outlines(document, layer))


def shown(entity):
    return entity.plain_text(fast=False) if entity.dxftype() == "MTEXT" else entity.plain_text()


def figures(document, layer):
    """Each text of a layer with its x, from left to right."""
    found = [(each.dxf.insert.x, shown(each)) for each in on(document, layer, "TEXT MTEXT")]
    return sorted(found, key=lambda pair: pair[0])


def texts(space):
    return [shown(each) for each in space.query("TEXT MTEXT")]


def stated(document, pattern):
    """A number that the title block gives."""
    title = "\n".join(texts(document.blocks["TITLE-BLOCK"]))
    return float(re.search(pattern + r"([\d,.]*\d)", title)[1].replace(",", ""))


def datum(space):
    (text,) = (each for each in texts(space) if each.startswith("Datum"))
    return float(text.split()[1].replace(",", "").replace("−", "-"))


def zero_force_mm(document):
    return outlines(document, "FORCE-STARTING")[0][:, 1].min()


@pytest.fixture(scope="module")
def worked():
    return read(study_of(line_from(WORKED_EXAMPLE)))


@pytest.fixture(scope="module")
def rich():
    return read(study_of(line_from(RICH)))


@pytest.fixture(scope="module")
def example():
    return read(example_study())


@pytest.mark.parametrize(("scale", "paper_mm"), [(25000, 400), (50000, 200)])
def test_ten_kilometres_at_ten_per_mille_are_to_scale(scale, paper_mm):
    document = read(study_of(line_from("chainage_m,elevation_m\n0,250\n10000,350")), scale)
    (x1, y1), (x2, y2) = points(document, "FORMATION")
    metres_a_mm = stated(document, "vertical 1:") / 1000
    assert (document.header["$INSUNITS"], stated(document, "Horizontal 1:")) == (4, scale)
    assert (x1, x2) == (0, paper_mm)
    heights_m = datum(document.modelspace()) + metres_a_mm * np.array([y1, y2])
    assert heights_m == pytest.approx([250, 350])


def test_another_scale_is_refused():
    with pytest.raises(InputError, match="25000 or 50000"):
        drawing(example_study(), 10000, STAMP)


def test_a_grade_is_as_high_as_its_resistance(worked):
    (climb,) = outlines(worked, "FORCE-UP-GRADE")
    per_mm = stated(worked, "Resistance 1 mm = ")
    first = climb[climb[:, 0] == 80, 1] - zero_force_mm(worked)
    assert spans(worked, "FORCE-UP-GRADE") == [(80, 200)]
    # It stands on the running resistance of a C62 with 500 t at 45 km/h.
    assert sorted(first * per_mm) == pytest.approx([2.4433, 12.4433], abs=1e-3)


@pytest.mark.parametrize(
    ("layer", "work_kgf_m_per_t"),
    [
        ("STARTING", (4.1251 + 1.5246) / 2 * 10**2 / (7.2 * 0.4)),
        ("ACCELERATION", 30 * 45**2 / 7.2),
        ("BRAKING", 30 * 45**2 / 7.2),
        ("UP-GRADE", 10 * 3000),
        ("CURVE", 600 / 400 * 500),
        ("DOWN-GRADE", 2 * 2000 + 2.4433 * 2000),
        ("LOST-TO-BRAKES", (12 - 2.4433) * 2000),
        ("BRAKED-CURVE", 600 / 500 * 500),
    ],
)
def test_areas_are_work(worked, layer, work_kgf_m_per_t):
    per_mm2 = 25 * stated(worked, "Resistance 1 mm = ")
    assert area_mm2(worked, f"FORCE-{layer}") * per_mm2 == pytest.approx(work_kgf_m_per_t, rel=1e-3)


def test_the_speed_curve_is_to_its_stated_scale(worked):
    x, y = points(worked, "SPEED").T
    speed_kmh = (y - zero_force_mm(worked)) * stated(worked, "speed 1 mm = ")
    gaining = x < 20
    assert speed_kmh.max() == pytest.approx(45, abs=1e-3)
    assert speed_kmh[gaining] == pytest.approx(np.sqrt(7.2 * 0.4 * 25 * x[gaining]), abs=1e-3)


def test_a_starting_effort_stays_within_the_diagram():
    document = read(example_study("mountain"), 50000)
    rules_mm = [line.dxf.start.y for line in on(document, "AXES", "LINE")]
    top_mm = max(y for y in rules_mm if y < 0)
    assert points(document, "EFFORT-3")[:, 1].max() == pytest.approx(top_mm)


def test_the_bands_give_grades_curves_and_heights(worked):
    grades = [text for _, text in figures(worked, "BAND-GRADES") if "," not in text]
    assert grades == ["level", "+10.0", "level", "−2.0", "−12.0"]
    assert figures(worked, "BAND-CURVES") == [(110, "400"), (350, "500")]
    heights = dict(figures(worked, "BAND-FORMATION"))
    assert float(heights[200]) - float(heights[80]) == 30


def test_chainage_jumps_at_a_break(rich):
    labels = figures(rich, "BAND-CHAINAGE")
    assert {(0, "7.000"), (40, "8"), (80, "9.000 = 9.200"), (112, "10")} <= set(labels)
    assert labels[-1] == (160, "11.200")
    assert [line.dxf.start.x for line in on(rich, "CHAINAGE-BREAKS")] == [80]


def test_the_formation_follows_a_vertical_curve(rich):
    # From +10 to −10 ‰ over 200 m: it passes 0.020 × 200 / 8 below the grade point.
    x, y = points(rich, "FORMATION").T
    height_m = datum(rich.modelspace()) + np.interp(40, x, y) * stated(rich, "vertical 1:") / 1000
    assert height_m == pytest.approx(109.5)
    assert (40, "109.50") in figures(rich, "BAND-FORMATION")
    assert "110.00" in dict(figures(rich, "BAND-GRADE-POINTS")).values()
    assert figures(rich, "BAND-VERTICAL-CURVES") == [(40, "200"), (120, "400")]


def test_structures_take_the_place_of_earthworks():
    table = "chainage_m,elevation_m,ground_m,bridge,tunnel\n0,50,40,yes,no\n500,,40,no,\n"
    document = read(study_of(line_from(table + "1500,,60,,yes\n2000,50,60,,")))
    per_mm2 = 25 * stated(document, "vertical 1:") / 1000
    assert set(spans(document, "BRIDGES")) == {(0, 20)}
    assert set(spans(document, "TUNNELS")) == {(60, 80)}
    for layer in ("CUT", "FILL"):
        assert area_mm2(document, layer) * per_mm2 == pytest.approx(500 * 10 / 2)
    ground_mm = points(document, "GROUND")[0, 1]
    assert {pier.dxf.start.y for pier in on(document, "BRIDGES", "LINE")} == {ground_mm}


def test_the_return_journey_runs_left_to_right():
    document = read(study_of(line_from(RICH), reverse=True))
    labels = figures(document, "BAND-CHAINAGE")
    assert (labels[0], labels[-1]) == ((0, "11.200"), (160, "7.000"))
    assert (80, "9.200 = 9.000") in labels
    assert (20, "−8.0") in figures(document, "BAND-GRADES")
    assert "Line: Top → Low" in texts(document.blocks["TITLE-BLOCK"])


def test_us_units_change_the_figures_but_not_the_scale():
    line = line_from("chainage_m,elevation_m\n0,304.8\n3218.688,336.98688")
    document = read(study_of(line, units="us"))
    mile_mm = 1609.344 / 25
    assert (pytest.approx(mile_mm), "1") in figures(document, "BAND-CHAINAGE")
    assert (pytest.approx(mile_mm), "1,052.80") in figures(document, "BAND-FORMATION")
    assert {text for _, text in figures(document, "BAND-GRADES")} == {"+1.00", "10,560"}
    per_mm2 = 25 * stated(document, "Resistance 1 in = ") / 25.4  # 1 % takes 20 lbf a short ton
    assert area_mm2(document, "FORCE-UP-GRADE") * per_mm2 == pytest.approx(20 * 3218.688)


def test_a_stall_is_marked():
    document = read(study_of(even_line(3000, 33), load_t=900))
    assert [text for _, text in figures(document, "BAND-SLOWING")] == ["stalls"]


def test_typed_text_stays_text():
    stations = tuple(Station(name, 1500.0 * i) for i, name in enumerate([*TYPED, "two\nlines"]))
    study = study_of(replace(even_line(20_000), stations=stations)).with_name(" ".join(TYPED))
    document = read(study, stamp="\n".join(TYPED))
    assert {*TYPED, "two lines"} <= {text for _, text in figures(document, "STATIONS")}
    assert {*TYPED, study.name} <= set(texts(document.blocks["TITLE-BLOCK"]))
    for entity in on(document, "STATIONS", "TEXT MTEXT"):
        # ezdxf shows these as they are, but AutoCAD would not.
        assert not re.search(r"\\U\+|%<|%%", entity.dxf.text)
        assert (entity.dxf.style == "GRADELINE-CJK") == (shown(entity) == "板谷")


@pytest.mark.slow
@pytest.mark.parametrize("length_m", [500, 6000])
def test_crowded_labels_keep_apart_and_no_name_is_lost(length_m):
    names = [f"Wexcombe Road {i}" for i in range(length_m // 100)]
    stations = tuple(Station(name, 100.0 * i) for i, name in enumerate(names))
    line = replace(line_from(made_up_line(length_m / 1000, spacing_m=50)), stations=stations)
    document = read(study_of(line), 50000)
    model = document.modelspace()
    visible = model.query('TEXT[layer!="NAMES-WITHOUT-ROOM"]')
    boxes = [bbox.extents([each], fast=True) for each in visible]
    assert not any(one.has_overlap(other) for one, other in combinations(boxes, 2))
    assert set(names) <= set(texts(model))
    assert document.layers.get("NAMES-WITHOUT-ROOM").is_off()


def test_sheets_show_the_whole_line_at_true_scale(example):
    x, y = points(example, "FORMATION").T
    metres_a_mm, reached_mm = stated(example, "vertical 1:") / 1000, 0
    assert example.layouts.names_in_taborder() == ["Model", *(f"Sheet {n}" for n in range(1, 7))]
    for name in example.layouts.names_in_taborder()[1:]:
        sheet = example.layout(name)
        setup, (_, *viewports) = sheet.dxf, sheet.viewports()
        assert (setup.paper_width, setup.paper_height) == (420, 297)
        assert setup.scale_numerator == setup.scale_denominator
        assert [each.get_scale() for each in viewports] == [1, 1, 1]
        left, bottom, right, top = viewports[1].get_modelspace_limits()
        assert left < reached_mm < right
        seen = np.interp(np.linspace(left, right, 200), x, y)
        assert bottom < seen.min() < seen.max() < top
        above_mm = (datum(sheet) - datum(example.modelspace())) / metres_a_mm
        assert bottom == pytest.approx(above_mm, abs=0.25)
        reached_mm = right
    assert reached_mm > x[-1]


def test_no_upright_label_is_cut_by_the_end_of_a_sheet(example):
    limits = [
        example.layout(name).viewports()[1].get_modelspace_limits()
        for name in example.layouts.names_in_taborder()[1:]
    ]
    ends_mm = np.array(limits)[:, ::2].ravel()
    for text in example.modelspace().query('TEXT[layer ? "BAND.*|STATIONS"]'):
        box = bbox.extents([text], fast=True)
        is_cut = ((box.extmin.x < ends_mm) & (ends_mm < box.extmax.x)).any()
        assert text.dxf.rotation or not is_cut, text.dxf.text


def test_what_lies_where_two_sheets_meet_is_still_labelled():
    rows = "0,0,,no\n7800,,,yes\n7850,,,no\n8000,0,Wexcombe Road Junction,\n8175,1,,\n16000,1,,"
    document = read(study_of(line_from("chainage_m,elevation_m,station,tunnel\n" + rows)))
    assert "km 0.000 to 8.000" in texts(document.layout("Sheet 1"))
    for layer, text in (
        ("STATIONS", "Wexcombe Road Junction"),
        ("BAND-STRUCTURES", "50"),
        ("BAND-GRADE-POINTS", "8.175"),
        ("BAND-GRADES", "+5.7"),
    ):
        assert text in dict(map(reversed, figures(document, layer)))


def test_it_opens_on_the_start_and_its_extents_are_the_frame(example):
    corners, (view,) = points(example, "FRAME"), example.viewports.get("*Active")
    assert example.header["$EXTMIN"][:2] == pytest.approx(corners.min(axis=0))
    assert example.header["$EXTMAX"][:2] == pytest.approx(corners.max(axis=0))
    assert 0 < view.dxf.center.x < 200
    assert 277 < view.dxf.height < 420
    assert set(STAMP.splitlines()) <= set(texts(example.blocks["TITLE-BLOCK"]))


def test_a_line_beyond_the_limits_keeps_its_areas_and_its_summit(monkeypatch):
    monkeypatch.setattr(forces, "MAX_SECTIONS", 100)
    monkeypatch.setattr(section, "MAX_POINTS", 100)
    monkeypatch.setattr(sheets, "MAX_SHEETS", 1)
    # 2,500 teeth, each 2 m up at 10 ‰ and 2 m down.
    rows = (f"{2 * i},{100 + 0.02 * (i % 2)}" for i in range(5001))
    document = read(study_of(line_from("\n".join(["chainage_m,elevation_m", *rows]))))
    per_mm2 = 25 * stated(document, "Resistance 1 mm = ")
    assert area_mm2(document, "FORCE-UP-GRADE") * per_mm2 == pytest.approx(10 * 5000, rel=1e-3)
    assert len(points(document, "TOTAL-RESISTANCE")) < 300
    assert np.ptp(points(document, "FORMATION")[:, 1]) == pytest.approx(0.02)
    assert "(level)" in dict(figures(document, "BAND-GRADES")[::-1]).values()
    assert len(document.layouts) == 2
    assert "Sheet 1 of 2" in texts(document.layout("Sheet 1"))
