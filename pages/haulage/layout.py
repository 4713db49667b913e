"""The elements of the Haulage screen, and the parts that fill them."""

from dash import html
from dash.development.base_component import Component

from core.display import haulage, haulage_sentences
from core.display.track_sentences import radius_cautions
from core.display.train_sentences import train_cautions
from core.display.units import UnitSystem
from core.haulage.results import DirectionRating
from pages.haulage import charts
from pages.haulage.accounts import ACCOUNT_DIALOG
from pages.runtime.context import RenderContext
from pages.runtime.part import Html, Part, Props
from pages.widgets.chart import chart
from pages.widgets.chart_card import chart_card
from pages.widgets.fold import fold
from pages.widgets.tables import figures_table, long_table
from pages.widgets.text import card, headline, headlines, journey_heading, notice, term


def _headline(name: str, rating: DirectionRating, units: UnitSystem, chosen: bool) -> Component:
    account = ACCOUNT_DIALOG, name
    if check := rating.unit_check:
        detail = ""
        if check.passes_full:
            detail = "but not with a motor cut out"
            if check.passes_cut_out:
                detail = "and with a motor cut out"
        verdict = "Passes" if check.passes_full else "Fails"
        label = term(name, "Full unit")
        return headline(label, verdict, "when full", detail, chosen, account=account)
    label = term(name, "Tonnage rating")
    if rating.governed_by == "none":
        return headline(label, "No limit", "", "from the grades", chosen, account=account)
    cause = f"set by {haulage.CAUSE_NAMES[rating.governed_by]}"
    load = haulage.rating_text(rating.governing, units)
    return headline(label, load, units.mass.symbol, cause, chosen, account=account)


def _summary(context: RenderContext) -> Props:
    rating, units = context.direction_rating, context.units
    cases = haulage.ratings_by_case(context.stopping_rating, context.non_stop_rating)
    figures = [_headline(name, each, units, chosen=each is rating) for name, each in cases.items()]
    explanation = haulage_sentences.explain_rating_and_helpers(rating, units)
    too_sharp = radius_cautions(rating.line, context.study.train, units)
    needs_caution = rating.helping or (rating.unit_check and not rating.unit_check.passes_cut_out)
    return Props(
        children=[
            journey_heading(context.study.shown.name, rating.line, context.study.train, units),
            headlines(figures),
            notice(explanation, "caution" if needs_caution else "plain"),
            *(notice(text, "caution") for text in too_sharp),
        ]
    )


def _limits(context: RenderContext) -> Html:
    units = context.units
    table = figures_table(haulage.limits_table(context.rating, units), units=units, remarked=True)
    notes = haulage_sentences.rating_notes(context.direction_rating)
    more = " ".join([*notes, *train_cautions(context.study.train, units)])
    caption = f"Each by itself; the least of those that count is the rating. {more}"
    return Html(table, html.P(caption, className="caption"))


def _climbs(context: RenderContext) -> Props:
    rating = context.direction_rating
    helpers = haulage.helpers_table(rating, context.units)
    climbs = haulage.climbs_table(rating, context.units)
    if rating.has_room_to_spare:
        caption = "No grade limits this unit, even when it is full."
    elif climbs.rows:
        caption = (
            "With the rated load. A ruling grade limits it, or nearly; a momentum grade is rushed. "
            "The effective grade is the greatest mean under the train, with curves, and with "
            "tunnels unless at rest."
        )
    elif rating.governed_by == "none":
        caption = "No grade rules in this direction."
    else:
        caption = "No grade rules in this direction, and the rated load has none to rush."
    tables = [long_table(table, table.title) for table in (helpers, climbs) if table.rows]
    return Props(children=[*tables, html.P(caption, className="caption")])


layout = [
    html.Div(id="haulage-summary"),
    card(chart(charts.RUN.id)),
    card(html.Div(id="hard-climbs", className="long")),
    fold(
        "rating-tests",
        "What each test allows",
        card(html.Div(id="rating-limits")),
        hint="Climbing, restarting, loops, brakes and motors",
    ),
    fold(
        "load-curves",
        "Load curves and momentum",
        html.Div([chart_card(charts.LOAD), chart_card(charts.MOMENTUM)], className="columns"),
        hint="What it can pull, and rush, on this line's grades. Its other curves are on Trains",
    ),
]
parts: dict[str, Part] = {
    "haulage-summary": _summary,
    "rating-limits": _limits,
    "hard-climbs": _climbs,
}
