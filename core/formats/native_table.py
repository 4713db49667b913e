"""Gradeline's own table: one row a chainage. See docs/files.md."""

import re
import unicodedata
from typing import Any, get_args

import numpy as np

from core.errors import quoted
from core.files.columns import Range, read_numbers
from core.files.source import SourceFile
from core.files.table import SPREADSHEET_ERROR, Table, read_table
from core.formats.horizontal import MIN_RADIUS_M
from core.formats.parts import Parts, Quantity, Series, StationMark, metres
from core.limits import MAX_CHAINAGE_M, MAX_DWELL_S
from core.line.alignment import Turnout, TurnoutKind
from core.units import Floats

_NUMBERS = {
    "chainage_m": Range(-MAX_CHAINAGE_M, MAX_CHAINAGE_M, "m"),
    "elevation_m": Range(-9000, 9000, "m"),
    "grade_permille": Range(-1000, 1000, "‰"),
    "radius_m": Range(-1e12, 1e12, "m"),
    "transition_m": Range(0, 10_000, "m"),
    "speed_limit_kmh": Range(1, 1000, "km/h"),
    "dwell_s": Range(0, MAX_DWELL_S, "s"),
    "ground_m": Range(-9000, 9000, "m"),
    "vertical_curve_m": Range(0, 50_000, "m"),
}
_COLUMNS = (*_NUMBERS, "station", "tunnel", "jgr_turnout")
_YES_NO = {
    **dict.fromkeys(("yes", "y", "true", "1", "1.0", "1,0"), 1.0),
    **dict.fromkeys(("no", "n", "false", "0", "0.0", "0,0"), 0.0),
    "": np.nan,
}
_FILLER = re.compile(rf"[-–—ー\uff0d.]+|n/a|N/A|NaN|nan|{SPREADSHEET_ERROR}")


def read_native_table(file: SourceFile) -> Parts | None:
    """None if the file has no chainage_m column."""
    table = read_table(file, "chainage_m")
    if table is None:
        return None
    table, values = read_numbers(table, _NUMBERS)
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
    turnouts = _turnouts(table, chainage_m)
    _note_unread_columns(table)
    return Parts(file.stem, series, stations, table.notes, turnouts=turnouts)


def _note_unread_columns(table: Table) -> None:
    unread = [
        quoted(name) if name else f"column {index + 1}"
        for index, name in enumerate(table.header)
        if name not in _COLUMNS and (name or any(table.cells_at(index)))
    ]
    if unread:
        table.notes.append(f"Columns left unread: {', '.join(unread[:10])}.")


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


def _turnouts(table: Table, chainage_m: Floats) -> list[Turnout]:
    kinds, turnouts = get_args(TurnoutKind), []
    for index, text in enumerate(table.column("jgr_turnout")):
        if not text:
            continue
        kind: Any = re.sub(r"[.,]0+$|\s", "", unicodedata.normalize("NFKC", text).lower())
        if kind not in kinds:
            cause = f"jgr_turnout {quoted(text)} should be {', '.join(kinds)} or blank."
            raise table.file.error(cause, table.rows[index])
        turnouts.append(Turnout(float(chainage_m[index]), kind))
    return turnouts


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
