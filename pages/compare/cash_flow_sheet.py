"""The workbook's sheet of the cash flow, in live formulas."""

from collections.abc import Iterator

from core.display.cash_flow_sheet.sheet import cash_flow_sheet
from core.study.study import Study
from pages.runtime.blocks import Block, LiveTables, ReportSection, Text
from pages.runtime.context import RenderContext


def _cash_flow(context: RenderContext) -> Iterator[Block]:
    if tables := cash_flow_sheet(context.decision, context.units):
        yield LiveTables(tables)
    else:
        yield Text("No option has a cost, so there is no cash flow.")


def _may_have_costs(study: Study) -> bool:
    return bool(study.services) or any(
        each.line.ground or each.typed_cost is not None or each.scheme.kept
        for each in study.alternatives
    )


SECTION = ReportSection(
    "Cash flow, year by year",
    "Cash flow",
    _cash_flow,
    scope="study",
    order=42,
    applies=_may_have_costs,
    is_printed=False,
)
