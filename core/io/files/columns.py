"""Columns of numbers, whichever decimal mark they were saved with."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from core.errors import quoted
from core.io.files.grid import is_error
from core.io.files.numbers import parse_number, proven_decimal_mark
from core.io.files.texts import COMMA, POINT, TextArray
from core.io.files.workbooks.worker.details import UNCALCULATED

_NUMBER = re.compile(r"\d[\d.,]*\d")
_IN_GROUPS = re.compile(r"[+-]?\d{1,3}(?:[ '\u2019]\d{3})+[.,]\d+")  # as in 3 795 866,025
_SAMPLE_CELLS = 2000


class Range(NamedTuple):
    minimum: float
    maximum: float
    unit: str

    def outside_message(self, cell: str) -> str:
        return (
            f"{cell} is outside {self.minimum:,.15g} to {self.maximum:,.15g} {self.unit}. "
            "Check its unit."
        )


class AmbiguousNumber(NamedTuple):
    """A cell that reads as one number with a decimal point, and as another with a comma."""

    column: int
    row: int
    cause: str


def find_decimal_mark(
    columns: Iterable[tuple[TextArray, float]], separator: str
) -> tuple[str, AmbiguousNumber | None]:
    """Find the decimal mark of columns, each given with the largest value that makes sense in it.

    If nothing settles the mark, the first ambiguous cell is returned too. In a workbook (which has
    no separator) or between commas, numbers usually have points, so only a comma raises doubt.
    """
    columns = list(columns)
    if separator in (",", "") and not any(cells.contains(COMMA).any() for cells, _ in columns):
        return ".", None
    marks = COMMA | POINT if separator else COMMA

    def numbers_with_marks() -> Iterator[tuple[int, int, str, float]]:
        for column, (cells, column_maximum) in enumerate(columns):
            rows = np.flatnonzero(cells.contains(marks))[:_SAMPLE_CELLS]
            for row, cell in zip(rows.tolist(), cells[rows].tolist(), strict=True):
                text = unicodedata.normalize("NFKC", cell).casefold().removeprefix("no.")
                maximum = 999.9999 if "+" in text[1:] else column_maximum  # as in 12+345,678
                if _IN_GROUPS.fullmatch(text):
                    yield column, row, text, maximum
                for number in _NUMBER.findall(text):
                    if not number.isdigit():
                        yield column, row, number, maximum

    for _, _, number, maximum in numbers_with_marks():
        if mark := proven_decimal_mark(number, maximum):
            return mark, None
    for column, row, number, _ in numbers_with_marks():
        as_point, as_comma = parse_number(number, "."), parse_number(number, ",")
        if as_point is not None and as_comma is not None:
            cell = columns[column][0].at(row)
            cause = f"{quoted(cell)} could be {as_point:g} or {as_comma:g}."
            return ".", AmbiguousNumber(column, row, cause)
    return ".", None


def error_cell_message(cell: str, text: str) -> str:
    """Explain a cell that holds a spreadsheet's error. `cell` names it, as in `Height "#REF!"`."""
    if text == UNCALCULATED:
        return (
            f"{cell} is a formula with no stored value. Open the workbook in a spreadsheet, "
            "recalculate it, and save it."
        )
    return f"{cell} is a spreadsheet's error. Mend the cell, or empty it."


def not_a_number_message(cell: str, text: str, decimal_mark: str) -> str:
    """Explain why a cell is not read as a number. `cell` names it, as in `Height "1O5"`."""
    if text == UNCALCULATED:
        return error_cell_message(cell, text)
    if is_error(text):
        return f"{cell} is not a number. It is a spreadsheet's error. Mend the cell, or empty it."
    if any(parse_number(text, mark) is not None for mark in ".,"):
        return (
            f"{cell} does not use the decimal mark {quoted(decimal_mark)}, as the other numbers do."
        )
    return f"{cell} is not a number."
