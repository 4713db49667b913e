"""How the study in a file joins those that are here, and how its links find it afterwards."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from core.limits import MAX_TEXT_LENGTH
from core.storage.history import NamedStudy
from core.storage.history_tables import HistoryTables, is_version
from core.storage.reader import key_of
from core.study.study import Study, VersionId

_FORKED = "Imported, with other versions than the study here."
_IMPORTED_FROM = "Imported from "


class ImportResult(NamedTuple):
    study: Study  # its latest version, or what was open when the file was made
    outcome: Literal["new", "known", "extended", "forked"]
    unused_description: str = ""  # the file's, where the study here has another
    is_archived: bool = False
    archived_copies: int = 0  # of its versions, imported earlier without the history


class OpenedStudy(NamedTuple):
    """What was open when a file was made."""

    study: Study
    key: str  # on the server that made the file


def join_study(
    tables: HistoryTables,
    opened: OpenedStudy,
    new_id: str,
    source: str,
    description: str,
    author: str,
) -> ImportResult:
    """A study without its history. One that is here already is not listed twice."""
    study = opened.study
    same = (
        (named, each)
        for named in tables.all()
        for each in named.versions
        if each.name == study.name and is_version(tables.store, study, each)
    )
    if found := next(same, None):
        here, version = found
        unused = _unused_description(tables, here, description)
        imported = ImportResult(tables.store.open(version.key), "known", unused, here.is_archived)
    else:
        tables.add_study(new_id, description)
        note = f"{_IMPORTED_FROM}{source}"[:MAX_TEXT_LENGTH]
        imported = ImportResult(
            tables.add_version(study, VersionId(new_id, 1), note, author), "new"
        )
        here, version = tables.get(new_id), tables.get(new_id).latest
    tables.add_link(opened.key, version.key)
    if study.version:
        tables.add_link(study.version.study_id, here.id)
    return imported


def join_history(
    tables: HistoryTables, named: NamedStudy, studies: Sequence[Study], opened: OpenedStudy | None
) -> ImportResult:
    """It joins a history here that it agrees with, or else becomes another study."""
    relatives = tables.begun_at(named.versions[0].saved_at)
    agreeing = [each for each in relatives if _agree(tables, each, named, studies)]

    def closeness(other: NamedStudy) -> tuple[int, bool]:
        return min(len(other.versions), len(named.versions)), other.id == named.id

    here = max(agreeing, key=closeness, default=None)
    study_id = here.id if here else _free_id(tables, named)
    is_fork = here is None and (bool(relatives) or study_id != named.id)
    if here is None:
        description = named.description.removeprefix(_FORKED).strip()
        marked = f"{_FORKED} {description}"[:MAX_TEXT_LENGTH]
        tables.add_study(study_id, marked if is_fork else named.description)
    known = len(here.versions) if here else 0
    for version, study in zip(named.versions[known:], studies[known:], strict=True):
        tables.insert(study, replace(version, study_id=study_id))

    joined = tables.get(study_id)
    tables.add_link(named.id, study_id)
    for theirs, own in zip(named.versions, joined.versions, strict=False):
        tables.add_link(theirs.key, own.key)
    if opened and opened.study.version and opened.key != named.latest.key:
        shown = replace(opened.study, version=VersionId(study_id, opened.study.version.number))
        tables.add_link(opened.key, tables.put(shown))
    elif joined.latest.number > known:  # and so is not to be read before this is committed
        shown = replace(studies[joined.latest.number - 1], version=joined.latest.id)
    else:
        shown = tables.store.open(joined.latest.key)

    copies = _archive_copies(tables, joined, studies[known:])
    if here is None:
        return ImportResult(shown, "forked" if is_fork else "new", archived_copies=copies)
    how: Literal["extended", "known"] = "extended" if known < len(studies) else "known"
    unused = _unused_description(tables, here, named.description)
    return ImportResult(shown, how, unused, here.is_archived, copies)


def parted_version(tables: HistoryTables, study: Study) -> str | None:
    """The key here of a version that was saved elsewhere, under a number that is taken here.

    By itself such a study looks like a change to our version of that number.
    """
    if study.version is None or (named := tables.find(study.version.study_id)) is None:
        return None
    same = {
        history.id: each.key
        for history in tables.begun_at(named.versions[0].saved_at)
        for each in history.versions
        if each.number == study.version.number and is_version(tables.store, study, each)
    }
    return None if named.id in same else next(iter(same.values()), None)


def _agree(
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


def _unused_description(tables: HistoryTables, here: NamedStudy, description: str) -> str:
    """The file's description is taken only by a study that has none."""
    own, theirs = (text.removeprefix(_FORKED).strip() for text in (here.description, description))
    if not here.description:
        tables.set_description(here.id, theirs)
        return ""
    return "" if own == theirs else theirs


def _archive_copies(tables: HistoryTables, joined: NamedStudy, added: Sequence[Study]) -> int:
    """A version that came ahead of its history, and was not saved since, leaves the list."""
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
