"""A text table whose headings are fixed names, such as a field test's."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, replace

import numpy as np

from core.errors import quoted
from core.files.columns import Range, find_decimal_mark, not_a_number
from core.files.delimited import likeliest_separator, read_delimited
from core.files.grid import HEADER_WITHIN_ROWS, Grid
from core.files.numbers import parse_number
from core.files.rows import check_widths, is_comment, is_totals
from core.files.source import SourceFile
from core.files.texts import Indices, Texts
from core.units import Floats


@dataclass(frozen=True, eq=False)
class Table:
    grid: Grid
    header: list[str]  # in lower case with underscores, so "Time (s)" is time_s
    header_row: int
    body: Indices  # into the grid
    notes: list[str]

    @property
    def rows(self) -> list[int]:
        return list(map(int, self.grid.rows[self.body]))

    def column(self, name: str) -> list[str]:
        """All blank if the table has no such column."""
        if name not in self.header:
            return [""] * self.body.size
        if self.header.count(name) > 1:
            raise self.grid.place.error(f"there are two columns called {name}.", self.header_row)
        return self.grid.cells[self.body, self.header.index(name)].tolist()


def read_table(file: SourceFile, key_column: str) -> Table | None:
    """The table whose header names the numeric key column, or None if no row does."""
    separator = likeliest_separator(
        file.place, file.text, lambda grid: _header_in(grid, key_column) is not None
    )
    grid = read_delimited(file.place, file.text, separator)
    if (at := _header_in(grid, key_column)) is None:
        return None
    header, notes = list(map(_heading, grid.cells[at].tolist())), []
    key = header.index(key_column)
    body = [i for i in range(at + 1, grid.rows.size) if not is_comment(grid.cells[i].tolist(), key)]
    if body and is_totals(grid.cells[body[-1]].tolist()):
        notes.append(f"Row {grid.rows[body.pop()]} was taken for a totals row and left out.")
    check_widths(grid, at, rows := np.array(body, dtype=np.intp))
    return Table(grid, header, int(grid.rows[at]), rows, notes)


def read_numbers(table: Table, ranges: dict[str, Range]) -> tuple[Table, dict[str, Floats]]:
    """The table without any row of units, and its numbers, with NaN for a blank."""
    if table.body.size and _starts_with_units(table, ranges):
        table = replace(table, body=table.body[1:])
    if not table.body.size:
        raise table.grid.place.error("there are no rows under the header.", table.header_row)
    # A cell may repeat its column's unit; any other stays, and is refused.
    cells = {
        name: [re.sub(rf"(?<=\d)\s*{allowed.unit}$", "", text) for text in table.column(name)]
        for name, allowed in ranges.items()
    }
    columns = [(Texts.of(cells[name]), allowed.most) for name, allowed in ranges.items()]
    mark, doubt = find_decimal_mark(columns, table.grid.separator)
    if doubt and table.grid.separator != ",":
        cause = f"{list(ranges)[doubt.column]} {doubt.cause} Save it without thousands separators."
        raise table.grid.place.error(cause, table.rows[doubt.row])
    if doubt:
        table.notes.append(
            f"Commas were taken to part thousands, as in row {table.rows[doubt.row]}."
        )
    return table, {name: _numbers(table, name, cells[name], ranges[name], mark) for name in ranges}


def _header_in(grid: Grid, key_column: str) -> int | None:
    """A comment may only mention the columns, so it is the last resort."""
    rows = enumerate(grid.cells[:HEADER_WITHIN_ROWS].rows())
    found = [(row[0].startswith("#"), i) for i, row in rows if key_column in map(_heading, row)]
    return min(found)[1] if found else None


def _heading(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).lower()
    text = text.replace("km/h", "kmh").replace("‰", " permille").replace("%", " percent")
    return re.sub(r"[\W_]+", "_", text).strip("_")


def _starts_with_units(table: Table, ranges: dict[str, Range]) -> bool:
    """Whether the first row only repeats the units that the headings give."""
    said = {name: table.column(name)[0].strip("[]()") for name in ranges}
    return any(text == ranges[name].unit for name, text in said.items()) and all(
        text in ("", "-", ranges[name].unit, name.rpartition("_")[2]) for name, text in said.items()
    )


def _numbers(table: Table, name: str, cells: list[str], allowed: Range, mark: str) -> Floats:
    values = [parse_number(text, mark) if text else np.nan for text in cells]
    for row, text, value in zip(table.rows, cells, values, strict=True):
        if value is None:
            raise table.grid.place.error(f"{name} {quoted(text)} {not_a_number(text, mark)}", row)
        if value < allowed.least or value > allowed.most:
            raise table.grid.place.error(f"{name} {quoted(text)} {allowed.fault()}", row)
    return np.array(values, dtype=float)
