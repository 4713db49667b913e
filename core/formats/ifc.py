"""IFC 4.3 alignments, under any of its schema labels. No geometry is needed, only parameters."""

import math
import re
from collections import defaultdict
from functools import cached_property, partial

import numpy as np

from core.files.source import Place, SourceFile
from core.files.step_text import Entity, StepFile
from core.formats.attributes import LARGEST
from core.formats.horizontal import from_elements, note_plan_extent
from core.formats.parts import Label, Offer, Parts
from core.formats.reading import Reading, unnamed_unit_m
from core.formats.segments import from_segments
from core.line.painting import last_given
from core.line.series import running_total
from core.units import Floats

_MARKER = re.compile(r"\s*(/\*.*?\*/\s*)?ISO-10303-21", re.IGNORECASE | re.DOTALL)
_UNITS = ("IFCSIUNIT", "IFCCONVERSIONBASEDUNIT")
_SEGMENTS = ("IFCALIGNMENTHORIZONTALSEGMENT", "IFCALIGNMENTVERTICALSEGMENT")
_PLACING = ("IFCLINEARPLACEMENT", "IFCAXIS2PLACEMENTLINEAR", "IFCPOINTBYDISTANCEEXPRESSION")
_KINDS = (
    *("IFCPROJECT", "IFCUNITASSIGNMENT", "IFCMEASUREWITHUNIT", *_UNITS, "IFCRELNESTS"),
    *("IFCRELAGGREGATES", "IFCALIGNMENT", "IFCALIGNMENTHORIZONTAL", "IFCALIGNMENTVERTICAL"),
    *("IFCALIGNMENTSEGMENT", *_SEGMENTS, "IFCREFERENT", "IFCRELPOSITIONS", *_PLACING),
    *("IFCRELDEFINESBYPROPERTIES", "IFCPROPERTYSET", "IFCPROPERTYSINGLEVALUE"),
)
_PREFIXES = {None: 1.0, "MILLI": 0.001, "CENTI": 0.01, "DECI": 0.1, "KILO": 1000.0}


def read_ifc(file: SourceFile, reading: Reading) -> list[Offer] | None:
    """None if the file is not IFC."""
    if not _MARKER.match(file.head):
        return None
    model, offers = _Model(file, reading), []
    for alignment in model.step.all("IFCALIGNMENT"):
        verticals = model.children(alignment, "IFCALIGNMENTVERTICAL")
        if not verticals and model.children(alignment, "IFCALIGNMENT"):
            continue  # it only holds the plan that its variants share
        own = _name(alignment) or next(map(_name, verticals), "")
        for vertical in [*verticals] if verticals else (None,):
            also = _name(vertical) if vertical else ""
            length_m = model.length_m(vertical)
            read = partial(model.parts, alignment, vertical)
            name = f"{own} / {also}" if len(verticals) > 1 else own
            other_names = own, also, *map(_name, model.family(alignment))
            offers.append(Offer.of(name, length_m if length_m > 0 else 0, read, *other_names))
    if not offers:
        raise file.error("this IFC file holds no alignment. Export it as IFC 4.3.")
    return offers


def _name(entity: Entity) -> str:
    return entity.at(2).strip() if isinstance(entity.at(2), str) else ""


def _number(value: object) -> float:
    return value if isinstance(value, float) and abs(value) < LARGEST else math.nan


def _by_type(segment: Entity, values: list[float]) -> list[float]:
    """What its type makes needless, an exporter may leave out or give as 0."""
    if (kind := segment.at(-1)) == "CONSTANTGRADIENT":
        return [*values[:-1], values[-2]]
    if kind == "LINE":
        return [0, 0, *values[2:]]
    if kind == "CIRCULARARC" and segment.kind == _SEGMENTS[0]:
        return [values[0] or values[1]] * 2 + values[2:]
    return values


