"""A whole study in one file: a zip of its stored documents, and of its history if it has one."""

import zipfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, replace
from datetime import UTC
from io import BytesIO
from itertools import islice
from typing import Annotated, NamedTuple

import orjson
from pydantic import AwareDatetime, BaseModel, Field

from core.errors import InputError
from core.io.files import archive
from core.io.files.source import ZIP, SourceFile
from core.limits import (
    MAX_ALTERNATIVES,
    MAX_FILE_BYTES,
    MAX_NAME_LENGTH,
    MAX_TEXT_LENGTH,
    MAX_UNPACKED_BYTES,
)
from core.names import strip_unprintable
from core.storage.history import NamedStudy, Version
from core.storage.limited_reader import LimitedDocumentReader, TooLargeError, max_bytes
from core.storage.reader import KEY, DocumentReader, NewerStudyError
from core.storage.terrain_cut import MAX_FILE_BLOCKS, blocks_to_carry
from core.storage.validation import check_study
from core.study.study import Study

EXTENSION = "gradeline"
FORMAT = 1

_INDEX = "gradeline-study.json"
_ENTRY_BYTES = 120  # at most, of the header of an entry of a zip, and again in its index
_Key = Annotated[str, Field(pattern=f"^{KEY.pattern}$")]
_Name = Annotated[str, Field(max_length=MAX_NAME_LENGTH)]
_DAMAGED = "this is no Gradeline study file, or it is damaged. Export it again."
_NEWER = "this study is from a newer version of Gradeline. Upgrade first."
_TOO_LARGE = (
    "this study holds more than a study file may. Export it without its history, or with fewer "
    "alternatives."
)


class StudyFile(NamedTuple):
    study: Study  # what was open when the file was made, or the latest version of its history
    key: str  # of that study, on the server that made the file
    named: NamedStudy | None
    versions: list[Study]
    description: str  # of a named study whose history is left out
    searched: list[str]  # the alternatives whose results of the optimiser were not exported


class _VersionEntry(BaseModel):
    key: _Key
    saved_at: AwareDatetime
    author: str = Field(max_length=MAX_NAME_LENGTH)
    note: str = Field(max_length=MAX_TEXT_LENGTH)
    made_from: int | None = Field(ge=1, le=archive.MAX_ENTRIES)
    is_aside: bool


class _HistoryEntry(BaseModel):
    id: _Key
    description: str = Field(max_length=MAX_TEXT_LENGTH)
    versions: list[_VersionEntry] = Field(min_length=1, max_length=archive.MAX_ENTRIES)


class _FileIndex(BaseModel):
    format: int = FORMAT
    study: _Key
    history: _HistoryEntry | None = None
    description: str = Field(default="", max_length=MAX_TEXT_LENGTH)
    searched: list[_Name] = Field(default=[], max_length=MAX_ALTERNATIVES)


def pack_study(
    reader: DocumentReader,
    key: str,
    named: NamedStudy | None = None,
    description: str = "",
    searched: Sequence[str] = (),
) -> bytes:
    """Make a study file that opens at `key`: with a history, a version or a change to one."""
    index = _FileIndex(study=key, description=description, searched=list(searched))
    if named:
        versions = [_VersionEntry(**asdict(each)) for each in named.versions]
        index.history = _HistoryEntry(id=named.id, description=named.description, versions=versions)
    try:
        return _write_zip(reader, index)
    except TooLargeError:
        raise InputError(f"The file was not made: {_TOO_LARGE}") from None


def _write_zip(reader: DocumentReader, index: _FileIndex) -> bytes:
    versions = index.history.versions if index.history else []
    keys = dict.fromkeys([*(each.key for each in versions), index.study])
    content = BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=3) as packed:
        copier = _PackingReader(reader, packed)
        index_text = index.model_dump_json(indent=1).encode()
        copier.measure("index", index_text)
        packed.writestr(_INDEX, index_text)
        studies = [copier.open(key) for key in keys]
        for origin in dict.fromkeys(each for study in studies for each in study.origins):
            origin.open_files()  # reading them packs them
        copier.pack_blocks(_blocks_of(studies), MAX_FILE_BYTES - content.tell())
    if content.tell() > MAX_FILE_BYTES:
        raise TooLargeError
    return content.getvalue()


def _blocks_of(studies: list[Study]) -> Iterator[str]:
    """Those of the study that was open come first, in case not all of them fit."""
    for terrain in dict.fromkeys(study.terrain for study in reversed(studies)):
        if terrain:
            yield from blocks_to_carry(
                terrain, [each for each in studies if each.terrain is terrain]
            )


