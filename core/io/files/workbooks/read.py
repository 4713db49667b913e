"""The sheets of a workbook as grids.

Calamine lays a sheet out whole, so two cells far apart can ask for more memory than there is, and
that ends the process. It therefore runs in a process of its own, with limits.
"""

import json
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen
from threading import Timer
from typing import IO, Any, NamedTuple

from core.errors import quoted
from core.io.files.grid import Batch, Grid
from core.io.files.rows import short_list
from core.io.files.source import Place, SourceFile
from core.limits import MAX_CELLS, MAX_TABLES, MAX_UNPACKED_BYTES

MAX_BYTES = 600_000_000
MAX_SECONDS = 20
_LOCKED = "this workbook has a password. Save a copy without one."
_UNCHECKED = (
    "This workbook's formats and error cells could not be seen, so an error counts as a blank, and "
    "1 % as 0.01. Save it as XLSX to have them read."
)
_UNREADABLE = "this workbook is damaged, or too large to read. Copy the table to a new one."


class Workbook(NamedTuple):
    grids: list[Grid]  # of the sheets that hold anything
    notes: list[str]


def read_workbook(file: SourceFile) -> Workbook:
    """Errors come as their texts, such as #REF!, and numbers with the unit that they show."""
    command = [sys.executable, "-P", "-m", "worker", str(MAX_BYTES), str(MAX_CELLS)]
    paths = filter(None, (str(Path(__file__).parent), os.environ.get("PYTHONPATH")))
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(paths)}
    with Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL, env=environment) as worker:
        assert worker.stdin
        assert worker.stdout
        deadline = Timer(MAX_SECONDS, worker.kill)
        deadline.start()
        try:
            with suppress(BrokenPipeError), worker.stdin:
                worker.stdin.write(file.content)
            workbook = _receive_sheets(file, worker.stdout)
            if worker.wait():
                raise file.error(_UNREADABLE)
            return workbook
        finally:
            deadline.cancel()
            worker.kill()


def _receive_sheets(file: SourceFile, stream: IO[bytes]) -> Workbook:
    """The worker sends a dict about each sheet, and then lists of its rows."""
    grids = []
    sheets: list[dict[str, Any]] = []
    for is_rows, messages in groupby(_messages(file, stream), lambda m: isinstance(m, list)):
        if is_rows:
            grid = Grid.of(Place(file.name, sheets[-1]["sheet"]), map(Batch.of, messages))
            grids.append(replace(grid, hints=frozenset(sheets[-1]["hints"])))
        else:
            sheets += messages
        if len(grids) > MAX_TABLES:
            raise file.error(f"a workbook may have at most {MAX_TABLES} sheets.")
    notes = []
    if hidden := [quoted(sheet["sheet"]) for sheet in sheets if sheet["hidden"]]:
        notes.append(f"Hidden sheets were not read: {short_list(hidden)}.")
    if not all(sheet["hidden"] or sheet["checked"] for sheet in sheets):
        notes.append(_UNCHECKED)
    return Workbook([grid for grid in grids if grid.rows.size], notes)


def _messages(file: SourceFile, stream: IO[bytes]) -> Iterator[Any]:
    bytes_left = MAX_UNPACKED_BYTES  # one long shared string can fill every cell
    while line := stream.readline(bytes_left):
        bytes_left -= len(line)
        if not line.endswith(b"\n") or not bytes_left:
            raise file.error(_UNREADABLE)
        message = json.loads(line)
        if message == "locked":
            raise file.error(_LOCKED)
        yield message
