"""Finding the headings and the rows in a pasted table, which may lack headings or run across."""

import re
from itertools import takewhile

import numpy as np

from core.errors import InputError, quoted
from core.io.files.grid import Grid, is_error
from core.io.files.measures import UNIT_SECTIONS
from core.io.files.numbers import parse_number
from core.io.files.rows import short_list, starts_a_comment
from core.io.files.source import SourceFile
from core.io.files.table import PlainHeading, PlainTable, grids_in, is_figure, with_units
from core.limits import MAX_TABLE_ROWS

SECTIONS = ("effort terms", "train fillers", *UNIT_SECTIONS)
_MAX_TITLES = 50
_RULE = re.compile(r"[-=_:+ ]+|```\w*")

_Row = tuple[int, list[str]]  # its number, and its cells


def pasted_table(text: str, width: int) -> tuple[PlainTable, list[str]]:
    """The table, of `width` columns unless headings show more; and the titles over it."""
    how_many = InputError(f"Paste 1 to {MAX_TABLE_ROWS:,} rows of {width} numbers.")
    if not text.strip():
        raise how_many
    file = SourceFile("The pasted table", text.encode(errors="replace"), ("utf-8", False))
    [grid], _ = grids_in(file, SECTIONS, lambda grid: _sense_in(grid, width))
    if grid.rows.size > MAX_TABLE_ROWS + _MAX_TITLES:
        raise how_many
    rows = _turned_if_across(_rows_of(grid), width)
    above = _rows_above(rows)
    body = [row for row in rows[len(above) :] if not _is_remark(row[1], above)]
    if not 0 < len(body) <= MAX_TABLE_ROWS or len(above) > _MAX_TITLES:
        raise how_many
    texts, header_row, titles = _header(above, max(width, len(body[0][1])))
    columns = len(texts) or width
    for number, cells in body:
        if len(cells) > columns or (len(cells) < width and not texts):
            raise InputError(
                f"Row {number} of the table, {quoted(' '.join(cells))}, is not {columns} numbers."
            )
    headings = [PlainHeading.of(text, SECTIONS) for text in _padded(texts, columns)]
    padded = [_padded(cells, columns) for _, cells in body]
    numbers = [number for number, _ in body]
    table = PlainTable(grid.place, grid.separator, headings, header_row, padded, numbers)
    read = {header_row, *numbers}
    passed = [n for n, cells in rows if n not in read and _looks_like_data(cells, columns)]
    if passed:
        table.notes.append(f"Rows that were taken for titles or comments: {short_list(passed)}.")
    return table, titles


def _rows_above(rows: list[_Row]) -> list[_Row]:
    """Under the headings, a row with a number is data, whatever else it holds."""
    above, headed = list[_Row](), 0
    for number, cells in rows:
        is_under = headed and _looks_like_data(cells, headed) and not starts_a_comment(cells[0])
        if is_under or _is_data(cells) or len(above) > _MAX_TITLES:
            break
        known = (PlainHeading.of(text, SECTIONS) for text in cells)
        if len(cells) > 1 and all(each.term or each.units for each in known):
            headed = len(cells)
        above.append((number, cells))
    return above


def _looks_like_data(cells: list[str], columns: int) -> bool:
    return len(cells) == columns and any(map(_is_number, cells))


def _is_number(cell: str) -> bool:
    return any(parse_number(cell, mark) is not None for mark in ".,")


def _sense_in(grid: Grid, width: int) -> float:
    """Under 1, by the share of its rows that were cut into plain numbers."""
    rows = [cells for _, cells in _rows_of(grid)]
    merits = [sum(map(_merit, cells)) / len(cells) for cells in rows if len(cells) >= width]
    return 0.9 * sum(merit for merit in merits if merit > 0.5) / max(len(rows), 1)


def _merit(cell: str) -> float:
    """A space in a cell may come before a unit, but may be the true separator."""
    if " " not in cell and _is_number(cell):
        return 1
    return 0.6 if is_figure(cell) else 0


def _rows_of(grid: Grid) -> list[_Row]:
    """Without rules and empty columns, and without blanks at the end of a row."""
    cells = grid.cells[:, grid.cells.filled.any(axis=0)]
    rows = cells.rows()
    for row in rows:
        while not row[-1]:
            row.pop()
    numbered = zip(grid.rows.tolist(), rows, strict=True)
    return [(n, row) for n, row in numbered if not _RULE.fullmatch("".join(row))]


