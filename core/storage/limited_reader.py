"""The limits on what a study file holds, measured before each document is parsed.

Writing a study file goes through them as reading does, so every file that is written can be read.
"""

from collections.abc import Callable
from typing import TypeVar

from core.io.files.json_text import count_values
from core.limits import MAX_DOCUMENT_BYTES, MAX_FILE_BYTES, MAX_VALUES
from core.storage import documents
from core.storage.reader import DocumentReader
from core.study.study import Study
from core.terrain.blocks import MAX_BLOCK_BYTES

MAX_LINE_BYTES = 2 * MAX_FILE_BYTES  # its numbers are written with all their digits
MAX_LINE_VALUES = 2 * MAX_VALUES
MAX_VALUES_IN_ALL = 8 * MAX_VALUES
# A list, a mapping or a text stays in memory at many times the size of a number in an array.
MAX_OBJECTS_IN_ALL = MAX_VALUES
_FILE_BYTES_PER_VALUE = 32  # unpacking this many takes about as long as parsing one value

_Part = TypeVar("_Part")


class TooLargeError(Exception):
    """The study holds more than a study file may."""


def max_bytes(kind: str) -> int:
    limits = {"line": MAX_LINE_BYTES, "file": MAX_FILE_BYTES, "block": MAX_BLOCK_BYTES}
    return limits.get(kind, MAX_DOCUMENT_BYTES)


class LimitedDocumentReader(DocumentReader):
    """Each document is read once, however many versions share it."""

    def __init__(self) -> None:
        super().__init__(cache_size=None)
        self._values_by_key: dict[str, int] = {}
        self._values = self._objects = 0

    def open(self, key: str) -> Study:
        """A train or a field test counts at each use, since storing a study writes it out anew."""
        return documents.study_from(
            self._document("study", key),
            self._line,
            self._origin,
            self._count_each_use(self._train),
            self._count_each_use(self._observations),
            self._terrain,
            self._search,
        )

    def content(self, kind: str, key: str) -> bytes:
        content = super().content(kind, key)
        self._values_by_key[key] = self.measure(kind, content)
        return content

    def measure(self, kind: str, content: bytes) -> int:
        """Count the content against the limits, and return the number of its values."""
        if len(content) > max_bytes(kind):
            raise TooLargeError
        if kind == "file":
            values = len(content) // _FILE_BYTES_PER_VALUE
        else:
            values = count_values(content)
            self._objects += content.count(b"[") + content.count(b"{") + content.count(b'"') // 2
        if values > MAX_LINE_VALUES or self._objects > MAX_OBJECTS_IN_ALL:
            raise TooLargeError
        self._count(values)
        return values

    def _count_each_use(self, read: Callable[[str], _Part]) -> Callable[[str], _Part]:
        def counted(key: str) -> _Part:
            self._count(self._values_by_key.get(key, 0))
            return read(key)

        return counted

    def _count(self, values: int) -> None:
        self._values += values
        if self._values > MAX_VALUES_IN_ALL:
            raise TooLargeError
