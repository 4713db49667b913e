"""Columns of figures with units, outside profiles: those of effort tables and field tests."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from core.errors import InputError, either, quoted
from core.io.files.columns import Range, find_decimal_mark, not_a_number_message
from core.io.files.numbers import parse_number
from core.io.files.phrases import Sections, unit_of
from core.io.files.table import PlainHeading, PlainTable
from core.io.files.texts import TextArray
from core.io.files.vocabulary import fold_text, words
from core.units import CHAIN_M, FOOT_M, KGF, KMH, LBF, MPH, POUND_KG, SHORT_TON_T, Floats

UNIT_SECTIONS: Sections = ("units", "train units")


class FileUnit(NamedTuple):
    symbol: str
    size: float  # in the base unit


# Units are keyed by their names in the vocabulary. The first of each kind is its base unit.
SPEEDS = {
    "kmh": FileUnit("km/h", 1),
    "mph": FileUnit("mph", MPH / KMH),
    "ms": FileUnit("m/s", 1 / KMH),
}
FORCES = {
    "kn": FileUnit("kN", 1),
    "n": FileUnit("N", 1e-3),
    "dan": FileUnit("daN", 1e-2),
    "kgf": FileUnit("kgf", KGF / 1000),
    "kg": FileUnit("kgf", KGF / 1000),
    "tf": FileUnit("tf", KGF),
    "t": FileUnit("tf", KGF),
    "lbf": FileUnit("lbf", LBF / 1000),
    "lb": FileUnit("lbf", LBF / 1000),
    "kip": FileUnit("kips", LBF),
}
MASSES = {
    "t": FileUnit("t", 1),
    "kg": FileUnit("kg", 1e-3),
    "lb": FileUnit("lb", POUND_KG / 1000),
    "short ton": FileUnit("short tons", SHORT_TON_T),
    "long ton": FileUnit("long tons", 2.24 * POUND_KG),
}
LENGTHS = {
    "m": FileUnit("m", 1),
    "km": FileUnit("km", 1000),
    "ft": FileUnit("ft", FOOT_M),
    "yd": FileUnit("yd", 3 * FOOT_M),
    "ch": FileUnit("chains", CHAIN_M),
}
TIMES = {"s": FileUnit("s", 1), "min": FileUnit("min", 60)}
GRADES = {
    "permille": FileUnit("‰", 1),
    "percent": FileUnit("%", 10),
    "ratio": FileUnit("m/m", 1000),
    "one-in": FileUnit("1 in", 1000),
}
CURRENTS = {"a": FileUnit("A", 1), "ka": FileUnit("kA", 1000)}
TURNING = {"rpm": FileUnit("rpm", 1)}
TORQUES = {
    "nm": FileUnit("N·m", 1),
    "knm": FileUnit("kN·m", 1000),
    "kgfm": FileUnit("kgf·m", KGF),
    "lbfft": FileUnit("lbf·ft", LBF * FOOT_M),
}

_WITH_UNIT = re.compile(r"(.*\d\.?) *(\D+)")
_ONE_IN = re.compile(r"([-+]?)1 ?(?:in|:) ?(.+)")
_ACCOUNTANTS_MINUS = re.compile(r"\(([\d.,]+)\)|([\d.,]+)-")
_DASH = re.compile(r"[-–—]+")


class Measure(NamedTuple):
    """What a column holds."""

    term: str  # in the vocabulary
    units: Mapping[str, FileUnit]
    allowed: Range  # in the base unit
    smallest: float = 0  # 1,500 is not taken for one and a half if that would be less than this

    def unit_in(self, heading: PlainHeading) -> str | None:
        """The unit that the heading states, if it is one of this measure's."""
        stated = [unit for unit in heading.units if unit in self.units]
        return stated[-1] if stated and not heading.unknown_unit else None


class SourceColumn(NamedTuple):
    """A column to be read."""

    column: int
    measure: Measure
    default_unit: str | None = None  # if its heading and its cells state none


def read_measures(table: PlainTable, sources: Sequence[SourceColumn]) -> list[Floats]:
    """Read each column in its base unit, with NaN for a blank."""
    units = [_column_unit(table, source) for source in sources]
    mark = _decimal_mark(table, sources, units)
    return [_values(table, source, unit, mark) for source, unit in zip(sources, units, strict=True)]


