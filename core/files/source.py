"""A file that a user gave us, from the disk or from a browser."""

from __future__ import annotations

import re
from dataclasses import dataclass
from pathlib import Path, PurePath

from core.errors import InputError
from core.files.encoding import decode
from core.limits import MAX_FILE_BYTES

_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f]")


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
        return cls.from_bytes(str(path), content)

    @classmethod
    def from_bytes(cls, name: str, content: bytes) -> SourceFile:
        name = name.encode(errors="replace").decode()
        if len(content) > MAX_FILE_BYTES:
            raise InputError(f"{name}: a file may have at most {MAX_FILE_BYTES / 1e6:.0f} MB.")
        text, note = decode(content)
        text = text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")
        file = cls(name, text, (note,) if note else ())
        if not text.strip():
            raise file.error("the file is empty.")
        if control := _CONTROL.search(text):
            if control.start() < 16 or len(_CONTROL.findall(text, 0, 2000)) > 10:
                raise file.error("this is not a text file. If it is a spreadsheet, save it as CSV.")
            row = text.count("\n", 0, control.start()) + 1
            raise file.error("there is an invisible control character. Retype the row.", row)
        return file

    @property
    def stem(self) -> str:
        return PurePath(self.name).stem

    def error(self, cause: str, row: int | None = None) -> InputError:
        where = self.name if row is None else f"{self.name}, row {row}"
        return InputError(f"{where}: {cause}")
