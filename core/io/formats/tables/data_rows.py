"""Which rows under a header hold data. A faulty row stays among them, to be refused."""

import re
from dataclasses import replace

import numpy as np

from core.io.files.rows import check_widths, is_comment, is_totals, short_list
from core.io.files.texts import OTHER, Mask
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import PLACES, UNITS, Column
from core.io.formats.tables.headings import heading_of, units_named_in
from core.io.formats.tables.layout import holds_chainage
from core.io.formats.tables.notation import is_chainage, rough_chainages

_REMARK = re.compile(r"^[^\W\d_]{3}|[^\W\d_]{3,}\W+\w*[^\W\d_]{2}|^[^\d#]+$|[\u3040-\u9fff]{3}")
_OF_A_STRETCH = ("grade", "fall", "rise-or-fall", "length")


def with_data_rows(block: Block) -> Block:
    key = next(filter(None, map(block.column, (*PLACES, "distance", "length"))), None)
    if key is None or not block.body.size:
        return block
    block = _without_column_numbers(_unstaggered(block, key))
    unread = ("ignore",) if block.is_only_of_bridges else ("ignore", "bridge")
    grid, read = block.grid, [column for column in block.columns if column.role not in unread]
    is_filled = np.any([block.cells(column).filled for column in read], axis=0)
    is_data = holds_chainage(block.texts(key))
    totals = _labelled_totals(block, key, is_data)
    kept, remarks, struck = is_filled & ~totals, list[int](), list[int]()
    first, last = np.flatnonzero(is_data)[[0, -1]] if is_data.any() else (0, -1)
    for i in np.flatnonzero(kept & ~is_data).tolist():
        row = grid.cells[block.body[i]].tolist()
        said = [column for column in read if row[column.index]]
        is_header = all(heading_of(row[c.index]).is_known for c in said) and len(said) > 1
        kept[i] = False
        if is_comment(row, key.index):
            if is_chainage(row[key.index].lstrip("#/%!;* ")) and len(said) > 1:
                struck.append(int(grid.rows[block.body[i]]))
            continue
        if is_header or not any(c.isalnum() or c == "?" for c in "".join(row)):
            continue
        if is_totals(row[block.columns[0].index :]) or is_totals([row[key.index]]):
            totals[i] = True
        elif _is_remark(row, said, key, is_outside=not first <= i <= last):
            remarks.append(int(grid.rows[block.body[i]]))
        else:
            kept[i] = True
            if key.role != "length":
                break
    if block.header is not None and grid.separator in (",", " "):
        check_widths(grid, block.header, block.body[kept])
    rows = grid.rows[block.body[totals]]
    notes = [f"Row {row} was taken for a totals row and left out." for row in rows[:1]]
    if rows.size > 1:
        notes = [f"Rows {short_list(rows.tolist())} were taken for totals and left out."]
    if struck:
        notes.append(
            f"Rows of figures that are marked as comments were left out: {short_list(struck)}."
        )
    if remarks:
        more = f" and {len(remarks) - 1:,} more" if len(remarks) > 1 else ""
        notes.append(f"Text with no chainage was passed over (row {remarks[0]}{more}).")
    above, below = grid.cells[: block.header or 0][-20:], grid.cells[block.body[last + 1 :][:20]]
    hints = units_named_in(" ".join(row) for row in (*above.rows(), *below.rows()))
    return replace(
        block, body=block.body[kept], notes=(*block.notes, *notes), hints=hints | grid.hints
    )


def _unstaggered(block: Block, key: Column) -> Block:
    """A drawing's table has each grade on a row of its own, between the two points."""
    grades = block.column("grade")
    if not grades or key.role == "length":
        return block
    has_key, has_grade = block.cells(key).filled, block.cells(grades).filled
    between = np.flatnonzero(has_grade[1:] & ~has_key[1:] & has_key[:-1]) + 1
    if not between.size or (has_key & has_grade).any():
        return block
    columns = np.array([each.index for each in block.columns if each.role in _OF_A_STRETCH])
    cells = block.grid.cells.with_cells_moved(
        *(np.ix_(block.body[between - up], columns) for up in (0, 1))
    )
    return replace(block, grid=replace(block.grid, cells=cells))


def _without_column_numbers(block: Block) -> Block:
    row = [text for text in block.grid.cells[block.body[0]].tolist() if text]
    is_counted = [text.strip("().") for text in row] == [str(n + 1) for n in range(len(row))]
    if not is_counted or block.header is None or (len(row) < 3 and row[0] == "1"):
        return block
    note = f"Row {block.grid.rows[block.body[0]]} was taken to number the columns."
    return replace(block, body=block.body[1:], notes=(note,))


def _labelled_totals(block: Block, key: Column, is_data: Mask) -> Mask:
    """Though they have a number where the chainage is. Among stations, only the last can be one."""
    label, totals = block.columns[0], np.zeros(block.body.size, dtype=bool)
    if label is key or label.role in UNITS:
        return totals
    worded = np.flatnonzero(is_data & block.cells(label).contains(OTHER))
    texts, which = block.cells(label)[worded].distinct()
    totals[worded] = np.array([len(text) < 30 and is_totals([text]) for text in texts], bool)[which]
    if label.role == "station":
        totals[:-1] = False
        if totals[-1] and block.is_list_of_stations:  # it may be a station of that name
            places = rough_chainages(block.texts(key).tolist())
            totals[-1] = places.size > 1 and np.isclose(places[-1], places[:-1].sum(), rtol=0.01)
    return totals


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
    if key.role == "length" and not is_outside and len(numbers) > 1 and " " not in row[key.index]:
        return False  # without it, all that follows would lie in the wrong place
    return all(map(_REMARK.search, numbers)) and (is_outside or bool(numbers))
