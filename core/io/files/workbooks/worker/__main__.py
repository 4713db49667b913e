"""A workbook comes in, and its rows go out as lines of JSON, much as a spreadsheet shows them.

Any fault shows in the exit status.
"""

import gc
import json
import sys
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
from .details import Details


def main(most_bytes: int, most_cells: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has such limits
        import resource  # noqa: PLC0415

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    gc.disable()  # millions of cells are made, and none is in a cycle
    content = sys.stdin.buffer.read()
    try:
        book = CalamineWorkbook.from_filelike(BytesIO(content))
    except PasswordError:
        _send("locked")
        return
    read_details = _reader_of_details(content)
    for about in book.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        if about.visible != SheetVisibleEnum.Visible:
            _send({"sheet": about.name, "hidden": True})
            continue
        sheet, is_checked = book.get_sheet_by_name(about.name), True
        try:
            details = read_details(about.name)
        except Exception:  # Calamine reads more kinds of workbook, and forgives more damage
            details, is_checked = Details(), False
        rows, columns = _extent(sheet, details)
        most_cells -= (len(rows) - (sheet.start or (0, 0))[0]) * len(columns)
        if most_cells < 0:
            sys.exit(1)
        hints = sorted({each.hint for each in details.formats.values()} - {""})
        _send({"sheet": about.name, "hidden": False, "hints": hints, "checked": is_checked})
        shown = _shown(sheet, details, rows, columns)
        while batch := list(islice(shown, 500)):
            _send(batch)


def _reader_of_details(content: bytes) -> Callable[[str], Details]:
    if not content.startswith(b"PK"):
        from . import xls  # noqa: PLC0415  # few workbooks need it, and it is slow to import

        return partial(xls.read_details, content)
    archive = ZipFile(BytesIO(content))
    is_open_document = "content.xml" in archive.namelist()
    return partial(ods.read_details if is_open_document else xlsx.read_details, archive)


def _extent(sheet: CalamineSheet, details: Details) -> tuple[range, range]:
    """The rows from the first of the sheet, and the columns that hold anything."""
    corners = [*filter(None, (sheet.start, sheet.end)), *details.faults]
    if not corners:
        return range(0), range(0)
    rows, columns = zip(*corners, strict=True)
    return range(max(rows) + 1), range(min(columns), max(columns) + 1)


def _shown(
    sheet: CalamineSheet, details: Details, rows: range, columns: range
) -> Iterator[list[str]]:
    """A cell merged with the one above gets a ditto mark."""
    merged, marked = dict[int, list[int]](), dict[int, list[int]]()
    for (top, column), (bottom, _) in [*(sheet.merged_cell_ranges or ()), *details.merged]:
        for row in rows[top + 1 : bottom + 1] if column in columns else ():
            merged.setdefault(row, []).append(column - columns.start)
    for row, column in (*details.formats, *details.faults):
        if column in columns:
            marked.setdefault(row, []).append(column)
    given = sheet.iter_rows() if sheet.start else iter(())
    margin = ["" for _ in range(columns.start, sheet.start[1] if sheet.start else 0)]
    blank = ["" for _ in columns]
    above = blank
    for row in rows:
        values = [*margin, *next(given, ()), *blank][: len(columns)]
        texts = [f"{value:.15g}" if isinstance(value, float) else str(value) for value in values]
        for column in marked.get(row, ()):
            at = column - columns.start
            if fault := details.faults.get((row, column)):
                texts[at] = fault
            elif isinstance(value := values[at], int | float) and not isinstance(value, bool):
                texts[at] = details.formats[row, column].shown(value)
        for at in merged.get(row, ()):
            if above[at]:
                texts[at] = "〃"
        above = texts
        yield texts if any(texts) else []


def _send(message: object) -> None:
    sys.stdout.write(json.dumps(message) + "\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
