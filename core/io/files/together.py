"""The limits on files that come at once: those of an upload, and those of one line."""

from collections.abc import Sequence
from contextlib import suppress

from core.errors import InputError
from core.io.files.archive import MAX_UNPACKED_MB, open_zip, unpack
from core.io.files.source import ZIP, SourceFile
from core.limits import MAX_FILES, MAX_UNPACKED_BYTES


def check_together(files: Sequence[SourceFile]) -> None:
    """Check an upload, which may hold several lines, before anything in it is unpacked."""
    if len(files) > MAX_FILES:
        raise InputError(f"At most {MAX_FILES} files can be read together. Give fewer at a time.")
    if len(files) > 1 and sum(map(_unpacked_bytes, files)) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"Unpacked, these files have more than {MAX_UNPACKED_MB} MB together. "
            "Give fewer at a time."
        )


def unpack_together(files: Sequence[SourceFile]) -> list[list[SourceFile]]:
    """Unpack each of the files of one line. What they hold counts towards the limits."""
    contents = []
    count = size = 0
    for file in files:
        members = unpack(file)
        contents.append(members)
        count += len(members)
        size += sum(len(member.content) for member in members)
        if count > MAX_FILES or size > MAX_UNPACKED_BYTES:
            raise file.error(
                f"a line may be made of at most {MAX_FILES} files, totalling {MAX_UNPACKED_MB} MB."
            )
    return contents


def _unpacked_bytes(file: SourceFile) -> int:
    if file.content.startswith(ZIP):
        with suppress(InputError):  # its own reader will say what is wrong with it
            return sum(entry.file_size for entry in open_zip(file).infolist())
    return len(file.content)
