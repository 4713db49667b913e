"""Finding the tables on a sheet: their headers, and the rows under each."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.io.files.grid import HEADER_WITHIN_ROWS, MERGED, Grid
from core.io.files.rows import starts_a_comment
from core.io.files.texts import COMMA, MINUS, OTHER, POINT, Indices, Mask, TextArray
from core.io.formats.tables.headings import Heading, heading_of, topics_in
from core.io.formats.tables.notation import is_chainage
from core.io.formats.tables.pairs import with_pairs
from core.limits import MAX_COLUMNS, MAX_TABLES

_PLACE_TERMS = ("chainage", "distance", "length", "station", "point")

_MEASURED_TERMS = ("chainage", "distance", "length", "height", "ground", "radius", "limit")


class TableLayout(NamedTuple):
    headings: list[Heading]
    header: int | None  # its last row, as an index into the grid
    body: Indices
    titles: list[str]  # the text over each column


class _Header(NamedTuple):
    merit: tuple[bool, int]  # not a comment, and how many headings are known
    first: int
    last: int
    headings: list[Heading]


def may_be_a_place(heading: Heading) -> bool:
    if heading.terms:
        return heading.term in _PLACE_TERMS or bool(heading.end)
    return bool(heading.end or {"km", "mi", "miles.chains", "miles.yards"} & set(heading.units))


def holds_chainage(cells: TextArray) -> Mask:
    flags = cells.is_digits_and(POINT | COMMA | MINUS)
    others = np.flatnonzero(cells.filled & ~flags)
    flags[others] = [text == MERGED or is_chainage(text) for text in cells[others].tolist()]
    return flags


def sense_in(grid: Grid) -> float:
    """How many of its headings are known; their units count too, but for less."""
    header = _find_header(grid, 0)
    return header.merit[1] + sum(bool(h.units) for h in header.headings) / 1000 if header else 0


def lies_on_its_side(grid: Grid) -> bool:
    """Whether its headings are down a column, with the numbers of each beside it."""
    if grid.rows.size > MAX_COLUMNS or sense_in(grid):
        return False
    turned = grid.transposed()
    header = _find_header(turned, 0)
    if not header or header.merit[1] < 2:
        return False
    known = [heading.text for heading in header.headings if heading.is_known]
    is_of_letters = all(len(text) == 1 and text.isascii() for text in known)
    return not is_of_letters and len(set(known)) > len(known) / 2


def tables_in(grid: Grid) -> Iterator[TableLayout]:
    """One under another, each with its own header."""
    header = _find_header(grid, 0)
    if header is None:
        yield from _unknown_table(grid)
    for _ in range(MAX_TABLES):
        if header is None:
            return
        following = _next_header(grid, header)
        end = following.first - any(_titles(grid, following)) if following else grid.rows.size
        body = np.arange(header.last + 1, end)
        titles = _titles(grid, header)
        if not any(titles) and header.first < header.last:
            titles = grid.cells[header.first].tolist()
        yield TableLayout(header.headings, header.last, body, titles)
        header = following
    raise grid.place.error(f"a sheet may hold at most {MAX_TABLES} tables.")


def _find_header(grid: Grid, start: int) -> _Header | None:
    """Of the rows before the first that holds a chainage, the one that says most."""
    best, above, top = None, list[Heading](), grid.cells[start : start + HEADER_WITHIN_ROWS]
    may_be_header = top.contains(OTHER).any(axis=1) & (top.filled.sum(axis=1) > 1)
    for index in range(start, min(start + HEADER_WITHIN_ROWS, grid.rows.size)):
        if not best and not may_be_header[index - start]:
            continue
        row = grid.cells[index].tolist()
        if best and any(
            may_be_a_place(heading) and is_chainage(text)
            for heading, text in zip(best.headings, row, strict=True)
        ):
            break
        if not best and not any(map(str.isalpha, "".join(row))):
            continue
        own = [heading_of(text) for text in row]
        if _is_only_a_comment(grid, index):
            continue
        for header in (_header(index, index, own), _header(index - 1, index, _merged(above, own))):
            if header and (not best or header.merit >= best.merit):
                best = header
        above = own
    return best


def _is_only_a_comment(grid: Grid, index: int) -> bool:
    """A comment may be the header, if it is mostly known words and heads most columns."""
    texts = [text for text in grid.cells[index].tolist() if text]
    if not starts_a_comment(texts[0]) or texts[0] == "#":
        return False
    if 2 * sum(heading_of(text).loosely.is_known for text in texts) < len(texts):
        return True
    below = grid.cells[index + 1 : index + HEADER_WITHIN_ROWS]
    first = next((row for row in below.rows() if not starts_a_comment(row[0])), [])
    return 2 * len(texts) <= sum(map(bool, first))


def _header(first: int, last: int, headings: list[Heading]) -> _Header | None:
    texts = [heading.text for heading in headings if heading.text]
    if len(texts) < 2 or not any(map(may_be_a_place, headings := with_pairs(headings))):
        return None
    known = sum(heading.is_known for heading in headings)
    if sum(map(is_chainage, texts)) >= known:
        return None  # such as "Start chainage, 0" in a title block
    is_comment = starts_a_comment(texts[0]) and len(texts[0]) > 1
    return _Header((not is_comment, known), first, last, headings)


def _merged(upper: list[Heading], lower: list[Heading]) -> list[Heading]:
    """Empty unless the lower row gives the units, the ends or the halves of the upper."""
    if sum(h.is_known for h in upper) < 2 or any(is_chainage(h.text) for h in lower):
        return []
    is_part = (h.is_known and h.term in ("", "rise", "fall") for h in lower)
    if not any(is_part) and not any(h.is_only_an_unknown_unit for h in lower):
        return []
    if all(not (h.terms or h.end) and len(h.text.split()) < 2 for h in lower):
        lower = [_as_unit(under, over) for over, under in zip(upper, lower, strict=True)]
    merged, spanning = [], Heading("")
    for over, under in zip(upper, lower, strict=True):
        spanning = over if over.text or not under.text else spanning
        merged.append(spanning.over(under, is_spanning=not over.text))
    return merged


def _as_unit(lower: Heading, upper: Heading) -> Heading:
    """In a row of units, a word that is not known is one too."""
    is_open = upper.term in _MEASURED_TERMS and not upper.units and not lower.is_known
    return heading_of(f"({lower.text})") if is_open and lower.text[3:].isalpha() else lower


def _next_header(grid: Grid, header: _Header) -> _Header | None:
    """The same header again is only a new page, unless it has a new topic or starts over."""
    odd = np.arange(header.last + 1, grid.rows.size)
    places = [i for i, heading in enumerate(header.headings) if may_be_a_place(heading)]
    for column in sorted(places, key=lambda i: header.headings[i].term == "station"):
        odd = odd[~holds_chainage(grid.cells[odd, column])]
    odd = odd[grid.cells[odd].filled.sum(axis=1) > 1]
    for index in odd[:20_000].tolist():
        own = _header(index, index, [heading_of(text) for text in grid.cells[index].tolist()])
        if own and own.merit >= (True, 2) and (found := _find_header(grid, index)):
            topics = topics_in(" ".join(_titles(grid, found)))
            is_new = topics and topics != topics_in(" ".join(_titles(grid, header)))
            if found.headings != header.headings or is_new or _starts_over(grid, header, found):
                return found
    return None


def _starts_over(grid: Grid, header: _Header, repeat: _Header) -> bool:
    """Whether another profile begins at the same chainage, as a second option does."""
    is_profile = any(heading.term in ("height", "grade") for heading in header.headings)
    if not is_profile or repeat.last + 1 == grid.rows.size:
        return False
    first, again = (grid.cells[each.last + 1].tolist() for each in (header, repeat))
    for heading, text, other in zip(header.headings, first, again, strict=True):
        is_place = heading.term == "chainage" or heading.end == "from" or not text.strip("0.,")
        if may_be_a_place(heading) and is_place and is_chainage(text):
            return bool(text == other)
    return False


def _titles(grid: Grid, header: _Header) -> list[str]:
    row: list[str] = grid.cells[header.first - 1].tolist()
    return [""] * len(row) if not header.first or any(map(is_chainage, row)) else row


def _unknown_table(grid: Grid) -> Iterator[TableLayout]:
    """Rows that hold numbers, under headings that mean nothing here, or under none."""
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
