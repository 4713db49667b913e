"""What stands along the tracks of railML 2: stations, tunnels, bridges and known heights."""

import math
from collections.abc import Iterator

from core.errors import listed
from core.io.files.xml_text import Node
from core.io.formats.attributes import numbers_in, stated
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import StationMark
from core.io.formats.railml.track import RailmlTrack, Run, Stretch
from core.line.alignment import Structure

# Those whose geoCoord is on the track, and not at the side of it.
WITH_HEIGHT = ("trackBegin", "trackEnd", "gradientChange", "radiusChange", "geoMapping")
_TAGS = {"tunnel": ("tunnel",), "bridge": ("brigde", "bridge")}  # the schema misspells it
_OVER_THE_LINE = ("crossing", "over", "overbridge", "overcrossing", "overpass")
_NO_STOP = ("blockPost", "blockSignal", "junction", "crossover", "siding", "depot")
_NO_STOP_SECTIONS = ("block", "autoblock")


def structures(run: Run, kind: Structure, log: ImportLog) -> Iterator[Stretch]:
    """Each runs from its `pos` towards higher ones, and may run on into the next track."""
    for start_m, track in run:
        for pos_m, length_m in _positions(track, kind, log):
            at_m = start_m + track.along_m(pos_m)
            far_m = at_m - length_m if track.is_turned else at_m + length_m
            yield min(at_m, far_m), max(at_m, far_m), 1.0


def _positions(track: RailmlTrack, kind: Structure, log: ImportLog) -> list[tuple[float, float]]:
    """`dir` tells for which trains one counts, not which way it lies."""
    for_up, for_down = list[tuple[float, float]](), list[tuple[float, float]]()
    for node in track.node.all(*_TAGS[kind]):
        if kind == "bridge" and node.get("kind").lower() in _OVER_THE_LINE:
            log.note("Bridges that cross over the line are not its own, and were left out.")
            continue
        pos_m, length_m = stated(track.place, node, "pos"), stated(track.place, node, "length")
        if math.isnan(pos_m + length_m) or not length_m:
            log.note(f"A {kind} with no position or no length was left out.")
        else:
            (for_down if node.get("dir") == "down" else for_up).append((pos_m, length_m))
    # Some files give one twice, at the end where the trains of each direction enter it.
    far_ends = {(round(pos_m + length_m), length_m) for pos_m, length_m in for_up}
    return for_up + [each for each in for_down if (round(each[0]), each[1]) not in far_ends]


def stations(root: Node, run: Run, log: ImportLog) -> list[StationMark]:
    """From cross sections, and from the ends of tracks that run from station to station."""
    ocps = {ocp.get("id"): ocp for ocp in root.all("ocp")}
    marks, passed, seen = list[StationMark](), list[str](), set[str]()
    for node, at_m in (*_cross_sections(run), *_nodes_at_ends(run)):
        ref = node.get("ocpRef")
        ocp = ocps.get(ref, node)
        name = ocp.get("name") or ocp.get("code") or node.get("name") or ref
        if not name or ref in seen:
            continue
        if ref:
            seen.add(ref)
        types = [each.get("operationalType") for each in ocp.all("propOperational")]
        if node.get("type") in _NO_STOP_SECTIONS or any(each in _NO_STOP for each in types):
            passed.append(name)
        else:
            marks.append(StationMark(name, at_m, None))
    if passed:
        log.note(f"Block posts, junctions, sidings and depots are no stops: {listed(passed, 5)}.")
    return marks


def _cross_sections(run: Run) -> Iterator[tuple[Node, float]]:
    for start_m, track in run:
        for node in track.node.all("crossSection"):
            yield node, start_m + track.along_m(track.pos_m(node))


def _nodes_at_ends(run: Run) -> Iterator[tuple[Node, float]]:
    for start_m, track in run:
        for end, pos_m in zip(track.ends, track.span_m, strict=True):
            for node in end.all("macroscopicNode"):
                yield node, start_m + track.along_m(pos_m)


def known_heights(run: Run) -> list[tuple[float, float]]:
    """Distances and heights. Exporters write 0 where they have none."""
    found = []
    for start_m, track in run:
        for node in track.node.all(*WITH_HEIGHT):
            for point in (each for each in node.children if each.tag == "geoCoord"):
                third = numbers_in(point.get("coord"))[2:3] or [math.nan]
                height_m = stated(track.place, point, "extraHeight", third[0])
                pos_m = stated(track.place, node, "pos", track.span_m[node.tag == "trackEnd"])
                if math.isfinite(height_m) and height_m:
                    found.append((start_m + track.along_m(pos_m), height_m))
    return sorted(found)
