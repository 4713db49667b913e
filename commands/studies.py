"""The study that a command is about: from a link, a study file, or profiles and a train."""

import re
from dataclasses import replace
from pathlib import Path

from commands.compare import alternatives
from commands.reading_flags import Reading
from core.errors import InputError, nearest_names, quoted
from core.io.files.source import SourceFile
from core.limits import MAX_NAME_LENGTH
from core.resources import data_folder
from core.settings.operation import Operation
from core.storage.changes import with_view_of
from core.storage.history import VersionStatus
from core.storage.reader import KEY, UnknownStudyError
from core.storage.repository import StudyRepository
from core.storage.store import Store
from core.storage.study_file import is_study_file, read_study_file
from core.study.importing import draft_of, with_draft
from core.study.on_terrain import laid_on
from core.study.study import Study
from core.study.terrain import with_terrain
from core.study.train_defaults import usual_traffic
from core.train.train import Train

LOCAL_SITE = "http://127.0.0.1:8050/"


def open_study(
    files: list[Path], link: str | None, train: Train | None, names: list[str], reading: Reading
) -> tuple[Study, VersionStatus | None]:
    """Return the study, and its place in the history that its file holds, if there is one."""
    if bool(link) == bool(files):
        raise InputError("Give a study file, or profiles with --train, or --study LINK.")
    if link:
        return _on_given_terrain(_open_link(link), reading), None
    if is_study_file(first := SourceFile.open(files[0])):
        if files[1:]:
            raise InputError("Give a study file by itself.")
        content = read_study_file(first)
        study, named = _on_given_terrain(content.study, reading), content.named
        if not (named and study.version):
            return study, None
        number = study.version.number
        saved = replace(content.versions[number - 1], version=study.version)
        is_changed = with_view_of(study, saved) != saved
        return study, VersionStatus(named, named.version(number), is_changed)
    if not train:
        raise InputError(
            "Profiles need a train: give --train or --services. See `gradeline trains`."
        )
    study = Study("Study", (), train, Operation(), cost_basis=usual_traffic(train.spec))
    study = replace(study, terrain=reading.terrain)
    for file, name in alternatives(files, names):
        choices = {**reading.choices, "alignment": name} if name else reading.choices
        source = SourceFile.from_bytes(file.name, SourceFile.open(file).content)
        draft = draft_of([source], choices, study.terrain)
        if draft.problem:
            raise InputError(draft.problem)
        if study.terrain and draft.line:
            draft = replace(draft, line=laid_on(draft.line, study.terrain))
        study = with_draft(study, draft)
    title = " and ".join(study.names[:2])[:MAX_NAME_LENGTH]
    return replace(study, shown_id=0).with_name(title), None


def with_alternative_shown(study: Study, name: str | None) -> Study:
    if name is None:
        return study
    if name not in study.names:
        nearest = nearest_names(name, study.names)
        raise InputError(f"There is no alternative {quoted(name)}. The nearest are {nearest}.")
    return replace(study, shown_id=study.ids[study.names.index(name)])


def server_address(url: str | None, link: str | None) -> str:
    """The server's address: as it is given, or from a link to one of its screens."""
    found = re.match(r"https?://[^\s/?#]+[^\s?#]*", url or link or "")
    if url and not found:
        raise InputError(f"--url is an address such as {LOCAL_SITE}, not {quoted(url)}.")
    if not found:
        return LOCAL_SITE
    address = found[0] if url else re.sub(r"(?<![:/])/(studies/\w+|\w*)$", "", found[0])
    return address.rstrip("/") + "/"


def _on_given_terrain(study: Study, reading: Reading) -> Study:
    return with_terrain(study, reading.terrain) if reading.terrain else study


def _open_link(link: str) -> Study:
    if not (keys := KEY.findall(link.lower().rpartition("/")[2].rpartition("=")[2])):
        raise UnknownStudyError.for_key(link)
    store = Store(data_folder())
    return store.open(StudyRepository(store).key_of_link(keys[0]))
