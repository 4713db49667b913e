"""The height above the sea of an IFC alignment's own origin."""

import math

from core.io.files.source import Place
from core.io.files.step_text import Entity
from core.io.formats.ifc.model import UNITS, IfcModel, as_number
from core.io.formats.parts import format_metres
from core.limits import MAX_DEPTH
from core.units import Floats

MAX_TILT = 1e-6
GRID_SCALE_TOLERANCE = 0.01  # a scale this near to 1 is that of the map's grid, not its unit


def heights_above_sea_m(
    height_m: Floats, family: list[Entity], model: IfcModel, place: Place
) -> Floats:
    """`height_m` is above the origin of the alignment, which is the first of its `family`."""
    origins = [coordinates_of(axes.at(0), model) for axes in placement_axes(family, model, place)]
    if placement_m := sum(origin[2] * model.unit_m for origin in origins if len(origin) == 3):
        model.log.note(f"Its heights include {format_metres(placement_m)} from its placement.")
    _note_world_origin(model)
    if not (conversion := model.conversion):
        return height_m + placement_m
    if origin_m := _origin_m(conversion, model, place):
        model.log.note(f"Its heights include {format_metres(origin_m)} from the map conversion.")
    factor = as_number(conversion.at(10)) if conversion.kind == "IFCMAPCONVERSIONSCALED" else 1.0
    if not factor > 0:
        raise place.error(f"#{conversion.number} lacks its factor for heights.")
    return (height_m + placement_m) * factor + origin_m


def _note_world_origin(model: IfcModel) -> None:
    """Programs disagree on whether it is added or taken away, so it is only noted."""
    for context in model.step.all("IFCGEOMETRICREPRESENTATIONCONTEXT"):
        axes = model.step.lookup(context.at(4))
        origin = coordinates_of(axes.at(0), model) if axes else []
        if len(origin) == 3 and abs(origin[2]) > 0:
            height = format_metres(origin[2] * model.unit_m)
            model.log.note(f"Its heights leave out the {height} of its WorldCoordinateSystem.")
            return


def placement_axes(family: list[Entity], model: IfcModel, place: Place) -> list[Entity]:
    """The axes of each placement, which is relative to the next, up to the project's origin."""
    reference = next((each.at(5) for each in family if each.at(5) is not None), None)
    found: list[Entity] = []
    for _ in range(MAX_DEPTH):
        if reference is None:
            return found
        placement = model.step.lookup(reference)
        if placement is None or placement.kind != "IFCLOCALPLACEMENT":
            break
        axes = model.step.lookup(placement.at(1))
        origin = coordinates_of(axes.at(0), model) if axes else []
        if not axes or len(origin) < 2 or math.isnan(sum(origin)):
            break
        up = coordinates_of(axes.at(1), model) if axes.kind == "IFCAXIS2PLACEMENT3D" else []
        if len(up) == 3 and not math.hypot(up[0], up[1]) < MAX_TILT * up[2]:
            raise place.error(f"its placement #{placement.number} is tilted. Set it upright.")
        found.append(axes)
        reference = placement.at(0)
    model.log.note("Its placement could not be read, so its heights may have another datum.")
    return found


def coordinates_of(reference: object, model: IfcModel) -> list[float]:
    """The coordinates of a point or a direction; none if it cannot be read."""
    entity = model.step.lookup(reference)
    if entity and isinstance(entity.at(0), list):
        return list(map(as_number, entity.at(0)))
    return []


def _origin_m(conversion: Entity, model: IfcModel, place: Place) -> float:
    """The height of the project's origin, which is given in the unit of the map."""
    height = 0.0 if conversion.at(4) is None else as_number(conversion.at(4))
    if height == 0:
        return 0.0
    unit_m = map_unit_m(conversion, model)
    if not math.isfinite(height * unit_m):
        raise place.error(f"the height in #{conversion.number}, or its unit, cannot be read.")
    return height * unit_m


def map_unit_m(conversion: Entity, model: IfcModel) -> float:
    """The map's own unit, or else the one that its scale implies. NaN if it cannot be read."""
    systems = model.step.resolve(conversion.at(1), "IFCPROJECTEDCRS")
    if units := [unit for each in systems for unit in model.step.resolve(each.at(6), *UNITS)]:
        return model.size_m(units[0]) or math.nan
    if (scale := as_number(conversion.at(7))) > 0 and abs(scale - 1) > GRID_SCALE_TOLERANCE:
        return model.unit_m / scale
    return model.unit_m
