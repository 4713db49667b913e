"""The stretches on which an option's helpers work, and the dialog that changes one."""

from collections.abc import Sequence
from typing import Any

from dash import html

from core.display.helper_sentences import describe_stretch
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.running.helped import is_on_line
from core.settings.helpers import HelperStretch
from pages.operation.fields import ENGINE_COUNTS
from pages.widgets.plain import (
    Element,
    dialog_button,
    element,
    form_dialog,
    hidden_field,
    labelled,
    listbox,
    pair,
    text_field,
)
from pages.widgets.text import attributes, edit_button

_DIRECTIONS = {"outbound": "Outbound", "return": "Return", "both": "Both ways"}
_BLANK_FORM = {"row": -1, "start": "", "end": "", "engines": "1", "direction": "outbound"}


def stretch_list(stretches: Sequence[HelperStretch], line: Alignment, units: UnitSystem) -> Element:
    rows = [_row(number, stretch, line, units) for number, stretch in enumerate(stretches)]
    about = "Replace these with the stretches on which the load is over the rating"
    bar = element(
        "div",
        dialog_button("helper-stretch", "Add a stretch", "Add a helper stretch", _BLANK_FORM),
        edit_button(
            "Take the rating's stretches", "rated-stretches", True, className="button", title=about
        ),
        None if rows else html.Span("With no stretch, no train is helped.", className="caption"),
        className="bar",
    )
    table = html.Table(html.Tbody(rows), className="figures")
    return element("div", table, bar, _dialog(units), className="kept-list")


def _row(number: int, stretch: HelperStretch, line: Alignment, units: UnitSystem) -> html.Tr:
    text = describe_stretch(stretch, units)
    start, end = (f"{round(units.distance.of(at_m), 6):.12g}" for at_m in stretch.ends_m)
    form = {"row": number, "start": start, "end": end}
    form |= {"engines": str(stretch.engines), "direction": stretch.direction}
    spoken = attributes(aria_label=f"Remove {text}")
    buttons: list[Any] = [
        dialog_button("helper-stretch", "Change", f"Change {text}", form, class_name="link"),
        edit_button("Remove", "remove-helper-stretch", number, className="link", **spoken),
    ]
    if not is_on_line(stretch, line):
        text += ", which is off the line"
    return html.Tr([html.Th(text, scope="row"), html.Td(buttons)])


def _dialog(units: UnitSystem) -> Element:
    symbol = units.distance.symbol
    return form_dialog(
        "helper-stretch",
        "A stretch with helpers",
        "Keep",
        hidden_field("row", "-1"),
        pair(
            text_field("start", f"From chainage, {symbol}"),
            text_field("end", f"To chainage, {symbol}"),
        ),
        pair(
            labelled("Helper engines", listbox(ENGINE_COUNTS, name="engines")),
            labelled("Direction", listbox(_DIRECTIONS, name="direction")),
        ),
    )
