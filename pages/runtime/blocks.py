"""What the report and the workbook are both made of. Each takes the blocks that suit it."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from core.display.live_tables import LiveTable
from core.display.tables import Cell, Row, Table
from core.display.units import Unit
from core.methods.entries import MethodEntry
from core.study.study import Study
from pages.runtime.context import RenderContext


class Text(NamedTuple):
    text: str
    kind: Literal[
        "heading", "verdict", "plain", "stall", "caution", "note", "method", "listing"
    ] = "plain"


class Tables(NamedTuple):
    """Tables that stand one under the other, and share the columns of the first."""

    groups: Sequence[Table]
    title: str = ""
    first_column: str = ""  # in place of the first group's title
    only_in: Literal["", "report", "workbook"] = ""

    @property
    def rows(self) -> list[Row]:
        return [row for group in self.groups for row in group.rows]

    @property
    def cells_by_column(self) -> list[tuple[Cell, ...]]:
        return list(zip(*(row.cells for row in self.rows), strict=True))


class Picture(NamedTuple):
    """A chart of any screen. Only the report has them."""

    chart_id: str
    context: RenderContext


class FormulaBlock(NamedTuple):
    """An entry of the methods. Only the report has them."""

    entry: MethodEntry
    name: str = ""  # by which a row of a table links to it
    only_if_linked: bool = False


class Columns(NamedTuple):
    """Data that may be far too long for cells of text. Only the workbook has them."""

    title: str
    columns: Sequence[tuple[str, Unit | None, np.ndarray]]  # a column of names has no unit


class LiveTables(NamedTuple):
    """Tables of spreadsheet formulas. Only the workbook has them, on a sheet of their own."""

    tables: Sequence[LiveTable]


Block = Text | Tables | Picture | FormulaBlock | Columns | LiveTables


# The report has the sections of the whole study, then those of each line, then the appendices.
# The report for the board has only sections of its own.
Scope = Literal["study", "line", "appendix", "board"]


class ReportSection(NamedTuple):
    """Declares a section of the report, which is also a sheet of the workbook.

    Attributes
    ----------
    title
        In a section of each line, `{line}` stands for the line's name.
    sheet
        Its name in the workbook, or blank to leave it out of that. Sections that follow each
        other with the same title and sheet are joined.
    order
        Its place among the sections of its scope.
    is_printed
        False leaves it out of the report.
    """

    title: str
    sheet: str
    blocks: Callable[[RenderContext], Iterable[Block]]
    scope: Scope
    order: int
    applies: Callable[[Study], bool] = lambda study: True
    is_printed: bool = True

    @property
    def topic(self) -> str:
        """Its title for all the lines together, such as "The run"."""
        title = self.title.removeprefix("{line}: ")
        return title[0].upper() + title[1:]

    @property
    def id(self) -> str:
        """Its topic as a user leaves it out, such as "the-run"."""
        return re.sub(r"\W+", "-", self.topic.lower().replace("'", ""))


def table(one: Table, title: str = "", first_column: str = "") -> Tables:
    return Tables([one], title, first_column)


def cautions(texts: Iterable[str]) -> list[Text]:
    return [Text(text, "caution") for text in dict.fromkeys(texts)]


def notes(*texts: str | None) -> list[Text]:
    return [Text(text, "note") for text in texts if text]
