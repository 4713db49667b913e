"""A line's six tables as text to edit, and typed text as changes to them."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from core import limits
from core.display.units import SECONDS, Unit, UnitSystem
from core.errors import InputError, quoted
from core.io.files.columns import find_decimal_mark
from core.io.files.texts import TextArray
from core.io.formats.tables import notation
from core.io.formats.tables.headings import heading_of
from core.line.alignment import Alignment
from core.line.editing import Changes, TableName, table_of
from core.names import clean_name
from core.units import KMH

MAX_ROWS = 1000
MAX_BREAKS_SHOWN = 3
TITLES: dict[TableName, str] = {
    "points": "Grade points",
    "curves": "Curves",
    "limits": "Limits",
    "stations": "Stations",
    "tunnels": "Tunnels",
    "bridges": "Bridges",
}
_CHAINAGE_KEYS = ("at_m", "from_m", "to_m")


class GridColumn(NamedTuple):
    key: str
    label: str
    unit: Unit | None  # None for a column of names
    bounds: tuple[float, float] = (-limits.MAX_CHAINAGE_M, limits.MAX_CHAINAGE_M)
    parse: notation.Parser = notation.length
    typed_units: Collection[str] = tuple(notation.METRES)  # that a cell or a heading may name
    is_required: bool = True

    @property
    def heading(self) -> str:
        return f"{self.label}, {self.unit.symbol}" if self.unit else self.label

    def optional(self) -> "GridColumn":
        return self._replace(is_required=False)


def grid_columns(name: TableName, units: UnitSystem) -> list[GridColumn]:
    length = replace(units.length, decimals=2)
    chainage = length if units.is_metric else replace(units.distance, decimals=5)
    parse_chainage = partial(notation.chainage, unit="km" if units.is_metric else "ft")
    at = GridColumn("at_m", "Chainage", chainage, parse=parse_chainage)
    ends = [at._replace(key="from_m", label="From"), at._replace(key="to_m", label="To")]
    if name == "points":
        height = replace(length, decimals=3)
        grade = replace(units.grade, decimals=3)
        bounds = (-limits.MAX_GRADE_PERMILLE, limits.MAX_GRADE_PERMILLE)
        return [
            at,
            GridColumn("height_m", "Height", height, (-limits.MAX_HEIGHT_M, limits.MAX_HEIGHT_M)),
            GridColumn(
                "grade_permille", "Grade", grade, bounds, notation.grade, notation.GRADE_UNITS
            ).optional(),
            GridColumn("curve_m", "V. curve", length, (0, limits.MAX_VERTICAL_CURVE_M)).optional(),
        ]
    if name == "curves":
        bounds = (limits.MIN_RADIUS_M, math.inf)
        radius = GridColumn(
            "radius_m", "Radius", length, bounds, notation.curve, notation.CURVE_UNITS
        )
        return [*ends, radius, radius._replace(key="to_radius_m", label="Easing to").optional()]
    if name == "limits":
        speed = replace(units.speed, decimals=1)
        bounds = (KMH, limits.MAX_LIMIT_KMH * KMH)
        limit = GridColumn(
            "limit_ms", "Limit", speed, bounds, notation.speed, notation.KMH_PER_UNIT
        )
        return [*ends, limit]
    if name == "stations":
        bounds = (0, limits.MAX_DWELL_S)
        dwell = GridColumn("dwell_s", "Dwell", SECONDS, bounds, notation.dwell, notation.SECONDS)
        return [at, GridColumn("name", "Name", None), dwell.optional()]
    return ends


def columns_of(line: Alignment, name: TableName, units: UnitSystem) -> list[GridColumn]:
    """With the hand of each curve, if the line has coordinates."""
    columns = grid_columns(name, units)
    if name == "curves" and line.centre_line:
        columns.append(GridColumn("hand", "Hand", None).optional())
    return columns


def grid_data(
    line: Alignment, name: TableName, units: UnitSystem, view_m: tuple[float, float]
) -> dict[str, Any]:
    """The table as the browser's grid takes it. A long one begins where the view begins."""
    table = table_of(line, name)
    columns = columns_of(line, name, units)
    places_m = table[columns[0].key]
    first = int(np.searchsorted(places_m, view_m[0])) - 1
    first = max(min(first, places_m.size - MAX_ROWS), 0)
    rows = slice(first, first + MAX_ROWS)
    texts = [_texts(line, column, table[column.key][rows]) for column in columns]
    return {
        "columns": [
            {"heading": col.heading, "isNeeded": col.is_required, "isText": col.unit is None}
            for col in columns
        ],
        "rows": list(zip(*texts, strict=True)),
        "first": first,
        "total": places_m.size,
    }


