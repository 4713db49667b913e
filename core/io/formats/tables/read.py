"""Read one block, whether its rows are points or stretches."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import Parts, Rank, ReadContext
from core.io.formats.tables.block import Block
from core.io.formats.tables.breaks import to_continuous
from core.io.formats.tables.cells import Cells
from core.io.formats.tables.chainage_units import read_positions
from core.io.formats.tables.column import PROFILE_ROLES
from core.io.formats.tables.grades import Grades
from core.io.formats.tables.points import read_points
from core.io.formats.tables.quantities import read_quantities
from core.io.formats.tables.rows import Rows
from core.io.formats.tables.stretches import read_stretches, stationing_labels
from core.line.series import running_total
from core.units import Floats


def read_block(block: Block, log: ImportLog, context: ReadContext) -> Parts:
    """Bridges do not affect a run, so faulty ones are left out unless the user named them."""
    column = block.column("bridge")
    if block.is_bridge_list:
        log = copy(log)  # a shallow copy, which still writes to the same notes
        log.has_several_tables = True

    def faults_in(block: Block) -> list[str]:
        trial = ImportLog(log.choices, log.has_several_tables)
        return _dry_run(_read_dropping_extras, block, trial, context)

    may_drop_bridges = not column.is_chosen if column else block.is_bridge_list
    if may_drop_bridges and (faults := faults_in(block)):
        rest = block.without_roles({"bridge"}, "")
        if block.is_bridge_list:
            log.note(f"Bridges were left out, because of {faults[0]}")
            rest = replace(rest, topics=frozenset(), notes=())
            gives_chainage = rest.rank == Rank.STATIONING and not faults_in(rest)
            return _read(rest, log, context) if gives_chainage else Parts({})
        other_faults = faults_in(rest)
        if fault := next((each for each in faults if each not in other_faults), None):
            block = block.without_roles({"bridge"}, f"Bridges were left out, because of {fault}")
    return _read_dropping_extras(block, log, context)


def _dry_run(
    read: Callable[[Block, ImportLog, ReadContext], Parts],
    block: Block,
    trial: ImportLog,
    context: ReadContext,
) -> list[str]:
    """Read the block with a log that is thrown away, and return the questions and any error."""
    try:
        read(block, trial, context)
    except InputError as error:
        trial.questions.append(error)
    return [str(question) for question in trial.questions]


def _read_dropping_extras(block: Block, log: ImportLog, context: ReadContext) -> Parts:
    """A table in Gradeline's own form is never refused for an extra column that a user added."""
    extras = {c.role for c in block.columns if not (c.heading.is_native or c.is_chosen)}
    extras -= {"ignore", "bridge"}
    can_drop_extras = block.is_native and extras and (block.quantities - extras) & PROFILE_ROLES
    if can_drop_extras and (faults := _dry_run(_read, block, ImportLog(log.choices), context)):
        note = f"Only its own columns were read, because of {faults[0]}"
        block = block.without_roles(extras, note)
    return _read(block, log, context)


def _read(block: Block, log: ImportLog, context: ReadContext) -> Parts:
    if context.has_heights and "height" in block.quantities and block.is_station_list:
        note = "Its heights were not read, as another table gives them."
        block = block.without_roles({"height"}, note)
        if context.has_ground and "ground" in block.quantities:
            note = "Its ground was not read, as another table gives it."
            block = block.without_roles({"ground"}, note)
    cells = Cells(block, log)
    unit, positions_m = read_positions(cells, context)
    start = next((role for role in ("from", "chainage") if role in positions_m), None)
    if (required := start or "to") in positions_m:
        _reject_blanks(cells, required, np.isnan(positions_m[required]))
    if start and block.rank == Rank.BREAKS:
        return Parts({}, labels=to_continuous(positions_m[start], positions_m["ahead"])[1])
    if block.rank == Rank.STATIONING:
        labels = stationing_labels(positions_m["from"], positions_m["length"], context)
        if not labels:
            cells.note(
                "The table gives no grade, curve, limit, station or structure, and was not read."
            )
        return Parts({}, labels=labels)

    ends = _row_ends(cells, positions_m, start, context)
    values = read_quantities(cells, unit, is_from_to=ends is not None)
    grades = Grades(cells) if "grade" in cells or "fall" in cells else None
    rows = Rows(cells, unit, positions_m | values, grades, np.arange(cells.rows.size))
    if start and ends is None:
        parts = read_points(rows, positions_m[start], context)
        if block.may_be_a_survey:
            return replace(parts, origin="terrain" if block.is_ground_layer else "unknown")
        return parts
    assert ends
    from_m, to_m, stated_end = ends
    if not start and "to" not in positions_m:
        context = context._replace(labels=())  # lengths alone are not affected by breaks
    if block.is_bridge_list and block.roles >= {"from", "to", "length"} and not context.labels:
        # If its rows cover the line, it gives the chainage as well.
        labels = stationing_labels(from_m, positions_m["length"], context)
        parts = read_stretches(rows, from_m, to_m, context._replace(labels=labels), stated_end)
        return replace(parts, labels=labels)
    return read_stretches(rows, from_m, to_m, context, stated_end)


