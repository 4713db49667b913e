"""KML 2.2 and 2.3, with Google's tracks: each placemark that holds a line or a point."""

import math
import re
from array import array
from collections.abc import Iterator

import numpy as np

from core.io.files.source import SourceFile
from core.io.files.xml_text import Node, parse_xml
from core.io.formats.attributes import parse_float
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.collector import LineCollector
from core.io.formats.maps.tracks import map_candidates
from core.io.formats.parts import AlignmentCandidate
from core.units import Floats

_PATHS = ("LineString", "LinearRing", "Track")
_COORDINATE_TAGS = ("coordinates", "coord", "altitudeMode", "altitudeOffset")
_TAGS = (
    "Placemark",
    "NetworkLink",
    "href",
    "name",
    "MultiTrack",
    "Point",
    *_PATHS,
    *_COORDINATE_TAGS,
)
# Views and models have an altitudeMode of their own, which says nothing of the line.
_SKIPPED = ("Polygon", "Model", "Style", "LookAt", "Camera", "Region", "ExtendedData")
_POINT = re.compile(r"[^\s,]++(?:\s{0,3},\s{0,3}[^\s,]++){0,2}")
_RELATIVE = "Altitudes that are relative to the ground were not read."
_CLAMPED = (
    "It is drawn clamped to the ground, so a map ignores its altitudes. "
    "Check that they are heights above the sea."
)
_CLAMPED_AT_ONE_HEIGHT = "It is drawn clamped to the ground, and its altitudes are all the same."


def read_kml(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    root = parse_xml(file, _TAGS, _SKIPPED)
    collector = LineCollector(file)
    for placemark in root.all("Placemark"):
        paths = list(_paths(placemark, "clampToGround"))
        remarks = set()
        for path, mode in paths:
            points = _points(path, collector)
            remark = _remark_on(mode, points[:, 2])
            if remark in (_RELATIVE, _CLAMPED_AT_ONE_HEIGHT):
                points[:, 2] = np.nan
            if remark:
                remarks.add(remark)
            collector.add_piece(points)
        collector.end_line(placemark.child_text("name"), sorted(remarks))
        if not paths and (
            point := _POINT.search(placemark.first("Point").child_text("coordinates"))
        ):
            x, y, *_ = (parse_float(each) for each in [*point[0].split(","), ""])
            collector.add_marker(placemark.child_text("name"), x, y)
    candidates = map_candidates(collector, log)
    if any("://" in link.child_text("href") for link in root.all("NetworkLink")):
        log.note("Its links to maps on the web were not followed.", file.place)
    return candidates


def _paths(parent: Node, mode: str) -> Iterator[tuple[Node, str]]:
    """Yield each path with its altitude mode, which a track may inherit from its group."""
    for node in parent.children:
        own_mode = node.child_text("altitudeMode") or mode
        if node.tag == "MultiTrack":
            yield from _paths(node, own_mode)
        elif node.tag in _PATHS:
            yield node, own_mode


def _points(path: Node, collector: LineCollector) -> Floats:
    listed = path.child_text("coordinates")
    collector.check_room(listed.count(",") // 2)
    if listed:
        texts = (point[0] for point in _POINT.finditer(listed))
    else:
        texts = (each.text for each in path.all("coord") if each.text.strip())
    values = array("d")
    for number, text in enumerate(texts, 1):
        collector.check_room(number)
        east, north, height = [*text.replace(",", " ").split(maxsplit=3), "", "", ""][:3]
        values.extend(
            (parse_float(east), parse_float(north), collector.parse_height(height, number))
        )
    points = np.array(values).reshape(-1, 3)
    if math.isfinite(offset_m := parse_float(path.child_text("altitudeOffset"))):
        points[:, 2] += offset_m
    return points


def _remark_on(mode: str, heights_m: Floats) -> str:
    """KML ignores clamped altitudes, yet many programs clamp a line and write true heights."""
    if mode.startswith("relative"):
        return _RELATIVE
    if mode == "absolute":
        return ""
    given_m = heights_m[np.isfinite(heights_m)]
    if given_m.size > 1 and (given_m == given_m[0]).all():
        return _CLAMPED_AT_ONE_HEIGHT
    return _CLAMPED if given_m.size else ""
