"""Reading one block, whichever way it places its rows."""

from collections.abc import Callable
from copy import copy
from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import Parts, Rank, ReadContext
from core.io.formats.tables.block import Block
from core.io.formats.tables.breaks import run_through
from core.io.formats.tables.cells import Cells
from core.io.formats.tables.column import PROFILE
from core.io.formats.tables.grades import Grades
from core.io.formats.tables.points import read_points
from core.io.formats.tables.quantities import read_quantities
from core.io.formats.tables.rows import Rows
from core.io.formats.tables.scale import read_places
from core.io.formats.tables.stretches import read_stretches, stationing_labels
from core.line.series import running_total
from core.units import Floats


def read_block(block: Block, log: ImportLog, known: ReadContext) -> Parts:
    """No train feels a bridge, so faulty ones are left out, unless the user named their column."""
    column = block.column("bridge")
    if block.is_only_of_bridges:
        log = copy(log)  # it still writes to the same record
        log.has_several_tables = True
    if (column and column.is_chosen) or not (column or block.is_only_of_bridges):
        return _read_own(block, log, known)
    faults = _faults(block, log, known)
    if faults and block.is_only_of_bridges:
        log.note(f"Bridges were left out, because of {faults[0]}")
        rest = replace(block.without({"bridge"}, ""), topics=frozenset(), notes=())
        is_sound = rest.rank == Rank.STATIONING and not _faults(rest, log, known)
        return _read(rest, log, known) if is_sound else Parts({})
    others = _faults(block.without({"bridge"}, ""), log, known) if faults else []
    if own := [fault for fault in faults if fault not in others]:
        block = block.without({"bridge"}, f"Bridges were left out, because of {own[0]}")
    return _read_own(block, log, known)


def _faults(block: Block, log: ImportLog, known: ReadContext) -> list[str]:
    return _tried(_read_own, block, ImportLog(log.choices, log.has_several_tables), known)


def _tried(
    read: Callable[[Block, ImportLog, ReadContext], Parts],
    block: Block,
    trial: ImportLog,
    known: ReadContext,
) -> list[str]:
    """The questions and the fault that reading it would bring."""
    try:
        read(block, trial, known)
    except InputError as error:
        trial.questions.append(error)
    return [str(question) for question in trial.questions]


def _read_own(block: Block, log: ImportLog, known: ReadContext) -> Parts:
    """A file in Gradeline's own form is never refused for a further column of its own."""
    extras = {c.role for c in block.columns if not (c.heading.is_native or c.is_chosen)}
    extras -= {"ignore", "bridge"}
    can_spare = block.is_native and extras and (block.gives - extras) & PROFILE
    if can_spare and (faults := _tried(_read, block, ImportLog(log.choices), known)):
        block = block.without(extras, f"Only its own columns were read, because of {faults[0]}")
    return _read(block, log, known)


def _read(block: Block, log: ImportLog, known: ReadContext) -> Parts:
    if known.has_heights and "height" in block.gives and block.is_list_of_stations:
        block = block.without({"height"}, "Its heights were not read, as another table gives them.")
        if known.has_ground and "ground" in block.gives:
            block = block.without({"ground"}, "Its ground was not read, as another table gives it.")
    cells = Cells(block, log)
    unit, places_m = read_places(cells, known)
    start = next((role for role in ("from", "chainage") if role in places_m), None)
    for role in filter(None, (start, "to" if "to" in places_m and not start else None)):
        if (blank := np.flatnonzero(np.isnan(places_m[role]))).size:
            raise cells.error(
                blank[0], f"{cells.columns[role].name} is blank. Every row needs one."
            )
    if start and block.rank == Rank.BREAKS:
        return Parts({}, labels=run_through(places_m[start], places_m["ahead"])[1])
    if block.rank == Rank.STATIONING:
        labels = stationing_labels(places_m["from"], places_m["length"], known)
        if not labels:
            cells.note(
                "The table gives no grade, curve, limit, station or structure, and was not read."
            )
        return Parts({}, labels=labels)

    ends = _ends(cells, places_m, start, known)
    values = read_quantities(cells, unit, is_from_to=ends is not None)
    grades = Grades(cells) if "grade" in cells or "fall" in cells else None
    rows = Rows(cells, unit, places_m | values, grades, np.arange(cells.rows.size))
    if start and ends is None:
        parts = read_points(rows, places_m[start], known)
        if block.may_be_a_survey:
            return replace(parts, origin="terrain" if block.is_a_layer_of_ground else "unknown")
        return parts
    assert ends
    from_m, to_m, anchor = ends
    if not start:
        known = known._replace(labels=known.labels if "to" in places_m else ())
    if block.is_only_of_bridges and block.roles >= {"from", "to", "length"} and not known.labels:
        # If its rows cover the line, it gives the chainage as well.
        labels = stationing_labels(from_m, places_m["length"], known)
        parts = read_stretches(rows, from_m, to_m, known._replace(labels=labels), anchor)
        return replace(parts, labels=labels)
    return read_stretches(rows, from_m, to_m, known, anchor)


