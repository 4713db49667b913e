"""The accounts of the figures in an appraisal's summary."""

from collections.abc import Callable
from math import floor

from core.design.appraisal import Appraisal
from core.design.payback import amounts_owed, cost_difference, payback_years
from core.design.worth import Worth, carbon_t, time_savings
from core.display.accounts.account import Account, Conversion, Step, Term
from core.display.accounts.costs import (
    MILLION,
    Working,
    cost_working,
    discount_rate,
    money_step,
    yearly_terms,
)
from core.display.appraisal_sentences import RATIO_CONVENTION, describe_internal_rates
from core.display.appraisal_tables import cost_per_t_unit, summary_rows
from core.display.default_prices import default_price_notes
from core.display.units import UNIT_SYSTEMS, Number, UnitSystem
from core.settings.costs import MAX_YEARS
from core.study.decision import Decision

_COST_ATTRIBUTES = {
    "capital": "capital_cost",
    "yearly_cost": "yearly_cost",
    "present_cost": "total_cost",
}


def summary_account(key: str, decision: Decision, index: int, units: UnitSystem) -> Account | None:
    """Of one option's cell in the row of `summary_rows` that has this key. None if it is blank."""
    row = summary_rows(decision, units).get(key)
    if row is None or not row.cells[index].text:
        return None
    text, cost = row.cells[index].text, decision.costs[index]
    figure = f"{text} {row.unit}".rstrip() if isinstance(text, Number) else text
    subject, costs, conversion = decision.names[index], [cost], None
    if key in _COST_ATTRIBUTES:
        entry_name, working = cost_working(_COST_ATTRIBUTES[key], cost)
    elif key == "cost_per_t":
        entry_name, working = "cost-a-tonne", _cost_per_t(cost)
        conversion = _per_t_conversion(cost, units)
    else:
        worth = decision.rivals[index]
        entry_name, steps = _WORTH_ACCOUNTS[key]
        working, costs = steps(worth), [cost, worth.base]
        subject += f" against {decision.names[decision.reference or 0]}"
    return Account(
        row.label, figure, subject, entry_name, [*working, *default_price_notes(costs)], conversion
    )


def _cost_per_t(cost: Appraisal) -> Working:
    if cost.total_cost is None:
        return cost_working("total_cost", cost)[1]
    if cost.cost_per_t is None:
        return ["This option carries no net tonnes."]
    amounts_t = cost.net_t * cost.timeline.discount
    values = {"P": cost.total_cost / MILLION, "Q": float(amounts_t.sum())}
    terms = yearly_terms({"q_t": cost.net_t}, amounts_t)
    return [
        Step(
            "cost-a-tonne",
            "cost",
            cost.cost_per_t,
            values,
            units={"c": f"{cost.basis.currency}/t", "P": f"M {cost.basis.currency}"},
        ),
        money_step(cost, ("cost-a-tonne", "tonnes"), values["Q"], discount_rate(cost), terms),
        *cost_working("total_cost", cost)[1],
    ]


def _per_t_conversion(cost: Appraisal, units: UnitSystem) -> Conversion | None:
    if cost.cost_per_t is None:
        return None
    currency = cost.basis.currency
    in_formula = cost_per_t_unit(currency, UNIT_SYSTEMS["si"])
    return Conversion(cost.cost_per_t, in_formula, cost_per_t_unit(currency, units))


def _present_values(worth: Worth) -> dict[str, float]:
    own, base = worth.own, worth.base
    amounts = {
        "B": worth.present_benefits,
        "S": worth.present_gains - worth.present_benefits,
        "E": worth.present_extra_capital,
        "O": own.operating_cost or 0,
        "O_b": base.operating_cost or 0,
        "K_p": own.present_capital,
        "K_b": base.present_capital,
    }
    return {tex: amount / MILLION for tex, amount in amounts.items()}


def _weighing(worth: Worth, equation_name: str, result: float) -> Working:
    values = _present_values(worth)
    results = {equation_name: result, "saving": values["S"], "extra": values["E"]}
    steps: Working = [
        money_step(worth.own, ("net-present-value", name), amount, values)
        for name, amount in results.items()
    ]
    return steps + (_benefits(worth) if worth.benefits.total.any() else [])


