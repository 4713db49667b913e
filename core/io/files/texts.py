"""An array of short texts, stored as offsets into one run of bytes.

A long table has millions of cells. As Python's or NumPy's strings they would take several times
the memory, and every pass over them several times as long.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.units import Floats

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

# The kinds of character, as bit flags. A cell's `kinds` has the flag of each that it contains.
DIGIT, POINT, COMMA, MINUS, OTHER = 1, 2, 4, 8, 16
MARKS = {".": POINT, ",": COMMA}
_KIND_OF_BYTE = np.full(256, OTHER, np.uint8)
_KIND_OF_BYTE[list(b"0123456789")] = DIGIT
_KIND_OF_BYTE[list(b".,-")] = POINT, COMMA, MINUS
_MAX_NUMBER_BYTES = 32


@dataclass(frozen=True, eq=False)
class TextArray:
    """Indexed like an array of one or two dimensions."""

    content: bytes  # UTF-8
    starts: NDArray[np.int32]
    sizes: NDArray[np.int32]
    kinds: NDArray[np.uint8]

    @classmethod
    def of(cls, texts: Sequence[str]) -> TextArray:
        encoded = [text.encode(errors="replace") for text in texts]
        sizes = np.fromiter(map(len, encoded), np.intp, len(encoded))
        ends = np.cumsum(sizes + 1) - 1
        return cls.between(b"\n".join([*encoded, b""]), ends - sizes, ends)

    @classmethod
    def between(cls, content: bytes, starts: Indices, ends: Indices) -> TextArray:
        """The cells between these offsets. At least one byte must follow the last cell."""
        sizes = ends - starts
        kinds = np.zeros(starts.size, np.uint8)
        if starts.size:
            byte_kinds = _KIND_OF_BYTE.take(np.frombuffer(content, np.uint8))
            kinds = np.bitwise_or.reduceat(byte_kinds, np.column_stack((starts, ends)).ravel())[::2]
            kinds = np.where(sizes > 0, kinds, 0)
        return cls(content, starts.astype(np.int32), sizes.astype(np.int32), kinds)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.sizes.shape

    @property
    def size(self) -> int:
        return self.sizes.size

    @property
    def filled(self) -> Mask:
        return self.sizes > 0

    def __getitem__(self, index: Any) -> TextArray:
        return TextArray(self.content, self.starts[index], self.sizes[index], self.kinds[index])

    def transposed(self) -> TextArray:
        return TextArray(self.content, self.starts.T, self.sizes.T, self.kinds.T)

    def with_cells_moved(self, source: Any, target: Any) -> TextArray:
        """A copy with the cells at one index put at another, and blanks left behind."""
        moved = TextArray(self.content, self.starts.copy(), self.sizes.copy(), self.kinds.copy())
        for array in (moved.starts, moved.sizes, moved.kinds):
            array[target] = array[source]
            array[source] = 0
        return moved

    def at(self, index: int | np.intp) -> str:
        return self[[index]].tolist()[0]

    def tolist(self) -> list[str]:
        content = self.content
        spans = zip(self.starts.tolist(), self.sizes.tolist(), strict=True)
        return [content[start : start + size].decode() for start, size in spans]

    def rows(self) -> list[list[str]]:
        return [self[row].tolist() for row in range(self.shape[0])]

    def contains(self, kinds: int) -> Mask:
        """Which cells have a character of any of these kinds."""
        return (self.kinds & kinds) > 0

    def is_digits_and(self, kinds: int) -> Mask:
        """Which cells have a digit, and otherwise only characters of these kinds."""
        mask: Mask = self.contains(DIGIT) & ~self.contains(0xFF & ~(DIGIT | kinds))
        return mask

    def distinct(self) -> tuple[list[str], Indices]:
        """The different texts in order of first appearance, and each cell's index among them."""
        if self.size and self.sizes.max() <= 8:  # then each can be sorted as one integer
            keys = self._padded_bytes(8).view(np.uint64).ravel()
            _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
            return self[np.sort(first)].tolist(), np.argsort(np.argsort(first))[inverse]
        index_of: dict[str, int] = {}
        indices = [index_of.setdefault(text, len(index_of)) for text in self.tolist()]
        return list(index_of), np.array(indices, np.intp)

    def numbers(self, decimal_mark: str) -> tuple[Floats, Indices]:
        """The values of plain numbers, with NaN elsewhere, and the indices of the other texts."""
        is_plain = self.is_digits_and(MINUS | MARKS[decimal_mark])
        is_plain &= self.sizes <= _MAX_NUMBER_BYTES
        values = np.full(self.size, np.nan)
        if is_plain.any():
            values[is_plain] = (self if is_plain.all() else self[is_plain])._as_floats()
        return values, np.flatnonzero(self.filled & np.isnan(values))

    def _as_floats(self) -> Floats:
        width = int(self.sizes.max())
        codes = self._padded_bytes(width)
        codes[codes == ord(",")] = ord(".")
        strings = codes.view(f"S{width}").ravel()
        try:
            return strings.astype(float)
        except ValueError:  # some cell, such as 1-2 or 1.2.3, is no number
            has_one_mark = np.strings.count(strings, b".") <= 1
            has_no_inner_minus = np.strings.rfind(strings, b"-") <= 0
            return np.where(has_one_mark & has_no_inner_minus, strings, b"nan").astype(float)

    def _padded_bytes(self, width: int) -> NDArray[np.uint8]:
        """A row of bytes for each cell, filled up with zeros."""
        content = np.frombuffer(self.content, np.uint8)
        padded: NDArray[np.uint8] = np.empty((self.size, width), np.uint8)
        for offset in range(width):
            is_inside = self.sizes > offset
            padded[:, offset] = content.take(self.starts + offset, mode="clip") * is_inside
        return padded
