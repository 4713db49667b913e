"""What the report and the workbook are both made of. Each takes the blocks that suit it."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

import numpy as np

from core.display.tables import Table
from core.display.units import Unit
from core.train.methods import MethodEntry
from pages.runtime.context import RenderContext


class Text(NamedTuple):
    text: str
    kind: Literal["heading", "verdict", "plain", "stall", "caution", "note", "listing"] = "plain"


class Tables(NamedTuple):
    """One under the other. All have the columns of the first."""

    groups: Sequence[Table]
    title: str = ""
    first_column: str = ""  # in place of the first group's title
    only_in: Literal["", "report", "workbook"] = ""


class Picture(NamedTuple):
    chart_id: str
    context: RenderContext


class FormulaBlock(NamedTuple):
    entry: MethodEntry


class Columns(NamedTuple):
    """Data that may be far too long for cells of text. Only the workbook has them."""

    title: str
    columns: Sequence[tuple[str, Unit | None, np.ndarray]]  # no unit is for names


Block = Text | Tables | Picture | FormulaBlock | Columns


class Section(NamedTuple):
    title: str
    sheet: str  # its name in the workbook
    blocks: Iterable[Block]  # made as they are read, so that one line's results are held at a time
    is_printed: bool = True


def table(one: Table, title: str = "", first_column: str = "") -> Tables:
    return Tables([one], title, first_column)


def cautions(texts: Iterable[str]) -> list[Text]:
    return [Text(text, "caution") for text in dict.fromkeys(texts)]


def notes(*texts: str | None) -> list[Text]:
    return [Text(text, "note") for text in texts if text]
