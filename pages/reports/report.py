"""The report: one HTML file that needs no other, runs no script, and prints on A4 or A3."""

import base64
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import groupby
from math import ceil
from operator import attrgetter
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from core.display.tables import Table
from core.display.units import Number
from core.methods.markup import spans_of
from core.names import strip_unprintable
from pages.reports.contents import Section, board_sections, sections
from pages.reports.context import ReportContext
from pages.reports.pictures import picture
from pages.runtime.blocks import Block, FormulaBlock, Picture, Tables, Text
from pages.runtime.chart import NARROW_PX, Chart
from pages.widgets.mathml import mathml_text

MAX_NARROW_LETTERS = 62  # a table of this width fits half of an A4 page
MAX_UNBROKEN_ROWS = 24  # a longer table may break across pages
MAX_ALTERNATIVES_ACROSS = 6
MAX_FIGURE_LETTERS = 40  # a longer cell is set as text


class MacroCall(NamedTuple):
    """One block, as a call of a macro in templates/blocks.html."""

    macro: str
    is_narrow: bool
    arguments: dict[str, Any]


def write_report(report: ReportContext) -> bytes:
    links_methods = "methods" not in report.left_out
    return _write(report, sections(report), is_for_board=False, links_methods=links_methods)


def write_board_report(report: ReportContext) -> bytes:
    return _write(report, board_sections(report), is_for_board=True, links_methods=False)


def _write(
    report: ReportContext, contents: Iterable[Section], is_for_board: bool, links_methods: bool
) -> bytes:
    linked: set[str] = set()
    printed = [
        (section.title, _group_by_width(_wanted(section.blocks, linked), report.registry.charts))
        for section in contents
        if section.is_printed
    ]
    template = _templates().get_template("report.html")
    page = template.render(
        report=report,
        facts=report.facts,
        sections=printed,
        is_for_board=is_for_board,
        links_methods=links_methods,
    )
    return strip_unprintable(page).encode()


def _wanted(blocks: Iterable[Block], linked: set[str]) -> Iterator[Block]:
    """Note in `linked` the entries that rows link to, and leave out any that needs such a link."""
    for block in blocks:
        if isinstance(block, Tables):
            linked.update(row.method for row in block.rows)
        if not isinstance(block, FormulaBlock) or not block.only_if_linked or block.name in linked:
            yield block


def _group_by_width(
    blocks: Iterable[Block], charts: Mapping[str, Chart]
) -> list[tuple[bool, list[MacroCall]]]:
    """Narrow blocks that follow each other are set in columns."""
    calls = (call for block in blocks for call in _macro_calls(block, charts))
    return [(is_narrow, list(run)) for is_narrow, run in groupby(calls, attrgetter("is_narrow"))]


def _macro_calls(block: Block, charts: Mapping[str, Chart]) -> Iterator[MacroCall]:
    if isinstance(block, Picture):
        chart = charts[block.chart_id]
        figure, size_px = chart.figure_and_size(block.context)
        if figure["data"]:
            svg = base64.b64encode(picture(figure, size_px, "svg")).decode()
            caption = chart.caption_text(block.context)
            arguments = {"title": chart.title, "caption": caption, "svg": svg}
            yield MacroCall("picture", size_px[0] == NARROW_PX, arguments)
    elif isinstance(block, Tables) and block.only_in != "workbook":
        yield from map(_table_call, _split_to_fit(block))
    elif isinstance(block, FormulaBlock):
        yield MacroCall("formula", True, {"entry": block.entry, "name": block.name})
    elif isinstance(block, Text) and block.text:
        yield MacroCall("text", False, block._asdict())


def _split_to_fit(block: Tables) -> Iterator[Tables]:
    """Split a comparison of many alternatives into tables of about equal width."""
    count = len(block.groups[0].columns)
    step = count
    if any(cell.change for row in block.rows for cell in row.cells):
        step = ceil(count / ceil(count / MAX_ALTERNATIVES_ACROSS))
    for first in range(0, count, step):
        kept = slice(first, first + step)
        groups = []
        for group in block.groups:
            rows = [replace(row, cells=row.cells[kept]) for row in group.rows]
            groups.append(Table(group.title, group.columns[kept], rows))
        yield block._replace(groups=groups)


def _table_call(block: Tables) -> MacroCall:
    rows, columns = block.rows, block.cells_by_column
    letters = max((len(row.label) + len(row.unit) for row in rows), default=0)
    for heading, cells in zip(block.groups[0].columns, columns, strict=False):
        longest_word = max(map(len, heading.split()), default=0)
        letters += 3 + max(longest_word, *(len(cell.text) + len(cell.change) for cell in cells))
    is_long = len(rows) > MAX_UNBROKEN_ROWS
    arguments = block._asdict() | {
        "are_words": [_is_text_column(block.groups[0], i) for i in range(len(columns))],
        "have_changes": [any(cell.change for cell in cells) for cells in columns],
        "is_long": is_long,
    }
    return MacroCall("table", letters <= MAX_NARROW_LETTERS and not is_long, arguments)


def _is_text_column(table: Table, column: int) -> bool:
    texts = [row.cells[column].text for row in table.rows]
    if any(len(text) > MAX_FIGURE_LETTERS for text in texts):
        return True
    return len(table.columns) != 1 and not any(isinstance(text, Number) for text in texts)


def _mathml(tex: str, display: str = "block") -> Markup:
    return Markup(mathml_text(tex, display))


def _css_string(text: str) -> Markup:
    return Markup('"' + "".join(f"\\{ord(letter):06x}" for letter in text) + '"')


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("pages.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["css_string"] = _css_string
    environment.filters["mathml"] = _mathml
    environment.filters["spans"] = spans_of
    return environment
