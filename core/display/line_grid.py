"""A line's six tables as text to edit, and typed text as changes to them."""

import math
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from core.display.units import SECONDS, Unit, UnitSystem
from core.errors import InputError, quoted
from core.io.files.columns import find_decimal_mark
from core.io.files.texts import TextArray
from core.io.formats.tables import notation
from core.io.formats.tables.headings import heading_of
from core.limits import (
    MAX_CHAINAGE_M,
    MAX_DWELL_S,
    MAX_GRADE_PERMILLE,
    MAX_HEIGHT_M,
    MAX_LIMIT_KMH,
    MAX_VERTICAL_CURVE_M,
    MIN_RADIUS_M,
)
from core.line.alignment import Alignment
from core.line.editing import Changes, TableName, table_of
from core.names import clean_name
from core.units import KMH

MAX_ROWS = 1000
TITLES: dict[TableName, str] = {
    "points": "Grade points",
    "curves": "Curves",
    "limits": "Limits",
    "stations": "Stations",
    "tunnels": "Tunnels",
    "bridges": "Bridges",
}
_PLACES = ("at_m", "from_m", "to_m")


class GridColumn(NamedTuple):
    key: str
    label: str
    unit: Unit | None  # none for a name
    parse: notation.Parser = notation.length
    least: float = -MAX_CHAINAGE_M
    most: float = MAX_CHAINAGE_M
    is_needed: bool = True
    own_units: Collection[str] = tuple(notation.METRES)  # that a cell or a pasted heading may name

    @property
    def heading(self) -> str:
        return f"{self.label}, {self.unit.symbol}" if self.unit else self.label


def grid_columns(name: TableName, units: UnitSystem) -> list[GridColumn]:
    is_metric, length = units.is_metric, replace(units.length, decimals=2)
    place = length if is_metric else replace(units.distance, decimals=5)
    at, *ends = (
        GridColumn(key, label, place, partial(notation.chainage, unit="km" if is_metric else "ft"))
        for key, label in zip(_PLACES, ("Chainage", "From", "To"), strict=True)
    )
    radius = GridColumn(
        "radius_m",
        "Radius",
        length,
        notation.curve,
        MIN_RADIUS_M,
        math.inf,
        True,
        notation.CURVE_UNITS,
    )
    grade, steepest = replace(units.grade, decimals=3), MAX_GRADE_PERMILLE
    speed = replace(units.speed, decimals=1)
    return {
        "points": [
            at,
            GridColumn(
                "height_m",
                "Height",
                replace(length, decimals=3),
                notation.length,
                -MAX_HEIGHT_M,
                MAX_HEIGHT_M,
            ),
            GridColumn(
                "grade_permille",
                "Grade",
                grade,
                notation.grade,
                -steepest,
                steepest,
                False,
                notation.GRADE_UNITS,
            ),
            GridColumn(
                "curve_m", "V. curve", length, notation.length, 0, MAX_VERTICAL_CURVE_M, False
            ),
        ],
        "curves": [
            *ends,
            radius,
            radius._replace(key="to_radius_m", label="Easing to", is_needed=False),
        ],
        "limits": [
            *ends,
            GridColumn(
                "limit_ms",
                "Limit",
                speed,
                notation.speed,
                KMH,
                MAX_LIMIT_KMH * KMH,
                True,
                notation.KMH_IN,
            ),
        ],
        "stations": [
            at,
            GridColumn("name", "Name", None),
            GridColumn(
                "dwell_s", "Dwell", SECONDS, notation.dwell, 0, MAX_DWELL_S, False, notation.SECONDS
            ),
        ],
        "tunnels": ends,
        "bridges": ends,
    }[name]


