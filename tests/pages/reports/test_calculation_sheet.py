"""The calculation sheet, as it is stored and as LibreOffice calculates it, against the screen."""

from dataclasses import replace
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given, settings

import core
from core.diagram.sections import sections_of
from core.display.calculation.sheet import calculation_sheet
from core.display.customary import names_metric_unit
from core.display.diagram_tables import equivalent_table, leg_tables
from core.display.live_tables import LiveRow
from core.display.units import UNIT_SYSTEMS
from core.settings.operation import Operation
from core.train.train import Train
from pages.reports.workbook import write_workbook
from pages.runtime.blocks import LiveTables, ReportSection
from tests.libreoffice import recalculated, sheets_in
from tests.pages.support import report_context, study_of
from tests.support import RICH, WORKED_EXAMPLE, line_from, plain_train, random_lines

# Legs of 20, 150 and 700 m, and curves on both sides of each step in the formulas.
SHORT_LEGS = """chainage_m,grade_permille,radius_m,transition_m,station
0,4,0,,=1+1
20,,20,,{r_0}
60,,15,,
90,,50,,
170,-25,299,,@B
400,,300,,
600,-2,0,,
700,,20,30,
870,30,0,60,C
3000,,,,
"""
STEEPER = WORKED_EXAMPLE.replace("6000,-2", "6000,7").replace(",,500", ",,250")
LENGTH, GRADE, RADIUS = 3, 4, 5  # columns of the sections


class Case(NamedTuple):
    """Edits are (table, row, column, value). `becomes` is the case that they should make of it."""

    line: str
    train: Train
    units: str = "si"
    speed_kmh: float = 45
    edits: tuple = ()
    becomes: dict | None = None
    max_sections: int = 10_000

    def result(self):
        return core.equivalent(line_from(self.line), self.train, standard_speed_kmh=self.speed_kmh)

    def tables(self):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("core.diagram.sections.MAX_SECTIONS", self.max_sections)
            patch.setattr("core.diagram.sections.GATHERED_STRETCHES", 2)
            tables = calculation_sheet(self.result(), Operation(), UNIT_SYSTEMS[self.units])
        for title, row, column, value in self.edits:
            rows = next(table.rows for table in tables if table.title.startswith(title))
            cells = list(rows[row].cells)
            assert not cells[column].formula
            cells[column] = cells[column]._replace(value=value)
            rows[row] = LiveRow(cells)
        return tables

    def screen(self):
        """The figures of the Resistance screen, after the edits, unrounded."""
        result, units = self._replace(**self.becomes or {}).result(), UNIT_SYSTEMS[self.units]
        return equivalent_table(result, units), leg_tables(result, Operation(), units)


def with_fixed_rate(train_id, load_t):
    """A train whose standard load, and so whose preset acceleration, is for this load."""
    spec = core.load_train(train_id).spec
    load = spec.load.model_copy(update={"standard_t": load_t})
    return Train(spec.model_copy(update={"load": load}), load_t)


C62, CLASS_66, FOREST = (core.load_train(name) for name in ("c62", "class-66", "forest"))
CASES = {
    "worked example": Case(WORKED_EXAMPLE, C62, "gravitational"),
    **{f"everything, {units}": Case(RICH, C62, units) for units in UNIT_SYSTEMS},
    "short legs": Case(SHORT_LEGS, core.load_train("d51", 700, 2), speed_kmh=70),
    "Röckl": Case(SHORT_LEGS, CLASS_66, speed_kmh=10),
    "Röckl, us": Case(SHORT_LEGS, CLASS_66, "us"),
    "curve index": Case(SHORT_LEGS, FOREST, speed_kmh=15),
    "curve index, us": Case(SHORT_LEGS, FOREST, "us", speed_kmh=15),
    "fitted resistance": Case(SHORT_LEGS, core.load_train("interurban"), "us"),
    "electric unit": Case(RICH, core.load_train("n700"), speed_kmh=200),
    "no fuel, on the balancing grade": Case(
        "chainage_m,elevation_m,radius_m\n0,10.1,400\n350,9.4,400\n700,8.7,400\n1050,9.4,",
        plain_train(a=2),
    ),
    "gathered": Case(RICH, C62, max_sections=3),
    "gathered, Röckl": Case(SHORT_LEGS, CLASS_66, max_sections=3),
    "gathered, curve index": Case(SHORT_LEGS, FOREST, max_sections=3),
    "another grade, radius and length": Case(
        WORKED_EXAMPLE,
        C62,
        edits=(
            ("Sections", 5, GRADE, 7),
            ("Sections", 7, RADIUS, -250),
            ("Sections", 8, LENGTH, 1500),
        ),
        becomes={"line": STEEPER.replace("10000", "10500")},
    ),
    "another radius, Röckl": Case(
        WORKED_EXAMPLE,
        CLASS_66,
        "us",
        edits=(("Sections", 5, GRADE, 0.7), ("Sections", 7, RADIUS, 250 / 0.3048)),
        becomes={"line": STEEPER},
    ),
    "another radius, curve index": Case(
        SHORT_LEGS,
        FOREST,
        edits=(("Sections", 2, RADIUS, 20),),
        becomes={"line": SHORT_LEGS.replace("60,,15", "60,,20")},
    ),
    "another speed and load": Case(
        SHORT_LEGS,
        C62,
        edits=(("Inputs", 0, 3, 80), ("The train", 0, 4, 300)),
        becomes={"speed_kmh": 80, "train": with_fixed_rate("c62", 300)},
    ),
}


@pytest.fixture(scope="module")
def workbook():
    """One sheet for each case, so that LibreOffice starts only once."""
    sections = [
        ReportSection(name, name, lambda _, case=case: [LiveTables(case.tables())], "study", 0)
        for name, case in CASES.items()
    ]
    sections = [each._replace(sheet=each.sheet[:31]) for each in sections]
    report = report_context(study_of(C62, line_from(RICH)))
    return write_workbook(replace(report, registry=SimpleNamespace(report=sections)))


