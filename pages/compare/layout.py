"""The elements of the Compare screen, and the parts that fill them."""

from dash import html
from dash.development.base_component import Component

from core.display import comparison_sentences, sentences
from core.display.corrected_ranking import describe_corrected_ranking
from core.display.customary import in_units
from core.display.diagram_tables import PENDING
from core.display.differences import corrected_row, difference_tables, length_row, train_tables
from core.display.published import published_caption, published_tables
from core.display.tables import Cell
from core.display.units import Number
from core.display.verdict import describe_verdict
from core.settings.operation import Operation
from core.study.alternative import Alternative
from core.study.study import Study
from core.units import KMH
from pages.charts.palette import alternative_colour
from pages.compare import charts, costs
from pages.compare.accounts import ACCOUNT_DIALOG, CORRECTED_DIALOG
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.chart import chart
from pages.widgets.chart_card import chart_card
from pages.widgets.compared_trains import COMPARED_PARTS, compared_trains
from pages.widgets.tables import change, figures_table
from pages.widgets.text import (
    attributes,
    badges,
    card,
    edit_choice,
    figure_button,
    heading,
    headline,
    headlines,
    notice,
    swatch,
    term,
)

MAX_NOTICES = 2
_COSTS_LINK = html.Button(
    "Whole-life cost", type="button", className="link", **attributes(data_scroll="whole-life")
)
_OVERLAY_BUTTONS = {"matched": "Matched", "distance": "By distance"}
_SWEEP_BUTTONS = {
    "time-by-load": "Time by load",
    "work-by-load": "Work by load",
    "length-by-load": "Eq. length by load",
    "length-by-speed": "Eq. length by speed",
}


def _overlay_choice(context: RenderContext) -> Props:
    choice = edit_choice("overlay", _OVERLAY_BUTTONS, context.study.overlay)
    return Props(children=[choice, charts.OVERLAY.caption_text(context)])


def _waterfall_caption(context: RenderContext) -> Props:
    caption = charts.WATERFALL.caption_text(context)
    if len(context.study.ids) > 2:
        caption += " Click another alternative in the side panel to see its own."
    return Props(children=caption)


def _sweep_choice(context: RenderContext) -> Props:
    return Props(children=edit_choice("sweep", _SWEEP_BUTTONS, context.study.sweep))


def _by_train(context: RenderContext) -> Html:
    study = context.study
    columns = [costs.column_heading(each) for each in study.alternatives]
    tables = train_tables(study, context.units)
    return Html(figures_table(*tables, units=context.units, columns=columns))


def _published(context: RenderContext) -> Html:
    named_lines = [(each.name, each.line) for each in context.study.alternatives]
    if not (tables := published_tables(named_lines, context.units)):
        return Html()
    table = figures_table(*tables, units=context.units, remarked=True)
    conditions = published_caption([line for _, line in named_lines])
    caption = html.P(in_units(conditions, context.units), className="caption")
    return Html(card(table, caption, title="The published results, beside ours"))


def _differences(context: RenderContext) -> Html:
    columns = [
        _heading_with_baseline_button(each, context.study) for each in context.study.alternatives
    ]
    comparison, units = context.comparison, context.units
    groups = difference_tables(comparison, units, is_brief=True, is_draft=context.is_draft)
    notes = comparison_sentences.rated_time_notes(comparison)
    captions = [html.P(note, className="caption") for note in notes]
    return Html(figures_table(*groups, units=units, columns=columns), *captions)


def _summary(context: RenderContext) -> Props:
    study, comparison, units = context.study, context.comparison, context.units
    lengths = length_row(comparison, units)
    corrected = corrected_row(comparison, units, context.is_draft)
    figures = [
        headline(
            [swatch(alternative_colour(each.id)), each.name, *badges(each.line, units)],
            cell.text,
            lengths.unit,
            [
                term("baseline", "Baseline") if each.id == study.baseline_id else change(cell),
                _corrected_length(corrected_cell, corrected.unit, each),
            ],
            account=(ACCOUNT_DIALOG, str(each.id)),
        )
        for each, cell, corrected_cell in zip(
            study.alternatives, lengths.cells, corrected.cells, strict=True
        )
    ]
    speed = units.speed.text(study.operation.standard_speed_kmh * KMH)
    train = sentences.describe_train(study.train, units)
    stalls = comparison_sentences.comparison_stalls(comparison, units)
    cautions = comparison_sentences.comparison_cautions(comparison, units)
    cautions += comparison_sentences.comparison_run_cautions(comparison, units, study.line_standard)
    notices = [notice(text, "stall") for text in stalls]
    notices += [notice(text, "caution") for text in cautions]
    basis = f"{sentences.JUDGED_DIRECTIONS[comparison.judge]}, at {speed} · {train}"
    if len(figures) == 1:
        choices = [] if comparison.judge == "both" else [_judge_choice(study)]
        title = heading("Equivalent length", basis, *choices)
        prompt = notice("Drop another profile on the left to compare it with this.", "plain")
        return Props(children=[title, headlines(figures), *notices, html.Div(prompt, id="alone")])
    if len(notices) > MAX_NOTICES:
        summary = html.Summary(_describe_folded(len(stalls), len(cautions)))
        notices = [notices[0], html.Details([summary, *notices[1:]], className="more-notices")]
    label = html.Span(f"Equivalent length, {basis}")
    caption = html.Div([label, _judge_choice(study)], className="over-headlines")
    return Props(children=[_verdict(context), caption, headlines(figures), *notices])


