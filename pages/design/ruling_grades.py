"""The fold under the design rules: the grades to try, and the stretches with their own grade."""

from typing import Any

from dash import html

from core.design.stretch_grades import StretchGrade
from core.display.design_sentences import grades_text, ruling_text
from core.display.line_grid import grid_columns, place_text
from core.limits import MAX_NAME_LENGTH
from core.settings.design_rules import DesignRules
from core.study.costing import design_rules
from pages.runtime.context import RenderContext
from pages.widgets.plain import (
    Element,
    dialog_button,
    element,
    form_dialog,
    hidden_field,
    pair,
    text_field,
)
from pages.widgets.settings import list_field, typed_text
from pages.widgets.text import attributes, edit_button

_ABOUT = "Allow a steeper grade where helpers will work, or require a gentler one in a tunnel."
_BLANK_FORM = {"row": -1, "name": "", "start": "", "end": "", "grade": "", "return_grade": ""}


def ruling_grades_fold(context: RenderContext) -> Element:
    """Its heading says what is set in it, so that nothing is hidden while it is closed."""
    setting, units = DesignRules.declared()["sweep_grades_permille"], context.units
    grades = design_rules(context.study).sweep_grades_permille
    count = len(context.study.shown.stretch_grades)
    in_use = []
    if grades:
        in_use.append(f"Trying {grades_text(grades, units)}.")
    if count == 1:
        in_use.append("1 stretch has its own.")
    elif count > 1:
        in_use.append(f"{count} stretches have their own.")
    summary = html.Summary(["More on ruling grades", html.Small(" ".join(in_use))])
    field = list_field(setting, grades, units.grade, if_blank="Round grades")
    body = element("div", field, _stretches(context))
    return element("details", summary, body, _dialog(context), id="ruling-grades")


def _stretches(context: RenderContext) -> Element:
    stretches = context.study.shown.stretch_grades
    add = dialog_button("stretch-grade", "Add a stretch", "Give it its own grade", _BLANK_FORM)
    bar = element("div", add, html.Span(_ABOUT, className="caption"), className="bar")
    if not stretches:
        return element("div", bar, className="kept-list")
    place = grid_columns("points", context.units)[0].heading
    heads = [html.Th(text, scope="col") for text in ("Stretch", place, "Ruling grade")]
    rows = [_row(number, stretch, context) for number, stretch in enumerate(stretches)]
    head = html.Thead(html.Tr([*heads, html.Td()]))
    table = html.Table([head, html.Tbody(rows)], className="figures")
    return element("div", table, bar, className="kept-list")


def _row(number: int, stretch: StretchGrade, context: RenderContext) -> html.Tr:
    line, units = context.study.shown.line, context.units
    unit = grid_columns("points", units)[0].unit or units.length
    place = f"{typed_text(stretch.from_m, unit)} to {typed_text(stretch.to_m, unit)}"
    name = stretch.name or place
    form = _BLANK_FORM | {
        "row": number,
        "name": stretch.name,
        "grade": typed_text(stretch.grade_permille, units.grade),
        "return_grade": typed_text(stretch.return_grade_permille, units.grade),
    }
    if ends_m := stretch.stretch_m(line):
        start, end = (place_text(line, units, at_m) for at_m in ends_m)
        form |= {"start": start, "end": end}
    else:
        place = f"{place}, which is off the line"
    spoken = attributes(aria_label=f"Remove {name}")
    buttons: list[Any] = [
        dialog_button("stretch-grade", "Change", f"Change {name}", form, class_name="link"),
        edit_button("Remove", "remove-stretch-grade", number, className="link", **spoken),
    ]
    cells = [html.Td(place), html.Td(ruling_text(stretch.ruling_permille, units)), html.Td(buttons)]
    return html.Tr([html.Th(stretch.name, scope="row"), *cells])


def _dialog(context: RenderContext) -> Element:
    place = grid_columns("points", context.units)[0].heading.lower()
    symbol = context.units.grade.symbol
    return form_dialog(
        "stretch-grade",
        "A stretch with its own ruling grade",
        "Keep",
        hidden_field("row", "-1"),
        text_field("name", "Name", placeholder="Helper grade …", maxlength=MAX_NAME_LENGTH),
        pair(text_field("start", f"From {place}"), text_field("end", f"To {place}")),
        pair(
            text_field("grade", f"Ruling grade, {symbol}"),
            text_field("return_grade", f"Return ruling grade, {symbol}", placeholder="The same"),
        ),
    )
