"""Formats that are not read: what each is called, and what to do with it instead."""

import re
from typing import NamedTuple

from core.errors import InputError, quoted
from core.io.files.source import OLD_EXCEL, SourceFile


class UnreadFormatError(InputError):
    """The file may be sound, but it holds nothing that Gradeline reads."""


class Format(NamedTuple):
    name: str  # with its article
    advice: str

    def error(self, file: SourceFile) -> UnreadFormatError:
        return UnreadFormatError(
            f"{file.place}: this is {self.name}, which is not read. {self.advice}"
        )


AS_DESIGN = "Export the alignment with its profile as LandXML or IFC 4.3."
AS_TABLE = "Put its chainages and its heights or grades in a table, and save that as CSV or XLSX."
_AS_TRACK = "In a GIS, export the line with its heights as GeoJSON, KML or GPX."
_AS_GROUND = "In a GIS, take its heights along the line, and save that profile as CSV."
_FROM_RECEIVER = "Convert it to GPX."
_UNPACK = "Unpack it, or pack its files as a zip."

_SHAPEFILE = Format("part of a Shapefile", _AS_TRACK)
_DWG = Format("a DWG drawing", AS_DESIGN)
_DXF = Format("a DXF drawing", AS_DESIGN)
_PDF = Format("a PDF document", AS_TABLE)
_PICTURE = Format("a picture", AS_TABLE)
DOCUMENT = Format("a text document", AS_TABLE)
SLIDES = Format("a presentation", AS_TABLE)
_RASTER = Format("a GeoTIFF or another TIFF picture", _AS_GROUND)
_GRID = Format("a grid of terrain heights", _AS_GROUND)
_OSM = Format("OpenStreetMap data", _AS_TRACK)
_IFC_XML = Format("ifcXML", "Export it as IFC 4.3 in the usual text form, ending in .ifc.")
_GML = Format("GML", _AS_TRACK)
_WEB_PAGE = Format("a web page", "If it holds a table, save that as XLSX or CSV.")
_LINES_ARE = "Lines are read from GeoJSON, railtoolkit running paths and TTOBench tracks."

_BY_FIRST_BYTES = {
    rb"%PDF-": _PDF,
    rb"AC10\d\d\x00": _DWG,
    rb"AutoCAD Binary DXF": _DXF,
    rb"\x00\x00\x27\x0a": _SHAPEFILE,
    rb"[\x03\x30\x83\x8b].[\x01-\x0c][\x01-\x1f]..\x00\x00": Format("a dBASE table", AS_TABLE),
    rb"SQLite format 3\x00": Format("a GeoPackage or another SQLite database", _AS_TRACK),
    rb"fgb\x03fgb": Format("FlatGeobuf", _AS_TRACK),
    rb"\x00\x00\x00.\x0a\x09OSMHeader": _OSM,
    rb"\x00\x01\x00\x00Standard (Jet|ACE) DB": Format("an Access database", AS_TABLE),
    rb"PAR1\x15": Format("a Parquet table", "Save it as CSV."),
    rb"MATLAB \d\.\d MAT-file": Format("a MATLAB file", AS_TABLE),
    rb"\x89HDF|CDF[\x01\x02]": Format("an HDF or NetCDF file", AS_TABLE),
    rb"II[*+]\x00|MM\x00[*+]": _RASTER,
    rb"LASF..[\x00-\x1f]\x00": Format("a point cloud", _AS_GROUND),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|BM....\x00{4}|RIFF....WEBP|\x00...ftyp(hei|avif)": _PICTURE,
    rb"\{\\rtf": DOCUMENT,
    rb"[\x0c\x0e].{7}\.FIT": Format("a FIT recording", _FROM_RECEIVER),
    rb"7z\xbc\xaf\x27\x1c": Format("a 7z archive", _UNPACK),
    rb"Rar!\x1a\x07": Format("a RAR archive", _UNPACK),
    rb"\x1f\x8b": Format("a gzip archive", _UNPACK),
    rb"BZh\d1AY&SY|\xfd7zXZ\x00|\x28\xb5\x2f\xfd": Format("a bzip2, xz or zstd archive", _UNPACK),
    rb".{257}ustar[\x00 ]": Format("a tar archive", _UNPACK),
}
# Old Excel shares its container with other programs, which differ in the names of their streams.
_BY_STREAM = {
    "WordDocument": DOCUMENT,
    "PowerPoint Document": SLIDES,
    "Dgn~H": Format("a DGN drawing", AS_DESIGN),
    "BasicFileInfo": Format("a Revit model", AS_DESIGN),
}
_BY_FIRST_TEXT = {
    r"(999\n.*\n\s*)*0\s*\nSECTION\s*\n": _DXF,
    r"ncols\s+\d+\s+nrows\s|DSAA\s*\n": _GRID,
    r"(SRID=\d+;)?(MULTI)?LINESTRING\s*(Z|M|ZM)?\s*\(": Format("a line in WKT", _AS_TRACK),
    r"(PROJ|GEOG|COMPD_)CR?S\[": Format("the description of a coordinate system", _AS_TRACK),
    r"version\s+\d+\s+charset\s": Format("a MapInfo file", _AS_TRACK),
    r"\$G[A-Z]{4},": Format("an NMEA log", _FROM_RECEIVER),
    r"<!DOCTYPE\s+html": _WEB_PAGE,
}
_BY_XML_ROOT = {
    "ifcxml": _IFC_XML,
    "iso_10303_28": _IFC_XML,
    "osm": _OSM,
    "opendrive": Format("OpenDRIVE", AS_DESIGN),
    "featurecollection": _GML,
    "citymodel": _GML,
    "trainingcenterdatabase": Format("a TCX recording", _FROM_RECEIVER),
    "svg": _PICTURE,
    "html": _WEB_PAGE,
    "workbook": Format("a workbook in the XML of Excel 2003", "Save it as XLSX."),
}
_BY_KEY = {  # of JSON or YAML
    "track_sections": Format("railjson, the JSON of OSRD", f"{_LINES_ARE} {AS_TABLE}"),
    "idx_curr": Format("an ALTRIOS network", f"{_LINES_ARE} {AS_TABLE}"),
    "timing points": Format("a TTOBench journey", "Give the track that it belongs to."),
    "arcs": Format("TopoJSON", _AS_TRACK),
    "spatialReference": Format("Esri JSON", _AS_TRACK),
    "osm3s": _OSM,
}
_JSON = re.compile(r'^\s*(\[\s*)*\{\s*"[^"]*"\s*:|\A\s*\[\s*\[', re.MULTILINE)
_YAML_ROW = re.compile(r"""\s*(- +)*["']?[^\W\d][\w .\-"']*:(\s|$)|\s*- +[\[{]""")

