"""Tables on a screen."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import Any

import dash_mantine_components as dmc
from dash import html
from dash.development.base_component import Component

from core.display.customary import in_units
from core.display.glossary import GLOSSARY, TERM_METHODS
from core.display.tables import Cell, Row, Table
from core.display.units import UnitSystem
from core.names import shorten
from pages.charts.palette import FORCES, PHASES
from pages.widgets.text import attributes, figure_button, linked_term, swatch, term

MAX_HEADING_LETTERS = 80  # in all, over the columns of a comparison


def figures_table(
    *groups: Table,
    units: UnitSystem,
    columns: Sequence[Component] | None = None,
    remarked: bool = False,
    accounts: Mapping[str, Sequence[tuple[str, str]]] | None = None,
) -> Component:
    """Labelled rows of figures. Groups share the first one's columns.

    Each figure has its change beside it if `remarked` is true, or if `columns` gives headings for
    the alternatives. `units` are for the explanations of terms. `accounts` has, by the label of a
    row in the first group, the account that each of its figures opens, as `headline` takes it.
    """
    heads = [groups[0].title, *(columns or groups[0].columns)]
    parts: list[Component] = [html.Thead(html.Tr(list(map(_head, heads))))]
    compared = remarked or columns is not None
    for group in groups:
        opened = accounts if accounts and group is groups[0] else {}
        rows = [_row(row, units, compared, opened.get(row.label, ())) for row in group.rows]
        if group is not groups[0]:
            # A long comparison's own heads are soon out of view.
            names = _repeated_names(group.columns) if columns else []
            rest = names or [html.Td(colSpan=len(heads) - 1)]
            rows.insert(0, html.Tr([html.Th(group.title), *rest], className="group"))
        parts.append(html.Tbody(rows))
    classes = ["figures"]
    if columns:
        classes.append(_comparison_class(len(columns)))
    elif remarked:
        classes.append("remarked")
    return html.Div(html.Table(parts, className=" ".join(classes)), className="scrolls")


def long_table(table: Table, first_column: str) -> Component:
    """Plain text in one component, which stays quick with hundreds of rows."""
    body = [[row.label, *(cell.text for cell in row.cells)] for row in table.rows]
    element = dmc.Table(
        data={"head": [first_column, *table.columns], "body": body}, className="figures"
    )
    spoken = attributes(aria_label=table.title or first_column)
    return html.Div(element, className="scrolls", tabIndex=0, role="group", **spoken)


def last_unit(row: Row) -> str:
    """The unit that goes with the row's last cell, which has none if it is a word."""
    return row.unit if row.cells[-1].text[-1].isdigit() else ""


def change(cell: Cell) -> Component:
    return html.Span(cell.change, className=f"change {cell.judgement}")


def _repeated_names(names: list[str]) -> list[Component]:
    max_letters = max(MAX_HEADING_LETTERS // len(names), 9)
    return [html.Td(html.Small(shorten(name, max_letters, names)), title=name) for name in names]


def _comparison_class(alternatives: int) -> str:
    if alternatives < 4:
        return "compared few"
    return "compared many" if alternatives > 4 else "compared four"


def _head(label: Any) -> Component:
    return html.Td() if label == "" else html.Th(label, scope="col")


def _label(row: Row, units: UnitSystem) -> Component | str:
    name = row.term or row.label
    explanation = in_units(GLOSSARY.get(name, ""), units)
    if name in TERM_METHODS:
        return linked_term(row.label, explanation, TERM_METHODS[name])
    return term(row.label, explanation=explanation)


def _row(
    row: Row, units: UnitSystem, compared: bool, accounts: Sequence[tuple[str, str]]
) -> Component:
    label = [_label(row, units)]
    if colour := (FORCES | PHASES).get(row.key):
        label.insert(0, swatch(colour, "hatched" if row.key.endswith("brakes") else "square"))
    if row.unit:
        label.append(html.Small(row.unit))
    cells = []
    for cell, account in zip_longest(row.cells, accounts):
        text = figure_button(cell.text, *account) if account and cell.text else cell.text
        cells.append(
            html.Td([html.Span(text, className="value"), change(cell)] if compared else text)
        )
    return html.Tr([html.Th(label, scope="row"), *cells], className="strong" if row.strong else "")
