"""XLSX, XLS and ODS workbooks.

Calamine lays a sheet out whole, so two cells far apart can ask for more memory than there is, and
that ends the process. It therefore runs in a process of its own, with limits.
"""

import json
import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from threading import Timer
from typing import IO, Any

from core.files.archive import start_of
from core.files.grid import Batch, Grid
from core.files.source import Place, SourceFile
from core.limits import MAX_CELLS, MAX_TABLES, MAX_UNPACKED_BYTES

MOST_BYTES = 600_000_000
MOST_SECONDS = 20
_WORKER = Path(__file__).with_name("workbook_worker.py")
_FORMATS = {
    "shown as percent": re.compile(rb'<xf [^>]{0,99}numFmtId="(9|10)"|0%"|value-type="percentage"'),
    "ft": re.compile(rb"[0#]\\?(&quot;)?\+(&quot;)?00(\.0+)?\""),
    "mph": re.compile(rb"mph&quot;"),
}
_LOCKED = "this workbook has a password. Save a copy without one."
_UNREADABLE = "this workbook is damaged, or too large to read. Copy the table to a new one."


def read_workbook(file: SourceFile) -> tuple[list[Grid], list[str]]:
    """The sheets that hold anything, and the names of the hidden ones."""
    command = [sys.executable, "-P", str(_WORKER), str(MOST_BYTES), str(MAX_CELLS)]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as worker:
        assert worker.stdin
        assert worker.stdout
        deadline = Timer(MOST_SECONDS, worker.kill)
        deadline.start()
        try:
            with suppress(BrokenPipeError), worker.stdin:
                worker.stdin.write(file.content)
            found = _sheets(file, worker.stdout)
            if worker.wait():
                raise file.error(_UNREADABLE)
            return found
        finally:
            deadline.cancel()
            worker.kill()


def _sheets(file: SourceFile, stream: IO[bytes]) -> tuple[list[Grid], list[str]]:
    grids, hidden, name = [], [], ""
    for is_rows, messages in groupby(_messages(file, stream), lambda m: isinstance(m, list)):
        if is_rows:
            grids.append(Grid.of(Place(file.name, name), map(Batch.of, messages)))
        else:
            sheets = list(messages)
            hidden += [sheet["sheet"] for sheet in sheets if sheet["hidden"]]
            name = sheets[-1]["sheet"]
        if len(grids) > MAX_TABLES:
            raise file.error(f"a workbook may have at most {MAX_TABLES} sheets.")
    hints = _format_hints(file)
    return [replace(grid, hints=hints) for grid in grids if grid.rows.size], hidden


def _format_hints(file: SourceFile) -> frozenset[str]:
    """Calamine gives no formats, so these are of the whole workbook, and not of XLS."""
    styles = start_of(file, "xl/styles.xml") or start_of(file, "content.xml")
    used = styles.partition(b"<cellStyleXfs")[0] + styles.partition(b"<cellXfs")[2]
    return frozenset(hint for hint, format_ in _FORMATS.items() if format_.search(used))


def _messages(file: SourceFile, stream: IO[bytes]) -> Iterator[Any]:
    left = MAX_UNPACKED_BYTES  # one long shared string can fill every cell
    while line := stream.readline(left):
        left -= len(line)
        if not line.endswith(b"\n") or not left:
            raise file.error(_UNREADABLE)
        message = json.loads(line)
        if message == "locked":
            raise file.error(_LOCKED)
        yield message
