"""Tell terrain from other files, by their content where that is possible."""

import re
import zipfile
from io import BytesIO
from pathlib import PurePath

from core.errors import InputError
from core.io.files.source import SourceFile
from core.limits import MAX_FILE_BYTES, MAX_TERRAIN_BYTES
from core.terrain.files import StreamedFile
from core.terrain.formats import xyz
from core.terrain.formats.sidecars import is_sidecar

_OWN_ENDINGS = (".tif", ".tiff", ".hgt", ".asc", ".grd", ".xyz")
_ENDINGS = (*_OWN_ENDINGS, ".txt", ".csv", ".xml", ".gml", ".zip")
_TIFF = re.compile(rb"II[*+]\x00|MM\x00[*+]")
_ESRI_ASCII = re.compile(rb"(\xef\xbb\xbf)?\s*n(cols|rows)\s+\S+\s+n(cols|rows)\s", re.IGNORECASE)
_SURFACE = re.compile(r"<(\w+:)?Faces[\s>]")
_ALIGNMENT = re.compile(r"<(\w+:)?Alignment[\s>]")
_ZIPPED_TERRAIN = re.compile(r"dem|dgm|dtm|srtm|hgt|tif|asc|xyz", re.IGNORECASE)
# The layers of quality that come with ASTER, ALOS and Copernicus models, and shaded pictures.
_NOT_HEIGHTS = re.compile(r"[_.-](num|msk|stk|edm|flm|hem|wbm|hs|hillshade)\.tiff?$", re.IGNORECASE)


def format_of(file: StreamedFile) -> str | None:
    """The module in `formats` that reads it, or None if it is not terrain."""
    head = file.head
    if _TIFF.match(head):
        return "geotiff"
    if file.is_zip:
        return None
    if file.ending == ".hgt" and not head.lstrip().startswith(b"<"):
        return "srtm"
    if _ESRI_ASCII.match(head):
        return "esri_ascii"
    if b"fgd.gsi.go.jp/spec" in head and b"<DEM" in head:
        return "fg_gml"
    if b"LandXML" in head.replace(b"\0", b""):
        return "landxml_surface" if _has(file, _SURFACE) else None
    if file.ending == ".xyz" and not head.lstrip().startswith(b"<"):
        return None if xyz.is_trace(file) else "xyz"
    return "xyz" if xyz.is_grid(file) else None


def may_be_terrain(name: str) -> bool:
    """For a file in an archive or a folder, which is not opened unless its name allows it."""
    return name.lower().endswith(_ENDINGS) and not (is_sidecar(name) or _NOT_HEIGHTS.search(name))


def holds_terrain(file: StreamedFile) -> bool:
    """A file that cannot even be looked into is left for the readers of lines to explain."""
    try:
        if not file.is_zip:
            return format_of(file) is not None
        members = file.members()
        is_document = any(PurePath(each.name).name == "[Content_Types].xml" for each in members)
        if _is_too_large(members):  # to look into, so it is refused as what it seems to be
            return any(each.ending in _OWN_ENDINGS or "FG-GML" in each.name for each in members)
        return not is_document and any(map(_is_terrain_member, members))
    except InputError:
        return False


def beside_terrain(file: StreamedFile) -> SourceFile | None:
    """What else a file with terrain holds that may be a line: alignments, or the rest of a zip."""
    if not file.is_zip:
        return file.whole() if _has_alignment(file) else None
    if _is_too_large(members := file.members()):
        return None
    others = [
        member
        for member in members
        if not is_sidecar(member.name)
        and not member.name.lower().endswith((".tif", ".tiff", ".zip"))
        if not _is_terrain_member(member) or _has_alignment(member)
    ]
    if not others or sum(member.size_bytes for member in others) > MAX_FILE_BYTES:
        return None
    content = BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for member in {each.name: each for each in others}.values():
            entry = zipfile.ZipInfo(member.name.removeprefix(f"{file.name}/"))
            archive.writestr(entry, member.read(MAX_FILE_BYTES), zipfile.ZIP_DEFLATED)
    return SourceFile(file.name, content.getvalue())


def _is_too_large(members: list[StreamedFile]) -> bool:
    return sum(each.size_bytes for each in members if may_be_terrain(each.name)) > MAX_TERRAIN_BYTES


def _is_terrain_member(member: StreamedFile) -> bool:
    if member.ending == ".zip":
        return bool(_ZIPPED_TERRAIN.search(PurePath(member.name).name))
    return may_be_terrain(member.name) and format_of(member) is not None


def _has_alignment(file: StreamedFile) -> bool:
    return format_of(file) == "landxml_surface" and _has(file, _ALIGNMENT)


def _has(file: StreamedFile, element: re.Pattern[str]) -> bool:
    return element.search(file.whole().text) is not None
