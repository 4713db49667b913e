"""Find the tables on a sheet: their headers, and the rows under each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.io.files.grid import HEADER_WITHIN_ROWS, MERGED, Grid
from core.io.files.rows import starts_a_comment
from core.io.files.texts import COMMA, MINUS, OTHER, POINT, Indices, Mask, TextArray
from core.io.formats.tables.heading_pairs import with_pairs
from core.io.formats.tables.headings import Heading, heading_of, topics_in
from core.io.formats.tables.notation import is_chainage
from core.limits import MAX_COLUMNS, MAX_TABLES

_POSITION_TERMS = ("chainage", "distance", "length", "station", "point")
_MEASURED_TERMS = ("chainage", "distance", "length", "height", "ground", "radius", "limit")


class TableLayout(NamedTuple):
    headings: list[Heading]
    header: int | None  # its last row, as an index into the grid
    body: Indices
    titles: list[str]  # the text over each column

    def title_over(self, column: int) -> str:
        """The nearest title over this column or to its left."""
        return next(filter(None, self.titles[column::-1]), "")


class _HeaderRows(NamedTuple):
    score: tuple[bool, int]  # whether it is not a comment, and how many headings are known
    first: int  # its first row, as an index into the grid
    last: int
    headings: list[Heading]


def may_be_a_position(heading: Heading) -> bool:
    if heading.terms:
        return heading.term in _POSITION_TERMS or bool(heading.end)
    return bool(heading.end or {"km", "mi", "miles.chains", "miles.yards"} & set(heading.units))


def holds_chainage(cells: TextArray) -> Mask:
    flags = cells.is_digits_and(POINT | COMMA | MINUS)
    others = np.flatnonzero(cells.filled & ~flags)
    flags[others] = [text == MERGED or is_chainage(text) for text in cells[others].tolist()]
    return flags


def header_score(grid: Grid) -> float:
    """How many of the grid's headings are known. Their units count too, but only to break ties."""
    header = _find_header(grid, 0)
    return header.score[1] + sum(bool(h.units) for h in header.headings) / 1000 if header else 0


def is_transposed(grid: Grid) -> bool:
    """Whether its headings are down a column, with the numbers of each beside it."""
    if grid.rows.size > MAX_COLUMNS or header_score(grid):
        return False
    transposed = grid.transposed()
    header = _find_header(transposed, 0)
    if not header or header.score[1] < 2:
        return False
    known = [heading.text for heading in header.headings if heading.is_known]
    is_of_letters = all(len(text) == 1 and text.isascii() for text in known)
    return not is_of_letters and len(set(known)) > len(known) / 2


def find_tables(grid: Grid) -> Iterator[TableLayout]:
    """The tables that lie one under another, each with its own header."""
    header = _find_header(grid, 0)
    if header is None:
        yield from _table_without_known_header(grid)
    for _ in range(MAX_TABLES):
        if header is None:
            return
        following = _next_header(grid, header)
        end = following.first if following else grid.rows.size
        if following and any(_titles(grid, following)):
            end -= 1
        body = np.arange(header.last + 1, end)
        titles = _titles(grid, header)
        if not any(titles) and header.first < header.last:
            titles = grid.cells[header.first].tolist()
        yield TableLayout(header.headings, header.last, body, titles)
        header = following
    raise grid.place.error(f"a sheet may hold at most {MAX_TABLES} tables.")


def _find_header(grid: Grid, start: int) -> _HeaderRows | None:
    """The row, or pair of rows, with the most known headings above the first chainage."""
    best = None
    above: list[Heading] = []
    top = grid.cells[start : start + HEADER_WITHIN_ROWS]
    may_be_header = top.contains(OTHER).any(axis=1) & (top.filled.sum(axis=1) > 1)
    for index in range(start, min(start + HEADER_WITHIN_ROWS, grid.rows.size)):
        if not best and not may_be_header[index - start]:
            continue
        row = grid.cells[index].tolist()
        if best and any(
            may_be_a_position(heading) and is_chainage(text)
            for heading, text in zip(best.headings, row, strict=True)
        ):
            break
        if not best and not any(map(str.isalpha, "".join(row))):
            continue
        headings = [heading_of(text) for text in row]
        if _is_only_a_comment(grid, index):
            continue
        one_row = _make_header(index, index, headings)
        two_rows = _make_header(index - 1, index, _merge_rows(above, headings))
        for header in (one_row, two_rows):
            if header and (not best or header.score >= best.score):
                best = header
        above = headings
    return best


def _is_only_a_comment(grid: Grid, index: int) -> bool:
    """A comment may be the header, if it is mostly known words and heads most columns."""
    texts = [text for text in grid.cells[index].tolist() if text]
    if not starts_a_comment(texts[0]) or texts[0] == "#":
        return False
    if 2 * sum(heading_of(text).loose.is_known for text in texts) < len(texts):
        return True
    below = grid.cells[index + 1 : index + HEADER_WITHIN_ROWS]
    first = next((row for row in below.rows() if not starts_a_comment(row[0])), [])
    return 2 * len(texts) <= sum(map(bool, first))


