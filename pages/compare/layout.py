"""The elements of the Compare screen, and the parts that fill them."""

from dash import html
from dash.development.base_component import Component

from core.display import comparison_sentences
from core.display.customary import in_units
from core.display.differences import difference_tables, other_train_tables, own_train_table
from core.display.option_figures import trains_text
from core.display.published import published_caption, published_tables
from core.study.alternative import Alternative
from core.study.study import Study
from pages.compare import appraisal, capital, charts, lengths, sure
from pages.compare.appraisal import column_heading
from pages.compare.summary import summary
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.server.heap import release_free_memory
from pages.shell.cost_panel import COST_PARTS
from pages.widgets.chart import chart
from pages.widgets.chart_card import chart_card
from pages.widgets.compared_trains import COMPARED_PARTS, compared_trains
from pages.widgets.fold import fold
from pages.widgets.tables import figures_table
from pages.widgets.text import attributes, card, edit_choice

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


def _sweep_choice(context: RenderContext) -> Props:
    return Props(children=edit_choice("sweep", _SWEEP_BUTTONS, context.study.sweep))


def _by_train(context: RenderContext) -> Html:
    study = context.study
    columns = [column_heading(each) for each in study.alternatives]
    release_free_memory()  # rating another train takes the most memory of anything on this screen
    others = other_train_tables(study, context.units)
    own = own_train_table(study, context.comparison, context.units)
    return Html(figures_table(own, *others, units=context.units, columns=columns))


def _published_hint(context: RenderContext) -> Html:
    """The style sheet hides the fold while this is empty."""
    is_published = any(each.line.published for each in context.study.alternatives)
    return Html("Beside ours") if is_published else Html()


def _published(context: RenderContext) -> Html:
    named_lines = [(each.name, each.line) for each in context.study.alternatives]
    if not (tables := published_tables(named_lines, context.units)):
        return Html()
    table = figures_table(*tables, units=context.units, remarked=True)
    conditions = published_caption([line for _, line in named_lines])
    return Html(table, html.P(in_units(conditions, context.units), className="caption"))


def _differences(context: RenderContext) -> Html:
    study, comparison, units = context.study, context.comparison, context.units
    columns = [_heading_with_baseline_button(each, study) for each in study.alternatives]
    groups = difference_tables(comparison, units, is_brief=True, is_draft=context.is_draft)
    notes = [f"The figures are of {trains_text(study, units)}."]
    if len(columns) > 1:
        notes.append("Rows that are equal for every option are left out.")
    notes += comparison_sentences.rated_time_notes(comparison)
    table = figures_table(*groups, units=units, columns=columns)
    return Html(table, html.P(" ".join(notes), className="caption"))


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
    return html.Div([column_heading(alternative), button])


layout = [
    html.Div(id="compare-summary"),
    card(chart(charts.OVERLAY.id), html.Div(id="overlay-choice")),
    appraisal.FOLD,
    capital.FOLD,
    sure.FOLD,
    lengths.FOLD,
    fold(
        "all-differences",
        "Differences from the baseline",
        card(html.Div(id="differences")),
        hint="The run, haulage and the line",
    ),
    fold(
        "other-trains",
        "Other loads, speeds and trains",
        chart_card(charts.SWEEP, html.Div(id="sweep-choice")),
        card(compared_trains(coloured=False), html.Div(id="by-train"), title="Under other trains"),
        hint="Where the ranking flips",
    ),
    fold(
        "published-results",
        "The published results",
        card(html.Div(id="published")),
        hint=html.Span(id="published-hint"),
    ),
]
LATE_PARTS = ("compared-lengths", "differences")
parts: dict[str, Part] = {
    # These make runs of their own. To spare memory, they go before the summary fills the
    # comparison with its runs and their fuel.
    **appraisal.PARTS,
    **capital.PARTS,
    **COST_PARTS,
    "sweep-choice": _sweep_choice,
    **charts.SWEEP.parts,
    "by-train": _by_train,
    **lengths.PARTS,
    "compare-summary": summary,
    "overlay-choice": _overlay_choice,
    "differences": _differences,
    **COMPARED_PARTS,
    "published-hint": _published_hint,
    "published": _published,
}
