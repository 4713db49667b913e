"""Reading an IFC 4.3 alignment from the parameters of its segments."""

import math
import re
from functools import partial

import numpy as np

from core.errors import quoted
from core.io.files.source import Place, SourceFile
from core.io.files.step_text import Entity
from core.io.files.unread import AS_DESIGN, UnreadFormat, UnreadFormatError
from core.io.formats.horizontal import note_plan_extent, plan_from_elements
from core.io.formats.ifc.coordinates import centre_line_of
from core.io.formats.ifc.datum import heights_above_sea_m
from core.io.formats.ifc.model import SEGMENTS, IfcModel, as_number, name_of
from core.io.formats.ifc.stations import chainage_labels
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import (
    AlignmentCandidate,
    ChainageLabel,
    Parts,
    PlacedPlan,
    Rank,
    SeriesByQuantity,
    format_metres,
)
from core.io.formats.segments import profile_from_segments
from core.line.series import running_total
from core.units import Floats

NO_PROFILE = "it has no vertical segments."
MAX_ALIGNMENTS = 10_000
MAX_OVERHANG_SHARE = 0.02  # the share of a profile that may lie beyond its plan
_VERTICAL_ARGUMENTS = range(2, 7)  # distance along, length, height, first and last gradients
_HORIZONTAL_ARGUMENTS = range(4, 7)  # first radius, last radius, length
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^' ]*)", re.IGNORECASE)
_LAYOUT = re.compile(r"IFCALIGNMENT(HORIZONTAL|VERTICAL)SEGMENT", re.IGNORECASE)


