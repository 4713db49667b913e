"""Tables and text on a terminal."""

import json
import sys
from collections.abc import Iterable
from typing import Literal

import rich.box
import rich.console
import rich.table

from core.display.tables import Table
from core.names import strip_unprintable

TEXT_COLUMNS = ("Name", "Kind", "Group", "Result", "Why", "Between")  # aligned to the left


def print_json(value: object) -> None:
    print(json.dumps(value, indent=2, allow_nan=False))


def show(*blocks: Table | str) -> None:
    # Without markup, a station called [red] stays text. A pipe has no width to wrap to.
    width = None if sys.stdout.isatty() else 1000
    console = rich.console.Console(markup=False, emoji=False, highlight=False, width=width)
    for block in blocks:
        if isinstance(block, str):
            console.print(strip_unprintable(block))
        else:
            console.print(_terminal_table(block))


def _terminal_table(table: Table) -> rich.table.Table:
    rich_table = rich.table.Table(strip_unprintable(table.title), box=rich.box.SIMPLE_HEAD)
    for column in table.columns:
        side: Literal["left", "right"] = "left" if column in TEXT_COLUMNS else "right"
        rich_table.add_column(strip_unprintable(column), justify=side, overflow="fold")
    for row in table.rows:
        label = _join_printable(", ", (row.label, row.unit))
        texts = (_join_printable("  ", (cell.text, cell.change)) for cell in row.cells)
        rich_table.add_row(label, *texts)
    return rich_table


def _join_printable(separator: str, texts: Iterable[str]) -> str:
    return separator.join(strip_unprintable(text) for text in texts if text)