def grid_data(
    line: Alignment, name: TableName, units: UnitSystem, view_m: tuple[float, float]
) -> dict[str, Any]:
    """Of a long table, only the rows from the start of the view on."""
    table, fields = table_of(line, name), grid_columns(name, units)
    places_m = table[fields[0].key]
    first = max(int(np.searchsorted(places_m, view_m[0])) - 1, 0)
    first = max(min(first, places_m.size - MAX_ROWS), 0)
    columns = [_texts(line, each, table[each.key][first : first + MAX_ROWS]) for each in fields]
    return {
        "columns": [
            {"heading": each.heading, "isNeeded": each.is_needed, "isText": each.unit is None}
            for each in fields
        ],
        "rows": list(zip(*columns, strict=True)),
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
    """`typed` is by row and column number. `headings` came with a paste, and may give units.

    A cell typed as it is shown stands for its exact value. It counts like any other, so that
    a change in the cell beside it cannot move it. If all are as shown, there are no changes.
    """
    table, fields = table_of(line, name), grid_columns(name, units)
    count = table[fields[0].key].size
    sized = [
        (TextArray.of([row.get(i, "") for row in typed.values()]), each.unit.of(each.most))
        for i, each in enumerate(fields)
        if each.unit
    ]
    mark = find_decimal_mark(sized, ";")[0]
    changes: dict[int, dict[str, Any]] = {}
    is_changed = False
    for column, field in enumerate(fields):
        unit = _unit_in(field, (headings or {}).get(column, ""))
        for row, text in (
            (r, cells[column].strip()) for r, cells in typed.items() if column in cells
        ):
            old = table[field.key][row : row + 1]
            if unit or text != (_texts(line, field, old)[0] if row < count else ""):
                value = _value(field, text, mark, unit, f"Row {row + 1}: ")
                if field.key in _PLACES:
                    value = _distance_m(line, value, text, next(iter(old), 0.0))
                changes.setdefault(row, {})[field.key] = value
                is_changed = True
            elif row < count:
                changes.setdefault(row, {})[field.key] = old[0]
    return changes if is_changed else {}


def typed_distance_m(line: Alignment, units: UnitSystem, text: str, blank_m: float) -> float:
    field, text = grid_columns("points", units)[0], text.strip()
    if not text:
        return blank_m
    return _distance_m(
        line, _value(field, text, "." if field.parse(text, ".") else ","), text, blank_m
    )


def describe_breaks(line: Alignment, units: UnitSystem) -> str:
    if not line.breaks:
        return ""
    at_m, (start, end) = line.chainage.edges_m[1:-1][:3], grid_columns("tunnels", units)
    pairs = map(" = ".join, zip(_texts(line, end, at_m), _texts(line, start, at_m), strict=True))
    again = any(each.jump_m < 0 for each in line.breaks)
    return (
        f"Chainage breaks: {'; '.join(pairs)}{'…' if len(line.breaks) > 3 else '.'}"
        + ' Type "ahead" after a chainage that comes twice, for the later.' * again
    )


def place_text(line: Alignment, units: UnitSystem, at_m: float) -> str:
    return _texts(line, grid_columns("points", units)[0], np.array([at_m]))[0]


def shown_values(line: Alignment, field: GridColumn, values: np.ndarray) -> np.ndarray:
    """In the field's unit, with chainages for distances."""
    if field.key in _PLACES:
        values = line.chainage.at(values, "back" if field.key == "to_m" else "ahead")
    return field.unit.of(values) if field.unit else values


def _texts(line: Alignment, field: GridColumn, values: np.ndarray) -> list[str]:
    if field.unit is None:
        return list(values)
    decimals, is_fixed = field.unit.decimals, field.key == "height_m"
    rounded = shown_values(line, field, values).round(decimals) + 0
    texts = (f"{value:,.{decimals}f}" for value in rounded.tolist())
    return [
        {"nan": "", "inf": "straight"}.get(text, text if is_fixed else text.rstrip("0").rstrip("."))
        for text in texts
    ]


def _unit_in(field: GridColumn, heading: str) -> str | None:
    units = heading_of(heading).loosely.units
    if units and field.unit and units[-1] not in field.own_units:
        raise InputError(f"The column {quoted(heading)} does not fit under {field.heading}.")
    return units[-1] if units else None


def _value(
    field: GridColumn, text: str, mark: str, unit: str | None = None, where: str = ""
) -> Any:
    if not text and field.is_needed:
        raise InputError(f"{where}{field.label.lower()} cannot be blank.")
    if field.unit is None:
        return clean_name("".join(c if c.isprintable() else " " for c in text))
    if not text:
        return math.nan
    if (amount := field.parse(text, mark)) is None or not abs(amount[0]) < 1e15:
        raise InputError(f"{where}{quoted(text)} is not a number in {field.unit.symbol}.")
    number, unit = amount[0], amount[1] or unit
    if (
        field.parse is notation.grade
        and not unit
        and abs(number) > 50
        and re.search(r"[^\W\d]", text)
    ):
        raise InputError(f"{where}if {quoted(text)} means 1 in {abs(number):g}, write it so.")
    value = field.unit.inward(number)
    if unit:
        value = float(notation.in_si(np.array(number), unit)) * (
            KMH if unit in notation.KMH_IN else 1
        )
    if field.parse is notation.curve:
        value = abs(value) or math.inf
    if not field.least <= value <= field.most:
        least, most = (f"{field.unit.of(each):,.6g}" for each in (field.least, field.most))
        bounds = f"at least {least}" if field.most == math.inf else f"from {least} to {most}"
        raise InputError(f"{where}{field.label.lower()} must be {bounds} {field.unit.symbol}.")
    return value


def _distance_m(line: Alignment, label_m: float, text: str, near_m: float) -> float:
    """A chainage that comes twice is taken nearest to `near_m`, unless the text says which."""
    if side := re.search(r"\b(?:(ah|ahd|ahead)|bk|back)\b", text.lower()):
        near_m = line.length_m if side[1] else 0.0
    at_m = np.array([line.chainage.distance_m(label_m, near_m)])
    if min(abs(line.chainage.at(at_m, each)[0] - label_m) for each in ("back", "ahead")) > 0.02:
        raise InputError(f"There is no chainage {quoted(text)}: a break skips it.")
    return float(at_m[0])
