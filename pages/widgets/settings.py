"""Fields of a `patched` part that each make an edit. assets/shell/settings.js works them."""

from core.display.design_fields import Field
from core.display.units import Unit
from pages.widgets.plain import Element, element
from pages.widgets.text import term


def typed_text(value: float | None, unit: Unit) -> str:
    return "" if value is None else unit.typed(value)


def number_setting(
    edit: str, key: str, field: Field, value: float | None, if_blank: float | str | None = None
) -> Element:
    blank = if_blank if isinstance(if_blank, str) else typed_text(if_blank, field.unit)
    typed = setting_input(edit, key, typed_text(value, field.unit), placeholder=blank)
    label = term(field.label, explanation=field.explanation) if field.explanation else field.label
    return _labelled(label, with_unit(typed, field.unit.symbol))


def text_setting(edit: str, key: str, label: str, value: str) -> Element:
    return _labelled(label, with_unit(setting_input(edit, key, value), ""))


def switch_setting(edit: str, label: str, is_on: bool, key: str = "") -> Element:
    box = element("input", type="checkbox", checked=is_on, data_setting=edit, data_key=key)
    return element("label", box, label, className="switch")


def setting_input(edit: str, key: object, value: str, **more: object) -> Element:
    return element(
        "input", value=value, data_setting=edit, data_key=key, autocomplete="off", **more
    )


def with_unit(typed: Element, symbol: str) -> Element:
    return element("span", typed, element("small", symbol), className="with-unit")


def _labelled(label: object, control: Element) -> Element:
    return element("label", element("span", label), control, className="setting")
