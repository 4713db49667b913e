"""The form for the study's train. assets/screens/trains/trains.js sends its changes."""

import json
from dataclasses import replace
from typing import Any

from dash import Input, clientside_callback, html

from core.display.train_form import (
    FormAdder,
    FormField,
    FormGroup,
    FormItem,
    FormSection,
    Path,
    train_form,
)
from core.train.catalogue import is_in_catalogue
from core.train.wagons import wagon_groups
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.plain import Element, element, listbox, options
from pages.widgets.text import card, edit_button
from pages.widgets.train_choices import train_choices, train_key
from pages.widgets.upload import upload_button

_BASES = ("published", "derived", "estimated", "entered")
_OPEN_AT_FIRST = ("Engine", "Tractive effort")
_PASTE = FormField(
    "paste",
    ("engine", "effort"),
    "Or paste an effort table, in place of all limits",
    value="",
    placeholder="km/h\tkN\n0\t300\n66\t300\n160\t125",
    hint="Headings may give another order, and other units: mph, m/s, N, kgf, lbf, kips.",
)
_PASTE_IN_US_UNITS = replace(
    _PASTE,
    placeholder="mph\tlbf\n0\t68000\n40\t68000\n100\t27200",
    hint="A heading may name other units, such as kips.",
)


def _form(context: RenderContext) -> Html:
    spec = context.study.train.spec
    wagons = {name: {each: each for each in group.wagons} for name, group in wagon_groups().items()}
    helpers = {
        group["group"]: {item["value"]: item["label"] for item in group["items"]}
        for group in train_choices(context.study)
    }
    last_by_section = {
        "Tractive effort": _field(_PASTE if context.units.is_metric else _PASTE_IN_US_UNITS),
        "Load": _adder_list(FormAdder("add-wagons", ("load",), "Mix in wagons"), wagons),
        "Helpers": _adder_list(FormAdder("add-helper", ("helpers",), "Add a helper"), helpers),
    }
    keys = [[element("i", className=f"basis {basis}"), f" {basis} "] for basis in _BASES]
    legend = element("p", keys, className="caption", data_train=train_key(spec))
    sections = train_form(spec, context.units)
    return Html(legend, *(_section(each, last_by_section.get(each.title)) for each in sections))


def _section(section: FormSection, last: Element | None) -> Element:
    badge = element("span", "check", className="badge") if section.has_warning else None
    return element(
        "details",
        element("summary", section.title, badge),
        element("div", *map(_item, section.children), last, className="fields"),
        data_open_at_first=section.title in _OPEN_AT_FIRST,
    )


def _item(item: FormItem) -> Element:
    if isinstance(item, FormGroup):
        return _group(item)
    if isinstance(item, FormField):
        return _field(item)
    if item.choices:
        return _adder_list(item, {})
    change = _change(item.op, item.path)
    return element("button", item.label, type="button", className="adder wide", **change)


def _group(group: FormGroup) -> Element:
    children = map(_item, group.children)
    if group.name is None:
        return element("div", *children, className="fields wide")
    # These two have no key. A new name changes the path, and must not replace them under a click.
    rename = _change("rename", group.path) | {"data_key": None, "aria_label": "Name"}
    remove = _change("remove", group.path) | {
        "data_key": None,
        "aria_label": f"Remove {group.name}",
    }
    head = element(
        "div",
        element("input", value=group.name, **rename),
        element("button", "Remove", type="button", className="link", **remove),
        className="wide between",
    )
    return element("div", head, *children, className="fields wide named")


def _field(field: FormField) -> Element:
    label: list[Any] = [f"{field.label}, {field.unit}" if field.unit else field.label]
    if field.basis:
        source = f"{field.basis}: {field.source_note}"
        label.append(element("i", className=f"basis {field.basis}", title=source))
    return element(
        "label",
        element("span", label),
        _control(field),
        element("small", field.hint) if field.hint else None,
        element("small", field.warning, className="doubt") if field.warning else None,
        className=None if field.op in ("number", "text") else "wide",
    )


def _control(field: FormField) -> Element:
    shared = _change(field.op, field.path) | {"className": "doubted" if field.warning else None}
    if field.choices:
        return listbox(field.choices, field.value, **shared)
    if isinstance(field.value, bool):
        return element("input", type="checkbox", checked=field.value, **shared)
    shared["placeholder"] = field.placeholder
    if field.op in ("table", "paste"):
        rows = min(max(field.value.count("\n") + 1, 4), 9)
        return element("textarea", field.value, rows=rows, spellcheck="false", **shared)
    keyboard = "decimal" if field.op == "number" else None
    return element("input", value=field.value, inputmode=keyboard, **shared)


def _adder_list(adder: FormAdder, grouped_choices: dict[str, dict[str, str]]) -> Element:
    choices = options({"": f"{adder.label}…"} | adder.choices)
    for name, group in grouped_choices.items():
        choices.append(element("optgroup", options(group), label=name))
    change = _change(adder.op, adder.path)
    return element("select", choices, className="adder wide", aria_label=adder.label, **change)


def _change(op: str, path: Path) -> dict[str, Any]:
    """The attributes of a control that makes this change to the train."""
    key = ".".join((op, *path))
    path_json = json.dumps(path, separators=(",", ":"))
    return {"data_op": op, "data_path": path_json, "data_key": key, "data_keeps_input": ""}


def _origin(context: RenderContext) -> Props:
    spec = context.study.train.spec
    if is_in_catalogue(spec):
        return Props(children="From the catalogue. Your first change makes a copy.")
    remove = edit_button("Remove it", "remove-train", train_key(spec), className="link")
    return Props(children=["Saved in this study, so it travels with the link. ", remove])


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
)
parts: dict[str, Part] = {"train-form": _form, "train-state": _origin}
