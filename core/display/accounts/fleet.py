"""The accounts of the engines that an option's services need, and of the price of their fleet."""

from collections.abc import Sequence

from core.display.accounts.account import Account, Step, Term
from core.display.units import COUNT, money
from core.services.plans import ServicePlan
from core.services.sets import engines_owned, fleet_capital, helper_engines, train_sets
from core.settings.costs import CostBasis


def engines_label(plans: Sequence[ServicePlan]) -> str:
    are_units = [plan.definition.train.is_unit for plan in plans]
    if all(are_units):
        return "Units"
    return "Engines and units" if any(are_units) else "Engines"


def engines_account(plans: Sequence[ServicePlan], basis: CostBasis, subject: str) -> Account:
    terms = []
    for plan in plans:
        values = _counts(plan, basis) | {"e": train_sets(plan, basis).engines}
        terms.append(Term(plan.service, values, engines_owned(plan, basis)))
    total = sum(term.amount for term in terms)
    step = Step("fleet-size", "engines", total, {}, terms)
    return Account(engines_label(plans), COUNT.number(total), subject, "fleet-size", [step])


def price_account(plans: Sequence[ServicePlan], basis: CostBasis, subject: str) -> Account:
    unit, terms = money(basis.currency), []
    for plan in plans:
        prices = {
            "P_s": unit.of(train_sets(plan, basis).price),
            "P_h": unit.of(helper_engines(plan, basis).price),
        }
        amount = unit.of(fleet_capital(plan, basis))
        terms.append(Term(plan.service, _counts(plan, basis) | prices, amount))
    total = sum(term.amount for term in terms)
    units = dict.fromkeys(("K", "P_s", "P_h"), unit.symbol)
    step = Step("fleet-size", "price", total, {}, terms, units)
    figure = unit.text(unit.to_internal(total))
    return Account("Price of the fleet", figure, subject, "fleet-size", [step])


def _counts(plan: ServicePlan, basis: CostBasis) -> dict[str, float]:
    sets = train_sets(plan, basis)
    helpers = float(helper_engines(plan, basis).owned(basis))
    return {"S": float(sets.in_use()), "R": float(sets.spares(basis)), "H": helpers}