def _ends(
    cells: Cells, places_m: dict[str, Floats], start: str | None, known: ReadContext
) -> tuple[Floats, Floats, str] | None:
    """Where each row starts and ends, and at which of them its height lies; None for points."""
    to_m, length_m = places_m.get("to"), places_m.get("length")
    origin_m = known.extent_m[0] if known.extent_m else 0.0
    if length_m is not None and (negative := np.flatnonzero(length_m < 0)).size and not start:
        raise cells.cell_error("length", negative[0], "is negative.")
    if start and to_m is not None:
        from_m = places_m[start]
        return from_m, _with_blank_ends(cells, from_m, to_m), ""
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
        return _by_chainage_and_length(cells, places_m[start], np.nan_to_num(length_m))
    length_m = _lengths_alone(cells, length_m)
    is_short = known.extent_m and length_m.sum() < 0.9 * (known.extent_m[1] - origin_m)
    if is_short and (cells.block.gives & {"radius", "tunnel"} or cells.block.is_only_of_bridges):
        cause = "its lengths do not add up to the line, and no column is known to give a chainage."
        raise cells.place.error(f"{cause} Name one with --column HEADING=from.")
    edges_m = (origin_m + running_total(length_m)).round(9)
    marks, anchor = cells.columns["length"].heading.marks, ""
    if "onward" in marks or not length_m[-1]:
        anchor = "start"
    if "behind" in marks or (not anchor and not length_m[0]):
        anchor = "end"
    return edges_m[:-1], edges_m[1:], anchor


def _with_blank_ends(cells: Cells, from_m: Floats, to_m: Floats) -> Floats:
    """A row with no end is a point, such as a station, unless it gives what needs a length."""
    blank = np.isnan(to_m)
    for role in ("grade", "fall", "radius", "limit", "tunnel"):
        if role in cells and (open_ended := blank & cells.texts(role).filled).any():
            raise cells.error(open_ended.argmax(), "this row has no end. Say where it ends.")
    return np.where(blank, from_m, to_m)


def _lengths_alone(cells: Cells, length_m: Floats) -> Floats:
    """Only the first or the last row may be a point. A last one that only sums up is none."""
    if (blank := np.flatnonzero(np.isnan(length_m[1:-1]))).size:
        name = cells.columns["length"].name
        raise cells.error(blank[0] + 1, f"{name} is blank. Every row needs one.")
    length_m = np.nan_to_num(length_m)
    is_bare = not any(cells.texts(role).at(-1) for role in cells.columns if role != "length")
    if is_bare and length_m.size > 2 and np.isclose(length_m[-1], length_m[:-1].sum()):
        cells.note(f"Row {cells.rows[-1]} was taken for a totals row and left out.")
        length_m[-1] = 0
    return length_m


def _by_chainage_and_length(
    cells: Cells, at_m: Floats, length_m: Floats
) -> tuple[Floats, Floats, str] | None:
    """The length may run on from the row's chainage or up to it, or only repeat the spacing."""
    steps_m = np.diff(at_m)
    onward, up_to = (
        int((np.abs(np.abs(steps_m) - each_m) <= np.maximum(1, 0.01 * each_m)).sum())
        for each_m in (length_m[:-1], length_m[1:])
    )
    has_grades, gives = "grade" in cells or "fall" in cells, cells.block.gives
    way = -1 if steps_m.size and (steps_m <= 0).all() else 1
    heading = cells.columns["from" if "from" in cells else "chainage"].heading
    is_centre = "centre" in heading.marks or "point" in heading.terms
    has_ends = bool(gives & {"radius", "tunnel"}) or cells.block.is_only_of_bridges
    if is_centre and cells.block.rank == Rank.OTHER and has_ends:
        cells.note(f"Each row was taken to be centred on its {heading.text}.")
        return at_m - length_m / 2, at_m + length_m / 2, "start"
    if cells.block.listed_structure or cells.block.roles & {"from", "end-grade", "end-radius"}:
        return at_m, at_m + length_m * (way if has_grades and onward > up_to else 1), ""
    last_grade = any(cells.texts(role).at(-1) for role in ("grade", "fall") if role in cells)
    if last_grade and length_m[-1] and onward == steps_m.size:
        return at_m, at_m + way * length_m, "start"
    if heading.is_native and cells.block.rank == Rank.PROFILE:
        return None
    if has_grades and up_to > max(onward, steps_m.size / 2) and length_m[0]:
        return np.append(at_m[0] - way * length_m[0], at_m[:-1]), at_m, "end"
    is_spacing = max(onward, up_to) == steps_m.size > 0
    if cells.block.rank == Rank.OTHER and (has_ends or "limit" in gives) and not is_spacing:
        return at_m, at_m + length_m, "start"
    if has_grades and not is_spacing:
        cells.note("The lengths differ from the steps in chainage; the chainage was used.")
    return None
