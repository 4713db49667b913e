"""Form elements for a `plain` part, which Dash's `html` lacks."""

import json
from collections.abc import Mapping
from typing import Any

Element = dict[str, Any]


def element(tag: str, *children: Any, **given: object) -> Element:
    """Attributes are written with underscores; one that is False or None is left out."""
    kept = {k.replace("_", "-"): v for k, v in given.items() if v is not False and v is not None}
    return {"type": tag, "props": {"children": list(children), **kept}}


def options(labels: Mapping[Any, str], chosen: object = None) -> list[Element]:
    return [
        element("option", label, value=value, selected=value == chosen)
        for value, label in labels.items()
    ]


def listbox(labels: Mapping[Any, str], chosen: object = None, **attributes: object) -> Element:
    return element("select", *options(labels, chosen), **attributes)


def labelled(label: str, control: Element, **given: object) -> Element:
    return element("label", element("span", label), control, **given)


def text_field(name: str, label: str, value: str = "", **more: object) -> Element:
    return labelled(label, element("input", name=name, value=value, autocomplete="off", **more))


def hidden_field(name: str, value: object) -> Element:
    return element("input", type="hidden", name=name, value=value)


def text_area(name: str, label: str, value: str, most: int) -> Element:
    return labelled(label, element("textarea", value, name=name, rows=4, maxlength=most))


def link_field(label: str, link: str, **more: object) -> Element:
    field = labelled(label, element("input", value=link, readonly="", **more))
    copy = element("button", "Copy", type="button", className="button", data_copy="")
    return element("div", field, copy, className="link-field")


def moment(utc: str) -> Element:
    """From ISO 8601. The browser shows it in the user's own time."""
    return element("time", datetime=utc)


def pair(*fields: Element) -> Element:
    return element("div", *fields, className="pair even")


def form_dialog(
    edit: str, title: str, action: str, *fields: Any, then: str = "", renews: bool = False
) -> Element:
    """Its fields are sent to that edit by name. A refusal is shown in it, and it stays open.

    `then` names a dialog to ask the server for, once the edit is made. One that `renews` is
    asked for again after a refusal, as what it shows is then out of date.
    """
    buttons = element(
        "div",
        element(
            "button",
            "Cancel" if action else "Close",
            type="button",
            className="button",
            data_close="",
        ),
        *([element("button", action, type="submit", className="button primary")] if action else []),
        className="buttons",
    )
    refusal = element("p", className="refusal", role="alert")
    data = {"data_form": edit, "data_then": then or None, "data_renews": "" if renews else None}
    form = element("form", element("h2", title), *fields, refusal, buttons, **data)
    return element("dialog", form, id=f"{edit}-dialog", aria_label=title)


def dialog_button(
    edit: str,
    label: str,
    title: str,
    typed: Mapping[str, object] | None = None,
    class_name: str = "button",
) -> Element:
    """`typed` is what the dialog's fields then hold, by name."""
    data = {"data_dialog": edit, "data_typed": typed and json.dumps(typed)}
    data["aria_label"] = title if class_name == "link" else None  # one of several in a list
    return element("button", label, type="button", className=class_name, title=title, **data)


def dialog_opener(name: str, label: str, about: str = "", **more: object) -> Element:
    """For a dialog of pages/runtime/dialogs.py."""
    return element("button", label, type="button", data_ask_dialog=name, data_about=about, **more)


def download_row(title: str, holds: str, route: str) -> Element:
    label = element("b", title), element("small", holds)
    return element("button", *label, type="button", className="export", data_download=route)


def asking_button(query: dict[str, str], *label: Any, is_pressed: bool, **more: object) -> Element:
    """A click draws the screen again with this in the context's query."""
    data = {"data_ask": json.dumps(query), "aria_pressed": str(is_pressed).lower()}
    return element("button", *label, type="button", **data, **more)
