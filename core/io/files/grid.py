"""The cells of one sheet as text, whether they came from a workbook or a text file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from core.errors import InputError
from core.io.files.source import Place
from core.io.files.texts import Indices, TextArray
from core.limits import MAX_CELLS, MAX_COLUMNS, MAX_POINTS

HEADER_WITHIN_ROWS = 200
MERGED = "〃"  # stands in a cell that is merged with the one above
# Errors as spreadsheets write them in any language. A look-up that finds nothing gives the first.
NOT_AVAILABLE = "#N/[ABD]|#NV|#\u041d/\u0414"
SPREADSHEET_ERROR = rf"{NOT_AVAILABLE}|#[¡¿]?[^\W\d_a-z][^\sa-z]{{1,14}}[!?]|#{{3,}}|Err:\d{{3}}"


class Batch(NamedTuple):
    """Some rows of a table: their cells in one flat array, and the number of cells in each."""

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
        blocks = []
        rows, widths = [np.empty(0, np.intp)], [np.empty(0, np.intp)]
        rows_read = height = width = 0
        for batch in batches:
            block, filled_rows = _filled_rows(place, batch)
            blocks.append(block)
            rows.append(rows_read + 1 + filled_rows)
            widths.append(batch.widths[filled_rows])
            rows_read += batch.widths.size
            height += filled_rows.size
            width = max(width, block.shape[1])
            if height > MAX_POINTS + HEADER_WITHIN_ROWS:
                raise too_many_rows_error(place)
            if height * width > MAX_CELLS:
                raise too_many_cells_error(place)
        cells = _stack(blocks, height, width)
        return cls(place, cells, np.concatenate(rows), np.concatenate(widths), separator)

    def part(self, rows: Indices, first_column: int) -> Grid:
        """These rows from that column on, without any that are then blank."""
        cells = self.cells[rows, first_column:]
        kept = cells.filled.any(axis=1)
        widths = np.full(int(kept.sum()), cells.shape[1])
        return replace(self, cells=cells[kept], rows=self.rows[rows[kept]], widths=widths)

    def transposed(self) -> Grid:
        height, width = self.cells.shape
        place = replace(self.place, row_kind="column")
        rows, widths = np.arange(1, width + 1), np.full(width, height)
        return replace(self, place=place, cells=self.cells.transposed(), rows=rows, widths=widths)


def is_error(text: str) -> bool:
    """Whether a cell holds a spreadsheet's error, such as #REF!."""
    return re.fullmatch(SPREADSHEET_ERROR, text) is not None


def too_many_rows_error(place: Place) -> InputError:
    return place.error(f"a line may have at most {MAX_POINTS:,} rows.")


def too_many_cells_error(place: Place) -> InputError:
    return place.error(f"a table may have at most {MAX_CELLS:,} cells.")


def _filled_rows(place: Place, batch: Batch) -> tuple[TextArray, Indices]:
    """The rows that are not blank as a rectangle of cells, and their indices in the batch."""
    cells, widths = batch
    filled = np.flatnonzero(cells.filled)
    row = np.repeat(np.arange(widths.size), widths)[filled]
    column = filled - (np.cumsum(widths) - widths)[row]
    is_first_of_row = np.diff(row, prepend=-1) > 0
    height, width = int(is_first_of_row.sum()), int(column.max(initial=-1)) + 1
    if width > MAX_COLUMNS:
        raise place.error(f"a table may have at most {MAX_COLUMNS} columns.")
    if height * width > MAX_CELLS:
        raise too_many_cells_error(place)
    block = _blank_cells(cells.content, height, width)
    target = np.cumsum(is_first_of_row) - 1, column
    block.starts[target] = cells.starts[filled]
    block.sizes[target] = cells.sizes[filled]
    block.kinds[target] = cells.kinds[filled]
    return block, row[is_first_of_row]


def _stack(blocks: list[TextArray], height: int, width: int) -> TextArray:
    cells = _blank_cells(b"".join(block.content for block in blocks), height, width)
    top = offset = 0
    for block in blocks:
        target = np.s_[top : top + block.shape[0], : block.shape[1]]
        cells.starts[target] = block.starts + offset
        cells.sizes[target] = block.sizes
        cells.kinds[target] = block.kinds
        top += block.shape[0]
        offset += len(block.content)
    return cells


def _blank_cells(content: bytes, height: int, width: int) -> TextArray:
    """They lie column by column in memory, as that is how they are read."""
    starts = np.zeros((height, width), np.int32, order="F")
    return TextArray(content, starts, np.zeros_like(starts), np.zeros_like(starts, np.uint8))