def _make_header(first: int, last: int, headings: list[Heading]) -> _HeaderRows | None:
    texts = [heading.text for heading in headings if heading.text]
    if len(texts) < 2:
        return None
    headings = with_pairs(headings)
    if not any(map(may_be_a_position, headings)):
        return None
    known = sum(heading.is_known for heading in headings)
    if sum(map(is_chainage, texts)) >= known:
        return None  # such as "Start chainage, 0" in a title block
    is_comment = starts_a_comment(texts[0]) and len(texts[0]) > 1
    return _HeaderRows((not is_comment, known), first, last, headings)


def _merge_rows(upper: list[Heading], lower: list[Heading]) -> list[Heading]:
    """The result is empty unless the lower row gives the units, ends or halves of the upper."""
    if sum(h.is_known for h in upper) < 2 or any(is_chainage(h.text) for h in lower):
        return []
    is_part = (h.is_known and h.term in ("", "rise", "fall") for h in lower)
    if not any(is_part) and not any(h.is_only_an_unknown_unit for h in lower):
        return []
    if all(not (h.terms or h.end) and len(h.text.split()) < 2 for h in lower):
        lower = [_as_unit(under, over) for over, under in zip(upper, lower, strict=True)]
    merged = []
    spanning = Heading("")
    for over, under in zip(upper, lower, strict=True):
        if over.text or not under.text:
            spanning = over
        merged.append(spanning.combined_with(under, is_spanning=not over.text))
    return merged


def _as_unit(lower: Heading, upper: Heading) -> Heading:
    """In a row of units, an unknown word is taken for a unit too."""
    lacks_unit = upper.term in _MEASURED_TERMS and not upper.units and not lower.is_known
    return heading_of(f"({lower.text})") if lacks_unit and lower.text[3:].isalpha() else lower


def _next_header(grid: Grid, header: _HeaderRows) -> _HeaderRows | None:
    """The same header again is only a new page, unless it has a new topic or starts over."""
    text_rows = np.arange(header.last + 1, grid.rows.size)
    places = [i for i, heading in enumerate(header.headings) if may_be_a_position(heading)]
    for column in sorted(places, key=lambda i: header.headings[i].term == "station"):
        text_rows = text_rows[~holds_chainage(grid.cells[text_rows, column])]
    text_rows = text_rows[grid.cells[text_rows].filled.sum(axis=1) > 1]
    for index in text_rows[:20_000].tolist():
        candidate = _make_header(
            index, index, [heading_of(text) for text in grid.cells[index].tolist()]
        )
        if candidate and candidate.score >= (True, 2) and (found := _find_header(grid, index)):
            topics = topics_in(" ".join(_titles(grid, found)))
            is_new = topics and topics != topics_in(" ".join(_titles(grid, header)))
            if found.headings != header.headings or is_new or _starts_over(grid, header, found):
                return found
    return None


def _starts_over(grid: Grid, header: _HeaderRows, repeat: _HeaderRows) -> bool:
    """Whether another profile begins at the same chainage, as a second option does."""
    is_profile = any(heading.term in ("height", "grade") for heading in header.headings)
    if not is_profile or repeat.last + 1 == grid.rows.size:
        return False
    first, again = grid.cells[header.last + 1].tolist(), grid.cells[repeat.last + 1].tolist()
    for heading, text, other in zip(header.headings, first, again, strict=True):
        is_place = heading.term == "chainage" or heading.end == "from" or not text.strip("0.,")
        if may_be_a_position(heading) and is_place and is_chainage(text):
            return bool(text == other)
    return False


def _titles(grid: Grid, header: _HeaderRows) -> list[str]:
    row: list[str] = grid.cells[header.first - 1].tolist()
    return [""] * len(row) if not header.first or any(map(is_chainage, row)) else row


def _table_without_known_header(grid: Grid) -> Iterator[TableLayout]:
    """Rows that hold numbers, under unknown headings or under none."""
    for index, row in enumerate(grid.cells[:HEADER_WITHIN_ROWS].rows()):
        is_data = sum(map(bool, row)) > 1 and any(map(is_chainage, row))
        if is_data and not starts_a_comment(row[0]) and index + 1 < grid.rows.size:
            if not any(map(is_chainage, grid.cells[index + 1].tolist())):
                continue
            above = grid.cells[index - 1].tolist() if index else []
            has_header = sum(map(bool, above)) > 1 and not _is_only_a_comment(grid, index - 1)
            headings = [heading_of(text) for text in (above if has_header else [""] * len(row))]
            body = np.arange(index, grid.rows.size)
            yield TableLayout(headings, index - 1 if has_header else None, body, [""] * len(row))
            return
