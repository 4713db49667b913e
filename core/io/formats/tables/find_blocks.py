"""Cut the tables of a sheet into blocks: by kind of row, side by side, and by track."""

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
from core.io.formats.tables.final_roles import final_roles
from core.io.formats.tables.headings import heading_of, topics_in
from core.io.formats.tables.layout import (
    TableLayout,
    find_tables,
    header_score,
    is_transposed,
    may_be_a_position,
)
from core.io.formats.tables.notation import is_chainage
from core.io.formats.tables.roles import as_bridge_table, first_roles, split_side_by_side
from core.io.formats.tables.structures import TOPICS, mentions
from core.io.formats.tables.tracks import split_by_track

_SAMPLE_CELLS = 40
_MAX_KINDS = 1000  # the different texts in a column of kinds that are looked at
_KINDS = frozenset(TOPICS)
_BRIDGES = frozenset(["bridge"])


def find_blocks(grid: Grid, name: str, log: ImportLog, bridges_only: bool = False) -> list[Block]:
    """`name` is the sheet's or the file's, which may tell what a column called "Value" holds."""
    if is_transposed(grid):
        grid = grid.transposed()
    blocks = []
    for table in find_tables(grid):
        for body, kind in _rows_by_kind(grid, table, log):
            columns = _sample_columns(grid, table, body, log)
            if lower := _lower_table(grid, table, columns):
                blocks += find_blocks(lower, name, log, bridges_only)
                columns = columns[: -lower.cells.shape[1]]
            for group in _column_groups(columns, is_alone=not log.has_several_tables):
                if bridges_only or kind == _BRIDGES:
                    topics, kept = _BRIDGES, as_bridge_table(group)
                else:
                    topics, kept = kind or _topics(table.title_over(group[-1].index), name), group
                own = final_roles(kept, topics, log.has_several_tables)
                topics |= {term for c in own if c.role != "ignore" for term in c.heading.terms}
                block = with_data_rows(Block(grid, table.header, body, tuple(own), topics))
                blocks += split_by_track(block)
    return blocks


def _column_groups(columns: list[Column], is_alone: bool) -> Iterator[list[Column]]:
    """The columns of each of the tables that stand side by side, with their first roles."""
    for part in _split_at_empty_columns(columns):
        yield from split_side_by_side(first_roles(part, is_alone))


def _topics(title: str, name: str) -> frozenset[str]:
    """A title that only mentions a bridge may name a place, so the table's name still counts."""
    if heading_of(title).term == "bridge":
        return _BRIDGES
    return topics_in(title) & _KINDS or topics_in(name) | topics_in(title) & _BRIDGES


def _sample_columns(grid: Grid, table: TableLayout, body: Indices, log: ImportLog) -> list[Column]:
    # Totals and remarks stay out of the samples. They are looked for only at the top and bottom.
    ends = body
    if body.size > 3 * _SAMPLE_CELLS:
        ends = np.delete(body, slice(2 * _SAMPLE_CELLS, -_SAMPLE_CELLS))
    is_sampled = np.zeros(grid.rows.size, dtype=bool)
    is_sampled[body] = True
    is_sampled[ends] = [_is_data(row) for row in grid.cells[ends].rows()]
    columns = []
    for index, heading in enumerate(table.headings):
        rows = _first_true(is_sampled & grid.cells[:, index].filled, 2 * _SAMPLE_CELLS)
        filled = [text for text in grid.cells[rows, index].tolist() if text != heading.text]
        names = [heading.text, str(index + 1)] if heading.text else [str(index + 1)]
        within = [f"{place}/{name}" for place in grid.place.names for name in names]
        role = log.user_choice("column", [*within, *names])
        sample = tuple(filled[:_SAMPLE_CELLS])
        if heading.term == "kind" and any(mentions("bridge", text) for text in sample):
            # The first tunnel may come after the end of the sample.
            kinds = grid.cells[body, index].distinct()[0][:_MAX_KINDS]
            sample += tuple(
                text
                for text in kinds
                if mentions("tunnel", text) and text not in sample and text != heading.text
            )
        elif heading.term == "station" and are_flags(sample):  # the first name may come late
            texts = grid.cells[is_sampled, index].distinct()[0][:_SAMPLE_CELLS]
            sample += tuple(text for text in texts if text not in ("", heading.text, *sample))
        columns.append(Column(index, heading, sample, role or "ignore", is_chosen=bool(role)))
    return columns


def _first_true(flags: Mask, count: int) -> Indices:
    """The first true indices. Looking near the top first spares going through a long table."""
    near = np.flatnonzero(flags[: 10 * count])
    return (near if near.size >= count else np.flatnonzero(flags))[:count]


def _is_data(row: list[str]) -> bool:
    return not is_totals(row) and any(map(is_chainage, row))


def _rows_by_kind(
    grid: Grid, table: TableLayout, log: ImportLog
) -> list[tuple[Indices, frozenset[str]]]:
    """The rows of each kind, where a column tells whether a row is a grade, a curve or a limit."""
    terms = [heading.term for heading in table.headings]
    if "kind" not in terms or "value" not in terms:
        return [(table.body, frozenset())]
    texts, inverse = grid.cells[table.body, terms.index("kind")].distinct()
    kinds = [heading_of(text).term if i < _MAX_KINDS else "" for i, text in enumerate(texts)]
    if _KINDS.isdisjoint(kinds):
        return [(table.body, frozenset())]
    found = sorted(set(kinds) & (_KINDS | _BRIDGES))
    others = [text for text, kind in zip(texts, kinds, strict=True) if kind not in found]
    if error := next(filter(is_error, others), None):
        row = grid.rows[table.body[(inverse == texts.index(error)).argmax()]]
        raise grid.place.error(error_cell_message(quoted(error), error), int(row))
    if others:
        names = short_list([quoted(text) if text else "a blank" for text in others])
        log.note(f"Rows of these kinds were not read: {names}.", grid.place)
    row_kinds = np.array(kinds)[inverse]
    return [(table.body[row_kinds == kind], frozenset([kind])) for kind in found]


def _split_at_empty_columns(columns: list[Column]) -> list[list[Column]]:
    """An empty column separates two tables, if each has a chainage of its own."""

    def has_chainage(part: list[Column]) -> bool:
        places = (c for c in part if may_be_a_position(c.heading) and c.heading.term != "length")
        return any(column.sample and column.holds_chainage for column in places)

    runs: list[list[Column]] = [[]]
    for column in columns:
        runs[-1].append(column)
        if not column.heading.text and not column.sample:
            runs.append([])
    parts = runs[:1]
    for run in runs[1:]:
        if has_chainage(run) and has_chainage(parts[-1]):
            parts.append(run)
        else:
            parts[-1] += run
    return parts


def _lower_table(grid: Grid, table: TableLayout, columns: list[Column]) -> Grid | None:
    """A table to the right of these columns, whose header is lower than theirs."""
    headed = [column.index for column in columns if column.heading.text]
    if not headed or not any(column.sample for column in columns[headed[-1] + 1 :]):
        return None
    beside = grid.part(table.body, headed[-1] + 1)
    return beside if header_score(beside) >= 2 else None
