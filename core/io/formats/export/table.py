"""A line as Gradeline's own table."""

import csv
from collections.abc import Iterator
from io import BytesIO, StringIO
from typing import Any

import numpy as np

from core.io.formats.tables.cells import escape_name
from core.line.alignment import Alignment
from core.line.cutting import ground_between
from core.line.series import Steps, midpoints
from core.units import KMH, Floats

_Column = tuple[Floats, list[Any]]  # distances in order, and what is written at each


def csv_table(line: Alignment, name: str) -> bytes:
    """It has a byte-order mark, without which Excel garbles names."""
    text = StringIO()
    writer = csv.writer(text, lineterminator="\n")
    for row in _rows(line, has_formulas=True):
        writer.writerow(f"{cell:.15g}" if isinstance(cell, float) else cell for cell in row)
    return text.getvalue().encode("utf-8-sig")


def workbook(line: Alignment, name: str) -> bytes:
    import xlsxwriter  # noqa: PLC0415 - no other command should wait for it

    content = BytesIO()
    as_text = {"strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, {"constant_memory": True, **as_text}) as book:
        book.set_properties({"title": name})
        sheet, bold = book.add_worksheet("Profile"), book.add_format({"bold": True})
        sheet.set_column(0, 13, 17)
        header = 1 if line.reconstruction else 0  # under a comment
        sheet.freeze_panes(header + 1, 1)
        for number, row in enumerate(_rows(line, has_formulas=False)):
            for column, cell in enumerate(row):
                if isinstance(cell, float):
                    sheet.write_number(number, column, cell)
                elif cell:
                    sheet.write_string(number, column, cell, bold if number == header else None)
    return content.getvalue()


def _rows(line: Alignment, has_formulas: bool) -> Iterator[list[Any]]:
    """A row for each place, and a further one where a column has two values there."""
    columns = {name: column for name, column in _columns(line, has_formulas).items() if column[1]}
    # A row's key is complex, so that it sorts by its distance and then by its turn at that place.
    keys = {}
    for name, (at_m, _) in columns.items():
        rounded_m = at_m.round(6) + 0.0
        repeats = np.arange(at_m.size) - np.searchsorted(rounded_m, rounded_m)
        keys[name] = rounded_m + 1j * repeats
    places = np.unique(np.concatenate(list(keys.values())))
    cells = np.full((places.size, 1 + len(columns)), "", dtype=object)
    for index, (name, (_, values)) in enumerate(columns.items(), 1):
        cells[np.searchsorted(places, keys[name]), index] = values
    breaks_before = np.searchsorted(keys.get("chainage_ahead_m", []), places)
    cells[:, 0] = _round(line.chainage.origins_m[breaks_before] + places.real, 6)
    if line.reconstruction:
        yield [f"# {line.reconstruction}"]
    yield ["chainage_m", *columns]
    yield from (row.tolist() for row in cells)


def _columns(line: Alignment, has_formulas: bool) -> dict[str, _Column]:
    profile, limits = line.profile, line.speed_limit_ms
    stations_m = np.array([station.at_m for station in line.stations])
    breaks_m = line.chainage.edges_m[1:-1]
    has_curve = profile.vertical_curve_m > 0
    ground = ground_between(line, 0, line.length_m)
    limits_kmh = [kmh if kmh < np.inf else "none" for kmh in _round(limits.values / KMH)]
    return {
        "elevation_m": (profile.at_m, _round(profile.height_m)),
        "vertical_curve_m": (profile.at_m[has_curve], _round(profile.vertical_curve_m[has_curve])),
        **_plan(line),
        "speed_limit_kmh": (limits.edges_m[:-1], limits_kmh if limits_kmh != ["none"] else []),
        "station": (stations_m, [escape_name(each.name, has_formulas) for each in line.stations]),
        "dwell_s": (stations_m, [float(station.dwell_s) for station in line.stations]),
        **{kind: _flags(steps) for kind, steps in line.structures.items()},
        "jgr_turnout": (np.array([t.at_m for t in line.turnouts]), [t.kind for t in line.turnouts]),
        "ground_m": (ground.at_m, _round(ground.height_m)) if ground else (np.empty(0), []),
        "chainage_ahead_m": (breaks_m, _round(line.chainage.at(breaks_m), 6)),
    }


def _flags(inside: Steps) -> _Column:
    flags = ["yes" if each else "no" for each in (*inside.values, False)]
    return inside.edges_m, flags if "yes" in flags else []


def _plan(line: Alignment) -> dict[str, _Column]:
    """A transition is one row, at its middle. The last 0 makes a blank radius keep its value."""
    if line.min_radius_m is None:
        return {}
    plan = line.plan
    first_m, last_m = plan.from_radius_m, plan.to_radius_m
    is_transition = first_m != last_m
    kept = np.column_stack((first_m != np.append(0, last_m[:-1]), is_transition))
    middles_m = midpoints(plan.edges_m)
    at_m = np.column_stack((plan.edges_m[:-1], middles_m))[kept]
    radius_m = np.nan_to_num(np.column_stack((first_m, last_m))[kept], posinf=0)
    return {
        "radius_m": (np.append(at_m, line.length_m), [*_round(radius_m), 0.0]),
        "transition_m": (middles_m[is_transition], _round(np.diff(plan.edges_m)[is_transition])),
    }


def _round(values: Floats, decimals: int = 9) -> list[float]:
    rounded: list[float] = (values.round(decimals) + 0.0).tolist()
    return rounded
