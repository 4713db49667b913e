"""Writes tables of live formulas, with their values stored for programs that do not calculate."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import groupby
from textwrap import wrap
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

from core.display.live_tables import LiveCell, LiveColumn, LiveRow, LiveTable
from pages.reports.cell_formats import (
    BOLD,
    HEAD,
    LINE_HEIGHT_PT,
    MUTED,
    RIGHT,
    Format,
    digits_format,
)

LABEL_WIDTH, FIGURE_WIDTH = 36, 14  # in letters

_REFERENCE = re.compile(r"\{(\w+)(?:\[([\d:]+)\])?\}")
_INPUT: Format = {"font_color": "#0b4fa8", "bg_color": "#fff9db"}
_RULED: Format = {"bottom": 1, "bottom_color": "#dfe4ea"}
_RULE: Format = {"bold": False, "font_size": 9}
_GROUP: Format = {"align": "center", "bg_color": "#cfe2f6", "left": 5, "left_color": "white"}
_INDENTED: Format = {"align": "left", "indent": 1}
_WRAPPED: Format = {"text_wrap": True}


class _NamedColumn(NamedTuple):
    column: int
    rows: range


class LiveSheetWriter:
    """Fills the rest of a sheet from the top down, as XlsxWriter requires when it saves memory."""

    def __init__(self, sheet: Any, add_format: Callable[..., Any]) -> None:
        self.sheet = sheet
        self.add_format = add_format
        self.cells: dict[str, str] = {}  # the address of each named cell
        self.columns: dict[str, _NamedColumn] = {}

    def write(self, tables: Sequence[LiveTable], row: int) -> int:
        """Write the tables from this row on, and return the first row after them."""
        tops = []
        for table in tables:
            tops.append(row)
            row = _first_body_row(table, row)
            self._record_names(table, row)
            row += len(table.rows) + 1
        width = max(len(table.columns) for table in tables)
        self._set_up_page(tables, tops, width)
        for table, top in zip(tables, tops, strict=True):
            self._write_title(table, top, width)
            self._write_headings(table, top + 1 + len(table.notes))
            for number, table_row in enumerate(table.rows, _first_body_row(table, top)):
                self._write_row(table_row, table.columns, number)
        return row

    def _record_names(self, table: LiveTable, first_row: int) -> None:
        rows = range(first_row, first_row + len(table.rows))
        for index, column in enumerate(table.columns):
            if column.name:
                self.columns[column.name] = _NamedColumn(index, rows)
        for row, table_row in zip(rows, table.rows, strict=True):
            for index, cell in enumerate(table_row.cells):
                if isinstance(cell, LiveCell) and cell.name:
                    self.cells[cell.name] = xl_rowcol_to_cell(row, index, True, True)

    def _address(self, own_row: int, reference: re.Match[str]) -> str:
        name, index = reference.groups()
        if name in self.cells:
            return self.cells[name]
        column, rows = self.columns[name]
        if index is None:
            return str(xl_rowcol_to_cell(own_row, column))
        if ":" not in index:
            return str(xl_rowcol_to_cell(rows[int(index)], column))
        rows = rows[slice(*(int(end) if end else None for end in index.split(":")))]
        return str(xl_range(rows[0], column, rows[-1], column))

    def _set_up_page(self, tables: Sequence[LiveTable], tops: list[int], width: int) -> None:
        sheet = self.sheet
        sheet.set_column(0, 0, LABEL_WIDTH)
        sheet.set_column(1, width - 1, FIGURE_WIDTH)
        sheet.set_landscape()
        sheet.set_margins(left=0.5, right=0.5, top=0.5, bottom=0.7)
        sheet.set_footer("&L&A&RPage &P of &N")
        pages = [top for table, top in zip(tables, tops, strict=True) if table.starts_page]
        sheet.set_h_pagebreaks(pages)
        # A sheet can repeat only one heading in print, so the longest table should come last.
        last, top = tables[-1], tops[-1]
        sheet.repeat_rows(top + 1 + len(last.notes), _first_body_row(last, top) - 1)

    def _write_title(self, table: LiveTable, top: int, width: int) -> None:
        self.sheet.write_string(top, 0, table.title, self.add_format(**BOLD, font_size=12))
        style = self.add_format(**MUTED, text_wrap=True, valign="top")
        for row, note in enumerate(table.notes, top + 1):
            self._fit_height(row, _count_lines(note, LABEL_WIDTH + (width - 1) * FIGURE_WIDTH))
            self.sheet.merge_range(row, 0, row, width - 1, "", style)
            self.sheet.write_string(row, 0, note, style)

    def _write_headings(self, table: LiveTable, row: int) -> None:
        headings = [f"{column.heading}\n{column.unit}".rstrip() for column in table.columns]
        if _has_groups(table):
            self._write_groups(table, row)
            row += 1
        if _has_rules(table):
            self._write_heading_row(table, row, headings, HEAD | {"bottom": 0, "valign": "top"})
            rules = [column.rule for column in table.columns]
            self._write_heading_row(table, row + 1, rules, HEAD | MUTED | _RULE)
        else:
            self._write_heading_row(table, row, headings, HEAD)

    def _write_groups(self, table: LiveTable, row: int) -> None:
        first = 0
        for group, columns in groupby(table.columns, key=lambda column: column.group):
            last = first + len(list(columns)) - 1
            style = HEAD | {"bottom": 0}
            cell_format = self.add_format(**style | _GROUP) if group else self.add_format(**style)
            if last > first:
                self.sheet.merge_range(row, first, row, last, "", cell_format)
            self.sheet.write_string(row, first, group, cell_format)
            first = last + 1

    def _write_heading_row(
        self, table: LiveTable, row: int, texts: list[str], style: Format
    ) -> None:
        self._fit_height(row, max(_count_lines(text, FIGURE_WIDTH) for text in texts[1:]))
        for index, (column, text) in enumerate(zip(table.columns, texts, strict=True)):
            self.sheet.write_string(row, index, text, self._aligned(style, column, index))

    def _write_row(self, table_row: LiveRow, columns: Sequence[LiveColumn], row: int) -> None:
        style = _RULED | BOLD if table_row.is_strong else _RULED
        for index, (cell, column) in enumerate(zip(table_row.cells, columns, strict=True)):
            if isinstance(cell, LiveCell):
                self._write_number(cell, row, index, style)
            elif cell:
                self.sheet.write_string(row, index, cell, self._aligned(style, column, index))
            else:
                self.sheet.write_blank(row, index, None, self.add_format(**style))

    def _write_number(self, cell: LiveCell, row: int, column: int, style: Format) -> None:
        if not cell.formula and not cell.is_fixed:
            style = style | _INPUT
        cell_format = self.add_format(**style, num_format=digits_format(cell.decimals))
        if cell.formula:
            formula = _REFERENCE.sub(partial(self._address, row), cell.formula)
            self.sheet.write_formula(row, column, f"={formula}", cell_format, cell.value)
        elif cell.value is None:
            self.sheet.write_blank(row, column, None, cell_format)
        else:
            self.sheet.write_number(row, column, cell.value, cell_format)

    def _aligned(self, style: Format, column: LiveColumn, index: int) -> Any:
        if not column.is_text:
            return self.add_format(**style | RIGHT)
        return self.add_format(**style | (_INDENTED if index else _WRAPPED))

    def _fit_height(self, row: int, lines: int) -> None:
        self.sheet.set_row(row, LINE_HEIGHT_PT * max(lines, 1) + 2)


def _count_lines(text: str, width: int) -> int:
    return sum(len(wrap(line, width)) for line in text.splitlines())


def _has_rules(table: LiveTable) -> bool:
    return any(column.rule for column in table.columns)


def _has_groups(table: LiveTable) -> bool:
    return any(column.group for column in table.columns)


def _first_body_row(table: LiveTable, top: int) -> int:
    """Under the title, the notes and the headings."""
    return top + len(table.notes) + _has_groups(table) + _has_rules(table) + 2
