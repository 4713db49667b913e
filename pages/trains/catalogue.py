"""Every train, by group."""

import re
from functools import cache
from typing import NamedTuple

import dash_mantine_components as dmc
from dash import Input, clientside_callback, html
from dash.development.base_component import Component

from core.display.train_tables import train_figures
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.train.catalogue import catalogue
from core.train.spec import TrainSpec
from core.train.train import Train
from core.units import UnitSystemName
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part
from pages.widgets.text import attributes, card, edit_button
from pages.widgets.train_choices import OWN_GROUP, train_key

_FIGURES = ("Top speed", "Starting effort", "Greatest power")
_HEADS = ("Train", "Engine", *_FIGURES, "Standard load")


class _CatalogueRow(NamedTuple):
    group: str
    search_text: str
    element: html.Tr


def _rows(context: RenderContext) -> Html:
    words = _search_words(context.query.get("search", ""))
    own = [_row(spec, OWN_GROUP, context.units) for spec in context.study.own_trains]
    by_group: dict[str, list[html.Tr]] = {}
    for row in own + _catalogue_rows(context.study.unit_system):
        if all(word in row.search_text for word in words):
            by_group.setdefault(row.group, []).append(row.element)
    if not by_group:
        return Html(_heading_row("No train matches."))
    return Html(*([_heading_row(group), *rows] for group, rows in by_group.items()))


def _search_words(text: str) -> list[str]:
    return re.split(r"[-.\s]+", text.lower())


def _heading_row(text: str) -> html.Tr:
    return html.Tr(html.Th(text, colSpan=len(_HEADS) + 1), className="group")


@cache
def _catalogue_rows(unit_system: UnitSystemName) -> list[_CatalogueRow]:
    return [_row(spec, spec.group, UNIT_SYSTEMS[unit_system]) for spec in catalogue().values()]


def _row(spec: TrainSpec, group: str, units: UnitSystem) -> _CatalogueRow:
    train = Train(spec, spec.load.standard_t)
    figures = train_figures(train, units)
    texts: list[str] = [units.mass.text(train.engines_t)]
    for name in _FIGURES:
        unit, value = figures[name]
        texts.append(unit.text(value))
    texts.append(f"{units.mass.text(train.load_t)} of {spec.load.name}")
    buttons = [
        _button("Use", f"Use {spec.name}", "train", spec),
        _button("Compare", f"Compare {spec.name}", "compare-train", spec),
    ]
    cells = [html.Th(spec.name, scope="row"), *map(html.Td, texts), html.Td(buttons)]
    # The words are run together, so that "kiha55" finds "KiHa 55".
    words = _search_words(f"{spec.name} {spec.id} {spec.kind} {group} {spec.load.name}")
    return _CatalogueRow(group, "".join(words), html.Tr(cells, className="train"))


def _button(label: str, spoken_label: str, edit: str, spec: TrainSpec) -> Component:
    spoken = attributes(aria_label=spoken_label)
    return edit_button(label, edit, train_key(spec), className="link", **spoken)


clientside_callback(
    "search => window.gradeline.setQuery({ search })",
    Input("train-search", "value"),
    prevent_initial_call=True,
)

_search = dmc.TextInput(
    id="train-search",
    placeholder="Search by name, kind or load",
    size="xs",
    w=260,
    inputProps={"maxLength": 200, "data-search": ""},
    **attributes(aria_label="Search the catalogue"),
)
_table = html.Table(
    [
        html.Thead(html.Tr([*(html.Th(head, scope="col") for head in _HEADS), html.Td()])),
        html.Tbody(id="catalogue-rows"),
    ],
    id="catalogue",
    className="figures",
)
_caption = "Effort and power are mostly modelled. Use a train to see the source of each figure."
layout = card(
    html.Div([html.P(_caption, className="caption"), _search], className="between"),
    html.Div(_table, className="scrolls"),
)
parts: dict[str, Part] = {"catalogue-rows": _rows}
