"""A table of figures against speed, as pasted from a spreadsheet or a data sheet."""

import re
import unicodedata

from core.errors import InputError, quoted
from core.files.numbers import parse_number, proven_decimal_mark
from core.limits import MAX_TABLE_ROWS
from core.units import KGF, KMH, LBF, MPH

_SPEEDS_KMH = {"kmh": 1.0, "km/h": 1.0, "kph": 1.0, "mph": MPH / KMH, "m/s": 1 / KMH}
_FORCES_KN = {
    **{"kn": 1.0, "n": 1e-3, "dan": 1e-2, "kgf": KGF / 1000, "kg": KGF / 1000, "kp": KGF / 1000},
    **{"tf": KGF, "t": KGF, "lbf": LBF / 1000, "lb": LBF / 1000, "lbs": LBF / 1000, "kip": LBF},
}
_LARGEST = (600.0, 2e6, 2e4)  # that makes sense in each column
_LARGEST_RPM_NM = (1e5, 2e6)


def pasted_rows(text: str, width: int = 2, has_units: bool = True) -> list[list[float]]:
    """In km/h and kN, unless a heading names other units; in order of speed."""
    lines = unicodedata.normalize("NFKC", text).splitlines()
    rows = [(number, line.strip()) for number, line in enumerate(lines, 1) if line.strip()]
    heading: list[str] = []
    while rows and re.search(r"[^\W\d_eE]", rows[0][1]) and not rows[0][1][0].isdigit():
        heading += re.findall(r"km/h|m/s|[a-z]+", rows.pop(0)[1].lower())
    if not 0 < len(rows) <= MAX_TABLE_ROWS:
        raise InputError(f"Paste 1 to {MAX_TABLE_ROWS:,} rows of {width} numbers, the speed first.")

    cells = [_cells(line, width) for _, line in rows]
    if len(cells) == width and len(cells[0]) == len(cells[-1]) > width:  # it runs across
        rows, cells = [rows[0]] * len(cells[0]), [list(row) for row in zip(*cells, strict=False)]
    mark = _decimal_mark(cells, _LARGEST if has_units else _LARGEST_RPM_NM)
    sizes = _sizes(heading) if has_units else [1.0, 1.0, 1.0]
    table = []
    for (number, line), row in zip(rows, cells, strict=True):
        values = [value for cell in row if (value := parse_number(cell, mark)) is not None]
        if not len(values) == len(row) == width:
            raise InputError(f"Row {number} of the table, {quoted(line)}, is not {width} numbers.")
        table.append([float(f"{v * size:.7g}") for v, size in zip(values, sizes, strict=False)])
    return sorted(table)


def _cells(line: str, width: int) -> list[str]:
    if '"' in line:
        return [inside or bare for inside, bare in re.findall(r'"([^"]*)"|([^\s,;"]+)', line)]
    for separator in (r"[\t;|]", r",\s+", r"\s+", ","):
        cells = [cell.strip() for cell in re.split(separator, line) if cell.strip()]
        if len(cells) >= width:
            return cells
    return [line]


def _decimal_mark(cells: list[list[str]], largest: tuple[float, ...]) -> str:
    """Where nothing proves it, 120,500 is read as thousands; a warning catches a wrong guess."""
    marked = [
        (cell, most)
        for row in cells
        for cell, most in zip(row, largest, strict=False)
        if "." in cell or "," in cell
    ]
    return proven_decimal_mark(marked) or "."


def _sizes(heading: list[str]) -> list[float]:
    speeds, forces = (
        [i for i, w in enumerate(heading) if w in u] for u in (_SPEEDS_KMH, _FORCES_KN)
    )
    if speeds and forces and forces[-1] < speeds[0]:
        raise InputError("The table must have the speed in its first column, and the force after.")
    speed = _SPEEDS_KMH[heading[speeds[0]]] if speeds else 1.0
    return [speed, _FORCES_KN[heading[forces[-1]]] if forces else 1.0, 1.0]
