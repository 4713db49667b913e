"""What the Studies screen does to a named study, and to the one that is open."""

from dataclasses import replace

from pydantic import BaseModel

from core.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH
from core.storage.study_file import is_study_file
from core.study.study import Study, VersionId
from pages.runtime.dialogs import Dialog, DialogContext
from pages.runtime.edit import Edit, EditResult
from pages.server.author import author
from pages.server.state import repository
from pages.shell.arrivals import import_studies, switch_study
from pages.widgets.plain import Element, form_dialog, hidden_field, text_area, text_field
from pages.widgets.upload import Upload, files_of


class DetailsForm(BaseModel):
    id: str
    name: str
    description: str
    name_was: str
    description_was: str


class ArchiveRequest(BaseModel):
    id: str
    is_archived: bool


class RestoreRequest(BaseModel):
    id: str
    number: int
    latest: int  # as the history showed it


def _describe_dialog(context: DialogContext) -> Element:
    named = repository().get(context.about)
    name, description = named.latest.name, named.description
    hidden = {"id": named.id, "name_was": name, "description_was": description}
    return form_dialog(
        "describe",
        "Rename or describe",
        "Save",
        *(hidden_field(key, text) for key, text in hidden.items()),
        text_field("name", "Name", name, maxlength=MAX_NAME_LENGTH, required=""),
        text_area("description", "Description", description, MAX_TEXT_LENGTH),
    )


def _describe(study: Study, value: DetailsForm) -> Study:
    """If the open study came from the version that is renamed, it moves on with it."""
    name = value.name if value.name != value.name_was else None
    renamed = repository().edit_details(
        value.id, name, value.description, value.description_was, author(), value.name_was
    )
    if renamed is None or study.version != (value.id, renamed.made_from):
        return study
    return replace(study, name=renamed.name, version=VersionId(value.id, renamed.number))


def _copy(study: Study, value: str) -> EditResult:
    return switch_study(study, repository().copy(value, author()))


def _archive(study: Study, value: ArchiveRequest) -> Study:
    repository().archive(value.id, value.is_archived)
    return study


def _restore(study: Study, value: RestoreRequest) -> EditResult:
    return switch_study(study, repository().restore(value.id, value.number, author(), value.latest))


def _import(study: Study, value: list[Upload]) -> EditResult:
    files = files_of(value)
    for file in files:
        if not is_study_file(file):
            raise file.error("this is no study file. Drop a profile or a train on the side panel.")
    return import_studies(study, files)


EDITS = [
    Edit("describe", _describe, is_field=True),
    Edit("copy-study", _copy),
    Edit("archive-study", _archive),
    Edit("restore", _restore),
    Edit("study-upload", _import),
]
DIALOGS: dict[str, Dialog] = {"describe": _describe_dialog}
