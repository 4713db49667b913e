"""IFC 4.3 alignments, under any of its schema labels. No geometry is needed, only parameters."""

import re
from functools import partial

import numpy as np

from core.errors import quoted
from core.io.files.source import Place, SourceFile
from core.io.files.step_text import Entity
from core.io.files.unread import AS_DESIGN, UnreadFormat, UnreadFormatError
from core.io.formats.horizontal import note_plan_extent, plan_from_elements
from core.io.formats.ifc.datum import above_the_sea_m
from core.io.formats.ifc.model import SEGMENTS, Model, name_of, number
from core.io.formats.ifc.stations import labels_of
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import (
    AlignmentCandidate,
    ChainageLabel,
    Parts,
    SeriesByQuantity,
    format_metres,
)
from core.io.formats.segments import profile_from_segments
from core.line.series import running_total
from core.units import Floats

MAX_ALIGNMENTS = 10_000
FITS_WITHIN = 0.02  # the share of a profile that may lie beyond its plan
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^' ]*)", re.IGNORECASE)
_LAYOUT = re.compile(r"IFCALIGNMENT(HORIZONTAL|VERTICAL)SEGMENT", re.IGNORECASE)


def read_ifc(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    _refuse_other_schemas(file)
    model, offers = Model(file, log), []
    if max(map(model.step.count, ("IFCALIGNMENT", "IFCALIGNMENTVERTICAL"))) > MAX_ALIGNMENTS:
        raise file.error(f"an IFC file may hold at most {MAX_ALIGNMENTS:,} alignments.")
    for alignment in model.step.all("IFCALIGNMENT"):
        verticals = model.children(alignment, "IFCALIGNMENTVERTICAL")
        if not verticals and model.children(alignment, "IFCALIGNMENT"):
            continue  # it only holds the plan that its variants share
        own = name_of(alignment) or next(map(name_of, verticals), "")
        for vertical in [*verticals] if verticals else (None,):
            also = name_of(vertical) if vertical else ""
            length_m = _length_m(model, vertical)
            read = partial(_parts, model, alignment, vertical)
            name = f"{own} / {also}" if len(verticals) > 1 else own
            other_names = own, also, *map(name_of, model.family(alignment))
            offers.append(
                AlignmentCandidate.of(name, length_m if length_m > 0 else 0, read, *other_names)
            )
    if not offers:
        raise UnreadFormatError(f"{file.place}: this IFC file holds no alignment. {AS_DESIGN}")
    return offers


def _refuse_other_schemas(file: SourceFile) -> None:
    """Some exporters put an older label on the entities of 4.3, so those decide."""
    schema = _SCHEMA.search(file.head)
    if not schema or schema[1].upper().startswith("IFC4X3") or _LAYOUT.search(file.text):
        return
    kind = "IFC" if schema[1].upper().startswith("IFC") else "a STEP model"
    raise UnreadFormat(f"{kind} of the schema {quoted(schema[1])}", AS_DESIGN).error(file)


def _length_m(model: Model, vertical: Entity | None) -> float:
    """By its first and last segments alone, as a file may hold very many."""
    held = model.nested.get(vertical.number, []) if vertical else []
    holders = model.step.resolve(held[:1] + held[-1:], "IFCALIGNMENTSEGMENT")
    ends = [each for holder in holders for each in model.step.resolve(holder.at(-1), *SEGMENTS)]
    places = [number(each.at(2)) + far * number(each.at(3)) for each in ends for far in (0, 1)]
    return (max(places, default=0) - min(places, default=0)) * model.unit_m


def _parts(model: Model, alignment: Entity, vertical: Entity | None) -> Parts:
    place, log = (
        Place(model.file.name, name_of(alignment), "alignment", "segment"),
        model.log,
    )
    rows, table = _table(place, _segments(model, place, vertical), range(2, 7), length_at=1)
    if not rows.size:
        raise place.error("it has no vertical segments. Export it as IFC 4.3, with its profile.")
    from_m, length_m, height_m = table[:3] * model.unit_m
    family = model.family(alignment)
    height_m = above_the_sea_m(height_m, family, model, place)

    layouts = [h for each in family for h in model.children(each, "IFCALIGNMENTHORIZONTAL")]
    plan, labels = _plan(model, place, layouts), labels_of([*family, *layouts], model)
    if plan and (start_m := _chainage_counted_from(from_m, length_m, plan, labels)):
        log.note(
            f"Its profile fits its plan only if it is given in chainage from {format_metres(start_m)}, "  # noqa: E501
            "so it was read that way."
        )
        from_m, labels = from_m - start_m, labels or [(0.0, start_m)]
    if not labels:
        log.note(_without_chainage(model, layouts))
    series = profile_from_segments(place, rows, from_m, length_m, height_m, 1000 * table[3:], log)
    note_plan_extent(plan, series, log)
    return Parts(series | plan, labels=labels, origin="design")


def _without_chainage(model: Model, layouts: list[Entity]) -> str:
    """In the drafts of IFC 4.3 a plan had a StartDistAlong, which may be meant as its chainage."""
    text = "The file gives no chainage, so it counts from the alignment's start."
    start_m = number(layouts[0].at(7)) * model.unit_m if layouts else 0.0
    if abs(start_m) > 0:
        text += f" If its StartDistAlong of {format_metres(start_m)} is one, set it as the start chainage."  # noqa: E501
    return text


def _plan(model: Model, place: Place, layouts: list[Entity]) -> SeriesByQuantity:
    segments = _segments(model, place, layouts[0] if layouts else None)
    rows, table = _table(place, segments, range(4, 7), length_at=2)
    if not rows.size:
        model.log.note("It has no horizontal segments, so the line is taken as straight.")
        return {}
    if len(layouts) > 1:
        model.log.note(f"Of its {len(layouts)} plans, the first was read.")
    for row in rows[~table[:2].any(axis=0)]:
        if segments[row - 1].at(-1) == "CIRCULARARC":
            raise place.error(f"#{segments[row - 1].number} is an arc with no radius.")
    edges_m = running_total(table[2] * model.unit_m)
    return plan_from_elements(place, edges_m[:-1], edges_m[1:], table[:2] * model.unit_m, rows)


def _chainage_counted_from(
    from_m: Floats, length_m: Floats, plan: SeriesByQuantity, labels: list[ChainageLabel]
) -> float:
    """0 if the profile counts from the plan's start, as it should. Some exporters use chainage."""
    first_m, last_m, plan_m = from_m.min(), (from_m + length_m).max(), plan["radius_m"].end_m

    def beyond_m(start_m: float) -> float:
        return float(max(start_m - first_m, 0) + max(last_m - start_m - plan_m, 0))

    slack_m = FITS_WITHIN * (last_m - first_m)
    if labels:
        start_m = labels[0][1]
    elif abs(last_m - first_m - plan_m) < 1:  # as long as the plan, so it starts with it
        start_m = float(first_m)
    else:
        return 0.0
    starts_there = abs(first_m - start_m) < 1
    is_misplaced = beyond_m(0) > 2 * beyond_m(start_m) + (1 if starts_there else slack_m)
    return start_m if is_misplaced and beyond_m(start_m) <= slack_m else 0.0


def _segments(model: Model, place: Place, layout: Entity | None) -> list[Entity]:
    """One that is missing is a fault: it would move all that follow it in a plan."""
    if layout is None:
        return []
    holders = {each.number: each for each in model.children(layout, "IFCALIGNMENTSEGMENT")}
    segments = []
    for reference in dict.fromkeys(model.nested.get(layout.number, ())):
        if reference in holders:
            own = model.step.resolve(holders[reference].at(-1), *SEGMENTS)
            if not own:
                raise place.error(f"the parameters of its segment #{reference} are missing.")
            segments += own
        elif not model.step.has(reference):
            raise place.error(f"its segment #{reference} is missing from the file.")
    return segments


def _table(
    place: Place, segments: list[Entity], columns: range, length_at: int
) -> tuple[np.ndarray, Floats]:
    """Those that have a length: a layout may end with one that has none."""
    table = np.array([_by_type(each, [number(each.at(i)) for i in columns]) for each in segments])
    table = table.reshape(len(segments), len(columns))
    rows = np.flatnonzero(table[:, length_at] != 0)
    if (wrong := np.isnan(table[rows]).any(axis=1) | (table[rows, length_at] < 0)).any():
        faulty = segments[rows[wrong.argmax()]]
        raise place.error(
            f"#{faulty.number} lacks a number that it needs, or its length is negative."
        )
    return rows + 1, table[rows].T


def _by_type(segment: Entity, values: list[float]) -> list[float]:
    """What its type makes needless, an exporter may leave out or give as 0."""
    if (kind := segment.at(-1)) == "CONSTANTGRADIENT":
        return [*values[:-1], values[-2]]
    if kind == "LINE":
        return [0, 0, *values[2:]]
    if kind == "CIRCULARARC" and segment.kind == SEGMENTS[0]:
        return [values[0] or values[1]] * 2 + values[2:]
    return values
