"""The surfaces of a LandXML file. Of several, those of the existing ground are read."""

import re
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.errors import listed, quoted
from core.io.files.unread import UnreadFormatError
from core.io.files.xml_text import Node, parse_xml, root_tag
from core.io.formats.import_log import ImportLog
from core.io.formats.landxml.coordinates import stated_crs
from core.io.formats.landxml.units import read_units
from core.io.formats.placing import lies_in_area, to_system_foot
from core.line.coordinates import crs_name, is_geographic
from core.terrain.files import StreamedFile
from core.terrain.formats.sidecars import Sidecars
from core.terrain.formats.triangles import tile_of_triangles
from core.terrain.tiles import Tile
from core.units import Floats

_TAGS = ("Metric", "Imperial", "CoordinateSystem", "Surface", "P", "F")
_SKIPPED = ("SourceData", "Alignments", "Parcels", "PlanFeatures", "PipeNetworks", "Survey")
_EXISTING = re.compile(
    r"exist|\b(eg|og|ogl|dgm|dtm|dem|mnt)\b|terrain|topo|natural|original|bestand|gelände|現況|地形",
    re.IGNORECASE,
)
_MAX_SURFACES = 20


class _Surface(NamedTuple):
    name: str
    is_existing: bool
    points: dict[str, str]  # northing, easting and height, by id
    faces: list[str]  # the ids of the corners of each one that is visible


def read_tiles(file: StreamedFile, _: Sidecars) -> list[Tile]:
    root, surfaces = _parse(file)
    if not surfaces:
        raise UnreadFormatError(f"{file.name}: no surface in it has faces. Export it as a TIN.")
    chosen = [each for each in surfaces if each.is_existing][:_MAX_SURFACES]
    chosen = chosen or [max(surfaces, key=lambda each: len(each.faces))]
    notes = [f"The terrain is sampled from the triangles of {listed([s.name for s in chosen], 5)}."]
    if others := [each.name for each in surfaces if not any(each is s for s in chosen)]:
        notes.append(f"Surfaces that were not read: {listed(others, 5)}.")

    log, place = ImportLog({}), file.whole().place
    units, crs = read_units(root, place, log), stated_crs(root, place, log)
    is_unit_named = bool(root.first("Metric", "Imperial").get("linearUnit"))
    tiles = [tile_of_triangles(file, _corners(file, each), ()) for each in chosen]
    west, north = (units.length_m * each for each in tiles[0].placement.affine[2::3])
    if crs and (is_geographic(crs) or (is_unit_named and not lies_in_area(crs, west, north))):
        notes.append(f"It names {crs_name(crs)}, but its coordinates do not fit that system.")
        crs = ""
    unit_m = units.length_m * to_system_foot(crs, units.length_m) if is_unit_named else None
    return [
        replace(
            tile,
            size_bytes=file.size_bytes // len(tiles),
            placement=replace(tile.placement, crs=crs, unit_m=unit_m),
            height_unit_m=None if log.questions else units.height_m,
            notes=(*notes, *log.notes),
        )
        for tile in tiles
    ]


def _parse(file: StreamedFile) -> tuple[Node, list[_Surface]]:
    surfaces: list[_Surface] = []
    points: dict[str, str] = {}
    faces: list[str] = []

    def consume(node: Node) -> bool:
        if node.tag == "P":
            points[node.get("id")] = node.text
        elif node.tag == "F" and node.get("i") != "1":
            faces.append(node.text)
        elif node.tag == "Surface":
            words = f"{node.get('name')} {node.get('desc')}".replace("_", " ")
            state = node.get("state")
            is_existing = state == "existing" if state else bool(_EXISTING.search(words))
            if faces:
                surfaces.append(_Surface(node.get("name"), is_existing, points.copy(), faces[:]))
            points.clear()
            faces.clear()
        return node.tag in ("P", "F", "Surface")

    source = file.whole()
    root_tag(source)  # it refuses entities
    return parse_xml(source, _TAGS, _SKIPPED, consume), surfaces


def _corners(file: StreamedFile, surface: _Surface) -> Floats:
    """A face of four corners makes two triangles."""
    where = f"the surface {quoted(surface.name)}"
    points = np.empty((len(surface.points), 3))
    for index, (name, text) in enumerate(surface.points.items()):
        try:
            north, east, height = map(float, text.split())
        except ValueError:
            raise file.error(f"point {quoted(name)} of {where} is not three numbers.") from None
        points[index] = east, north, height
    index_of = {name: index for index, name in enumerate(surface.points)}
    corners: list[int] = []
    for face in surface.faces:
        try:
            indices = [index_of[name] for name in face.split()]
        except KeyError as error:
            missing = quoted(error.args[0])
            raise file.error(f"a face of {where} names point {missing}, which it lacks.") from None
        if len(indices) not in (3, 4):
            raise file.error(f"the face {quoted(face)} of {where} has not three or four corners.")
        corners += indices[:3]
        if len(indices) == 4:
            corners += [indices[0], *indices[2:]]
    return points[corners].reshape(-1, 3, 3)
