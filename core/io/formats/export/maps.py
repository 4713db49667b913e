"""A line on the globe, as GeoJSON (RFC 7946) or KML 2.2, with its stations as points."""

import json
from typing import Any

import numpy as np
from lxml import etree

from core.errors import InputError
from core.io.formats.export.sampling import rail_places_m
from core.io.formats.export.texts import description_of, xml_text
from core.line.alignment import Alignment
from core.line.coordinates import LONGITUDE_LATITUDE, crs_name, transform
from core.units import Floats

KML_NAMESPACE = "http://www.opengis.net/kml/2.2"
DEGREE_DECIMALS = 8  # about a millimetre
_KML_RED = "ff2b39c0"  # opacity, blue, green and red

_Element = Any


def geojson(line: Alignment, name: str) -> bytes:
    def feature(kind: str, coordinates: object, **properties: object) -> dict[str, object]:
        geometry = {"type": kind, "coordinates": coordinates}
        return {"type": "Feature", "properties": properties, "geometry": geometry}

    about = {"description": description} if (description := description_of(line)) else {}
    path = _positions(line, rail_places_m(line))
    length_m = round(line.length_m, 3)
    features = [feature("LineString", path, name=name, length_m=length_m, heights="rail", **about)]
    for station, position in zip(line.stations, _station_positions(line), strict=True):
        chainage_m = round(line.chainage_m(station.at_m), 3)
        features.append(feature("Point", position, name=station.name, chainage_m=chainage_m))
    document = {"type": "FeatureCollection", "features": features}
    return json.dumps(document, ensure_ascii=False, separators=(",", ":")).encode()


def kml(line: Alignment, name: str) -> bytes:
    root = etree.Element(f"{{{KML_NAMESPACE}}}kml", nsmap={None: KML_NAMESPACE})  # type: ignore[dict-item]
    document = _add(root, "Document")
    _add(document, "name", name)
    placemark = _add(document, "Placemark")
    _add(placemark, "name", name)
    if description := description_of(line):
        _add(placemark, "description", description)
    style = _add(_add(placemark, "Style"), "LineStyle")
    _add(style, "color", _KML_RED)
    _add(style, "width", "3")
    path = _add(placemark, "LineString")
    _add(path, "altitudeMode", "absolute")
    _add(path, "coordinates", " ".join(map(_kml_position, _positions(line, rail_places_m(line)))))
    for station, position in zip(line.stations, _station_positions(line), strict=True):
        placemark = _add(document, "Placemark")
        _add(placemark, "name", station.name)
        _add(_add(placemark, "Point"), "coordinates", _kml_position(position))
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _station_positions(line: Alignment) -> list[list[float]]:
    at_m = np.array([station.at_m for station in line.stations])
    return _positions(line, at_m) if at_m.size else []


def _positions(line: Alignment, at_m: Floats) -> list[list[float]]:
    """The longitude, latitude and rail height at each distance."""
    centre_line = line.centre_line
    assert centre_line
    degrees = transform(*centre_line.points(at_m), centre_line.crs, LONGITUDE_LATITUDE)
    if not np.isfinite(degrees).all():
        raise InputError(f"The line lies outside {crs_name(centre_line.crs)}. Check the system.")
    columns = (*np.round(degrees, DEGREE_DECIMALS), line.profile.rail.at(at_m).round(4))
    positions: list[list[float]] = np.column_stack(columns).tolist()
    return positions


def _kml_position(position: list[float]) -> str:
    longitude, latitude, height_m = position
    return f"{longitude:.{DEGREE_DECIMALS}f},{latitude:.{DEGREE_DECIMALS}f},{height_m:.4f}"


def _add(parent: _Element, tag: str, text: str = "") -> _Element:
    element = etree.SubElement(parent, f"{{{KML_NAMESPACE}}}{tag}")
    element.text = xml_text(text) or None
    return element
