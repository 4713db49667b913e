"""The workbook: every table, with figures as numbers in full. No text is taken for a formula."""

from collections.abc import Callable, Iterable
from functools import cache
from io import BytesIO
from math import isfinite
from typing import Any

import xlsxwriter
from xlsxwriter.utility import quote_sheetname

from core.display.tables import Cell
from core.display.units import CLOCK, PERCENT, Number
from pages.reports.cell_formats import (
    BOLD,
    HEAD,
    LINE_HEIGHT_PT,
    MUTED,
    RIGHT,
    Format,
    digits_format,
)
from pages.reports.contents import Section, sections
from pages.reports.context import ReportContext
from pages.reports.live_sheet import LiveSheetWriter
from pages.runtime.blocks import Columns, LiveTables, Tables, Text

MAX_ROWS = 50_000  # of one of a line's own tables
A4_PAPER = 9  # its code in the XLSX format
DAY_S = 86_400
LABEL_WIDTH, UNIT_WIDTH, FIGURE_WIDTH = 42, 12, 19  # in letters
PARAGRAPH_COLUMNS = 7

FormattedCell = tuple[str | float, Format]

_TEXT_FORMATS: dict[str, Format] = {
    "verdict": BOLD,
    "heading": {"bold": True, "font_size": 12},
    "stall": {"font_color": "#c92a2a"},
    "caution": {"font_color": "#7a5200"},
    "note": MUTED,
}


def write_workbook(report: ReportContext) -> bytes:
    buffer = BytesIO()
    with xlsxwriter.Workbook(buffer, {"constant_memory": True}) as book:
        book.set_properties({"title": report.study.name})
        add_format = cache(lambda **properties: book.add_format(properties))
        contents = _SheetWriter(book.add_worksheet("Contents"), report.study.name, add_format)
        contents.write_paragraph(Text(report.description))
        for name, fact in report.facts.items():
            contents.write_row([(name, MUTED), (fact, {})])
        contents.write_row([])
        for section in sections(report):
            if not section.sheet:
                continue
            contents.write_link(section)
            sheet = _SheetWriter(book.add_worksheet(section.sheet), section.title, add_format)
            for block in section.blocks:
                if isinstance(block, Text):
                    sheet.write_paragraph(block)
                elif isinstance(block, Tables) and block.only_in != "report":
                    sheet.write_tables(block)
                elif isinstance(block, Columns):
                    sheet.write_columns(block)
                elif isinstance(block, LiveTables):
                    sheet.write_live_tables(block)
    return buffer.getvalue()


