"""The Map screen's headline figures and cautions, and the account that each figure opens."""

from dash import html
from dash.development.base_component import Component

from core.design.appraisal import Appraisal
from core.display.accounts.account import Account
from core.display.accounts.costs import cost_account
from core.display.accounts.line import length_account
from core.display.accounts.route import earthworks_account, earthworks_unit
from core.display.accounts.run import run_subject, running_time_account
from core.display.design_sentences import cost_cautions, describe_traffic
from core.display.design_tables import CostTables
from core.display.fault_sentences import describe_faults, describe_no_line
from core.display.route_tables import missed_place_cautions, stale_fit_cautions
from core.display.site_findings import site_cautions
from core.display.units import clock
from core.study.costing import cost_of, optimisation_problem
from core.study.placeholder import is_placeholder
from core.study.routes import has_map
from core.study.study import Study
from core.study.working import fleet_of
from pages.runtime.context import RenderContext, once_per_context
from pages.runtime.part import Html
from pages.widgets.account import account_dialog
from pages.widgets.tables import last_unit
from pages.widgets.text import (
    bullets,
    edit_button,
    heading,
    headline,
    headlines,
    line_heading,
    term,
)

ACCOUNT_DIALOG = "map-account"
_LABELS = ("Length", "Cut and fill", "Construction", "Present cost", "Running time")
_COSTS = ("construction_cost", "total_cost")


@once_per_context
def _cost(context: RenderContext) -> Appraisal:
    return cost_of(context.study, context.study.shown.line)


def summary_part(context: RenderContext) -> Html:
    """It keeps its height as a route is laid out or dragged, so that the map stays still."""
    study, units = context.study, context.units
    line = study.shown.line
    if not has_map(study):
        return Html(heading("Map", "Lay out routes on terrain"), html.Span(className="no-map"))
    if study.map_task:
        return Html(_search_heading(study))
    if is_placeholder(line):
        title = heading(study.name, "Choose Find routes, or New route to lay one out by hand.")
        return Html(title, headlines([headline(label, "–", "") for label in _LABELS]))
    title = line_heading(study, units, traffic=describe_traffic(fleet_of(study), units))
    return Html(title, headlines(_figures(context)))


def _search_heading(study: Study) -> Component:
    """The class of its button has the style sheet lay the screen out for a search."""
    title, about = "Find routes", "The cheapest to build and run, each in a corridor of its own"
    if study.map_task == "improve":
        title, about = f"Improve {study.shown.name}", "A cheaper line, in a band round this one"
    close = edit_button("Close the search", "map-task", "", className="button is-searching")
    return html.Div([html.H1(title), html.P(about), close], className="heading")


def cautions_part(context: RenderContext) -> Html:
    """They lie over the map, on one line until they are opened."""
    study = context.study
    if study.map_task or is_placeholder(study.shown.line) or not (cautions := _cautions(context)):
        return Html()
    count = html.B("1 caution" if len(cautions) == 1 else f"{len(cautions)} cautions")
    summary = html.Summary([count, html.Span(cautions[0])])
    return Html(html.Details([summary, bullets(cautions)], className="notice caution"))


def _figures(context: RenderContext) -> list[Component]:
    line, units, cost = context.study.shown.line, context.units, _cost(context)

    def figure(name: str, label: str, number: str, unit: str, detail: str = "") -> Component:
        return headline(term(label), number, unit, detail, account=(ACCOUNT_DIALOG, name))

    length = units.distance.number(line.length_m)
    figures = [figure("length", "Length", length, units.distance.symbol)]
    if works := cost.new_quantities:
        volume = earthworks_unit(units)
        earth = volume.number(works.cut_m3 + works.fill_m3)
        figures.append(figure("earthworks", "Cut and fill", earth, volume.symbol))
    rows = CostTables([cost], 0, units).headlines()
    for name in _COSTS if line.ground else ():
        row = rows[name]
        figures.append(figure(name, row.label, row.cells[-1].text, last_unit(row)))
    run = context.run
    time = "stalls" if run.stall else clock(run.running_time_s)
    direction = "return" if context.study.operation.reverse else "outbound"
    return [*figures, figure("time", "Running time", time, "", direction)]


def _cautions(context: RenderContext) -> list[str]:
    study, units = context.study, context.units
    line = study.shown.line
    if not line.centre_line:
        return ["This line has no coordinates, so it is not drawn."]
    cautions = site_cautions(study, study.shown, units) + missed_place_cautions(line, units)
    cautions += stale_fit_cautions(study, study.shown, units)
    if line.hillside:
        problem = optimisation_problem(study)
        if faults := problem.faults():
            if obstacles := problem.obstacles():
                cautions.append(describe_no_line(obstacles, problem, units))
            else:
                cautions.append(describe_faults(faults, problem, units))
    if (stalled_at_m := context.run.stalled_at_m) is not None:
        cautions.append(f"The train stalls at {units.place(stalled_at_m)}. Running says why.")
    return cautions + (cost_cautions(_cost(context), units) if line.ground else [])


def _account(context: RenderContext, name: str) -> Account | None:
    study, units = context.study, context.units
    if name == "length":
        return length_account(study.shown.line, units)
    if name == "time":
        subject = run_subject(study.shown.name, context.run, units)
        return running_time_account(context.run, subject, units)
    cost = _cost(context)
    if name == "earthworks" and cost.new_quantities:
        return earthworks_account(cost.new_quantities, study.shown, units)
    if name not in _COSTS:
        return None
    subject = f"{study.shown.name} · {describe_traffic(fleet_of(study), units)}"
    return cost_account(name, cost, CostTables([cost], 0, units).headlines()[name], subject)


DIALOGS = {ACCOUNT_DIALOG: account_dialog(_account)}
