"""Gradeline's own table: one row a chainage. See docs/files.md."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple, get_args

import numpy as np

from core.errors import quoted
from core.files.numbers import parse_number, proven_decimal_mark
from core.files.source import SourceFile
from core.files.table import SPREADSHEET_ERROR, Table, read_table
from core.formats.horizontal import MIN_RADIUS_M
from core.formats.parts import Parts, Quantity, Series, StationMark, metres
from core.limits import MAX_CHAINAGE_M, MAX_DWELL_S
from core.units import Floats


class _Range(NamedTuple):
    least: float
    most: float
    unit: str


_NUMBERS = {
    "chainage_m": _Range(-MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m"),
    "elevation_m": _Range(-9000, 9000, "m"),
    "grade_permille": _Range(-1000, 1000, "‰"),
    "radius_m": _Range(-1e12, 1e12, "m"),
    "transition_m": _Range(0, 10_000, "m"),
    "speed_limit_kmh": _Range(1, 1000, "km/h"),
    "dwell_s": _Range(0, MAX_DWELL_S, "s"),
    "ground_m": _Range(-9000, 9000, "m"),
    "vertical_curve_m": _Range(0, 50_000, "m"),
}
_COLUMNS = (*_NUMBERS, "station", "tunnel")
_YES_NO = {
    **dict.fromkeys(("yes", "y", "true", "1", "1.0", "1,0"), 1.0),
    **dict.fromkeys(("no", "n", "false", "0", "0.0", "0,0"), 0.0),
    "": np.nan,
}
_UNUSUAL = re.compile(r"[^-0-9.]")
_FILLER = re.compile(rf"[-–—ー\uff0d.]+|n/a|N/A|NaN|nan|{SPREADSHEET_ERROR}")


def read_native_table(file: SourceFile) -> Parts | None:
    """None if the file has no chainage_m column."""
    table = read_table(file, "chainage_m")
    if table is None:
        return None
    if table.rows and _starts_with_units(table):
        table = table.without_first_row()
    if not table.rows:
        raise file.error("there are no rows under the header.", table.header_row)

    mark = _decimal_mark(table)
    values = {name: _numbers(table, name, mark) for name in _NUMBERS}
    values["radius_m"] = _radii(table, values["radius_m"])
    values["tunnel"] = _tunnels(table)
    chainage_m = _checked_chainage(table, values["chainage_m"])

    rows, ends_m = np.array(table.rows), chainage_m[[0, -1]].tolist()
    series: dict[Quantity, Series] = {}
    for name in get_args(Quantity):
        given = ~np.isnan(values[name])
        if given.any():
            series[name] = Series(
                file, rows[given], chainage_m[given], values[name][given], *ends_m
            )

    stations = _stations(table, chainage_m, values["dwell_s"])
    _note_unread_columns(table)
    return Parts(file.stem, series, stations, table.notes)


def _note_unread_columns(table: Table) -> None:
    unread = [
        quoted(name) if name else f"column {index + 1}"
        for index, name in enumerate(table.header)
        if name not in _COLUMNS and (name or any(table.cells_at(index)))
    ]
    if unread:
        table.notes.append(f"Columns left unread: {', '.join(unread[:10])}.")


def _starts_with_units(table: Table) -> bool:
    """Whether the first row only repeats the units that the headings give."""
    said = {name: table.first_row().get(name, "").strip("[]()") for name in _NUMBERS}
    return said["chainage_m"] == "m" and all(
        text in ("", "-", _NUMBERS[name].unit, name.rpartition("_")[2])
        for name, text in said.items()
    )


def _cells(table: Table, name: str) -> list[str]:
    """A cell may repeat its column's unit; any other stays, and is refused."""
    cells, unit = table.column(name), _NUMBERS[name].unit
    if unit not in "".join(cells):
        return cells
    return [re.sub(rf"(?<=\d)\s*{unit}$", "", text) for text in cells]