def is_study_file(file: SourceFile) -> bool:
    """Go by the content, since mail may have renamed it, or by the name if it is damaged."""
    has_index = file.content.startswith(ZIP) and _INDEX.encode() in file.content
    return has_index or file.name.lower().endswith(f".{EXTENSION}")


def read_study_file(file: SourceFile) -> StudyFile:
    if not zipfile.is_zipfile(BytesIO(file.content)):
        raise file.error(_DAMAGED)
    reader = _ZipReader(file)
    try:
        if sum(name.startswith("block/") for name in reader.packed.namelist()) > MAX_FILE_BLOCKS:
            raise TooLargeError
        index = _read_index(reader)
        study, named, versions = _read_studies(reader, index)
        searched = [strip_unprintable(name) for name in index.searched]
        return StudyFile(study, index.study, named, versions, index.description, searched)
    except TooLargeError:
        raise file.error(_TOO_LARGE) from None
    except NewerStudyError:
        raise file.error(_NEWER) from None
    except (ValueError, LookupError, TypeError, AttributeError, OverflowError) as error:
        raise file.error(_DAMAGED) from error


def _read_index(reader: "_ZipReader") -> _FileIndex:
    index_text = reader.entry("index", _INDEX) or b""
    reader.measure("index", index_text)
    document = orjson.loads(index_text)
    if document["format"] > FORMAT:
        raise NewerStudyError
    return _FileIndex.model_validate(document)


def _read_studies(
    reader: "_ZipReader", index: _FileIndex
) -> tuple[Study, NamedStudy | None, list[Study]]:
    if (history := index.history) is None:
        return reader.open_checked(index.study), None, []
    studies = [reader.open_checked(each.key) for each in history.versions]
    versions = tuple(
        Version(
            study_id=history.id,
            number=number,
            key=each.key,
            name=study.name,
            contents="",
            saved_at=each.saved_at.astimezone(UTC).isoformat(),
            author=each.author,
            note=each.note,
            made_from=each.made_from,
            is_aside=each.is_aside and number > 1,
        )
        for number, (each, study) in enumerate(zip(history.versions, studies, strict=True), 1)
    )
    named = NamedStudy(history.description, False, versions)
    for version, study in zip(versions, studies, strict=True):
        if version.key == index.study:
            return replace(study, version=version.id), named, studies
    changed = reader.open_checked(index.study)
    if changed.version not in [each.id for each in versions]:
        raise ValueError("What was open does not come from this history.")
    return changed, named, studies


def _entry_name(kind: str, key: str) -> str:
    return f"{kind}/{key}" if kind in ("file", "block") else f"{kind}/{key}.json"


class _PackingReader(LimitedDocumentReader):
    """Packs each document as it is read, so the file holds just what opening the study needs."""

    def __init__(self, reader: DocumentReader, packed: zipfile.ZipFile) -> None:
        super().__init__()
        self.reader = reader
        self.packed = packed
        self.size = 0

    def pack_blocks(self, keys: Iterable[str], room_bytes: int) -> None:
        """Pack as many as there is room for. They are compressed already."""
        entries = len(self.packed.filelist)
        room_bytes = min(room_bytes - entries * _ENTRY_BYTES, MAX_UNPACKED_BYTES - self.size)
        found = ((key, block) for key in dict.fromkeys(keys) if (block := self.reader.block(key)))
        for key, block in islice(found, min(MAX_FILE_BLOCKS, archive.MAX_ENTRIES - entries)):
            room_bytes -= len(block) + 2 * _ENTRY_BYTES
            if room_bytes < 0:
                break
            self.packed.writestr(_entry_name("block", key), block, zipfile.ZIP_STORED)

    def _find(self, kind: str, key: str) -> bytes:
        content = self.reader.content(kind, key)
        if (name := _entry_name(kind, key)) not in self.packed.NameToInfo:
            self.size += len(content)
            if self.size > MAX_UNPACKED_BYTES or len(self.packed.filelist) >= archive.MAX_ENTRIES:
                raise TooLargeError
            self.packed.writestr(name, content)
        return content


class _ZipReader(LimitedDocumentReader):
    def __init__(self, file: SourceFile) -> None:
        super().__init__()
        self.packed = archive.open_zip(file)
        self.valid_parts: set[object] = set()

    def entry(self, kind: str, name: str) -> bytes | None:
        info = self.packed.NameToInfo.get(name)
        if info and info.file_size > max_bytes(kind):
            raise TooLargeError
        return archive.read_entry(self.packed, name, max_bytes(kind))

    def open_checked(self, key: str) -> Study:
        study = self.open(key)
        check_study(study, self.valid_parts)
        return study

    def _find(self, kind: str, key: str) -> bytes | None:
        return self.entry(kind, _entry_name(kind, key))