_BY_ENDING = {  # of files in an archive, which need not be unpacked to be left out
    "shp|shx|dbf|prj|cpg|sbn|sbx|qix|qmd": _SHAPEFILE,
    "gdbtable|gdbtablx|gdbindexes|atx|spx|freelist": Format("part of a geodatabase", _AS_TRACK),
    "qgs|qgd": Format("a QGIS project", _AS_TRACK),
    "iwa": Format("a document of Numbers or Pages", "Export its table as XLSX or CSV."),
    "tiff?|tfw": _RASTER,
    "dwg": _DWG,
    "dxf": _DXF,
    "pdf": _PDF,
    "png|jpe?g|gif|bmp|webp|svg|ico": _PICTURE,
    "md|docx?|odt|rtf": DOCUMENT,
    "pptx?|odp": SLIDES,
}


def format_by_ending(name: str) -> Format | None:
    """None unless files with this name's ending are never read."""
    ending = name.rpartition(".")[2].lower() if "." in name else ""
    return next((known for each, known in _BY_ENDING.items() if re.fullmatch(each, ending)), None)


def refuse_unread_format(file: SourceFile) -> None:
    """Raise if the file begins as one of the formats that are not read."""
    for mark, known in _BY_FIRST_BYTES.items():
        if re.match(mark, file.content, re.DOTALL):
            raise known.error(file)
    if file.content.startswith(OLD_EXCEL) and not _has_stream(file, "Workbook"):
        for stream, known in _BY_STREAM.items():
            if _has_stream(file, stream):
                raise known.error(file)
    start = file.head[:2000].lstrip()
    for pattern, known in _BY_FIRST_TEXT.items():
        if re.match(pattern, start, re.IGNORECASE):
            raise known.error(file)


def unread_xml_error(file: SourceFile, root: str) -> UnreadFormatError:
    """The error for XML whose first element, `root`, belongs to no format that is read."""
    advice = "Of XML, only LandXML, railML 2, GPX and KML are. Save a table as XLSX or CSV."
    other = Format(f"XML that begins with {quoted(root)}", advice)
    return _BY_XML_ROOT.get(root.lower(), other).error(file)


def refuse_other_json_or_yaml(file: SourceFile) -> None:
    """For a file that no reader of JSON or YAML has taken, before it is tried as a table."""
    if _JSON.search(file.head, 0, 300):
        language = "JSON"
    elif _is_yaml(file):
        language = "YAML"
    else:
        return
    for key, known in _BY_KEY.items():
        if re.search(rf'\b{key}"?\s*:', file.head):
            raise known.error(file)
    raise Format(f"{language} of an unknown kind", f"{_LINES_ARE} {AS_TABLE}").error(file)


def _has_stream(file: SourceFile, name: str) -> bool:
    return f"{name}\0".encode("utf-16-le") in file.content


def _is_yaml(file: SourceFile) -> bool:
    """A table may have title rows such as "Line: North", so most rows must look like YAML."""
    rows = [row[:200] for row in file.head.split("\n", 200)[:200]]
    rows = [row for row in rows if row.strip() and not row.lstrip().startswith(("#", "---"))]
    if not rows:
        return False
    least_share = 0.2 if file.name.lower().endswith((".yaml", ".yml")) else 0.8
    share = sum(bool(_YAML_ROW.match(row)) for row in rows) / len(rows)
    return rows[0].startswith("%YAML") or share > least_share
