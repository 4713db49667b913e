"""The heights that the optimiser must keep to: a river to clear, a road to meet."""

from dataclasses import replace
from typing import Any, get_args

from dash import html

from core.design.rules import HeightBound
from core.display.line_grid import grid_columns, place_text
from core.limits import MAX_NAME_LENGTH
from pages.design.edits import HeightKind
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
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
from pages.widgets.settings import typed_text
from pages.widgets.text import attributes, edit_button

_ABOUT = "Pin the rail at a road, or hold it over a river. The two ends of the line never move."
_BLANK_FORM = {"row": -1, "name": "", "start": "", "end": "", "kind": "exactly", "height": ""}


def heights_part(context: RenderContext) -> Html:
    bounds = context.study.shown.bounds
    rows = [_row(number, bound, context) for number, bound in enumerate(bounds)]
    place, height, *_ = (each.heading for each in grid_columns("points", context.units))
    heads = [*(html.Th(text, scope="col") for text in ("What it is", place, height)), html.Td()]
    table = html.Table([html.Thead(html.Tr(heads)), html.Tbody(rows)], className="figures")
    add = dialog_button("height", "Add a height", "Pin or bound the rail", _BLANK_FORM)
    bar = element("div", add, html.Span(_ABOUT, className="caption"), className="bar")
    if not rows:
        return Html(bar, _dialog(context))
    return Html(table, bar, _dialog(context))


def _kind_and_height_m(bound: HeightBound) -> tuple[HeightKind, float]:
    low_m, high_m = bound.heights_m
    if bound.low_m == bound.high_m:
        return "exactly", low_m
    if bound.low_m is None:
        return "at most", high_m
    return "at least", low_m


def _row(number: int, bound: HeightBound, context: RenderContext) -> html.Tr:
    line, units = context.study.shown.line, context.units
    kind, height_m = _kind_and_height_m(bound)
    height = replace(units.length, decimals=2).number(height_m)
    unit = grid_columns("points", units)[0].unit or units.length
    first, last = typed_text(bound.from_m, unit), typed_text(bound.to_m, unit)
    place = first if first == last else f"{first} to {last}"
    name = bound.name or place
    form = _BLANK_FORM | {"row": number, "name": bound.name, "kind": kind, "height": height}
    if stretch_m := bound.stretch_m(line):
        start, end = (place_text(line, units, at_m) for at_m in stretch_m)
        form |= {"start": start, "end": "" if end == start else end}
    else:
        place = f"{place}, which is off the line"
    spoken = attributes(aria_label=f"Remove {name}")
    buttons: list[Any] = [
        dialog_button("height", "Change", f"Change {name}", form, class_name="link"),
        edit_button("Remove", "remove-height", number, className="link", **spoken),
    ]
    cells = [html.Td(place), html.Td(f"{kind} {height}"), html.Td(buttons)]
    return html.Tr([html.Th(bound.name, scope="row"), *cells])


def _dialog(context: RenderContext) -> Element:
    place = grid_columns("points", context.units)[0].heading.lower()
    return form_dialog(
        "height",
        "A height to keep",
        "Keep",
        hidden_field("row", "-1"),
        text_field("name", "What it is", placeholder="River, road …", maxlength=MAX_NAME_LENGTH),
        pair(
            text_field("start", f"From {place}"),
            text_field("end", f"To {place}", placeholder="The same"),
        ),
        pair(
            labelled(
                "The rail is", listbox({kind: kind for kind in get_args(HeightKind)}, name="kind")
            ),
            text_field("height", f"Height, {context.units.length.symbol}"),
        ),
    )
