"""The limits on files that come at once, checked before any of them is unpacked or read."""

from collections.abc import Sequence
from contextlib import suppress

from core.errors import InputError
from core.io.files.archive import open_zip
from core.io.files.source import ZIP, SourceFile
from core.limits import MAX_FILES, MAX_UNPACKED_BYTES


def check_together(files: Sequence[SourceFile]) -> None:
    if len(files) > MAX_FILES:
        raise InputError(f"At most {MAX_FILES} files can be read at once. Give fewer at a time.")
    if len(files) > 1 and sum(map(_unpacked_bytes, files)) > MAX_UNPACKED_BYTES:
        raise InputError(
            f"Unpacked, these files have more than {MAX_UNPACKED_BYTES / 1e6:.0f} MB together. "
            "Give fewer at a time."
        )


def _unpacked_bytes(file: SourceFile) -> int:
    if file.content.startswith(ZIP):
        with suppress(InputError):  # its own reader will say what is wrong with it
            return sum(entry.file_size for entry in open_zip(file).infolist())
    return len(file.content)
