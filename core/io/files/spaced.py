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
    """With a tab between cells. In lined-up columns, a single space may be inside a cell."""
    rows = (_REMARK.sub("", text) if " # " in text else text).split("\n")
    figures = [i for i, row in enumerate(rows[:_SAMPLE_ROWS]) if _is_of_figures(row)]
    sample = [rows[i] for i in figures] or [row for row in rows[:_SAMPLE_ROWS] if row.strip()]
    above = [row for row in rows[: figures[0] if figures else 0] if any(map(str.isalpha, row))]
    headers = [row for row in above[-1:] if not starts_a_comment(row)]
    if 2 * sum("  " in row.strip() for row in sample) < len(sample) or not sample:
        width = max((len(_WORD_WITH_BRACKETS.findall(row)) for row in sample), default=0)
        headed = len(_WORD_WITH_BRACKETS.findall(headers[0])) if headers else width
        if 1 < headed < width:
            width, rows = headed, [_with_last_name_quoted(row, headed) for row in rows]
        return "\n".join(_by_words(row, width) for row in rows)

    split = [_cells(row) for row in (*headers, *sample)]
    width = max(map(len, split))
    columns = _columns([cells for cells in split if len(cells) == width])
    return "\n".join(_by_columns(row, width, columns) for row in rows)


def _is_of_figures(row: str) -> bool:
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
    return f'{" ".join(parts[: width - 1])} "{" ".join(parts[width - 1 :])}"'


def _by_words(row: str, width: int) -> str:
    if len(cells := row.split()) == width and not ('"' in row or "(" in row or "[" in row):
        return "\t".join(cells)
    return _joined(row, _WORD_WITH_BRACKETS.findall(row), width)


def _by_columns(row: str, width: int, columns: list[range]) -> str:
    phrases = _PHRASE.findall(row) if '"' in row else [*filter(None, row.strip().split("  "))]
    if len(phrases) == width:
        return "\t".join(phrases)
    return _joined(row, _lined_up(row, width, columns), width)


def _joined(row: str, cells: list[str], width: int) -> str:
    """The mark of a comment is no cell of its own, unless it heads a column."""
    if "\t" in row:
        return row if len(cells) < width else "\t".join(cells)
    is_bare_mark = len(cells) not in (0, 1, width) and not any(map(str.isalnum, cells[0]))
    if is_bare_mark and starts_a_comment(" ".join(cells[:2])):
        cells = [" ".join(cells[:2]), *cells[2:]]
    return "\t".join(cells)


def _cells(row: str) -> list[_Cell]:
    """Parted by two spaces, or by one after a figure that ends there."""
    cells = []
    for found in _PHRASE.finditer(row):
        text, start = found[0], found.start()
        while " " in text and _starts_with_a_cell(text):
            first, _, text = text.partition(" ")
            cells.append(_Cell(first, start, start + len(first)))
            start += len(first) + 1
        cells.append(_Cell(text, start, found.end()))
    return cells


def _starts_with_a_cell(phrase: str) -> bool:
    first, _, rest = phrase.partition(" ")
    if not _FIGURE.fullmatch(first) or _TWO_PART_FIGURE.fullmatch(phrase):
        return False
    second = rest.partition(" ")[0]
    if _FIGURE.fullmatch(second):  # unless the space parts thousands
        return all(parse_number(f"{first} {second}", mark) is None for mark in ".,")
    is_direction = fold_text(second) in words("rise") | words("fall") | words("hand")
    return rest[:3].isalpha() and not (is_direction or unit_of(rest) or unit_of(second))


def _columns(full_rows: list[list[_Cell]]) -> list[range]:
    """Where each column lies; none if they are not lined up after all."""
    columns = [
        range(min(cell.start for cell in cells), max(cell.end for cell in cells))
        for cells in zip(*full_rows, strict=True)
    ]
    return [] if any(left.stop > right.start for left, right in pairwise(columns)) else columns


def _lined_up(row: str, width: int, columns: list[range]) -> list[str]:
    """A row with too few cells has blanks among them, or cells that nearly touch."""
    cells = _cells(row)
    texts = [cell.text for cell in cells]
    if len(cells) >= width or not cells:
        return texts
    if not _is_of_figures(row):
        headings: list[str] = _WORD_WITH_BRACKETS.findall(row)
        is_marked = len(headings) == width + 1 and headings[0] == "#"
        if len(headings) == width or is_marked:
            return headings
        if len(cells) == 1:
            return texts
    if not columns:
        return texts
    placed: list[list[str]] = [[] for _ in columns]
    for cell in cells:
        parts = [cell]
        if sum(_overlap(cell, column) > 0 for column in columns) > 1:
            found = _WORD.finditer(row, cell.start, cell.end)
            parts = [_Cell(word[0], *word.span()) for word in found]
        for part in parts:
            overlaps = [_overlap(part, column) for column in columns]
            placed[overlaps.index(max(overlaps))].append(part.text)
    return [" ".join(parts) for parts in placed]


def _overlap(cell: _Cell, column: range) -> int:
    """Negative by the distance between them, if they lie apart."""
    return min(cell.end, column.stop) - max(cell.start, column.start)
