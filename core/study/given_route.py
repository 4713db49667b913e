"""The problem of finding routes as a program or a command gives it, without a study."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from math import atan2, degrees, isfinite
from pathlib import Path
from typing import Any

import numpy as np

from core.design.problem import OptimisationProblem
from core.design.uncertainty import Uncertainty
from core.errors import InputError, check_number, is_between, quoted
from core.io.files.source import SourceFile
from core.io.formats.choices import choices_from
from core.io.formats.read import unused_choice_note
from core.line.areas import Area
from core.line.coordinates import LONGITUDE_LATITUDE, crs_unit_m, transform
from core.line.cutting import even_line
from core.line.point_edits import Point
from core.location.problem import MIN_SPAN_M, RouteEnd
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.study.alternative import Alternative
from core.study.areas import with_area_files
from core.study.given_problem import given_problem
from core.study.on_terrain import terrain_in
from core.study.services_file.contents import ServicesFile
from core.study.study import Study
from core.terrain.model import Terrain, coarse_caution
from core.train.train import Train

_ANY_ROUTE = even_line("Route", MIN_SPAN_M)  # like a route, it has no stations
_BEARING_STEP_M = 100.0
_MAX_COORDINATE = 1e9


def given_terrain(
    paths: Sequence[Path], crs: str | Sequence[str] | None, height_unit: str | None
) -> tuple[Terrain, list[str]]:
    """The terrain, and notes on how it was read. Its cells get their caution with the costs."""
    choices = choices_from({"crs": crs} if crs else {})
    terrain, used, is_unit_unused = terrain_in(paths, choices, height_unit)
    if terrain is None:
        raise InputError("Give the terrain that the routes are to cross.")
    unused = [key for key in choices if key not in used]
    if is_unit_unused:
        unused.append("terrain-unit")
    notes = [note for note in terrain.notes if note != coarse_caution(terrain.cell_m)]
    return terrain, [*notes, *map(unused_choice_note, unused)]


def given_end(
    name: str, figures: Iterable[float | None], bearing_deg: float | None, terrain: Terrain
) -> RouteEnd:
    """`figures` are a place and perhaps a height. The bearing is from true north."""
    listed = list(figures) if isinstance(figures, Iterable) else []
    if len(listed) not in (2, 3) or isinstance(figures, str):
        raise InputError(
            f"{name.capitalize()} is a longitude, a latitude and perhaps a height, not "
            f"{quoted(figures)}."
        )
    place = given_place(name, listed[:2], terrain)
    if bearing_deg is not None:
        check_number(f"bearing at {name}", bearing_deg, 0, 360, "degrees")
        bearing_deg = _grid_bearing_deg(place, bearing_deg, terrain.crs)
    return RouteEnd(*place, listed[2] if len(listed) == 3 else None, bearing_deg)


def given_place(name: str, figures: Iterable[Any], terrain: Terrain) -> Point:
    """A longitude and a latitude, or else an easting and a northing in the terrain's own unit."""
    pair = list(figures) if isinstance(figures, Iterable) else []
    if len(pair) != 2 or not all(is_between(n, -_MAX_COORDINATE, _MAX_COORDINATE) for n in pair):
        raise InputError(
            f"{name.capitalize()} takes a longitude and a latitude, not {quoted(figures)}."
        )
    first, second = map(float, pair)
    unit_m = crs_unit_m(terrain.crs)
    for place in (_from_degrees(first, second, terrain.crs), (first * unit_m, second * unit_m)):
        if place and _covers(terrain, place):
            return place
    raise InputError(
        f"{name.capitalize()}, {first:.10g},{second:.10g}, is off the terrain {terrain.name}. "
        f"{_place_advice(first, second, terrain)}"
    )


def given_areas(
    paths: Sequence[Path], terrain: Terrain, train: Train
) -> tuple[tuple[Area, ...], list[str]]:
    """The areas of these files as the map reads them, and sentences on what each file gave."""
    if not paths:
        return (), []
    import shapely  # noqa: PLC0415

    files = [SourceFile.open(path) for path in paths]
    option = Alternative(0, "Route", _ANY_ROUTE)
    study = Study("Routes", (option,), train, Operation(), terrain=terrain)
    study, notes = with_area_files(study, files)
    if not terrain.crs and any(area.crs for area in study.areas):
        raise InputError(
            f"The terrain {terrain.name} names no coordinate system, so areas from a map have no "
            "place on it. Give its code, as in --crs EPSG:32632."
        )
    extent = shapely.box(*terrain.bounds)
    if not any(area.shape_in(terrain.crs).intersects(extent) for area in study.areas):
        notes.append("None of the areas lies on the terrain. Check their coordinates.")
    return study.areas, notes


