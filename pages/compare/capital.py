"""The fold in which the user says what each option costs to build, and what of it exists."""

from typing import Any

from dash import html

from core.design.appraisal import Appraisal
from core.design.capital import KeptStretch, OwnItem
from core.display.line_grid import grid_columns, place_text
from core.display.units import Unit, UnitSystem, money
from core.limits import MAX_NAME_LENGTH
from core.study.alternative import Alternative
from pages.compare.appraisal import column_heading
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.fold import fold
from pages.widgets.plain import (
    Element,
    dialog_button,
    element,
    form_dialog,
    hidden_field,
    pair,
    text_field,
)
from pages.widgets.settings import setting_input, typed_text, with_unit
from pages.widgets.text import attributes, card, edit_button, term

_TYPED_TIP = "It takes the place of the earthworks, structures and track that we work out."
_KEPT_TIP = "It costs nothing to build, and still needs upkeep."
_ITEMS_TIP = "Capital that the profile does not show, such as stations, a depot or signals."


def _options(context: RenderContext) -> Html:
    study = context.study
    blocks = [
        _option(option, cost, context.units)
        for option, cost in zip(study.alternatives, context.costs, strict=True)
    ]
    dialogs = _kept_dialog(context.units), _item_dialog(context)
    return Html(element("div", *blocks, className="capital-options"), *dialogs)


def _option(option: Alternative, cost: Appraisal, units: UnitSystem) -> Element:
    unit = money(cost.basis.currency)
    total = "unknown" if cost.construction_cost is None else unit.text(cost.construction_cost)
    return element(
        "section",
        element("h3", column_heading(option)),
        element("p", _total_label(cost), html.B(total), className="total"),
        _typed_cost(option, cost, unit),
        *_kept(option, units),
        *_items(option, cost, unit),
        aria_label=option.name,
    )


def _total_label(cost: Appraisal) -> str:
    return "Construction, with contingency" if cost.basis.contingency_percent else "Construction"


def _typed_cost(option: Alternative, cost: Appraisal, unit: Unit) -> Element:
    field = setting_input(
        "typed-cost",
        option.id,
        typed_text(option.typed_cost, unit),
        placeholder="Type it here" if cost.construction_cost is None else "Worked out",
        aria_label=f"Construction cost of {option.name}",
    )
    label = term("Your own cost", explanation=_TYPED_TIP)
    return element("label", label, with_unit(field, unit.symbol))


def _kept(option: Alternative, units: UnitSystem) -> list[Any]:
    form = {"option": option.id, "row": -1, "start": "", "end": ""}
    title = f"Add an existing stretch to {option.name}"
    buttons: list[Any] = []
    if option.scheme.new_line(option.line).values.any():
        spoken = attributes(aria_label=f"Keep the whole line: {option.name}")
        buttons = [
            edit_button("Keep the whole line", "keep-line", option.id, className="link", **spoken),
            dialog_button("kept-stretch", "Add", title, form, class_name="link"),
        ]
    rows = [_kept_row(option, row, each, units) for row, each in enumerate(option.scheme.kept)]
    if rows and option.typed_cost is not None:
        rows.append(element("li", html.Small("Your own cost counts in full all the same.")))
    heading = element(
        "div", term("Existing line", explanation=_KEPT_TIP), *buttons, className="kind"
    )
    return [heading, element("ul", *rows)]


def _kept_row(option: Alternative, row: int, stretch: KeptStretch, units: UnitSystem) -> Element:
    line, text = option.line, units.stretch(stretch.from_m, stretch.to_m)
    ends_m = sorted(line.distance_m(end) for end in (stretch.from_m, stretch.to_m))
    start, end = (place_text(line, units, min(max(at_m, 0), line.length_m)) for at_m in ends_m)
    form = {"option": option.id, "row": row, "start": start, "end": end}
    return _row(text, f"{text} of {option.name}", "kept-stretch", form)


def _items(option: Alternative, cost: Appraisal, unit: Unit) -> list[Any]:
    blank = {"option": option.id, "row": -1, "name": "", "cost": "", "life": ""}
    add = dialog_button(
        "own-item", "Add", f"Add an item to {option.name}", blank, class_name="link"
    )

    def item_row(row: int, item: OwnItem) -> Element:
        life_years = item.life_years or cost.basis.works_life_years
        text = f"{item.name}: {unit.text(item.cost)}, {life_years} yr"
        typed = {"name": item.name, "cost": unit.typed(item.cost), "life": item.life_years or ""}
        return _row(text, f"{item.name} of {option.name}", "own-item", blank | typed | {"row": row})

    rows = [item_row(row, item) for row, item in enumerate(option.scheme.items)]
    if rows and cost.construction_cost is None:
        rows.append(element("li", html.Small("They count once the line itself has a cost.")))
    heading = element("div", term("Further items", explanation=_ITEMS_TIP), add, className="kind")
    return [heading, element("ul", *rows)]


def _row(text: str, spoken_name: str, edit: str, form: dict[str, Any]) -> Element:
    place = {"option": form["option"], "row": form["row"]}
    spoken = attributes(aria_label=f"Remove {spoken_name}")
    return element(
        "li",
        html.Span(text),
        dialog_button(edit, "Change", f"Change {spoken_name}", form, class_name="link"),
        edit_button("Remove", f"remove-{edit}", place, className="link", **spoken),
    )


def _kept_dialog(units: UnitSystem) -> Element:
    place = grid_columns("points", units)[0].heading.lower()
    return form_dialog(
        "kept-stretch",
        "A stretch that exists already",
        "Keep",
        html.P(_KEPT_TIP),
        hidden_field("option", "0"),
        hidden_field("row", "-1"),
        pair(
            text_field("start", f"From {place}", placeholder="The start"),
            text_field("end", f"To {place}", placeholder="The end"),
        ),
    )


def _item_dialog(context: RenderContext) -> Element:
    basis = context.study.cost_basis
    about = _ITEMS_TIP
    if not basis.renews_assets:
        about += " Its life counts only with “Count renewals and residual value”, among the prices."
    return form_dialog(
        "own-item",
        "An item of capital",
        "Keep",
        html.P(about),
        hidden_field("option", "0"),
        hidden_field("row", "-1"),
        text_field("name", "Name", placeholder="Depot", maxlength=MAX_NAME_LENGTH),
        pair(
            text_field("cost", f"Cost, {money(basis.currency).symbol}"),
            text_field("life", "Life, years", placeholder=basis.works_life_years),
        ),
    )


FOLD = fold(
    "capital",
    "Capital of each option",
    card(html.Div(id="option-capital")),
    hint="Your own costs, and what exists already",
)
PARTS: dict[str, Part] = {"option-capital": _options}
