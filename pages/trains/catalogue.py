"""Every train, by group."""

from functools import cache
from typing import Any

import dash_mantine_components as dmc
from dash import Input, clientside_callback, html
from dash.development.base_component import Component

from core.display.train_tables import train_figures
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.train.catalogue import catalogue
from core.train.spec import TrainSpec
from core.train.train import Train
from core.units import UnitSystemName
from pages.shell.controls import OWN_GROUP, train_key
from pages.shell.scene import Part, Scene
from pages.widgets.text import attributes, card, edit_button

_FIGURES = ("Top speed", "Starting effort", "Greatest power")


def _own(scene: Scene) -> dict[str, Any]:
    own = scene.study.own_trains
    return {"children": _rows(OWN_GROUP, list(own), scene.units) if own else []}


def _shipped(scene: Scene) -> dict[str, Any]:
    return {"children": _shipped_rows(scene.study.unit_system)}


@cache
def _shipped_rows(unit_system: UnitSystemName) -> list[Component]:
    by_group: dict[str, list[TrainSpec]] = {}
    for spec in catalogue().values():
        by_group.setdefault(spec.group, []).append(spec)
    units = UNIT_SYSTEMS[unit_system]
    return [row for group, specs in by_group.items() for row in _rows(group, specs, units)]


def _rows(group: str, specs: list[TrainSpec], units: UnitSystem) -> list[Component]:
    head = html.Tr(html.Th(group, colSpan=7), className="group")
    return [head, *(_row(spec, group, units) for spec in specs)]


def _row(spec: TrainSpec, group: str, units: UnitSystem) -> Component:
    train, key = Train(spec, spec.load.standard_t), train_key(spec)
    figures = train_figures(train, units)
    texts = [
        units.mass.text(train.engines_t),
        *(figures[name][0].text(figures[name][1]) for name in _FIGURES),
        f"{units.mass.text(train.load_t)} of {spec.load.name}",
    ]
    actions = [
        edit_button(
            word, edit, key, className="link", **attributes(aria_label=f"{word} {spec.name}")
        )
        for word, edit in (("Use", "train"), ("Compare", "compare-train"))
    ]
    words = f"{spec.name} {spec.id} {spec.kind} {group} {spec.load.name}".lower()
    cells = [html.Th(spec.name, scope="row"), *map(html.Td, texts), html.Td(actions)]
    return html.Tr(cells, **attributes(data_words=words))


clientside_callback(
    "text => { window.gradeline.form.search(text); }",
    Input("train-search", "value"),
    prevent_initial_call=True,
)

_search = dmc.TextInput(
    id="train-search",
    placeholder="Search by name, kind or load",
    size="xs",
    w=260,
    **attributes(aria_label="Search the catalogue"),
)
_heads = ("Train", "Engine", *_FIGURES, "Standard load", "")
_table = html.Table(
    [
        html.Thead(html.Tr([html.Th(head, scope="col") for head in _heads])),
        html.Tbody(id="own-rows"),
        html.Tbody(id="catalogue-rows"),
    ],
    id="catalogue",
    className="figures",
)
_caption = "Effort and power are mostly modelled. Use a train to see the source of each figure."
layout = card(
    html.Div([html.P(_caption, className="caption"), _search], className="between"),
    html.Div(_table, className="scrolls"),
    html.P("No train matches.", id="no-match", className="caption", hidden=True),
)
parts: dict[str, Part] = {"own-rows": _own, "catalogue-rows": _shipped}
