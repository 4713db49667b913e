"""The chainage of an IFC alignment, from the stations of its referents."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from core.io.files.step_text import Entity
from core.io.formats.ifc.model import PLACING, UNITS, Model, number
from core.io.formats.parts import ChainageLabel
from core.line.intervals import forward_fill_indices

AGREE_WITHIN_M = 1.0


class _Marker(NamedTuple):
    at_m: float
    station_m: float
    incoming_m: float  # NaN unless it is an equation
    counts_down: bool


def labels_of(holders: list[Entity], model: Model) -> list[ChainageLabel]:
    """From the first referent with a station, and from each that is an equation.

    The first of the `holders` that has any referent with a station gives them all.
    """
    properties = _properties(model)
    found = (_markers(holder, properties, model) for holder in holders)
    markers = next(filter(None, found), [])
    if not markers:
        return []
    at_m, label_m, back_m, counts_down = np.array(sorted(markers)).T
    is_equation = ~np.isnan(back_m)
    first_m = back_m[0] if is_equation[0] else label_m[0]

    def all_agree(sign: int) -> bool:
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
    holder: Entity, properties: dict[int, dict[str, Entity]], model: Model
) -> list[_Marker]:
    held = [*model.nested.get(holder.number, ())]
    for relation in model.step.all("IFCRELPOSITIONS"):
        if relation.at(4) == holder.number and isinstance(relation.at(5), list):
            held += relation.at(5)
    markers: list[_Marker] = []
    for referent in model.step.resolve(held, "IFCREFERENT"):
        own = properties.get(referent.number, {})
        station_m = _length_m(own.get("Station"), model)
        if math.isnan(station_m):
            continue
        placed = [referent]
        for kind, index in zip(PLACING, (5, 1, 0), strict=True):
            placed = [
                inner for each in placed for inner in model.step.resolve(each.at(index), kind)
            ]
        at_m = number(placed[0].at(0)) * model.unit_m if placed else 0.0
        if math.isnan(at_m) or (markers and not placed):
            model.log.note("Station markers with no distance along the line were not read.")
            continue
        incoming_m = _length_m(own.get("IncomingStation"), model)
        increasing = own.get("HasIncreasingStation")
        counts_down = increasing is not None and increasing.at(2) == "F"
        markers.append(_Marker(at_m, station_m, incoming_m, counts_down))
    return markers


def _length_m(given: Entity | None, model: Model) -> float:
    """Of a property, which may have a unit of its own. NaN if it is not given."""
    if given is None or given.at(2) is None:
        return math.nan
    units = model.step.resolve(given.at(3), *UNITS)
    length_m = number(given.at(2)) * (model.size_m(units[0]) if units else model.unit_m)
    if math.isnan(length_m):
        model.log.note("Stations that are not given as lengths were not read.")
    return length_m


def _properties(model: Model) -> dict[int, dict[str, Entity]]:
    """Those of each referent, by name."""
    step, found = model.step, defaultdict[int, dict[str, Entity]](dict)
    for relation in step.all("IFCRELDEFINESBYPROPERTIES"):
        for referent in step.resolve(relation.at(4), "IFCREFERENT"):
            for group in step.resolve(relation.at(5), "IFCPROPERTYSET"):
                for each in step.resolve(group.at(4), "IFCPROPERTYSINGLEVALUE"):
                    found[referent.number][str(each.at(0))] = each
    return found
