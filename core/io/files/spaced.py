"""Text whose cells are parted by spaces, or lined up in columns of fixed width."""

import re
from itertools import pairwise
from typing import NamedTuple

from core.io.files.numbers import parse_number
from core.io.files.phrases import unit_of
from core.io.files.rows import starts_a_comment
from core.io.files.vocabulary import fold_text, words

_SAMPLE_ROWS = 400
_QUOTED = r'"[^"\n]*"'
_WORD = re.compile(rf"{_QUOTED}|\S+")
_WORD_WITH_BRACKETS = re.compile(rf"{_QUOTED}|\S+(?: +[(\[]\S*)*")
_PHRASE = re.compile(rf"{_QUOTED}|\S+(?: \S+)*")
_FIGURE = re.compile(r"[-+]?[.,]?\d[\d.,+]*(?:[eE][-+]?\d+)?")
_TWO_PART_FIGURE = re.compile(r"\d{1,3} \d\d")  # miles and chains, or degrees and minutes
_REMARK = re.compile(r"(?<=\d) +# .*")


class _Cell(NamedTuple):
    text: str
    start: int
    end: int


def with_tabs(text: str) -> str:
    """Put a tab between cells. Where columns are lined up, a single space may be inside a cell."""
    if " # " in text:
        text = _REMARK.sub("", text)
    rows = text.split("\n")
    top = rows[:_SAMPLE_ROWS]
    data_indices = [i for i, row in enumerate(top) if _is_data_row(row)]
    sample = [top[i] for i in data_indices] or [row for row in top if row.strip()]
    header = _header(top[: data_indices[0]]) if data_indices else None

    if sample and 2 * sum("  " in row.strip() for row in sample) >= len(sample):  # lined up
        sample_cells = [_find_cells(row) for row in (header, *sample) if row]
        width = max(map(len, sample_cells))
        columns = _column_spans([cells for cells in sample_cells if len(cells) == width])
        return "\n".join(_split_by_columns(row, width, columns) for row in rows)

    width = max((len(_WORD_WITH_BRACKETS.findall(row)) for row in sample), default=0)
    header_width = len(_WORD_WITH_BRACKETS.findall(header)) if header else width
    if 1 < header_width < width:
        width = header_width
        rows = [_with_last_name_quoted(row, width) for row in rows]
    return "\n".join(_split_by_words(row, width) for row in rows)


def _header(rows_above_data: list[str]) -> str | None:
    """The last row with a letter in it, unless that is a comment."""
    for row in reversed(rows_above_data):
        if any(map(str.isalpha, row)):
            return None if starts_a_comment(row) else row
    return None


def _is_data_row(row: str) -> bool:
    parts = row.split()
    count = sum(bool(re.search(r"\d", part)) for part in parts)
    return count > 0 and 3 * count >= len(parts) and not starts_a_comment(row.strip())


def _with_last_name_quoted(row: str, width: int) -> str:
    """Words beyond the headings belong to a name in the last column, such as Box Hill."""
    parts = row.split()
    if len(parts) <= width or '"' in row or not parts[width - 1][0].isalpha():
        return row
    if not _starts_with_a_cell(" ".join(parts[width - 2 :])):
        return row
    name = " ".join(parts[width - 1 :])
    return " ".join([*parts[: width - 1], f'"{name}"'])


def _split_by_words(row: str, width: int) -> str:
    cells = row.split()
    if len(cells) == width and not ('"' in row or "(" in row or "[" in row):
        return "\t".join(cells)
    return _join_cells(row, _WORD_WITH_BRACKETS.findall(row), width)


def _split_by_columns(row: str, width: int, columns: list[range]) -> str:
    phrases = _PHRASE.findall(row) if '"' in row else [*filter(None, row.strip().split("  "))]
    if len(phrases) == width:
        return "\t".join(phrases)
    return _join_cells(row, _align_cells(row, width, columns), width)


def _join_cells(row: str, cells: list[str], width: int) -> str:
    """The mark of a comment is no cell of its own, unless it heads a column."""
    if "\t" in row:
        return row if len(cells) < width else "\t".join(cells)
    is_bare_mark = len(cells) not in (0, 1, width) and not any(map(str.isalnum, cells[0]))
    if is_bare_mark and starts_a_comment(" ".join(cells[:2])):
        cells = [" ".join(cells[:2]), *cells[2:]]
    return "\t".join(cells)


def _find_cells(row: str) -> list[_Cell]:
    """Cells are parted by two spaces, or by one after a complete figure."""
    cells = []
    for match in _PHRASE.finditer(row):
        text, start = match[0], match.start()
        while " " in text and _starts_with_a_cell(text):
            first, _, text = text.partition(" ")
            cells.append(_Cell(first, start, start + len(first)))
            start += len(first) + 1
        cells.append(_Cell(text, start, match.end()))
    return cells


def _starts_with_a_cell(phrase: str) -> bool:
    """Whether its first word is a figure to which the next word does not belong."""
    first, _, rest = phrase.partition(" ")
    if not _FIGURE.fullmatch(first) or _TWO_PART_FIGURE.fullmatch(phrase):
        return False
    second = rest.partition(" ")[0]
    if _FIGURE.fullmatch(second):  # unless the space parts thousands
        return all(parse_number(f"{first} {second}", mark) is None for mark in ".,")
    is_direction = fold_text(second) in words("rise") | words("fall") | words("hand")
    return rest[:3].isalpha() and not (is_direction or unit_of(rest) or unit_of(second))


def _column_spans(full_rows: list[list[_Cell]]) -> list[range]:
    """Where each column lies in a row. The list is empty if they are not lined up after all."""
    columns = [
        range(min(cell.start for cell in cells), max(cell.end for cell in cells))
        for cells in zip(*full_rows, strict=True)
    ]
    return [] if any(left.stop > right.start for left, right in pairwise(columns)) else columns


def _align_cells(row: str, width: int, columns: list[range]) -> list[str]:
    """Fit a row with too few cells to the columns. It has blanks, or cells that nearly touch."""
    cells = _find_cells(row)
    texts = [cell.text for cell in cells]
    if len(cells) >= width or not cells:
        return texts
    if not _is_data_row(row):
        headings: list[str] = _WORD_WITH_BRACKETS.findall(row)
        has_comment_mark = len(headings) == width + 1 and headings[0] == "#"
        if len(headings) == width or has_comment_mark:
            return headings
        if len(cells) == 1:
            return texts
    if not columns:
        return texts
    placed: list[list[str]] = [[] for _ in columns]
    for cell in cells:
        parts = [cell]
        if sum(_overlap(cell, column) > 0 for column in columns) > 1:
            parts = [_Cell(m[0], *m.span()) for m in _WORD.finditer(row, cell.start, cell.end)]
        for part in parts:
            overlaps = [_overlap(part, column) for column in columns]
            placed[overlaps.index(max(overlaps))].append(part.text)
    return [" ".join(parts) for parts in placed]


def _overlap(cell: _Cell, column: range) -> int:
    """How many characters they share, or minus the distance between them."""
    return min(cell.end, column.stop) - max(cell.start, column.start)