@pytest.fixture(scope="module")
def stored(workbook):
    return sheets_in(workbook)


@pytest.fixture(scope="module")
def calculated(workbook, tmp_path_factory):
    return recalculated(workbook, tmp_path_factory.mktemp("libreoffice"))


def results(sheet):
    """Outbound, return and mean, by the label of each row of the result."""
    labels = [cells[0] for cells in sheet]
    rows = sheet[labels.index("Result") + 2 :]
    rows = rows[: [cells[0] for cells in rows].index("")]
    return {cells[0].removeprefix("Fuel: ").capitalize(): cells[3:6] for cells in rows}


def assert_equals_screen(sheet, case):
    whole, legs = case.screen()
    shown = {row.label: [cell.text for cell in row.cells] for row in whole.rows}
    labels = ["Work", "Equivalent length", "Conversion ratio"]
    if case.train.fuel:
        labels.append(case.train.fuel.name.capitalize())
    for label in labels:
        assert results(sheet)[label] == pytest.approx([n.value for n in shown[label]], rel=1e-7)

    first = [cells[0] for cells in sheet].index("Work in each direction, leg by leg") + 4
    columns = [i for i, text in enumerate(sheet[first - 2]) if text.startswith("Equivalent length")]
    for table, column, order in zip(legs, columns, (1, -1), strict=False):
        lengths = [row.cells[1].text.value for row in table.rows[1:] or table.rows][::order]
        in_sheet = [cells[column] for cells in sheet[first : first + len(lengths)]]
        assert in_sheet == pytest.approx(lengths, rel=1e-7)


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if not case.edits])
def test_the_stored_values_equal_the_screen(stored, name):
    assert_equals_screen(stored[name[:31]], CASES[name])


@pytest.mark.slow
@pytest.mark.xdist_group("libreoffice")
@pytest.mark.parametrize("name", CASES)
def test_the_recalculated_sheet_equals_the_screen_and_every_stored_value(stored, calculated, name):
    case, sheet = CASES[name], calculated[name[:31]]
    assert_equals_screen(sheet, case)
    if case.edits:
        assert results(sheet)["Work"] != pytest.approx(results(stored[name[:31]])["Work"])
        return
    for own, theirs in zip(stored[name[:31]], sheet, strict=True):
        assert theirs == [c if isinstance(c, str) else pytest.approx(c, abs=1e-6) for c in own]


def test_the_sheet_of_the_worked_example_has_its_check_values(stored):
    sheet = stored["worked example"]
    figures = results(sheet)
    assert figures["Work on grades"][:2] == pytest.approx([21_113, 20_670], abs=0.5)
    assert figures["Work on curves"][:2] == pytest.approx([750, 600])
    assert figures["Equivalent length"][:2] == pytest.approx([22.132, 21.889], abs=5e-4)
    assert figures["Coal"][:2] == pytest.approx([262.0, 259.1], abs=0.05)
    of_coaches = [cells[4] for cells in sheet if cells[1] in ("a", "b", "c")]
    assert of_coaches == pytest.approx([1.24, 0.0069, 0.000313])


def test_a_curve_on_the_balancing_grade_counts_whatever_the_rounding(stored):
    curves = results(stored["no fuel, on the balancing grade"])["Work on curves"]
    assert curves == pytest.approx([600 / 400 * 1050 * 9.80665 / 1000] * 3)


def test_names_stay_text_and_a_chainage_break_has_both_its_labels(stored):
    assert "=1+1 – {r_0}" in [cells[0] for cells in stored["short legs"]]
    ends_km = [cells[1:3] for cells in stored["everything, si"]]
    assert ends_km[ends_km.index([8.7, 9.0]) + 1][0] == 9.2


@pytest.mark.parametrize(
    ("name", "words"), [("gathered", "so they are gathered"), ("fitted resistance", "are fitted")]
)
def test_the_sheet_says_where_it_is_approximate(stored, name, words):
    assert words in str(stored[name])
    assert words not in str(stored["everything, si"])


def test_a_sheet_in_us_units_names_no_metric_unit(stored):
    for name in (name for name, case in CASES.items() if case.units == "us"):
        assert not names_metric_unit(" ".join(str(cell) for row in stored[name] for cell in row))


def test_a_dense_survey_is_gathered_into_few_rows_with_the_same_work():
    at_m = np.arange(30_000) * 5
    heights_m = 20 * np.sin(at_m / 2000) + np.random.default_rng(1).uniform(-0.02, 0.02, at_m.size)
    rows = "".join(f"\n{m},{height:.3f}" for m, height in zip(at_m, heights_m, strict=True))
    result = core.equivalent(line_from(f"chainage_m,elevation_m{rows}"), C62)
    sections = sections_of(result)
    assert sections.leg.size < 1000
    by_hand = np.maximum(-sections.grade_permille, -result.standard.running_permille)
    work = result.return_.work
    assert by_hand @ sections.length_m == pytest.approx(work.up_grade + work.down_grade)


@settings(max_examples=15)
@given(random_lines())
def test_the_sections_of_any_line_add_up_to_its_work_by_hand(line):
    result = core.equivalent(line, C62)
    sections, r_0 = sections_of(result), result.standard.running_permille
    for sign, diagram in ((1, result.outbound), (-1, result.return_)):
        grade = sign * sections.grade_permille
        permille = np.where(grade < -r_0, -r_0, grade + 600 / sections.radius_m)
        route = diagram.work.total - diagram.work.operation
        assert permille @ sections.length_m == pytest.approx(route, abs=1e-6)
