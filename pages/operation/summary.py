"""The top of the Operation screen: the headline figures, and what needs attention."""

from collections.abc import Sequence

from dash import html
from dash.development.base_component import Component

from core.display.accounts.fleet import engines_label
from core.display.sentences import describe_journey
from core.display.service_sentences import TRAINS, describe_blocked, service_cautions
from core.display.units import COUNT, money
from core.services.plans import Blocked, ServicePlan
from core.services.sets import engines_owned, fleet_capital, helper_engines, train_sets
from core.settings.costs import CostBasis
from core.study.costing import cost_of
from pages.operation.accounts import ACCOUNT_DIALOG
from pages.operation.option_form import copy_button
from pages.operation.worked import has_traffic, shown_index, worked_services
from pages.runtime.context import RenderContext
from pages.runtime.part import Html
from pages.widgets.text import (
    badges,
    caution_notices,
    edit_button,
    heading,
    headline,
    headlines,
    notice,
    term,
)

NO_TRAFFIC = (
    "This study has no traffic yet, so its train is shown as running once a day. "
    "Say how often it runs, and it is costed."
)


def summary(context: RenderContext) -> Html:
    study, units, worked = context.study, context.units, worked_services(context)
    line = study.shown.line
    subtitle = f"{describe_journey(line)} · {units.distance.text(line.length_m)}"
    title = heading(study.shown.name, subtitle, *badges(line, units))
    figures = _headlines(worked.plans, study.cost_basis, is_whole=not worked.blocked)
    shown = worked.results[shown_index(context)]  # its own stall stands beside its form
    blocked = [each for each in worked.blocked if each is not shown]
    return Html(
        html.Div([title, copy_button()], className="between"),
        headlines(figures) if worked.plans else html.Div(),
        html.Div(None if has_traffic(study) else _no_traffic()),
        [notice(stall_text(context, each), "stall") for each in blocked],
        caution_notices(cautions(context)),
    )


def stall_text(context: RenderContext, blocked: Blocked) -> str:
    return describe_blocked(blocked, context.study.shown.name, context.units)


def cautions(context: RenderContext) -> list[str]:
    study = worked_services(context).listed
    line = study.shown.line
    return service_cautions(cost_of(study, line), line, context.units)


def _no_traffic() -> Component:
    keep = edit_button("Cost one train a day", "list-services", True, className="link")
    return html.P([NO_TRAFFIC, " ", keep], className="notice plain", role="status")


def _headlines(plans: Sequence[ServicePlan], basis: CostBasis, is_whole: bool) -> list[Component]:
    """`is_whole` is false if they leave out a service that cannot get through."""

    def figure(name: str, label: Component | str, number: str, unit: str, detail: str) -> Component:
        detail = detail if is_whole else "without what cannot get through"
        return headline(label, number, unit, detail, account=(ACCOUNT_DIALOG, name))

    sets, unit = [train_sets(plan, basis) for plan in plans], money(basis.currency)
    trains = TRAINS.number(sum(plan.trains_a_day for plan in plans))
    in_use = COUNT.number(sum(float(pool.in_use()) for pool in sets))
    spares = sum(float(pool.spares(basis)) for pool in sets)
    engines = COUNT.number(sum(engines_owned(plan, basis) for plan in plans))
    helpers = sum(float(helper_engines(plan, basis).owned(basis)) for plan in plans)
    price = unit.number(sum(fleet_capital(plan, basis) for plan in plans))
    return [
        figure("trains", term("Trains a day"), trains, "", "each way"),
        figure("sets", term("Sets in use"), in_use, "", f"and {spares:,.0f} spare"),
        figure(
            "engines",
            term(engines_label(plans), "Engines of the fleet"),
            engines,
            "",
            f"{helpers:,.0f} of them for helping" if helpers else "with the spares",
        ),
        figure(
            "price",
            term("Price of the fleet"),
            price,
            unit.symbol,
            "as capital" if basis.buys_fleet else "not in the costs",
        ),
    ]
