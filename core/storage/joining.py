"""Merge the study in a file with the studies here, and keep its links working."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from core.limits import MAX_TEXT_LENGTH
from core.storage.history import NamedStudy
from core.storage.history_tables import HistoryTables, is_version
from core.storage.reader import key_of
from core.storage.study_file import StudyFile
from core.study.study import Study, VersionId

_FORKED = "Imported, with other versions than the study here."
_IMPORTED_FROM = "Imported from "


class ImportResult(NamedTuple):
    study: Study  # its latest version, or what was open when the file was made
    outcome: Literal["new", "known", "extended", "forked"]
    unused_description: str = ""  # the file's, where the study here has another
    is_archived: bool = False
    archived_copies: int = 0  # studies that were single versions of it, imported earlier


def join_study(
    tables: HistoryTables, file: StudyFile, new_id: str, file_name: str, author: str
) -> ImportResult:
    """Import a study that has no history. One that is here already is not listed twice."""
    study = file.study
    matches = (
        (named, each)
        for named in tables.all()
        for each in named.versions
        if each.name == study.name and is_version(tables.store, study, each)
    )
    if found := next(matches, None):
        here, version = found
        unused = _merge_description(tables, here, file.description)
        result = ImportResult(tables.store.open(version.key), "known", unused, here.is_archived)
    else:
        tables.add_study(new_id, file.description)
        note = f"{_IMPORTED_FROM}{file_name}"[:MAX_TEXT_LENGTH]
        result = ImportResult(tables.add_version(study, VersionId(new_id, 1), note, author), "new")
        here = tables.get(new_id)
        version = here.latest
    tables.add_link(file.key, version.key)
    if study.version:
        tables.add_link(study.version.study_id, here.id)
    return result


def join_history(tables: HistoryTables, file: StudyFile, named: NamedStudy) -> ImportResult:
    """Extend a history here that agrees with the file's, or else add it as another study."""
    studies = file.versions
    relatives = tables.started_at(named.versions[0].saved_at)
    agreeing = [each for each in relatives if _histories_agree(tables, each, named, studies)]

    def closeness(other: NamedStudy) -> tuple[int, bool]:
        return min(len(other.versions), len(named.versions)), other.id == named.id

    here = max(agreeing, key=closeness, default=None)
    study_id = here.id if here else _free_id(tables, named)
    is_fork = here is None and (bool(relatives) or study_id != named.id)
    if here is None:
        description = named.description.removeprefix(_FORKED).strip()
        marked = f"{_FORKED} {description}"[:MAX_TEXT_LENGTH]
        tables.add_study(study_id, marked if is_fork else named.description)
    known_count = len(here.versions) if here else 0
    for version, study in zip(named.versions[known_count:], studies[known_count:], strict=True):
        tables.insert(study, replace(version, study_id=study_id))

    joined = tables.get(study_id)
    tables.add_link(named.id, study_id)
    for theirs, own in zip(named.versions, joined.versions, strict=False):
        tables.add_link(theirs.key, own.key)
    if file.study.version and file.key != named.latest.key:
        shown = replace(file.study, version=VersionId(study_id, file.study.version.number))
        tables.add_link(file.key, tables.put(shown))
    elif joined.latest.number > known_count:  # not yet committed, so the store cannot open it
        shown = replace(studies[joined.latest.number - 1], version=joined.latest.id)
    else:
        shown = tables.store.open(joined.latest.key)

    copies = _archive_copies(tables, joined, studies[known_count:])
    if here is None:
        return ImportResult(shown, "forked" if is_fork else "new", archived_copies=copies)
    is_extended = known_count < len(studies)
    unused = _merge_description(tables, here, named.description)
    return ImportResult(
        shown, "extended" if is_extended else "known", unused, here.is_archived, copies
    )


def forked_version_key(tables: HistoryTables, study: Study) -> str | None:
    """The local key of a version that was saved elsewhere, under a number that is taken here.

    Without this, such a study would look like a change to the local version of that number.
    """
    if study.version is None or (named := tables.find(study.version.study_id)) is None:
        return None
    keys = {
        history.id: each.key
        for history in tables.started_at(named.versions[0].saved_at)
        for each in history.versions
        if each.number == study.version.number and is_version(tables.store, study, each)
    }
    return None if named.id in keys else next(iter(keys.values()), None)


def _histories_agree(
    tables: HistoryTables, here: NamedStudy, named: NamedStudy, studies: Sequence[Study]
) -> bool:
    """Whether one of the two histories is the beginning of the other."""
    return all(
        own.saved_at == theirs.saved_at and is_version(tables.store, study, own)
        for own, theirs, study in zip(here.versions, named.versions, studies, strict=False)
    )


def _free_id(tables: HistoryTables, named: NamedStudy) -> str:
    study_id = named.id
    while tables.find(study_id):
        study_id = key_of("", f"{study_id} {named.versions[-1].saved_at}".encode())
    return study_id


def _merge_description(tables: HistoryTables, here: NamedStudy, description: str) -> str:
    """Give the file's description to a study that has none. Return it if it goes unused."""
    own, theirs = (text.removeprefix(_FORKED).strip() for text in (here.description, description))
    if not here.description:
        tables.set_description(here.id, theirs)
        return ""
    return "" if own == theirs else theirs


def _archive_copies(tables: HistoryTables, joined: NamedStudy, added: Sequence[Study]) -> int:
    """Archive each added version that was imported earlier by itself and not saved since."""
    count = 0
    for other in tables.all():
        first = other.versions[0]
        is_bare = len(other.versions) == 1 and first.note.startswith(_IMPORTED_FROM)
        if not is_bare or other.is_archived or other.id == joined.id:
            continue
        if any(each.name == first.name and is_version(tables.store, each, first) for each in added):
            tables.set_archived(other.id, True)
            count += 1
    return count
