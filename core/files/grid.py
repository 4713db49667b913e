"""The cells of one sheet as text, whether they came from a workbook or a text file."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any

import numpy as np
from numpy.typing import NDArray

from core.files.source import Place
from core.limits import MAX_CELLS, MAX_COLUMNS, MAX_POINTS

Texts = NDArray[Any]  # of TEXT
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

TEXT = np.dtypes.StringDType()  # a quarter of the memory of Python's strings
HEADER_WITHIN_ROWS = 200
MERGED = "〃"  # stands in a cell that is merged with the one above
SPREADSHEET_ERROR = r"#[A-Z][A-Z0/]+[!?]|#N/A|#{4,}"


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells are trimmed, and blank rows are left out."""

    place: Place
    cells: Texts  # rows by columns
    rows: Indices  # as an editor or a spreadsheet numbers them
    widths: Indices  # how many cells each row was written with
    separator: str = ""  # none in a workbook
    hints: frozenset[str] = frozenset()  # what the formats of a workbook's cells say of units

    @classmethod
    def of(
        cls, place: Place, batches: Iterable[Sequence[Sequence[str]]], separator: str = ""
    ) -> Grid:
        """From all the rows in order, some at a time."""
        blocks, rows, widths = [], [np.empty(0, np.intp)], [np.empty(0, np.intp)]
        seen = kept = width = 0
        for batch in batches:
            block = _block(place, batch)
            filled = np.flatnonzero((block != "").any(axis=1))
            blocks.append(block if filled.size == len(batch) else block[filled])
            rows.append(seen + 1 + filled)
            widths.append(np.fromiter(map(len, batch), np.intp)[filled])
            seen, kept, width = seen + len(batch), kept + filled.size, max(width, block.shape[1])
            if kept > MAX_POINTS + HEADER_WITHIN_ROWS:
                raise too_many_rows(place)
            if kept * width > MAX_CELLS:
                raise place.error(f"a table may have at most {MAX_CELLS:,} cells.")
        cells = np.empty((kept, width), TEXT)
        while blocks:
            block = blocks.pop()
            cells[kept - len(block) : kept, : block.shape[1]] = block
            kept -= len(block)
        return cls(place, cells, np.concatenate(rows), np.concatenate(widths), separator)

    def part(self, rows: Indices, first_column: int) -> Grid:
        cells = self.cells[rows, first_column:]
        kept = (cells != "").any(axis=1)
        widths = np.full(int(kept.sum()), cells.shape[1])
        return replace(self, cells=cells[kept], rows=self.rows[rows[kept]], widths=widths)

    def transposed(self) -> Grid:
        place, (height, width) = replace(self.place, row_kind="column"), self.cells.shape
        rows, widths = np.arange(1, width + 1), np.full(width, height)
        return replace(self, place=place, cells=self.cells.T, rows=rows, widths=widths)


def too_many_rows(place: Place) -> Exception:
    return place.error(f"a line may have at most {MAX_POINTS:,} rows.")


def _block(place: Place, batch: Sequence[Sequence[str]]) -> Texts:
    if max(map(len, batch), default=0) > MAX_COLUMNS:
        if any(any(row[MAX_COLUMNS:]) for row in batch):
            raise place.error(f"a table may have at most {MAX_COLUMNS} columns.")
        batch = [row[:MAX_COLUMNS] for row in batch]
    columns = list(zip_longest(*batch, fillvalue=""))
    while columns and not any(columns[-1]):
        columns.pop()
    block: Texts = np.strings.strip(np.array(columns, TEXT).reshape(len(columns), len(batch)).T)
    return block
