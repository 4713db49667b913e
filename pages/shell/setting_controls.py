"""The side panel's control for each declared setting: how it is laid out, shown and edited."""

from collections.abc import Container
from functools import partial
from typing import Any

from dash import html
from dash.development.base_component import Component

from core.display.settings import choice_labels, display_unit
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.settings.field import Setting, Settings
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.settings.standard import LineStandard
from core.study.settings import value_of, with_value
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.runtime.screen import Properties
from pages.widgets.fields import choice, number, options, select, unit_inside
from pages.widgets.text import term
from pages.widgets.typed import is_blank, typed_setting

# The costs and the design rules are drawn with their screens; see pages/widgets/settings.py.
_SETTINGS = {
    setting.control: setting
    for settings_class in (Operation, RatingRules, LineStandard)
    for setting in settings_class.listed()
    if setting.control and not setting.has_own_control
}
# The second of a pair of fields has no caption, and so no place for its unit.
_WITHOUT_CAPTION = ("cant-deficiency", "exit-speed")


def controls_of(
    settings_class: type[Settings], *groups: str, without: Container[str] = ()
) -> dict[str, Component]:
    """The controls of these groups by id, without those that the caller lays out by itself.

    A section pops the ones that it has a place for and then shows the rest, so that a new setting
    appears with no change to it.
    """
    return {
        control_id: _control(control_id, setting)
        for control_id, setting in _SETTINGS.items()
        if setting in settings_class.listed(*groups) and control_id not in without
    }


def unit_suffix(control_id: str) -> Component:
    """The end of a number's caption, which the study's units fill in."""
    return html.Span(id=f"{control_id}-unit")


def setting_properties(study: Study) -> Properties:
    units = UNIT_SYSTEMS[study.unit_system]
    properties: Properties = {}
    for control_id, setting in _SETTINGS.items():
        value = value_of(study, setting)
        if setting.unit:
            properties |= _number_properties(control_id, setting, value, units)
        else:
            labels = choice_labels(setting, units)
            data = options({_option(setting, key): label for key, label in labels.items()})
            properties[control_id] = {"value": _option(setting, value), "data": data}
    return properties


def _control(control_id: str, setting: Setting) -> Component:
    label = term(setting.label)
    if setting.unit and setting.owner is Operation:
        # One press of an arrow key moves a small figure by a hundredth.
        step = 0.01 if 0 < (setting.default or 0) < 0.1 else 1
        return number(control_id, [label, unit_suffix(control_id)], step)
    if setting.unit:
        return number(control_id, label, placeholder=setting.blank)
    labels = {_option(setting, key): text for key, text in setting.options.items()}
    if len(labels) > 2:
        return select(control_id, setting.label, labels)
    return choice(control_id, term(setting.label, setting.report_label), labels, setting.label)


def _number_properties(
    control_id: str, setting: Setting, value: float | None, units: UnitSystem
) -> Properties:
    unit = display_unit(setting, units)
    field: dict[str, Any] = {"value": "", "error": None}
    if value is not None:
        field["value"] = round(unit.of(value), 6 if unit.was_typed(value) else unit.decimals + 1)
    if setting.owner is not Operation:
        return {control_id: field | unit_inside(unit.symbol)}
    if control_id in _WITHOUT_CAPTION:
        return {control_id: field}
    return {control_id: field, f"{control_id}-unit": {"children": f", {unit.symbol}"}}


def _option(setting: Setting, value: Any) -> str:
    """The browser's word for a choice. That of a boolean is its label, such as "non-stop"."""
    if setting.annotation is bool:
        return setting.options[value].lower()
    return str(value)


def _set_number(setting: Setting, study: Study, value: object) -> Study:
    if setting.blank and is_blank(value):
        return with_value(study, setting, setting.default)
    return with_value(study, setting, typed_setting(value, setting, study))


def _set_choice(setting: Setting, study: Study, value: str) -> Study:
    by_option = {_option(setting, key): key for key in setting.options}
    return with_value(study, setting, by_option.get(value, value))


def _edit(control_id: str, setting: Setting) -> Edit:
    if setting.unit:
        function = partial(_set_number, setting)
        return Edit(control_id, function, is_field=True, is_wired=True, timing="typed")
    return Edit(control_id, partial(_set_choice, setting), is_wired=True)


EDITS = [_edit(control_id, setting) for control_id, setting in _SETTINGS.items()]
