"""What Compare opens with: the verdict, and a card for each option."""

from collections.abc import Container
from typing import Literal

from dash import html
from dash.development.base_component import Component

from core.display import comparison_sentences
from core.display.appraisal_tables import npv_row, present_cost_row
from core.display.design_sentences import overload_cautions
from core.display.differences import length_row
from core.display.money_verdict import (
    describe_decision,
    equal_best,
    leads_with_money,
    order_of_merit,
)
from core.display.option_figures import (
    RunFigure,
    describe_workings,
    fuel_figures,
    shown_service_note,
    time_figures,
)
from core.display.route_cautions import route_cautions
from core.display.run_sentences import describe_operation
from core.display.tables import Cell
from core.display.verdict import VerdictText, describe_verdict
from core.settings.operation import Operation
from core.study.costing import is_without_money, may_have_costs
from core.study.routes import has_map
from core.study.study import Study
from pages.charts.palette import alternative_colour
from pages.compare.accounts import FUEL_DIALOG, LENGTH_DIALOG, TIME_DIALOG, money_account
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.tables import change
from pages.widgets.text import attributes, badges, edit_choice, headline, notice, swatch, term

MAX_NOTICES = 2
MAX_ROUTES_NAMED = 3
_JUDGEMENTS: dict[str, Literal["better", "worse", ""]] = {"+": "better", "−": "worse"}


def has_costs(context: RenderContext) -> bool:
    """A study that cannot have any is spared the runs that pricing takes."""
    return may_have_costs(context.study) and bool(context.decision.priced)


def is_led_by_money(context: RenderContext) -> bool:
    return has_costs(context) and leads_with_money(context.decision)


def summary(context: RenderContext) -> Html:
    content = [_verdict(context), *_route_notice(context)]
    content += [_basis(context), _cards(context), *_notices(context)]
    if len(context.study.alternatives) == 1:
        prompt = "Drop another profile on the left, or copy this one and work it another way."
        content.append(html.Div(notice(prompt, "plain"), id="alone"))
    return Html(*content)


def judge_choice(study: Study) -> Component:
    setting = Operation.declared()["judge"]
    choice = edit_choice("judge", setting.choices, study.operation.judge)
    spoken = attributes(aria_label=setting.label)
    return html.Div([term(setting.label), choice], id="judge-choice", role="group", **spoken)


def verdict_text(context: RenderContext, with_correction: bool = True) -> VerdictText | None:
    """None for a single option without a cost, of which there is nothing to judge."""
    comparison, units = context.comparison, context.units
    if has_costs(context):
        return describe_decision(context.decision, units, comparison, with_correction)
    if len(comparison.entries) > 1:
        return describe_verdict(comparison, units, with_correction)
    return None


def cautions_on_routes(context: RenderContext, only: Container[int] | None = None) -> list[str]:
    """The winner's comes first. `only` has the indices of the options, if not all are wanted."""
    if not has_map(context.study):
        return []
    order = order_of_merit(context.comparison, context.decision if has_costs(context) else None)
    wanted = [index for index in order if only is None or index in only]
    return route_cautions(context.study, wanted, context.units)


def _route_notice(context: RenderContext) -> list[Component]:
    lines: list[Component] = [html.P(text) for text in cautions_on_routes(context)]
    if not lines:
        return []
    if len(lines) > MAX_ROUTES_NAMED + 1:
        rest = lines[MAX_ROUTES_NAMED:]
        lines[MAX_ROUTES_NAMED:] = [html.Details([html.Summary(f"{len(rest)} more routes"), *rest])]
    return [html.Div(lines, id="route-cautions", className="notice caution", role="status")]


def _verdict(context: RenderContext) -> Component:
    alone = f"{context.study.shown.name} is the only option so far.", ""
    title, reasons = verdict_text(context, with_correction=False) or alone
    if is_led_by_money(context):
        links: list[Component | str] = [_fold_link("Appraisal", "appraisal")]
    else:
        links = [_fold_link("Add costs", "capital")]
    if not context.study.services:
        links += [" · ", _fold_link("Equivalent length", "equivalent-lengths")]
    paragraph = html.P([reasons, " ", html.Small(links)])
    # The style sheet then hides the prices and the folds on money.
    class_name = "card without-money" if is_without_money(context.study) else "card"
    return html.Section([html.H1(title), paragraph], id="verdict", className=class_name)


def _fold_link(label: str, fold_id: str) -> Component:
    return html.Button(label, type="button", className="link", **attributes(data_scroll=fold_id))


