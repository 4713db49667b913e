"""The cells of one sheet as text, whether they came from a workbook or a text file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.io.files.source import Place
from core.io.files.texts import Indices, TextArray
from core.limits import MAX_CELLS, MAX_COLUMNS, MAX_POINTS

HEADER_WITHIN_ROWS = 200
MERGED = "〃"  # stands in a cell that is merged with the one above
# As spreadsheets in any language write them. The first is what a look-up gives that finds nothing.
NOT_AVAILABLE = "#N/[ABD]|#NV|#\u041d/\u0414"
SPREADSHEET_ERROR = rf"{NOT_AVAILABLE}|#[¡¿]?[^\W\d_a-z][^\sa-z]{{1,14}}[!?]|#{{3,}}|Err:\d{{3}}"


class Batch(NamedTuple):
    """Some rows: all their cells one after another, and how many each row has."""

    cells: TextArray
    widths: Indices

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]]) -> Batch:
        cells = TextArray.of([cell.strip() for row in rows for cell in row])
        return cls(cells, np.fromiter(map(len, rows), np.intp))


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells are trimmed, and blank rows are left out."""

    place: Place
    cells: TextArray  # rows by columns
    rows: Indices  # as an editor or a spreadsheet numbers them
    widths: Indices  # how many cells each row was written with
    separator: str = ""  # none in a workbook
    hints: frozenset[str] = frozenset()  # what the formats of a workbook's cells say of units

    @classmethod
    def of(cls, place: Place, batches: Iterable[Batch], separator: str = "") -> Grid:
        blocks, rows, widths = list[TextArray](), [np.empty(0, np.intp)], [np.empty(0, np.intp)]
        seen = kept = width = 0
        for batch in batches:
            block, filled = _block(place, batch)
            blocks.append(block)
            rows.append(seen + 1 + filled)
            widths.append(batch.widths[filled])
            seen, kept = seen + batch.widths.size, kept + filled.size
            width = max(width, block.shape[1])
            if kept > MAX_POINTS + HEADER_WITHIN_ROWS:
                raise too_many_rows(place)
            if kept * width > MAX_CELLS:
                raise too_many_cells(place)
        cells, top, offset = _blank(b"".join(b.content for b in blocks), kept, width), 0, 0
        for block in blocks:
            own = slice(top, top + block.shape[0]), slice(block.shape[1])
            cells.starts[own], cells.sizes[own] = block.starts + offset, block.sizes
            cells.kinds[own] = block.kinds
            top, offset = top + block.shape[0], offset + len(block.content)
        return cls(place, cells, np.concatenate(rows), np.concatenate(widths), separator)

    def part(self, rows: Indices, first_column: int) -> Grid:
        cells = self.cells[rows, first_column:]
        kept = cells.filled.any(axis=1)
        widths = np.full(int(kept.sum()), cells.shape[1])
        return replace(self, cells=cells[kept], rows=self.rows[rows[kept]], widths=widths)

    def transposed(self) -> Grid:
        place, (height, width) = replace(self.place, row_kind="column"), self.cells.shape
        rows, widths = np.arange(1, width + 1), np.full(width, height)
        return replace(self, place=place, cells=self.cells.transposed(), rows=rows, widths=widths)


def is_error(text: str) -> bool:
    """Whether a cell holds a spreadsheet's error, such as #REF!."""
    return re.fullmatch(SPREADSHEET_ERROR, text) is not None


def too_many_rows(place: Place) -> Exception:
    return place.error(f"a line may have at most {MAX_POINTS:,} rows.")


def too_many_cells(place: Place) -> Exception:
    return place.error(f"a table may have at most {MAX_CELLS:,} cells.")


def _block(place: Place, batch: Batch) -> tuple[TextArray, Indices]:
    """The rows that hold anything, as wide as need be, and which they are."""
    cells, widths = batch
    at = np.flatnonzero(cells.filled)
    row = np.repeat(np.arange(widths.size), widths)[at]
    column = at - (np.cumsum(widths) - widths)[row]
    if (width := int(column.max(initial=-1)) + 1) > MAX_COLUMNS:
        raise place.error(f"a table may have at most {MAX_COLUMNS} columns.")
    is_new = np.diff(row, prepend=-1) > 0
    if is_new.sum() * width > MAX_CELLS:
        raise too_many_cells(place)
    block, own = _blank(cells.content, int(is_new.sum()), width), (np.cumsum(is_new) - 1, column)
    block.starts[own], block.sizes[own] = cells.starts[at], cells.sizes[at]
    block.kinds[own] = cells.kinds[at]
    return block, row[is_new]


def _blank(content: bytes, height: int, width: int) -> TextArray:
    """Column by column in memory, as it is read that way."""
    starts, sizes = (np.zeros((height, width), np.int32, order="F") for _ in range(2))
    return TextArray(content, starts, sizes, np.zeros((height, width), np.uint8, order="F"))
