"""The form for the study's train, which assets/screens/trains/form.js draws."""

from typing import Any

from dash import Input, clientside_callback, dcc, html

from core.display.train_form import Node, train_form
from core.train.catalogue import is_in_catalogue
from core.train.wagons import wagon_groups
from pages.runtime.context import Part, RenderContext
from pages.widgets.text import card, edit_button
from pages.widgets.train_choices import train_choices, train_key
from pages.widgets.upload import upload_button

_PASTE = {
    "op": "paste",
    "path": ["engine", "effort"],
    "label": "Or paste an effort table, in place of all limits",
    "value": "",
    "placeholder": "km/h\tkN\n0\t300\n66\t300\n160\t125",
    "hint": "Headings may give another order, and other units: mph, m/s, N, kgf, lbf, kips.",
}
_PASTE_IN_US_UNITS = {
    "placeholder": "mph\tlbf\n0\t68000\n40\t68000\n100\t27200",
    "hint": "A heading may name other units, such as kips.",
}


def _form(context: RenderContext) -> dict[str, Any]:
    spec = context.study.train.spec
    sections = train_form(spec, context.units)
    wagons = [
        {"group": name, "items": [{"value": each, "label": each} for each in group.wagons]}
        for name, group in wagon_groups().items()
    ]
    more: dict[str, Node] = {
        "Tractive effort": _PASTE if context.units.is_metric else _PASTE | _PASTE_IN_US_UNITS,
        "Load": {"op": "add-wagons", "path": ["load"], "label": "Mix in wagons", "groups": wagons},
        "Helpers": {"op": "add-helper", "path": ["helpers"], "label": "Add a helper"}
        | {"groups": train_choices(context.study)},
    }
    for section in sections:
        section["children"] += [more[section["label"]]] if section["label"] in more else []
    return {"data": {"train": train_key(spec), "sections": sections}}


def _state(context: RenderContext) -> dict[str, Any]:
    spec = context.study.train.spec
    if is_in_catalogue(spec):
        return {"children": "From the catalogue. Your first change makes a copy."}
    remove = edit_button("Remove it", "remove-train", train_key(spec), className="link")
    return {"children": ["Saved in this study, so it travels with the link. ", remove]}


clientside_callback(
    "data => { window.gradeline.form.draw(data); }",
    Input("train-form-data", "data"),
    prevent_initial_call=True,
)
clientside_callback(
    "clicks => { window.gradeline.download('_train.yaml'); }",
    Input("export-train", "n_clicks"),
    prevent_initial_call=True,
)

_actions = [
    edit_button("Copy", "copy-train", True, className="button"),
    html.Button("Export train", id="export-train", type="button", className="button"),
    upload_button("train-upload", "Import"),
]
layout = card(
    html.Div([html.H2("Figures"), html.Div(_actions, className="inline")], className="between"),
    html.P(id="train-state", className="caption"),
    html.Div(id="train-form"),
    dcc.Store("train-form-data"),
)
parts: dict[str, Part] = {"train-form-data": _form, "train-state": _state}
