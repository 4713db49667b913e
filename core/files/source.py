"""A file that a user gave us, from the disk or from a browser."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path, PurePath

from core.errors import InputError
from core.files.encoding import decode
from core.limits import MAX_FILE_BYTES


@dataclass(frozen=True)
class SourceFile:
    name: str
    text: str
    notes: tuple[str, ...] = ()

    @classmethod
    def open(cls, path: Path) -> SourceFile:
        try:
            with path.open("rb") as stream:
                content = stream.read(MAX_FILE_BYTES + 1)
        except OSError as error:
            raise InputError(f"{path}: cannot be opened. {error.strerror}.") from None
        return cls.from_bytes(path.name, content)

    @classmethod
    def from_bytes(cls, name: str, content: bytes) -> SourceFile:
        name = name.encode(errors="replace").decode()
        if len(content) > MAX_FILE_BYTES:
            raise InputError(f"{name}: a file may have at most {MAX_FILE_BYTES / 1e6:.0f} MB.")
        decoded = decode(content)
        if decoded is None:
            raise InputError(
                f"{name}: this is not a text file. If it is a spreadsheet, save it as CSV."
            )
        text, guess = decoded
        if not text.strip():
            raise InputError(f"{name}: the file is empty.")
        notes = (f"The file is not UTF-8, and was read as {guess}.",) if guess else ()
        return cls(name, text.replace("\r\n", "\n").replace("\r", "\n"), notes)

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem

    def error(self, cause: str, row: int | None = None) -> InputError:
        where = self.name if row is None else f"{self.name}, row {row}"
        return InputError(f"{where}: {cause}")
