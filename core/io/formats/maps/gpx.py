"""GPX 1.0 and 1.1: each track and each route, and the waypoints."""

from array import array

from core.io.files.source import SourceFile
from core.io.files.xml_text import Node, parse_xml
from core.io.formats.attributes import lenient_number
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.collector import LineCollector
from core.io.formats.maps.tracks import map_candidates
from core.io.formats.parts import AlignmentCandidate

_TAGS = ("trk", "trkseg", "rte", "trkpt", "rtept", "wpt", "ele", "name")


def read_gpx(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    collector = LineCollector(file)
    values = array("d")  # of the piece that is being read
    routes = []  # their indices among the lines

    def consume(node: Node) -> bool:
        if node.tag in ("name", "ele"):
            return False
        if node.tag == "wpt":
            place = lenient_number(node, "lon"), lenient_number(node, "lat")
            collector.add_marker(node.child_text("name"), *place)
        elif node.tag in ("trkpt", "rtept"):
            number = len(values) // 3 + 1
            collector.check_room(number)
            height_m = collector.parse_height(node.child_text("ele"), number)
            values.extend((lenient_number(node, "lon"), lenient_number(node, "lat"), height_m))
        else:
            collector.add_piece(values)
            del values[:]
            if node.tag != "trkseg":
                count = len(collector.lines)
                collector.end_line(node.child_text("name"))
                if node.tag == "rte" and len(collector.lines) > count:
                    routes.append(count)
        return True

    parse_xml(file, _TAGS, ("metadata", "extensions"), consume)
    if len(routes) < len(collector.lines):  # a route often has the name of its track
        for index in routes:
            route = collector.lines[index]
            name = route.name or file.stem
            collector.lines[index] = route._replace(name=f"{name} (route)")
    return map_candidates(collector, log)
