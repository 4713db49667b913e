"""The cash flow's sheet, as it is stored and as LibreOffice calculates it, against the screen."""

from dataclasses import replace
from types import SimpleNamespace
from typing import NamedTuple

import pytest

from core.display.appraisal_tables import summary_rows
from core.display.cash_flow_sheet.sheet import cash_flow_sheet
from core.display.customary import names_metric_unit
from core.display.live_tables import LiveRow
from core.display.units import UNIT_SYSTEMS, Number
from core.study.example import example_study
from pages.reports.workbook import write_workbook
from pages.runtime.blocks import LiveTables, ReportSection
from tests.appraisals import decision_of, railway
from tests.core.design.support import on_terrain
from tests.libreoffice import recalculated, sheets_in
from tests.pages.support import report_context
from tests.support import even_line

PRICES, TRAFFIC = "Rates and prices", "Traffic"
GALLON_L = 3.785411784


class Case(NamedTuple):
    """Edits are (table, row's label, value). `becomes` makes the study that they should give."""

    study: object = railway
    units: str = "si"
    edits: tuple = ()
    becomes: object = None

    def tables(self):
        tables = cash_flow_sheet(decision_of(self.study()), UNIT_SYSTEMS[self.units])
        for title, label, value in self.edits:
            rows = next(table.rows for table in tables if table.title == title)
            (index,) = (i for i, row in enumerate(rows) if row.cells[0] == label)
            _, unit, cell, *others = rows[index].cells
            assert not cell.formula
            assert not cell.is_fixed
            rows[index] = LiveRow([label, unit, cell._replace(value=value), *others])
        return tables

    def screen(self):
        study = (self.becomes or self.study)()
        return summary_rows(decision_of(study), UNIT_SYSTEMS[self.units])


def more_traffic(document):
    ore, regional = document["services"]
    ore["net_t_a_year"] = 9e6
    del regional["journeys"]
    regional["passengers_a_year"] = 2e6


def without_journeys(document):
    del document["services"][1]["journeys"]


def alone():
    study = railway(years=16, building_years=1, ramp_up_years=0, growth_percent=-3)
    return study.without_alternative(0).without_alternative(2)


def plain_traffic():
    study = example_study()
    priced = (replace(each, typed_cost=5e7 * each.id) for each in study.alternatives)
    return replace(study, alternatives=tuple(priced))


CASES = {
    "everything": Case(),
    "us": Case(units="us"),
    "one option": Case(alone),
    "plain traffic": Case(plain_traffic),
    "on terrain": Case(on_terrain),
    "other prices on terrain": Case(
        on_terrain,
        units="us",
        edits=((PRICES, "Tunnel portal", 4e5), (PRICES, "Bridge abutment", 2e5)),
        becomes=lambda: on_terrain(portal_price=4e5, abutment_price=2e5),
    ),
    "another rate": Case(
        edits=((PRICES, "Discount rate", 2.5),), becomes=lambda: railway(discount_percent=2.5)
    ),
    "other prices": Case(
        units="us",
        edits=(
            (PRICES, "Diesel or petrol", 2 * GALLON_L),
            (PRICES, "Wagon", 9e4),
            (PRICES, "Value of time", 20),
            (PRICES, "Contingency", 40),
        ),
        becomes=lambda: railway(
            oil_per_l=2, wagon_price=9e4, value_of_time_per_h=20, contingency_percent=40
        ),
    ),
    "other lives and growth": Case(
        edits=(
            (PRICES, "Life of track", 20),
            (PRICES, "Life of the fleet", 5),
            (PRICES, "Traffic growth", 7),
            (PRICES, "Ramp-up", 4),
            (PRICES, "Spares", 50),
        ),
        becomes=lambda: railway(
            track_life_years=20,
            fleet_life_years=5,
            growth_percent=7,
            ramp_up_years=4,
            spare_percent=50,
        ),
    ),
    "more traffic": Case(
        lambda: railway(without_journeys),
        edits=((TRAFFIC, "Ore, net", 9e6), (TRAFFIC, "Regional, passengers", 2e6)),
        becomes=lambda: railway(more_traffic),
    ),
}


@pytest.fixture(scope="module")
def workbook():
    """One sheet for each case, so that LibreOffice starts only once."""
    sections = [
        ReportSection(name, name, lambda _, case=case: [LiveTables(case.tables())], "study", 0)
        for name, case in CASES.items()
    ]
    report = report_context(railway())
    return write_workbook(replace(report, registry=SimpleNamespace(report=sections)))


@pytest.fixture(scope="module")
def stored(workbook):
    return sheets_in(workbook)


@pytest.fixture(scope="module")
def calculated(workbook, tmp_path_factory):
    return recalculated(workbook, tmp_path_factory.mktemp("libreoffice"))


def results(sheet):
    """Each option's figure, by the label of each row of the result."""
    labels = [cells[0] for cells in sheet]
    first = labels.index("Capital")
    return {cells[0]: cells[2:] for cells in sheet[first : labels.index("", first)]}


def assert_equals_screen(sheet, case):
    rows = case.screen()
    rows.pop("payback", None)
    for row in rows.values():
        shown = [cell.text for cell in row.cells]
        expected = [pytest.approx(t.value, rel=1e-7) if type(t) is Number else t for t in shown]
        assert results(sheet)[row.label.partition(",")[0]][: len(shown)] == expected, row.label


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if not case.edits])
def test_the_stored_values_equal_the_screen(stored, name):
    assert_equals_screen(stored[name], CASES[name])


@pytest.mark.slow
@pytest.mark.xdist_group("libreoffice")
def test_the_recalculated_sheets_equal_the_screen_and_every_stored_value(stored, calculated):
    for name, case in CASES.items():
        assert_equals_screen(calculated[name], case)
        if case.edits:
            before, after = (
                results(sheets[name])["Present cost"] for sheets in (stored, calculated)
            )
            assert after != pytest.approx(before)
            continue
        for own, theirs in zip(stored[name], calculated[name], strict=True):
            assert theirs == [c if isinstance(c, str) else pytest.approx(c, abs=1e-6) for c in own]


def test_an_option_without_a_cost_is_left_out_and_named():
    study = plain_traffic().with_line(even_line(2000), "Bare")
    result, *_ = cash_flow_sheet(decision_of(study), UNIT_SYSTEMS["si"])
    assert "Bare" not in [column.heading for column in result.columns]
    assert result.notes[-1] == "Left out, for want of a cost: Bare."


def test_the_sheet_in_us_units_names_no_metric_one(stored):
    texts = {cell for cells in stored["us"] for cell in cells if isinstance(cell, str)}
    assert [text for text in texts if names_metric_unit(text)] == []
    assert "EUR/gal" in texts