class _Model:
    def __init__(self, file: SourceFile, reading: Reading) -> None:
        self.file, self.reading, self.step = file, reading, StepFile(file, _KINDS)
        self.nested: dict[int, list[object]] = defaultdict(list)
        self.parents: dict[int, object] = {}
        for kind in ("IFCRELNESTS", "IFCRELAGGREGATES"):
            for relation in self.step.all(kind):
                if isinstance(relation.at(4), int) and isinstance(relation.at(5), list):
                    children = [each for each in relation.at(5) if isinstance(each, int)]
                    self.nested[relation.at(4)] += children
                    self.parents |= dict.fromkeys(children, relation.at(4))

    @cached_property
    def unit_m(self) -> float:
        step = self.step
        assigned = [
            a for p in step.all("IFCPROJECT") for a in step.each(p.at(8), "IFCUNITASSIGNMENT")
        ]
        for assignment in assigned or step.all("IFCUNITASSIGNMENT"):
            for unit in step.each(assignment.at(0), *_UNITS):
                if unit.at(1) == "LENGTHUNIT" and (size_m := self._size_m(unit)) > 0:
                    return size_m
        return unnamed_unit_m(self.file.place, self.reading)

    def children(self, parent: Entity, kind: str) -> list[Entity]:
        return self.step.each(self.nested.get(parent.number), kind)

    def family(self, alignment: Entity) -> list[Entity]:
        return [alignment, *self.step.each(self.parents.get(alignment.number), "IFCALIGNMENT")]

    def segments(self, layout: Entity | None) -> list[Entity]:
        held = self.children(layout, "IFCALIGNMENTSEGMENT") if layout else []
        return [each for holder in held for each in self.step.each(holder.at(-1), *_SEGMENTS)]

    def length_m(self, vertical: Entity | None) -> float:
        """By its first and last segments alone, as a file may hold very many."""
        held = self.nested.get(vertical.number, []) if vertical else []
        holders = self.step.each(held[:1] + held[-1:], "IFCALIGNMENTSEGMENT")
        ends = [each for holder in holders for each in self.step.each(holder.at(-1), *_SEGMENTS)]
        places = [
            _number(each.at(2)) + far * _number(each.at(3)) for each in ends for far in (0, 1)
        ]
        return (max(places, default=0) - min(places, default=0)) * self.unit_m

    def parts(self, alignment: Entity, vertical: Entity | None) -> Parts:
        place = Place(self.file.name, _name(alignment), "alignment", "segment")
        rows, table = self._table(place, self.segments(vertical), range(2, 7), length_at=1)
        if not rows.size:
            raise place.error(
                "it has no vertical segments. Export it as IFC 4.3, with its profile."
            )
        from_m, length_m, height_m = table[:3] * self.unit_m
        series = from_segments(
            place, rows, from_m, length_m, height_m, 1000 * table[3:], self.reading
        )

        family = self.family(alignment)
        layouts = [h for each in family for h in self.children(each, "IFCALIGNMENTHORIZONTAL")]
        rows, table = self._table(place, self.segments(next(iter(layouts), None)), range(4, 7), 2)
        if rows.size:
            edges_m = running_total(table[2] * self.unit_m)
            plan = from_elements(place, edges_m[:-1], edges_m[1:], table[:2] * self.unit_m, rows)
            note_plan_extent(plan, series, self.reading)
            series |= plan
        labels = next(filter(None, map(self._labels, [*family, *layouts])), [])
        if not labels:
            self.reading.note(
                "The file gives no chainage, so it counts from the alignment's start."
            )
        return Parts(series, labels=labels, origin="design")

    def _table(
        self, place: Place, segments: list[Entity], columns: range, length_at: int
    ) -> tuple[np.ndarray, Floats]:
        """Those that have a length: a layout may end with one that has none."""
        table = np.array(
            [_by_type(each, [_number(each.at(i)) for i in columns]) for each in segments]
        )
        table = table.reshape(len(segments), len(columns))
        rows = np.flatnonzero(table[:, length_at] != 0)
        if (wrong := np.isnan(table[rows]).any(axis=1) | (table[rows, length_at] < 0)).any():
            number = segments[rows[wrong.argmax()]].number
            raise place.error(f"#{number} lacks a number that it needs, or its length is negative.")
        return rows + 1, table[rows].T

    def _size_m(self, unit: Entity) -> float:
        if unit.kind == "IFCSIUNIT":
            prefix = unit.at(2)
            return math.nan if isinstance(prefix, list) else _PREFIXES.get(prefix, math.nan)
        for measure in self.step.each(unit.at(3), "IFCMEASUREWITHUNIT"):
            for base in self.step.each(measure.at(1), "IFCSIUNIT"):
                return _number(measure.at(0)) * self._size_m(base)
        return math.nan

    def _labels(self, alignment: Entity) -> list[Label]:
        """From the first referent with a station, and from each that is an equation."""
        held = [*self.nested.get(alignment.number, ())]
        for relation in self.step.all("IFCRELPOSITIONS"):
            if relation.at(4) == alignment.number and isinstance(relation.at(5), list):
                held += relation.at(5)
        found: list[tuple[float, float, float]] = []
        for referent in self.step.each(held, "IFCREFERENT"):
            values, placed = self._properties.get(referent.number, {}), [referent]
            for kind, index in zip(_PLACING, (5, 1, 0), strict=True):
                placed = [
                    inner for each in placed for inner in self.step.each(each.at(index), kind)
                ]
            along, station = _number(placed[0].at(0)) if placed else 0.0, values.get("Station")
            if station is not None and not math.isnan(along) and (placed or not found):
                found.append((along, station, values.get("IncomingStation", math.nan)))
        if not found:
            return []
        at_m, label_m, back_m = np.array(sorted(found)).T * self.unit_m
        is_equation = ~np.isnan(back_m)
        start_m = (back_m if is_equation[0] else label_m)[0] - at_m[0]
        offset_m = np.append(start_m, label_m - at_m)[last_given(np.append(True, is_equation))][1:]
        if (np.abs(label_m - at_m - offset_m) > 1).any():
            self.reading.note(
                "Some of its station markers disagree with the rest, and were not read."
            )
        return [
            (0.0, start_m),
            *zip(at_m[is_equation].tolist(), label_m[is_equation].tolist(), strict=True),
        ]

    @cached_property
    def _properties(self) -> dict[int, dict[str, float]]:
        """Of each referent, those that are numbers."""
        found: dict[int, dict[str, float]] = defaultdict(dict)
        for relation in self.step.all("IFCRELDEFINESBYPROPERTIES"):
            for referent in self.step.each(relation.at(4), "IFCREFERENT"):
                for group in self.step.each(relation.at(5), "IFCPROPERTYSET"):
                    for each in self.step.each(group.at(4), "IFCPROPERTYSINGLEVALUE"):
                        if not math.isnan(value := _number(each.at(2))):
                            found[referent.number][str(each.at(0))] = value
        return found
