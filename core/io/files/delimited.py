"""Text whose cells are parted by a separator."""

import csv
import re
from collections.abc import Callable, Iterator
from io import StringIO
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from core.errors import InputError
from core.io.files.grid import (
    HEADER_WITHIN_ROWS,
    Batch,
    Grid,
    too_many_cells_error,
    too_many_rows_error,
)
from core.io.files.rows import starts_a_comment
from core.io.files.source import Place
from core.io.files.spaced import with_tabs
from core.io.files.texts import TextArray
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
_MAX_ROW_CHARACTERS = 100_000
_SAMPLE_CHARACTERS = 50_000
_WIDE_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u3000]")
_QUOTE, _NEW_LINE = b'"\n'
_COMMENT_WITH_QUOTE = re.compile(r'^ *#[^\n"]*+".*', re.MULTILINE)


class _SeparatorFit(NamedTuple):
    """How well a separator suits a text. Of two fits, the greater is the better."""

    score: float  # at least 1 if it gives headings that are understood
    splits_most_rows: bool
    gives_equal_rows: bool  # decimal commas part some rows in more places than others


def read_delimited(place: Place, text: str, separator: str) -> Grid:
    if text.count("\n") > 4 * MAX_POINTS:  # a spreadsheet may add a million blank rows
        raise too_many_rows_error(place)
    if text.count(separator) > 2 * MAX_CELLS:
        raise too_many_cells_error(place)
    return Grid.of(place, _batches(place, text, separator, strict=True), separator)


def likeliest_separator(place: Place, text: str, score_grid: Callable[[Grid], float]) -> str:
    """The separator under which the first rows score best, or else which splits most of them."""
    rows = text[:_SAMPLE_CHARACTERS].split("\n")[: HEADER_WITHIN_ROWS + 50]
    sample = "\n".join(row[:10_000] for row in rows)

    def fit_of(separator: str) -> _SeparatorFit:
        if separator not in sample:
            return _SeparatorFit(-1, False, False)
        try:
            grid = Grid.of(place, _batches(place, sample, separator, strict=False), separator)
        except InputError:  # it is too wide, which reading the whole file will report
            return _SeparatorFit(0, separator != " ", False)
        first_cells = grid.cells[:, 0].tolist() if grid.rows.size else []
        widths = grid.widths[[not starts_a_comment(cell) for cell in first_cells]].tolist()
        split_rows = sum(width > 1 for width in widths)
        are_equal = len(set(widths[-20:])) == 1
        return _SeparatorFit(score_grid(grid), 2 * split_rows > len(widths), are_equal)

    fits = {separator: fit_of(separator) for separator in SEPARATORS.values() if separator != " "}
    for separator in "\t;|":  # where these are used, commas belong to headings and numbers
        if fits[separator].score >= 1 and fits[separator].splits_most_rows:
            return separator
    best = max(fits, key=fits.__getitem__)
    if fits[best].score >= 1:
        return best
    by_space = fit_of(" ")
    return " " if by_space.splits_most_rows and by_space[:2] > fits[best][:2] else best


def _batches(place: Place, text: str, separator: str, strict: bool) -> Iterator[Batch]:
    """Split with NumPy while quotation marks are simple, and from there on with the csv module."""
    if separator == " ":
        text = with_tabs(_with_plain_spaces(text))
        separator = "\t"
    rows_read = 0
    chunks = map(_with_plain_spaces, _chunks(place, text))
    for chunk in chunks:
        batch = _split_with_numpy(chunk, separator) if separator.isascii() else None
        if batch is None:
            yield from _split_with_csv(place, chain([chunk], chunks), separator, strict, rows_read)
            return
        rows_read += batch.widths.size
        yield batch


def _with_plain_spaces(text: str) -> str:
    return text if text.isascii() else _WIDE_SPACE.sub(" ", text)


def _split_with_numpy(chunk: str, separator: str) -> Batch | None:
    """Return None if a quotation mark is anywhere but round a whole cell."""
    content = chunk.removesuffix("\n").encode() + b"\n"
    codes = np.frombuffer(content, np.uint8)
    ends = np.flatnonzero((codes == ord(separator)) | (codes == _NEW_LINE))
    quotes = np.flatnonzero(codes == _QUOTE) if '"' in chunk else ends[:0]
    if quotes.size:  # a separator after an odd number of quotation marks is inside a cell
        ends = ends[np.searchsorted(quotes, ends) % 2 == 0]
    starts = np.append(0, ends[:-1] + 1)[: ends.size]
    widths = np.diff(np.flatnonzero(codes[ends] == _NEW_LINE), prepend=-1)
    if quotes.size:
        is_quoted = (codes[starts] == _QUOTE) & (codes[ends - 1] == _QUOTE) & (ends - starts > 1)
        if 2 * is_quoted.sum() != quotes.size:
            return None
        starts, ends = starts + is_quoted, ends - is_quoted
    if " " in chunk or (separator != "\t" and "\t" in chunk) or quotes.size:  # trim the cells
        visible = np.concatenate(([-1], np.flatnonzero(codes > ord(" ")), [codes.size]))
        starts = np.minimum(visible[np.searchsorted(visible, starts)], ends)
        ends = np.maximum(visible[np.searchsorted(visible, ends) - 1] + 1, starts)
    return Batch(TextArray.between(content, starts, ends), widths)


def _split_with_csv(
    place: Place, chunks: Iterator[str], separator: str, strict: bool, rows_read: int
) -> Iterator[Batch]:
    def without_stray_quotes(comment: re.Match[str]) -> str:
        """A stray quotation mark in a comment would swallow the rows after it."""
        try:
            next(csv.reader([comment[0]], delimiter=separator, skipinitialspace=True, strict=True))
        except csv.Error:
            return comment[0].replace('"', "")
        return comment[0]

    def lines_of(chunk: str) -> StringIO:
        chunk = re.sub(rf'" +(?=[{separator}\n]|\Z)', '"', chunk)  # spaces after a closing quote
        return StringIO(_COMMENT_WITH_QUOTE.sub(without_stray_quotes, chunk))

    lines = chain.from_iterable(map(lines_of, chunks))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    while True:
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, _BATCH_ROWS))
        except csv.Error:
            cause = "a quotation mark is out of place or is never closed."
            raise place.error(cause, rows_read + len(rows) + 1) from None
        if not rows:
            return
        rows_read += len(rows)
        yield Batch.of(rows)


def _chunks(place: Place, text: str) -> Iterator[str]:
    """Cut the text between lines, into chunks that are no longer than a row may be."""
    start = 0
    while start + _MAX_ROW_CHARACTERS < len(text):
        end = text.rfind("\n", start, start + _MAX_ROW_CHARACTERS) + 1
        if not end:
            cause = f"a row may have at most {_MAX_ROW_CHARACTERS:,} characters."
            raise place.error(cause, text.count("\n", 0, start) + 1)
        yield text[start:end]
        start = end
    if text:
        yield text[start:]