def typed_changes(
    line: Alignment,
    name: TableName,
    units: UnitSystem,
    typed: Mapping[int, Mapping[int, str]],
    headings: Mapping[int, str] | None = None,
) -> Changes:
    """Parse the typed cells, which are given by row and column number.

    `headings` came with a paste, and may name units. A cell that is typed just as it is shown
    keeps its exact value. It is still listed, so that a change in the cell beside it cannot move
    it. If every cell is as it is shown, there are no changes.
    """
    table = table_of(line, name)
    columns = columns_of(line, name, units)
    row_count = table[columns[0].key].size
    texts_and_maxima = []
    for i, column in enumerate(columns):
        if column.unit:
            texts = TextArray.of([cells.get(i, "") for cells in typed.values()])
            texts_and_maxima.append((texts, column.unit.of(column.bounds[1])))
    mark = find_decimal_mark(texts_and_maxima, ";")[0]
    changes: dict[int, dict[str, Any]] = {}
    is_changed = False
    for i, column in enumerate(columns):
        heading_unit = _unit_in_heading(column, (headings or {}).get(i, ""))
        for row, cells in typed.items():
            if i not in cells:
                continue
            text = cells[i].strip()
            is_new_row = row >= row_count
            old = table[column.key][row : row + 1]
            old_text = "" if is_new_row else _texts(line, column, old)[0]
            if heading_unit or text != old_text:
                value: Any = _parse_cell(column, text, mark, heading_unit, row)
                if column.key in _CHAINAGE_KEYS:
                    value = _distance_m(line, value, text, 0.0 if is_new_row else old[0])
                changes.setdefault(row, {})[column.key] = value
                is_changed = True
            elif not is_new_row:
                changes.setdefault(row, {})[column.key] = old[0]
    return changes if is_changed else {}


def typed_distance_m(line: Alignment, units: UnitSystem, text: str, blank_m: float) -> float:
    """The distance along the line of a typed chainage, or `blank_m` if nothing is typed."""
    text = text.strip()
    if not text:
        return blank_m
    column = grid_columns("points", units)[0]
    mark = "." if column.parse(text, ".") else ","
    return _distance_m(line, _parse_number(column, text, mark), text, blank_m)


def describe_breaks(line: Alignment, units: UnitSystem) -> str:
    if not line.breaks:
        return ""
    at_m = line.chainage.edges_m[1:-1][:MAX_BREAKS_SHOWN]
    ahead, back = (_texts(line, column, at_m) for column in grid_columns("tunnels", units))
    breaks = "; ".join(" = ".join(pair) for pair in zip(back, ahead, strict=True))
    is_cut_short = len(line.breaks) > MAX_BREAKS_SHOWN
    text = f"Chainage breaks: {breaks}…" if is_cut_short else f"Chainage breaks: {breaks}."
    if any(chainage_break.jump_m < 0 for chainage_break in line.breaks):
        text += ' Type "ahead" after a chainage that comes twice, for the later.'
    return text


def place_text(line: Alignment, units: UnitSystem, at_m: float) -> str:
    return _texts(line, grid_columns("points", units)[0], np.array([at_m]))[0]


