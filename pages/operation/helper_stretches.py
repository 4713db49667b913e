"""The stretches on which an option's helpers work, and the dialog that changes one."""

from typing import Any

from dash import html

from core.display.helper_sentences import describe_stretch
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.running.helped import is_on_line
from core.settings.helpers import HelperStretch
from core.study.study import Study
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


def typed_stretches(study: Study) -> tuple[HelperStretch, ...]:
    """Those of the shown train on the shown option. There are none if a rule places its helpers."""
    shared = study.shown_service.helpers if study.shown_service else study.common_operation.helpers
    helpers = study.shown_variant.helpers or shared
    return helpers if isinstance(helpers, tuple) else ()


def stretch_list(study: Study, units: UnitSystem) -> Element:
    line, stretches = study.shown.line, typed_stretches(study)
    rows = [_row(number, stretch, line, units) for number, stretch in enumerate(stretches)]
    about = "Put helpers on the stretches where the load is over the rating, and on no others"
    bar = element(
        "div",
        dialog_button(
            "helper-stretch", "Add a helper stretch", "Say where helpers work", _BLANK_FORM
        ),
        edit_button(
            "Take the rating's stretches", "rated-stretches", True, className="button", title=about
        ),
        className="bar",
    )
    table = html.Div(html.Table(html.Tbody(rows), className="figures") if rows else None)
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
