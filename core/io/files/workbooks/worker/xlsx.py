"""Errors, formulas and number formats in an XLSX workbook (ECMA-376, part 1, section 18)."""

import posixpath
import re
from collections.abc import Iterator
from functools import cache
from xml.etree import ElementTree
from xml.etree.ElementTree import Element
from zipfile import ZipFile

from .details import PLAIN, UNCALCULATED, Cell, NumberFormat, SheetDetails, number_format

_BUILT_IN = {"9": "0%", "10": "0.00%"}
_FORMULA_OR_ERROR = re.compile(rb"""[<:]f[ >/]|t=["']e["']""")


def read_details(archive: ZipFile, sheet_name: str) -> SheetDetails:
    """The sheet is parsed only if it may have number formats, formulas or errors."""
    details = SheetDetails()
    book = _parse_part(archive, "xl/workbook.xml")
    part = _sheet_part(archive, book, sheet_name)
    formats = _formats(archive)
    if not formats and not _may_hold_faults(archive, part):
        return details
    zeros = []
    has_results = False
    for position, cell, value, has_formula in _cells(archive, part):
        kind = cell.get("t")
        if kind == "e":
            details.faults[position] = value or "#VALUE!"
        elif has_formula:
            if value == "0":
                zeros.append(position)
            elif value or kind == "inlineStr" or (kind == "str" and value is not None):
                has_results = True
            else:
                details.faults[position] = UNCALCULATED
        if value and (format_ := formats.get(cell.get("s", "0"))):
            details.formats[position] = format_
    # Some programs store 0 for every formula, and ask the spreadsheet to calculate on opening.
    on_load = {each.get("fullCalcOnLoad") for each in book.iterfind("{*}calcPr")}
    if on_load & {"1", "true"} and not has_results:
        details.faults |= dict.fromkeys(zeros, UNCALCULATED)
    return details


@cache
def _parse_part(archive: ZipFile, part: str) -> Element:
    return ElementTree.fromstring(archive.read(part))


def _sheet_part(archive: ZipFile, book: Element, sheet_name: str) -> str:
    sheet = next(each for each in book.iterfind(".//{*}sheet") if each.get("name") == sheet_name)
    link = next(value for name, value in sheet.items() if name.endswith("}id"))
    links = _parse_part(archive, "xl/_rels/workbook.xml.rels")
    target = next(each.attrib["Target"] for each in links if each.get("Id") == link)
    path = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/").lower()
    return next(name for name in archive.namelist() if name.lower() == path)


@cache
def _formats(archive: ZipFile) -> dict[str, NumberFormat]:
    """The number formats that are not plain, by the number of their style."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = _parse_part(archive, "xl/styles.xml")
    codes = dict(_BUILT_IN)
    for each in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[each.get("numFmtId", "")] = each.get("formatCode", "")
    formats = (
        number_format(codes.get(style.get("numFmtId", ""), ""))
        for style in styles.iterfind("{*}cellXfs/{*}xf")
    )
    return {str(number): each for number, each in enumerate(formats) if each != PLAIN}


def _may_hold_faults(archive: ZipFile, part: str) -> bool:
    before = b""
    with archive.open(part) as stream:
        while piece := stream.read(1_000_000):
            if _FORMULA_OR_ERROR.search(before + piece):
                return True
            before = piece[-8:]
    return False


def _rows(archive: ZipFile, part: str) -> Iterator[Element]:
    """Rows are taken from the tree as it grows, which is quicker than an event for each tag."""
    builder = ElementTree.TreeBuilder()
    top = builder.start("top", {})
    parser = ElementTree.XMLParser(target=builder)
    with archive.open(part) as stream:
        while piece := stream.read(100_000):
            parser.feed(piece)
            if (rows := top.find("*/{*}sheetData")) is not None:
                yield from rows[:-1]  # the last may not be whole yet
                del rows[:-1]
    parser.close()
    yield from top.iterfind("*/{*}sheetData/*")


def _cells(archive: ZipFile, part: str) -> Iterator[tuple[Cell, Element, str | None, bool]]:
    """Yield each cell with its position, its stored value, and whether it has a formula.

    A row or a cell that does not give its position follows the one before.
    """
    row = -1
    for element in _rows(archive, part):
        namespace = element.tag.removesuffix("row")
        value_tag, formula_tag = f"{namespace}v", f"{namespace}f"
        row = int(element.get("r", row + 2)) - 1
        column = -1
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789")
            column = _column_of(letters) if letters else column + 1
            if len(cell):
                has_formula = cell.find(formula_tag) is not None
                yield (row, column), cell, cell.findtext(value_tag), has_formula


@cache
def _column_of(letters: str) -> int:
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1
