"""Columns of numbers, whichever decimal mark they were saved with."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from core.errors import quoted
from core.files.grid import Indices, Texts
from core.files.numbers import parse_number, proven_decimal_mark
from core.units import Floats

_DIGITS = "0123456789-"
_NUMBER = re.compile(r"\d[\d.,]*\d")
_ENOUGH_CELLS = 2000


class Range(NamedTuple):
    least: float
    most: float
    unit: str

    def fault(self) -> str:
        return f"is outside {self.least:,.15g} to {self.most:,.15g} {self.unit}. Check its unit."


class Doubt(NamedTuple):
    """A cell that reads as one number with a decimal point, and as another with a comma."""

    column: int
    row: int
    cause: str


def plain_numbers(cells: Texts, decimal_mark: str) -> tuple[Floats, Indices]:
    """All at once, the cells that are only digits and that mark; and where the others are."""
    values, filled = np.full(cells.size, np.nan), cells != ""
    plain = filled & (np.strings.lstrip(cells, _DIGITS + decimal_mark) == "") & (cells != "-")
    digits = cells if plain.all() else cells[plain]
    if decimal_mark != ".":
        digits = np.strings.replace(digits, decimal_mark, ".")
    with suppress(ValueError):
        values[plain] = digits.astype(float)
        filled &= ~np.isfinite(values)
    return values, np.flatnonzero(filled)


def find_decimal_mark(
    columns: Iterable[tuple[Texts, float]], separator: str
) -> tuple[str, Doubt | None]:
    """Each column comes with the largest size that makes sense in it.

    With a doubt, nothing in the file settles the mark. Only commas can raise one in a workbook or
    between commas, where numbers are usually written with points.
    """
    columns, is_pointed = list(columns), separator in (",", "")
    if is_pointed and not any((np.strings.find(cells, ",") >= 0).any() for cells, _ in columns):
        return ".", None
    marked = []
    for column, (cells, largest) in enumerate(columns):
        has_mark = np.strings.find(cells, ",") >= 0
        if separator:
            has_mark |= np.strings.find(cells, ".") >= 0
        for row in np.flatnonzero(has_mark)[:_ENOUGH_CELLS].tolist():
            text = unicodedata.normalize("NFKC", cells[row]).casefold().removeprefix("no.")
            numbers = [number for number in _NUMBER.findall(text) if not number.isdigit()]
            # In 12+345,678 the second number is less than a thousand.
            marked += [(column, row, n, 999.9999 if "+" in text[1:] else largest) for n in numbers]
    if mark := proven_decimal_mark((number, largest) for _, _, number, largest in marked):
        return mark, None
    for column, row, number, _ in marked:
        as_point, as_comma = parse_number(number, "."), parse_number(number, ",")
        if as_point is not None and as_comma is not None:
            cause = f"{quoted(columns[column][0][row])} could be {as_point:g} or {as_comma:g}."
            return ".", Doubt(column, row, cause)
    return ".", None


def not_a_number(text: str, decimal_mark: str) -> str:
    """The end of a message about a cell that could not be read."""
    if any(parse_number(text, mark) is not None for mark in ".,"):
        return f"does not use the decimal mark {quoted(decimal_mark)}, as the other numbers do."
    return "is not a number."
