"""GeoJSON, by RFC 7946 or with the `crs` of its specification of 2008."""

import json
import math
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from core.io.files.json_text import parse_json
from core.io.files.source import SourceFile
from core.io.formats.attributes import parse_float
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.collector import LineCollector
from core.io.formats.maps.tracks import map_candidates
from core.io.formats.parts import AlignmentCandidate
from core.io.formats.readers import GEOJSON_TYPES

_MAX_NESTING = 8


def read_geojson(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    """Return no candidates for JSON of another kind that only has some GeoJSON within it."""
    document = parse_json(file)
    if not isinstance(document, dict):
        return []
    kind = document.get("type")
    is_typed = isinstance(kind, str) and re.fullmatch(GEOJSON_TYPES, kind)
    if not is_typed and not document.keys() & {"features", "geometry"}:
        return []
    collector = LineCollector(file)
    systems = []
    for name, crs, is_rail, geometry in _geometries(document, "", None, False):
        kind, coordinates = geometry.get("type"), geometry.get("coordinates")
        if kind == "MultiPoint" and isinstance(coordinates, list) and len(coordinates) == 1:
            kind, coordinates = "Point", coordinates[0]
        if kind == "Point" and isinstance(coordinates, list):
            collector.add_marker(name, *_point(coordinates[:2], 1, collector)[:2])
        elif kind in ("Point", "MultiPoint"):
            collector.marker_count += 1
        if kind not in ("LineString", "MultiLineString") or coordinates is None:
            continue
        is_several = kind == "MultiLineString" and isinstance(coordinates, list)
        for piece in coordinates if is_several else [coordinates]:
            if not isinstance(piece, list):
                raise file.error(f"the coordinates of a {kind} must be lists of points.")
            collector.check_room(len(piece))
            points = (_point(point, number, collector) for number, point in enumerate(piece, 1))
            collector.add_piece(list(chain.from_iterable(points)))
        collector.end_line(name, is_rail=is_rail)
        if crs not in systems:
            systems.append(crs)
        if len(systems) > 1:
            raise file.error("its lines are in different coordinate systems. Export them in one.")
    return map_candidates(collector, log, _crs_name(systems[0]) if systems else "")


def _geometries(
    node: Any, name: str, crs: Any, is_rail: bool, depth: int = 0
) -> Iterator[tuple[str, Any, bool, dict[str, Any]]]:
    """Each object, with the name, coordinate system and kind of heights that it has or inherits."""
    if not isinstance(node, dict) or depth > _MAX_NESTING:
        return
    crs = node.get("crs") or crs
    properties = node.get("properties")
    for key in ("NAME", "Name", "name"):
        if isinstance(properties, dict) and isinstance(own := properties.get(key), str):
            name = own.encode(errors="replace").decode()
    if isinstance(properties, dict) and properties.get("heights") == "rail":
        is_rail = True
    yield name, crs, is_rail, node
    for children in (node.get("features"), node.get("geometries"), [node.get("geometry")]):
        if isinstance(children, list):
            for child in children:
                yield from _geometries(child, name, crs, is_rail, depth + 1)


def _point(position: Any, number: int, collector: LineCollector) -> tuple[float, float, float]:
    if not isinstance(position, list) or len(position) < 2:
        return math.nan, math.nan, math.nan
    east, north = (
        each if isinstance(each, float) else parse_float(str(each)) for each in position[:2]
    )
    height = position[2] if len(position) > 2 else math.nan
    if not isinstance(height, float):
        height = collector.parse_height(str(height), number)
    return east, north, height


def _crs_name(crs: Any) -> str:
    """The system is given as a name, a link, or the code of the drafts before 2008."""
    if crs is None or isinstance(crs, str):
        return crs or ""
    properties = crs.get("properties") if isinstance(crs, dict) else None
    if isinstance(properties, dict):
        if name := properties.get("name") or properties.get("href") or properties.get("urn"):
            return str(name)
        if code := properties.get("code"):
            return f"EPSG:{str(code).removesuffix('.0')}"
    return json.dumps(crs)
