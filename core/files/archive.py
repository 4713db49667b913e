"""Zip archives, which workbooks and KMZ files are too."""

import re
import zipfile
import zlib
from contextlib import suppress
from io import BytesIO
from pathlib import PurePosixPath

from core.errors import InputError
from core.files.source import OLD_EXCEL, SourceFile
from core.limits import MAX_FILE_BYTES, MAX_FILES, MAX_UNPACKED_BYTES

_NO_DATA = re.compile(r"^(read.?me|licen[cs]e)|\.(md|pdf|png|jpe?g|docx?|dwg)$", re.IGNORECASE)
MOST_ENTRIES = 10_000
_USUAL = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # others cannot be unpacked a little at a time
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, OSError, NotImplementedError)
_DAMAGED = "this archive or workbook is damaged or incomplete. Save it again."


def is_workbook(file: SourceFile) -> bool:
    if not file.is_packed or file.content.startswith(OLD_EXCEL):
        return file.is_packed
    names = opened(file).namelist()
    return "content.xml" in names or any(name.startswith("xl/") for name in names)


def unpacked(file: SourceFile) -> list[SourceFile]:
    """The files in an archive; a workbook, or what is no archive, as it is."""
    if not file.is_packed or is_workbook(file):
        return [file]
    archive = opened(file)
    entries = [entry for entry in archive.infolist() if _is_users(entry)]
    if maps := [entry for entry in entries if entry.filename.lower().endswith(".kml")]:
        entries = [max(maps, key=lambda entry: entry.file_size)]  # the others only link to it
    if not 0 < len(entries) <= MAX_FILES or "[Content_Types].xml" in archive.namelist():
        raise file.error(f"this is no workbook, nor an archive of 1 to {MAX_FILES} files.")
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


def start_of(file: SourceFile, entry: str) -> bytes:
    """The first megabyte of a file in an archive, or nothing."""
    with suppress(InputError), opened(file) as archive:
        return entry_of(archive, entry, 1_000_000) or b""
    return b""


def entry_of(archive: zipfile.ZipFile, name: str, most_bytes: int) -> bytes | None:
    """None if it is missing or damaged."""
    with suppress(*_DAMAGE, KeyError, RuntimeError):
        if archive.getinfo(name).compress_type in _USUAL:
            return archive.open(name).read(most_bytes)
    return None


def opened(file: SourceFile) -> zipfile.ZipFile:
    if file.content.count(b"PK\x01\x02") > MOST_ENTRIES:
        raise file.error(f"an archive may hold at most {MOST_ENTRIES:,} files.")
    try:
        archive = zipfile.ZipFile(BytesIO(file.content))
    except _DAMAGE:
        raise file.error(_DAMAGED) from None
    if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise file.error(f"unpacked, a file may have at most {MAX_UNPACKED_BYTES / 1e6:.0f} MB.")
    return archive


def _is_users(entry: zipfile.ZipInfo) -> bool:
    parts = PurePosixPath(entry.filename).parts
    is_hidden = any(part.startswith((".", "__MACOSX")) for part in parts)
    return bool(parts) and not (entry.is_dir() or is_hidden or _NO_DATA.search(parts[-1]))
