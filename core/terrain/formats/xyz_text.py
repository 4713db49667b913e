"""The text of an XYZ file: how its rows are laid out, and the points in them."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from io import StringIO, TextIOWrapper
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from core.errors import InputError, quoted
from core.io.files.encoding import find_encoding
from core.terrain.files import CHUNK_BYTES, StreamedFile
from core.terrain.formats.xyz_headings import (
    is_northing,
    is_of_a_line,
    named_columns,
    split_at_names,
)
from core.units import Floats

HEADED_AS_A_LINE = "this is not terrain. Its headings are those of a line."
_MAX_HEADING_ROWS = 20
_MAX_ROW_LENGTH = 1000
_MAX_COORDINATE = 1e9
_SPACES = " "  # as a separator, any run of spaces and tabs
_NO_HEIGHT = {"", "-", "*", "nan", "na", "n/a", "#n/a", "null", "none", "nodata"}
_DIGIT = re.compile(r"\d")
_COMMENT = re.compile(r"\s*(#\s|//)")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?")
_GROUPED = re.compile(r"[-+]?\d{1,3}([., '])\d{3}(\1\d{3})*((?!\1)[.,]\d*)?")
_NAME_THEM = "Put a heading over each column, such as id,x,y,z."


class TextLayout(NamedTuple):
    encoding: str
    heading_rows: int
    separator: str
    thousands_mark: str  # a point or a comma, if the first rows prove it to be one
    headings: list[str]  # one for each column, and empty where there is none
    columns: tuple[int, int, int]  # of x, y and the height


def layout_of(file: StreamedFile) -> TextLayout:
    """Raise if the start of the file does not show which columns are x, y and the height."""
    encoding = find_encoding(file.head).name
    text = file.head.decode(encoding, errors="replace").lstrip("\ufeff")
    rows = [row[:_MAX_ROW_LENGTH] for row in re.split(r"\r\n?|\n", text)]
    first, separator = _first_point(file, rows)
    cells = _cells(rows[first], separator)
    sample = [_cells(row, separator) for row in rows[first : first + _MAX_HEADING_ROWS]]
    while first and _may_be_a_point(_cells(rows[first - 1], separator), len(cells)):
        first -= 1  # so that a faulty first row is reported, and never taken for a heading
    headings = _headings(rows[:first], separator, cells)
    marks = (_proven_thousands_mark(cell) for row in sample for cell in row)
    columns = _columns(file, headings, sample, first + 1)
    return TextLayout(encoding, first, separator, next(filter(None, marks), ""), headings, columns)


def points_in(
    file: StreamedFile, layout: TextLayout, skip_faults: bool = False
) -> Iterator[Floats]:
    """Rows of x, y and the height, some at a time. A height that is not given is NaN."""
    with file.open() as stream, TextIOWrapper(stream, layout.encoding, "replace") as lines:
        for _ in range(layout.heading_rows):
            lines.readline()
        row = layout.heading_rows + 1
        while text := lines.read(CHUNK_BYTES) + lines.readline(_MAX_ROW_LENGTH):
            text = text.lstrip("\ufeff").rstrip("\x1a")
            if _DIGIT.search(text):
                points = _plain_points(text, layout)
                if points is None:
                    points = _points_row_by_row(file, text, layout, row, skip_faults)
                yield points
            row += text.count("\n")


def _first_point(file: StreamedFile, rows: list[str]) -> tuple[int, str]:
    """The first row that holds a point, and its separator."""
    has_single_tabs = False  # until then, several tabs in a row only line the columns up
    for index, row in enumerate(rows[: _MAX_HEADING_ROWS + 1]):
        has_single_tabs |= "\t" in row and "\t\t" not in row
        if _COMMENT.match(row):
            continue
        for separator in (";", "|", *("\t" if has_single_tabs else ""), _SPACES, ","):
            cells = _cells(row, separator)
            numbers = sum(_number(cell) is not None for cell in cells)
            has_void = any(cell.lower() in _NO_HEIGHT for cell in cells)
            is_split_wrongly = any(cell.endswith(",") for cell in cells[:2])
            if numbers + has_void >= 3 and not is_split_wrongly:
                return index, separator
    raise file.error("no row at its start has three numbers: x, y and the height.")


def _may_be_a_point(cells: list[str], width: int) -> bool:
    numbers = sum(_number(cell) is not None for cell in cells)
    return numbers >= 2 and abs(len(cells) - width) <= 1 and named_columns(cells) is None


def _headings(rows: list[str], separator: str, first_point: list[str]) -> list[str]:
    """Those of the last row that names the columns, with any row of units below it."""
    width = len(first_point)
    leading_numbers = len(list(takewhile(lambda cell: _number(cell) is not None, first_point)))
    below = [""] * width
    nearest: list[str] = []
    for row in (each.lstrip("#/ ") for each in reversed(rows)):
        own = _cells(row, separator)
        if separator != _SPACES and named_columns(own):
            return _joined(own, below)
        for cells in (own, _cells(row, ","), _cells(row, ";"), split_at_names(row)):
            if len(cells) in (width, leading_numbers) and named_columns(cells):
                return _joined(cells + [""] * (width - len(cells)), below)
        if len(own) == width:
            below = _joined(own, below)
            nearest = nearest or own
    return nearest or [""] * width


def _joined(upper: list[str], lower: list[str]) -> list[str]:
    padded = lower + [""] * len(upper)
    return [f"{first} {second}".strip() for first, second in zip(upper, padded, strict=False)]


def _columns(
    file: StreamedFile, headings: list[str], sample: list[list[str]], row: int
) -> tuple[int, int, int]:
    numeric = [
        i
        for i in range(len(headings))
        if any(i < len(cells) and _number(cells[i]) is not None for cells in sample)
    ]
    if named := named_columns(headings):
        x, y, z = named
        others = [i for i in numeric if i not in (x, y)] or [
            i for i in range(len(headings)) if i not in (x, y)
        ]
        if z is None and any(map(is_of_a_line, headings)):
            raise file.error(HEADED_AS_A_LINE)
        if z is None and len(others) != 1:
            raise file.error("no heading names the height. Head its column z.", row - 1)
        return x, y, others[0] if z is None else z
    if len(numeric) > 3:
        raise file.error(
            f"there are {len(numeric)} columns of numbers, and nothing says which are x, y and "
            f"the height. {_NAME_THEM}",
            row,
        )
    x, y, z = numeric if len(numeric) == 3 else (0, 1, 2)
    return (y, x, z) if is_northing(headings[x]) else (x, y, z)


def _plain_points(text: str, layout: TextLayout) -> Floats | None:
    """Read all the rows at once, which is many times quicker, if they are all alike and sound."""
    separator, width = layout.separator, len(layout.headings)
    if layout.thousands_mark:
        return None
    if separator != ",":
        text = text.replace(",", ".")
    try:
        if separator == _SPACES:
            table = np.loadtxt(StringIO(text), ndmin=2, comments=None)
            is_even, points = table.shape[1] == width, table[:, layout.columns]
        else:
            text = text.replace(f"{separator}\n", f"{separator}nan\n")
            points = np.loadtxt(
                StringIO(text),
                delimiter=separator,
                usecols=layout.columns,
                quotechar='"',
                ndmin=2,
                comments=None,
            )
            is_even = text.count(separator) == len(points) * (width - 1)
    except (ValueError, IndexError):
        return None
    return points if is_even and np.abs(points[:, :2]).max() < _MAX_COORDINATE else None


def _points_row_by_row(
    file: StreamedFile, text: str, layout: TextLayout, first_row: int, skip_faults: bool
) -> Floats:
    points = []
    for number, row in enumerate(text.split("\n"), first_row):
        if not _DIGIT.search(row) or _COMMENT.match(row):
            continue
        try:
            points.append(_point(row, layout))
        except InputError as error:
            if not skip_faults:
                raise file.error(str(error), number) from None
    return np.array(points, dtype=float).reshape(-1, 3)


def _point(row: str, layout: TextLayout) -> list[float]:
    cells, width = _cells(row[:_MAX_ROW_LENGTH], layout.separator), len(layout.headings)
    if layout.separator == _SPACES and len(cells) == width - 1 and row[-1].isspace():
        cells.append("")
    if len(cells) <= max(layout.columns):
        raise InputError(f"{quoted(row.strip())} is not three numbers: x, y and the height.")
    ends_in_words = width - 1 not in layout.columns and _number("".join(cells[width - 1 :])) is None
    if any(cells[width:]) and not ends_in_words:
        raise InputError(
            f"{quoted(row.strip())} has {len(cells)} values, but the file has {width} columns."
        )
    point = []
    for name, column in zip(("x", "y", "height"), layout.columns, strict=True):
        cell = cells[column]
        value = _number(cell, layout.thousands_mark)
        if name == "height" and value is None and cell.lower() in _NO_HEIGHT:
            value = np.nan
        if value is None or (name != "height" and abs(value) >= _MAX_COORDINATE):
            fault = f"is {quoted(cell)}, which is not a valid number" if cell else "is blank"
            raise InputError(f"its {name} {fault}. Correct the row, or delete it.")
        point.append(value)
    return point


def _cells(row: str, separator: str) -> list[str]:
    if separator == _SPACES:
        return row.rstrip(" \t;,").replace('"', "").split()
    if '"' in row:
        cells = next(csv.reader([row], delimiter=separator, skipinitialspace=True))
    else:
        cells = row.split(separator)
    return [cell.strip() for cell in cells]


def _number(cell: str, thousands_mark: str = "") -> float | None:
    """A lone point or comma is a decimal mark, unless it is known to mark thousands."""
    if not cell.isascii():
        cell = unicodedata.normalize("NFKC", cell).replace("\u2212", "-")
    if (grouped := _GROUPED.fullmatch(cell)) and (
        grouped[2] or grouped[3] or grouped[1] in f" '{thousands_mark}"
    ):
        cell = cell.replace(grouped[1], "")
    cell = cell.replace(",", ".")
    return float(cell) if _NUMBER.fullmatch(cell) else None


def _proven_thousands_mark(cell: str) -> str:
    grouped = _GROUPED.fullmatch(cell)
    return grouped[1] if grouped and grouped[1] in ".," and (grouped[2] or grouped[3]) else ""
