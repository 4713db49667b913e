"""The fold of Kuwahara's method: each equivalent length, its correction, and the waterfall."""

from dash import html
from dash.development.base_component import Component

from core.display.comparison_sentences import comparison_diagram_cautions
from core.display.corrected_ranking import describe_corrected_ranking
from core.display.diagram_tables import PENDING
from core.display.differences import corrected_row, length_row
from core.display.option_figures import trains_text
from core.display.sentences import JUDGED_DIRECTIONS
from core.display.tables import Cell
from core.display.units import Number
from core.study.alternative import Alternative
from core.units import KMH
from pages.charts.palette import alternative_colour
from pages.compare import charts
from pages.compare.accounts import CORRECTED_DIALOG, LENGTH_DIALOG
from pages.compare.summary import is_led_by_money, judge_choice
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.chart import chart
from pages.widgets.chart_card import chart_card
from pages.widgets.fold import fold
from pages.widgets.tables import change
from pages.widgets.text import card, figure_button, headline, headlines, notice, swatch, term


def _lengths(context: RenderContext) -> Html:
    study, comparison, units = context.study, context.comparison, context.units
    lengths = length_row(comparison, units)
    corrected = corrected_row(comparison, units, context.is_draft)
    figures = [
        headline(
            [swatch(alternative_colour(each.id)), each.name],
            cell.text,
            lengths.unit,
            [
                term("baseline", "Baseline") if each.id == study.baseline_id else change(cell),
                _corrected_length(corrected_cell, corrected.unit, each),
            ],
            account=(LENGTH_DIALOG, str(each.id)),
        )
        for each, cell, corrected_cell in zip(
            study.alternatives, lengths.cells, corrected.cells, strict=True
        )
    ]
    speed = units.speed.text(study.operation.standard_speed_kmh * KMH)
    basis = f"At {speed}, {JUDGED_DIRECTIONS[comparison.judge]} · {trains_text(study, units)}"
    choice = judge_choice(study) if is_led_by_money(context) else None
    cautions = comparison_diagram_cautions(comparison, units)
    return Html(
        html.Div([html.Span(basis), choice], className="over-headlines"),
        headlines(figures),
        *(notice(text, "caution") for text in cautions),
        _correction(context) if len(figures) > 1 and not comparison.has_unlike_trains else None,
    )


def _corrected_length(cell: Cell, unit: str, alternative: Alternative) -> Component:
    label, account = term("corrected", "Corrected length"), (CORRECTED_DIALOG, str(alternative.id))
    if cell.text == PENDING:
        parts = [label, f" {PENDING}"]
    elif isinstance(cell.text, Number):
        parts = [label, " ", figure_button(cell.text, *account), f" {unit}"]
    else:
        parts = [label, ": ", figure_button("none", *account)]
    return html.Span(parts, className="corrected")


def _correction(context: RenderContext) -> Component:
    """It has a line to itself, so that nothing moves when it comes."""
    if context.is_draft:
        return html.P("Corrected for momentum and coasting…", className="correction")
    comparison = context.comparison
    kind = "correction changes" if comparison.corrected_ranking.changes else "correction"
    return html.P(describe_corrected_ranking(comparison, context.units), className=kind)


def _waterfall_caption(context: RenderContext) -> Props:
    caption = charts.WATERFALL.caption_text(context)
    if len(context.study.ids) > 2:
        caption += " Click another alternative in the side panel to see its own."
    return Props(children=caption)


FOLD = fold(
    "equivalent-lengths",
    "Equivalent length",
    card(html.Div(id="compared-lengths")),
    chart_card(charts.WATERFALL),
    card(chart(charts.DIAGRAMS.id, ""), title=charts.DIAGRAMS.title),
    hint="Kuwahara's method: where the difference comes from, and the resistance diagrams",
)
PARTS: dict[str, Part] = {
    "compared-lengths": _lengths,
    charts.WATERFALL.caption_id: _waterfall_caption,
}