def read_ifc(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    _refuse_other_schemas(file)
    model = IfcModel(file, log)
    if max(map(model.step.count, ("IFCALIGNMENT", "IFCALIGNMENTVERTICAL"))) > MAX_ALIGNMENTS:
        raise file.error(f"an IFC file may hold at most {MAX_ALIGNMENTS:,} alignments.")
    candidates = []
    for alignment in model.step.all("IFCALIGNMENT"):
        verticals = model.children(alignment, "IFCALIGNMENTVERTICAL")
        if not verticals and model.children(alignment, "IFCALIGNMENT"):
            continue  # it only holds the plan that its variants share
        own_name = name_of(alignment) or next(map(name_of, verticals), "")
        profiles: list[Entity | None] = [*verticals] or [None]
        for vertical in profiles:
            profile_name = name_of(vertical) if vertical else ""
            name = f"{own_name} / {profile_name}" if len(verticals) > 1 else own_name
            other_names = own_name, profile_name, *map(name_of, model.family(alignment))
            read = partial(_read_parts, model, alignment, vertical)
            length_m = _length_m(model, vertical)
            rank = Rank.PROFILE if vertical else Rank.PLAN
            candidate = AlignmentCandidate.of(name, length_m, read, *other_names, rank=rank)
            if not vertical:
                candidate = candidate._replace(precedence=_plan_length(model, alignment))
            candidates.append(candidate)
    if not candidates:
        raise UnreadFormatError(f"{file.place}: this IFC file holds no alignment. {AS_DESIGN}")
    return candidates


def _refuse_other_schemas(file: SourceFile) -> None:
    """Some exporters put an older label on the entities of 4.3, so those decide."""
    schema = _SCHEMA.search(file.head)
    if not schema or schema[1].upper().startswith("IFC4X3") or _LAYOUT.search(file.text):
        return
    if schema[1].upper().startswith("IFC"):
        raise UnreadFormat(f"IFC of the schema {quoted(schema[1])}", AS_DESIGN).error(file)
    raise UnreadFormat(f"a STEP model of the schema {quoted(schema[1])}", AS_DESIGN).error(file)


def _length_m(model: IfcModel, vertical: Entity | None) -> float:
    """Measure a profile by its first and last segments alone, as a file may hold very many."""
    nested = model.nested.get(vertical.number, []) if vertical else []
    places = []
    for holder in model.step.resolve(nested[:1] + nested[-1:], "IFCALIGNMENTSEGMENT"):
        for segment in model.step.resolve(holder.at(-1), *SEGMENTS):
            start, length = as_number(segment.at(2)), as_number(segment.at(3))
            places += [math.nan if math.isnan(length) else start, start + length]
    length_m = (max(places, default=0) - min(places, default=0)) * model.unit_m
    return length_m if length_m > 0 else 0


def _plan_length(model: IfcModel, alignment: Entity) -> int:
    """In the file's unit. It only decides which of several plans is the default."""
    layouts = model.children(alignment, "IFCALIGNMENTHORIZONTAL")[:1]
    holders = [each for one in layouts for each in model.children(one, "IFCALIGNMENTSEGMENT")]
    segments = model.step.resolve([holder.at(-1) for holder in holders], *SEGMENTS)
    return int(np.nansum([as_number(segment.at(6)) for segment in segments]))


def _read_parts(model: IfcModel, alignment: Entity, vertical: Entity | None) -> Parts:
    place = Place(model.file.name, name_of(alignment), "alignment", "segment")
    log = model.log
    rows, table = _parameters(
        place, _segments(model, place, vertical), _VERTICAL_ARGUMENTS, length_column=1
    )
    family = model.family(alignment)
    layouts = [h for each in family for h in model.children(each, "IFCALIGNMENTHORIZONTAL")]
    plan, placed = _read_plan(model, place, layouts, family)
    labels = chainage_labels([*family, *layouts], model)
    if not rows.size:
        if not placed:
            raise place.error(f"{NO_PROFILE} Export it as IFC 4.3, with its profile.")
        return Parts({}, labels=labels, origin="design", plan=placed._replace(start_m=None))
    from_m, length_m, height_m = table[:3] * model.unit_m
    height_m = heights_above_sea_m(height_m, family, model, place)
    if plan and (start_m := _profile_offset_m(from_m, length_m, plan, labels)):
        log.note(
            "Its profile fits its plan only if it is given in chainage from "
            f"{format_metres(start_m)}, so it was read that way."
        )
        from_m = from_m - start_m
        labels = labels or [(0.0, start_m)]
    if not labels:
        log.note(_no_chainage_note(model, layouts))
    series = profile_from_segments(place, rows, from_m, length_m, height_m, 1000 * table[3:], log)
    note_plan_extent(plan, series, log)
    return Parts(series | plan, labels=labels, origin="design", plan=placed)


def _no_chainage_note(model: IfcModel, layouts: list[Entity]) -> str:
    """In the drafts of IFC 4.3 a plan had a StartDistAlong, which may be meant as its chainage."""
    text = "The file gives no chainage, so it counts from the alignment's start."
    start_m = as_number(layouts[0].at(7)) * model.unit_m if layouts else 0.0
    if abs(start_m) > 0:
        start = format_metres(start_m)
        return f"{text} If its StartDistAlong of {start} is one, set it as the start chainage."
    return text


def _read_plan(
    model: IfcModel, place: Place, layouts: list[Entity], family: list[Entity]
) -> tuple[SeriesByQuantity, PlacedPlan | None]:
    segments = _segments(model, place, layouts[0] if layouts else None)
    rows, table = _parameters(place, segments, _HORIZONTAL_ARGUMENTS, length_column=2)
    if not rows.size:
        model.log.note("It has no horizontal segments, so the line is taken as straight.")
        return {}, None
    if len(layouts) > 1:
        model.log.note(f"Of its {len(layouts)} plans, the first was read.")
    radii, lengths = table[:2], table[2]
    for row in rows[~radii.any(axis=0)]:
        if (arc := segments[row - 1]).at(-1) == "CIRCULARARC":
            raise place.error(f"#{arc.number} is an arc with no radius.")
    edges_m = running_total(lengths * model.unit_m)
    series = plan_from_elements(place, edges_m[:-1], edges_m[1:], radii * model.unit_m, rows)
    line = centre_line_of([segments[row - 1] for row in rows], table, family, model, place)
    return series, PlacedPlan(place, line, 0.0, NO_PROFILE) if line else None


def _profile_offset_m(
    from_m: Floats, length_m: Floats, plan: SeriesByQuantity, labels: list[ChainageLabel]
) -> float:
    """0 if the profile counts from the plan's start, as it should. Some exporters use chainage."""
    first_m, last_m = from_m.min(), (from_m + length_m).max()
    plan_m = plan["radius_m"].end_m

    def beyond_m(start_m: float) -> float:
        return float(max(start_m - first_m, 0) + max(last_m - start_m - plan_m, 0))

    slack_m = MAX_OVERHANG_SHARE * (last_m - first_m)
    if labels:
        start_m = labels[0][1]
    elif abs(last_m - first_m - plan_m) < 1:  # as long as the plan, so it starts with it
        start_m = float(first_m)
    else:
        return 0.0
    starts_there = abs(first_m - start_m) < 1
    is_misplaced = beyond_m(0) > 2 * beyond_m(start_m) + (1 if starts_there else slack_m)
    return start_m if is_misplaced and beyond_m(start_m) <= slack_m else 0.0


def _segments(model: IfcModel, place: Place, layout: Entity | None) -> list[Entity]:
    """A missing segment is an error, as it would move all that follow it in a plan."""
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


def _parameters(
    place: Place, segments: list[Entity], columns: range, length_column: int
) -> tuple[np.ndarray, Floats]:
    """The numbers and arguments of the segments that have a length. The last often has none."""
    values = [_fill_in_by_type(s, [as_number(s.at(i)) for i in columns]) for s in segments]
    table = np.array(values).reshape(len(segments), len(columns))
    rows = np.flatnonzero(table[:, length_column] != 0)
    if (wrong := np.isnan(table[rows]).any(axis=1) | (table[rows, length_column] < 0)).any():
        faulty = segments[rows[wrong.argmax()]]
        raise place.error(
            f"#{faulty.number} lacks a number that it needs, or its length is negative."
        )
    return rows + 1, table[rows].T


def _fill_in_by_type(segment: Entity, values: list[float]) -> list[float]:
    """An exporter may leave out, or give as 0, a value that follows from the segment's type."""
    if (kind := segment.at(-1)) == "CONSTANTGRADIENT":
        return [*values[:-1], values[-2]]
    if kind == "LINE":
        return [0, 0, *values[2:]]
    if kind == "CIRCULARARC" and segment.kind == SEGMENTS[0]:
        radius = values[0] or values[1]
        return [radius, radius, *values[2:]]
    return values
