"""Results that several parts of the Resistance screen share."""

from core.display import diagram_tables
from core.display.tables import Table
from core.findings.corrected import with_correction
from core.findings.finding import Finding, split_shortlist
from pages.runtime.context import RenderContext, once_per_context


@once_per_context
def leg_tables(context: RenderContext) -> list[Table]:
    """A table for each of `DIRECTION_COLUMNS`."""
    return diagram_tables.leg_tables(context.equivalent, context.study.operation, context.units)


@once_per_context
def ranked_findings(context: RenderContext) -> tuple[list[Finding], list[Finding]]:
    """The shortlist and the other findings."""
    findings = context.study.findings(context.equivalent)
    if not context.is_draft:
        findings = with_correction(findings, context.diagram)
    return split_shortlist(findings)