def _corrected_length(cell: Cell, unit: str, alternative: Alternative) -> Component:
    label, account = term("corrected", "Corrected length"), (CORRECTED_DIALOG, str(alternative.id))
    if cell.text == PENDING:
        parts = [label, f" {PENDING}"]
    elif isinstance(cell.text, Number):
        parts = [label, " ", figure_button(cell.text, *account), f" {unit}"]
    else:
        parts = [label, ": ", figure_button("none", *account)]
    return html.Span(parts, className="corrected")


def _verdict(context: RenderContext) -> Component:
    """The correction has a line to itself, so that nothing moves when it comes."""
    comparison, units = context.comparison, context.units
    text = describe_verdict(comparison, units, with_correction=False)
    reasons = html.P([text.reasons, html.Small([" Money is weighed under ", _COSTS_LINK, "."])])
    correction, emphasis = "Corrected for momentum and coasting…", ""
    if not context.is_draft:
        correction = describe_corrected_ranking(comparison, units)
        emphasis = "changes" if comparison.corrected_ranking.changes else ""
    paragraphs = [reasons, html.P(correction, id="corrected-ranking", className=emphasis)]
    return html.Section([html.H1(text.headline), *paragraphs], id="verdict", className="card")


def _judge_choice(study: Study) -> Component:
    setting = Operation.declared()["judge"]
    choice = edit_choice("judge", setting.choices, study.operation.judge)
    spoken = attributes(aria_label=setting.label)
    return html.Div([term(setting.label), choice], id="judge-choice", role="group", **spoken)


def _describe_folded(stalls: int, cautions: int) -> str:
    """Name the notices after the first. Stalls come before cautions."""
    count = stalls + cautions - 1
    if not cautions:
        return f"{count} more stalls"
    if stalls > 1:
        return f"{count} more stalls and cautions"
    return f"{count} more cautions"


def _heading_with_baseline_button(alternative: Alternative, study: Study) -> Component:
    is_baseline = alternative.id == study.baseline_id
    button = html.Button(
        "baseline" if is_baseline else "make baseline",
        type="button",
        className="link",
        **attributes(
            aria_pressed=str(is_baseline).lower(),
            data_edit="baseline",
            data_id=alternative.id,
            aria_label=f"Make {alternative.name} the baseline",
        ),
    )
    return html.Div([costs.column_heading(alternative), button])


layout = [
    html.Div(id="compare-summary"),
    card(chart(charts.OVERLAY.id), html.Div(id="overlay-choice")),
    *costs.layout,
    html.Div(
        [chart_card(charts.WATERFALL), chart_card(charts.SWEEP, html.Div(id="sweep-choice"))],
        className="columns",
    ),
    card(html.Div(id="differences"), title="Differences from the baseline"),
    card(compared_trains(coloured=False), html.Div(id="by-train"), title="Under other trains"),
    html.Div(id="published"),
    card(chart(charts.DIAGRAMS.id, ""), title=charts.DIAGRAMS.title),
]
LATE_PARTS = ("compare-summary", "differences")
parts: dict[str, Part] = {
    # These make runs of their own. To spare memory, they go before the comparison keeps its runs.
    **costs.parts,
    "by-train": _by_train,
    "sweep-choice": _sweep_choice,
    **charts.SWEEP.parts,
    "compare-summary": _summary,
    "overlay-choice": _overlay_choice,
    charts.WATERFALL.caption_id: _waterfall_caption,
    "differences": _differences,
    **COMPARED_PARTS,
    "published": _published,
}
