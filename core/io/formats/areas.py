"""Areas from the polygons of GeoJSON, KML or KMZ, with the names and prices that they carry."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from core.errors import InputError, quoted
from core.io.files.archive import unpack
from core.io.files.json_text import parse_json
from core.io.files.numbers import parse_typed_number
from core.io.files.source import SourceFile
from core.io.files.unread import UnreadFormatError
from core.io.files.xml_text import Node, parse_xml, root_tag
from core.limits import MAX_NAME_LENGTH, MAX_POINTS
from core.line.areas import MAX_AREA_SPAN_M, MAX_AREAS, MAX_PRICE_PER_M2, Area
from core.line.coordinates import (
    LONGITUDE_LATITUDE,
    crs_name,
    crs_unit_m,
    parse_crs,
    transform,
    working_crs,
)
from core.line.outlines import Rings, tidy_polygons
from core.names import shorten, strip_unprintable
from core.units import FOOT_M, Floats

_FORMATS_READ = "areas are read from GeoJSON, KML or KMZ. Save it as one of those."
_MAX_NESTING = 8
_KML_SHAPE_TAGS = ("Polygon", "outerBoundaryIs", "innerBoundaryIs", "coordinates")
_KML_TAGS = ("Placemark", "name", "Data", "SimpleData", "value", *_KML_SHAPE_TAGS)
_JSON_POLYGON = re.compile(r'"type"\s*:\s*"(Multi)?Polygon"')
_JSON_LINE = re.compile(r'"type"\s*:\s*"(Multi)?LineString"')
_KML_POLYGON = re.compile(r"<(\w+:)?Polygon\b")
_KML_LINE = re.compile(r"<(\w+:)?(LineString|Track)\b")
_CRS_CODE = re.compile(r"(EPSG|ESRI)\W[\d./:]*?(\d{4,6})$", re.IGNORECASE)
# The keys of properties are compared in lower case, with only their letters and digits.
_NAME_KEYS = ("name", "title", "label", "sitename", "areaname", "名称", "名前")
_PRICE_KEY = re.compile(r"(?:land|unit)?(?:price|cost)(?:per)?(m2|sqm|ha|hectare|acre|ft2|sqft|)")
_PRICED_M2 = {"ha": 1e4, "hectare": 1e4, "acre": 43_560 * FOOT_M**2, "ft2": FOOT_M**2}
_PRICED_M2["sqft"] = _PRICED_M2["ft2"]


class FileAreas(NamedTuple):
    areas: list[Area]
    notes: list[str]


class _Feature(NamedTuple):
    properties: Mapping[str, object]
    polygons: list[Rings]


def is_areas_file(file: SourceFile) -> bool:
    """Whether it is a map with polygons, and with no line that could be a railway."""
    if file.is_packed and not file.name.lower().endswith(".kmz"):
        return False
    try:
        maps = [(each, _is_kml(each)) for each in unpack(file) if _is_kml(each) or _is_json(each)]
        has_polygon = any(
            (_KML_POLYGON if kml else _JSON_POLYGON).search(m.text) for m, kml in maps
        )
        has_line = any((_KML_LINE if kml else _JSON_LINE).search(m.text) for m, kml in maps)
    except InputError:
        return False
    return has_polygon and not has_line


def read_areas(file: SourceFile, plane_crs: str) -> FileAreas:
    """Polygons with the same name and price are one area, and those with no name take the file's.

    Coordinates that are not degrees, and whose system is not named, are taken as `plane_crs`.
    """
    areas: list[Area] = []
    notes: list[str] = []
    try:
        members = unpack(file)
    except UnreadFormatError:  # whose advice is for a line
        raise file.error(_FORMATS_READ) from None
    for member in members:
        if _is_kml(member):
            features, crs = list(_kml_features(member)), LONGITUDE_LATITUDE
        elif _is_json(member):
            document = parse_json(member)
            features = list(_json_features(member, document, {}))
            crs = _stated_crs(member, document) or _guessed_crs(features, plane_crs, notes)
        else:
            raise member.error(_FORMATS_READ)
        areas += _areas_of(member, features, crs, notes)
    if not areas:
        raise file.error("it holds no polygon. An area needs a closed outline.")
    return FileAreas(areas, list(dict.fromkeys(notes)))


def _is_kml(file: SourceFile) -> bool:
    return root_tag(file) == "kml"


def _is_json(file: SourceFile) -> bool:
    return file.head.lstrip().startswith("{")


def _areas_of(file: SourceFile, features: list[_Feature], crs: str, notes: list[str]) -> list[Area]:
    if sum(len(ring) for ring in _rings_of(features)) > MAX_POINTS:
        raise file.too_many_points_error()
    grouped: dict[tuple[str, float | None], list[Rings]] = {}
    for properties, polygons in features:
        keyed = {
            re.sub(r"[\W_]", "", k.lower().replace("²", "2")): v for k, v in properties.items()
        }
        names = (keyed[key] for key in _NAME_KEYS if isinstance(keyed.get(key), str))
        name = next(filter(None, map(_tidy_name, names)), _tidy_name(file.stem) or "Area")
        grouped.setdefault((name, _price_per_m2(file, name, keyed, notes)), []).extend(polygons)
    if len(grouped) > MAX_AREAS:
        raise file.error(
            f"it holds {len(grouped):,} areas, and a study may have {MAX_AREAS}. "
            "Keep only those near the line."
        )
    areas = []
    for (name, price), polygons in grouped.items():
        try:
            plane, on_plane = _on_a_plane(polygons, crs)
            areas.append(Area(name, plane, tidy_polygons(on_plane), price))
        except InputError as error:
            raise file.error(f"{quoted(name)} cannot be used. {error}") from None
    return areas


def _tidy_name(text: object) -> str:
    return shorten(" ".join(strip_unprintable(str(text)).split()), MAX_NAME_LENGTH)


def _price_per_m2(
    file: SourceFile, name: str, properties: Mapping[str, object], notes: list[str]
) -> float | None:
    for key, value in properties.items():
        text = "" if value is None else str(value).strip()
        if not (found := _PRICE_KEY.fullmatch(key)) or text.lower() in ("", "avoid"):
            continue
        price = value if isinstance(value, float) else parse_typed_number(text)
        if price is None or not 0 <= price <= MAX_PRICE_PER_M2:
            raise file.error(
                f"the price of {quoted(name)} is {quoted(text)}. Give a number from 0 to "
                f"{MAX_PRICE_PER_M2:,.0f}, or none for an area to avoid."
            )
        if not found[1]:
            notes.append(
                f"The prices in {file.name} name no unit, and are taken as per square metre."
            )
        return price / _PRICED_M2.get(found[1], 1.0)
    return None


def _on_a_plane(polygons: list[Rings], crs: str) -> tuple[str, list[Rings]]:
    """A system that is true to scale there, and the polygons in its metres."""
    rings = [ring * crs_unit_m(crs) for polygon in polygons for ring in polygon]
    corners = np.concatenate(rings)
    plane = working_crs(crs, *corners[0].tolist())
    corners = np.column_stack(transform(corners[:, 0], corners[:, 1], crs, plane))
    if not (np.abs(corners) < 100 * MAX_AREA_SPAN_M).all():
        corners = np.array([[0, 0], [np.inf, np.inf]])
    if np.ptp(corners, axis=0).max() > MAX_AREA_SPAN_M:
        raise InputError(f"An area may be {MAX_AREA_SPAN_M / 1000:,.0f} km across at most.")
    parts = iter(np.split(corners, np.cumsum([len(ring) for ring in rings])))
    return plane, [[next(parts) for _ in polygon] for polygon in polygons]


def _rings_of(features: list[_Feature]) -> Iterator[Floats]:
    return (ring for feature in features for polygon in feature.polygons for ring in polygon)


def _stated_crs(file: SourceFile, document: dict[str, Any]) -> str:
    """GeoJSON of 2008 may name a system."""
    if not (given := document.get("crs")):
        return ""
    properties = given.get("properties") if isinstance(given, dict) else None
    name = str(properties.get("name") if isinstance(properties, dict) else given)[:200]
    if name.upper().endswith("CRS84"):
        return LONGITUDE_LATITUDE
    code = _CRS_CODE.search(name)
    try:
        return parse_crs(f"{code[1]}:{code[2]}" if code else name)
    except InputError:
        raise file.error(f"its system {quoted(name)} is not known. Export it in WGS 84.") from None


def _guessed_crs(features: list[_Feature], plane_crs: str, notes: list[str]) -> str:
    if all((np.abs(ring) <= (180, 90)).all() for ring in _rings_of(features)):
        return LONGITUDE_LATITUDE
    system = f"in {crs_name(plane_crs)}, like the map" if plane_crs else "as the map's own"
    notes.append(f"The coordinates are not degrees, and are taken {system}.")
    return plane_crs


def _json_features(
    file: SourceFile, node: Any, properties: Mapping[str, object], depth: int = 0
) -> Iterator[_Feature]:
    if not isinstance(node, dict) or depth > _MAX_NESTING:
        return
    if isinstance(node.get("properties"), dict):
        properties = node["properties"]
    kind, coordinates = node.get("type"), node.get("coordinates")
    if kind in ("Polygon", "MultiPolygon") and coordinates:
        try:
            listed = [coordinates] if kind == "Polygon" else coordinates
            polygons = [[_ring(file, [p[:2] for p in ring]) for ring in each] for each in listed]
        except (TypeError, KeyError):
            raise file.error(f"the coordinates of a {kind} must be lists of points.") from None
        if any(polygons):
            yield _Feature(properties, list(filter(None, polygons)))
    for children in (node.get("features"), node.get("geometries"), [node.get("geometry")]):
        for child in children if isinstance(children, list) else ():
            yield from _json_features(file, child, properties, depth + 1)


def _kml_features(file: SourceFile) -> Iterator[_Feature]:
    def ring(node: Node) -> Floats:
        points = re.sub(r"\s{0,3},\s{0,3}", ",", node.text).split()
        return _ring(file, [point.split(",")[:2] for point in points])

    for placemark in parse_xml(file, _KML_TAGS).all("Placemark"):
        properties = {
            each.get("name"): each.child_text("value") or each.text
            for each in placemark.all("Data", "SimpleData")
        }
        if name := placemark.child_text("name"):
            properties["name"] = name
        polygons = []
        for polygon in placemark.all("Polygon"):
            holes = (c for each in polygon.all("innerBoundaryIs") for c in each.all("coordinates"))
            outline = polygon.first("outerBoundaryIs").first("coordinates")
            polygons.append([ring(outline), *map(ring, holes)])
        if polygons:
            yield _Feature(properties, polygons)


def _ring(file: SourceFile, points: list[Any]) -> Floats:
    try:
        ring = np.array(points, dtype=float)
    except (TypeError, ValueError):
        ring = np.array([math.nan])
    if ring.ndim != 2 or ring.shape[1] != 2 or len(ring) < 3 or not np.isfinite(ring).all():
        raise file.error("an outline needs three or more corners, each of two numbers.")
    return ring
