"""Cutting the tables of a sheet into blocks: by kind of row, by track, and side by side."""

from collections.abc import Iterator

import numpy as np

from core.errors import quoted
from core.io.files.columns import error_cell_message
from core.io.files.grid import Grid, is_error
from core.io.files.rows import is_totals, short_list
from core.io.files.texts import Indices, Mask
from core.io.formats.import_log import ImportLog
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import Column, are_flags
from core.io.formats.tables.data_rows import with_data_rows
from core.io.formats.tables.headings import heading_of, topics_in
from core.io.formats.tables.layout import (
    TableLayout,
    lies_on_its_side,
    may_be_a_place,
    sense_in,
    tables_in,
)
from core.io.formats.tables.notation import is_chainage
from core.io.formats.tables.roles import first_roles, only_of_bridges, side_by_side
from core.io.formats.tables.settling import final_roles
from core.io.formats.tables.structures import TOPICS, speaks_of
from core.io.formats.tables.tracks import by_track

_SAMPLE_CELLS = 40
_KINDS, _BRIDGES = frozenset(TOPICS), frozenset(["bridge"])


def blocks_in(grid: Grid, name: str, log: ImportLog, of_bridges: bool = False) -> list[Block]:
    """`name` is the sheet's or the file's, which may tell what a column called "Value" holds."""
    if lies_on_its_side(grid):
        grid = grid.transposed()
    blocks = []
    for table in tables_in(grid):
        for body, kind in _by_kind(grid, table, log):
            columns = _columns(grid, table, body, log)
            if lower := _lower_table(grid, table, columns):
                blocks += blocks_in(lower, name, log, of_bridges)
                columns = columns[: -lower.cells.shape[1]]
            parts = (first_roles(part, not log.has_several_tables) for part in _parts(columns))
            for group in (each for part in parts for each in side_by_side(part)):
                titles = [t for t in table.titles[: group[-1].index + 1] if t][-1:]
                topics = _BRIDGES if of_bridges else kind or _topics("".join(titles), name)
                kept = only_of_bridges(group) if of_bridges or kind == _BRIDGES else group
                own = final_roles(kept, topics, log.has_several_tables)
                topics |= {term for c in own if c.role != "ignore" for term in c.heading.terms}
                block = with_data_rows(Block(grid, table.header, body, tuple(own), topics))
                blocks += by_track(block)
    return blocks


def _topics(title: str, name: str) -> frozenset[str]:
    """A title that only mentions a bridge may name a place, so the table's name still counts."""
    if heading_of(title).term == "bridge":
        return _BRIDGES
    return topics_in(title) & _KINDS or topics_in(name) | topics_in(title) & _BRIDGES


def _columns(grid: Grid, table: TableLayout, body: Indices, log: ImportLog) -> list[Column]:
    ends = (
        body
        if body.size <= 3 * _SAMPLE_CELLS
        else np.delete(body, slice(2 * _SAMPLE_CELLS, -_SAMPLE_CELLS))
    )
    is_sampled = np.zeros(grid.rows.size, dtype=bool)
    is_sampled[body] = True
    is_sampled[ends] = [not _says_nothing(row) for row in grid.cells[ends].rows()]
    columns = []
    for index, heading in enumerate(table.headings):
        rows = _first_of(is_sampled & grid.cells[:, index].filled, 2 * _SAMPLE_CELLS)
        filled = [text for text in grid.cells[rows, index].tolist() if text != heading.text]
        names = [*filter(None, [heading.text]), str(index + 1)]
        within = [f"{place}/{name}" for place in grid.place.names for name in names]
        role = log.user_choice("column", [*within, *names])
        sample = tuple(filled[:_SAMPLE_CELLS])
        if heading.term == "kind" and any(speaks_of("bridge", text) for text in sample):
            kinds = grid.cells[body, index].distinct()[0][:1000]  # the first tunnel may come late
            sample += tuple(
                text
                for text in kinds
                if speaks_of("tunnel", text) and text not in sample and text != heading.text
            )
        elif heading.term == "station" and are_flags(sample):  # the first name may come late
            texts = grid.cells[is_sampled, index].distinct()[0][:_SAMPLE_CELLS]
            sample += tuple(text for text in texts if text not in ("", heading.text, *sample))
        columns.append(Column(index, heading, sample, role or "ignore", is_chosen=bool(role)))
    return columns


def _first_of(flags: Mask, count: int) -> Indices:
    """Most columns have that many near the top, which spares going through a long table."""
    near = np.flatnonzero(flags[: 10 * count])
    return (near if near.size >= count else np.flatnonzero(flags))[:count]


def _says_nothing(row: list[str]) -> bool:
    return is_totals(row) or not any(map(is_chainage, row))


def _by_kind(
    grid: Grid, table: TableLayout, log: ImportLog
) -> Iterator[tuple[Indices, frozenset[str]]]:
    """The rows of each kind, where a column tells whether a row is a grade, a curve or a limit."""
    terms = [heading.term for heading in table.headings]
    if "kind" in terms and "value" in terms:
        texts, which = grid.cells[table.body, terms.index("kind")].distinct()
        kinds = [heading_of(text).term for text in texts[:1000]] + [""] * (len(texts) - 1000)
        if set(kinds) & _KINDS:
            found = sorted(set(kinds) & (_KINDS | _BRIDGES))
            row_kinds = np.array(kinds)[which]
            others = [text for text, kind in zip(texts, kinds, strict=True) if kind not in found]
            if error := next(filter(is_error, others), None):
                row = grid.rows[table.body[(which == texts.index(error)).argmax()]]
                raise grid.place.error(error_cell_message(quoted(error), error), int(row))
            if others:
                named = short_list([quoted(text) if text else "a blank" for text in others])
                log.note(f"Rows of these kinds were not read: {named}.", grid.place)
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


def _lower_table(grid: Grid, table: TableLayout, columns: list[Column]) -> Grid | None:
    """One at the side, whose header is lower than the others'."""
    headed = [column.index for column in columns if column.heading.text]
    if not headed or not any(column.sample for column in columns[headed[-1] + 1 :]):
        return None
    beside = grid.part(table.body, headed[-1] + 1)
    return beside if sense_in(beside) >= 2 else None
