"""A file that a user gave us, from the disk or from a browser."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path, PurePath

from core.errors import InputError, quoted
from core.io.files.encoding import ENCODINGS, Encoding, find_encoding
from core.limits import MAX_FILE_BYTES, MAX_POINTS, MAX_VALUES

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_CONTROL_CHARACTERS = "".join(map(chr, (*range(9), *range(14, 32))))
_CONTROL = re.compile(f"[{_CONTROL_CHARACTERS}]")
_HEAD_BYTES = 100_000


@dataclass(frozen=True)
class Place:
    """Where in the user's files something was read."""

    file_name: str
    part: str = ""  # the name of a sheet, an alignment or a track
    part_kind: str = "sheet"
    row_kind: str = "row"

    def __str__(self) -> str:
        if self.part:
            return f"{self.file_name}, {self.part_kind} {quoted(self.part)}"
        return self.file_name

    @property
    def short_name(self) -> str:
        return self.part or PurePath(self.file_name).name

    @property
    def names(self) -> list[str]:
        """The names by which a choice may refer to this place, the most exact first."""
        short = PurePath(self.file_name).name
        return [f"{short}/{self.part}", self.part, short] if self.part else [short]

    def error(self, cause: str, row: int | None = None) -> InputError:
        where = self if row is None else f"{self}, {self.row_kind} {row}"
        return InputError(f"{where}: {cause}")


@dataclass(frozen=True)
class SourceFile:
    name: str
    content: bytes = field(repr=False)
    encoding_to_use: Encoding | None = None

    @classmethod
    def open(cls, path: Path) -> SourceFile:
        try:
            with path.open("rb") as stream:
                content = stream.read(MAX_FILE_BYTES + 1)
        except OSError as error:
            raise InputError(f"{path}: cannot be opened. {error.strerror}.") from None
        return cls.from_bytes(str(path), content)

    @classmethod
    def from_bytes(cls, name: str, content: bytes) -> SourceFile:
        name = name.encode(errors="replace").decode()
        if len(content) > MAX_FILE_BYTES:
            raise InputError(f"{name}: a file may have at most {MAX_FILE_BYTES / 1e6:.0f} MB.")
        return cls(name, content)

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem

    @property
    def place(self) -> Place:
        return Place(self.name)

    @property
    def is_packed(self) -> bool:
        """Whether it is an archive or a workbook, and so not text."""
        return self.content.startswith((ZIP, OLD_EXCEL))

    @cached_property
    def encoding(self) -> Encoding:
        return self.encoding_to_use or find_encoding(self.content)

    @cached_property
    def head(self) -> str:
        """Enough of the text to tell its format."""
        return "" if self.is_packed else self._decode(self.content[:_HEAD_BYTES])

    @cached_property
    def text(self) -> str:
        text = self._decode(self.content)
        if not text or text.isspace():
            raise self.error("the file is empty.")
        # Looking for them one by one is many times quicker than a regular expression.
        if positions := [text.find(c) for c in _CONTROL_CHARACTERS if c in text]:
            if min(positions) < 16 or len(_CONTROL.findall(text, 0, 2000)) > 10:
                raise self.error("this is not a text file. If it holds a table, save that as CSV.")
            row = text.count("\n", 0, min(positions)) + 1
            raise self.error("there is an invisible control character. Retype the row.", row)
        return text

    @property
    def notes(self) -> tuple[str, ...]:
        """What a user should know of how the text was decoded."""
        if self.encoding.is_guess:
            encoding = ENCODINGS[self.encoding.name]
            return (f"The file was read as {encoding}. If names look wrong, save it as UTF-8.",)
        if (damage := self.text.find("\ufffd")) < 0:
            return ()
        row = self.text.count("\n", 0, damage) + 1
        return (f"Row {row} holds a damaged character, shown as \ufffd.",)

    def with_encoding(self, name: str, is_guess: bool) -> SourceFile:
        return replace(self, encoding_to_use=Encoding(name, is_guess))

    def error(self, cause: str, row: int | None = None) -> InputError:
        return self.place.error(cause, row)

    def too_many_values_error(self, max_values: int = MAX_VALUES) -> InputError:
        return self.error(f"it holds more than {max_values:,} values.")

    def too_many_points_error(self) -> InputError:
        return self.error(f"a file may have at most {MAX_POINTS:,} points.")

    def _decode(self, content: bytes) -> str:
        text = content.decode(self.encoding.name, errors="replace")
        text = text.lstrip("\ufeff").rstrip("\x1a\x00")
        return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
