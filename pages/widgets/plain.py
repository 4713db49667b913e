"""Form elements and dialogs, which Dash's `html` lacks. Only an `Html` part can hold them."""

import json
from collections.abc import Mapping
from typing import Any

Element = dict[str, Any]


def element(tag: str, *children: Any, **attributes: object) -> Element:
    """Write attributes with underscores for hyphens. One that is False or None is left out."""
    props: dict[str, object] = {"children": list(children)}
    for name, value in attributes.items():
        if value is not False and value is not None:
            props[name.replace("_", "-")] = value
    return {"type": tag, "props": props}


def options(labels: Mapping[Any, str], chosen: object = None) -> list[Element]:
    return [
        element("option", label, value=value, selected=value == chosen)
        for value, label in labels.items()
    ]


def listbox(labels: Mapping[Any, str], chosen: object = None, **attributes: object) -> Element:
    return element("select", *options(labels, chosen), **attributes)


def labelled(label: str, control: Element, **attributes: object) -> Element:
    return element("label", element("span", label), control, **attributes)


def text_field(name: str, label: str, value: str = "", **attributes: object) -> Element:
    return labelled(
        label, element("input", name=name, value=value, autocomplete="off", **attributes)
    )


def hidden_field(name: str, value: object) -> Element:
    return element("input", type="hidden", name=name, value=value)


def text_area(name: str, label: str, value: str, max_length: int) -> Element:
    return labelled(label, element("textarea", value, name=name, rows=4, maxlength=max_length))


def link_field(label: str, link: str, **attributes: object) -> Element:
    field = labelled(label, element("input", value=link, readonly="", **attributes))
    copy = element("button", "Copy", type="button", className="button", data_copy="")
    return element("div", field, copy, className="link-field")


def moment(utc: str) -> Element:
    """The browser shows this ISO 8601 time in the user's own time zone."""
    return element("time", datetime=utc)


def pair(*fields: Element) -> Element:
    return element("div", *fields, className="pair even")


def form_dialog(
    edit: str, title: str, action: str, *fields: Any, then: str = "", renews: bool = False
) -> Element:
    """A dialog whose fields are sent, by name, to an edit. It stays open to show a refusal.

    `action` labels the button that sends them; without it, the dialog can only be closed. `then`
    names a dialog to open once the edit is made. A dialog that `renews` is fetched again after a
    refusal, because what it shows is then out of date.
    """
    close_label = "Cancel" if action else "Close"
    buttons = [element("button", close_label, type="button", className="button", data_close="")]
    if action:
        buttons.append(element("button", action, type="submit", className="button primary"))
    footer = element("div", *buttons, className="buttons")
    refusal = element("p", className="refusal", role="alert")
    data = {"data_form": edit, "data_then": then or None, "data_renews": "" if renews else None}
    form = element("form", element("h2", title), *fields, refusal, footer, **data)
    return element("dialog", form, id=f"{edit}-dialog", aria_label=title)


def dialog_button(
    edit: str,
    label: str,
    title: str,
    typed: Mapping[str, object] | None = None,
    class_name: str = "button",
) -> Element:
    """Opens a dialog that is already on the screen, with the values of `typed` in its fields."""
    data = {"data_dialog": edit, "data_typed": json.dumps(typed) if typed else None}
    if class_name == "link":  # A list has several of these with the same label.
        data["aria_label"] = title
    return element("button", label, type="button", className=class_name, title=title, **data)


def dialog_opener(name: str, label: str, about: str = "", **attributes: object) -> Element:
    """Opens a dialog that the server makes on request."""
    return element(
        "button", label, type="button", data_ask_dialog=name, data_about=about, **attributes
    )


def download_row(title: str, contents: str, route: str) -> Element:
    label = element("b", title), element("small", contents)
    return element("button", *label, type="button", className="export", data_download=route)


def asking_button(
    query: dict[str, str], *label: Any, is_pressed: bool, **attributes: object
) -> Element:
    """A click draws the screen again with this in the context's query."""
    data = {"data_ask": json.dumps(query), "aria_pressed": str(is_pressed).lower()}
    return element("button", *label, type="button", **data, **attributes)
