"""Formats that are not read: what each is called, and what to do with it instead."""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.io.files.source import OLD_EXCEL, SourceFile


class UnreadFormatError(InputError):
    """The file may be sound, but it holds nothing that Gradeline reads."""


class UnreadFormat(NamedTuple):
    name: str  # with its article
    advice: str
    manner: str = ""  # in which it is not read, if it is read in another

    def error(self, file: SourceFile) -> UnreadFormatError:
        verdict = f"is not read {self.manner}".strip()
        return UnreadFormatError(
            f"{file.place}: this is {self.name}, which {verdict}. {self.advice}"
        )


# Advice on what to do instead.
AS_DESIGN = "Export the alignment with its profile as LandXML or IFC 4.3."
AS_TABLE = "Put its chainages and its heights or grades in a table, and save that as CSV or XLSX."
_AS_TRACK = "In a GIS, export the line with its heights as GeoJSON, KML or GPX."
_AS_TERRAIN = "In a GIS, make a GeoTIFF of its heights, and give that as terrain."
_IS_TERRAIN = "If it is terrain, give it with --terrain, or drop it on a screen."
_FROM_RECEIVER = "Convert it to GPX."
_UNPACK = "Unpack it, or pack its files as a zip."

_SHAPEFILE = UnreadFormat("part of a Shapefile", _AS_TRACK)
_DWG = UnreadFormat("a DWG drawing", AS_DESIGN)
_DXF = UnreadFormat("a DXF drawing", AS_DESIGN)
_PDF = UnreadFormat("a PDF document", AS_TABLE)
_PICTURE = UnreadFormat("a picture", AS_TABLE)
DOCUMENT = UnreadFormat("a text document", AS_TABLE)
SLIDES = UnreadFormat("a presentation", AS_TABLE)
_RASTER = UnreadFormat("a GeoTIFF or another TIFF picture", _IS_TERRAIN, "as a line")
_GRID = UnreadFormat("a grid of terrain heights", _IS_TERRAIN, "as a line")
_POINTER = UnreadFormat("a pointer to other files or hosts", "Give the terrain's own files.")
_OSM = UnreadFormat("OpenStreetMap data", _AS_TRACK)
_IFC_XML = UnreadFormat("ifcXML", "Export it as IFC 4.3 in the usual text form, ending in .ifc.")
_GML = UnreadFormat("GML", _AS_TRACK)
_WEB_PAGE = UnreadFormat("a web page", "If it holds a table, save that as XLSX or CSV.")
_OTHER_JSON = (
    f"Lines are read from GeoJSON, railtoolkit running paths and TTOBench tracks. {AS_TABLE}"
)

_BY_FIRST_BYTES = {
    rb"%PDF-": _PDF,
    rb"AC10\d\d\x00": _DWG,
    rb"AutoCAD Binary DXF": _DXF,
    rb"\x00\x00\x27\x0a": _SHAPEFILE,
    rb"[\x03\x30\x83\x8b].[\x01-\x0c][\x01-\x1f]..\x00\x00": UnreadFormat(
        "a dBASE table", AS_TABLE
    ),
    rb"SQLite format 3\x00": UnreadFormat("a GeoPackage or another SQLite database", _AS_TRACK),
    rb"fgb\x03fgb": UnreadFormat("FlatGeobuf", _AS_TRACK),
    rb"\x00\x00\x00.\x0a\x09OSMHeader": _OSM,
    rb"\x00\x01\x00\x00Standard (Jet|ACE) DB": UnreadFormat("an Access database", AS_TABLE),
    rb"PAR1\x15": UnreadFormat("a Parquet table", "Save it as CSV."),
    rb"MATLAB \d\.\d MAT-file": UnreadFormat("a MATLAB file", AS_TABLE),
    rb"\x89HDF|CDF[\x01\x02]": UnreadFormat("an HDF or NetCDF file", AS_TABLE),
    rb"II[*+]\x00|MM\x00[*+]": _RASTER,
    rb"LASF..[\x00-\x1f]\x00": UnreadFormat("a point cloud", _AS_TERRAIN),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM....\x00{4}|RIFF....WEBP|\x00...ftyp(hei|avif)": _PICTURE,
    rb"\{\\rtf": DOCUMENT,
    rb"[\x0c\x0e].{7}\.FIT": UnreadFormat("a FIT recording", _FROM_RECEIVER),
    rb"7z\xbc\xaf\x27\x1c": UnreadFormat("a 7z archive", _UNPACK),
    rb"Rar!\x1a\x07": UnreadFormat("a RAR archive", _UNPACK),
    rb"\x1f\x8b": UnreadFormat("a gzip archive", _UNPACK),
    rb"BZh\d1AY&SY|\xfd7zXZ\x00|\x28\xb5\x2f\xfd": UnreadFormat(
        "a bzip2, xz or zstd archive", _UNPACK
    ),
    rb".{257}ustar[\x00 ]": UnreadFormat("a tar archive", _UNPACK),
}
# Old Excel shares its container with other programs, which differ in the names of their streams.
_BY_STREAM = {
    "WordDocument": DOCUMENT,
    "PowerPoint Document": SLIDES,
    "Dgn~H": UnreadFormat("a DGN drawing", AS_DESIGN),
    "BasicFileInfo": UnreadFormat("a Revit model", AS_DESIGN),
}
_BY_FIRST_TEXT = {
    r"(999\n.*\n\s*)*0\s*\nSECTION\s*\n": _DXF,
    r"ncols\s+\d+\s+nrows\s": _GRID,
    r"DSAA\s*\n": UnreadFormat("a grid of Surfer", _AS_TERRAIN),
    r"(SRID=\d+;)?(MULTI)?LINESTRING\s*(Z|M|ZM)?\s*\(": UnreadFormat("a line in WKT", _AS_TRACK),
    r"(PROJ|GEOG|COMPD_)CR?S\[": UnreadFormat("the description of a coordinate system", _AS_TRACK),
    r"version\s+\d+\s+charset\s": UnreadFormat("a MapInfo file", _AS_TRACK),
    r"\$G[A-Z]{4},": UnreadFormat("an NMEA log", _FROM_RECEIVER),
    r"<!DOCTYPE\s+html": _WEB_PAGE,
}
_BY_XML_ROOT = {
    "ifcxml": _IFC_XML,
    "iso_10303_28": _IFC_XML,
    "osm": _OSM,
    "opendrive": UnreadFormat("OpenDRIVE", AS_DESIGN),
    "featurecollection": _GML,
    "citymodel": _GML,
    "trainingcenterdatabase": UnreadFormat("a TCX recording", _FROM_RECEIVER),
    "vrtdataset": _POINTER,
    "gdal_wms": _POINTER,
    "gdal_wmts": _POINTER,
    "svg": _PICTURE,
    "html": _WEB_PAGE,
    "workbook": UnreadFormat("a workbook in the XML of Excel 2003", "Save it as XLSX."),
}
_BY_KEY = {  # of JSON or YAML
    "track_sections": UnreadFormat("railjson, the JSON of OSRD", _OTHER_JSON),
    "idx_curr": UnreadFormat("an ALTRIOS network", _OTHER_JSON),
    "timing points": UnreadFormat("a TTOBench journey", "Give the track that it belongs to."),
    "arcs": UnreadFormat("TopoJSON", _AS_TRACK),
    "spatialReference": UnreadFormat("Esri JSON", _AS_TRACK),
    "osm3s": _OSM,
}
_JSON = re.compile(r'^\s*(\[\s*)*\{\s*"[^"]*"\s*:|\A\s*\[\s*\[', re.MULTILINE)
_YAML_ROW = re.compile(r"""\s*(- +)*["']?[^\W\d][\w .\-"']*:(\s|$)|\s*- +[\[{]""")

