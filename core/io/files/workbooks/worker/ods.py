"""Errors, formulas, percentages and merged cells in an OpenDocument spreadsheet."""

import re
from collections import defaultdict
from functools import cache
from itertools import product
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from .details import PERCENT, PLAIN, UNCALCULATED, NumberFormat, SheetDetails, number_format

_TABLE, _OFFICE, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_ERROR = re.compile(r"#\S{2,15}[!?]|#N/?[A-Z]|Err:\d+")


def read_details(archive: ZipFile, sheet_name: str) -> SheetDetails:
    return _all_details(archive)[sheet_name]


@cache
def _all_details(archive: ZipFile) -> dict[str, SheetDetails]:
    sheets: dict[str, SheetDetails] = defaultdict(SheetDetails)
    styles = _Styles()
    if "styles.xml" in archive.namelist():
        for element in ElementTree.fromstring(archive.read("styles.xml")).iter():
            styles.add(element)
    details, row, column_styles = SheetDetails(), 0, list[str]()
    with archive.open("content.xml") as stream:
        for _, element in ElementTree.iterparse(stream):
            if element.tag == f"{_TABLE}table-row":
                row = _read_row(element, row, details, styles, column_styles)
                element.clear()
            elif element.tag == f"{_TABLE}table-column":
                name = element.get(f"{_TABLE}default-cell-style-name", "")
                column_styles.extend(name for _ in range(_number_of(element, "columns-repeated")))
            elif element.tag == f"{_TABLE}table":
                sheets[element.get(f"{_TABLE}name", "")] = details
                details, row, column_styles = SheetDetails(), 0, []
            elif element.tag.endswith("style"):
                styles.add(element)
    return sheets


class _Styles:
    """A cell's style names a style of number, which is a list of digits and texts."""

    def __init__(self) -> None:
        self.number_style_of: dict[str, str] = {}
        self.codes: dict[str, str] = {}

    def add(self, element: Element) -> None:
        name = element.get(f"{_STYLE}name", "")
        if element.tag == f"{_STYLE}style":
            self.number_style_of[name] = element.get(f"{_STYLE}data-style-name", "")
        elif element.tag.endswith("}number-style") and not any(map(_is_scaled, element)):
            self.codes[name] = "".join(map(_format_code, element))

    def format_of(self, name: str) -> NumberFormat:
        return number_format(self.codes.get(self.number_style_of.get(name, ""), ""))


def _format_code(part: Element) -> str:
    """A part of a number style, as Excel would write it."""
    return "0" if part.tag.endswith("}number") else '"' + (part.text or "") + '"'


def _is_scaled(part: Element) -> bool:
    return any(name.endswith("}display-factor") for name in part.attrib)


def _read_row(
    element: Element, row: int, details: SheetDetails, styles: _Styles, column_styles: list[str]
) -> int:
    """Add what the row shows to `details`, and return the number of the next row."""
    rows = range(row, row + _number_of(element, "rows-repeated"))
    column = 0
    for cell in element:
        columns = range(column, column + _number_of(cell, "columns-repeated"))
        kind = cell.get(f"{_OFFICE}value-type")
        if fault := _fault(cell):
            details.faults |= dict.fromkeys(product(rows, columns), fault)
        elif kind == "percentage":
            details.formats |= dict.fromkeys(product(rows, columns), PERCENT)
        elif kind == "float" and styles.codes:
            for index in columns:
                default = column_styles[index] if index < len(column_styles) else ""
                if (format_ := styles.format_of(cell.get(f"{_TABLE}style-name", default))) != PLAIN:
                    details.formats |= dict.fromkeys(product(rows, [index]), format_)
        if (height := _number_of(cell, "rows-spanned")) > 1:
            details.merged += [((row, each), (row + height - 1, each)) for each in columns]
        column = columns.stop
    return rows.stop


def _fault(cell: Element) -> str:
    kinds = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_CALC}value-type")
    if "error" not in kinds and cell.get(f"{_TABLE}formula") is None:
        return ""
    paragraph = cell.find("{*}p")
    shown = "" if paragraph is None else "".join(paragraph.itertext()).strip()
    if _ERROR.fullmatch(shown):
        return shown
    if "error" in kinds:
        return "#VALUE!"
    has_value = any(name.endswith("value") for name in cell.attrib)
    # A formula that gives an empty text is saved with no type, but with an empty paragraph.
    is_text = kinds[0] == "string" or (not kinds[0] and paragraph is not None and not shown)
    return "" if has_value or is_text else UNCALCULATED


def _number_of(element: Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