def _is_data(cells: list[str]) -> bool:
    """A first row with one faulty cell is data too, and is refused as such."""
    others = [text for text in cells if not is_figure(text)]
    if starts_a_comment(cells[0]) or len(others) == len(cells):
        return False
    return all(len(text) < 3 or is_error(text) for text in others) or len(cells) > 2 * len(others)


def _is_remark(cells: list[str], above: list[_Row]) -> bool:
    is_repeat = any(cells == header for _, header in above)
    is_prose = not any(map(is_figure, cells)) and not any(map(is_error, cells))
    return is_repeat or starts_a_comment(cells[0]) or (is_prose and len("".join(cells)) > 10)


def _turned_if_across(rows: list[_Row], width: int) -> list[_Row]:
    """Rows of many figures, each perhaps after its heading, become columns."""
    labels = [" ".join(takewhile(lambda text: not is_figure(text), cells)) for _, cells in rows]
    figures = [[text for text in cells if is_figure(text) or is_error(text)] for _, cells in rows]
    long = [index for index, own in enumerate(figures) if len(own) > 1]
    if len(long) != width or len({len(figures[index]) for index in long}) > 1:
        return rows
    is_labelled = all(labels[index] for index in long)
    is_headed = long[0] > 0 and len(rows[long[0] - 1][1]) == len(rows[long[0]][1])
    speeds = figures[long[0]]
    if is_headed or (not is_labelled and (len(speeds) <= width or _go_to_and_fro(speeds))):
        return rows
    number = rows[long[0]][0]
    header = [(number, [labels[index] for index in long])] if is_labelled else []
    columns = zip(*(figures[index] for index in long), strict=True)
    return [*rows[: long[0]], *header, *((number, list(cells)) for cells in columns)]


def _go_to_and_fro(figures: list[str]) -> bool:
    """As the speeds of a table never do, whichever decimal mark they have."""
    for mark in ".,":
        values = [parse_number(text, mark) for text in figures]
        steps = np.diff([value for value in values if value is not None])
        if steps.size == len(figures) - 1 and ((steps > 0).all() or (steps < 0).all()):
            return False
    return all(map(_is_number, figures))


def _header(above: list[_Row], width: int) -> tuple[list[str], int | None, list[str]]:
    """The headings, the number of their row, and the other rows over the figures."""
    rows = [(number, _as_headings(cells, width)) for number, cells in above]
    titles = [" ".join(cells) for _, cells in above]
    if not rows or not rows[-1][1]:
        return [], None, titles
    number, texts = rows[-1]
    if len(rows) > 1 and len(rows[-2][1]) == len(texts):
        is_named = any(PlainHeading.of(text, SECTIONS).term for text in rows[-2][1])
        if is_named and not any(PlainHeading.of(text, SECTIONS).term for text in texts):
            return with_units(rows[-2][1], texts), rows[-2][0], titles[:-2]
    return texts, number, titles[:-1]


def _as_headings(cells: list[str], width: int) -> list[str]:
    """Nothing for a title. Headings that only spaces part are told apart by their words."""
    if len(cells) == width:
        is_title = starts_a_comment(cells[0]) or any(map(is_figure, cells))
        known = (PlainHeading.of(text, SECTIONS) for text in cells)
        return cells if not is_title or all(each.term or each.units for each in known) else []
    found = [""]
    for word in " ".join(cells)[:300].split():
        if _are_two_headings(found[-1], word):
            found.append("")
        found[-1] = f"{found[-1]} {word}".strip()
    headings = [PlainHeading.of(text, SECTIONS) for text in found]
    is_clear = all(
        (each.term or each.units) and (each.unknown_unit or not each.unknown_words)
        for each in headings
    )
    return found if len(found) == width and is_clear else []


def _are_two_headings(before: str, word: str) -> bool:
    first, second = PlainHeading.of(before, SECTIONS), PlainHeading.of(word, SECTIONS)
    if first.units or first.unknown_unit:
        return before.count("(") == before.count(")")
    return bool(first.term and second.term and first.term != second.term)


def _padded(cells: list[str], width: int) -> list[str]:
    return [*cells, *("" for _ in range(width - len(cells)))]
