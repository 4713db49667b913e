"""Find the rows under a header that hold data. A faulty row is kept, so that it is reported."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from core.io.files.rows import check_widths, is_comment, is_totals, short_list
from core.io.files.texts import OTHER, Mask
from core.io.formats.tables.block import Block
from core.io.formats.tables.column import POSITION_ROLES, UNITS_BY_ROLE, Column
from core.io.formats.tables.headings import heading_of, units_named_in
from core.io.formats.tables.layout import holds_chainage
from core.io.formats.tables.notation import is_chainage, rough_chainages

_REMARK = re.compile(r"^[^\W\d_]{3}|[^\W\d_]{3,}\W+\w*[^\W\d_]{2}|^[^\d#]+$|[\u3040-\u9fff]{3}")
_STRETCH_ROLES = ("grade", "fall", "rise-or-fall", "length")


def with_data_rows(block: Block) -> Block:
    """Leave out blank rows, comments, repeated headers, totals and remarks."""
    key = block.column(*POSITION_ROLES)  # the column that gives each row's position
    if key is None or not block.body.size:
        return block
    block = _without_column_numbers(_with_grades_moved_up(block, key))
    grid = block.grid
    unread = ("ignore",) if block.is_bridge_list else ("ignore", "bridge")
    columns = [column for column in block.columns if column.role not in unread]
    is_data = holds_chainage(block.texts(key))
    is_total = _labelled_totals(block, key, is_data)
    is_kept = np.any([block.cells(column).filled for column in columns], axis=0) & ~is_total
    first, last = np.flatnonzero(is_data)[[0, -1]] if is_data.any() else (0, -1)
    remarks, commented = [], []
    for i in np.flatnonzero(is_kept & ~is_data).tolist():
        row = grid.cells[block.body[i]].tolist()
        filled = [column for column in columns if row[column.index]]
        is_header = len(filled) > 1 and all(heading_of(row[c.index]).is_known for c in filled)
        is_kept[i] = False
        if is_comment(row, key.index):
            if is_chainage(row[key.index].lstrip("#/%!;* ")) and len(filled) > 1:
                commented.append(int(grid.rows[block.body[i]]))
        elif is_header or not any(c.isalnum() or c == "?" for c in "".join(row)):
            continue
        elif is_totals(row[block.columns[0].index :]) or is_totals([row[key.index]]):
            is_total[i] = True
        elif _is_remark(row, filled, key, is_outside=not first <= i <= last):
            remarks.append(int(grid.rows[block.body[i]]))
        else:
            is_kept[i] = True
            if key.role != "length":
                break  # reading will stop at this row
    if block.header is not None and grid.separator in (",", " "):
        check_widths(grid, block.header, block.body[is_kept])
    notes = _describe_left_out(grid.rows[block.body[is_total]].tolist(), commented, remarks)
    above = grid.cells[: block.header or 0][-20:]
    below = grid.cells[block.body[last + 1 :][:20]]
    hints = units_named_in(" ".join(row) for row in (*above.rows(), *below.rows()))
    return replace(
        block, body=block.body[is_kept], notes=(*block.notes, *notes), hints=hints | grid.hints
    )


def _describe_left_out(
    totals: list[int], commented: list[int], remarks: list[int]
) -> Iterator[str]:
    if len(totals) == 1:
        yield f"Row {totals[0]} was taken for a totals row and left out."
    elif totals:
        yield f"Rows {short_list(totals)} were taken for totals and left out."
    if commented:
        yield f"Rows of figures that are marked as comments were left out: {short_list(commented)}."
    if len(remarks) == 1:
        yield f"Text with no chainage was passed over (row {remarks[0]})."
    elif remarks:
        more = len(remarks) - 1
        yield f"Text with no chainage was passed over (row {remarks[0]} and {more:,} more)."


def _with_grades_moved_up(block: Block, key: Column) -> Block:
    """A drawing's table has each grade on a row of its own, between the two points."""
    grades = block.column("grade")
    if not grades or key.role == "length":
        return block
    has_key, has_grade = block.cells(key).filled, block.cells(grades).filled
    between = np.flatnonzero(has_grade[1:] & ~has_key[1:] & has_key[:-1]) + 1
    if not between.size or (has_key & has_grade).any():
        return block
    columns = np.array([each.index for each in block.columns if each.role in _STRETCH_ROLES])
    source, target = np.ix_(block.body[between], columns), np.ix_(block.body[between - 1], columns)
    cells = block.grid.cells.with_cells_moved(source, target)
    return replace(block, grid=replace(block.grid, cells=cells))


def _without_column_numbers(block: Block) -> Block:
    row = [text for text in block.grid.cells[block.body[0]].tolist() if text]
    is_counted = [text.strip("().") for text in row] == [str(n + 1) for n in range(len(row))]
    if not is_counted or block.header is None or (len(row) < 3 and row[0] == "1"):
        return block
    note = f"Row {block.grid.rows[block.body[0]]} was taken to number the columns."
    return replace(block, body=block.body[1:], notes=(note,))


def _labelled_totals(block: Block, key: Column, is_data: Mask) -> Mask:
    """Totals that have a number where the chainage is. Among stations only the last can be one."""
    label = block.columns[0]
    totals = np.zeros(block.body.size, dtype=bool)
    if label is key or label.role in UNITS_BY_ROLE:
        return totals
    text_rows = np.flatnonzero(is_data & block.cells(label).contains(OTHER))
    texts, inverse = block.cells(label)[text_rows].distinct()
    totals[text_rows] = np.array([len(text) < 30 and is_totals([text]) for text in texts], bool)[
        inverse
    ]
    if label.role == "station":
        totals[:-1] = False
        if totals[-1] and block.is_station_list:  # it may be a station of that name
            places = rough_chainages(block.texts(key).tolist())
            totals[-1] = places.size > 1 and np.isclose(places[-1], places[:-1].sum(), rtol=0.01)
    return totals


def _is_remark(row: list[str], filled: list[Column], key: Column, is_outside: bool) -> bool:
    if key.role == "length" and not row[key.index]:
        return False  # the point at which the first or the last length ends
    if filled == [key]:
        return bool(_REMARK.search(row[key.index]))
    if not row[key.index] and [column.role for column in filled] == ["length"]:
        return True  # a total with no label
    if row[key.index] and any(column.role == "station" for column in filled):
        return False  # a station whose chainage is not known
    numbers = [row[column.index] for column in filled if column.role in UNITS_BY_ROLE]
    if key.role == "length" and not is_outside and len(numbers) > 1 and " " not in row[key.index]:
        return False  # without it, all that follows would lie in the wrong place
    return all(map(_REMARK.search, numbers)) and (is_outside or bool(numbers))