_BY_ENDING = {  # of files in an archive, which need not be unpacked to be left out
    "shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd": _SHAPEFILE,
    "gdbtable|gdbtablx|gdbindexes|atx|spx|freelist": UnreadFormat(
        "part of a geodatabase", _AS_TRACK
    ),
    "qgs|qgd": UnreadFormat("a QGIS project", _AS_TRACK),
    "iwa": UnreadFormat("a document of Numbers or Pages", "Export its table as XLSX or CSV."),
    "tiff?|tfw": _RASTER,
    "hgt": _GRID,
    "dwg": _DWG,
    "dxf": _DXF,
    "pdf": _PDF,
    "png|jpe?g|gif|bmp|webp|svg|ico": _PICTURE,
    "md|docx?|odt|rtf": DOCUMENT,
    "pptx?|odp": SLIDES,
}


def format_by_ending(name: str) -> UnreadFormat | None:
    """The format, if files with this name's ending are never read."""
    ending = name.rpartition(".")[2].lower() if "." in name else ""
    for pattern, unread in _BY_ENDING.items():
        if re.fullmatch(pattern, ending):
            return unread
    return None


def refuse_unread_format(file: SourceFile) -> None:
    """Raise if the file begins as one of the formats that are not read."""
    for mark, unread in _BY_FIRST_BYTES.items():
        if re.match(mark, file.content, re.DOTALL):
            raise unread.error(file)
    if file.content.startswith(OLD_EXCEL) and not _has_stream(file, "Workbook"):
        for stream, unread in _BY_STREAM.items():
            if _has_stream(file, stream):
                raise unread.error(file)
    if file.name.lower().endswith(".hgt") and not file.head.lstrip().startswith("<"):
        raise _GRID.error(file)
    if b"fgd.gsi.go.jp/spec" in file.content[:2000] and b"<DEM" in file.content:
        raise _GRID.error(file)
    start = file.head[:2000].lstrip()
    for pattern, unread in _BY_FIRST_TEXT.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise unread.error(file)


def unread_xml_error(file: SourceFile, root: str) -> UnreadFormatError:
    """The error for XML whose first element, `root`, belongs to no format that is read."""
    advice = "Of XML, only LandXML, railML 2, GPX and KML are. Save a table as XLSX or CSV."
    other = UnreadFormat(f"XML that begins with {quoted(root)}", advice)
    return _BY_XML_ROOT.get(root.lower(), other).error(file)


def refuse_other_json_or_yaml(file: SourceFile) -> None:
    """Refuse JSON or YAML that no reader has taken, so that it is not tried as a table."""
    if _JSON.search(file.head, 0, 300):
        name = "JSON of an unknown kind"
    elif _is_yaml(file):
        name = "YAML of an unknown kind"
    else:
        return
    for key, unread in _BY_KEY.items():
        if re.search(rf'\b{key}"?\s*:', file.head):
            raise unread.error(file)
    raise UnreadFormat(name, _OTHER_JSON).error(file)


def _has_stream(file: SourceFile, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in file.content


def _is_yaml(file: SourceFile) -> bool:
    """A table may have title rows such as "Line: North", so most rows must look like YAML."""
    rows = [row[:200] for row in file.head.split("\n", 200)[:200]]
    rows = [row for row in rows if row.strip() and not row.lstrip().startswith(("#", "---"))]
    if not rows:
        return False
    min_share = 0.2 if file.name.lower().endswith((".yaml", ".yml")) else 0.8
    share = sum(bool(_YAML_ROW.match(row)) for row in rows) / len(rows)
    return rows[0].startswith("%YAML") or share > min_share
