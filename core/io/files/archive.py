"""Zip archives, which workbooks and KMZ files are too."""

import re
import zipfile
import zlib
from contextlib import suppress
from io import BytesIO
from pathlib import PurePosixPath

from core.errors import InputError, quoted
from core.io.files.source import OLD_EXCEL, SourceFile
from core.io.files.unread import DOCUMENT, SLIDES, UnreadFormatError, format_by_ending
from core.limits import MAX_FILE_BYTES, MAX_FILES, MAX_UNPACKED_BYTES

_NO_DATA = re.compile(r"read.?me|licen[cs]e", re.IGNORECASE)
_OF_THE_SYSTEM = re.compile(r"\.[^.]|__MACOSX$|Thumbs\.db$|desktop\.ini$")
MAX_ENTRIES = 10_000
MAX_UNPACKED_MB = MAX_UNPACKED_BYTES // 1_000_000
_USUAL = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # others cannot be unpacked a little at a time
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OSError, NotImplementedError)
_DAMAGED = "this archive or workbook is damaged or incomplete. Save it again."


def is_workbook(file: SourceFile) -> bool:
    if not file.is_packed or file.content.startswith(OLD_EXCEL):
        return file.is_packed
    names = open_zip(file).namelist()
    return "content.xml" in names or any(name.startswith("xl/") for name in names)


def unpack(file: SourceFile) -> list[SourceFile]:
    """The files in an archive that may hold a line; a workbook, or what is no archive, as it is."""
    if not file.is_packed:
        return [file]
    _refuse_other_documents(file)
    if is_workbook(file):
        return [file]
    archive = open_zip(file)
    entries = [entry for entry in _users_entries(archive) if _may_be_read(entry, file)]
    if not entries:
        raise _nothing_to_read(file)
    if len(entries) > MAX_FILES:
        raise file.error(f"an archive may hold at most {MAX_FILES} files of a line.")
    if any(entry.flag_bits & 1 for entry in entries):
        raise file.error("this archive has a password. Unpack it first.")
    files = []
    for entry in entries:
        if entry.compress_type not in _USUAL:
            raise file.error("this archive is packed in an unusual way. Unpack it first.")
        try:
            with archive.open(entry) as stream:
                content = stream.read(MAX_FILE_BYTES + 1)
        except _DAMAGE:
            raise file.error(_DAMAGED) from None
        name = file.name if len(entries) == 1 else f"{file.name}/{entry.filename}"
        files.append(inner := SourceFile.from_bytes(name, content))
        if inner.is_packed and not is_workbook(inner):
            raise file.error("this archive holds another. Unpack it first.")
    return files


def skipped_entries(file: SourceFile) -> list[str]:
    """The names of the files that `unpacked` leaves out, but for those of the operating system."""
    if not file.is_packed or is_workbook(file):
        return []
    entries = _users_entries(open_zip(file))
    return [PurePosixPath(each.filename).name for each in entries if not _may_be_read(each, file)]


def read_entry(archive: zipfile.ZipFile, name: str, most_bytes: int) -> bytes | None:
    """None if it is missing or damaged."""
    with suppress(*_DAMAGE, KeyError, RuntimeError):
        if archive.getinfo(name).compress_type in _USUAL:
            return archive.open(name).read(most_bytes)
    return None


def open_zip(file: SourceFile) -> zipfile.ZipFile:
    if file.content.count(b"PK\x01\x02") > MAX_ENTRIES:
        raise file.error(f"an archive may hold at most {MAX_ENTRIES:,} files.")
    try:
        archive = zipfile.ZipFile(BytesIO(file.content))
    except _DAMAGE:
        raise file.error(_DAMAGED) from None
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise file.error(f"unpacked, a file may have at most {MAX_UNPACKED_MB} MB.")
    return archive


def _users_entries(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    entries = []
    for entry in archive.infolist():
        parts = PurePosixPath(entry.filename).parts
        if parts and not entry.is_dir() and not any(map(_OF_THE_SYSTEM.match, parts)):
            entries.append(entry)
    return entries


def _may_be_read(entry: zipfile.ZipInfo, archive: SourceFile) -> bool:
    name = PurePosixPath(entry.filename).name
    if archive.name.lower().endswith(".kmz"):
        return name.lower().endswith(".kml")  # the rest are its icons and models
    return not (_NO_DATA.match(name) or format_by_ending(name))


def _nothing_to_read(file: SourceFile) -> InputError:
    names = sorted(skipped_entries(file), key=lambda name: bool(_NO_DATA.match(name)))
    for name in names:
        if known := format_by_ending(name):
            return UnreadFormatError(
                f"{file.place}: nothing in this archive is read. {quoted(name)} is {known.name}. "
                f"{known.advice}"
            )
    return file.error("this archive holds no table, design or track.")


def _refuse_other_documents(file: SourceFile) -> None:
    """Word processors and the like pack their files as workbooks are packed."""
    if file.content.startswith(OLD_EXCEL):
        return
    archive = open_zip(file)
    names, kind = archive.namelist(), read_entry(archive, "mimetype", 100) or b""
    if "word/document.xml" in names or b"opendocument.text" in kind:
        raise DOCUMENT.error(file)
    if "ppt/presentation.xml" in names or b"opendocument.presentation" in kind:
        raise SLIDES.error(file)
    if "[Content_Types].xml" in names and not is_workbook(file):
        raise file.error("this is an Office document, but no workbook. Save its table as XLSX.")
