"""GPX, KML and GeoJSON: points on the globe, whose heights are taken to be of the ground."""

import math
import re
from array import array
from collections.abc import Iterator
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from core.files.json_text import parse_json
from core.files.source import Place, SourceFile
from core.files.xml_text import Node, parse_xml
from core.formats.attributes import number_in, numbers_in, optional
from core.formats.globe import JOINED_M, from_mercator, gaps_m, in_order, is_projected, steps_m
from core.formats.parts import Offer, Parts, Series, metres
from core.formats.reading import Reading, assumed
from core.limits import MAX_HEIGHT_M, MAX_POINTS
from core.line.series import running_total
from core.units import FOOT_M, Floats

LONG_STEP_M = 2000.0
MOST_PARTS = 20_000
_KML_POINT = re.compile(r"[^\s,]++(?:\s{0,3},\s{0,3}[^\s,]++){0,2}")
_GEOJSON = re.compile(r'"type"\s*:\s*"(Feature|FeatureCollection|(Multi)?LineString)"')

_Line = tuple[str, list[Floats]]  # its name and its parts


def read_gpx(file: SourceFile, reading: Reading) -> list[Offer]:
    lines, values = _Lines(file), array("d")

    def taken(node: Node) -> bool:
        if node.tag in ("trkpt", "rtept"):
            height_m = number_in(node.own_text("ele"))
            values.extend((optional(node, "lon"), optional(node, "lat"), height_m))
            lines.check_room(len(values) // 3)
        elif node.tag not in ("name", "ele"):
            lines.add_part(values)
            del values[:]
            if node.tag != "trkseg":
                lines.end_line(node.own_text("name"))
        return node.tag not in ("name", "ele")

    wanted = ("trk", "trkseg", "rte", "trkpt", "rtept", "ele", "name")
    parse_xml(file, wanted, ("wpt", "metadata", "extensions"), taken)
    return _offers(file, lines.found, reading)


def read_kml(file: SourceFile, reading: Reading) -> list[Offer]:
    wanted = ("Placemark", "name", "LineString", "Track", "coordinates", "coord", "altitudeMode")
    lines = _Lines(file)
    for mark in parse_xml(file, wanted, ("Polygon", "Point", "Style")).all("Placemark"):
        is_height = not any(
            each.text.strip().startswith("relative") for each in mark.all("altitudeMode")
        )
        for path in mark.all("LineString", "Track"):
            listed, values = path.own_text("coordinates"), array("d")
            lines.check_room(listed.count(",") // 2)
            texts = [each.text for each in path.all("coord") if each.text.strip()]
            for text in chain(texts, (found[0] for found in _KML_POINT.finditer(listed))):
                values.extend(_point(numbers_in(text)[: 2 + is_height]))
                lines.check_room(len(values) // 3)
            lines.add_part(values)
        lines.end_line(mark.own_text("name"))
    return _offers(file, lines.found, reading)


def read_geojson(file: SourceFile, reading: Reading) -> list[Offer] | None:
    """None if the file is not GeoJSON."""
    if not file.head.lstrip().startswith("{") or not _GEOJSON.search(file.text):
        return None
    lines, document = _Lines(file), parse_json(file)
    is_mercator = bool(re.search(r"\b(3857|900913)\b", str(document.get("crs"))))
    for name, parts in _line_strings(document, ""):
        for part in (each for each in parts if isinstance(each, list)):
            lines.check_room(len(part))
            points = np.array([_point(p if isinstance(p, list) else []) for p in part]).reshape(
                -1, 3
            )
            lines.add_part(from_mercator(points) if is_mercator else points)
        lines.end_line(name)
    return _offers(file, lines.found, reading)


class _Lines:
    """The lines of a file as they are found, within the limits."""

    def __init__(self, file: SourceFile) -> None:
        self.file, self.found, self.parts = file, list[_Line](), list[Floats]()
        self.points = self.count = 0

    def check_room(self, more: int) -> None:
        if self.points + more > MAX_POINTS:
            raise self.file.error(f"a file may have at most {MAX_POINTS:,} points.")

    def add_part(self, values: Any) -> None:
        points = np.array(values).reshape(-1, 3)
        self.points, self.count = self.points + len(points), self.count + 1
        if self.count > MOST_PARTS:
            raise self.file.error("it holds too many lines. Export only the one to be studied.")
        self.parts += [points] * bool(len(points))

    def end_line(self, name: str) -> None:
        if sum(map(len, self.parts)) > 1:
            self.found.append((name.strip(), self.parts))
        self.parts = []


def _line_strings(node: Any, name: str, depth: int = 0) -> Iterator[tuple[str, list[Any]]]:
    if not isinstance(node, dict) or depth > 8:
        return
    properties, points = node.get("properties"), node.get("coordinates")
    if isinstance(properties, dict) and isinstance(own := properties.get("name"), str):
        name = own.encode(errors="replace").decode()
    if node.get("type") == "LineString" and isinstance(points, list):
        yield name, [points]
    elif node.get("type") == "MultiLineString" and isinstance(points, list):
        yield name, points
    for inner in (node.get("features"), node.get("geometries"), [node.get("geometry")]):
        for each in inner if isinstance(inner, list) else ():
            yield from _line_strings(each, name, depth + 1)


def _point(values: list[Any]) -> list[float]:
    return [v if isinstance(v, float) else math.nan for v in (*values[:3], None, None, None)[:3]]


def _offers(file: SourceFile, lines: list[_Line], reading: Reading) -> list[Offer]:
    if not lines:
        raise file.error("it holds no track, route or line of two points or more.")
    parts = [part for _, own in lines for part in own]
    is_loop = any(
        gaps_m([part, part])[0] < JOINED_M < steps_m(part).sum() / 4 for part in parts[:50]
    )
    if len(lines) > 1 and not is_loop and (gaps_m(in_order(parts)) < JOINED_M).all():
        lines = [*lines, (f"All {len(lines)} joined", parts)]
    offers = []
    for name, own in lines:
        place = Place(file.name, name * (len(lines) > 1), "track", "point")
        points = np.concatenate(own)
        fixed = (part[part[:, :2].any(axis=1)] for part in own)
        length_m = sum(float(np.nansum(steps_m(part))) for part in fixed) * _has_heights(points)
        offers.append(Offer.of(name, length_m, partial(_parts, place, own, reading)))
    return offers


def _has_heights(points: Floats) -> bool:
    """Programs that have none write 0 throughout."""
    heights_m = points[np.abs(points[:, 2]) <= MAX_HEIGHT_M, 2]
    return heights_m.size > 1 and bool(heights_m.any())


def _parts(place: Place, parts: list[Floats], reading: Reading) -> Parts:
    points = np.concatenate(parts)
    bounds = (1e9, 1e9) if is_projected(points) else (360, 90)
    if (wrong := ~(np.abs(points[:, :2]) <= bounds).all(axis=1)).any():
        raise place.error(
            f"point {wrong.argmax() + 1} has no longitude and latitude, in that order."
        )
    if not _has_heights(points):
        raise place.error("it has no heights above the sea. Add them from a terrain model first.")
    points, unit_m = _mended(parts, reading), 1.0
    if is_projected(points):
        guess = assumed(
            "m", "The coordinates are not degrees, and were taken as metres.", ("m", "ft")
        )
        unit_m = FOOT_M if reading.decide("length-unit", place, guess) == "ft" else 1.0
    at_m = running_total(steps_m(points)) * unit_m
    has_height = np.abs(points[:, 2]) <= MAX_HEIGHT_M
    if not has_height.all():
        reading.note(f"{(~has_height).sum():,} of its {at_m.size:,} points have no height.")
    kept = np.flatnonzero(has_height)
    kept = kept[np.diff(at_m[kept], prepend=-1) > 0.01]
    if (runs_m := np.diff(at_m[kept], prepend=at_m[kept[0]])).max() > LONG_STEP_M:
        gap = (
            f"{metres(round(runs_m.max()))} after {metres(round(at_m[kept[runs_m.argmax() - 1]]))}"
        )
        reading.note(f"There is no point with a height for {gap}.")
    reading.note("Curves were not read: radii from such points are unreliable.")
    heights = Series(place, kept + 1, at_m[kept], points[kept, 2] * unit_m, 0.0, float(at_m[-1]))
    return Parts({"elevation_m": heights}, origin="terrain")


def _mended(parts: list[Floats], reading: Reading) -> Floats:
    """End to end, and without the zeros that a receiver writes when it has no fix."""
    if (ordered := in_order(parts)) is not parts:
        reading.note("Its parts were turned and put in order, so that their ends meet.")
    if (longest_m := gaps_m(ordered).max(initial=0)) > JOINED_M:
        reading.note(f"Its parts lie up to {metres(round(longest_m))} apart; that counts as line.")
    points = np.concatenate(ordered)
    if np.abs(np.median(points[:, :2], axis=0)).max() > 1 and not points[:, :2].any(axis=1).all():
        reading.note("Points at longitude and latitude 0 were left out.")
        points = points[points[:, :2].any(axis=1)]
    known_m = points[np.isfinite(points[:, 2]) & (points[:, 2] != 0), 2]
    if known_m.size > 1 and known_m.min() > 50:
        points[points[:, 2] == 0, 2] = np.nan
    return points
