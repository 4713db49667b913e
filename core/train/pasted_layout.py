"""Finding the headings and the rows in a pasted table, which may lack headings or run across."""

import re
from itertools import takewhile

import numpy as np

from core.errors import InputError, quoted
from core.io.files.encoding import Encoding
from core.io.files.grid import Grid, is_error
from core.io.files.measures import UNIT_SECTIONS
from core.io.files.numbers import parse_number
from core.io.files.rows import short_list, starts_a_comment
from core.io.files.source import SourceFile
from core.io.files.table import PlainHeading, PlainTable, grids_in, is_figure, with_units
from core.limits import MAX_TABLE_ROWS

SECTIONS = ("effort terms", "train fillers", *UNIT_SECTIONS)
_MAX_TITLES = 50
_RULED_LINE = re.compile(r"[-=_:+ ]+|```\w*")

_Row = tuple[int, list[str]]  # its number, and its cells


def pasted_table(text: str, width: int) -> tuple[PlainTable, list[str]]:
    """The table, which has `width` columns unless its headings show more, and its titles."""
    size_error = InputError(f"Paste 1 to {MAX_TABLE_ROWS:,} rows of {width} numbers.")
    if not text.strip():
        raise size_error
    file = SourceFile("The pasted table", text.encode(errors="replace"), Encoding("utf-8"))
    [grid], _ = grids_in(file, SECTIONS, lambda grid: _grid_score(grid, width))
    if grid.rows.size > MAX_TABLE_ROWS + _MAX_TITLES:
        raise size_error
    rows = _transposed_if_across(_rows_of(grid), width)
    above = _rows_above(rows)
    body = [row for row in rows[len(above) :] if not _is_remark(row[1], above)]
    if not 0 < len(body) <= MAX_TABLE_ROWS or len(above) > _MAX_TITLES:
        raise size_error
    texts, header_row, titles = _header(above, max(width, len(body[0][1])))
    columns = len(texts) or width
    for number, cells in body:
        if len(cells) > columns or (len(cells) < width and not texts):
            row = " ".join(cells)
            raise InputError(f"Row {number} of the table, {quoted(row)}, is not {columns} numbers.")
    headings = [PlainHeading.of(text, SECTIONS) for text in _pad_row(texts, columns)]
    padded = [_pad_row(cells, columns) for _, cells in body]
    numbers = [number for number, _ in body]
    table = PlainTable(grid.place, grid.separator, headings, header_row, padded, numbers)
    read = {header_row, *numbers}
    skipped = [n for n, cells in rows if n not in read and _looks_like_data(cells, columns)]
    if skipped:
        table.notes.append(f"Rows that were taken for titles or comments: {short_list(skipped)}.")
    return table, titles


def _rows_above(rows: list[_Row]) -> list[_Row]:
    """The titles and headings. Once headings are seen, any row with a number counts as data."""
    above: list[_Row] = []
    heading_count = 0
    for number, cells in rows:
        fits_headings = _looks_like_data(cells, heading_count) and not starts_a_comment(cells[0])
        if fits_headings or _is_data(cells) or len(above) > _MAX_TITLES:
            break
        if len(cells) > 1 and _are_known_headings(cells):
            heading_count = len(cells)
        above.append((number, cells))
    return above


def _are_known_headings(cells: list[str]) -> bool:
    headings = (PlainHeading.of(text, SECTIONS) for text in cells)
    return all(heading.term or heading.units for heading in headings)


def _looks_like_data(cells: list[str], columns: int) -> bool:
    return len(cells) == columns and any(map(_is_number, cells))


def _is_number(cell: str) -> bool:
    return any(parse_number(cell, mark) is not None for mark in ".,")


def _grid_score(grid: Grid, width: int) -> float:
    """Score a way to split the text by the share of rows that it cuts into numbers, below 1."""
    rows = [cells for _, cells in _rows_of(grid)]
    scores = [sum(map(_cell_score, cells)) / len(cells) for cells in rows if len(cells) >= width]
    return 0.9 * sum(score for score in scores if score > 0.5) / max(len(rows), 1)


def _cell_score(cell: str) -> float:
    """A cell with a space scores less: the space may precede a unit, or be the true separator."""
    if " " not in cell and _is_number(cell):
        return 1
    return 0.6 if is_figure(cell) else 0


def _rows_of(grid: Grid) -> list[_Row]:
    """The rows, without ruled lines, empty columns and the blanks at their ends."""
    cells = grid.cells[:, grid.cells.filled.any(axis=0)]
    rows = cells.rows()
    for row in rows:
        while not row[-1]:
            row.pop()
    numbered = zip(grid.rows.tolist(), rows, strict=True)
    return [(n, row) for n, row in numbered if not _RULED_LINE.fullmatch("".join(row))]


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


def _transposed_if_across(rows: list[_Row], width: int) -> list[_Row]:
    """Rows of many figures, each perhaps after its heading, become columns."""
    labels = [" ".join(takewhile(lambda text: not is_figure(text), cells)) for _, cells in rows]
    figures = [[text for text in cells if is_figure(text) or is_error(text)] for _, cells in rows]
    long_rows = [index for index, row_figures in enumerate(figures) if len(row_figures) > 1]
    if len(long_rows) != width or len({len(figures[index]) for index in long_rows}) > 1:
        return rows
    is_labelled = all(labels[index] for index in long_rows)
    is_headed = long_rows[0] > 0 and len(rows[long_rows[0] - 1][1]) == len(rows[long_rows[0]][1])
    speeds = figures[long_rows[0]]
    if is_headed or (not is_labelled and (len(speeds) <= width or _are_unordered(speeds))):
        return rows
    number = rows[long_rows[0]][0]
    header = [(number, [labels[index] for index in long_rows])] if is_labelled else []
    columns = zip(*(figures[index] for index in long_rows), strict=True)
    return [*rows[: long_rows[0]], *header, *((number, list(cells)) for cells in columns)]


def _are_unordered(figures: list[str]) -> bool:
    """Whether the numbers both rise and fall, with either decimal mark, as speeds never do."""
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
    """The row as headings, or nothing if it is a title. Headings run together are split."""
    if len(cells) == width:
        is_title = starts_a_comment(cells[0]) or any(map(is_figure, cells))
        return cells if not is_title or _are_known_headings(cells) else []
    found = [""]
    for word in " ".join(cells)[:300].split():
        if _are_two_headings(found[-1], word):
            found.append("")
        found[-1] = f"{found[-1]} {word}".strip()
    headings = [PlainHeading.of(text, SECTIONS) for text in found]
    is_clear = all(
        (heading.term or heading.units) and (heading.unknown_unit or not heading.unknown_words)
        for heading in headings
    )
    return found if len(found) == width and is_clear else []


def _are_two_headings(before: str, word: str) -> bool:
    first, second = PlainHeading.of(before, SECTIONS), PlainHeading.of(word, SECTIONS)
    if first.units or first.unknown_unit:
        return before.count("(") == before.count(")")
    return bool(first.term and second.term and first.term != second.term)


def _pad_row(cells: list[str], width: int) -> list[str]:
    return cells + [""] * (width - len(cells))
