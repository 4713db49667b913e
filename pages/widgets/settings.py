"""Fields of a `patched` part that each make an edit. assets/shell/fields.js works them."""

from collections.abc import Sequence

from core.display.customary import in_units
from core.display.settings import choice_labels, display_unit
from core.display.units import UNIT_SYSTEMS, Unit
from core.settings.field import Setting
from core.study.settings import value_of
from core.study.study import Study
from pages.widgets.plain import Element, element, listbox
from pages.widgets.text import term


def typed_text(value: float | None, unit: Unit) -> str:
    return "" if value is None else unit.typed(value)


def setting_field(edit: str, setting: Setting, study: Study, if_blank: float | str = "") -> Element:
    """The field of a declared cost or design rule. It shows `if_blank` while it is empty."""
    units, value = UNIT_SYSTEMS[study.unit_system], value_of(study, setting)
    tip = in_units(setting.tip, units)
    label = term(setting.label, explanation=tip) if tip else setting.label
    if setting.annotation is bool:
        return switch_setting(edit, setting.label, value, setting.name)
    if setting.choices:
        labels = choice_labels(setting, units)
        return labelled_setting(
            label, listbox(labels, value, data_setting=edit, data_key=setting.name)
        )
    if not setting.unit:
        return labelled_setting(label, with_unit(setting_input(edit, setting.name, value), ""))
    unit = display_unit(setting, units, study.cost_basis.currency)
    placeholder = if_blank if isinstance(if_blank, str) else unit.typed(if_blank)
    field = setting_input(edit, setting.name, typed_text(value, unit), placeholder=placeholder)
    return labelled_setting(label, with_unit(field, unit.symbol))


def list_field(setting: Setting, values: Sequence[float], unit: Unit, if_blank: str) -> Element:
    """The field of a setting that is a list of numbers. Its edit is named by its `control`."""
    text = "; ".join(map(unit.typed, values))
    field = setting_input(setting.control or "", setting.name, text, placeholder=if_blank)
    return labelled_setting(
        term(setting.label, explanation=setting.tip), with_unit(field, unit.symbol)
    )


def switch_setting(edit: str, label: str, is_on: bool, key: str = "") -> Element:
    box = element("input", type="checkbox", checked=is_on, data_setting=edit, data_key=key)
    return element("label", box, label, className="switch")


def setting_input(edit: str, key: object, value: str, **more: object) -> Element:
    return element(
        "input", value=value, data_setting=edit, data_key=key, autocomplete="off", **more
    )


def with_unit(typed: Element, symbol: str) -> Element:
    return element("span", typed, element("small", symbol), className="with-unit")


def labelled_setting(label: object, control: Element) -> Element:
    return element("label", element("span", label), control, className="setting")
