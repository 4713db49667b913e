"""A delimited text table: finding its header and separator, and keeping its row numbers."""

from __future__ import annotations

import csv
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice, zip_longest

from core.errors import quoted
from core.files.source import SourceFile
from core.limits import MAX_POINTS

SEPARATORS = ",;\t|"
HEADER_WITHIN_ROWS = 200
LONGEST_HEADER = 10_000
SPREADSHEET_ERROR = r"#[A-Z][A-Z0/]+[!?]|#N/A|#{4,}"
_NUMBER_LIKE = re.compile(r"[-+\u2212\d.,'\s]+[a-z]{0,2}\s*")  # perhaps with a unit
_END = "\x00"  # a file with control characters never gets this far
_BLOCK_ROWS = 10_000
_TOTALS = re.compile(r"((grand )?totals?|sum(me)?|gesamt|合計|合计):?", re.IGNORECASE)


@dataclass(frozen=True)
class Table:
    file: SourceFile
    separator: str
    header: list[str]  # in lower case with underscores, so "Chainage (m)" is chainage_m
    header_row: int
    rows: list[int]  # as an editor or a spreadsheet numbers them
    packed: list[str]  # a column each, every cell ended by _END: a tenth of the memory of lists
    notes: list[str]

    def column(self, name: str) -> list[str]:
        """The column's cells, trimmed; all blank if the table has no such column."""
        if name not in self.header:
            return [""] * len(self.rows)
        if self.header.count(name) > 1:
            raise self.file.error(f"there are two columns called {name}.", self.header_row)
        return self.cells_at(self.header.index(name))

    def cells_at(self, index: int) -> list[str]:
        return self.packed[index].split(_END)[:-1]

    def first_row(self) -> dict[str, str]:
        return {
            name: cells[: cells.index(_END)]
            for name, cells in zip(self.header, self.packed, strict=True)
        }

    def without_first_row(self) -> Table:
        packed = [cells.partition(_END)[2] for cells in self.packed]
        return replace(self, rows=self.rows[1:], packed=packed)


def read_table(file: SourceFile, key_column: str) -> Table | None:
    """The table whose header names the numeric key column, or None if no row does."""
    found = _find_header(file, key_column)
    if found is None:
        return None
    separator, header_row, header = found
    rows: list[int] = []
    block: list[list[str]] = []
    blocks, notes = [], []
    for row, cells in _records(file, separator, header_row, header.index(key_column)):
        if not "".join(cells).strip():
            continue
        if "".join(cells[len(header) :]).strip():
            raise file.error(
                f"there are {len(cells)} cells under {len(header)} headings. "
                f"Put quotes round any value that holds {quoted(separator)}.",
                row,
            )
        if len(rows) == MAX_POINTS:
            raise file.error(f"a line may have at most {MAX_POINTS:,} rows.")
        if len(block) == _BLOCK_ROWS:
            blocks.append(_packed(block, len(header)))
            block = []
        rows.append(row)
        block.append(cells)
    if block and _is_totals(block[-1]):
        block.pop()
        notes.append(f"Row {rows.pop()} was taken for a totals row and left out.")
    packed = ["".join(parts) for parts in zip(*blocks, _packed(block, len(header)), strict=True)]
    return Table(file, separator, header, header_row, rows, packed, notes)


def _packed(block: list[list[str]], width: int) -> list[str]:
    columns = islice(zip_longest(*block, [""] * width, fillvalue=""), width)
    return [_END.join(map(str.strip, cells)) for cells in columns]


def _find_header(file: SourceFile, key_column: str) -> tuple[str, int, list[str]] | None:
    commented = None  # a comment may only mention the columns, so it is the last resort
    lines = (line[:LONGEST_HEADER] for line in _lines(file.text))
    for row, line in enumerate(islice(lines, HEADER_WITHIN_ROWS), start=1):
        if key_column not in _heading(line):
            continue
        for separator in sorted(SEPARATORS, key=line.count, reverse=True):
            cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
            header = [_heading(cell) for cell in cells]
            if key_column in header:
                if not (header[0] and cells[0].lstrip().startswith("#")):
                    return separator, row, header
                commented = separator, row, header
                break
    return commented


def _lines(text: str) -> Iterator[str]:
    return (line[0] for line in re.finditer(r"[^\n]*\n|[^\n]+", text))


def _heading(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).lower()
    text = text.replace("km/h", "kmh").replace("‰", " permille").replace("%", " percent")
    return re.sub(r"[\W_]+", "_", text).strip("_")


def _records(
    file: SourceFile, separator: str, header_row: int, key: int
) -> Iterator[tuple[int, list[str]]]:
    unpadded = re.sub(rf'" +(?=[{separator}\n]|\Z)', '"', file.text)
    lines = (
        "\n" if "#" in line and _is_comment(line, separator, key) else line
        for line in islice(_lines(unpadded), header_row, None)
    )
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    row = header_row + 1
    try:
        for cells in reader:
            yield row, cells
            row += 1
    except csv.Error:
        raise file.error("a quotation mark is out of place or is never closed.", row) from None


def _is_comment(line: str, separator: str, key: int) -> bool:
    """A row that starts with #, unless that is a name beside a number, or a spreadsheet error.

    The line is split by itself, so that a stray quote in a comment cannot swallow later rows.
    """
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    first = cells[0].strip()
    if not first.startswith("#") or re.fullmatch(SPREADSHEET_ERROR, first):
        return False
    return key == 0 or key >= len(cells) or not _NUMBER_LIKE.fullmatch(cells[key])


def _is_totals(cells: list[str]) -> bool:
    return bool(_TOTALS.fullmatch(next(cell.strip() for cell in cells if cell.strip())))