class _SheetWriter:
    """Writes a sheet from the top down, as XlsxWriter requires when it saves memory."""

    def __init__(self, sheet: Any, title: str, add_format: Callable[..., Any]) -> None:
        self.sheet = sheet
        self.add_format = add_format
        self.row = 0
        sheet.set_column(0, 0, LABEL_WIDTH)
        sheet.set_column(1, 1, UNIT_WIDTH)
        sheet.set_column(2, 30, FIGURE_WIDTH)
        sheet.hide_gridlines(2)
        sheet.set_paper(A4_PAPER)
        sheet.fit_to_pages(1, 0)
        self.write_row([(title, BOLD | {"font_size": 14})])
        self.write_row([])

    def write_row(self, cells: Iterable[FormattedCell]) -> None:
        for column, (value, style) in enumerate(cells):
            self._write_cell(column, value, style)
        self.row += 1

    def _write_cell(self, column: int, value: str | float, style: Format) -> None:
        if isinstance(value, Number):
            style = style | {"num_format": _number_format(value)}
            value = value.value / DAY_S if value.symbol == CLOCK else value.value
        if isinstance(value, str):
            write = self.sheet.write_string if value else self.sheet.write_blank
            write(self.row, column, value, self.add_format(**style))
        elif isfinite(value):
            self.sheet.write_number(self.row, column, value, self.add_format(**style))

    def write_link(self, section: Section) -> None:
        target = f"internal:{quote_sheetname(section.sheet)}!A1"
        self.sheet.write_url(self.row, 0, target, string=section.sheet)
        self.sheet.write_string(self.row, 1, section.title)
        self.row += 1

    def write_paragraph(self, block: Text) -> None:
        if not block.text:
            return
        width = LABEL_WIDTH + UNIT_WIDTH + (PARAGRAPH_COLUMNS - 2) * FIGURE_WIDTH
        lines = sum(1 + len(line) // width for line in block.text.splitlines())
        self.sheet.set_row(self.row, LINE_HEIGHT_PT * lines + 5)  # merged cells do not grow
        style = _TEXT_FORMATS.get(block.kind, {}) | {"text_wrap": True, "valign": "top"}
        last_column = PARAGRAPH_COLUMNS - 1
        self.sheet.merge_range(self.row, 0, self.row, last_column, "", self.add_format(**style))
        self.write_row([(str(block.text), style)])

    def write_tables(self, block: Tables) -> None:
        rows = block.rows
        has_figures = any(isinstance(cell.change, Number) for row in rows for cell in row.cells)
        change_headings = ["Change", "Change, %"] if has_figures else ["Remark"]
        layouts = []  # of each column: its alignment, and the headings of the changes beside it
        for cells in block.cells_by_column:
            align = RIGHT if any(isinstance(c.text, Number) for c in cells) else {"indent": 1}
            layouts.append((align, change_headings if any(c.change for c in cells) else []))
        unit_heading = "Unit" if any(row.unit for row in rows) else ""
        if block.title:
            self.write_row([(block.title, BOLD)])
        for group in block.groups:
            headings = [(block.first_column or group.title, HEAD), (unit_heading, HEAD)]
            for heading, (align, beside) in zip(group.columns, layouts, strict=False):
                headings.append((heading, HEAD | align))
                headings += [(text, HEAD | RIGHT) for text in beside]
            lines = 1 + max(map(len, group.columns)) // FIGURE_WIDTH
            self.sheet.set_row(self.row, LINE_HEIGHT_PT * lines + 2)
            self.write_row(headings)
            for row in group.rows:
                weight = BOLD if row.strong else {}
                values = [(str(row.label), weight), (row.unit, MUTED)]
                for cell, (align, beside) in zip(row.cells, layouts, strict=True):
                    values.append((cell.text, weight | align))
                    values += _change_cells(cell)[: len(beside)]
                self.write_row(values)
            self.write_row([])

    def write_live_tables(self, block: LiveTables) -> None:
        self.row = LiveSheetWriter(self.sheet, self.add_format).write(block.tables, self.row)

    def write_columns(self, block: Columns) -> None:
        headings, units, arrays = zip(*block.columns, strict=True)
        if not len(arrays[0]):
            return
        self.write_row([(block.title, BOLD)])
        self.write_row((heading, HEAD | RIGHT) for heading in headings)
        styles = [{"num_format": digits_format(unit.decimals)} if unit else RIGHT for unit in units]
        for values in zip(*(array[:MAX_ROWS].tolist() for array in arrays), strict=True):
            self.write_row(zip(values, styles, strict=True))
        if (left_out := len(arrays[0]) - MAX_ROWS) > 0:
            message = f"{left_out:,} more rows are left out. Export the line under Profile."
            self.write_paragraph(Text(message, "caution"))
        self.write_row([])


def _change_cells(cell: Cell) -> list[tuple[str, Format]]:
    """The change from the baseline, and the same in per cent."""
    colour = {"better": "#087f5b", "worse": "#c92a2a", "": "#5b6775"}[cell.judgement]
    change = Number.of("0", 0) if cell.change == "same" else cell.change
    share: str = ""
    if isinstance(change, Number) and isinstance(cell.text, Number) and change.endswith("%)"):
        share = PERCENT.number(change.value / (cell.text.value - change.value), "+")
    return [(each, {"font_color": colour} | RIGHT) for each in (change, share)]


def _number_format(number: Number) -> str:
    if number.symbol == CLOCK:
        return "[h]:mm:ss"
    unit = "".join(f"\\{letter}" for letter in f" {number.symbol}".rstrip())
    sign = "\\+" if number.startswith("+") else ""
    return sign + digits_format(number.decimals) + unit
