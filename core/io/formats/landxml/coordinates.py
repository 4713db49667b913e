"""Where a LandXML alignment lies: the points of its elements, and the file's coordinate system.

Headings come from the points. Exporters disagree on the origin, sense and unit of a `dir`.
"""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import format_metres
from core.io.formats.placing import (
    Points,
    curvatures_of,
    element_chords,
    first_known_crs,
    note_other_transitions,
    placed_elements,
)
from core.line.centre_line import CentreLine, wrapped
from core.units import Floats

NOWHERE = complex(math.nan, math.nan)
ROUNDING_M = 0.003  # of coordinates that are written to the millimetre
MAX_MISS_M, MAX_MISS_SHARE = 0.5, 0.02  # by which an element may miss its own end point
# J-LandXML names a datum and one of 19 zones. These are the EPSG codes before each datum's first.
_JAPANESE_DATUMS = {"JGD2011": 6668, "JGD2000": 2442, "TD": 30160}
_JAPANESE_ZONE = re.compile(r"(1?\d) ?\(X, ?Y\)")


class PlanElement(NamedTuple):
    """In the file's unit. Radii are negative if it turns clockwise."""

    length: float
    first_radius: float
    last_radius: float
    start: complex  # easting + i·northing
    end: complex
    centre: complex = NOWHERE
    intersection: complex = NOWHERE  # of its tangents
    other_kind: str = ""  # of a spiral that is no clothoid


def stated_crs(root: Node, place: Place, log: ImportLog) -> str:
    system = root.first("CoordinateSystem")
    name = system.get("horizontalCoordinateSystemName")
    definitions = [system.get("epsgCode"), system.get("ogcWktCode")]
    zone, base = _JAPANESE_ZONE.fullmatch(name), _JAPANESE_DATUMS.get(system.get("horizontalDatum"))
    if zone and base and int(zone[1]):
        definitions.append(str(base + int(zone[1])))
    definitions += [text for text in (name, system.get("name")) if text.upper().startswith("EPSG")]
    return first_known_crs(definitions, place, log)


def centre_line_of(
    elements: Sequence[PlanElement], unit_m: float, log: ImportLog
) -> CentreLine | None:
    """None if the elements, which all have a length, lack points or do not agree with them."""
    figures = np.array([each[:3] for each in elements], dtype=float).T * unit_m
    lengths_m, curvatures = figures[0], curvatures_of(figures[1:])
    with np.errstate(invalid="ignore"):
        points = np.array([each[3:7] for each in elements], dtype=complex).T * unit_m
    points[~np.isfinite(points)] = NOWHERE
    is_other = np.array([bool(each.other_kind) for each in elements])

    def placed(points: Points) -> CentreLine | None:
        headings_rad = _headings_rad(lengths_m, curvatures, points, is_other)
        return placed_elements(lengths_m, curvatures, points[0], headings_rad)

    line = placed(points)
    if line is None or line.east_m.size < lengths_m.size:
        return None
    # With its axes swapped, every curve would bend the wrong way and leave an angle at each end.
    if _bends_at_angles(line):
        points, as_written = 1j * points.conj(), points
        if (mirrored := placed(points)) and not mirrored.angle_points:
            log.note("Its points fit its curves only with the easting first, and were read so.")
            line = mirrored
        else:
            points = as_written
    east_m, north_m, _ = line.element_ends
    misses_m = np.nan_to_num(np.abs(east_m + 1j * north_m - points[1]))
    if (is_wrong := misses_m > MAX_MISS_M + MAX_MISS_SHARE * lengths_m).any():
        miss = format_metres(round(misses_m[is_wrong.argmax()], 2))
        log.note(
            f"By its length and radius, an element of the plan ends {miss} from its End point. "
            "The coordinates were therefore not kept."
        )
        return None
    kinds = [each.other_kind for each in elements if each.other_kind]
    note_other_transitions(kinds, misses_m[is_other].max(initial=0), log)
    return line


def _bends_at_angles(line: CentreLine) -> bool:
    return bool(line.angle_points) and bool(line.from_curvature.any() or line.to_curvature.any())


def _headings_rad(
    lengths_m: Floats, curvatures: Floats, points: Points, is_other: np.ndarray
) -> Floats:
    """At the start of each element, or NaN if it is to carry on from the one before."""
    start, end, centre, intersection = points
    steps = element_chords(lengths_m, curvatures)
    ahead, base_m = (end - start) * steps.conj(), np.abs(end - start)
    # An arc's radius gives a better direction than a short chord does.
    by_centre = (curvatures[0] == curvatures[1]) & (np.abs(start - centre) > np.nan_to_num(base_m))
    by_centre &= np.abs(np.abs((start - centre) * curvatures[0]) - 1) < 1e-3
    by_centre &= ~(np.abs(steps) > 1)
    ahead = np.where(by_centre, 1j * (start - centre) * curvatures[0], ahead)
    base_m = np.where(by_centre, np.abs(start - centre), base_m)
    ahead = np.where(is_other, intersection - start, ahead)
    headings_rad: Floats = np.angle(ahead)
    turns_rad = lengths_m * curvatures.mean(axis=0)
    for i, neighbour_rad in _carried_headings(headings_rad, turns_rad, base_m):
        is_rounding = abs(wrapped(neighbour_rad - headings_rad[[i]])[0]) * base_m[i] < ROUNDING_M
        if is_rounding and math.isfinite(neighbour_rad):
            headings_rad[i] = neighbour_rad
    return headings_rad


def _carried_headings(
    headings_rad: Floats, turns_rad: Floats, base_m: Floats
) -> Iterator[tuple[int, float]]:
    """The points of a very short element give a poor heading. Yield what its neighbour implies."""
    for i in np.flatnonzero(base_m < 5).tolist():
        if i:
            yield i, headings_rad[i - 1] + turns_rad[i - 1]
        elif base_m.size > 1:
            yield i, headings_rad[1] - turns_rad[0]
