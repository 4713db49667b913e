"""The cells of a block as numbers and names."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable
from itertools import groupby
from typing import Any, NamedTuple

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
from core.io.formats.tables.column import PLACES, UNITS, Column
from core.io.formats.tables.column_prompts import columns_to_read
from core.io.formats.tables.notation import Parser, chainage, in_si
from core.limits import MAX_CHAINAGE_M, MIN_LINE_M
from core.line.intervals import forward_fill_indices
from core.units import Floats

_DASH = re.compile(r"[-–—ー\uff0d./]+")
_REMARK = re.compile(r"\s+(?:#|//).*")
_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}(\.\d{3})+")
_HEIGHTS = ("height", "end-height", "ground")
# What terrain models hold where they have no height. Others hold the largest number that they can.
_NO_HEIGHT = (-999, -9999, -99999, -999999, -32767, -32768, 9999, 32767, 65535)
_LARGEST_FLOAT32 = 3.4e38
_NO_NAME = re.compile(rf"[-–—ー\uff0d.]+|n/a|N/A|NaN|nan|{SPREADSHEET_ERROR}")
# An apostrophe keeps a spreadsheet from taking a name for a formula, and us for a blank.
_NEEDS_APOSTROPHE = re.compile(rf"'*(?:[-=+@#].*|0|{_NO_NAME.pattern})")
_LARGEST = {"height": 9000, "end-height": 9000, "ground": 9000, "grade": 999, "limit": 999}
_MARKS = {"point": ".", "comma": ","}


class Numbers(NamedTuple):
    """A column before its unit is known. Each cell is in one of the two, or blank in both."""

    bare: Floats
    converted: Floats  # of those that name their own unit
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
        self.block, self.log, self.place = block, log, block.place
        self.rows = block.grid.rows[block.body]
        self.columns = columns_to_read(block, log)
        self.mark = self._decimal_mark()

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    def decide(self, setting: str, guess: Guess, is_stated: bool = False) -> str:
        return self.log.decide(setting, self.place, guess, is_stated)

    def doubted(self, role: str, guess: Guess, setting: str) -> Guess:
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

    def cell_error(self, role: str, index: int | np.intp, cause: str) -> InputError:
        return self.error(index, f"{self.cell_name(role, index)} {cause}")

    def texts(self, role: str) -> TextArray:
        return self.block.texts(self.columns[role])

    def numbers(self, role: str, parse: Parser, texts: TextArray | None = None) -> Numbers:
        texts = self.texts(role) if texts is None else texts
        bare, others = texts.numbers(self.mark)
        converted, units = np.full_like(bare, np.nan), np.zeros(bare.size, object)
        is_sparse = not texts.filled[1:-1].all()
        said, missing = texts[others].tolist(), list[int]()
        is_grouped = self.mark == "," and any("." in text and "," in text for text in said)
        amounts = {text: self._amount(text, parse, is_grouped) for text in set(said)}
        for index, text in zip(others.tolist(), said, strict=True):
            if amount := amounts[text]:
                bare[index], units[index] = amount[0], amount[1] or ""
            elif index and fold_text(text) in words("ditto"):
                bare[index], units[index] = bare[index - 1], units[index - 1]
            elif not _DASH.fullmatch(text) and fold_text(text) not in words("no data"):
                cell = self.cell_name(role, index)
                raise self.error(index, not_a_number_message(cell, text, self.mark))
            elif role == "grade" and (0 < index < bare.size - 1 or "to" in self):
                if not _DASH.fullmatch(text) or is_sparse:
                    raise self.cell_error(role, index, "could mean level, or the grade before.")
                bare[index] = 0  # as an accountant's format shows it
                self.note("A dash in the column of grades was taken as level.")
            elif role == "height" or not _DASH.fullmatch(text):
                missing.append(index)
        if role in _HEIGHTS and ((bare <= -999) | (bare >= 9999)).any():
            missing += np.flatnonzero(self._are_no_heights(role, bare)).tolist()
        if missing:
            bare[missing] = np.nan
            self._note_missing(role, sorted(missing))
        if (huge := np.flatnonzero(np.isfinite(bare) & (np.abs(bare) > 1e15))).size:
            raise self.cell_error(role, huge[0], "is too large.")
        own = frozenset(amount[1] for amount in amounts.values() if amount and amount[1])
        for unit in own:
            has_it = units == unit
            converted[has_it], bare[has_it] = in_si(bare[has_it], unit), np.nan
        return Numbers(bare, converted, own)

    def checked(self, role: str, values: Floats, allowed: Range) -> Floats:
        if (wrong := np.flatnonzero((values < allowed.minimum) | (values > allowed.maximum))).size:
            raise self.error(wrong[0], allowed.outside_message(self.cell_name(role, wrong[0])))
        return values

    def coded(self, role: str, code: Callable[[str], float | None], expected: str) -> Floats:
        """A number for each word, and NaN for a blank."""
        texts, which = self.texts(role).distinct()
        if error := next(filter(is_error, texts), None):
            row = (which == texts.index(error)).argmax()
            raise self.error(row, error_cell_message(self.cell_name(role, row), error))
        codes = [code(text) if text not in ("", MERGED) else np.nan for text in texts]
        if None in codes:
            index = np.flatnonzero(which == codes.index(None))[0]
            raise self.cell_error(role, index, f"should be {expected}.")
        if MERGED in texts:
            which = which[forward_fill_indices(which != texts.index(MERGED))]
        values: Floats = np.array(codes, dtype=float)[which]
        return values

    def names(self, role: str) -> dict[int, str]:
        """By index. What only fills a cell is no name."""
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
        fillers = set(filter(_NO_NAME.fullmatch, names.values()))
        if not self.block.is_native:
            fillers |= {name for name in names.values() if fold_text(name) in words("no name")}
        # A formula that finds no name gives 0, which is a name only at an end of numbered stations.
        is_numbered = any(name.isdigit() and name != "0" for name in names.values())
        in_order = [name for name, _ in groupby(names.values())]
        if "0" in in_order and (not is_numbered or "0" in in_order[1:-1]):
            fillers.add("0")
        if fillers:
            self.note(f"Not taken for stations: {short_list(list(map(quoted, sorted(fillers))))}.")
        return {
            index: name.removeprefix("'") if _NEEDS_APOSTROPHE.fullmatch(name) else name
            for index, name in names.items()
            if name not in fillers
        }

    def _are_no_heights(self, role: str, bare: Floats) -> Mask:
        is_vast = np.isfinite(bare) & (
            (bare < -1e30) | np.isclose(bare, _LARGEST_FLOAT32, rtol=0.01)
        )
        if self.columns[role].unit in ("cm", "mm"):
            return is_vast
        is_mark = np.isin(bare, _NO_HEIGHT)
        if is_mark.any() and (np.abs(bare[~is_mark] - bare[is_mark][0]) < 100).any():
            return is_vast  # among its like, it is a height
        return is_vast | is_mark

    def _note_missing(self, role: str, indices: list[int]) -> None:
        rows = "row" if len(indices) == 1 else "rows"
        self.note(
            f"{quoted(self.texts(role).at(indices[0]))} under {quoted(self.columns[role].name)} "
            f"was taken to mean no value, like a blank ({rows} "
            f"{short_list(self.rows[indices].tolist())})."
        )

    def _amount(self, text: str, parse: Parser, is_grouped: bool) -> Any:
        """A workbook's own numbers have points, whatever mark its text cells use.

        `is_grouped` tells that the column has such texts as 1.200,5, beside which 2.000 is one too.
        """
        is_own = not self.block.grid.separator and "," not in text
        if _THOUSANDS.fullmatch(text) and (is_grouped or text.endswith("0")):
            is_own = False
        return parse(_REMARK.sub("", text), "." if is_own else self.mark)

    def _mark_by_order(self) -> str | None:
        """The only one under which the chainage is in order, and long enough for a line."""
        if not (role := next((role for role in PLACES if role in self), None)):
            return None
        texts, sound = self.texts(role)[:5000].tolist(), []
        least = MIN_LINE_M if self.columns[role].unit == "m" and len(texts) > 2 else 0
        for mark in _MARKS.values():
            steps = np.diff([(chainage(text, mark) or (np.nan,))[0] for text in texts])
            if ((steps >= 0).all() or (steps <= 0).all()) and abs(steps.sum()) >= least:
                sound.append(mark)
        return sound[0] if len(sound) == 1 else None

    def _decimal_mark(self) -> str:
        columns = [column for role, column in self.columns.items() if role in UNITS]
        separator = self.block.grid.separator
        sized = [(self.block.cells(column), _largest(column)) for column in columns]
        mark, doubt = find_decimal_mark(sized, separator)
        if doubt and (settled := self._mark_by_order()):
            mark, doubt = settled, None
        guess = Guess("point" if mark == "." else "comma")
        if doubt:
            row = int(self.rows[doubt.row])
            guess = Guess.ask(f"{columns[doubt.column].name} {doubt.cause}", list(_MARKS), row)
            if separator == ",":  # such files come from where a comma parts thousands
                guess = Guess.assume(
                    "point", f"Commas were taken to part thousands, as in row {row}."
                )
        return _MARKS[self.decide("decimal-mark", guess)]


def escaped(name: str, has_formulas: bool) -> str:
    """A station's name as it must be written to be read back."""
    is_safe = not has_formulas and name[0] not in "'0" and not _NO_NAME.fullmatch(name)
    return f"'{name}" if _NEEDS_APOSTROPHE.fullmatch(name) and not is_safe else name


def _largest(column: Column) -> float:
    if column.unit in ("km", "mi"):
        return 10_000
    is_one_in = column.role == "grade" and column.unit in (None, "one-in")
    return (
        MAX_CHAINAGE_M
        if is_one_in and not column.heading.custom
        else _LARGEST.get(column.role, MAX_CHAINAGE_M)
    )
