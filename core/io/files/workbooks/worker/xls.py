"""Errors, formulas and number formats in an XLS workbook."""

import struct
from collections.abc import Iterator
from functools import cache
from io import StringIO

import xlrd
from xlrd.compdoc import CompDoc

from .details import PLAIN, UNCALCULATED, Cell, SheetDetails, number_format

# The records of [MS-XLS] that tell a formula from a value, which xlrd does not.
_SHEET, _FORMULA, _START, _END = 0x85, 0x06, 0x809, 0x0A
_EMPTY_RESULT = b"\x03\x00\x00\x00\x00\x00\xff\xff"
_EMPTY_TEXT, _SHARED = b"\x17\x00", b"\x01"  # as a formula's tokens


def read_details(content: bytes, sheet_name: str) -> SheetDetails:
    details = SheetDetails()
    book = _open_book(content)
    sheet = book.sheet_by_name(sheet_name)
    codes = {key: each.format_str for key, each in book.format_map.items()}
    formats = [number_format(codes.get(style.format_key) or "") for style in book.xf_list]
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                code = int(sheet.cell_value(row, column))
                details.faults[row, column] = xlrd.error_text_from_code.get(code, "#VALUE!")
            elif kind == xlrd.XL_CELL_NUMBER:
                format_ = formats[sheet.cell_xf_index(row, column)]
                if format_ != PLAIN:
                    details.formats[row, column] = format_
    details.faults |= dict.fromkeys(_uncalculated_cells(content, sheet.number), UNCALCULATED)
    book.unload_sheet(sheet_name)
    return details


@cache
def _open_book(content: bytes) -> xlrd.Book:
    return xlrd.open_workbook(
        file_contents=content,
        logfile=StringIO(),
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,
    )


def _uncalculated_cells(content: bytes, sheet_number: int) -> list[Cell]:
    """A program that cannot calculate stores an empty text for every formula."""
    container = CompDoc(content, logfile=StringIO(), ignore_workbook_corruption=True)
    if not (stream := container.get_named_stream("Workbook")):
        return []
    # Byte 5 of a sheet's record is 0 for a worksheet. A formula's record has its cell, its result
    # in bytes 6 to 13, and its tokens from byte 22.
    sheets = [body for kind, body in _records(stream, 0) if kind == _SHEET and not body[5]]
    start = int.from_bytes(sheets[sheet_number][:4], "little")
    cells = []
    for kind, body in _records(stream, start):
        if kind == _FORMULA:
            tokens = body[22:]
            if body[6:14] != _EMPTY_RESULT or _EMPTY_TEXT in tokens or tokens.startswith(_SHARED):
                return []
            cells.append(struct.unpack_from("<HH", body))
    return cells


def _records(stream: bytes, offset: int) -> Iterator[tuple[int, bytes]]:
    """Yield the records of the part that starts there. A chart is a part within a sheet."""
    depth = 0
    while offset + 4 <= len(stream):
        kind, size = struct.unpack_from("<HH", stream, offset)
        yield kind, stream[offset + 4 : offset + 4 + size]
        depth += {_START: 1, _END: -1}.get(kind, 0)
        if not depth:
            return
        offset += 4 + size
