"""Run as a script by workbook.py: a workbook comes in, and its rows go out as lines of JSON.

It imports nothing of Gradeline's, so that it starts at once. Any fault shows in its exit status.
"""

import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from io import BytesIO
from itertools import islice
from typing import Any

from python_calamine import (
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)


def main(most_bytes: int, most_cells: int) -> None:
    with suppress(ImportError, ValueError, OSError):  # not every system has such limits
        import resource  # noqa: PLC0415

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))
    try:
        book = CalamineWorkbook.from_filelike(BytesIO(sys.stdin.buffer.read()))
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                is_hidden = about.visible != SheetVisibleEnum.Visible
                _send({"sheet": about.name, "hidden": is_hidden})
                if not is_hidden:
                    sheet = book.get_sheet_by_name(about.name)
                    if (most_cells := most_cells - sheet.height * sheet.width) < 0:
                        sys.exit(1)
                    _send_rows(sheet)
    except PasswordError:
        _send("locked")


def _send_rows(sheet: CalamineSheet) -> None:
    rows = _with_merged_marked(sheet) if sheet.start else iter(())
    while batch := list(islice(rows, 500)):
        _send([[_text(cell) for cell in row] if row.count("") < len(row) else [] for row in batch])


def _with_merged_marked(sheet: CalamineSheet) -> Iterator[list[Any]]:
    """A cell merged with the one above gets a ditto mark."""
    left, below = (sheet.start or (0, 0))[1], dict[int, list[int]]()
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        for number in range(top + 1, min(bottom, sheet.total_height) + 1):
            below.setdefault(number, []).append(column - left)
    above: list[Any] = []
    for number, row in enumerate(sheet.iter_rows()):
        for column in below.get(number, ()):
            if 0 <= column < len(above) and above[column] != "":
                row[column] = "〃"
        yield (above := row)


def _text(cell: object) -> str:
    """Numbers to the 15 digits that a spreadsheet shows."""
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _send(message: object) -> None:
    sys.stdout.write(json.dumps(message) + "\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
