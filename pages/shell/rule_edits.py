"""The rules of the rating and the line standard: what their controls show, and what they do."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal, NamedTuple

from core.display.units import UNIT_SYSTEMS, Unit, UnitSystem, compensation_unit
from core.errors import InputError, quoted
from core.settings import rating, standard
from core.study.study import Study
from core.units import KMH
from pages.runtime.edit import Edit
from pages.shell.typed import typed_number
from pages.widgets.fields import unit_inside

CLASS_NAMES = {
    "none": "None",
    "jgr-a-special": "JGR 1940, class A special",
    "jgr-a": "JGR 1940, class A",
    "jgr-b": "JGR 1940, class B",
    "jgr-c": "JGR 1940, class C",
    "jgr-light": "JGR 1940, light line",
}


class NumberRule(NamedTuple):
    holder: Literal["rating_rules", "line_standard"]
    name: str
    label: str
    unit: Callable[[UnitSystem], Unit]
    if_blank: str = ""  # what a blank means, if one is allowed


def _speed(units: UnitSystem) -> Unit:
    return Unit(units.speed.symbol, units.speed.size / KMH, 1)


def _length(units: UnitSystem) -> Unit:
    return units.length


def _acceleration(units: UnitSystem) -> Unit:
    return replace(units.acceleration, decimals=3)


def _grade(units: UnitSystem) -> Unit:
    return units.grade


def _rule(
    name: str, label: str, unit: Callable[[UnitSystem], Unit], if_blank: str = ""
) -> NumberRule:
    return NumberRule("rating_rules", name, label, unit, if_blank)


def _norm(name: str, label: str, unit: Callable[[UnitSystem], Unit]) -> NumberRule:
    return NumberRule("line_standard", name, label, unit, "None")


NUMBERS = {
    "rule-settled": _rule("settled_kmh", "Settled", _speed),
    "rule-summit": _rule("summit_kmh", "Over the top", _speed),
    "rule-loop": _rule("loop_m", "Loop length", _length, "Any"),
    "rule-within": _rule("settled_within_kmh", "Settled within", _speed),
    "rule-starting": _rule("starting_ms2", "Moves off at", _acceleration),
    "rule-stopping": _rule("stopping_m", "Stops within", _length),
    "rule-braked-from": _rule("braked_from_kmh", "Stops from", _speed, "Settled"),
    "rule-heating": _rule("heating_percent", "Of rating", lambda _: Unit("%", 1, 0)),
    "norm-grade": _norm("grade_permille", "Steepest grade", _grade),
    "norm-compensation": _norm("compensation_permille_m", "Curves add", compensation_unit),
    "norm-radius": _norm("radius_m", "Least radius", _length),
    "norm-station-length": _norm("station_length_m", "Station length", _length),
    "norm-station-grade": _norm("station_grade_permille", "Station grade", _grade),
    "norm-station-radius": _norm("station_radius_m", "Station radius", _length),
    "norm-vertical-radius": _norm("vertical_radius_m", "Vertical radius", _length),
    "norm-unrounded": _norm("unrounded_permille", "Needed over", _grade),
}


def rule_properties(study: Study) -> dict[str, dict[str, Any]]:
    units = UNIT_SYSTEMS[study.unit_system]
    properties: dict[str, dict[str, Any]] = {}
    for control, number in NUMBERS.items():
        unit, value = number.unit(units), getattr(getattr(study, number.holder), number.name)
        properties[control] = {
            "value": "" if value is None else round(unit.of(value), unit.decimals + 1),
            **unit_inside(unit.symbol),
            "error": None,
        }
    classes = (key for key, each in standard.LINE_CLASSES.items() if each == study.line_standard)
    chosen = next(classes, "own")
    names = CLASS_NAMES | ({"own": "Your own"} if chosen == "own" else {})
    return properties | {
        "restart": {"value": "required" if study.rating_rules.restart else "waived"},
        "heating": {"value": study.rating_rules.heating},
        "line-class": {
            "value": chosen,
            "data": [{"value": key, "label": name} for key, name in names.items()],
        },
    }


def _restart(study: Study, value: Literal["required", "waived"]) -> Study:
    return replace(study, rating_rules=replace(study.rating_rules, restart=value == "required"))


def _heating(study: Study, value: rating.Heating) -> Study:
    return replace(study, rating_rules=replace(study.rating_rules, heating=value))


def _line_class(study: Study, value: str) -> Study:
    if value != "own" and value not in standard.LINE_CLASSES:
        raise InputError(f"There is no class of line {quoted(value)}.")
    return replace(study, line_standard=standard.LINE_CLASSES.get(value, study.line_standard))


def _number_edit(control: str, number: NumberRule) -> Edit:
    what, least, most, _ = (rating.RANGES | standard.RANGES)[number.name]

    def apply(study: Study, value: object) -> Study:
        settings, unit = getattr(study, number.holder), number.unit(UNIT_SYSTEMS[study.unit_system])
        typed = None
        if not (number.if_blank and value in ("", None)):
            kept = getattr(settings, number.name)
            typed = round(typed_number(value, f"the {what}", unit, least, most, kept), 6)
        changed: dict[str, Any] = {number.holder: replace(settings, **{number.name: typed})}
        return replace(study, **changed)

    return Edit(control, apply, is_field=True, is_wired=True, timing="typed")


EDITS = [
    Edit("restart", _restart, is_wired=True),
    Edit("heating", _heating, is_wired=True),
    Edit("line-class", _line_class, is_wired=True),
    *(_number_edit(control, number) for control, number in NUMBERS.items()),
]
