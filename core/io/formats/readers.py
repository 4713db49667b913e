"""The formats that a line is read from, and how each is recognised by its content.

A reader's module is imported only when a file needs it, so that a CSV file does not wait for the
libraries of the other formats.
"""

import re
from pkgutil import resolve_name
from typing import NamedTuple

from core.io.files.phrases import PROFILE_SECTIONS, encoding_by_words
from core.io.files.source import SourceFile
from core.io.files.train_files import is_train_file
from core.io.files.unread import refuse_other_json_or_yaml, refuse_unread_format, unread_xml_error
from core.io.files.xml_text import root_tag
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import AlignmentCandidate
from core.io.formats.tables.candidates import read_tables

GEOJSON_TYPES = "Feature|FeatureCollection|GeometryCollection|(Multi)?(LineString|Point|Polygon)"


class LineFormat(NamedTuple):
    """XML is recognised by its root element, and other text by regular expressions."""

    reader: str  # "module:function" within this package; it returns [] to pass the file on
    xml_roots: tuple[str, ...] = ()
    in_head: str = ""  # must occur near the start of the file
    in_text: str = ""  # must occur anywhere in it

    def matches(self, file: SourceFile, xml_root: str | None) -> bool:
        if xml_root or self.xml_roots:
            return xml_root in self.xml_roots
        return bool(re.search(self.in_head, file.head) and re.search(self.in_text, file.text))


# They are tried in this order. A file that matches none is read as a table.
FORMATS = (
    LineFormat("landxml.read:read_landxml", xml_roots=("LandXML",)),
    LineFormat("railml.read:read_railml", xml_roots=("railml", "railML", "infrastructure")),
    LineFormat("maps.gpx:read_gpx", xml_roots=("gpx",)),
    LineFormat("maps.kml:read_kml", xml_roots=("kml",)),
    LineFormat("ifc.read:read_ifc", in_head=r"(?is)\A\s*(/\*.*?\*/\s*)?ISO-10303-21"),
    LineFormat(
        "maps.geojson:read_geojson",
        in_head=r"(?s)\A(\s{0,299}|.{0,298}\n)\{",  # after a comment, it is faulty GeoJSON
        in_text=rf'"type"\s*:\s*"({GEOJSON_TYPES})"',
    ),
    LineFormat(
        "ttobench_track:read_ttobench_track",
        in_head=r"\{",
        in_text=r'"(speed limits|stops)"\s*:\s*\{',
    ),
    LineFormat(
        "railtoolkit_path:read_running_paths",
        in_head=r"""(?m)characteristic_sections["']?\s*:|^paths:""",
    ),
)


def find_candidates(file: SourceFile, log: ImportLog) -> list[AlignmentCandidate]:
    """List the alignments in a file that is not an archive. There is at least one."""
    refuse_unread_format(file)
    if file.is_packed:
        return read_tables(file, log)
    if is_train_file(file):
        raise file.error("this is a train, not a line. Give it as the train.")
    file = _with_decided_encoding(file, log)
    xml_root = root_tag(file)
    for line_format in FORMATS:
        if line_format.matches(file, xml_root):
            read = resolve_name(f"{__package__}.{line_format.reader}")
            candidates: list[AlignmentCandidate] = read(file, log)
            if candidates:
                return candidates
    if xml_root:
        raise unread_xml_error(file, xml_root)
    refuse_other_json_or_yaml(file)
    return read_tables(file, log)


def _with_decided_encoding(file: SourceFile, log: ImportLog) -> SourceFile:
    guess = Guess(file.encoding.name)
    if file.encoding.is_guess:
        file = file.with_encoding(encoding_by_words(file, PROFILE_SECTIONS), is_guess=True)
        guess = Guess.assume(file.encoding.name, file.notes[0])
    encoding = log.decide("encoding", file.place, guess)
    if encoding != file.encoding.name:
        file = file.with_encoding(encoding, is_guess=False)
    if not file.encoding.is_guess:
        for note in file.notes:
            log.note(note, file.place)
    return file
