"""Each line's resistance diagram, work and findings, in the report and the workbook."""

from collections.abc import Iterator
from functools import partial

from core.display import diagram_sentences, diagram_tables
from core.display.calculation.sheet import calculation_sheet
from core.display.customary import in_units
from core.display.findings import (
    NO_FINDINGS,
    RANKING_NOTE,
    corrected_ranking_note,
    findings_table,
    sortable_findings_table,
)
from core.display.published import published_caption, published_tables
from core.display.tables import profile_table
from core.findings.finding import sort_findings
from core.line.summary import summarise
from core.study.study import Study
from pages.resistance.charts import DIAGRAM
from pages.resistance.results import leg_tables, ranked_findings
from pages.runtime.blocks import (
    Block,
    LiveTables,
    Picture,
    ReportSection,
    Tables,
    Text,
    cautions,
    notes,
    table,
)
from pages.runtime.context import RenderContext

MAX_PRINTED_FINDINGS = 24


def resistance(context: RenderContext) -> Iterator[Block]:
    shown, units = context.study.shown, context.units
    yield Picture(DIAGRAM.id, context)
    yield from cautions(diagram_sentences.diagram_cautions(context.diagram, units))
    yield from cautions(diagram_sentences.climb_cautions(context.diagram, units))
    yield table(diagram_tables.work_table(context.equivalent, units))
    yield table(diagram_tables.equivalent_table(context.equivalent, units))
    yield table(profile_table(summarise(shown.line), units))
    yield from notes(*diagram_sentences.describe_corrections(context.equivalent))
    yield from notes(*diagram_sentences.rated_time_cautions(context.equivalent, units))
    if published := published_tables([(shown.name, shown.line)], units):
        yield Tables(published, first_column="The published results, beside ours")
        yield from notes(in_units(published_caption([shown.line]), units))
    yield from _findings(context)
    printed_index = 1 if context.study.operation.reverse else 0
    for index, legs in enumerate(leg_tables(context)):
        title = f"Leg by leg, {legs.title.lower()}"
        is_printed = index == printed_index and len(legs.rows) > 1
        yield Tables([legs], title, "Leg", only_in="" if is_printed else "workbook")


def _findings(context: RenderContext) -> Iterator[Block]:
    shortlist, others = ranked_findings(context)
    findings = shortlist + others
    yield Text("Findings", "heading")
    if not findings:
        yield Text(NO_FINDINGS)
        return
    line, units = context.diagram.line, context.units
    printed = findings[: max(len(shortlist), MAX_PRINTED_FINDINGS)]
    yield Tables([findings_table(sort_findings(printed), line, units)], only_in="report")
    yield Tables(
        [sortable_findings_table(sort_findings(findings), line, units)], only_in="workbook"
    )
    note = RANKING_NOTE
    if left_out := len(findings) - len(printed):
        note += f" The report leaves out {left_out:,} that the workbook has."
    yield from notes(note, corrected_ranking_note(findings, line, units))


def _calculation(context: RenderContext, reverse: bool = False) -> Iterator[Block]:
    operation = context.study.operation
    yield LiveTables(calculation_sheet(context.equivalent, operation, context.units, reverse))


def _returns_otherwise_loaded(study: Study) -> bool:
    outbound, back = study.trains_on(study.shown)
    return outbound != back


SECTIONS = [
    ReportSection("{line}: resistance and findings", "Work", resistance, scope="line", order=10),
    ReportSection(
        "{line}: work and equivalent length, section by section",
        "Calculation",
        _calculation,
        scope="line",
        order=15,
        is_printed=False,
    ),
    ReportSection(
        "{line}: work and equivalent length of the return, section by section",
        "Return calculation",
        partial(_calculation, reverse=True),
        scope="line",
        order=16,
        applies=_returns_otherwise_loaded,
        is_printed=False,
    ),
]
