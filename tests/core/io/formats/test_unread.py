"""A format that is not read is called by its name, whatever the file is called."""

import gzip
import tarfile
from io import BytesIO

import pytest

from core import InputError
from tests.support import line_from, zipped

TABLE = "chainage_m,elevation_m\n0,100\n1000,105\n"
SHAPES = b"\x00\x00\x27\x0a" + bytes(96)


def tar():
    content = BytesIO()
    with tarfile.open(fileobj=content, mode="w") as archive:
        archive.addfile(tarfile.TarInfo("line.csv"))
    return content.getvalue()


CASES = {
    "an ALTRIOS network": "---\n- max_grade: 0.05\n- - idx_curr: 1\n    length_meters: 1000.0\n",
    "YAML of an unknown kind": "line:\n  name: A\n  points:\n    - [0, 100]\n    - [900, 105]\n",
    "JSON of an unknown kind": '[{"km": 0, "height": 100}, {"km": 1, "height": 105}]',
    "railjson": '{"track_sections": [{"geo": {"type": "LineString", "coordinates": []}}]}',
    "TopoJSON": '{"type": "Topology", "objects": {"a": {"type": "LineString"}}, "arcs": []}',
    "Esri JSON": '{"spatialReference": {"wkid": 4326}, "features": [{"geometry": {"paths": []}}]}',
    "a TTOBench journey": '{"metadata": {}, "timing points": {}}',
    "ifcXML": '<?xml version="1.0"?><ifcXML><header/></ifcXML>',
    "OpenStreetMap data": '<osm version="0.6"/>',
    "GML": '<ogr:FeatureCollection xmlns:ogr="x"/>',
    "a web page": "<!DOCTYPE html PUBLIC><html><table></table></html>",
    'XML that begins with "timetable"': "<timetable/>",
    "a DXF drawing": "999\nmade by hand\n  0\r\nSECTION\r\n  2\r\nHEADER\r\n",
    "a DWG drawing": b"AC1032" + bytes(50),
    "a DGN drawing": b"\xd0\xcf\x11\xe0" + bytes(500) + "Dgn~H\0".encode("utf-16-le"),
    "part of a Shapefile": SHAPES,
    '"a.shp" is part of a Shapefile': zipped({"a.shp": SHAPES, "a.dbf": "x", "a.prj": "x"}),
    "a GeoPackage": b"SQLite format 3\x00" + bytes(90),
    "a GeoTIFF": b"II*\x00\x08" + bytes(90),
    "a grid of terrain heights": "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\n1 2\n3 4\n",
    "a line in WKT": "LINESTRING Z (0 0 100, 1000 0 105)",
    "a PDF document": b"%PDF-1.7\n1 0 obj\n",
    "a picture": b"\x89PNG\r\n\x1a\n" + bytes(20),
    "a text document": zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
    "a presentation": zipped(
        {"mimetype": "vnd.oasis.opendocument.presentation", "content.xml": ""}
    ),
    "a 7z archive": b"7z\xbc\xaf\x27\x1c" + bytes(20),
    "a gzip archive": gzip.compress(TABLE.encode(), mtime=0),
    "a tar archive": tar(),
}


@pytest.mark.parametrize("name", CASES)
def test_it_is_named(name):
    with pytest.raises(InputError, match=f"^line.dat: .*{name}"):
        line_from(CASES[name], "line.dat")


def test_a_table_under_titles_with_colons_is_still_a_table():
    titles = "Project: North\nDrawn by: A\nDate: 2024-01-05\nSheet: 1\n"
    assert line_from(titles + TABLE).length_m == 1000


def test_a_web_page_that_begins_as_xml_is_named():
    with pytest.raises(InputError, match="a web page, which is not read"):
        line_from("<html><table/></html>")
