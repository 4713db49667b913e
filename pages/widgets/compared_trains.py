"""The control that chooses other trains to set beside the study's own. A screen may have one."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, clientside_callback, html
from dash.development.base_component import Component

from core.names import shorten
from core.study.study import Study
from pages.charts.palette import alternative_colour
from pages.runtime.context import RenderContext
from pages.runtime.edit import Edit
from pages.runtime.part import Part, Props
from pages.widgets.text import attributes, edit_button, icon, swatch
from pages.widgets.train_choices import chosen_train, train_choices, train_key


def compared_trains(coloured: bool = True) -> Component:
    select = dmc.Select(
        id="add-compared",
        placeholder="Compare with…",
        searchable=True,
        size="xs",
        w=150,
        comboboxProps={"width": 250, "position": "bottom-end"},
        **attributes(aria_label="Add a train to compare"),
    )
    chips = html.Div(id="train-chips", className="" if coloured else "plain")
    return html.Div([chips, select], className="between")


def _chips(context: RenderContext) -> Props:
    chips: list[Component] = []
    trains = context.study.trains_shown()
    for number, train in enumerate(trains):
        name = shorten(train.name, 32, (each.name for each in trains))
        label: list[Any] = [swatch(alternative_colour(number)), name]
        if number > 0:  # the first is the study's own
            spoken = attributes(aria_label=f"Stop comparing {train.name}")
            label.append(
                edit_button(icon("close"), "remove-compared", train_key(train.spec), **spoken)
            )
        chips.append(html.Span(label, className="chip"))
    return Props(children=chips)


def _choices(context: RenderContext) -> Props:
    return Props(data=train_choices(context.study))


def _add_train(study: Study, value: str) -> Study:
    others = _remove_train(study, value).compared_trains
    return study.with_compared_trains([*others, chosen_train(study, value)])


def _remove_train(study: Study, value: str) -> Study:
    """By its key, which a catalogue train shares with its superseded editions."""
    key = train_key(chosen_train(study, value))
    return study.with_compared_trains(s for s in study.compared_trains if train_key(s) != key)


COMPARED_PARTS: dict[str, Part] = {"train-chips": _chips, "add-compared": _choices}
COMPARED_EDITS = [Edit("compare-train", _add_train), Edit("remove-compared", _remove_train)]

clientside_callback(
    """key => {
        if (!key) return;
        window.gradeline.edit("compare-train", key);
        window.dash_clientside.set_props("add-compared", { value: null, searchValue: "" });
    }""",
    Input("add-compared", "value"),
    prevent_initial_call=True,
)
