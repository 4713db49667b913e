"""The formats in which a line can be written, by the ending of the file's name."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Literal, NamedTuple

from core.errors import InputError

if TYPE_CHECKING:
    from core.line.alignment import Alignment
    from core.units import UnitSystemName


class Export(NamedTuple):
    title: str
    media_type: str
    writer: str  # "module:function" within this package, which is imported when it is used
    coordinates: Literal["lost", "kept", "needed", "geographic"] = "lost"
    has_posts: bool = False  # whether the writer asks if they are of miles

    def lacks_crs(self, line: "Alignment") -> bool:
        centre_line = line.centre_line
        return self.coordinates == "geographic" and bool(centre_line and not centre_line.crs)

    def check(self, line: "Alignment") -> None:
        if self.coordinates in ("needed", "geographic") and not line.centre_line:
            raise InputError(f"{self.title} needs a line with coordinates, and this one has none.")
        if self.lacks_crs(line):
            raise InputError(
                f"{self.title} needs longitudes and latitudes, and this line's coordinate system "
                "is not known. Name it, as in --crs EPSG:32632."
            )

    def write(self, line: "Alignment", name: str, units: "UnitSystemName" = "si") -> bytes:
        self.check(line)
        options = {"in_miles": units == "us"} if self.has_posts else {}
        content: bytes = resolve_name(f"{__package__}.{self.writer}")(line, name, **options)
        return content


_XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_KML_TYPE = "application/vnd.google-earth.kml+xml"
EXPORTS = {
    "csv": Export("Table (CSV)", "text/csv", "table:csv_table"),
    "xlsx": Export("Workbook (XLSX)", _XLSX_TYPE, "table:workbook"),
    "xml": Export("LandXML", "application/xml", "landxml:landxml", "kept"),
    "yaml": Export("railtoolkit running path", "application/yaml", "railtoolkit:running_path"),
}
PLAN_EXPORTS = {  # only for a line with coordinates
    "dxf": Export("Plan (DXF)", "image/vnd.dxf", "dxf:plan_drawing", "needed", has_posts=True),
    "geojson": Export("GeoJSON", "application/geo+json", "maps:geojson", "geographic"),
    "kml": Export("KML", _KML_TYPE, "maps:kml", "geographic"),
    "pi.csv": Export(
        "Points of intersection (CSV)", "text/csv", "intersections:csv_table", "needed"
    ),
}
ALL_EXPORTS = EXPORTS | PLAN_EXPORTS


def export_for(file_name: str) -> Export | None:
    """The format with the longest ending that fits the name."""
    endings = [ending for ending in ALL_EXPORTS if file_name.lower().endswith(f".{ending}")]
    return ALL_EXPORTS[max(endings, key=len)] if endings else None
