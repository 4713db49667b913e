"""Show a line as six tables, and apply changes to one of them. Messages count rows from 1."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from core.errors import InputError
from core.limits import MAX_GRADE_PERMILLE, SAME_POINT_M
from core.line.alignment import DEFAULT_DWELL_S, SAME_PLACE_M, Alignment, Station, Structure
from core.line.curves import HANDS, handed_plan
from core.line.cutting import check_size, slice_line
from core.line.intervals import resolve_overlaps
from core.line.placing import NO_COORDINATES
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Steps
from core.units import Floats

TableName = Literal["points", "curves", "limits", "stations", "tunnels", "bridges"]
LineTable = dict[str, np.ndarray]  # by column, with NaN for a blank; places are distances
Changes = Mapping[int, Mapping[str, Any]]  # by row and column; rows past the last are new
_STRUCTURES: dict[TableName, Structure] = {"tunnels": "tunnel", "bridges": "bridge"}
_INCOMPLETE_ROW = {
    "curves": "Row {row} needs a start and an end, and a radius.",
    "limits": "Row {row} needs a start and an end, and a limit.",
}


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
        return _curve_table(line)
    if name == "limits":
        limit_ms = line.speed_limit_ms.values
        edges_m = line.speed_limit_ms.edges_m
        return _stretch_table(edges_m, np.isfinite(limit_ms), {"limit_ms": limit_ms})
    inside = line.structures[_STRUCTURES[name]]
    return _stretch_table(inside.edges_m, inside.values > 0, {})


def _curve_table(line: Alignment) -> LineTable:
    """Only a line with coordinates has the column `hand`."""
    plan, signs = handed_plan(line)
    first_m, last_m = plan.from_radius_m, plan.to_radius_m
    values = {"radius_m": first_m, "to_radius_m": np.where(first_m == last_m, np.nan, last_m)}
    if line.centre_line:
        values["hand"] = np.array([HANDS.get(sign, "") for sign in signs.tolist()], dtype=object)
    return _stretch_table(plan.edges_m, np.isfinite(plan.sharpest_m.values), values)


def _stretch_table(edges_m: Floats, is_listed: np.ndarray, values: LineTable) -> LineTable:
    columns = {"from_m": edges_m[:-1], "to_m": edges_m[1:], **values}
    return {column: cells[is_listed] for column, cells in columns.items()}


def apply_changes(line: Alignment, name: TableName, changes: Changes) -> Alignment:
    old = table_of(line, name)
    old_count = len(next(iter(old.values())))
    added = sorted(row for row in changes if row >= old_count)
    table = {column: np.append(cells, np.full(len(added), np.nan)) for column, cells in old.items()}
    if name == "points":
        table["grade_permille"][:] = np.nan  # only those that are typed govern
    new_rows = {row: old_count + i for i, row in enumerate(added)}
    changes = {new_rows.get(row, row): cells for row, cells in changes.items()}
    for row, cells in changes.items():
        for column, value in cells.items():
            table[column][row] = value
    if name == "points":
        return _with_points(line, _profile_from_table(table, changes, old_count))
    if name == "stations":
        return _with_stations(line, table)
    _move_neighbours(old, table, changes)
    return _with_stretches(line, name, table, old_count)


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
    """The least and greatest distance to which each grade point can move. The ends are fixed."""
    needed_m = np.maximum(profile.curve_overlap_m + np.diff(profile.at_m), SAME_PLACE_M)
    low_m, high_m = profile.at_m.copy(), profile.at_m.copy()
    low_m[1:-1] = np.minimum(profile.at_m[:-2] + needed_m[:-1], low_m[1:-1])
    high_m[1:-1] = np.maximum(profile.at_m[2:] - needed_m[1:], high_m[1:-1])
    return low_m, high_m


def _reject_rows(is_wrong: np.ndarray, message: str) -> None:
    """Raise for the first wrong row, if any. The message may hold {row} and {next_row}."""
    if is_wrong.any():
        row = int(is_wrong.argmax()) + 1
        raise InputError(message.format(row=row, next_row=row + 1))


def _profile_from_table(table: LineTable, changes: Changes, old_count: int) -> Profile:
    """A typed grade moves the next point, unless its height was typed too."""
    at_m = table["at_m"]
    is_typed = np.zeros(at_m.size, dtype=bool)
    is_typed[[row for row, cells in changes.items() if "height_m" in cells]] = True
    _reject_rows(np.isnan(at_m), "Point {row} needs a chainage.")
    _reject_rows(
        np.diff(at_m[:old_count]) < SAME_POINT_M, "Point {row} must come before point {next_row}."
    )
    order = np.argsort(at_m, kind="stable")
    is_new = order >= old_count
    # Of two points at one place, a new one replaces the one before it, and an old one is dropped.
    is_repeat = np.diff(at_m[order]) < SAME_POINT_M
    is_replaced = np.append(is_repeat & is_new[1:], False)
    is_dropped = np.append(False, is_repeat & ~is_new[1:])
    order = order[~(is_replaced | is_dropped)]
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
    _reject_rows(
        misfit_m > 0.05 + np.diff(at_m) * 1e-4,
        "The grade at point {row} contradicts the heights. Give only one of the two.",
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
    _reject_rows(
        np.abs(profile.tangent_permille.values) > MAX_GRADE_PERMILLE,
        "The grade from point {row} to point {next_row} would be steeper than 1 in 1.",
    )
    _reject_rows(
        profile.curve_overlap_m > 2 * SAME_POINT_M,
        "Points {row} and {next_row} would be too close for their vertical curves. "
        "Shorten those first.",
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
    at_m = table["at_m"]
    dwell_s = np.nan_to_num(table["dwell_s"], nan=DEFAULT_DWELL_S)
    has_name = np.array(
        [isinstance(name, str) and bool(name) for name in table["name"]], dtype=bool
    )
    _reject_rows(np.isnan(at_m) | ~has_name, "Station {row} needs a chainage and a name.")
    _reject_rows(_is_off_line(line, at_m), "Station {row} would be off the line.")
    order = np.argsort(at_m, kind="stable")
    if (np.diff(at_m[order]) < SAME_PLACE_M).any():
        raise InputError(f"Two stations must be at least {SAME_PLACE_M:g} m apart.")
    at_m = np.clip(at_m, 0, line.length_m)
    stations = (Station(table["name"][i], float(at_m[i]), float(dwell_s[i])) for i in order)
    return replace(line, stations=tuple(stations), published="")


def _with_plan(line: Alignment, plan: Plan) -> Alignment:
    """Another radius would swing the rest of the line aside, so its coordinates cannot stay."""
    if not line.centre_line:
        return replace(line, plan=plan, published="")
    if _has_same_radii(plan, line.plan):
        raise InputError("That changes no radius, and a curve's hand follows from its coordinates.")
    if line.centre_line.intersections:
        raise InputError(
            "These curves follow from the line's points of intersection. "
            "Change those on the Map screen."
        )
    notes = (*line.notes, f"{NO_COORDINATES}, since its curves were changed in the table.")
    return replace(line, plan=plan, centre_line=None, notes=notes, published="")


def _has_same_radii(one: Plan, other: Plan) -> bool:
    if one.edges_m.size != other.edges_m.size:
        return False
    own, theirs = (np.append(each.from_radius_m, each.to_radius_m) for each in (one, other))
    has_same_edges = np.allclose(one.edges_m, other.edges_m, rtol=0, atol=SAME_POINT_M)
    return has_same_edges and np.allclose(own, theirs, rtol=1e-6)


def _is_off_line(line: Alignment, at_m: Floats) -> np.ndarray:
    return (at_m < -SAME_PLACE_M) | (at_m > line.length_m + SAME_PLACE_M)


def _move_neighbours(old: LineTable, table: LineTable, changes: Changes) -> None:
    """Two stretches that touch go on touching, unless both ends were typed."""
    for row, cells in changes.items():
        for end, neighbour, its_end in (("to_m", row + 1, "from_m"), ("from_m", row - 1, "to_m")):
            is_old = min(row, neighbour) >= 0 and max(row, neighbour) < old[end].size
            touched = is_old and old[end][row] == old[its_end][neighbour]
            if touched and end in cells and its_end not in changes.get(neighbour, ()):
                table[its_end][neighbour] = cells[end]


def _with_stretches(
    line: Alignment, name: TableName, table: LineTable, old_count: int
) -> Alignment:
    """The rows after the first `old_count` are new, and are laid over whatever is there."""
    from_m, to_m, length_m = table["from_m"], table["to_m"], line.length_m
    values = table.get("radius_m", table.get("limit_ms", np.ones(from_m.size)))
    incomplete = _INCOMPLETE_ROW.get(name, "Row {row} needs a start and an end.")
    _reject_rows(np.isnan(from_m + to_m + values), incomplete)
    _reject_rows(
        _is_off_line(line, from_m) | _is_off_line(line, to_m), "Row {row} would be off the line."
    )
    from_m, to_m = np.clip([from_m, to_m], 0, length_m)
    _reject_rows(to_m <= from_m, "Row {row} must end after it starts.")
    for rows in np.split(np.arange(from_m.size), [old_count]):
        order = rows[np.argsort(from_m[rows], kind="stable")]
        if (clash := np.flatnonzero(from_m[order[1:]] < to_m[order[:-1]] - SAME_POINT_M)).size:
            one, other = sorted(order[clash[0] : clash[0] + 2] + 1)
            raise InputError(f"Rows {one} and {other} would overlap.")

    # A first stretch over the whole line fills the gaps. Its index becomes -1, so that it takes
    # the default that is appended to each column below.
    edges_m, owner = resolve_overlaps(np.append(0, from_m), np.append(length_m, to_m))
    owner -= 1
    if name == "curves":
        last_m = np.where(np.isnan(table["to_radius_m"]), values, table["to_radius_m"])
        ends_m = np.append(from_m, 0)[owner], np.append(to_m, length_m)[owner]
        radii_m = np.append(values, np.inf)[owner], np.append(last_m, np.inf)[owner]
        return _with_plan(line, Plan.from_pieces(edges_m, *ends_m, *radii_m))
    if name in _STRUCTURES:
        inside = Steps(edges_m, (owner >= 0).astype(float)).changes_only()
        both = line.structures | {_STRUCTURES[name]: inside}
        return replace(line, tunnel=both["tunnel"], bridge=both["bridge"], published="")
    # Equal neighbours stay two rows, so that rows are not renumbered while the user edits them.
    is_new = np.append(True, np.diff(owner) != 0)
    limits = Steps(
        np.append(edges_m[:-1][is_new], length_m), np.append(values, np.inf)[owner][is_new]
    )
    return replace(line, speed_limit_ms=limits, published="")
