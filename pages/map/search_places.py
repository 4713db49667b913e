"""The ends of a search and its places to pass, as the panel lists them and as they are typed."""

import re
from dataclasses import replace
from typing import NamedTuple

from core.display.route_tables import coordinate_unit
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError, quoted
from core.io.files.numbers import parse_typed_number
from core.line.point_edits import Point
from core.location.problem import RouteEnd
from core.study.given_route import given_place
from core.study.locating import route_request, terrain_to_search
from core.study.routes import map_crs
from core.study.study import Study
from pages.map.grid import true_north_deg

# The first of these that cuts the text in two is taken, so a comma may also be part of a number.
_SEPARATORS = (r";", r",\s+", r"(?<=[NSEW])\s+", r"\s+", r",")
_COORDINATE = re.compile(r"(.*?)\s*(?:°|M|FT)?\s*([NSEW]?)")


class SearchPlace(NamedTuple):
    key: str  # "start", "end", or "via" and its index
    name: str
    place: Point


def search_places(study: Study) -> list[SearchPlace]:
    request = route_request(study)
    places = [SearchPlace(f"via {i}", f"Via {i + 1}", via) for i, via in enumerate(request.via)]
    if request.start:
        places.insert(0, SearchPlace("start", "Start", request.start.place))
    if request.end:
        places.append(SearchPlace("end", "End", request.end.place))
    return places


def place_text(study: Study, place: Point) -> str:
    unit = coordinate_unit(map_crs(study), UNIT_SYSTEMS[study.unit_system])
    east, north = (replace(unit, decimals=0).number(metres) for metres in place)
    return f"{east} E, {north} N"


def typed_place(study: Study, text: str) -> Point:
    """An easting and a northing in the map's unit, or a longitude and a latitude."""
    terrain = terrain_to_search(study)
    across, up = _typed_pair(text)
    if terrain.crs and max(abs(across), abs(up)) <= 180:
        return given_place("that place", (across, up), terrain)
    unit = coordinate_unit(terrain.crs, UNIT_SYSTEMS[study.unit_system])
    return unit.to_internal(across), unit.to_internal(up)


def north_deg_at(study: Study, end: RouteEnd) -> float:
    """The grid's bearing of the north that the map's arrow shows, from which bearings are typed."""
    return true_north_deg(map_crs(study), complex(*end.place)) or 0.0


def true_bearing_deg(study: Study, end: RouteEnd) -> float | None:
    if end.bearing_deg is None:
        return None
    return round(end.bearing_deg - north_deg_at(study, end), 2) % 360


def _typed_pair(text: str) -> tuple[float, float]:
    """East comes first, unless the letters of the compass say otherwise."""
    cuts = (re.split(separator, text.strip().upper()) for separator in _SEPARATORS)
    parts = next((parts for parts in cuts if len(parts) == 2), [])
    (first, first_letter), (second, second_letter) = [_coordinate(part) for part in parts or "??"]
    if first_letter in ("N", "S") or second_letter in ("E", "W"):
        first, first_letter, second, second_letter = second, second_letter, first, first_letter
    if first is None or second is None or first_letter in ("N", "S") or second_letter in ("E", "W"):
        raise InputError(
            f"{quoted(text.strip())} is not a place. Type a longitude and a latitude, as in "
            "-84.12, 36.5, or an easting and a northing."
        )
    return first, second


def _coordinate(text: str) -> tuple[float | None, str]:
    match = _COORDINATE.fullmatch(text.strip())
    if not match or (number := parse_typed_number(match[1])) is None:
        return None, ""
    return -abs(number) if match[2] in ("S", "W") else number, match[2]
