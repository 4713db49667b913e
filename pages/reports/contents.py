"""The sections of the report and of the workbook, in their order."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple

from pages.reports.context import ReportContext
from pages.runtime.blocks import Block, Scope


class Section(NamedTuple):
    title: str
    sheet: str
    blocks: Iterable[Block]  # made as they are read, so that one line's results are held at a time
    is_printed: bool


def sections(report: ReportContext) -> Iterator[Section]:
    study = report.study
    yield from _sections_of(report, "study", study.baseline_id)
    for number, alternative in enumerate(study.alternatives, 1):
        for section in _sections_of(report, "line", alternative.id):
            title = section.title.format(line=alternative.name)
            yield section._replace(title=title, sheet=f"{number} {section.sheet}")
    yield from _sections_of(report, "appendix", study.baseline_id)


def board_sections(report: ReportContext) -> Iterator[Section]:
    return _sections_of(report, "board", report.study.baseline_id)


def _sections_of(report: ReportContext, scope: Scope, alternative_id: int) -> Iterator[Section]:
    context = report.render_context(alternative_id)
    declared = [
        section
        for section in report.registry.report
        if section.scope == scope
        and section.id not in report.left_out
        and section.applies(context.study)
    ]
    for (title, sheet, is_printed), alike in groupby(
        declared, key=lambda section: (section.title, section.sheet, section.is_printed)
    ):
        blocks = chain.from_iterable([section.blocks(context) for section in alike])
        yield Section(title, sheet, blocks, is_printed)
