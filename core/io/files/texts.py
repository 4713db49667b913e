"""Many short texts as places in one run of bytes.

A long table has millions of cells. As Python's or NumPy's strings they would take several times
the memory, and every pass over them several times as long.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.units import Floats

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

DIGIT, POINT, COMMA, MINUS, OTHER = 1, 2, 4, 8, 16  # a cell's `kinds` are the sum of what it holds
MARKS = {".": POINT, ",": COMMA}
_KINDS = np.full(256, OTHER, np.uint8)
_KINDS[list(b"0123456789")], _KINDS[list(b".,-")] = DIGIT, (POINT, COMMA, MINUS)
_EXACT_DIGITS = 15
_POWERS = np.array([float(10**n) for n in range(_EXACT_DIGITS + 1)])
_WIDEST = 32  # of the cells that are handled all at once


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
        """Some byte must follow the last cell."""
        kinds, sizes = np.zeros(starts.size, np.uint8), ends - starts
        if starts.size:
            of_bytes = _KINDS.take(np.frombuffer(content, np.uint8))
            kinds = np.bitwise_or.reduceat(of_bytes, np.column_stack((starts, ends)).ravel())[::2]
        return cls(content, starts.astype(np.int32), sizes.astype(np.int32), kinds * (sizes > 0))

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
        """With the cells at one index put at another, and blanks left behind."""
        arrays = {name: getattr(self, name).copy() for name in ("starts", "sizes", "kinds")}
        for array in arrays.values():
            array[target], array[source] = array[source], 0
        return replace(self, **arrays)

    def at(self, index: int | np.intp) -> str:
        return self[[index]].tolist()[0]

    def tolist(self) -> list[str]:
        content, places = self.content, zip(self.starts.tolist(), self.sizes.tolist(), strict=True)
        return [content[start : start + size].decode() for start, size in places]

    def rows(self) -> list[list[str]]:
        return [self[row].tolist() for row in range(self.shape[0])]

    def contains(self, kinds: int) -> Mask:
        """Any of them."""
        return (self.kinds & kinds) > 0

    def is_digits_and(self, kinds: int) -> Mask:
        flags: Mask = self.contains(DIGIT) & ~self.contains(0xFF & ~(DIGIT | kinds))
        return flags

    def distinct(self) -> tuple[list[str], Indices]:
        """Each text once, in order of first appearance, and for each cell which it is."""
        if self.size and self.sizes.max() <= 8:
            keys = self._padded(8).view(np.uint64).ravel()
            _, first, which = np.unique(keys, return_index=True, return_inverse=True)
            return self[np.sort(first)].tolist(), np.argsort(np.argsort(first))[which]
        numbers: dict[str, int] = {}
        listed = [numbers.setdefault(text, len(numbers)) for text in self.tolist()]
        return list(numbers), np.array(listed, np.intp)

    def numbers(self, decimal_mark: str) -> tuple[Floats, Indices]:
        """All at once, the cells that are only digits and that mark; and where the others are."""
        is_plain = self.is_digits_and(MINUS | MARKS[decimal_mark])
        is_exact = is_plain & (self.sizes <= _EXACT_DIGITS)
        values = np.full(self.size, np.nan)
        if is_exact.any():
            values[is_exact] = (self if is_exact.all() else self[is_exact])._by_digits()
        if (is_long := is_plain & ~is_exact & (self.sizes <= _WIDEST)).any():
            digits = self[is_long]._padded(_WIDEST)
            digits[digits == ord(",")] = ord(".")
            with suppress(ValueError):
                values[is_long] = digits.view(f"S{_WIDEST}").ravel().astype(float)
        return values, np.flatnonzero(self.filled & np.isnan(values))

    def _by_digits(self) -> Floats:
        """A whole number over a power of ten is rounded as `float` would round it. NaN for 1-2."""
        codes = self._padded(int(self.sizes.max())).T.copy()
        whole = np.zeros(self.size)
        marks, decimals = np.zeros((2, self.size), np.uint8)
        for code in codes:
            digit = code - np.uint8(ord("0"))
            is_digit = digit < 10
            np.copyto(whole, 10 * whole + digit, where=is_digit)
            decimals += is_digit & (marks > 0)
            marks += (code == ord(".")) | (code == ord(","))
        values: Floats = np.where(codes[0] == ord("-"), -whole, whole) / _POWERS[decimals]
        values[(marks > 1) | (codes[1:] == ord("-")).any(axis=0)] = np.nan
        return values

    def _padded(self, width: int) -> NDArray[np.uint8]:
        """A row of bytes for each cell, filled up with zeros."""
        content, steps = np.frombuffer(self.content, np.uint8), np.arange(width, dtype=np.int32)
        padded: NDArray[np.uint8] = np.empty((self.size, width), np.uint8)
        for step in steps:
            padded[:, step] = content.take(self.starts + step, mode="clip") * (self.sizes > step)
        return padded
