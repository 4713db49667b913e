"""The report for the board: the decision, its money and its risk, on two or three pages."""

from collections.abc import Iterator
from dataclasses import replace

from core.display.appraisal_sentences import summary_notes
from core.display.appraisal_tables import capital_table, fleet_rows, summary_rows
from core.display.board import (
    describe_left_out,
    describe_traffic,
    leading_options,
    shortened,
    with_options,
    without_changes,
)
from core.display.comparison_sentences import comparison_diagram_cautions
from core.display.differences import brief_rows, key_rows
from core.display.option_figures import run_title
from core.display.risk_sentences import describe_how_sure
from core.display.risk_tables import case_notes, cases_table
from core.display.tables import Table
from core.display.time_tables import time_saved_tables
from core.study.costing import may_have_costs
from pages.compare import charts
from pages.compare.report import all_cautions, how_worked, verdict_paragraphs
from pages.compare.summary import has_costs, is_led_by_money
from pages.runtime.blocks import Block, Picture, ReportSection, Tables, Text, cautions, notes, table
from pages.runtime.context import RenderContext

MAX_CAUTIONS = 4
MAX_ITEMS = 12
MAX_LEGS = 8
MAX_CASES = 5


def _leaders(context: RenderContext) -> list[int]:
    ranking = context.decision.ranking if has_costs(context) else []
    return leading_options(context.study, ranking)


def _of_leaders(context: RenderContext, full: Table) -> Table:
    return with_options(full, context.study.names, _leaders(context))


def _decision(context: RenderContext) -> Iterator[Block]:
    study, units = context.study, context.units
    yield from verdict_paragraphs(context, _leaders(context))
    rows = brief_rows if is_led_by_money(context) else key_rows
    tables = [Table(run_title(study, units), study.names, rows(context.comparison, units))]
    if has_costs(context):
        money = list(summary_rows(context.decision, units).values())
        tables.insert(0, Table("Money", study.names, money))
    yield Tables([_of_leaders(context, each) for each in tables])
    yield from notes(describe_left_out(study, _leaders(context)), " ".join(how_worked(context)))
    if study.services and has_costs(context):
        fleet = Table("The whole fleet", study.names, fleet_rows(context.decision))
        yield table(_of_leaders(context, fleet))


def _lines(context: RenderContext) -> Iterator[Block]:
    study = context.study
    leaders = tuple(study.alternatives[index] for index in _leaders(context))
    shown = replace(context, study=replace(study, alternatives=leaders))
    yield Picture(charts.OVERLAY.id if len(leaders) > 1 else "profile-chart", shown)


def _money(context: RenderContext) -> Iterator[Block]:
    if not has_costs(context):
        yield Text("No option has a cost. The full report says what each one lacks.")
        return
    decision = context.decision
    capital = without_changes(capital_table(decision))
    yield table(shortened(_of_leaders(context, capital), MAX_ITEMS))
    has_passengers = any(each.carries_passengers for each in context.study.services)
    if has_passengers and (tables := time_saved_tables(decision)):
        yield table(shortened(_of_leaders(context, tables[0]), MAX_LEGS))
    if risk := context.risk:
        yield Text("How sure", "heading")
        yield Text(describe_how_sure(risk))
        if risk.cases:
            yield table(shortened(_of_leaders(context, cases_table(risk)), MAX_CASES))
            yield from notes(" ".join(case_notes(risk)[:MAX_CASES]))


def _basis(context: RenderContext) -> Iterator[Block]:
    conventions = []
    if has_costs(context):
        yield Text(describe_traffic(context.decision, context.units))
        conventions = summary_notes(context.decision)
    yield Text(" ".join([*conventions, "The full report has the inputs and the methods."]))
    texts = list(dict.fromkeys(all_cautions(context)))
    if is_led_by_money(context):  # and so no equivalent length is printed
        of_diagrams = comparison_diagram_cautions(context.comparison, context.units)
        texts = [text for text in texts if text not in of_diagrams]
    yield from cautions(texts[:MAX_CAUTIONS])
    if texts[MAX_CAUTIONS:]:
        yield from notes(
            f"These are {MAX_CAUTIONS} of {len(texts)} cautions. The full report has them all."
        )


SECTIONS = [
    ReportSection("What the study finds", "", _decision, scope="board", order=10),
    ReportSection("The lines", "", _lines, scope="board", order=20),
    ReportSection("Cost and risk", "", _money, scope="board", order=30, applies=may_have_costs),
    ReportSection("What it rests on", "", _basis, scope="board", order=40),
]
