"""The report: one HTML file that needs no other, runs no script, and prints on A4 or A3."""

import base64
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import groupby
from math import ceil
from typing import Any, NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup

from core.display.tables import Table
from core.display.units import Number
from core.names import strip_unprintable
from pages.reports.contents import Section, sections
from pages.reports.context import ReportContext
from pages.reports.pictures import picture
from pages.runtime.blocks import Block, Columns, FormulaBlock, Picture, Tables
from pages.runtime.chart import NARROW_PX, Chart

NARROW_LETTERS = 62  # that fit in half the width of A4
UNBROKEN_ROWS = 24
MAX_ABREAST = 6


class Placed(NamedTuple):
    macro: str  # in the template
    is_narrow: bool
    given: dict[str, Any]


def report(handout: ReportContext) -> bytes:
    placed = [
        (each.title, _runs(each, handout.registry.charts))
        for each in sections(handout)
        if each.is_printed
    ]
    page = _templates().get_template("report.html")
    return strip_unprintable(
        page.render(handout=handout, facts=handout.facts, sections=placed)
    ).encode()


def _runs(section: Section, charts: Mapping[str, Chart]) -> list[tuple[bool, list[Placed]]]:
    """Narrow blocks that follow each other are set in columns."""
    placed = (each for block in section.blocks for each in _placed(block, charts))
    return [(is_narrow, list(run)) for is_narrow, run in groupby(placed, lambda p: p.is_narrow)]


def _placed(block: Block, charts: Mapping[str, Chart]) -> Iterator[Placed]:
    if isinstance(block, Picture):
        chart = charts[block.chart_id]
        figure, size_px = chart.figure_and_size(block.context)
        if figure["data"]:
            drawn = base64.b64encode(picture(figure, size_px, "svg")).decode()
            given = {
                "title": chart.title,
                "caption": chart.caption_text(block.context),
                "svg": drawn,
            }
            yield Placed("picture", size_px[0] == NARROW_PX, given)
    elif isinstance(block, Tables):
        if block.only_in != "workbook":
            yield from map(_table, _fitting(block))
    elif isinstance(block, FormulaBlock):
        yield Placed("formula", True, {"entry": block.entry, "mathml": _mathml(block.entry.tex)})
    elif not isinstance(block, Columns) and block.text:
        yield Placed("text", False, block._asdict())


def _fitting(block: Tables) -> Iterator[Tables]:
    """Many alternatives side by side go into several tables."""
    count = len(block.groups[0].columns)
    is_compared = any(cell.change for g in block.groups for row in g.rows for cell in row.cells)
    step = ceil(count / ceil(count / MAX_ABREAST)) if is_compared else count
    for own in (slice(first, first + step) for first in range(0, count, step)):
        groups = [
            Table(g.title, g.columns[own], [replace(row, cells=row.cells[own]) for row in g.rows])
            for g in block.groups
        ]
        yield block._replace(groups=groups)


def _table(block: Tables) -> Placed:
    rows = [row for group in block.groups for row in group.rows]
    columns = list(zip(*(row.cells for row in rows), strict=True))
    letters = max((len(row.label) + len(row.unit) for row in rows), default=0)
    for head, cells in zip(block.groups[0].columns, columns, strict=False):
        least = max(map(len, head.split()), default=0)
        letters += 3 + max(least, *(len(c.text) + len(c.change) for c in cells))
    given = block._asdict() | {
        "are_words": [_are_words(block.groups[0], i) for i in range(len(columns))],
        "have_changes": [any(cell.change for cell in cells) for cells in columns],
        "is_long": len(rows) > UNBROKEN_ROWS,
    }
    return Placed("table", letters <= NARROW_LETTERS and len(rows) <= UNBROKEN_ROWS, given)


def _are_words(table: Table, column: int) -> bool:
    texts = [row.cells[column].text for row in table.rows]
    is_alone = len(table.columns) == 1
    has_figures = any(isinstance(text, Number) for text in texts)
    return not (is_alone or has_figures) or any(len(text) > 40 for text in texts)


def _mathml(tex: str) -> Markup:
    """The formulas are our own. The converter knows `align*`, which is set alike."""
    return Markup(convert(tex.replace("{aligned}", "{align*}"), display="block"))


def _css_string(text: str) -> Markup:
    return Markup('"' + "".join(f"\\{ord(letter):06x}" for letter in text) + '"')


@cache
def _templates() -> Environment:
    made = Environment(
        loader=PackageLoader("pages.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    made.filters["css_string"] = _css_string
    return made
