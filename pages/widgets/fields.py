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


def select(control_id: str, label: str, choices: dict[str, str]) -> Any:
    data = [{"value": value, "label": text} for value, text in choices.items()]
    return dmc.Select(
        id=control_id,
        label=term(label),
        data=data,
        allowDeselect=False,
        size="xs",
        comboboxProps=WIDE_ENOUGH,
    )


def two_numbers(label: Any, names: dict[str, str]) -> Component:
    fields = [
        number(
            control_id,
            None,
            1,
            min=None,
            hideControls=True,
            placeholder=name,
            **attributes(aria_label=name),
        )
        for control_id, name in names.items()
    ]
    caption = html.Div(html.Span(label), className="field-label")
    return html.Div([caption, html.Div(fields, className="pair even")])


def choice(control_id: str, label: Any, values: list[str], spoken: str = "") -> Component:
    data = [{"value": value, "label": value.capitalize()} for value in values]
    control = dmc.SegmentedControl(
        id=control_id,
        data=data,
        size="xs",
        fullWidth=True,
        **attributes(aria_label=spoken or label),
    )
    return html.Div([html.Div(label, className="field-label"), control])


def number(control_id: str, label: Any, step: float, **more: Any) -> Any:
    return dmc.NumberInput(
        id=control_id,
        label=label,
        step=step,
        allowedDecimalSeparators=["."],  # the screens write 1,200 for twelve hundred
        clampBehavior="none",
        size="xs",
        **{"min": 0, **more},
    )
