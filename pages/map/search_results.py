"""Under the map: the table of the routes that were found, or the advice if there are none."""

from dataclasses import replace
from typing import Any

from dash import html

from core.display.location import routes_by_row
from core.display.location_sentences import (
    describe_climb,
    describe_no_route_briefly,
    relaxation_label,
)
from core.display.tables import Row, Table
from core.location.result import FoundRoute
from core.study.costing import cost_of, design_rules
from core.study.locating import route_rules
from pages.map.placed_line import with_structures
from pages.map.search_sentences import OUTDATED, describe_straight_line, search_cautions
from pages.map.search_state import (
    LetteredRoute,
    lettered_routes,
    search_progress,
    shown_routes,
    shown_search,
)
from pages.map.search_status import improvement_buttons
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.tables import change
from pages.widgets.text import attributes, edit_button

AS_IT_IS = "As it is"


def results_part(context: RenderContext) -> Html:
    if not (search := shown_search(context)):
        return Html()
    progress, found, routes = (
        search_progress(context),
        shown_routes(context),
        lettered_routes(context),
    )
    content: list[Any] = []
    if not found.routes and progress.is_answered:
        content += _advice(context)
    if routes or found.direct:
        content.append(_table(context, can_add=not progress.is_live))
    if progress.is_live:
        return Html(*content, html.P("These routes are still being improved.", className="caption"))
    cautions = search_cautions(progress.job, found, context.units)
    if progress.job.is_outdated:
        cautions.insert(0, OUTDATED)
    if context.study.map_task == "find":
        content.append(html.P(describe_straight_line(search, found), className="caption"))
    elif not progress.is_answered:
        content.append(html.Div(improvement_buttons(context), className="bar"))
    if cautions:
        paragraphs = [html.P(each) for each in cautions]
        content.append(html.Div(paragraphs, className="notice caution", role="status"))
    return Html(*content)


def _advice(context: RenderContext) -> list[Any]:
    """Each button applies its change. assets/screens/map/search.js then searches again."""
    study, units = context.study, context.units
    relaxations, rules = shown_routes(context).relaxations, design_rules(study)
    if study.map_task == "improve" and not relaxations:
        return []
    climb = describe_climb(search_progress(context).job.problem(), units)
    buttons = [
        edit_button(
            relaxation_label(each, rules, units), "relax-search", each.rule, className="button"
        )
        for each in relaxations
    ]
    text = " ".join([*climb, describe_no_route_briefly(relaxations)])
    return [html.Div([html.P(text), *buttons], className="notice caution search-advice")]


def _table(context: RenderContext, can_add: bool) -> html.Div:
    """An improvement is set against the line as it is, and other routes against the best."""
    study, units, found = context.study, context.units, shown_routes(context)
    lettered: list[LetteredRoute | None] = [*lettered_routes(context)]
    routes = [each.route for each in lettered_routes(context)]
    direct, is_improvement = found.direct, study.map_task == "improve"
    if is_improvement:
        lettered, routes, direct = [None, *lettered], [_as_it_is(context), *routes], None
    table = routes_by_row(routes, direct, route_rules(study), units)
    if direct:
        lettered.append(None)
    rows = [
        _row(row, each, can_add and not is_improvement)
        for row, each in zip(table.rows, lettered, strict=True)
    ]
    figures = html.Table([_head(table), html.Tbody(rows)], className="figures found-routes")
    return html.Div(figures, className="scrolls")


def _as_it_is(context: RenderContext) -> FoundRoute:
    study = context.study
    named = replace(with_structures(study.shown.line, study.cost_basis), name=AS_IT_IS)
    return FoundRoute(named, design_rules(study).ruling_permille, cost_of(study, study.shown.line))


def _head(table: Table) -> html.Thead:
    heads = [html.Th(table.title, scope="col")]
    for column in table.columns:
        label, _, unit = column.partition(", ")
        heads.append(html.Th([label, html.Small(unit)], scope="col"))
    return html.Thead(html.Tr([*heads, html.Td()]))


def _row(row: Row, lettered: LetteredRoute | None, can_add: bool) -> html.Tr:
    cells = [html.Td([change(cell), cell.text] if cell.change else cell.text) for cell in row.cells]
    if lettered is None:
        return html.Tr([html.Th(row.label, scope="row"), *cells, html.Td()], className="reference")
    route, letter, name, colour, option = lettered
    badge = html.B(letter, className="route-letter", style={"borderColor": colour})
    button = None
    if can_add:
        label, spoken = "Add", f"Add {name} as an alternative"
        if option:
            label, spoken = "Open", f"Open {option.name}, to drag it"
        more = attributes(aria_label=spoken, title=spoken)
        button = edit_button(label, "add-found-route", route.name, className="button", **more)
    return html.Tr([html.Th([badge, name], scope="row"), *cells, html.Td(button)])
