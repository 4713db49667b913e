"""A plain table of a few named columns, such as an effort table or a field test.

It is found in text or in a workbook as a profile's is, and its headings are read by the same
vocabulary. `core.io.files.measures` reads its figures.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from core.errors import quoted
from core.io.files.delimited import likeliest_separator, read_delimited
from core.io.files.grid import HEADER_WITHIN_ROWS, MERGED, Grid, is_error
from core.io.files.phrases import BRACKETS, Sections, encoding_by_words, phrases_in, unknown_unit_in
from core.io.files.rows import check_widths, is_totals, short_list, starts_a_comment
from core.io.files.source import Place, SourceFile
from core.io.files.workbooks.read import read_workbook

_MAX_HEADING_CHARACTERS = 80
_FIGURE = re.compile(r"['+\-\u2212]?[.,]?\d")


@dataclass(frozen=True)
class PlainHeading:
    text: str = ""
    term: str = ""
    units: tuple[str, ...] = ()
    unknown_unit: str = ""  # text in the place of a unit that is not a known one
    unknown_words: bool = False

    @classmethod
    def of(cls, text: str, sections: Sections) -> PlainHeading:
        """A letter such as T or N is a unit wherever the heading has another word for its term."""
        plain = unicodedata.normalize("NFKC", text[:_MAX_HEADING_CHARACTERS])
        outside = list(phrases_in(BRACKETS.sub(" ", plain), sections))
        inside = list(phrases_in(" ; ".join(BRACKETS.findall(plain)), sections))
        term = ""
        units: list[str] = []
        for index, (_, meanings) in enumerate([*outside, *inside]):
            terms = [name for kind, name in meanings if kind.endswith("terms")]
            if terms and not term and index < len(outside):
                term = min(terms)
            else:
                units += sorted(name for kind, name in meanings if kind.endswith("units"))
        unknown_unit = unknown_unit_in(plain, sections)
        is_known = all(meanings for _, meanings in outside) and not unknown_unit
        return cls(text, term, tuple(units), unknown_unit, not is_known)


@dataclass(frozen=True, eq=False)
class PlainTable:
    place: Place
    separator: str  # none in a workbook
    headings: list[PlainHeading]
    header_row: int | None
    cells: list[list[str]]
    rows: list[int]  # as an editor or a spreadsheet numbers them
    notes: list[str] = field(default_factory=list)

    def column(self, index: int) -> list[str]:
        return [row[index] for row in self.cells]

    def name_of(self, index: int) -> str:
        return self.headings[index].text or f"column {index + 1}"

    def unread_notes(self, read: Container[int | None]) -> list[str]:
        """A note that names any filled columns other than those that were read."""
        others = [index for index in range(len(self.headings)) if index not in read]
        names = [quoted(self.name_of(index)) for index in others if any(self.column(index))]
        return [f"Columns left unread: {short_list(names)}."] if names else []


def is_figure(text: str) -> bool:
    """Whether a cell starts as a number does."""
    return _FIGURE.match(text) is not None


def grids_in(
    file: SourceFile, sections: Sections, score_grid: Callable[[Grid], float]
) -> tuple[list[Grid], list[str]]:
    """The sheets of a workbook or the one table of a text file, and notes on how they were read.

    `score_grid` rates how much of a grid is understood, which finds the separator of a text file.
    """
    if file.is_packed:
        return read_workbook(file)
    if file.encoding.is_guess:
        file = file.with_encoding(encoding_by_words(file, sections), is_guess=True)
    separator = likeliest_separator(file.place, file.text, score_grid)
    return [read_delimited(file.place, file.text, separator)], list(file.notes)


def best_header(
    grid: Grid, sections: Sections, score_headings: Callable[[list[PlainHeading]], int]
) -> tuple[int, int]:
    """The score and the index of the first row that scores best. A comment is the last resort."""
    best, best_index = (False, 0), 0
    for index, row in enumerate(grid.cells[:HEADER_WITHIN_ROWS].rows()):
        if any(map(is_figure, row)):
            continue
        score = score_headings([PlainHeading.of(text, sections) for text in row])
        is_uncommented = not starts_a_comment(row[0]) or row[0] == "#"
        if score and (is_uncommented, score) > best:
            best, best_index = (is_uncommented, score), index
    return best[1], best_index


def with_units(header: Sequence[str], units: Sequence[str]) -> list[str]:
    """The headings, each with the unit that the row below gives."""
    return [
        f"{text} ({unit.strip('()[]')})" if unit.strip("-" + MERGED) else text
        for text, unit in zip(header, units, strict=True)
    ]


def _is_units_row(row: Sequence[str], sections: Sections) -> bool:
    if any(map(is_figure, row)) or any(map(is_error, row)):
        return False
    return any(PlainHeading.of(f"({text})", sections).units for text in row)


def table_under(grid: Grid, header: int, sections: Sections) -> PlainTable:
    """The rows under a header, without comments, totals and the header's repeats."""
    texts, *below = grid.cells[header:].rows()
    header_rows = [texts]
    if below and _is_units_row(below[0], sections):
        header_rows.append(below[0])
        texts = with_units(texts, below[0])
    headings = [PlainHeading.of(text, sections) for text in texts]
    body, totals, remarks = [], [], []
    for index, row in enumerate(below, header + 1):
        has_figure = any(map(is_figure, row))
        is_named_with_a_hash = has_figure and " " not in row[0] and not headings[0].units
        if row in header_rows or (starts_a_comment(row[0]) and not is_named_with_a_hash):
            continue
        if is_totals(row):
            totals.append(int(grid.rows[index]))
        elif not has_figure and sum(map(bool, row)) == 1 and not any(map(is_error, row)):
            remarks.append(int(grid.rows[index]))
        else:
            body.append(index)
    check_widths(grid, header, np.array(body, dtype=np.intp))
    cells = [below[index - header - 1] for index in body]
    for above, row in pairwise(cells):
        row[:] = [over if text == MERGED else text for over, text in zip(above, row, strict=True)]
    notes = []
    if totals:
        notes.append(f"Rows of totals or means were left out: {short_list(totals)}.")
    if remarks:
        notes.append(f"Rows with only a remark were passed over: {short_list(remarks)}.")
    header_row, rows = int(grid.rows[header]), grid.rows[body].tolist()
    return PlainTable(grid.place, grid.separator, headings, header_row, cells, rows, notes)
