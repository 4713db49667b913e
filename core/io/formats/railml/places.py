"""What stands along the tracks of railML 2: stations, tunnels, bridges and known heights."""

import math
from collections.abc import Iterator

from core.errors import listed
from core.io.files.xml_text import Node
from core.io.formats.attributes import optional_number, parse_floats
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import StationMark
from core.io.formats.railml.track import RailmlTrack, Stretch, TrackChain
from core.line.alignment import Structure

# The elements whose geoCoord is on the track, and not at the side of it.
TAGS_WITH_HEIGHT = ("trackBegin", "trackEnd", "gradientChange", "radiusChange", "geoMapping")
_TAGS = {"tunnel": ("tunnel",), "bridge": ("brigde", "bridge")}  # the schema misspells it
_OVER_THE_LINE = ("crossing", "over", "overbridge", "overcrossing", "overpass")
_NO_STOP = ("blockPost", "blockSignal", "junction", "crossover", "siding", "depot")
_NO_STOP_SECTIONS = ("block", "autoblock")


def structures(chain: TrackChain, kind: Structure, log: ImportLog) -> Iterator[Stretch]:
    """A structure runs from its `pos` towards higher ones, and may run on into the next track."""
    for start_m, track in chain:
        for pos_m, length_m in _positions(track, kind, log):
            at_m = start_m + track.along_m(pos_m)
            far_m = at_m - length_m if track.is_reversed else at_m + length_m
            yield min(at_m, far_m), max(at_m, far_m), 1.0


def _positions(track: RailmlTrack, kind: Structure, log: ImportLog) -> list[tuple[float, float]]:
    """Each structure's `pos` and length. `dir` says which trains meet it, not how it lies."""
    for_up, for_down = [], []
    for node in track.node.all(*_TAGS[kind]):
        if kind == "bridge" and node.get("kind").lower() in _OVER_THE_LINE:
            log.note("Bridges that cross over the line are not its own, and were left out.")
            continue
        pos_m = optional_number(track.place, node, "pos")
        length_m = optional_number(track.place, node, "length")
        if math.isnan(pos_m + length_m) or not length_m:
            log.note(f"A {kind} with no position or no length was left out.")
        elif node.get("dir") == "down":
            for_down.append((pos_m, length_m))
        else:
            for_up.append((pos_m, length_m))
    # Some files give one twice, at the end where the trains of each direction enter it.
    far_ends = {(round(pos_m + length_m), length_m) for pos_m, length_m in for_up}
    return for_up + [each for each in for_down if (round(each[0]), each[1]) not in far_ends]


def stations(root: Node, chain: TrackChain, log: ImportLog) -> list[StationMark]:
    """Stations come from cross sections, and from the ends of tracks between stations."""
    ocps = {ocp.get("id"): ocp for ocp in root.all("ocp")}
    marks, not_stops = [], []
    seen = set()
    for node, at_m in (*_cross_sections(chain), *_nodes_at_ends(chain)):
        ref = node.get("ocpRef")
        ocp = ocps.get(ref, node)
        name = ocp.get("name") or ocp.get("code") or node.get("name") or ref
        if not name or ref in seen:
            continue
        if ref:
            seen.add(ref)
        types = [each.get("operationalType") for each in ocp.all("propOperational")]
        if node.get("type") in _NO_STOP_SECTIONS or any(each in _NO_STOP for each in types):
            not_stops.append(name)
        else:
            marks.append(StationMark(name, at_m, None))
    if not_stops:
        names = listed(not_stops, 5)
        log.note(f"Block posts, junctions, sidings and depots are no stops: {names}.")
    return marks


def _cross_sections(chain: TrackChain) -> Iterator[tuple[Node, float]]:
    for start_m, track in chain:
        for node in track.node.all("crossSection"):
            yield node, start_m + track.along_m(track.pos_m(node))


def _nodes_at_ends(chain: TrackChain) -> Iterator[tuple[Node, float]]:
    for start_m, track in chain:
        for end, pos_m in zip(track.ends, track.span_m, strict=True):
            for node in end.all("macroscopicNode"):
                yield node, start_m + track.along_m(pos_m)


def known_heights(chain: TrackChain) -> list[tuple[float, float]]:
    """Each height that is given, after its distance. Exporters write 0 where they have none."""
    found = []
    for start_m, track in chain:
        for node in track.node.all(*TAGS_WITH_HEIGHT):
            default_pos_m = track.span_m[1] if node.tag == "trackEnd" else track.span_m[0]
            for point in (each for each in node.children if each.tag == "geoCoord"):
                coordinates = parse_floats(point.get("coord"))
                z_m = coordinates[2] if len(coordinates) > 2 else math.nan
                height_m = optional_number(track.place, point, "extraHeight", z_m)
                pos_m = optional_number(track.place, node, "pos", default_pos_m)
                if math.isfinite(height_m) and height_m:
                    found.append((start_m + track.along_m(pos_m), height_m))
    return sorted(found)