def _basis(context: RenderContext) -> Component:
    """What the cards are of. Money is always of both directions, so it needs no choice of one."""
    study, comparison, units = context.study, context.comparison, context.units
    run = describe_operation(comparison.baseline.run.operation, units)
    details = ", ".join(filter(None, [describe_workings(comparison, units).common, run]))
    label = html.Span(f"{shown_service_note(study)} Simulated run: {details}.".lstrip())
    is_alone = len(study.alternatives) == 1 and comparison.judge == "both"
    choice = None if is_alone or is_led_by_money(context) else judge_choice(study)
    return html.Div([label, choice], className="over-headlines")


def _cards(context: RenderContext) -> Component:
    study, comparison, units = context.study, context.comparison, context.units
    workings = describe_workings(comparison, units).own
    times, fuels = time_figures(comparison, units), fuel_figures(comparison, units)
    money = _money_figures(context) if has_costs(context) else []
    best = equal_best(context.decision) if is_led_by_money(context) else []
    cards = []
    for index, option in enumerate(study.alternatives):
        figures = money[index : index + 1]
        figures.append(_run_figure(times[index], TIME_DIALOG, option.id))
        if comparison.entries[index].run.stall:
            row = length_row(comparison, units)  # It uses no fuel that could be compared.
            length = RunFigure(row.label, row.cells[index], row.unit)
            figures.append(_run_figure(length, LENGTH_DIALOG, option.id))
        else:
            figures.append(_run_figure(fuels[index], FUEL_DIALOG, option.id))
        title: list[Component] = [html.H2([swatch(alternative_colour(option.id)), option.name])]
        if option.id == study.baseline_id and len(study.alternatives) > 1:
            title.append(html.Small(term("baseline", "Baseline")))
        content: list[Component] = [html.Header([*title, *badges(option.line, units)])]
        if working := workings[index]:
            content.append(html.P(working[0].upper() + working[1:], className="working"))
        content.append(html.Div(figures, className="option-figures"))
        is_best = best == [index] and len(study.alternatives) > 1
        cards.append(html.Section(content, className="option best" if is_best else "option"))
    return html.Div(cards, className="option-cards")


def _run_figure(figure: RunFigure, dialog: str, option_id: int) -> Component:
    label, cell, unit = figure
    return headline(term(label), cell.text, unit, change(cell), account=(dialog, str(option_id)))


def _money_figures(context: RenderContext) -> list[Component]:
    """Under each present cost is the net present value, which also counts the benefits."""
    decision, figures = context.decision, []
    costs, gains = present_cost_row(decision), npv_row(decision)
    for index, option in enumerate(context.study.alternatives):
        detail = []
        if gain := gains.cells[index].text:
            shown = Cell("", gain, _JUDGEMENTS.get(gain[0], ""))
            detail = [term("NPV", "Net present value"), " ", change(shown)]
        text, unit = costs.cells[index].text, costs.unit if index in decision.priced else ""
        account = money_account("present_cost", option.id)
        figures.append(headline(term("Present cost"), text, unit, detail, account=account))
    return figures


def costed_curve_cautions(context: RenderContext) -> list[str]:
    if (shown := context.study.shown_service) is None:
        return []
    comparison, costs = context.comparison, context.decision.costs
    return comparison_sentences.costed_curve_cautions(comparison, costs, shown.name, context.units)


def _notices(context: RenderContext) -> list[Component]:
    study, comparison, units = context.study, context.comparison, context.units
    stalls = comparison_sentences.comparison_stalls(comparison, units)
    cautions = overload_cautions(study, context.costs, units) if study.services else []
    cautions += comparison_sentences.comparison_train_cautions(comparison, units)
    standard = study.line_standard
    cautions += comparison_sentences.comparison_run_cautions(comparison, units, standard)
    cautions += costed_curve_cautions(context)
    notices = [notice(text, "stall") for text in stalls]
    notices += [notice(text, "caution") for text in cautions]
    if len(notices) <= MAX_NOTICES:
        return notices
    folded = html.Summary(_describe_folded(len(stalls), len(cautions)))
    return [notices[0], html.Details([folded, *notices[1:]], className="more-notices")]


def _describe_folded(stalls: int, cautions: int) -> str:
    """Name the notices after the first. Stalls come before cautions."""
    count = stalls + cautions - 1
    if not cautions:
        return f"{count} more stalls"
    if stalls > 1:
        return f"{count} more stalls and cautions"
    return f"{count} more cautions"
