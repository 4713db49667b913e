"""Saving a study under its name, and sharing it: the header's dialogs, and their edits."""

from dataclasses import replace
from typing import Any, Literal

from dash import html
from pydantic import BaseModel

from core.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH
from core.storage.history import Version, VersionStatus
from core.storage.repository import new_id
from core.study.study import Study
from pages.runtime.dialogs import Dialog, DialogContext
from pages.runtime.edit import Edit, EditResult
from pages.server.author import author, remember_author
from pages.server.links import fixed_link, latest_link, site_url
from pages.server.state import repository, store
from pages.widgets.plain import (
    Element,
    element,
    form_dialog,
    hidden_field,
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
    replaces: str = ""  # the key of a version, if not the one that the study came from


class Settling(BaseModel):
    choice: Literal["mine", "theirs", "apart"]
    latest: int | None = None  # as the dialog showed it


def _save_dialog(context: DialogContext) -> Element:
    """It is about the key of the last save of this study in the same tab, if there was one."""
    study, standing = context.study, repository().version_status(context.study)
    if undone := _undone_save(standing, context.about):
        study = _as_change_to(study, undone.key)
        standing = repository().version_status(study)
    if standing is None:
        about = html.P("It is then listed under Studies, for the whole office, with its history.")
        description = text_area("description", "Description", "", MAX_TEXT_LENGTH)
        fields = about, _name_field(study), description, _author_field(), _ticket()
        return form_dialog("save", "Save this study", "Save", *fields)
    if standing.is_changed or standing.has_other_view:
        return _next_version_dialog(study, standing, undone)
    if standing.is_behind:
        return _settle_dialog(context) or _next_version_dialog(study, standing, undone)
    told = html.P(["Nothing has changed since ", *_saved(standing.version), "."])
    return form_dialog("save", "This study is saved", "", told)


def _undone_save(standing: VersionStatus | None, key: str) -> Version | None:
    """The user's own save, if they have gone back to before it and it is still the latest."""
    own = repository().version_status(store().open(key)) if key else None
    if own is None or own.is_behind:
        return None
    if standing and (standing.named.id != own.named.id or not standing.is_behind):
        return None
    return own.version


def _as_change_to(study: Study, key: str) -> Study:
    """Undoing does not take back the name that a study was given when it was first saved."""
    saved = store().open(key)
    return replace(study, name=study.name if study.version else saved.name, version=saved.version)


def _next_version_dialog(study: Study, standing: VersionStatus, undone: Version | None) -> Element:
    told: list[Any] = []
    if undone:
        replaced = html.P(["This replaces your ", *_saved(undone), ", which stays in the history."])
        told += [replaced, hidden_field("replaces", undone.key)]
    elif standing.is_behind:
        told.append(html.P([*_behind(standing, standing.version.number), " Both will be kept."]))
    hint = {"placeholder": "If left blank, it lists what changed", "autofocus": ""}
    note = text_field("note", "Note", maxlength=MAX_TEXT_LENGTH, **hint)
    tick = element("input", type="checkbox", name="into", value="new")
    apart = element("label", tick, "Save it as a separate study")
    title = f"Save as version {standing.named.next_id.number}"
    fields = *told, _name_field(study), note, _author_field(), apart, _ticket()
    return form_dialog("save", title, "Save", *fields, then="settle")


def _name_field(study: Study) -> Element:
    return text_field("name", "Name", study.name, maxlength=MAX_NAME_LENGTH, required="")


def _author_field() -> Element:
    return text_field("author", "Your name, if you wish", author(), maxlength=MAX_NAME_LENGTH)


def _ticket() -> Element:
    return hidden_field("ticket", new_id())


def _save(study: Study, value: Saving) -> EditResult:
    if value.replaces:
        study = _as_change_to(study, value.replaces)
    study, studies = study.with_name(value.name), repository()
    if studies.version_status(study) is None:
        saved = studies.create(study, value.description, value.note, value.author, value.ticket)
    elif value.into == "new":
        saved = studies.save_as_new(study, value.note, value.author, value.ticket)
    else:
        saved = studies.save(study, value.note, value.author)
    messages = []
    if saved.name != study.name:
        messages.append(
            f"Another study is called {study.name}, so this one is saved as {saved.name}."
        )
    if (standing := studies.version_status(saved)) and standing.named.is_archived:
        messages.append(f"{saved.name} is saved, and stays in the archive under Studies.")
    remember_author(value.author.strip())
    return EditResult(saved, messages, is_save=True)


def _settle_dialog(context: DialogContext) -> Element | None:
    """Only for a version that was kept aside."""
    standing = repository().version_status(context.study)
    if standing is None or not standing.version.is_aside:
        return None
    mine, theirs = standing.version, standing.named.latest
    kept = f" Nothing is lost: yours is kept beside it, as version {mine.number}."
    told: list[Any] = [html.P([*_behind(standing, mine.made_from), kept])]
    if theirs.name != mine.name:
        names = f"Version {theirs.number} is named “{theirs.name}”, and yours “{mine.name}”."
        told.append(html.P(names))
    if theirs.note:
        told.append(element("blockquote", f"Version {theirs.number}: {theirs.note}"))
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
    fields = *told, *buttons, hidden_field("latest", theirs.number)
    return form_dialog("settle", "Which version is to be the latest?", "", *fields, renews=True)


def _settle(study: Study, value: Settling) -> Study | EditResult:
    studies = repository()
    if (standing := studies.version_status(study)) is None:
        return study
    named, number = standing.named, standing.version.number
    seen = value.latest or named.latest_at(number).number
    if value.choice == "mine":
        return studies.restore(named.id, number, author(), replaces=seen)
    if value.choice == "apart":
        return studies.copy(named.id, author(), number)
    latest = store().open(named.latest.key)
    if named.latest.number == seen:
        return latest
    message = f"Version {named.latest.number} has been saved meanwhile, so that one is open."
    return EditResult(latest, [message])


def _share_dialog(context: DialogContext) -> Element:
    """The browser gives the first link the screen that is open."""
    standing, base = repository().version_status(context.study), site_url()
    now = link_field("The study as it is now", fixed_link(context.key, base), id="share-link")
    fields: list[Any] = [now, html.P("This link never changes. Each change makes a new one.")]
    if standing is None:
        fields.append(html.P("Save the study to get a link that follows its latest version."))
    else:
        unsaved = " It does not have your unsaved changes." if standing.is_changed else ""
        fields.append(link_field("Its latest version", latest_link(standing.named.id, base)))
        fields.append(html.P(f"This link follows the study as it is saved.{unsaved}"))
    return form_dialog("share", "Share this study", "", *fields)


def _behind(standing: VersionStatus, number: int | None) -> list[Any]:
    lead = f"Your changes began from version {number}, but the latest is "
    return [lead, *_saved(standing.named.latest), "."]


def _saved(version: Version) -> list[Any]:
    by = f" by {version.author}" if version.author else ""
    return [f"version {version.number}, saved{by} on ", moment(version.saved_at)]


EDITS = [
    Edit("save", _save, is_field=True),
    Edit("settle", _settle, is_field=True),
]
DIALOGS: dict[str, Dialog] = {
    "save": _save_dialog,
    "settle": _settle_dialog,
    "share": _share_dialog,
}
