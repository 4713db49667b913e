"""The study's train beside others."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, clientside_callback, html
from dash.development.base_component import Component

from core.display.sentences import describe_train
from core.display.train_sentences import range_cautions, train_cautions
from core.display.train_tables import side_by_side
from core.train.catalogue import is_in_catalogue
from pages.charts.palette import alternative_colour
from pages.charts.sheet import shortened
from pages.charts.trains import trains_chart
from pages.shell.controls import OWN_GROUP, train_choices, train_key
from pages.shell.scene import Part, Scene
from pages.widgets.chart import chart
from pages.widgets.tables import figures_table
from pages.widgets.text import attributes, card, edit_button, heading, icon, notice, swatch


def _summary(scene: Scene) -> dict[str, Any]:
    train = scene.study.train
    group = train.spec.group if is_in_catalogue(train.spec) else OWN_GROUP
    title = heading(train.name, f"{group} · {describe_train(train, scene.units)}")
    beyond = range_cautions(train, train.max_speed_ms, scene.units, is_run=True)
    cautions = " ".join([*train_cautions(train), *beyond])
    return {"children": [title, *([notice(cautions, "caution")] if cautions else [])]}


def _chart(scene: Scene) -> dict[str, Any]:
    return {"figure": trains_chart(scene.study.trains_shown(), scene.look)}


def _chips(scene: Scene) -> dict[str, Any]:
    chips: list[Component] = []
    for number, train in enumerate(scene.study.trains_shown()):
        label: list[Any] = [swatch(alternative_colour(number)), shortened(train.name, 24)]
        if number:
            spoken = attributes(aria_label=f"Stop comparing {train.name}")
            label.append(
                edit_button(icon("close"), "remove-compared", train_key(train.spec), **spoken)
            )
        chips.append(html.Span(label, className="chip"))
    return {"children": chips}


def _choices(scene: Scene) -> dict[str, Any]:
    return {"data": train_choices(scene.study)}


def _table(scene: Scene) -> dict[str, Any]:
    return {"children": figures_table(side_by_side(scene.study.trains_shown(), scene.units))}


clientside_callback(
    """key => {
        if (!key) return;
        window.gradeline.edit("compare-train", key);
        window.dash_clientside.set_props("add-compared", { value: null, searchValue: "" });
    }""",
    Input("add-compared", "value"),
    prevent_initial_call=True,
)

_adding = dmc.Select(
    id="add-compared",
    placeholder="Compare with…",
    searchable=True,
    size="xs",
    w=150,
    comboboxProps={"width": 250, "position": "bottom-end"},
    **attributes(aria_label="Add a train to compare"),
)
_caption = "On level, straight track. The other trains have one engine and their standard load."
layout = html.Div(
    [
        card(
            html.Div([html.Div(id="train-chips"), _adding], className="between"),
            chart("trains-chart", "side-chart", zooms=False),
            html.P(_caption, className="caption"),
        ),
        card(html.Div(id="trains-table")),
    ]
)
parts: dict[str, Part] = {
    "trains-summary": _summary,
    "trains-chart": _chart,
    "train-chips": _chips,
    "add-compared": _choices,
    "trains-table": _table,
}
