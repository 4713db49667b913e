"""The elements of the Studies screen, and the parts that fill them."""

from typing import Any

import dash_mantine_components as dmc
from dash import Input, clientside_callback, html

from core.storage.history import NamedStudy
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.server.state import repository
from pages.studies.history import history_card
from pages.widgets.plain import Element, asking_button, dialog_opener, element, moment
from pages.widgets.study_menu import start_items, study_menu
from pages.widgets.text import attributes, card, heading
from pages.widgets.upload import upload_button

MAX_LISTED = 200


def _studies(context: RenderContext) -> Html:
    everything = repository().all()
    if not everything:
        return Html(_nothing_yet())
    query = context.query
    open_id = context.study.version.study_id if context.study.version else ""
    # "beside" is the study that was open when one was chosen. Opening another ends that choice.
    chosen_id = query.get("chosen", open_id) if query.get("beside") == open_id else open_id
    matching = [each for each in everything if each.matches(query.get("search", ""))]
    is_archive = query.get("shelf") == "archived"
    listed = [each for each in matching if each.is_archived == is_archive]
    chosen = next(
        (each for each in matching if each.id == chosen_id), listed[0] if listed else None
    )

    rows: list[Any] = [_row(each, each is chosen, open_id) for each in listed[:MAX_LISTED]]
    if more := len(listed) - len(rows):
        rows.append(
            html.P(f"{more:,} older ones are left out. Search for them.", className="caption")
        )
    if not rows:
        empty = (
            "No study here matches." if len(matching) < len(everything) else "There are none here."
        )
        rows.append(html.P(empty, className="caption"))
    switch = _archive_switch(matching, is_archive)
    return Html(card(switch, *rows), history_card(chosen, context.study) if chosen else "")


def _archive_switch(matching: list[NamedStudy], is_archive: bool) -> Element:
    archived = sum(each.is_archived for each in matching)
    current = len(matching) - archived
    buttons = [
        asking_button({"shelf": name, "beside": "-"}, label, is_pressed=is_pressed)
        for name, label, is_pressed in (
            ("current", f"Current ({current:,})", not is_archive),
            ("archived", f"Archived ({archived:,})", is_archive),
        )
    ]
    return element("div", *buttons, className="options")


def _row(named: NamedStudy, is_chosen: bool, open_id: str) -> Element:
    latest = named.latest
    marks = [html.Span("Open now", className="badge published")] if named.id == open_id else []
    return asking_button(
        {"chosen": named.id, "beside": open_id},
        html.Span([html.B(latest.name), *marks]),
        element("small", moment(named.versions[-1].saved_at)),
        html.Small(named.description or latest.contents),
        html.Small(f"Version {latest.number}"),
        is_pressed=is_chosen,
        className="study-row",
    )


def _nothing_yet() -> Element:
    about = html.P(
        "Every change already has a link of its own. Save a study to find it again by name, to "
        "keep its versions, and to give colleagues one link that is always the latest."
    )
    save = dialog_opener("save", "Save the open study", className="button primary")
    return element("section", html.H2("No study is saved yet"), about, save, className="card first")


clientside_callback(
    "search => window.gradeline.setQuery({ search })",
    Input("study-search", "value"),
    prevent_initial_call=True,
)

_search = dmc.TextInput(
    id="study-search",
    size="xs",
    placeholder="Search names, descriptions, lines, trains and notes",
    inputProps={"maxLength": 200, "type": "search", "data-search": ""},
    **attributes(aria_label="Search the studies"),
)
_tools = [
    _search,
    study_menu("New study", "button", start_items()),
    upload_button("study-upload", "Import a study file"),
]
layout = [
    heading("Studies", "All that the office has saved, the latest first."),
    html.Div(_tools, id="study-tools"),
    html.Div(id="studies", className="live"),
]
parts = {"studies": _studies}
