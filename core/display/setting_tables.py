"""A study's settings as tables, for the report and the workbook."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from math import floor, isclose, log10

from core.display.design_sentences import grades_text
from core.display.helper_sentences import describe_stretch
from core.display.run_sentences import run_settings
from core.display.sentences import RAILS
from core.display.settings import choice_labels, display_unit
from core.display.tables import Cell, Row, Table
from core.display.units import COUNT, SECONDS, Unit, UnitSystem, money
from core.display.unused_costs import unused_site_costs
from core.settings.costs import COST_GROUPS, CostBasis
from core.settings.design_rules import DesignRules
from core.settings.field import Setting
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.settings.route_rules import RouteRules
from core.settings.standard import CLASS_NAMES, LineStandard, class_of
from core.study.locating import route_rules
from core.study.settings import value_of
from core.study.study import Study


def operation_table(study: Study, units: UnitSystem) -> Table:
    train = study.train
    rows = [
        _text_row("Train", " + ".join(engines.name for engines in train.engines)),
        _number_row("Engines", COUNT, train.locomotives),
        _number_row("Load", units.mass, train.load_t),
        _text_row("Rail", RAILS[train.rail]),
    ]
    own_rows = _own_operation_rows(study.operation, units)
    for setting in Operation.listed():
        if setting.name in own_rows:
            rows += own_rows[setting.name]
        elif not setting.heading:  # one with a heading appears in the row "The run"
            rows.append(_row(setting, study, units))
    return _table("Operation", rows)


def rule_tables(study: Study, units: UnitSystem) -> list[Table]:
    def rows(settings: list[Setting]) -> list[Row]:
        return [_row(setting, study, units, _capitalised_noun) for setting in settings]

    class_name = CLASS_NAMES.get(class_of(study.line_standard) or "", "This study's own")
    return [
        _table("Tonnage rating", rows(RatingRules.listed())),
        _table("Line standard", [_text_row("Class", class_name), *rows(LineStandard.listed())]),
    ]


def design_rules_table(study: Study, units: UnitSystem) -> Table:
    rows = []
    for setting in DesignRules.listed():
        value = value_of(study, setting)
        if setting.name == "sweep_grades_permille":
            rows.append(_text_row(setting.label, grades_text(value, units) if value else ""))
        elif value is None:
            rows.append(_text_row(setting.label, setting.blank))
        else:
            rows.append(_row(setting, study, units))
    return _table("Design rules", rows)


def route_rules_table(study: Study, units: UnitSystem) -> Table:
    """With the ruling grades, and with the figures that a blank rule stands for."""
    rules, grades = route_rules(study), DesignRules.declared()
    derived_m = {"transition_m": rules.least_transition_m, "straight_m": rules.least_straight_m}
    rows = []
    for setting in (
        grades["grade_permille"],
        grades["return_grade_permille"],
        *RouteRules.listed(),
    ):
        if setting.name in derived_m:
            rows.append(_number_row(setting.label, units.length, derived_m[setting.name]))
        elif value_of(study, setting) is None:
            rows.append(_text_row(setting.label, setting.blank))
        else:
            rows.append(_row(setting, study, units))
    return _table("Rules of the search", rows)


def cost_tables(study: Study, units: UnitSystem) -> Iterator[Table]:
    left_out = {"currency", *unused_site_costs(study)}
    for group, title in COST_GROUPS.items():
        if group == "traffic" and study.services:  # which are then the traffic
            continue
        settings = [setting for setting in CostBasis.listed(group) if setting.name not in left_out]
        rows = [_row(setting, study, units) for setting in settings]
        if group == "traffic":
            name = study.passenger_train.name if study.passenger_train else "The study's own"
            rows.append(_text_row("Passenger train", name))
        if (table := _table(title, rows)).rows:
            yield table


def typed_costs_table(study: Study) -> Table:
    unit = money(study.cost_basis.currency)
    rows = [_number_row(line.name, unit, line.typed_cost) for line in study.alternatives]
    return _table("Construction cost, as typed in", rows)


def _own_operation_rows(operation: Operation, units: UnitSystem) -> dict[str, list[Row]]:
    """The rows that a declaration cannot give, by the name of the setting that they stand for."""
    passed = () if operation.non_stop else operation.passed
    feeding_points = "; ".join(map(units.place, operation.feeding_m))
    helped = [describe_stretch(stretch, units) for stretch in operation.helpers]
    rows = {
        "non_stop": [_text_row("Stops", "None" if operation.non_stop else "Every station")],
        "passed": [_text_row("Runs through without stopping", ", ".join(passed))],
        "dwell_s": [_number_row(f"Dwell at {name}", SECONDS, s) for name, s in operation.dwell_s],
        "driving": [_text_row("The run", ", ".join(run_settings(operation, units)) or "Flat out")],
        "stretch_m": [],
        "watering": [_text_row("Takes water at", ", ".join(operation.watering))],
        "feeding_m": [_text_row("Feeding points", feeding_points)],
        "helpers": [_text_row("Helpers", "; ".join(helped))],
    }
    if not operation.feeding_m:
        rows["line_ohm_per_km"] = []
    return rows


def _row(
    setting: Setting,
    study: Study,
    units: UnitSystem,
    label_of: Callable[[Setting], str] = lambda setting: setting.label,
) -> Row:
    label = setting.report_label or label_of(setting)
    value = value_of(study, setting)
    if setting.report_if_changed and value == setting.default:
        return _text_row(label, "")
    if setting.unit:
        return _number_row(label, display_unit(setting, units, study.cost_basis.currency), value)
    if setting.annotation is str:
        return _text_row(label, value)
    return _text_row(label, choice_labels(setting, units)[value])


def _capitalised_noun(setting: Setting) -> str:
    """The rules' own labels, such as "Settled", make sense only beside their neighbours."""
    return setting.noun[0].upper() + setting.noun[1:]


def _table(title: str, rows: list[Row]) -> Table:
    """Make a table of the rows that have any text."""
    return Table(title, [""], [row for row in rows if row.cells[0].text])


def _text_row(label: str, text: str) -> Row:
    return Row(label, "", [Cell(text)])


def _number_row(label: str, unit: Unit, value: float | None) -> Row:
    """Show a value with the digits that it was typed with, or rounded if it was converted."""
    if value is None:
        return _text_row(label, "")
    shown = unit.of(value)
    exact = [n for n in range(7) if isclose(round(shown, n), shown, rel_tol=1e-8)]
    if exact and unit.was_typed(value):
        decimals = exact[0]
    else:
        decimals = max(2 - floor(log10(abs(shown))), 0)
    text = replace(unit, decimals=decimals, digits=15).number(value)
    return Row(label, unit.symbol, [Cell(text)])
