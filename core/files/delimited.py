"""Text whose cells are parted by a separator."""

import csv
import re
from collections.abc import Callable, Iterator
from io import StringIO
from itertools import islice

from core.errors import InputError
from core.files.grid import HEADER_WITHIN_ROWS, Grid, too_many_rows
from core.files.source import Place
from core.limits import MAX_CELLS, MAX_POINTS

SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "bar": "|",
    "comma": ",",
    "wide-comma": "\uff0c",
    "space": " ",
}
_BATCH_ROWS = 500  # few enough to die young, before Python's collector has to visit them
_LONGEST_ROW = 100_000
_SAMPLE_CHARACTERS = 200_000
_COMMENT_WITH_QUOTE = re.compile(r'^ *#[^\n"]*+".*', re.MULTILINE)
_GAP = re.compile(r'("[^"\n]*")|(?<=\S) +(?=[^\s(\[])')
_WIDE_GAP = re.compile(r'("[^"\n]*")|(?<=\S)  +(?=\S)')


def read_delimited(place: Place, text: str, separator: str) -> Grid:
    if text.count("\n") > 4 * MAX_POINTS:  # a spreadsheet may add a million blank rows
        raise too_many_rows(place)
    if text.count(separator) > 2 * MAX_CELLS:
        raise place.error(f"a table may have at most {MAX_CELLS:,} cells.")
    return Grid.of(place, _batches(place, text, separator, strict=True), separator)


def likeliest_separator(place: Place, text: str, sense_in: Callable[[Grid], float]) -> str:
    """The one under which the first rows make most sense, or else which parts most of them."""
    rows = text[:_SAMPLE_CHARACTERS].split("\n")[: HEADER_WITHIN_ROWS + 50]
    sample = "\n".join(row[:10_000] for row in rows)

    def merit(separator: str) -> tuple[float, bool]:
        if separator not in sample:
            return -1, False
        try:
            grid = Grid.of(place, _batches(place, sample, separator, strict=False), separator)
        except InputError:  # too wide, as reading the whole will tell
            return 0, separator != " "
        return sense_in(grid), 2 * int((grid.widths > 1).sum()) > grid.widths.size

    *usual, space = SEPARATORS.values()
    merits = {separator: merit(separator) for separator in usual}
    best = max(usual, key=merits.__getitem__)
    if merits[best][0] >= 1:
        return best
    spaced = merit(space)
    return space if spaced[1] and spaced > merits[best] else best


def _batches(place: Place, text: str, separator: str, strict: bool) -> Iterator[list[list[str]]]:
    if separator == " ":
        text, separator = _with_tabs(text), "\t"
    if '"' in text:
        text = re.sub(rf'" +(?=[{separator}\n]|\Z)', '"', text)
        text = _COMMENT_WITH_QUOTE.sub(lambda row: _closed(row[0], separator), text)
    reader = csv.reader(
        _lines(place, text), delimiter=separator, skipinitialspace=True, strict=strict
    )
    done = 0
    while True:
        batch: list[list[str]] = []
        try:
            batch.extend(islice(reader, _BATCH_ROWS))
        except csv.Error:
            cause = "a quotation mark is out of place or is never closed."
            raise place.error(cause, done + len(batch) + 1) from None
        if not batch:
            return
        done += len(batch)
        yield batch


def _lines(place: Place, text: str) -> Iterator[str]:
    start = 0
    while start < len(text):
        end = text.rfind("\n", start, start + _LONGEST_ROW) + 1
        if start + _LONGEST_ROW >= len(text):
            end = len(text)
        if not end:
            cause = f"a row may have at most {_LONGEST_ROW:,} characters."
            raise place.error(cause, text.count("\n", 0, start) + 1)
        yield from StringIO(text[start:end])
        start = end


def _closed(comment: str, separator: str) -> str:
    """So that a stray quotation mark in a comment cannot swallow the rows after it."""
    try:
        next(csv.reader([comment], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        return comment.replace('"', "")
    return comment


def _with_tabs(text: str) -> str:
    """Where columns are lined up with several spaces, a single one stays inside its cell."""
    rows = [row for row in text[:20_000].split("\n") if row.strip()]
    is_lined_up = sum("  " in row.strip() for row in rows) > 0.9 * len(rows)
    gap = _WIDE_GAP if is_lined_up else _GAP
    return gap.sub(lambda found: found[1] or "\t", text)
