"""The numeric columns of a table, whichever decimal mark they were saved with."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from core.errors import quoted
from core.files.numbers import parse_number, proven_decimal_mark
from core.files.table import Table
from core.units import Floats

_UNUSUAL = re.compile(r"[^-0-9.]")


class Range(NamedTuple):
    least: float
    most: float
    unit: str


def read_numbers(table: Table, ranges: dict[str, Range]) -> tuple[Table, dict[str, Floats]]:
    """The table without any row of units, and its numbers, with NaN for a blank."""
    if table.rows and _starts_with_units(table, ranges):
        table = table.without_first_row()
    if not table.rows:
        raise table.file.error("there are no rows under the header.", table.header_row)
    mark = _decimal_mark(table, ranges)
    return table, {name: _numbers(table, name, allowed, mark) for name, allowed in ranges.items()}


def _starts_with_units(table: Table, ranges: dict[str, Range]) -> bool:
    """Whether the first row only repeats the units that the headings give."""
    said = {name: table.first_row().get(name, "").strip("[]()") for name in ranges}
    return any(text == ranges[name].unit for name, text in said.items()) and all(
        text in ("", "-", ranges[name].unit, name.rpartition("_")[2]) for name, text in said.items()
    )


def _cells(table: Table, name: str, unit: str) -> list[str]:
    """A cell may repeat its column's unit; any other stays, and is refused."""
    cells = table.column(name)
    if unit not in "".join(cells):
        return cells
    return [re.sub(rf"(?<=\d)\s*{unit}$", "", text) for text in cells]


def _decimal_mark(table: Table, ranges: dict[str, Range]) -> str:
    def marked() -> Iterator[tuple[str, int, str]]:
        for name, allowed in ranges.items():
            for index, text in enumerate(_cells(table, name, allowed.unit)):
                if "." in text or "," in text:
                    yield name, index, text

    if table.separator == "," and not any("," in "".join(table.column(name)) for name in ranges):
        return "."
    if mark := proven_decimal_mark((text, ranges[name].most) for name, _, text in marked()):
        return mark
    for name, index, text in marked():
        as_point, as_comma = parse_number(text, "."), parse_number(text, ",")
        if as_point is None or as_comma is None:
            continue
        if table.separator == ",":  # such files come from where a comma parts thousands
            table.notes.append(
                f"Commas were taken to part thousands, as in row {table.rows[index]}."
            )
            break
        raise table.file.error(
            f"{name} {quoted(text)} could be {as_point:g} or {as_comma:g}. Save the "
            "file without thousands separators, or with a fourth decimal on this number.",
            table.rows[index],
        )
    return "."


def _numbers(table: Table, name: str, allowed: Range, decimal_mark: str) -> Floats:
    cells, (least, most, _) = _cells(table, name, allowed.unit), allowed
    if decimal_mark == "." and not _UNUSUAL.search("".join(cells)):
        with suppress(ValueError):  # the slow way below then names the cell
            plain = np.array([float(text) if text else np.nan for text in cells])
            if not ((plain < least) | (plain > most)).any():
                return plain
    values = np.full(len(cells), np.nan)
    for index, text in enumerate(cells):
        if not text:
            continue
        value = parse_number(text, decimal_mark)
        if value is None or not least <= value <= most:
            cause = _number_fault(text, value, allowed, decimal_mark)
            raise table.file.error(f"{name} {quoted(text)} {cause}", table.rows[index])
        values[index] = value
    return values


def _number_fault(text: str, value: float | None, allowed: Range, decimal_mark: str) -> str:
    if value is not None:
        return f"is outside {allowed.least:,.15g} to {allowed.most:,.15g}. Check its unit."
    if any(parse_number(text, mark) is not None for mark in ".,"):
        return f"does not use the decimal mark {quoted(decimal_mark)}, as the other numbers do."
    return f"is not a number. Write it in {allowed.unit}, in digits."
