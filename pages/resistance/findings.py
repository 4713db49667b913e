"""The ranked findings. A click on one zooms the diagram to its place."""

import json

from dash import html
from dash.development.base_component import Component

from core.display.findings import (
    NO_FINDINGS,
    RANKING_NOTE,
    corrected_ranking_note,
    corrected_size,
    correction_remark,
    describe_plain_finding,
    finding_method,
)
from core.display.sentences import stretch_text
from core.findings.finding import Finding, sort_findings
from pages.charts.ruler import Ruler
from pages.resistance.results import ranked_findings
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.text import attributes, card, method_link

MAX_IN_VIEW = 4
MAX_LISTED = 100  # in the fold


def _in_view_and_folded(context: RenderContext) -> tuple[list[Finding], list[Finding]]:
    """The worst breach and the greatest costs are in view. If costs are few, more breaches are."""
    shortlist, others = ranked_findings(context)
    breaches = [finding for finding in shortlist if finding.is_breach]
    costs = [finding for finding in shortlist if not finding.is_breach]
    breach_count = min(len(breaches), max(1, MAX_IN_VIEW - len(costs)))
    cost_count = MAX_IN_VIEW - breach_count
    in_view = breaches[:breach_count] + costs[:cost_count]
    return in_view, sort_findings([*breaches[breach_count:], *costs[cost_count:], *others])


def _worst(context: RenderContext) -> Html:
    in_view, _ = _in_view_and_folded(context)
    if not in_view:
        return Html(html.P(NO_FINDINGS, className="caption"))
    return Html(_rows(in_view, context))


def _others(context: RenderContext) -> Html:
    """List the other findings by kind. If there are too many, each kind keeps its worst."""
    _, others = _in_view_and_folded(context)
    by_kind: dict[str, list[Finding]] = {}
    for finding in others:
        by_kind.setdefault(finding.kind, []).append(finding)
    max_of_kind = MAX_LISTED
    while sum(min(len(group), max_of_kind) for group in by_kind.values()) > MAX_LISTED:
        max_of_kind -= 1
    listed = [finding for group in by_kind.values() for finding in group[:max_of_kind]]
    rows = _rows(listed, context)
    if left_out := len(others) - len(rows):
        rows.append(html.P(f"The {left_out:,} least are left out.", className="caption"))
    return Html(rows)


def _count(context: RenderContext) -> Props:
    _, others = _in_view_and_folded(context)
    text = f"{len(others):,} more, by kind"
    if count := sum(finding.is_breach for finding in others):
        text += ", with 1 breach" if count == 1 else f", with {count:,} breaches"
    return Props(children=text, hidden=not others)


def _ranking(context: RenderContext) -> Props:
    shortlist, others = ranked_findings(context)
    note = corrected_ranking_note(shortlist + others, context.diagram.line, context.units)
    if note:
        note += " ↓ marks one that loses its place."
    return Props(children=note)


def _corrected(finding: Finding, context: RenderContext) -> Component:
    """It has a column of its own, so that no row grows when the correction arrives."""
    size = corrected_size(finding, context.units)
    if not size:
        return html.Small()
    text = f"↓ {size} corrected" if finding.figures["overtaken_by"] else f"{size} corrected"
    tip = attributes(data_tip=correction_remark(finding, context.units))
    return html.Small(html.Span(text, className="term", **tip))


def _rows(findings: list[Finding], context: RenderContext) -> list[Component]:
    line = context.study.shown.line.facing(context.study.operation.reverse)
    ruler = Ruler.of_chainage(line, context.units, None)

    def row(finding: Finding) -> Component:
        title, number, text = describe_plain_finding(finding, context.units)
        place = stretch_text(line, finding.from_m, finding.to_m, context.units)
        corrected = _corrected(finding, context)
        zoom = html.Button(
            [html.B(title), html.B(number), html.Span(text), corrected, html.Span(place)],
            type="button",
            className="finding breach" if finding.is_breach else "finding",
            **attributes(data_zoom=json.dumps(ruler.zoom_to(finding.from_m, finding.to_m))),
        )
        explanation = method_link("?", finding_method(finding), f"{title}: how it is worked out")
        return html.Div([zoom, explanation], className="finding-row")

    return [row(finding) for finding in findings]


layout = card(
    html.Div(id="findings"),
    html.Details(
        [html.Summary(id="finding-count"), html.Div(id="more-findings", className="when-opened")]
    ),
    html.P([RANKING_NOTE, " ", html.Span(id="corrected-ranking")], className="caption ranking"),
    title="Findings",
)
parts: dict[str, Part] = {
    "findings": _worst,
    "finding-count": _count,
    "more-findings": _others,
    "corrected-ranking": _ranking,
}
LATE_PARTS = ("findings", "more-findings", "corrected-ranking")
