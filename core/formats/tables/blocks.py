"""Cutting the tables of a sheet into blocks: by kind of row, by track, and side by side."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.files.grid import Grid, Indices
from core.files.rows import is_totals
from core.formats.reading import Reading
from core.formats.tables.block import Block
from core.formats.tables.data_rows import with_data_rows
from core.formats.tables.headings import heading_of, topics_in
from core.formats.tables.layout import Table, may_be_a_place, sense_in, tables_in
from core.formats.tables.notation import is_chainage
from core.formats.tables.roles import PLACES, Column, final_roles, first_roles, side_by_side
from core.limits import MAX_ALTERNATIVES, MAX_COLUMNS

_SAMPLE_CELLS = 40
_KINDS = {"grade", "curve", "radius", "limit", "station", "tunnel", "height", "ground"}


def blocks_in(grid: Grid, name: str, reading: Reading) -> list[Block]:
    """`name` is the sheet's or the file's, which may tell what a column called "Value" holds."""
    if not sense_in(grid) and grid.rows.size <= MAX_COLUMNS and sense_in(grid.transposed()) >= 2:
        grid = grid.transposed()
    blocks = []
    for table in tables_in(grid):
        for body, kind in _by_kind(grid, table):
            columns = _columns(grid, table, body, reading)
            if lower := _lower_table(grid, table, columns):
                blocks += blocks_in(lower, name, reading)
                columns = columns[: -lower.cells.shape[1]]
            for group in (g for part in _parts(columns) for g in side_by_side(first_roles(part))):
                titles = [t for t in table.titles[: group[-1].index + 1] if t][-1:]
                topics = kind or topics_in("".join(titles)) & _KINDS or topics_in(name)
                own = final_roles(group, topics, reading.has_several_tables)
                topics |= {term for c in own if c.role != "ignore" for term in c.heading.terms}
                block = with_data_rows(Block(grid, table.header, body, tuple(own), topics))
                blocks += _by_track(block)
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


def _lower_table(grid: Grid, table: Table, columns: list[Column]) -> Grid | None:
    """One at the side, whose header is lower than the others'."""
    headed = [column.index for column in columns if column.heading.text]
    if not headed or not any(column.sample for column in columns[headed[-1] + 1 :]):
        return None
    beside = grid.part(table.body, headed[-1] + 1)
    return beside if sense_in(beside) >= 2 else None


def _by_track(block: Block) -> list[Block]:
    """Where a column names tracks or options whose rows pass the same chainages."""
    key = next(filter(None, map(block.column, PLACES)), None)
    for column in (c for c in block.columns if c.role == "ignore" and c.sample):
        is_named = column.heading.term in ("track", "direction", "rise-or-fall")
        if key is None or not (is_named or (column.heading.marks and not column.heading.is_known)):
            continue
        cells = block.cells(column)
        names = list(dict.fromkeys(cells.tolist()))
        if not 1 < len(names) <= MAX_ALTERNATIVES or "" in names:
            continue
        places = [set(block.cells(key)[cells == name][:1000].tolist()) for name in names]
        if all(len(each) > 1 and each & places[0] for each in places):
            columns = tuple(c for c in block.columns if c is not column)
            return [
                replace(block, body=block.body[cells == n], track=n, columns=columns) for n in names
            ]
    return [block]
