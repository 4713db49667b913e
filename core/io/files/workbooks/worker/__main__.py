"""Read a workbook from standard input, and write its rows as lines of JSON.

Cells are written much as a spreadsheet shows them. Any fault shows in the exit status.
"""

import gc
import json
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from io import BytesIO
from itertools import islice
from zipfile import ZipFile

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from . import ods, xlsx
from .details import SheetDetails


def main(max_bytes: int, cells_left: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has such limits
        import resource  # noqa: PLC0415

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (max_bytes, max_bytes))
    gc.disable()  # millions of cells are made, and none is in a cycle
    content = sys.stdin.buffer.read()
    try:
        book = CalamineWorkbook.from_filelike(BytesIO(content))
    except PasswordError:
        _send("locked")
        return
    read_details = _details_reader(content)
    for metadata in book.sheets_metadata:
        if metadata.typ != SheetTypeEnum.WorkSheet:
            continue
        if metadata.visible != SheetVisibleEnum.Visible:
            _send({"sheet": metadata.name, "hidden": True})
            continue
        sheet = book.get_sheet_by_name(metadata.name)
        try:
            details, is_checked = read_details(metadata.name), True
        except Exception:  # Calamine reads more kinds of workbook, and forgives more damage
            details, is_checked = SheetDetails(), False
        rows, columns = _extent(sheet, details)
        first_row = sheet.start[0] if sheet.start else 0
        cells_left -= (len(rows) - first_row) * len(columns)
        if cells_left < 0:
            sys.exit(1)
        hints = sorted({each.hint for each in details.formats.values()} - {""})
        _send({"sheet": metadata.name, "hidden": False, "hints": hints, "checked": is_checked})
        shown = _displayed_rows(sheet, details, rows, columns)
        while batch := list(islice(shown, 500)):
            _send(batch)


def _details_reader(content: bytes) -> Callable[[str], SheetDetails]:
    if not content.startswith(b"PK"):
        from . import xls  # noqa: PLC0415  # few workbooks need it, and it is slow to import

        return partial(xls.read_details, content)
    archive = ZipFile(BytesIO(content))
    is_open_document = "content.xml" in archive.namelist()
    return partial(ods.read_details if is_open_document else xlsx.read_details, archive)


def _extent(sheet: CalamineSheet, details: SheetDetails) -> tuple[range, range]:
    """The rows from the top of the sheet to the last that is used, and the columns in use."""
    corners = [*filter(None, (sheet.start, sheet.end)), *details.faults]
    if not corners:
        return range(0), range(0)
    rows, columns = zip(*corners, strict=True)
    return range(max(rows) + 1), range(min(columns), max(columns) + 1)


def _displayed_rows(
    sheet: CalamineSheet, details: SheetDetails, rows: range, columns: range
) -> Iterator[list[str]]:
    """Yield each row as texts. A cell merged with the one above gets a ditto mark."""
    merged_columns, detailed_columns = defaultdict(list), defaultdict(list)  # by row
    for (top, column), (bottom, _) in [*(sheet.merged_cell_ranges or ()), *details.merged]:
        if column in columns:
            for row in rows[top + 1 : bottom + 1]:
                merged_columns[row].append(column)
    for row, column in (*details.formats, *details.faults):
        if column in columns:
            detailed_columns[row].append(column)
    value_rows = sheet.iter_rows() if sheet.start else iter(())
    margin = [""] * (sheet.start[1] - columns.start) if sheet.start else []
    blank = above = [""] * len(columns)
    for row in rows:
        values = [*margin, *next(value_rows, ()), *blank][: len(columns)]
        texts = [f"{value:.15g}" if isinstance(value, float) else str(value) for value in values]
        for column in detailed_columns.get(row, ()):
            index = column - columns.start
            if fault := details.faults.get((row, column)):
                texts[index] = fault
            elif isinstance(value := values[index], int | float) and not isinstance(value, bool):
                texts[index] = details.formats[row, column].display(value)
        for column in merged_columns.get(row, ()):
            if above[column - columns.start]:
                texts[column - columns.start] = "〃"
        above = texts
        yield texts if any(texts) else []


def _send(message: object) -> None:
    sys.stdout.write(json.dumps(message) + "\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
