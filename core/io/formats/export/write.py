"""The formats in which a line can be written, by the ending of the file's name."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from core.line.alignment import Alignment


class Export(NamedTuple):
    title: str
    media_type: str
    writer: str  # "module:function" within this package, which is imported when it is used

    def write(self, line: "Alignment", name: str) -> bytes:
        content: bytes = resolve_name(f"{__package__}.{self.writer}")(line, name)
        return content


_XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
EXPORTS = {
    "csv": Export("Table (CSV)", "text/csv", "table:csv_table"),
    "xlsx": Export("Workbook (XLSX)", _XLSX_TYPE, "table:workbook"),
    "xml": Export("LandXML", "application/xml", "landxml:landxml"),
    "yaml": Export("railtoolkit running path", "application/yaml", "railtoolkit:running_path"),
}
