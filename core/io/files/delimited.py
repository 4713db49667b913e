"""Text whose cells are parted by a separator."""

import csv
import re
from collections.abc import Callable, Iterator
from io import StringIO
from itertools import chain, islice

import numpy as np

from core.errors import InputError
from core.io.files.grid import HEADER_WITHIN_ROWS, Batch, Grid, too_many_cells, too_many_rows
from core.io.files.rows import starts_a_comment
from core.io.files.source import Place
from core.io.files.spaced import with_tabs
from core.io.files.texts import Indices, TextArray
from core.limits import MAX_CELLS, MAX_POINTS

SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "bar": "|",
    "comma": ",",
    "wide-comma": "\uff0c",
    "space": " ",
}
_BATCH_ROWS = 1000
_LONGEST_ROW = 100_000
_SAMPLE_CHARACTERS = 50_000
_WIDE_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")
_QUOTE, _NEW_LINE = b'"\n'
_COMMENT_WITH_QUOTE = re.compile(r'^ *#[^\n"]*+".*', re.MULTILINE)


def read_delimited(place: Place, text: str, separator: str) -> Grid:
    if text.count("\n") > 4 * MAX_POINTS:  # a spreadsheet may add a million blank rows
        raise too_many_rows(place)
    if text.count(separator) > 2 * MAX_CELLS:
        raise too_many_cells(place)
    return Grid.of(place, _batches(place, text, separator, strict=True), separator)


def likeliest_separator(place: Place, text: str, sense_in: Callable[[Grid], float]) -> str:
    """The one under which the first rows make most sense, or else which parts most of them."""
    rows = text[:_SAMPLE_CHARACTERS].split("\n")[: HEADER_WITHIN_ROWS + 50]
    sample = "\n".join(row[:10_000] for row in rows)

    def merit(separator: str) -> tuple[float, bool, bool]:
        if separator not in sample:
            return -1, False, False
        try:
            grid = Grid.of(place, _batches(place, sample, separator, strict=False), separator)
        except InputError:  # too wide, as reading the whole will tell
            return 0, separator != " ", False
        firsts = grid.cells[:, 0].tolist() if grid.rows.size else []
        widths = grid.widths[[not starts_a_comment(text) for text in firsts]]
        return sense_in(grid), 2 * int((widths > 1).sum()) > widths.size, _is_even(widths)

    *usual, space = SEPARATORS.values()
    merits = {separator: merit(separator) for separator in usual}
    for separator in "\t;|":  # beside these, commas are in headings and numbers
        if merits[separator][0] >= 1 and merits[separator][1]:
            return separator
    best = max(usual, key=merits.__getitem__)
    if merits[best][0] >= 1:
        return best
    spaced = merit(space)
    return space if spaced[1] and spaced[:2] > merits[best][:2] else best


def _is_even(widths: Indices) -> bool:
    """Decimal commas part some rows in more places than others."""
    return bool(widths.size) and bool((widths[-20:] == widths[-1]).all())


def _batches(place: Place, text: str, separator: str, strict: bool) -> Iterator[Batch]:
    """By NumPy for as long as quotation marks are simple, and from there on by the csv module."""
    if not text.isascii():
        text = _WIDE_SPACE.sub(" ", text)
    if separator == " ":
        text, separator = with_tabs(text), "\t"
    done, pieces = 0, _pieces(place, text)
    for piece in pieces:
        if not separator.isascii() or (batch := _split(piece, separator)) is None:
            yield from _by_csv(place, chain([piece], pieces), separator, strict, done)
            return
        done += batch.widths.size
        yield batch


def _split(piece: str, separator: str) -> Batch | None:
    """None if a quotation mark is anywhere but round a whole cell."""
    content = piece.removesuffix("\n").encode() + b"\n"
    codes = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero((codes == ord(separator)) | (codes == _NEW_LINE))
    quotes = np.flatnonzero(codes == _QUOTE) if '"' in piece else ends[:0]
    if quotes.size:
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
    starts, is_last = np.append(0, ends[:-1] + 1)[: ends.size], codes[ends] == _NEW_LINE
    if quotes.size:
        is_quoted = (codes[starts] == _QUOTE) & (codes[ends - 1] == _QUOTE) & (ends - starts > 1)
        if 2 * is_quoted.sum() != quotes.size:
            return None
        starts, ends = starts + is_quoted, ends - is_quoted
    if " " in piece or (separator != "\t" and "\t" in piece) or quotes.size:
        solid = np.concatenate(([-1], np.flatnonzero(codes > ord(" ")), [codes.size]))
        starts = np.minimum(solid[np.searchsorted(solid, starts)], ends)
        ends = np.maximum(solid[np.searchsorted(solid, ends) - 1] + 1, starts)
    return Batch(
        TextArray.between(content, starts, ends), np.diff(np.flatnonzero(is_last), prepend=-1)
    )


def _by_csv(
    place: Place, pieces: Iterator[str], separator: str, strict: bool, done: int
) -> Iterator[Batch]:
    def lines(piece: str) -> StringIO:
        piece = re.sub(rf'" +(?=[{separator}\n]|\Z)', '"', piece)
        return StringIO(_COMMENT_WITH_QUOTE.sub(lambda row: _closed(row[0], separator), piece))

    every_line = chain.from_iterable(map(lines, pieces))
    reader = csv.reader(every_line, delimiter=separator, skipinitialspace=True, strict=strict)
    while True:
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, _BATCH_ROWS))
        except csv.Error:
            cause = "a quotation mark is out of place or is never closed."
            raise place.error(cause, done + len(rows) + 1) from None
        if not rows:
            return
        done += len(rows)
        yield Batch.of(rows)


def _pieces(place: Place, text: str) -> Iterator[str]:
    """Of whole lines."""
    start = 0
    while start < len(text):
        end = text.rfind("\n", start, start + _LONGEST_ROW) + 1
        if start + _LONGEST_ROW >= len(text):
            end = len(text)
        if not end:
            cause = f"a row may have at most {_LONGEST_ROW:,} characters."
            raise place.error(cause, text.count("\n", 0, start) + 1)
        yield text[start:end]
        start = end


def _closed(comment: str, separator: str) -> str:
    """So that a stray quotation mark in a comment cannot swallow the rows after it."""
    try:
        next(csv.reader([comment], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return comment.replace('"', "")
    return comment