def _decimal_mark(table: Table) -> str:
    def marked() -> Iterator[tuple[str, int, str]]:
        for name in _NUMBERS:
            for index, text in enumerate(_cells(table, name)):
                if "." in text or "," in text:
                    yield name, index, text

    if table.separator == "," and not any("," in "".join(table.column(name)) for name in _NUMBERS):
        return "."
    if mark := proven_decimal_mark((text, _NUMBERS[name].most) for name, _, text in marked()):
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


def _numbers(table: Table, name: str, decimal_mark: str) -> Floats:
    """NaN where the cell is blank."""
    cells, (least, most, _) = _cells(table, name), _NUMBERS[name]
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
            cause = _number_fault(text, value, _NUMBERS[name], decimal_mark)
            raise table.file.error(f"{name} {quoted(text)} {cause}", table.rows[index])
        values[index] = value
    return values


def _number_fault(text: str, value: float | None, allowed: _Range, decimal_mark: str) -> str:
    if value is not None:
        return f"is outside {allowed.least:,.0f} to {allowed.most:,.0f}. Check its unit."
    if any(parse_number(text, mark) is not None for mark in ".,"):
        return f"does not use the decimal mark {quoted(decimal_mark)}, as the other numbers do."
    return f"is not a number. Write it in {allowed.unit}, in digits."


def _checked_chainage(table: Table, chainage_m: Floats) -> Floats:
    if (blank := np.flatnonzero(np.isnan(chainage_m))).size:
        raise table.file.error("chainage_m is blank. Every row needs one.", table.rows[blank[0]])
    if (backward := np.flatnonzero(np.diff(chainage_m) < 0)).size:
        before, after = chainage_m[backward[0] : backward[0] + 2]
        raise table.file.error(
            f"chainage {metres(after)} comes after {metres(before)}. "
            "Correct it, or put the rows in ascending order.",
            table.rows[backward[0] + 1],
        )
    return chainage_m


def _radii(table: Table, signed_m: Floats) -> Floats:
    radius_m = np.abs(signed_m)
    if (tight := np.flatnonzero((radius_m > 0) & (radius_m < MIN_RADIUS_M))).size:
        raise table.file.error(
            f"a radius of {metres(radius_m[tight[0]])} is too tight for a railway. "
            "Give it in metres, or 0 for straight track.",
            table.rows[tight[0]],
        )
    if (radius_m > 0).any() and not (radius_m == 0).any():
        if np.isnan(radius_m).any():
            table.notes.append("The radius column has no 0, so a blank radius is straight track.")
        signed_m = np.nan_to_num(signed_m)
    return np.where(signed_m == 0, np.inf, signed_m)


def _tunnels(table: Table) -> Floats:
    flags = []
    for row, text in zip(table.rows, table.column("tunnel"), strict=True):
        word = unicodedata.normalize("NFKC", text).lower()
        if word not in _YES_NO:
            raise table.file.error(f"tunnel {quoted(text)} should be yes, no or blank.", row)
        flags.append(_YES_NO[word])
    return np.array(flags)


def _stations(table: Table, chainage_m: Floats, dwell_s: Floats) -> list[StationMark]:
    names = [unicodedata.normalize("NFC", " ".join(t.split())) for t in table.column("station")]
    # A formula that finds no name gives 0, which is a name only among numbered stations.
    is_numbered = any(name.isdigit() and name != "0" for name in names)
    fillers = {n for n in set(names) if _FILLER.fullmatch(n) or (n == "0" and not is_numbered)}
    if fillers:
        table.notes.append(f"Not taken for stations: {', '.join(map(quoted, sorted(fillers)))}.")

    is_station = np.array([bool(name) and name not in fillers for name in names])
    if (stray := np.flatnonzero(~is_station & (dwell_s > 0))).size:
        row = table.rows[stray[0]]
        table.notes.append(
            f"A dwell with no station name is no stop, and was left out (row {row})."
        )
    return [
        StationMark(
            names[i], float(chainage_m[i]), None if np.isnan(dwell_s[i]) else float(dwell_s[i])
        )
        for i in np.flatnonzero(is_station)
    ]
