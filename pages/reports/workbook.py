"""The workbook: every table, with figures as numbers in full. No text is taken for a formula."""

from collections.abc import Iterator
from functools import cache
from io import BytesIO
from math import isfinite
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname

from core.display.tables import Cell
from core.display.units import CLOCK, PERCENT, Number
from pages.reports.contents import Section, sections
from pages.reports.context import ReportContext
from pages.runtime.blocks import Columns, Tables, Text

MAX_ROWS = 50_000  # of one of a line's own tables
A4 = 9  # its number in the format
DAY_S = 86_400
_WIDTHS = 42, 12, 19  # of the labels, the units, and the rest
_ACROSS = 7  # the columns that a paragraph takes

_HEAD = {"bold": True, "bottom": 1, "bg_color": "#e7f1fb", "text_wrap": True, "valign": "vcenter"}
_RIGHT = {"align": "right"}
_MUTED = {"font_color": "#5b6775"}
_TEXTS: dict[str, dict[str, Any]] = {
    "verdict": {"bold": True},
    "heading": {"bold": True, "font_size": 12},
    "stall": {"font_color": "#c92a2a"},
    "caution": {"font_color": "#7a5200"},
    "note": _MUTED,
}


def workbook(handout: ReportContext) -> bytes:
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"constant_memory": True}) as book:
        book.set_properties({"title": handout.study.name})
        style = cache(lambda **given: book.add_format(given))
        front = _Sheet(book.add_worksheet("Contents"), handout.study.name, style)
        front.paragraph(Text(handout.description))
        for name, fact in handout.facts.items():
            front.row([(name, _MUTED), (fact, {})])
        front.row([])
        for section in (each for each in sections(handout) if each.sheet):
            front.link(section)
            sheet = _Sheet(book.add_worksheet(section.sheet), section.title, style)
            for block in section.blocks:
                if isinstance(block, Text):
                    sheet.paragraph(block)
                elif isinstance(block, Tables) and block.only_in != "report":
                    sheet.tables(block)
                elif isinstance(block, Columns):
                    sheet.columns(block)
    return content.getvalue()


class _Sheet:
    """Written from the top down."""

    def __init__(self, sheet: Any, title: str, style: Any) -> None:
        self.sheet, self.style, self.at = sheet, style, 0
        for first, last, width in zip((0, 1, 2), (0, 1, 30), _WIDTHS, strict=True):
            sheet.set_column(first, last, width)
        sheet.hide_gridlines(2)
        sheet.set_paper(A4)
        sheet.fit_to_pages(1, 0)
        self.row([(title, {"bold": True, "font_size": 14})])
        self.row([])

    def row(self, cells: list[tuple[str | float, dict[str, Any]]]) -> None:
        for column, (value, given) in enumerate(cells):
            self._cell(column, value, given)
        self.at += 1

    def _cell(self, column: int, value: str | float, given: dict[str, Any]) -> None:
        if isinstance(value, Number):
            given, value = given | {"num_format": _number_format(value)}, _value(value)
        if isinstance(value, str):
            write = self.sheet.write_string if value else self.sheet.write_blank
            write(self.at, column, value, self.style(**given))
        elif isfinite(value):
            self.sheet.write_number(self.at, column, value, self.style(**given))

    def link(self, section: Section) -> None:
        place = f"internal:{quote_sheetname(section.sheet)}!A1"
        self.sheet.write_url(self.at, 0, place, string=section.sheet)
        self.sheet.write_string(self.at, 1, section.title)
        self.at += 1

    def paragraph(self, block: Text) -> None:
        if not block.text:
            return
        letters = sum(_WIDTHS) + (_ACROSS - 3) * _WIDTHS[2]
        lines = sum(1 + len(line) // letters for line in block.text.splitlines())
        given = _TEXTS.get(block.kind, {}) | {"text_wrap": True, "valign": "top"}
        self.sheet.set_row(self.at, 15 * lines + 5)  # a merged cell does not grow by itself
        self.sheet.merge_range(self.at, 0, self.at, _ACROSS - 1, "", self.style(**given))
        self.row([(str(block.text), given)])

    def tables(self, block: Tables) -> None:
        rows = [row for group in block.groups for row in group.rows]
        columns = list(zip(*(row.cells for row in rows), strict=True))
        have_changes = [any(cell.change for cell in cells) for cells in columns]
        is_remarked = not any(isinstance(c.change, Number) for row in rows for c in row.cells)
        beside = ["Remark"] if is_remarked else ["Change", "Change, %"]
        are_words = [not any(isinstance(c.text, Number) for c in cells) for cells in columns]
        aligns = [{"indent": 1} if is_words else {"align": "right"} for is_words in are_words]
        has_units = any(row.unit for row in rows)
        if block.title:
            self.row([(block.title, {"bold": True})])
        for group in block.groups:
            heads = [(block.first_column or group.title, _HEAD), ("Unit" * has_units, _HEAD)]
            for head, has_change, align in zip(group.columns, have_changes, aligns, strict=False):
                heads += [
                    (head, _HEAD | align),
                    *[(b, _HEAD | _RIGHT) for b in beside] * has_change,
                ]
            lines = 1 + max(map(len, group.columns)) // _WIDTHS[2]
            self.sheet.set_row(self.at, 15 * lines + 2)
            self.row([*heads])
            for row in group.rows:
                given = {"bold": True} if row.strong else {}
                cells: list[Any] = [(str(row.label), given), (row.unit, _MUTED)]
                for cell, has_change, align in zip(row.cells, have_changes, aligns, strict=True):
                    cells += [
                        (cell.text, given | align),
                        *_change(cell)[: len(beside)] * has_change,
                    ]
                self.row(cells)
            self.row([])

    def columns(self, block: Columns) -> None:
        if not (count := len(block.columns[0][2])):
            return
        self.row([(block.title, {"bold": True})])
        self.row([(head, _HEAD | {"align": "right"}) for head, _, _ in block.columns])
        for cells in zip(*map(_column_cells, block.columns), strict=True):
            self.row(list(cells))
        if count > MAX_ROWS:
            told = f"{count - MAX_ROWS:,} more rows are left out. Export the line under Profile."
            self.paragraph(Text(told, "caution"))
        self.row([])


def _column_cells(column: Any) -> Iterator[tuple[str | float, dict[str, Any]]]:
    _, unit, values = column
    given = {"num_format": _digits(unit.decimals)} if unit else {"align": "right"}
    return ((value, given) for value in values[:MAX_ROWS].tolist())


def _change(cell: Cell) -> list[tuple[str, dict[str, Any]]]:
    colour = {"better": "#087f5b", "worse": "#c92a2a", "": "#5b6775"}[cell.judgement]
    change = Number.of("0", 0) if cell.change == "same" else cell.change
    share: str = ""
    if isinstance(change, Number) and isinstance(cell.text, Number) and change.endswith("%)"):
        share = PERCENT.number(change.value / (cell.text.value - change.value), "+")
    return [(each, {"font_color": colour} | _RIGHT) for each in (change, share)]


def _value(number: Number) -> float:
    return number.value / DAY_S if number.symbol == CLOCK else number.value


def _number_format(number: Number) -> str:
    if number.symbol == CLOCK:
        return "[h]:mm:ss"
    unit = "".join(f"\\{letter}" for letter in f" {number.symbol}".rstrip())
    return "\\+" * number.startswith("+") + _digits(number.decimals) + unit


def _digits(decimals: int) -> str:
    return f"#,##0.{'0' * decimals}".rstrip(".")
