"""Saving a study under its name, and sharing it: the header's dialogs, and their edits."""

from typing import Any, Literal

from dash import html
from pydantic import BaseModel

from core.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH
from core.study.history import Standing, Version
from core.study.register import new_id
from core.study.study import Study
from pages.shell.author import author, remember_author
from pages.shell.dialogs import Opening, dialog
from pages.shell.edits import edit
from pages.shell.links import fixed_link, latest_link, site
from pages.shell.state import register, store
from pages.widgets.plain import (
    Element,
    element,
    form_dialog,
    link_field,
    moment,
    text_area,
    text_field,
)

_CHOICE = {"type": "submit", "name": "choice", "className": "export"}


class Saving(BaseModel):
    name: str
    description: str = ""
    note: str = ""
    author: str = ""
    ticket: str = ""
    into: Literal["history", "new"] = "history"


class Settling(BaseModel):
    choice: Literal["mine", "theirs", "apart"]


@dialog("save")
def _save_dialog(opening: Opening) -> Element:
    study, standing = opening.study, register().standing(opening.study)
    name = text_field("name", "Name", study.name, maxlength=MAX_NAME_LENGTH, required="")
    ticket = element("input", type="hidden", name="ticket", value=new_id())
    by = text_field("author", "Your name, if you wish", author(), maxlength=MAX_NAME_LENGTH)
    if standing is None:
        about = html.P("It is then listed under Studies, for the whole office, with its history.")
        description = text_area("description", "Description", "", MAX_TEXT_LENGTH)
        return form_dialog("save", "Save this study", "Save", about, name, description, by, ticket)
    if not (standing.is_changed or standing.is_viewed_otherwise):
        told = html.P(["Nothing has changed since ", *_saved(standing.version), "."])
        return _settle_dialog(opening) or form_dialog("save", "This study is saved", "", told)
    hint = {"placeholder": "If blank, a list of what changed", "autofocus": ""}
    fields = name, text_field("note", "Note", maxlength=MAX_TEXT_LENGTH, **hint), by
    tick = element("input", type="checkbox", name="into", value="new")
    apart = element("label", tick, "Save it as a separate study")
    title = f"Save as version {len(standing.named.versions) + 1}"
    older = [html.P([*_behind(standing, standing.version.number), " Both will be kept."])]
    told_first = older * standing.is_behind
    return form_dialog("save", title, "Save", *told_first, *fields, apart, ticket, then="settle")


@edit("save", is_field=True)
def _save(study: Study, value: Saving) -> Study:
    study, studies = study.named(value.name), register()
    if value.into == "new" or studies.standing(study) is None:
        saved = studies.create(study, value.description, value.note, value.author, value.ticket)
    else:
        saved = studies.save(study, value.note, value.author)
    remember_author(value.author.strip())
    return saved


@dialog("settle")
def _settle_dialog(opening: Opening) -> Element | None:
    """Only for a version that was kept aside."""
    standing = register().standing(opening.study)
    if standing is None or not standing.version.is_aside:
        return None
    mine, theirs = standing.version, standing.named.latest
    kept = f" Nothing is lost: yours is kept beside it, as version {mine.number}."
    told = html.P([*_behind(standing, mine.made_from), kept])
    choices = {
        "theirs": (
            f"Open version {theirs.number}",
            "It stays the latest. Yours is in the history.",
        ),
        "mine": ("Make mine the latest", f"Version {theirs.number} stays in the history."),
        "apart": ("Make mine a separate study", "Each then has a history of its own."),
    }
    buttons = [
        element("button", html.B(title), html.Small(text), **_CHOICE, value=choice)
        for choice, (title, text) in choices.items()
    ]
    note = [element("blockquote", f"Version {theirs.number}: {theirs.note}")] * bool(theirs.note)
    return form_dialog("settle", "Which version is to be the latest?", "", told, *note, *buttons)


@edit("settle", is_field=True)
def _settle(study: Study, value: Settling) -> Study:
    studies = register()
    if (standing := studies.standing(study)) is None:
        return study
    named, number = standing.named, standing.version.number
    if value.choice == "theirs":
        return store().open(named.latest.key)
    if value.choice == "mine":
        return studies.restore(named.id, number, author())
    return studies.copy(named.id, author(), number)


@dialog("share")
def _share_dialog(opening: Opening) -> Element:
    """assets/dialogs.js gives the first link the screen that is open."""
    standing, base = register().standing(opening.study), site()
    now = link_field("The study as it is now", fixed_link(opening.key, base), id="share-link")
    fields: list[Any] = [now, html.P("This link never changes. Each change makes a new one.")]
    if standing is None:
        fields.append(html.P("Save the study to get a link that follows its latest version."))
    else:
        unsaved = " It does not have your unsaved changes." * standing.is_changed
        fields.append(link_field("Its latest version", latest_link(standing.named.id, base)))
        fields.append(html.P(f"This link follows the study as it is saved.{unsaved}"))
    return form_dialog("share", "Share this study", "", *fields)


def _behind(standing: Standing, number: int | None) -> list[Any]:
    lead = f"Your changes began from version {number}, but the latest is "
    return [lead, *_saved(standing.named.latest), "."]


def _saved(version: Version) -> list[Any]:
    by = f" by {version.author}" * bool(version.author)
    return [f"version {version.number}, saved{by} on ", moment(version.saved_at)]
