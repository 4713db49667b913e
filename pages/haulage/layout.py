"""The elements of the Haulage screen, and the parts that fill them."""

from dash import html
from dash.development.base_component import Component

from core.display import haulage, haulage_sentences
from core.display.train_sentences import train_cautions
from core.display.units import UnitSystem
from core.haulage.results import DirectionRating
from pages.haulage import charts
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.chart import chart
from pages.widgets.chart_card import chart_card
from pages.widgets.tables import figures_table, long_table
from pages.widgets.text import card, headline, headlines, journey_heading, notice, term


def _headline(name: str, haul: DirectionRating, units: UnitSystem, chosen: bool) -> Component:
    if check := haul.unit_check:
        detail = ""
        if check.passes_full:
            detail = f"{'and' if check.passes_cut_out else 'but not'} with a motor cut out"
        verdict = "Passes" if check.passes_full else "Fails"
        return headline(term(name, "Full unit"), verdict, "when full", detail, chosen)
    if haul.governed_by == "none":
        return headline(term(name, "Tonnage rating"), "No limit", "", "from the grades", chosen)
    cause = f"set by {haulage.CAUSE_NAMES[haul.governed_by]}"
    load = haulage.rating_text(haul.governing, units)
    return headline(term(name, "Tonnage rating"), load, units.mass.symbol, cause, chosen)


def _summary(context: RenderContext) -> Props:
    haul, units = context.direction_rating, context.units
    figures = [
        _headline(name, each, units, chosen=each is haul)
        for name, each in haulage.ratings_by_case(
            context.stopping_rating, context.non_stop_rating
        ).items()
    ]
    told = haulage_sentences.explain_rating_and_helpers(haul, units)
    is_lacking = haul.helping or (haul.unit_check and not haul.unit_check.passes_cut_out)
    return Props(
        children=[
            journey_heading(context.study.shown.name, haul.line, context.study.train, units),
            headlines(figures),
            notice(told, "caution" if is_lacking else "plain"),
        ]
    )


def _limits(context: RenderContext) -> Html:
    notes = " ".join(
        [
            *haulage_sentences.rating_notes(context.direction_rating),
            *train_cautions(context.study.train, context.units),
        ]
    )
    table = figures_table(
        haulage.limits_table(context.rating, context.units), units=context.units, remarked=True
    )
    caption = f"Each by itself; the least of those that count is the rating. {notes}"
    return Html(table, html.P(caption, className="caption"))


def _climbs(context: RenderContext) -> Props:
    climbs = haulage.climbs_table(context.direction_rating, context.units)
    caption = (
        "With the rated load. A ruling grade limits it, or nearly; a momentum grade is rushed. "
        "The grade in all is the greatest mean under the train, with curves, and with tunnels "
        "unless at rest."
        if climbs.rows
        else "No grade rules in this direction, and the rated load has none to rush."
    )
    if context.direction_rating.governed_by == "none" and not climbs.rows:
        caption = "No grade rules in this direction."
    if context.direction_rating.has_room_to_spare:
        caption = "No grade limits this unit, even when it is full."
    tables = [
        t
        for t in (haulage.helpers_table(context.direction_rating, context.units), climbs)
        if t.rows
    ]
    drawn = [long_table(table, table.title) for table in tables]
    return Props(children=[*drawn, html.P(caption, className="caption")])


layout = [
    html.Div(id="haulage-summary"),
    card(chart(charts.RUN.id)),
    card(html.Div(id="hard-climbs", className="long")),
    html.Div(
        [
            card(html.Div(id="rating-limits"), title="What each test allows"),
            chart_card(charts.LOAD),
            chart_card(charts.MOMENTUM),
            chart_card(charts.STOPPING),
            chart_card(charts.POWERING, size="tall"),
            chart_card(charts.COASTING, size="tall"),
        ],
        className="columns",
    ),
]
parts: dict[str, Part] = {
    "haulage-summary": _summary,
    "rating-limits": _limits,  # before the chart's runs are made and kept, to spare memory
    "hard-climbs": _climbs,
}
