"""GPX, KML and GeoJSON: points on the globe, whose heights are taken to be of the ground."""

import math
import re
from array import array
from collections.abc import Iterator
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from core.files.json_text import parse_json
from core.files.source import Place, SourceFile
from core.files.xml_text import Node, parse_xml
from core.formats.attributes import number_in, optional
from core.formats.parts import Offer, Parts, Series, metres
from core.formats.reading import Reading
from core.limits import MAX_HEIGHT_M, MAX_POINTS
from core.line.series import running_total
from core.units import Floats

WGS84_RADIUS_M, WGS84_FLATTENING = 6_378_137.0, 1 / 298.257223563
MEAN_RADIUS_M = 6_371_008.8
LONG_STEP_M = 2000.0
JOINED_M = 50.0
_GEOJSON = re.compile(r'"type"\s*:\s*"(Feature|FeatureCollection|(Multi)?LineString)"')

_Line = tuple[str, Floats]  # a name, and a row of longitude, latitude and height for each point


def read_gpx(file: SourceFile, reading: Reading) -> list[Offer]:
    lines: list[_Line] = []
    values = array("d")

    def taken(node: Node) -> bool:
        if node.tag in ("trkpt", "rtept"):
            height_m = number_in(node.own_text("ele"))
            values.extend((optional(node, "lon"), optional(node, "lat"), height_m))
            _check_count(file, len(values) // 3)
        elif node.tag in ("trk", "rte"):
            lines.append((node.own_text("name"), np.array(values).reshape(-1, 3)))
            del values[:]
        return node.tag not in ("name", "ele")

    wanted = ("trk", "rte", "trkpt", "rtept", "ele", "name")
    parse_xml(file, wanted, ("wpt", "metadata", "extensions"), taken)
    return _offers(file, lines, reading)


def read_kml(file: SourceFile, reading: Reading) -> list[Offer]:
    wanted = ("Placemark", "name", "LineString", "Track", "coordinates", "coord", "altitudeMode")
    lines = []
    for mark in parse_xml(file, wanted, ("Polygon", "Point", "Style")).all("Placemark"):
        rows = array("d")
        for path in mark.all("LineString", "Track"):
            texts = [each.text.replace(" ", ",") for each in path.all("coord")]
            texts += re.sub(r"\s*,\s*", ",", path.own_text("coordinates")).split(
                maxsplit=MAX_POINTS
            )
            _check_count(file, len(rows) // 3 + len(texts))
            is_height = not path.own_text("altitudeMode").startswith("relative")
            for text in texts:
                rows.extend(
                    _point(list(map(number_in, text.strip(",").split(",", 3)[: 2 + is_height])))
                )
        lines.append((mark.own_text("name"), np.array(rows).reshape(-1, 3)))
    return _offers(file, lines, reading)


def read_geojson(file: SourceFile, reading: Reading) -> list[Offer] | None:
    """None if the file is not GeoJSON."""
    if not file.head.lstrip().startswith("{") or not _GEOJSON.search(file.text):
        return None
    lines = []
    for name, points in _line_strings(parse_json(file), ""):
        _check_count(file, len(points))
        rows = [_point(each) if isinstance(each, list) else _point([]) for each in points]
        lines.append((name, np.array(rows).reshape(-1, 3)))
    return _offers(file, lines, reading)


def _line_strings(node: Any, name: str, depth: int = 0) -> Iterator[tuple[str, list[Any]]]:
    if not isinstance(node, dict) or depth > 8:
        return
    properties, points = node.get("properties"), node.get("coordinates")
    if isinstance(properties, dict) and isinstance(own := properties.get("name"), str):
        name = own.encode(errors="replace").decode()
    if node.get("type") == "LineString" and isinstance(points, list):
        yield name, points
    elif node.get("type") == "MultiLineString" and isinstance(points, list):
        yield name, [point for part in points if isinstance(part, list) for point in part]
    for inner in (node.get("features"), node.get("geometries"), [node.get("geometry")]):
        for each in inner if isinstance(inner, list) else ():
            yield from _line_strings(each, name, depth + 1)


def _point(values: list[Any]) -> list[float]:
    return [v if isinstance(v, float) else math.nan for v in (*values[:3], None, None, None)[:3]]


def _check_count(file: SourceFile, count: int) -> None:
    if count > MAX_POINTS:
        raise file.error(f"a line may have at most {MAX_POINTS:,} points.")


def _offers(file: SourceFile, lines: list[_Line], reading: Reading) -> list[Offer]:
    lines = [(name.strip(), points) for name, points in lines if len(points) > 1]
    if not lines:
        raise file.error("it holds no track, route or line of two points or more.")
    if len(lines) > 10_000:
        raise file.error("it holds more than 10,000 lines. Export only the one to be studied.")
    joints = (np.array([a[-1], b[0]]) for (_, a), (_, b) in pairwise(lines))
    if len(lines) > 1 and all(_steps_m(joint)[0] < JOINED_M for joint in joints):
        lines.append((f"All {len(lines)} joined", np.concatenate([points for _, points in lines])))
        _check_count(file, len(lines[-1][1]))
    offers = []
    for name, points in lines:
        place = Place(file.name, name * (len(lines) > 1), "track", "point")
        length_m = float(np.nansum(_steps_m(points))) if _has_heights(points) else 0
        offers.append(Offer.of(name, length_m, partial(_parts, place, points, reading)))
    return offers


def _has_heights(points: Floats) -> bool:
    """Programs that have none write 0 throughout."""
    return int((np.abs(points[:, 2]) <= MAX_HEIGHT_M).sum()) > 1 and bool(
        np.nan_to_num(points[:, 2]).any()
    )


def _is_projected(points: Floats) -> bool:
    return bool((np.abs(points[:, :2]) > 1000).any(axis=1).all())


def _steps_m(points: Floats) -> Floats:
    """Along the WGS 84 ellipsoid, from the chord; or on the plane, for projected coordinates."""
    ground = np.where(np.abs(points[:, :2]) < 1e9, points[:, :2], np.nan)
    if _is_projected(points):
        return np.hypot(*np.diff(ground, axis=0).T)  # type: ignore[no-any-return]
    longitude, latitude = np.radians(ground.T)
    squash = (1 - WGS84_FLATTENING) ** 2
    normal_m = WGS84_RADIUS_M / np.sqrt(1 - (1 - squash) * np.sin(latitude) ** 2)
    across_m = normal_m * np.cos(latitude)
    space_m = (
        across_m * np.cos(longitude),
        across_m * np.sin(longitude),
        normal_m * squash * np.sin(latitude),
    )
    chord_m = np.linalg.norm(np.diff(space_m), axis=0)
    arc_m: Floats = 2 * MEAN_RADIUS_M * np.arcsin(np.minimum(chord_m / (2 * MEAN_RADIUS_M), 1))
    return arc_m


def _parts(place: Place, points: Floats, reading: Reading) -> Parts:
    bounds = (1e9, 1e9) if _is_projected(points) else (360, 90)
    if (wrong := ~(np.abs(points[:, :2]) <= bounds).all(axis=1)).any():
        raise place.error(
            f"point {wrong.argmax() + 1} has no longitude and latitude, in that order."
        )
    if not _has_heights(points):
        raise place.error("it has no heights above the sea. Add them from a terrain model first.")
    if _is_projected(points):
        reading.note("The coordinates are not degrees, and were taken as metres on a plane.")
    at_m = running_total(_steps_m(points))
    has_height = np.abs(points[:, 2]) <= MAX_HEIGHT_M
    if not has_height.all():
        reading.note(f"{(~has_height).sum():,} of its {at_m.size:,} points have no height.")
    kept = np.flatnonzero(has_height)
    kept = kept[np.diff(at_m[kept], prepend=-1) > 0.01]
    if (steps_m := np.diff(at_m[kept], prepend=at_m[kept[0]])).max() > LONG_STEP_M:
        from_m = at_m[kept[steps_m.argmax() - 1]]
        reading.note(
            f"There is no height for {metres(round(steps_m.max()))} after {metres(round(from_m))}."
        )
    reading.note("Curves were not read: radii from such points are unreliable.")
    heights = Series(place, kept + 1, at_m[kept], points[kept, 2], 0.0, float(at_m[-1]))
    return Parts({"elevation_m": heights}, origin="terrain")
