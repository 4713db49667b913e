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
    labelled,
    listbox,
    pair,
    text_field,
)
from pages.widgets.settings import typed_text
from pages.widgets.text import attributes, edit_button

_ABOUT = "Pin the rail at a road, or hold it over a river. The two ends of the line never move."
_BLANK = {"row": -1, "name": "", "start": "", "end": "", "kind": "exactly", "height": ""}


def heights(context: RenderContext) -> Html:
    bounds = context.study.shown.bounds
    rows = [_row(number, bound, context) for number, bound in enumerate(bounds)]
    place, height, *_ = (each.heading for each in grid_columns("points", context.units))
    heads = [*(html.Th(text, scope="col") for text in ("What it is", place, height)), html.Td()]
    drawn = html.Table([html.Thead(html.Tr(heads)), html.Tbody(rows)], className="figures")
    add = dialog_button("height", "Add a height", "Pin or bound the rail", _BLANK)
    bar = element("div", add, html.Span(_ABOUT, className="caption"), className="bar")
    return Html(*[drawn] * bool(rows), bar, _dialog(context))


def _row(number: int, bound: HeightBound, context: RenderContext) -> Any:
    line, units = context.study.shown.line, context.units
    kind = (
        "exactly"
        if bound.low_m == bound.high_m
        else "at most"
        if bound.low_m is None
        else "at least"
    )
    height_m = bound.heights_m[kind == "at most"]
    height = replace(units.length, decimals=2)
    place = grid_columns("points", units)[0].unit or units.length
    where = " to ".join(dict.fromkeys(typed_text(m, place) for m in (bound.from_m, bound.to_m)))
    stretch_m = bound.stretch_m(line)
    start, end = (place_text(line, units, m) for m in stretch_m) if stretch_m else ("", "")
    typed = {"row": number, "name": bound.name, "start": start, "end": end * (end != start)}
    typed |= {"kind": kind, "height": height.number(height_m)}
    name = bound.name or where
    change = dialog_button("height", "Change", f"Change {name}", typed, class_name="link")
    spoken = attributes(aria_label=f"Remove {name}")
    cells: list[Any] = [
        where + ", which is off the line" * (not stretch_m),
        f"{kind} {height.number(height_m)}",
        [change, edit_button("Remove", "remove-height", number, className="link", **spoken)],
    ]
    return html.Tr([html.Th(bound.name, scope="row"), *map(html.Td, cells)])


def _dialog(context: RenderContext) -> Element:
    place = grid_columns("points", context.units)[0].heading.lower()
    return form_dialog(
        "height",
        "A height to keep",
        "Keep",
        element("input", type="hidden", name="row", value="-1"),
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
