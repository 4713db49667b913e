"""Where an IFC alignment lies: its segments' points, its placement and the map conversion."""

import math
import re
from dataclasses import replace

import numpy as np

from core.io.files.source import Place
from core.io.files.step_text import Entity
from core.io.formats.ifc.datum import coordinates_of, map_unit_m, placement_axes
from core.io.formats.ifc.model import UNITS, IfcModel, as_number
from core.io.formats.parts import format_metres
from core.io.formats.placing import (
    curvatures_of,
    first_known_crs,
    gaps_m,
    in_its_crs,
    note_other_transitions,
    placed_elements,
)
from core.line.centre_line import CentreLine, wrapped
from core.units import Floats

MIN_GAP_M = 0.5  # from the end of one segment to the start of the next
MAX_GRID_SCALE_ERROR = 0.01
_OTHER_TRANSITIONS = (
    "CUBIC",
    "HELMERTCURVE",
    "BLOSSCURVE",
    "COSINECURVE",
    "SINECURVE",
    "VIENNESEBEND",
)
_EPSG = re.compile(r"EPSG\W{0,3}(\d{4,6})\b", re.IGNORECASE)


def centre_line_of(
    segments: list[Entity], table: Floats, family: list[Entity], model: IfcModel, place: Place
) -> CentreLine | None:
    """`table` has rows of the first radii, last radii and lengths. None if there are no points."""
    table_m = table * model.unit_m
    starts = np.array([_point(each.at(2), model) for each in segments]) * model.unit_m
    directions = np.array([as_number(each.at(3)) for each in segments]) * _angle_unit_rad(model)
    line = placed_elements(table_m[2], curvatures_of(table_m[:2]), starts, directions)
    if line is None or line.east_m.size < len(segments):
        return None
    line = _with_true_angle_unit(line, model)
    _note_gaps(line, segments, model)

    origin_m, turn = _placement(family, model, place)
    map_origin_m, map_turn, crs = _map_conversion(model, place)
    starts = map_origin_m + map_turn * (origin_m + turn * (line.east_m + 1j * line.north_m))
    if not np.isfinite(starts).all():
        model.log.note("Its placement on the map cannot be read, so the line has no coordinates.")
        return None
    headings_rad = wrapped(line.heading_rad + np.angle(map_turn * turn))
    line = replace(line, east_m=starts.real, north_m=starts.imag, heading_rad=headings_rad)
    unit_m = map_unit_m(model.conversion, model) if model.conversion else model.unit_m
    return in_its_crs(line, crs, unit_m, place, model.log)


def _point(reference: object, model: IfcModel, default: complex = math.nan) -> complex:
    coordinates = coordinates_of(reference, model)
    return complex(*coordinates[:2]) if len(coordinates) > 1 else complex(default)


def _angle_unit_rad(model: IfcModel) -> float:
    for assignment in model.step.all("IFCUNITASSIGNMENT"):
        for unit in model.step.resolve(assignment.at(0), *UNITS):
            if unit.at(1) == "PLANEANGLEUNIT" and (size_rad := model.size_m(unit)) > 0:
                return size_rad
    return 1.0


def _with_true_angle_unit(line: CentreLine, model: IfcModel) -> CentreLine:
    """Some exporters write degrees under a unit of radians, or the reverse."""
    gap_m = gaps_m(line).max(initial=0)
    for factor, unit in ((math.pi / 180, "degrees"), (180 / math.pi, "radians")):
        other = replace(line, heading_rad=line.heading_rad * factor)
        if gap_m > MIN_GAP_M > gaps_m(other).max(initial=0):
            model.log.note(f"Its segments meet only if their directions are in {unit}.")
            return other
    return line


def _note_gaps(line: CentreLine, segments: list[Entity], model: IfcModel) -> None:
    kinds = [str(each.at(-1)) for each in segments]
    is_other = np.isin(kinds, _OTHER_TRANSITIONS)
    misses_m = np.append(gaps_m(line), 0)
    others = [kind.lower() for kind, flag in zip(kinds, is_other, strict=True) if flag]
    note_other_transitions(others, misses_m[is_other].max(initial=0), model.log)
    if (gaps := np.flatnonzero(~is_other & (misses_m > MIN_GAP_M))).size:
        gap, number = format_metres(misses_m[gaps[0]]), segments[gaps[0] + 1].number
        model.log.note(
            f"Segment #{number} of the plan starts {gap} from where the one before it ends. "
            "The gap does not count in the length of the line."
        )


def _placement(family: list[Entity], model: IfcModel, place: Place) -> tuple[complex, complex]:
    """The alignment's origin in the project, and the direction of its x axis."""
    origin_m, turn = 0j, 1 + 0j
    for axes in placement_axes(family, model, place):
        x_axis = _point(axes.at(2 if axes.kind == "IFCAXIS2PLACEMENT3D" else 1), model, 1) or 1
        x_axis /= abs(x_axis)
        origin_m = _point(axes.at(0), model) * model.unit_m + x_axis * origin_m
        turn *= x_axis
    return origin_m, turn


def _map_conversion(model: IfcModel, place: Place) -> tuple[complex, complex, str]:
    """The project's origin on the map, its x axis times the grid's scale, and the map's system."""
    conversion = model.conversion
    systems = model.step.resolve(conversion.at(1), "IFCPROJECTEDCRS") if conversion else []
    names = [str(each.at(0) or "") for each in systems or model.step.all("IFCPROJECTEDCRS")][:1]
    codes = [code for name in names for code in _EPSG.findall(name[:200])[:1]]
    crs = first_known_crs(codes or names, place, model.log)
    if conversion is None:
        return 0j, 1 + 0j, crs

    def number(index: int, default: float) -> float:
        return default if conversion.at(index) is None else as_number(conversion.at(index))

    unit_m = map_unit_m(conversion, model)
    origin_m = complex(number(2, 0), number(3, 0)) * unit_m
    if conversion.kind == "IFCRIGIDOPERATION":
        return origin_m, 1 + 0j, crs
    x_axis = complex(number(5, 1), number(6, 0)) or 1
    scale = number(7, model.unit_m / unit_m) * unit_m / model.unit_m
    if conversion.kind == "IFCMAPCONVERSIONSCALED":
        scale *= number(8, 1)
    if not abs(scale - 1) < MAX_GRID_SCALE_ERROR:  # then it only converts units, rightly or not
        scale = 1.0
    return origin_m, scale * x_axis / abs(x_axis), crs
