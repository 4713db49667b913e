"""A block: the columns and rows of one table that are read together."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from core.errors import quoted
from core.files.grid import Grid, Indices, Texts
from core.files.rows import check_widths, is_comment, is_totals
from core.files.source import Place
from core.formats.parts import Rank
from core.formats.reading import Reading
from core.formats.tables.headings import heading_of, topics_in
from core.formats.tables.layout import Table, holds_chainage, may_be_a_place, tables_in
from core.formats.tables.notation import is_chainage
from core.formats.tables.roles import (
    PLACES,
    PROFILE,
    QUANTITIES,
    UNITS,
    Column,
    final_roles,
    first_roles,
    side_by_side,
)

_SAMPLE_CELLS = 40
_KINDS = {"grade", "curve", "radius", "limit", "station", "tunnel", "height", "ground"}
_REMARK = re.compile(r"[^\W\d_]{3,}\W+\w*[^\W\d_]{2}|^[^\d#]+$|[\u3040-\u9fff]{3}")


@dataclass(frozen=True, eq=False)
class Block:
    grid: Grid
    header: int | None  # as an index into the grid, like the body
    body: Indices
    columns: tuple[Column, ...]
    topics: frozenset[str]
    notes: tuple[str, ...] = ()

    @property
    def place(self) -> Place:
        return self.grid.place

    @property
    def header_row(self) -> int | None:
        return None if self.header is None else int(self.grid.rows[self.header])

    @property
    def roles(self) -> set[str]:
        return {column.role for column in self.columns} - {"ignore"}

    @property
    def is_of_tunnels(self) -> bool:
        """Every row is one, though no column says so."""
        has_extent = "to" in self.roles or {"length"} < self.roles
        return "tunnel" in self.topics and has_extent and not self.roles & QUANTITIES

    @property
    def is_list_of_stations(self) -> bool:
        """Its heights are then no profile, if there is another."""
        names = self.column("station")
        is_all_named = names is not None and bool((self.cells(names) != "").all())
        return is_all_named and not self.gives & {"grade", "fall"}

    @property
    def gives(self) -> set[str]:
        """The quantities that it has any value of."""
        roles = {column.role for column in self.columns if column.sample} & QUANTITIES
        return roles | {"tunnel"} if self.is_of_tunnels else roles

    @property
    def is_placed(self) -> bool:
        return bool(self.roles & {*PLACES, "length", "distance"})

    @property
    def rank(self) -> Rank | None:
        """None if it holds nothing that can be read."""
        if not self.is_placed:
            return None
        if self.gives:
            is_profile, is_survey = self.gives & PROFILE, "ground" in self.gives
            return Rank.PROFILE if is_profile else Rank.SURVEY if is_survey else Rank.OTHER
        if "ahead" in self.roles:
            return Rank.BREAKS
        return Rank.STATIONING if self.roles >= {"from", "to", "length"} else None

    def column(self, role: str) -> Column | None:
        return next((column for column in self.columns if column.role == role), None)

    def cells(self, column: Column) -> Texts:
        first, last = (self.body[0], self.body[-1]) if self.body.size else (0, -1)
        rows = slice(first, last + 1) if last + 1 - first == self.body.size else self.body
        return self.grid.cells[rows, column.index]

    def without(self, roles: set[str], note: str) -> Block:
        columns = tuple(c.taken_as("ignore") if c.role in roles else c for c in self.columns)
        return replace(self, columns=columns, notes=(*self.notes, note))


def blocks_in(grid: Grid, name: str, reading: Reading) -> list[Block]:
    """`name` is the sheet's or the file's, which may tell what a column called "Value" holds."""
    blocks = []
    for table in tables_in(grid):
        for body, kind in _by_kind(grid, table):
            columns = _columns(grid, table, body, reading)
            for group in (g for part in _parts(columns) for g in side_by_side(first_roles(part))):
                titles = [t for t in table.titles[: group[-1].index + 1] if t][-1:]
                topics = kind or topics_in("".join(titles)) & _KINDS or topics_in(name)
                own = final_roles(group, topics)
                topics |= {term for c in own if c.role != "ignore" for term in c.heading.terms}
                blocks.append(_with_data_rows(Block(grid, table.header, body, tuple(own), topics)))
    return blocks


def _columns(grid: Grid, table: Table, body: Indices, reading: Reading) -> list[Column]:
    first_rows = [i for i in body[:300].tolist() if not _says_nothing(grid.cells[i].tolist())]
    rows = np.concatenate((np.array(first_rows, np.intp), body[300:]))
    columns = []
    for index, heading in enumerate(table.headings):
        cells = grid.cells[rows[:300], index]
        if rows.size > 300 and (cells != "").sum() < _SAMPLE_CELLS:
            cells = grid.cells[rows[(grid.cells[:, index] != "")[rows]][:_SAMPLE_CELLS], index]
        filled = [text for text in cells[cells != ""].tolist() if text != heading.text]
        names = [*filter(None, [heading.text]), str(index + 1)]
        within = [f"{place}/{name}" for place in grid.place.names for name in names]
        role = reading.chosen("column", [*within, *names])
        sample = tuple(filled[:_SAMPLE_CELLS])
        columns.append(Column(index, heading, sample, role or "ignore", is_chosen=bool(role)))
    return columns


def _says_nothing(row: list[str]) -> bool:
    return is_totals(row) or not any(map(is_chainage, row))


def _by_kind(grid: Grid, table: Table) -> Iterator[tuple[Indices, frozenset[str]]]:
    """The rows of each kind, where a column tells whether a row is a grade, a curve or a limit."""
    terms = [heading.term for heading in table.headings]
    if "kind" in terms and "value" in terms:
        cells = grid.cells[table.body, terms.index("kind")]
        kinds = {text: heading_of(text).term for text in set(cells.tolist())}
        if found := sorted(set(kinds.values()) & _KINDS):
            row_kinds = np.array([kinds[text] for text in cells.tolist()])
            yield from ((table.body[row_kinds == kind], frozenset([kind])) for kind in found)
            return
    yield table.body, frozenset()


def _parts(columns: list[Column]) -> list[list[Column]]:
    """An empty column parts two tables, if each has a chainage of its own."""

    def is_placed(part: list[Column]) -> bool:
        places = (c for c in part if may_be_a_place(c.heading) and c.heading.term != "length")
        return any(column.sample and column.holds_chainage for column in places)

    runs: list[list[Column]] = [[]]
    for column in columns:
        runs[-1].append(column)
        if not column.heading.text and not column.sample:
            runs.append([])
    parts = runs[:1]
    for run in runs[1:]:
        if is_placed(run) and is_placed(parts[-1]):
            parts.append(run)
        else:
            parts[-1] += run
    return parts


def _with_data_rows(block: Block) -> Block:
    """Without comments, totals and repeated headers. A faulty row stays, to be refused."""
    grid, read = block.grid, [column for column in block.columns if column.role != "ignore"]
    key = next(filter(None, map(block.column, (*PLACES, "distance", "length"))), None)
    if key is None or not block.body.size:
        return block
    is_filled = np.any([block.cells(column) != "" for column in read], axis=0)
    is_data = holds_chainage(block.cells(key))
    kept, own = is_filled.copy(), slice(block.columns[0].index, block.columns[-1].index + 1)
    first, last = np.flatnonzero(is_data)[[0, -1]] if is_data.any() else (0, -1)
    totals, remarks = [], []
    for i in np.flatnonzero(is_filled & ~is_data).tolist():
        row, number = grid.cells[block.body[i]].tolist(), int(grid.rows[block.body[i]])
        said = [column for column in read if row[column.index]]
        is_header = all(heading_of(row[c.index]).is_known for c in said) and len(said) > 1
        is_rule = not any(map(str.isalnum, "".join(row)))
        kept[i] = False
        if is_comment(row, key.index) or is_header or is_rule:
            continue
        if is_totals(row[own]) or is_totals([row[key.index]]):
            totals.append(number)
        elif _is_remark(row, said, key, is_outside=not first <= i <= last):
            remarks.append(number)
        else:
            kept[i] = True
            if key.role != "length":
                break
    if (
        last >= 0
        and kept[last]
        and _is_last_totals(block, grid.cells[block.body[last], own].tolist())
    ):
        kept[last] = False
        totals.append(int(grid.rows[block.body[last]]))
    if block.header is not None and grid.separator in (",", " "):
        check_widths(grid, block.header, block.body[kept])
    notes = [f"Row {row} was taken for a totals row and left out." for row in totals[:3]]
    if remarks:
        more = f" and {len(remarks) - 1:,} more" * (len(remarks) > 1)
        notes.append(f"Text with no chainage was passed over (row {remarks[0]}{more}).")
    return replace(block, body=block.body[kept], notes=tuple(notes))


def _is_remark(row: list[str], said: list[Column], key: Column, is_outside: bool) -> bool:
    if key.role == "length" and not row[key.index]:
        return False  # the point at which the first or the last length ends
    if said == [key]:
        return bool(_REMARK.search(row[key.index]))
    if not row[key.index] and [column.role for column in said] == ["length"]:
        return True  # a total with no label
    if row[key.index] and any(column.role == "station" for column in said):
        return False  # a station whose chainage is not known
    numbers = [row[column.index] for column in said if column.role in UNITS]
    return all(map(_REMARK.search, numbers)) and (is_outside or bool(numbers))


def _is_last_totals(block: Block, row: list[str]) -> bool:
    """Though it has a number where the chainage is. In a list of stations it is a name."""
    return is_totals(row) and not block.is_list_of_stations


def note_unread(block: Block, reading: Reading) -> None:
    unread = [
        quoted(column.name) if column.heading.text else column.name
        for column in block.columns
        if column.role == "ignore" and column.sample and not column.is_chosen
    ]
    if unread:
        reading.note(f"Columns left unread: {', '.join(unread[:10])}.", block.place)
