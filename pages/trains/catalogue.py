"""Every train, by group. assets/screens/trains/catalogue.js draws the rows."""

from functools import cache
from typing import Any

import dash_mantine_components as dmc
from dash import Input, clientside_callback, dcc, html

from core.display.train_tables import train_figures
from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.train.catalogue import catalogue
from core.train.spec import TrainSpec
from core.train.train import Train
from core.units import UnitSystemName
from pages.runtime.context import Part, RenderContext
from pages.widgets.text import attributes, card
from pages.widgets.train_choices import OWN_GROUP, train_key

_FIGURES = ("Top speed", "Starting effort", "Greatest power")


def _groups(context: RenderContext) -> dict[str, Any]:
    own = [_row(spec, OWN_GROUP, context.units) for spec in context.study.own_trains]
    by_group = {OWN_GROUP: own} | _shipped(context.study.unit_system)
    return {"data": [{"group": group, "trains": rows} for group, rows in by_group.items()]}


@cache
def _shipped(unit_system: UnitSystemName) -> dict[str, list[dict[str, Any]]]:
    by_group: dict[str, list[dict[str, Any]]] = {}
    for spec in catalogue().values():
        by_group.setdefault(spec.group, []).append(
            _row(spec, spec.group, UNIT_SYSTEMS[unit_system])
        )
    return by_group


def _row(spec: TrainSpec, group: str, units: UnitSystem) -> dict[str, Any]:
    train = Train(spec, spec.load.standard_t)
    figures = train_figures(train, units)
    cells = [
        units.mass.text(train.engines_t),
        *(figures[name][0].text(figures[name][1]) for name in _FIGURES),
        f"{units.mass.text(train.load_t)} of {spec.load.name}",
    ]
    words = f"{spec.name} {spec.id} {spec.kind} {group} {spec.load.name}"
    return {"key": train_key(spec), "name": spec.name, "cells": cells, "words": words}


clientside_callback(
    "(groups, search) => { window.gradeline.drawCatalogue(groups, search); }",
    Input("catalogue-data", "data"),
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
_heads = ("Train", "Engine", *_FIGURES, "Standard load")
_table = html.Table(
    [
        html.Thead(html.Tr([*(html.Th(head, scope="col") for head in _heads), html.Td()])),
        html.Tbody(id="catalogue-rows"),
    ],
    id="catalogue",
    className="figures",
)
_caption = "Effort and power are mostly modelled. Use a train to see the source of each figure."
layout = card(
    html.Div([html.P(_caption, className="caption"), _search], className="between"),
    html.Div(_table, className="scrolls"),
    dcc.Store("catalogue-data"),
)
parts: dict[str, Part] = {"catalogue-data": _groups}
