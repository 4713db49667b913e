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

_CHOICE_BUTTON = {"type": "submit", "name": "choice", "className": "export"}


class SaveForm(BaseModel):
    name: str
    description: str = ""
    note: str = ""
    author: str = ""
    ticket: str = ""  # unique to the dialog, so that sending it twice makes only one study
    into: Literal["history", "new"] = "history"
    replaces: str = ""  # the key of a version, if not the one that the study came from


class ConflictChoice(BaseModel):
    choice: Literal["mine", "theirs", "apart"]
    latest: int | None = None  # as the dialog showed it


def _save_dialog(context: DialogContext) -> Element:
    """`context.about` is the key of this study's last save in the same tab, if there was one."""
    study = context.study
    status = repository().version_status(study)
    if undone := _undone_save(status, context.about):
        study = _as_change_to(study, undone.key)
        status = repository().version_status(study)
    if status is None:
        about = html.P("It is then listed under Studies, for the whole office, with its history.")
        description = text_area("description", "Description", "", MAX_TEXT_LENGTH)
        fields = about, _name_field(study), description, _author_field(), _ticket_field()
        return form_dialog("save", "Save this study", "Save", *fields)
    if status.is_changed or status.has_other_view:
        return _next_version_dialog(study, status, undone)
    if status.is_behind:
        return _conflict_dialog(context) or _next_version_dialog(study, status, undone)
    intro = html.P(_with_version("Nothing has changed since {version}.", status.version))
    return form_dialog("save", "This study is saved", "", intro)


def _undone_save(status: VersionStatus | None, key: str) -> Version | None:
    """The user's own save, if they have gone back to before it and it is still the latest."""
    own = repository().version_status(store().open(key)) if key else None
    if own is None or own.is_behind:
        return None
    if status and (status.named.id != own.named.id or not status.is_behind):
        return None
    return own.version


def _as_change_to(study: Study, key: str) -> Study:
    """Undoing does not take back the name that a study was given when it was first saved."""
    saved = store().open(key)
    return replace(study, name=study.name if study.version else saved.name, version=saved.version)


def _next_version_dialog(study: Study, status: VersionStatus, undone: Version | None) -> Element:
    intro: list[Any] = []
    if undone:
        sentence = _with_version(
            "This replaces your {version}, which stays in the history.", undone
        )
        intro += [html.P(sentence), hidden_field("replaces", undone.key)]
    elif status.is_behind:
        intro.append(
            html.P([*_describe_behind(status, status.version.number), " Both will be kept."])
        )
    hint = {"placeholder": "If left blank, it lists what changed", "autofocus": ""}
    note = text_field("note", "Note", maxlength=MAX_TEXT_LENGTH, **hint)
    checkbox = element("input", type="checkbox", name="into", value="new")
    as_new = element("label", checkbox, "Save it as a separate study")
    title = f"Save as version {status.named.next_id.number}"
    fields = *intro, _name_field(study), note, _author_field(), as_new, _ticket_field()
    return form_dialog("save", title, "Save", *fields, then="settle")


def _name_field(study: Study) -> Element:
    return text_field("name", "Name", study.name, maxlength=MAX_NAME_LENGTH, required="")


def _author_field() -> Element:
    return text_field("author", "Your name, if you wish", author(), maxlength=MAX_NAME_LENGTH)


def _ticket_field() -> Element:
    return hidden_field("ticket", new_id())


def _save(study: Study, value: SaveForm) -> EditResult:
    if value.replaces:
        study = _as_change_to(study, value.replaces)
    study = study.with_name(value.name)
    studies = repository()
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
    if (status := studies.version_status(saved)) and status.named.is_archived:
        messages.append(f"{saved.name} is saved, and stays in the archive under Studies.")
    remember_author(value.author.strip())
    return EditResult(saved, messages, is_save=True)


def _conflict_dialog(context: DialogContext) -> Element | None:
    """Ask which is to be the latest, if this version was saved aside from someone else's."""
    status = repository().version_status(context.study)
    if status is None or not status.version.is_aside:
        return None
    mine, theirs = status.version, status.named.latest
    kept = f" Nothing is lost: yours is kept beside it, as version {mine.number}."
    intro: list[Any] = [html.P([*_describe_behind(status, mine.made_from), kept])]
    if theirs.name != mine.name:
        names = f"Version {theirs.number} is named “{theirs.name}”, and yours “{mine.name}”."
        intro.append(html.P(names))
    if theirs.note:
        intro.append(element("blockquote", f"Version {theirs.number}: {theirs.note}"))
    choices = {
        "theirs": (
            f"Open version {theirs.number}",
            "It stays the latest. Yours is in the history.",
        ),
        "mine": ("Make mine the latest", f"Version {theirs.number} stays in the history."),
        "apart": ("Make mine a separate study", "Each then has a history of its own."),
    }
    buttons = [
        element("button", html.B(title), html.Small(text), **_CHOICE_BUTTON, value=choice)
        for choice, (title, text) in choices.items()
    ]
    fields = *intro, *buttons, hidden_field("latest", theirs.number)
    return form_dialog("settle", "Which version is to be the latest?", "", *fields, renews=True)


def _resolve_conflict(study: Study, value: ConflictChoice) -> Study | EditResult:
    studies = repository()
    if (status := studies.version_status(study)) is None:
        return study
    named, number = status.named, status.version.number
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
    """The browser adds the path of the open screen to the first link."""
    status = repository().version_status(context.study)
    site = site_url()
    fixed = link_field("The study as it is now", fixed_link(context.key, site), id="share-link")
    fields: list[Any] = [fixed, html.P("This link never changes. Each change makes a new one.")]
    if status is None:
        fields.append(html.P("Save the study to get a link that follows its latest version."))
    else:
        about = "This link follows the study as it is saved."
        if status.is_changed:
            about += " It does not have your unsaved changes."
        fields.append(link_field("Its latest version", latest_link(status.named.id, site)))
        fields.append(html.P(about))
    return form_dialog("share", "Share this study", "", *fields)


def _describe_behind(status: VersionStatus, number: int | None) -> list[Any]:
    sentence = f"Your changes began from version {number}, but the latest is {{version}}."
    return _with_version(sentence, status.named.latest)


def _with_version(sentence: str, version: Version) -> list[Any]:
    """Fill in `{version}`. Its time is an element, which the browser shows in its own time zone."""
    before, after = sentence.split("{version}")
    if version.author:
        saved = f"version {version.number}, saved by {version.author} on "
    else:
        saved = f"version {version.number}, saved on "
    return [before, saved, moment(version.saved_at), after]


EDITS = [
    Edit("save", _save, is_field=True),
    Edit("settle", _resolve_conflict, is_field=True),
]
DIALOGS: dict[str, Dialog] = {
    "save": _save_dialog,
    "settle": _conflict_dialog,
    "share": _share_dialog,
}