def given_traffic(
    services: ServicesFile | None,
    train: Train | None,
    passenger_train: Train | None,
    operation: Operation,
    rules: RatingRules,
    costs: Mapping[str, Any],
) -> tuple[OptimisationProblem, list[str]]:
    """The optimiser's problem for any route, which holds the trains and the prices; and notes."""
    notes: list[str] = []
    if isinstance(services, ServicesFile):
        _refuse_named_stations(services)
        notes += services.notes
        if services.options:
            notes.append(f"The options of {services.name} are not used in a search for routes.")
        services = replace(services, options={}, uncertainty=Uncertainty())
    traffic = services, train, passenger_train, operation, rules, costs
    return given_problem(_ANY_ROUTE, *traffic), notes


def _refuse_named_stations(services: ServicesFile) -> None:
    for service in services.services:
        if names := service.station_names:
            raise InputError(
                f"{services.name}: service {service.name} names the station {quoted(names[0])}, "
                "but a route has no stations yet. Search with a copy of the file that names none."
            )


def _from_degrees(longitude: float, latitude: float, crs: str) -> Point | None:
    if not crs or abs(longitude) > 180 or abs(latitude) > 90:
        return None
    east_m, north_m = transform(
        np.array([longitude]), np.array([latitude]), LONGITUDE_LATITUDE, crs
    )
    return float(east_m[0]), float(north_m[0])


def _covers(terrain: Terrain, place: Point) -> bool:
    if not all(map(isfinite, place)):
        return False
    east_m, north_m = np.array([place]).T
    return bool(terrain.covers(east_m, north_m, terrain.crs)[0])


def _place_advice(first: float, second: float, terrain: Terrain) -> str:
    west, south, east, north = terrain.bounds
    swapped = _from_degrees(second, first, terrain.crs)
    if swapped and _covers(terrain, swapped):
        return f"Give the longitude first: {second:.10g},{first:.10g}."
    for longitude_deg, latitude_deg in ((-first, second), (first, -second), (-first, -second)):
        signed = _from_degrees(longitude_deg, latitude_deg, terrain.crs)
        if signed and _covers(terrain, signed):
            return f"West and south are negative: {longitude_deg:.10g},{latitude_deg:.10g}."
    unit_m = crs_unit_m(terrain.crs)
    if _covers(terrain, (second * unit_m, first * unit_m)):
        return f"Give the easting first: {second:.10g},{first:.10g}."
    if not terrain.crs:
        return (
            f"The terrain names no coordinate system, so give an easting from {west:.0f} to "
            f"{east:.0f} and a northing from {south:.0f} to {north:.0f}, or name its system, as "
            "in --crs EPSG:32632."
        )
    middle = np.array([(west + east) / 2]), np.array([(south + north) / 2])
    longitude, latitude = transform(*middle, terrain.crs, LONGITUDE_LATITUDE)
    return (
        f"The terrain lies round longitude {longitude[0]:.3f}, latitude {latitude[0]:.3f}. Move "
        "the place, or add the terrain that is missing."
    )


def _grid_bearing_deg(place: Point, true_deg: float, crs: str) -> float:
    """Grid north differs from true north by up to about 3° in a UTM zone."""
    if not crs:
        return true_deg
    from pyproj import Geod  # noqa: PLC0415

    east_m, north_m = np.array([place]).T
    longitude, latitude = transform(east_m, north_m, crs, LONGITUDE_LATITUDE)
    ahead = Geod(ellps="WGS84").fwd(longitude.item(), latitude.item(), true_deg, _BEARING_STEP_M)
    east_m, north_m = transform(np.array(ahead[:1]), np.array(ahead[1:2]), LONGITUDE_LATITUDE, crs)
    return degrees(atan2(east_m[0] - place[0], north_m[0] - place[1])) % 360
