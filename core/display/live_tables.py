"""Tables whose cells are spreadsheet formulas, each with the value that it should come to.

A formula is written as in a spreadsheet, without the "=", and names other cells in braces. Names
are shared by all the tables of one sheet.

    {rate}         the cell of that name
    {cost}         the cell of the column of that name, in the formula's own row
    {cost[2]}      that column's third row
    {cost[2:5]}    its third to fifth rows, as a range; `{cost[:]}` is all of them

A plain string is always text, so a user's words can never become a formula.
"""

from collections.abc import Sequence
from typing import NamedTuple


class LiveCell(NamedTuple):
    """A number. Without a formula it is an input, unless it is fixed."""

    value: float | str | None  # None leaves an input blank. Only a formula may come to a word
    decimals: int
    formula: str = ""
    name: str = ""
    is_fixed: bool = False  # a constant or a label, which the reader is not invited to change


class LiveColumn(NamedTuple):
    heading: str
    rule: str = ""  # under the heading: the column's symbol, or its formula in symbols
    name: str = ""
    unit: str = ""
    is_text: bool = False
    group: str = ""  # a heading that spans the neighbouring columns that share it


class LiveRow(NamedTuple):
    cells: Sequence[LiveCell | str]
    is_strong: bool = False


class LiveTable(NamedTuple):
    title: str
    columns: Sequence[LiveColumn]
    rows: Sequence[LiveRow]
    notes: Sequence[str] = ()
    starts_page: bool = False  # in print