def _column_unit(table: PlainTable, source: SourceColumn) -> str | None:
    heading = table.headings[source.column]
    if unit := source.measure.unit_in(heading):
        return unit
    return None if heading.units or heading.unknown_words else source.default_unit


def _values(table: PlainTable, source: SourceColumn, column_unit: str | None, mark: str) -> Floats:
    measure = source.measure
    values = []
    for row, text in zip(table.rows, table.column(source.column), strict=True):
        if not text or _DASH.fullmatch(text):
            values.append(np.nan)
            continue
        figure, cell_unit = _split_unit(text, measure)
        is_workbook_number = not table.separator and "," not in figure
        number = parse_number(figure, "." if is_workbook_number else mark)
        if number is None:
            cell = f"{table.name_of(source.column)} {quoted(text)}"
            raise table.place.error(not_a_number_message(cell, text, mark), row)
        if number:  # zero needs no unit
            unit = cell_unit or column_unit
            if not unit:
                raise _missing_unit_error(table, source)
            number = measure.units[unit].size * (1 / number if unit == "one-in" else number)
        if not measure.allowed.minimum <= number <= measure.allowed.maximum:
            cell = f"{table.name_of(source.column)} {quoted(text)}"
            raise table.place.error(measure.allowed.outside_message(cell), row)
        values.append(number)
    return np.array(values, dtype=float)


def _missing_unit_error(table: PlainTable, source: SourceColumn) -> InputError:
    heading, name = table.headings[source.column], table.name_of(source.column)
    if heading.unknown_unit or heading.units or heading.unknown_words:
        cause = f"the unit of {quoted(name)} is not known."
    else:
        cause = f"{quoted(name)} has no unit."
    symbols = list(dict.fromkeys(unit.symbol for unit in source.measure.units.values()))
    example = f"{source.measure.term.capitalize()} ({symbols[0]})"
    return table.place.error(
        f'{cause} Write the unit in the column\'s heading, as in "{example}". '
        f"It may be {either(symbols)}.",
        table.header_row,
    )


def _split_unit(text: str, measure: Measure) -> tuple[str, str | None]:
    """A cell's figure, and any unit of the measure that is written with it."""
    plain = unicodedata.normalize("NFKC", text)
    if measure.units is GRADES:
        if fold_text(plain) in words("level"):
            return "0", None
        if match := _ONE_IN.fullmatch(plain):
            return match[1] + match[2], "one-in"
        if match := _ACCOUNTANTS_MINUS.fullmatch(plain):
            return "-" + (match[1] or match[2]), None
    if measure.term == "radius" and fold_text(plain) in words("straight"):
        return "0", None
    match = _WITH_UNIT.fullmatch(plain)
    if match and (unit := unit_of(match[2], UNIT_SECTIONS)) in measure.units:
        return match[1], unit
    return text, None


def _decimal_mark(
    table: PlainTable, sources: Sequence[SourceColumn], units: list[str | None]
) -> str:
    sizes = [
        source.measure.units[unit].size if unit and unit != "one-in" else 1e-3
        for source, unit in zip(sources, units, strict=True)
    ]
    columns = [
        (TextArray.of(table.column(source.column)), source.measure.allowed.maximum / size)
        for source, size in zip(sources, sizes, strict=True)
    ]
    mark, ambiguous = find_decimal_mark(columns, table.separator)
    if not ambiguous:
        return mark
    source, row = sources[ambiguous.column], table.rows[ambiguous.row]
    figure, _ = _split_unit(table.column(source.column)[ambiguous.row], source.measure)
    written_mark, other_mark = (".", ",") if "." in figure else (",", ".")
    as_decimals = abs(parse_number(figure, written_mark) or 0) * sizes[ambiguous.column]
    if as_decimals < source.measure.smallest:
        return other_mark
    if table.separator == ",":  # such files come from countries where a comma parts thousands
        table.notes.append(f"Commas were taken to part thousands, as in row {row}.")
        return "."
    if written_mark == "." and table.header_row is None:
        return "."  # as the screens write their own tables
    digits = re.sub("[.,]", "", figure)
    raise table.place.error(
        f"{table.name_of(source.column)} {ambiguous.cause} If it has decimals, write it as "
        f"{figure}0. If not, write all such numbers like {digits}.",
        row,
    )
