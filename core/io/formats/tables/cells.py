"""Read the cells of a block as numbers and names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from itertools import groupby
from typing import NamedTuple

import numpy as np

from core.errors import InputError, quoted
from core.io.files.columns import Range, error_cell_message, find_decimal_mark, not_a_number_message
from core.io.files.grid import MERGED, NOT_AVAILABLE, SPREADSHEET_ERROR, is_error
from core.io.files.rows import short_list
from core.io.files.texts import Mask, TextArray
from core.io.files.vocabulary import fold_text, words
from core.io.formats.choices import READING_OPTIONS
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import CHAINAGE_ROLES, UNITS_BY_ROLE, Column
from core.io.formats.tables.column_prompts import columns_to_read
from core.io.formats.tables.notation import Amount, Parser, chainage, in_si
from core.limits import MAX_CHAINAGE_M, MIN_LINE_M
from core.line.intervals import forward_fill_indices
from core.units import Floats

_DASH = re.compile(r"[-–—ー\uff0d./]+")
_REMARK = re.compile(r"\s+(?:#|//).*")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(\.\d{3})+")
_HEIGHTS = ("height", "end-height", "ground")
# What terrain models hold where they have no height. Some hold the largest 32-bit float instead.
_NO_DATA_HEIGHTS = (-999, -9999, -99999, -999999, -32767, -32768, 9999, 32767, 65535)
_LARGEST_FLOAT32 = 3.4e38
_NO_NAME = re.compile(rf"[-–—ー\uff0d.]+|n/a|N/A|NaN|nan|{SPREADSHEET_ERROR}")
# An apostrophe keeps a spreadsheet from taking a name for a formula, and this reader for a blank.
_NEEDS_APOSTROPHE = re.compile(rf"'*(?:[-=+@#].*|0|{_NO_NAME.pattern})")
_MAX_VALUES = {"height": 9000, "end-height": 9000, "ground": 9000, "grade": 999, "limit": 999}
_DECIMAL_MARKS = {"point": ".", "comma": ","}


class Numbers(NamedTuple):
    """A column whose unit is not yet known. Each cell is NaN in at least one of the two arrays."""

    bare: Floats  # the cells that name no unit, as they are written
    converted: Floats  # the cells that name their own unit, converted
    own_units: frozenset[str]

    @property
    def needs_unit(self) -> bool:
        return bool((np.isfinite(self.bare) & (self.bare != 0)).any())

    @property
    def own_unit(self) -> str | None:
        return min(self.own_units) if len(self.own_units) == 1 else None

    def in_si(self, unit: str) -> Floats:
        values = in_si(self.bare, unit)
        return np.where(np.isnan(self.bare), self.converted, values) if self.own_units else values


class Cells:
    def __init__(self, block: Block, log: ImportLog) -> None:
        """The block's columns are then known by their roles, and `role in cells` tests for one."""
        self.block = block
        self.log = log
        self.place = block.place
        self.rows = block.grid.rows[block.body]
        self.columns = columns_to_read(block, log)
        self.decimal_mark = self._decide_decimal_mark()

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def decide(self, setting: str, guess: Guess, is_stated: bool = False) -> str:
        return self.log.decide(setting, self.place, guess, is_stated)

    def ask_if_unit_unknown(self, role: str, guess: Guess, setting: str) -> Guess:
        """The guess at a column's unit, or a question if its heading names one that is unknown."""
        column = self.columns[role]
        if not column.unknown_unit:
            return guess
        units = list(guess.options or READING_OPTIONS[setting].options)
        text = (
            f"{quoted(column.unknown_unit)} in the heading {quoted(column.name)} is not a known "
            "unit. If the numbers are in none of these, convert them."
        )
        return Guess.ask(text, sorted(units, key=lambda unit: unit != guess.value))

    def note(self, text: str) -> None:
        self.log.note(text, self.place)

    def error(self, index: int | np.intp, cause: str) -> InputError:
        return self.place.error(cause, int(self.rows[index]))

    def cell_name(self, role: str, index: int | np.intp) -> str:
        """The column's heading and the cell's text, as the subject of a message."""
        return f"{self.columns[role].name} {quoted(self.texts(role).at(index))}"

    def cell_error(self, role: str, index: int | np.intp, message: str) -> InputError:
        """The message has {cell} where the heading and the cell's text belong."""
        return self.error(index, message.format(cell=self.cell_name(role, index)))

    def texts(self, role: str) -> TextArray:
        return self.block.texts(self.columns[role])

    def numbers(self, role: str, parse: Parser, texts: TextArray | None = None) -> Numbers:
        texts = self.texts(role) if texts is None else texts
        bare, other_rows = texts.numbers(self.decimal_mark)  # plain numbers are read all at once
        units = np.zeros(bare.size, object)
        has_blanks = not texts.filled[1:-1].all()
        others = texts[other_rows].tolist()
        is_grouped = self.decimal_mark == "," and any(
            "." in text and "," in text for text in others
        )
        amounts = {text: self._parse_cell(text, parse, is_grouped) for text in set(others)}
        missing: list[int] = []
        for index, text in zip(other_rows.tolist(), others, strict=True):
            if amount := amounts[text]:
                bare[index], units[index] = amount[0], amount[1] or ""
            elif index and fold_text(text) in words("ditto"):
                bare[index], units[index] = bare[index - 1], units[index - 1]
            elif not _DASH.fullmatch(text) and fold_text(text) not in words("no data"):
                cell = self.cell_name(role, index)
                raise self.error(index, not_a_number_message(cell, text, self.decimal_mark))
            elif role == "grade" and (0 < index < bare.size - 1 or "to" in self):
                if not _DASH.fullmatch(text) or has_blanks:
                    raise self.cell_error(
                        role, index, "{cell} could mean level, or the grade before."
                    )
                bare[index] = 0  # an accounting format shows 0 as a dash
                self.note("A dash in the column of grades was taken as level.")
            elif role == "height" or not _DASH.fullmatch(text):
                missing.append(index)
        if role in _HEIGHTS and ((bare <= -999) | (bare >= 9999)).any():
            missing += np.flatnonzero(self._no_data_heights(role, bare)).tolist()
        if missing:
            bare[missing] = np.nan
            self._note_missing(role, sorted(missing))
        if (huge := np.flatnonzero(np.isfinite(bare) & (np.abs(bare) > 1e15))).size:
            raise self.cell_error(role, huge[0], "{cell} is too large.")
        own_units = frozenset(amount[1] for amount in amounts.values() if amount and amount[1])
        converted = np.full_like(bare, np.nan)
        for unit in own_units:
            has_unit = units == unit
            converted[has_unit] = in_si(bare[has_unit], unit)
            bare[has_unit] = np.nan
        return Numbers(bare, converted, own_units)

    def check_range(self, role: str, values: Floats, allowed: Range) -> Floats:
        if (wrong := np.flatnonzero((values < allowed.minimum) | (values > allowed.maximum))).size:
            raise self.error(wrong[0], allowed.outside_message(self.cell_name(role, wrong[0])))
        return values

    def read_words(self, role: str, code: Callable[[str], float | None], expected: str) -> Floats:
        """Turn each word into a number with `code`, which gives None for a fault. Blank is NaN."""
        texts, inverse = self.texts(role).distinct()
        if error := next(filter(is_error, texts), None):
            row = (inverse == texts.index(error)).argmax()
            raise self.error(row, error_cell_message(self.cell_name(role, row), error))
        codes = [code(text) if text not in ("", MERGED) else np.nan for text in texts]
        if None in codes:
            index = np.flatnonzero(inverse == codes.index(None))[0]
            raise self.error(index, f"{self.cell_name(role, index)} should be {expected}.")
        if MERGED in texts:
            inverse = inverse[forward_fill_indices(inverse != texts.index(MERGED))]
        values: Floats = np.array(codes, dtype=float)[inverse]
        return values

    def names(self, role: str) -> dict[int, str]:
        """The names by row index, without placeholders such as a dash."""
        if role not in self:
            return {}
        texts = self.texts(role)
        filled = np.flatnonzero(texts.filled)
        names = {
            index: unicodedata.normalize("NFC", " ".join(text.split()))
            for index, text in zip(filled.tolist(), texts[filled].tolist(), strict=True)
            if text != MERGED
        }
        for index, name in names.items():
            if is_error(name) and not re.fullmatch(NOT_AVAILABLE, name):
                raise self.error(index, error_cell_message(self.cell_name(role, index), name))
        placeholders = set(filter(_NO_NAME.fullmatch, names.values()))
        if not self.block.is_native:
            placeholders |= {name for name in names.values() if fold_text(name) in words("no name")}
        # A formula that finds no name gives 0, which is a name only at an end of numbered stations.
        is_numbered = any(name.isdigit() and name != "0" for name in names.values())
        in_order = [name for name, _ in groupby(names.values())]
        if "0" in in_order and (not is_numbered or "0" in in_order[1:-1]):
            placeholders.add("0")
        if placeholders:
            left_out = short_list([quoted(name) for name in sorted(placeholders)])
            self.note(f"Not taken for stations: {left_out}.")
        return {
            index: name.removeprefix("'") if _NEEDS_APOSTROPHE.fullmatch(name) else name
            for index, name in names.items()
            if name not in placeholders
        }

    def _no_data_heights(self, role: str, bare: Floats) -> Mask:
        is_huge = np.isfinite(bare) & (
            (bare < -1e30) | np.isclose(bare, _LARGEST_FLOAT32, rtol=0.01)
        )
        if self.columns[role].unit in ("cm", "mm"):
            return is_huge
        is_marker = np.isin(bare, _NO_DATA_HEIGHTS)
        if is_marker.any() and (np.abs(bare[~is_marker] - bare[is_marker][0]) < 100).any():
            return is_huge  # other heights are near it, so it is a true height
        return is_huge | is_marker

    def _note_missing(self, role: str, indices: list[int]) -> None:
        cell = quoted(self.texts(role).at(indices[0]))
        heading = quoted(self.columns[role].name)
        rows = short_list(self.rows[indices].tolist())
        if len(indices) == 1:
            note = f"{cell} under {heading} was taken to mean no value, like a blank (row {rows})."
        else:
            note = f"{cell} under {heading} was taken to mean no value, like a blank (rows {rows})."
        self.note(note)

    def _parse_cell(self, text: str, parse: Parser, is_grouped: bool) -> Amount | None:
        """A workbook's own numbers have decimal points, whatever mark its text cells use.

        `is_grouped` means that the column has texts such as 1.200,5, so that 2.000 is a text too.
        """
        is_workbook_number = not self.block.grid.separator and "," not in text
        if _THOUSANDS.fullmatch(text) and (is_grouped or text.endswith("0")):
            is_workbook_number = False
        return parse(_REMARK.sub("", text), "." if is_workbook_number else self.decimal_mark)

    def _mark_by_order(self) -> str | None:
        """The decimal mark, if only one makes the chainage ordered and long enough for a line."""
        if not (role := next((role for role in CHAINAGE_ROLES if role in self), None)):
            return None
        texts = self.texts(role)[:5000].tolist()
        possible = []
        min_length = MIN_LINE_M if self.columns[role].unit == "m" and len(texts) > 2 else 0
        for mark in _DECIMAL_MARKS.values():
            amounts = (chainage(text, mark) for text in texts)
            steps = np.diff([amount[0] if amount else np.nan for amount in amounts])
            if ((steps >= 0).all() or (steps <= 0).all()) and abs(steps.sum()) >= min_length:
                possible.append(mark)
        return possible[0] if len(possible) == 1 else None

    def _decide_decimal_mark(self) -> str:
        columns = [column for role, column in self.columns.items() if role in UNITS_BY_ROLE]
        separator = self.block.grid.separator
        with_limits = [(self.block.cells(column), _max_value(column)) for column in columns]
        mark, ambiguous = find_decimal_mark(with_limits, separator)
        if ambiguous and (by_order := self._mark_by_order()):
            mark, ambiguous = by_order, None
        guess = Guess("point" if mark == "." else "comma")
        if ambiguous:
            row = int(self.rows[ambiguous.row])
            if separator == ",":  # such files come from where a comma separates thousands
                guess = Guess.assume(
                    "point", f"Commas were taken to part thousands, as in row {row}."
                )
            else:
                question = f"{columns[ambiguous.column].name} {ambiguous.cause}"
                guess = Guess.ask(question, list(_DECIMAL_MARKS), row)
        return _DECIMAL_MARKS[self.decide("decimal-mark", guess)]


def escape_name(name: str, has_formulas: bool) -> str:
    """A station's name as it must be written to be read back."""
    is_safe = not has_formulas and name[0] not in "'0" and not _NO_NAME.fullmatch(name)
    return f"'{name}" if _NEEDS_APOSTROPHE.fullmatch(name) and not is_safe else name


def _max_value(column: Column) -> float:
    if column.unit in ("km", "mi"):
        return 10_000
    may_be_one_in = column.role == "grade" and column.unit in (None, "one-in")
    if may_be_one_in and not column.heading.customary_unit:
        return MAX_CHAINAGE_M
    return _MAX_VALUES.get(column.role, MAX_CHAINAGE_M)