def _row_ends(
    cells: Cells, positions_m: dict[str, Floats], start: str | None, context: ReadContext
) -> tuple[Floats, Floats, str] | None:
    """Where each row starts and ends, and at which end its height lies. None if rows are points."""
    to_m, length_m = positions_m.get("to"), positions_m.get("length")
    origin_m = context.extent_m[0] if context.extent_m else 0.0
    if length_m is not None and (negative := np.flatnonzero(length_m < 0)).size and not start:
        raise cells.cell_error("length", negative[0], "{cell} is negative.")
    if start and to_m is not None:
        from_m = positions_m[start]
        return from_m, _fill_blank_ends(cells, from_m, to_m), ""
    if to_m is not None:
        if length_m is None:
            cells.note(
                f"The table gives only where its rows end; the first starts at {origin_m:g} m."
            )
            return np.append(origin_m, to_m[:-1]), to_m, "end"
        return to_m - np.nan_to_num(length_m), to_m, "end"
    if length_m is None:
        return None
    if start:
        return _ends_from_lengths(cells, positions_m[start], np.nan_to_num(length_m))
    length_m = _fill_blank_lengths(cells, length_m)
    is_short = context.extent_m and length_m.sum() < 0.9 * (context.extent_m[1] - origin_m)
    if is_short and (cells.block.quantities & {"radius", "tunnel"} or cells.block.is_bridge_list):
        raise cells.place.error(
            "its lengths do not add up to the line, and no column is known to give a chainage. "
            "Name one with --column HEADING=from."
        )
    edges_m = (origin_m + running_total(length_m)).round(9)
    qualifiers = cells.columns["length"].heading.qualifiers
    stated_end = ""
    if "onward" in qualifiers or not length_m[-1]:
        stated_end = "start"
    if "behind" in qualifiers or (not stated_end and not length_m[0]):
        stated_end = "end"
    return edges_m[:-1], edges_m[1:], stated_end


def _reject_blanks(cells: Cells, role: str, is_blank: np.ndarray) -> None:
    if is_blank.any():
        name = cells.columns[role].name
        raise cells.error(is_blank.argmax(), f"{name} is blank. Every row needs one.")


def _fill_blank_ends(cells: Cells, from_m: Floats, to_m: Floats) -> Floats:
    """A row with no end is a point, such as a station, unless its values need a length."""
    blank = np.isnan(to_m)
    for role in ("grade", "fall", "radius", "limit", "tunnel"):
        if role in cells and (open_ended := blank & cells.texts(role).filled).any():
            raise cells.error(open_ended.argmax(), "this row has no end. Say where it ends.")
    return np.where(blank, from_m, to_m)


def _fill_blank_lengths(cells: Cells, length_m: Floats) -> Floats:
    """Only the first or the last row may have no length. A last row with just the total gets 0."""
    _reject_blanks(cells, "length", np.pad(np.isnan(length_m[1:-1]), 1))
    length_m = np.nan_to_num(length_m)
    is_bare = not any(cells.texts(role).at(-1) for role in cells.columns if role != "length")
    if is_bare and length_m.size > 2 and np.isclose(length_m[-1], length_m[:-1].sum()):
        cells.note(f"Row {cells.rows[-1]} was taken for a totals row and left out.")
        length_m[-1] = 0
    return length_m


def _ends_from_lengths(
    cells: Cells, at_m: Floats, length_m: Floats
) -> tuple[Floats, Floats, str] | None:
    """The length may run on from the row's chainage or up to it, or only repeat the spacing."""
    steps_m = np.diff(at_m)
    # How many of the lengths equal the step to the next row, and the step from the row before.
    onward_count, backward_count = (
        int((np.abs(np.abs(steps_m) - lengths_m) <= np.maximum(1, 0.01 * lengths_m)).sum())
        for lengths_m in (length_m[:-1], length_m[1:])
    )
    has_grades = "grade" in cells or "fall" in cells
    quantities = cells.block.quantities
    direction = -1 if steps_m.size and (steps_m <= 0).all() else 1
    heading = cells.columns["from" if "from" in cells else "chainage"].heading
    is_centre = "centre" in heading.qualifiers or "point" in heading.terms
    has_ends = bool(quantities & {"radius", "tunnel"}) or cells.block.is_bridge_list
    if is_centre and cells.block.rank == Rank.OTHER and has_ends:
        cells.note(f"Each row was taken to be centred on its {heading.text}.")
        return at_m - length_m / 2, at_m + length_m / 2, "start"
    if cells.block.listed_structure or cells.block.roles & {"from", "end-grade", "end-radius"}:
        sign = direction if has_grades and onward_count > backward_count else 1
        return at_m, at_m + length_m * sign, ""
    last_has_grade = any(cells.texts(role).at(-1) for role in ("grade", "fall") if role in cells)
    if last_has_grade and length_m[-1] and onward_count == steps_m.size:
        return at_m, at_m + direction * length_m, "start"
    if heading.is_native and cells.block.rank == Rank.PROFILE:
        return None
    if has_grades and backward_count > max(onward_count, steps_m.size / 2) and length_m[0]:
        return np.append(at_m[0] - direction * length_m[0], at_m[:-1]), at_m, "end"
    is_spacing = max(onward_count, backward_count) == steps_m.size > 0
    if cells.block.rank == Rank.OTHER and (has_ends or "limit" in quantities) and not is_spacing:
        return at_m, at_m + length_m, "start"
    if has_grades and not is_spacing:
        cells.note("The lengths differ from the steps in chainage; the chainage was used.")
    return None
