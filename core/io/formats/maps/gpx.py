"""GPX 1.0 and 1.1: each track and each route."""

from array import array

from core.io.files.source import SourceFile
from core.io.files.xml_text import Node, parse_xml
from core.io.formats.attributes import optional
from core.io.formats.import_log import ImportLog
from core.io.formats.maps.collector import LineCollector
from core.io.formats.maps.tracks import offers_of
from core.io.formats.parts import AlignmentCandidate

_WANTED = ("trk", "trkseg", "rte", "trkpt", "rtept", "wpt", "ele", "name")


def read_gpx(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    found, values, routes = LineCollector(file), array("d"), list[int]()

    def taken(node: Node) -> bool:
        if node.tag in ("name", "ele"):
            return False
        if node.tag == "wpt":
            found.marks += 1
        elif node.tag in ("trkpt", "rtept"):
            number = len(values) // 3 + 1
            found.check_room(number)
            height_m = found.height(node.child_text("ele"), number)
            values.extend((optional(node, "lon"), optional(node, "lat"), height_m))
        else:
            found.add_piece(values)
            del values[:]
            if node.tag != "trkseg":
                count = len(found.lines)
                found.end_line(node.child_text("name"))
                if node.tag == "rte" and len(found.lines) > count:
                    routes.append(count)
        return True

    parse_xml(file, _WANTED, ("metadata", "extensions"), taken)
    if len(routes) < len(found.lines):  # a route often has the name of its track
        for index in routes:
            route = found.lines[index]
            found.lines[index] = route._replace(name=f"{route.name or file.stem} (route)")
    return offers_of(found, log)
