"""The side panel's kinds of control."""

from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from pages.widgets.text import attributes, term

WIDE_ENOUGH = {"width": "max-content", "position": "bottom-start"}
# For the theme. Mantine's own scroller and focus holder break the roles of a list and a menu.
MANTINE_DEFAULTS = {
    "Select": {"defaultProps": {"withScrollArea": False}},
    "MultiSelect": {"defaultProps": {"withScrollArea": False}},
    "Menu": {"defaultProps": {"withInitialFocusPlaceholder": False}},
}


def options(choices: dict[str, str]) -> list[dict[str, str]]:
    """The `data` of a `select`, from its labels by value."""
    return [{"value": value, "label": text} for value, text in choices.items()]


def select(control_id: str, label: str, choices: dict[str, str]) -> Component:
    field: Component = dmc.Select(
        id=control_id,
        label=term(label),
        data=options(choices),
        allowDeselect=False,
        size="xs",
        comboboxProps=WIDE_ENOUGH,
    )
    return field


def two_numbers(label: Any, names: dict[str, str]) -> Component:
    fields = [
        number(control_id, None, placeholder=name, **attributes(aria_label=name))
        for control_id, name in names.items()
    ]
    caption = html.Div(html.Span(label), className="field-label")
    return html.Div([caption, html.Div(fields, className="pair even")])


def choice(control_id: str, label: Any, choices: dict[str, str], spoken: str = "") -> Component:
    control = dmc.SegmentedControl(
        id=control_id,
        data=options(choices),
        size="xs",
        fullWidth=True,
        **attributes(aria_label=spoken or label),
    )
    return html.Div([html.Div(label, className="field-label"), control])


def number(control_id: str, label: Any, step: float = 1, **more: Any) -> Component:
    """A field whose text goes to the server as it is typed. assets/shell/fields.js steps it.

    Mantine's own field for numbers drops a comma, which makes 4,125 of 412,5.
    """
    field: Component = dmc.TextInput(
        id=control_id,
        label=label,
        size="xs",
        className="number-field",
        autoComplete="off",
        inputProps={"inputMode": "decimal", "data-step": step},
        **more,
    )
    return field


def stepped_number(control_id: str, label: Any, step: float) -> Component:
    """With arrows for the mouse. The keyboard has its own, so these are hidden from it."""
    arrows = [
        html.Span(className=name, **attributes(data_steps=steps, aria_hidden="true"))
        for name, steps in (("step-up", 1), ("step-down", -1))
    ]
    return number(control_id, label, step, rightSection=arrows, rightSectionWidth=18)


def unit_inside(symbol: str) -> dict[str, Any]:
    """The properties of a `number` that show its unit at its right end."""
    return {"rightSection": symbol, "rightSectionWidth": 10 + 6 * len(symbol)}
