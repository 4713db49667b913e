"""Zip archives. Most workbooks and all KMZ files are zip archives too."""

import re
import zipfile
import zlib
from contextlib import suppress
from io import BytesIO
from pathlib import PurePosixPath

from core.errors import InputError, quoted
from core.io.files.source import OLD_EXCEL, ZIP, SourceFile
from core.io.files.unread import DOCUMENT, SLIDES, UnreadFormatError, format_by_ending
from core.limits import MAX_FILE_BYTES, MAX_FILES, MAX_UNPACKED_BYTES

_README_OR_LICENCE = re.compile(r"read.?me|licen[cs]e", re.IGNORECASE)
_SYSTEM_FILE = re.compile(r"\.[^.]|__MACOSX$|Thumbs\.db$|desktop\.ini$")
MAX_ENTRIES = 10_000
MAX_UNPACKED_MB = MAX_UNPACKED_BYTES // 1_000_000
STREAMABLE = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # only these unpack a little at a time
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OSError, NotImplementedError)
_DAMAGED = "this archive or workbook is damaged or incomplete. Save it again."


def is_workbook(file: SourceFile) -> bool:
    if not file.content.startswith(ZIP):
        return file.content.startswith(OLD_EXCEL)
    names = open_zip(file).namelist()
    return "content.xml" in names or any(name.startswith("xl/") for name in names)


def unpack(file: SourceFile) -> list[SourceFile]:
    """The files in an archive that may hold a line. A workbook or a plain file stays as it is."""
    if not file.content.startswith(ZIP):
        return [file]
    _refuse_other_documents(file)
    if is_workbook(file):
        return [file]
    archive = open_zip(file)
    entries = [entry for entry in user_entries(archive) if _may_be_read(entry, file)]
    if not entries:
        raise _nothing_to_read_error(file)
    if len(entries) > MAX_FILES:
        raise file.error(f"an archive may hold at most {MAX_FILES} files of a line.")
    if any(entry.flag_bits & 1 for entry in entries):
        raise file.error("this archive has a password. Unpack it first.")
    files = []
    for entry in entries:
        if entry.compress_type not in STREAMABLE:
            raise file.error("this archive is packed in an unusual way. Unpack it first.")
        try:
            with archive.open(entry) as stream:
                content = stream.read(MAX_FILE_BYTES + 1)
        except _ZIP_ERRORS:
            raise file.error(_DAMAGED) from None
        name = file.name if len(entries) == 1 else f"{file.name}/{entry.filename}"
        member = SourceFile.from_bytes(name, content)
        if member.is_packed and not is_workbook(member):
            raise file.error("this archive holds another. Unpack it first.")
        files.append(member)
    return files


def skipped_entries(file: SourceFile) -> list[str]:
    """The names of the files that `unpack` leaves out, except those of the operating system."""
    if not file.is_packed or is_workbook(file):
        return []
    entries = user_entries(open_zip(file))
    return [PurePosixPath(each.filename).name for each in entries if not _may_be_read(each, file)]


def read_entry(archive: zipfile.ZipFile, name: str, max_bytes: int) -> bytes | None:
    """The entry's first `max_bytes`, or None if it is missing or damaged."""
    with suppress(*_ZIP_ERRORS, KeyError, RuntimeError):
        if archive.getinfo(name).compress_type in STREAMABLE:
            return archive.open(name).read(max_bytes)
    return None


def open_zip(file: SourceFile) -> zipfile.ZipFile:
    if file.content.count(b"PK\x01\x02") > MAX_ENTRIES:  # each entry of the index begins so
        raise file.error(f"an archive may hold at most {MAX_ENTRIES:,} files.")
    try:
        archive = zipfile.ZipFile(BytesIO(file.content))
    except _ZIP_ERRORS:
        raise file.error(_DAMAGED) from None
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise file.error(f"unpacked, a file may have at most {MAX_UNPACKED_MB} MB.")
    return archive


def user_entries(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    entries = []
    for entry in archive.infolist():
        parts = PurePosixPath(entry.filename).parts
        if parts and not entry.is_dir() and not any(map(_SYSTEM_FILE.match, parts)):
            entries.append(entry)
    return entries


def _may_be_read(entry: zipfile.ZipInfo, archive: SourceFile) -> bool:
    name = PurePosixPath(entry.filename).name
    if archive.name.lower().endswith(".kmz"):
        return name.lower().endswith(".kml")  # the rest are its icons and models
    return not (_README_OR_LICENCE.match(name) or format_by_ending(name))


def _nothing_to_read_error(file: SourceFile) -> InputError:
    names = sorted(skipped_entries(file), key=lambda name: bool(_README_OR_LICENCE.match(name)))
    for name in names:
        if unread := format_by_ending(name):
            return UnreadFormatError(
                f"{file.place}: nothing in this archive is read. {quoted(name)} is {unread.name}. "
                f"{unread.advice}"
            )
    return file.error("this archive holds no table, design or track.")


def _refuse_other_documents(file: SourceFile) -> None:
    """Word processors and the like pack their files as workbooks are packed."""
    archive = open_zip(file)
    names = archive.namelist()
    media_type = read_entry(archive, "mimetype", 100) or b""
    if "word/document.xml" in names or b"opendocument.text" in media_type:
        raise DOCUMENT.error(file)
    if "ppt/presentation.xml" in names or b"opendocument.presentation" in media_type:
        raise SLIDES.error(file)
    if "[Content_Types].xml" in names and not is_workbook(file):
        raise file.error("this is an Office document, but no workbook. Save its table as XLSX.")
