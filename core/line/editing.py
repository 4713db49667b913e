"""A line as six tables, and the line again after a change to one. Messages count rows from 1."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from core.errors import InputError
from core.limits import MAX_GRADE_PERMILLE, SAME_POINT_M
from core.line.alignment import DEFAULT_DWELL_S, SAME_PLACE_M, Alignment, Station, Structure
from core.line.cutting import check_size, slice_line
from core.line.intervals import resolve_overlaps
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Steps
from core.units import Floats

TableName = Literal["points", "curves", "limits", "stations", "tunnels", "bridges"]
LineTable = dict[str, np.ndarray]  # by column, with NaN for a blank; places are distances
Changes = Mapping[int, Mapping[str, Any]]  # by row and column; rows past the last are new
_STRUCTURES: dict[TableName, Structure] = {"tunnels": "tunnel", "bridges": "bridge"}


def table_of(line: Alignment, name: TableName) -> LineTable:
    if name == "points":
        profile = line.profile
        return {
            "at_m": profile.at_m,
            "height_m": profile.height_m,
            "grade_permille": np.append(profile.tangent_permille.values, np.nan),
            "curve_m": np.where(profile.vertical_curve_m > 0, profile.vertical_curve_m, np.nan),
        }
    if name == "stations":
        return {
            "at_m": np.array([each.at_m for each in line.stations], dtype=float),
            "name": np.array([each.name for each in line.stations], dtype=object),
            "dwell_s": np.array([each.dwell_s for each in line.stations], dtype=float),
        }
    if name == "curves":
        first_m, last_m = line.plan.from_radius_m, line.plan.to_radius_m
        edges_m, kept = line.plan.edges_m, np.isfinite(line.plan.sharpest_m.values)
        values = {"radius_m": first_m, "to_radius_m": np.where(first_m == last_m, np.nan, last_m)}
    elif name == "limits":
        edges_m, values = line.speed_limit_ms.edges_m, {"limit_ms": line.speed_limit_ms.values}
        kept = np.isfinite(line.speed_limit_ms.values)
    else:
        inside = line.structures[_STRUCTURES[name]]
        edges_m, values, kept = inside.edges_m, {}, inside.values > 0
    columns = {"from_m": edges_m[:-1], "to_m": edges_m[1:], **values}
    return {column: cells[kept] for column, cells in columns.items()}


def apply_changes(line: Alignment, name: TableName, changes: Changes) -> Alignment:
    old = table_of(line, name)
    count = len(next(iter(old.values())))
    added = sorted(row for row in changes if row >= count)
    table = {column: np.append(cells, np.full(len(added), np.nan)) for column, cells in old.items()}
    if name == "points":
        table["grade_permille"][:] = np.nan  # only those that are typed govern
    places = {row: count + i for i, row in enumerate(added)}
    changes = {places.get(row, row): cells for row, cells in changes.items()}
    for row, cells in changes.items():
        for column, value in cells.items():
            table[column][row] = value
    if name == "points":
        return _with_points(line, _merged_points(table, changes, count))
    if name == "stations":
        return _with_stations(line, table)
    _move_neighbours(old, table, changes)
    return _with_stretches(line, name, table, count)


def delete_rows(line: Alignment, name: TableName, rows: Collection[int]) -> Alignment:
    old = table_of(line, name)
    kept = ~np.isin(np.arange(len(next(iter(old.values())))), list(rows))
    table = {column: cells[kept] for column, cells in old.items()}
    if name == "stations":
        return _with_stations(line, table)
    if name != "points":
        return _with_stretches(line, name, table, int(kept.sum()))
    if kept.sum() < 2:
        raise InputError("A line needs at least two grade points.")
    curve_m = np.pad(np.nan_to_num(table["curve_m"][1:-1]), 1)
    return _with_points(line, Profile(table["at_m"], table["height_m"], curve_m))


def movement_range_m(profile: Profile) -> tuple[Floats, Floats]:
    """Between which distances each grade point can move. The two ends stay where they are."""
    needed_m = np.maximum(profile.curve_overlap_m + np.diff(profile.at_m), SAME_PLACE_M)
    low_m, high_m = profile.at_m.copy(), profile.at_m.copy()
    low_m[1:-1] = np.minimum(profile.at_m[:-2] + needed_m[:-1], low_m[1:-1])
    high_m[1:-1] = np.maximum(profile.at_m[2:] - needed_m[1:], high_m[1:-1])
    return low_m, high_m


def _refuse(is_wrong: np.ndarray, cause: str) -> None:
    """`cause` may hold {0} for the first wrong row, and {1} for the one after it."""
    if is_wrong.any():
        row = int(is_wrong.argmax()) + 1
        raise InputError(cause.format(row, row + 1))


def _merged_points(table: LineTable, changes: Changes, count: int) -> Profile:
    """A typed grade moves the next point, unless its height was typed too."""
    at_m, is_typed = table["at_m"], np.zeros(table["at_m"].size, dtype=bool)
    is_typed[[row for row, cells in changes.items() if "height_m" in cells]] = True
    _refuse(np.isnan(at_m), "Point {0} needs a chainage.")
    _refuse(np.diff(at_m[:count]) < SAME_POINT_M, "Point {0} must come before point {1}.")
    order = np.argsort(at_m, kind="stable")
    is_new = order >= count
    is_twin = np.diff(at_m[order]) < SAME_POINT_M  # a new point takes the place of an old one
    order = order[
        ~(np.append(is_twin & is_new[1:], False) | np.append(False, is_twin & ~is_new[1:]))
    ]
    at_m, height_m, permille, curve_m = (table[column][order] for column in table)
    is_free = ~is_typed[order] | np.isnan(height_m)
    by_grade = np.append(False, ~np.isnan(permille[:-1])) & is_free
    is_known = ~np.isnan(height_m)
    if not is_known.any():
        raise InputError("A grade point needs a height.")
    height_m = np.interp(at_m, at_m[is_known], height_m[is_known])
    for i in np.flatnonzero(by_grade).tolist():
        height_m[i] = height_m[i - 1] + permille[i - 1] * (at_m[i] - at_m[i - 1]) / 1000
    misfit_m = np.abs(np.diff(height_m) - permille[:-1] * np.diff(at_m) / 1000)
    _refuse(
        misfit_m > 0.05 + np.diff(at_m) * 1e-4,
        "The grade at point {0} contradicts the heights. Give only one of the two.",
    )
    if not np.isnan(permille[-1]) and len(changes) == 1:
        raise InputError("The last point has no grade after it. Add a point beyond it first.")
    return Profile(at_m, height_m, np.nan_to_num(curve_m))


def _with_points(line: Alignment, points: Profile) -> Alignment:
    """The points are at distances on the old line, and may make it longer or shorter."""
    from_m, to_m = float(points.at_m[0]), float(points.at_m[-1])
    profile = replace(points, at_m=points.at_m - from_m)
    check_size(profile)
    if profile.vertical_curve_m[[0, -1]].any():
        raise InputError("The first and the last point cannot have a vertical curve.")
    _refuse(
        np.abs(profile.tangent_permille.values) > MAX_GRADE_PERMILLE,
        "The grade from point {0} to point {1} would be steeper than 1 in 1.",
    )
    _refuse(
        profile.curve_overlap_m > 2 * SAME_POINT_M,
        "Points {0} and {1} would be too close for their vertical curves. Shorten those first.",
    )
    if (from_m, to_m) != (0, line.length_m):
        moved = slice_line(line, from_m, to_m)
        if len(moved.stations) < len(line.stations):
            raise InputError(
                "That would leave a station off the line. Move it first, or trim the line."
            )
        line = moved
    return replace(line, profile=profile, published="")


def _with_stations(line: Alignment, table: LineTable) -> Alignment:
    at_m, dwell_s = table["at_m"], np.nan_to_num(table["dwell_s"], nan=DEFAULT_DWELL_S)
    has_name = np.array(
        [isinstance(name, str) and bool(name) for name in table["name"]], dtype=bool
    )
    _refuse(np.isnan(at_m) | ~has_name, "Station {0} needs a chainage and a name.")
    _refuse(_is_off(line, at_m), "Station {0} would be off the line.")
    order = np.argsort(at_m, kind="stable")
    if (np.diff(at_m[order]) < SAME_PLACE_M).any():
        raise InputError(f"Two stations must be at least {SAME_PLACE_M:g} m apart.")
    at_m = np.clip(at_m, 0, line.length_m)
    stations = (Station(table["name"][i], float(at_m[i]), float(dwell_s[i])) for i in order)
    return replace(line, stations=tuple(stations), published="")


def _is_off(line: Alignment, at_m: Floats) -> np.ndarray:
    return (at_m < -SAME_PLACE_M) | (at_m > line.length_m + SAME_PLACE_M)


def _move_neighbours(old: LineTable, table: LineTable, changes: Changes) -> None:
    """Two stretches that touch go on touching, unless both ends were typed."""
    for row, cells in changes.items():
        for own, other, theirs in (("to_m", row + 1, "from_m"), ("from_m", row - 1, "to_m")):
            is_old = min(row, other) >= 0 and max(row, other) < old[own].size
            touched = is_old and old[own][row] == old[theirs][other]
            if touched and own in cells and theirs not in changes.get(other, ()):
                table[theirs][other] = cells[own]


def _with_stretches(line: Alignment, name: TableName, table: LineTable, count: int) -> Alignment:
    """The rows after the first `count` are new, and are laid over whatever is there."""
    from_m, to_m, length_m = table["from_m"], table["to_m"], line.length_m
    values = table.get("radius_m", table.get("limit_ms", np.ones(from_m.size)))
    what = {"curves": ", and a radius", "limits": ", and a limit"}.get(name, "")
    _refuse(np.isnan(from_m + to_m + values), f"Row {{0}} needs a start and an end{what}.")
    _refuse(_is_off(line, from_m) | _is_off(line, to_m), "Row {0} would be off the line.")
    from_m, to_m = np.clip([from_m, to_m], 0, length_m)
    _refuse(to_m <= from_m, "Row {0} must end after it starts.")
    for rows in np.split(np.arange(from_m.size), [count]):
        order = rows[np.argsort(from_m[rows], kind="stable")]
        if (clash := np.flatnonzero(from_m[order[1:]] < to_m[order[:-1]] - SAME_POINT_M)).size:
            one, other = sorted(order[clash[0] : clash[0] + 2] + 1)
            raise InputError(f"Rows {one} and {other} would overlap.")

    edges_m, holder = resolve_overlaps(np.append(0, from_m), np.append(length_m, to_m))
    holder -= 1  # the stretch under all the others is the gap
    if name == "curves":
        last_m = np.where(np.isnan(table["to_radius_m"]), values, table["to_radius_m"])
        ends_m = (np.append(each, blank)[holder] for each, blank in ((from_m, 0), (to_m, length_m)))
        radii_m = (np.append(each, np.inf)[holder] for each in (values, last_m))
        return replace(line, plan=Plan.from_pieces(edges_m, *ends_m, *radii_m), published="")
    if name in _STRUCTURES:
        inside = Steps(edges_m, (holder >= 0).astype(float)).changes_only()
        both = line.structures | {_STRUCTURES[name]: inside}
        return replace(line, tunnel=both["tunnel"], bridge=both["bridge"], published="")
    # Equal limits stay two rows, or the rows would be renumbered under the user's hand.
    is_new = np.append(True, np.diff(holder) != 0)
    limits = Steps(
        np.append(edges_m[:-1][is_new], length_m), np.append(values, np.inf)[holder][is_new]
    )
    return replace(line, speed_limit_ms=limits, published="")
