"""The chainage of an IFC alignment, from the stations of its referents."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from core.io.files.step_text import Entity
from core.io.formats.ifc.model import PLACING, UNITS, IfcModel, as_number
from core.io.formats.parts import ChainageLabel
from core.line.intervals import forward_fill_indices

AGREE_WITHIN_M = 1.0


class _Marker(NamedTuple):
    at_m: float
    station_m: float
    incoming_m: float  # NaN unless it is an equation
    counts_down: bool


def chainage_labels(owners: list[Entity], model: IfcModel) -> list[ChainageLabel]:
    """Read chainage from the first referent with a station, and from each that is an equation.

    The first of the `owners` that has any referent with a station gives them all.
    """
    properties = _properties(model)
    markers = next(filter(None, (_markers(owner, properties, model) for owner in owners)), [])
    if not markers:
        return []
    at_m, label_m, back_m, counts_down = np.array(sorted(markers)).T
    is_equation = ~np.isnan(back_m)
    first_m = back_m[0] if is_equation[0] else label_m[0]

    def all_agree(sign: int) -> bool:
        """Whether the stations agree with the distances, if they count up (1) or down (-1)."""
        origins_m = np.append(first_m - sign * at_m[0], label_m - sign * at_m)
        in_force_m = origins_m[forward_fill_indices(np.append(True, is_equation))][1:]
        return bool((np.abs(origins_m[1:] - in_force_m) <= AGREE_WITHIN_M).all())

    starts_falling = counts_down[0] or (not all_agree(1) and all_agree(-1))
    if starts_falling or counts_down.any():
        model.log.note("Its stations count down, but are shown counting up.")
    elif not all_agree(1):
        model.log.note("Some of its station markers disagree with the rest, and were not read.")
    start_m = first_m + at_m[0] if starts_falling else first_m - at_m[0]
    equations = zip(at_m[is_equation].tolist(), label_m[is_equation].tolist(), strict=True)
    return [(0.0, float(start_m)), *equations]


def _markers(
    owner: Entity, properties: dict[int, dict[str, Entity]], model: IfcModel
) -> list[_Marker]:
    references = [*model.nested.get(owner.number, ())]
    for relation in model.step.all("IFCRELPOSITIONS"):
        if relation.at(4) == owner.number and isinstance(relation.at(5), list):
            references += relation.at(5)
    markers: list[_Marker] = []
    for referent in model.step.resolve(references, "IFCREFERENT"):
        own = properties.get(referent.number, {})
        station_m = _length_m(own.get("Station"), model)
        if math.isnan(station_m):
            continue
        point = _point_of(referent, model)
        at_m = as_number(point.at(0)) * model.unit_m if point else 0.0
        if math.isnan(at_m) or (markers and not point):
            model.log.note("Station markers with no distance along the line were not read.")
            continue
        incoming_m = _length_m(own.get("IncomingStation"), model)
        increasing = own.get("HasIncreasingStation")
        counts_down = increasing is not None and increasing.at(2) == "F"
        markers.append(_Marker(at_m, station_m, incoming_m, counts_down))
    return markers


def _point_of(referent: Entity, model: IfcModel) -> Entity | None:
    """Follow a referent's placement to its axes, and from those to their point on the line."""
    entities = [referent]
    for kind, index in zip(PLACING, (5, 1, 0), strict=True):
        entities = [to for each in entities for to in model.step.resolve(each.at(index), kind)]
    return entities[0] if entities else None


def _length_m(prop: Entity | None, model: IfcModel) -> float:
    """The value of a property, which may have a unit of its own. NaN if it has none."""
    if prop is None or prop.at(2) is None:
        return math.nan
    units = model.step.resolve(prop.at(3), *UNITS)
    length_m = as_number(prop.at(2)) * (model.size_m(units[0]) if units else model.unit_m)
    if math.isnan(length_m):
        model.log.note("Stations that are not given as lengths were not read.")
    return length_m


def _properties(model: IfcModel) -> dict[int, dict[str, Entity]]:
    """The properties of each referent, by name."""
    step = model.step
    properties: dict[int, dict[str, Entity]] = defaultdict(dict)
    for relation in step.all("IFCRELDEFINESBYPROPERTIES"):
        for referent in step.resolve(relation.at(4), "IFCREFERENT"):
            for group in step.resolve(relation.at(5), "IFCPROPERTYSET"):
                for each in step.resolve(group.at(4), "IFCPROPERTYSINGLEVALUE"):
                    properties[referent.number][str(each.at(0))] = each
    return properties