def shown_values(line: Alignment, column: GridColumn, values: np.ndarray) -> np.ndarray:
    """The values in the column's unit, with distances turned into chainages."""
    if column.key in _CHAINAGE_KEYS:
        values = line.chainage.at(values, "back" if column.key == "to_m" else "ahead")
    return column.unit.of(values) if column.unit else values


def _texts(line: Alignment, column: GridColumn, values: np.ndarray) -> list[str]:
    if column.unit is None:
        return list(values)
    decimals = column.unit.decimals
    rounded = shown_values(line, column, values).round(decimals) + 0  # Adding 0 turns -0 into 0.
    texts = [f"{value:,.{decimals}f}" for value in rounded.tolist()]
    if column.key != "height_m":
        texts = [text.rstrip("0").rstrip(".") for text in texts]
    words = {"nan": "", "inf": "straight"}
    return [words.get(text, text) for text in texts]


def _unit_in_heading(column: GridColumn, heading: str) -> str | None:
    units = heading_of(heading).loose.units
    if units and column.unit and units[-1] not in column.typed_units:
        raise InputError(f"The column {quoted(heading)} does not fit under {column.heading}.")
    return units[-1] if units else None


def _parse_cell(
    column: GridColumn, text: str, mark: str, heading_unit: str | None, row: int
) -> float | str:
    row_number = row + 1
    if not text and column.is_required:
        label = column.label.lower()
        raise InputError(f"Row {row_number}: {label} cannot be blank.")
    if not text:
        return math.nan
    if column.unit is None:
        return clean_name("".join(c if c.isprintable() else " " for c in text))
    try:
        return _parse_number(column, text, mark, heading_unit)
    except InputError as error:
        raise InputError(f"Row {row_number}: {error}") from None


def _parse_number(
    column: GridColumn, text: str, mark: str, heading_unit: str | None = None
) -> float:
    """Parse a number whose decimal mark is `mark`. A unit in the text overrides the heading's."""
    unit = column.unit
    assert unit is not None
    parsed = column.parse(text, mark)
    if parsed is None or not abs(parsed[0]) < 1e15:
        raise InputError(f"{quoted(text)} is not a number in {unit.symbol}.")
    number, typed_unit = parsed
    if typed_unit := typed_unit or heading_unit:
        value = float(notation.in_si(np.array(number), typed_unit))
        if typed_unit in notation.KMH_PER_UNIT:
            value *= KMH
    elif column.parse is notation.grade and abs(number) > 50 and re.search(r"[^\W\d]", text):
        # With a letter, as in "R100", a large number is more likely a ratio than a grade.
        raise InputError(f"if {quoted(text)} means 1 in {abs(number):g}, write it so.")
    else:
        value = unit.to_internal(number)
    if column.parse is notation.curve:
        value = abs(value) or math.inf  # A radius of 0 stands for straight track.

    low, high = column.bounds
    if low <= value <= high:
        return value
    label = column.label.lower()
    if high == math.inf:
        raise InputError(f"{label} must be at least {unit.of(low):,.6g} {unit.symbol}.")
    raise InputError(
        f"{label} must be from {unit.of(low):,.6g} to {unit.of(high):,.6g} {unit.symbol}."
    )


def _distance_m(line: Alignment, chainage_m: float, text: str, near_m: float) -> float:
    """A chainage that comes twice is taken nearest to `near_m`, unless the text says which."""
    if side := re.search(r"\b(?:(?P<ahead>ah|ahd|ahead)|bk|back)\b", text.lower()):
        near_m = line.length_m if side["ahead"] else 0.0
    at_m = np.array([line.chainage.distance_m(chainage_m, near_m)])
    if all(abs(line.chainage.at(at_m, s)[0] - chainage_m) > 0.02 for s in ("back", "ahead")):
        raise InputError(f"There is no chainage {quoted(text)}: a break skips it.")
    return float(at_m[0])