def _net_present_value(worth: Worth) -> Working:
    return _weighing(worth, "value", worth.npv / MILLION)


def _ratio(worth: Worth) -> Working:
    if worth.bcr is None:
        return ["It needs no more capital than the baseline, so there is nothing to divide by."]
    return [*_weighing(worth, "ratio", worth.bcr), RATIO_CONVENTION]


def _benefits(worth: Worth) -> Working:
    own, benefits, basis = worth.own, worth.benefits, worth.own.basis
    if not benefits.total.any():
        return ["It saves no time or carbon that has a price."]
    columns = {"H_t": benefits.time / MILLION, "G_t": benefits.carbon / MILLION}
    terms = yearly_terms(columns, benefits.total * own.timeline.discount / MILLION)
    result = worth.present_benefits / MILLION
    working: Working = [
        money_step(own, ("benefits", "benefits"), result, discount_rate(own), terms)
    ]
    if benefits.time.any():
        rides = _ride_terms(worth)
        yearly, price = sum(term.amount for term in rides), {"v": basis.value_of_time_per_h}
        working.append(money_step(own, ("benefits", "time"), yearly, price, rides))
    if benefits.carbon.any() and own.use and worth.base.use:
        own_t, base_t = carbon_t(own.use, basis), carbon_t(worth.base.use, basis)
        values = {"e": own_t, "e_b": base_t, "p_c": basis.carbon_per_t}
        yearly = (base_t - own_t) * basis.carbon_per_t / MILLION
        working.append(money_step(own, ("benefits", "carbon"), yearly, values))
    return working


def _ride_terms(worth: Worth) -> list[Term]:
    return [
        Term(
            f"{saving.plan.service}, {' – '.join(ride.stops)}",
            {"n": ride.passengers_a_year, "m_b": ride.base_s / 60, "m": ride.own_s / 60},
            ride.hours_saved * worth.own.basis.value_of_time_per_h / MILLION,
        )
        for saving in time_savings(worth.own, worth.base)
        for ride in saving.rides
    ]


def _internal_rate(worth: Worth) -> Working:
    if worth.irr_percent is None:
        return ["There is no discount rate at which its net present value is 0."]
    own, gains = worth.own, worth.net_flow / MILLION
    step_percent = 0.01 if abs(worth.irr_percent) < 1000 else 1
    lower = floor(worth.irr_percent / step_percent) * step_percent
    values, steps = {"i_1": lower, "i_2": lower + step_percent}, []
    for equation_name, rate, total in (("lower", "i_1", "W_1"), ("upper", "i_2", "W_2")):
        amounts = gains * (1 + values[rate] / 100) ** -own.timeline.years
        values[total] = float(amounts.sum())
        terms = yearly_terms({"g_t": gains}, amounts)
        steps.append(
            money_step(own, ("internal-rate", equation_name), values[total], values, terms)
        )
    first = money_step(own, ("internal-rate", "rate"), worth.irr_percent, values)
    caution = describe_internal_rates("It", worth)
    return [first, *steps, *([caution] if caution else [])]


def _payback(worth: Worth) -> Working:
    own, base = worth.own, worth.base
    extra, years = cost_difference(own, base), payback_years(own, base)
    if extra and extra.building < 0:
        return ["It is cheaper to open than the baseline, so it has nothing to pay back."]
    if years is None:
        return [f"Its discounted gains do not make up its extra capital in {MAX_YEARS} years."]
    owed = amounts_owed(own, base) / MILLION
    year = int((owed <= 0).argmax()) - 1
    values = {"n": year, "D_n": float(owed[year]), "D_m": float(owed[year + 1])}
    return [money_step(own, ("payback", "payback"), years, values)]


_WORTH_ACCOUNTS: dict[str, tuple[str, Callable[[Worth], Working]]] = {
    "benefits": ("benefits", _benefits),
    "npv": ("net-present-value", _net_present_value),
    "bcr": ("net-present-value", _ratio),
    "irr": ("internal-rate", _internal_rate),
    "payback": ("payback", _payback),
}
