"""The formats in which a line can be written, by the ending of the file's name."""

from collections.abc import Callable
from typing import NamedTuple

from core.io.formats.export.landxml import landxml
from core.io.formats.export.railtoolkit import running_path
from core.io.formats.export.table import csv_table, workbook
from core.line.alignment import Alignment


class Export(NamedTuple):
    title: str
    media_type: str
    write: Callable[[Alignment, str], bytes]  # a line, under this name


EXPORTS = {
    "csv": Export("Table (CSV)", "text/csv", csv_table),
    "xlsx": Export(
        "Workbook (XLSX)",
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        workbook,
    ),
    "xml": Export("LandXML", "application/xml", landxml),
    "yaml": Export("railtoolkit running path", "application/yaml", running_path),
}
