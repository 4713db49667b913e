"""The accounts of a service's trains a day, and of its sets with their cycle."""

from collections.abc import Sequence

from core.display.accounts.account import Account, Step, Term
from core.display.service_sentences import TRAINS
from core.display.tables import Table
from core.display.units import COUNT
from core.services.plans import ServicePlan
from core.services.service import DAY_MIN
from core.services.sets import cycle_min, is_short_day, train_sets
from core.settings.costs import CostBasis

_Working = list[Step | Table | str]


def trains_account(plan: ServicePlan, subject: str) -> Account:
    figure = TRAINS.number(plan.trains_a_day)
    return Account("Trains a day", figure, subject, "services", _trains(plan))


def sets_account(plan: ServicePlan, basis: CostBasis, subject: str) -> Account:
    service, sets = plan.definition, float(train_sets(plan, basis).in_use())
    values = {"n": plan.trains_a_day, "C": cycle_min(plan), "h": service.hours_a_day}
    equation = "sets"
    if service.every_min:
        values |= {"i": service.every_min, "k": plan.divided_into}
        equation = "short-day" if is_short_day(plan, cycle_min(plan)) else "interval"
    working = [Step("fleet", equation, sets, values), _cycle(plan), *_trains(plan)]
    return Account("Sets in use", COUNT.number(sets), subject, "fleet", working)


def all_trains_account(plans: Sequence[ServicePlan], subject: str) -> Account:
    """Of all the services of an option together."""
    terms = [Term(plan.service, {"n": plan.trains_a_day}, plan.trains_a_day) for plan in plans]
    total = sum(term.amount for term in terms)
    step = Step("services", "total", total, {}, terms)
    return Account("Trains a day", TRAINS.number(total), subject, "services", [step])


def all_sets_account(plans: Sequence[ServicePlan], basis: CostBasis, subject: str) -> Account:
    """Of all the services of an option together."""
    sets = {plan.service: float(train_sets(plan, basis).in_use()) for plan in plans}
    terms = [Term(name, {"S": count}, count) for name, count in sets.items()]
    total = sum(sets.values())
    step = Step("fleet", "total", total, {}, terms)
    return Account("Sets in use", COUNT.number(total), subject, "fleet", [step])


def _cycle(plan: ServicePlan) -> Step:
    out_min, back_min = (trip.total_time_s / 60 for trip in plan.trips)
    values = {"t_o": out_min, "t_r": back_min, "u": plan.definition.turnround_min}
    return Step("cycle", "cycle", cycle_min(plan), values)


def _trains(plan: ServicePlan) -> _Working:
    service, trains = plan.definition, plan.trains_a_day
    if service.net_t_a_year and service.wagon and plan.wagons:
        values = {"Q": service.net_t_a_year, "w": plan.wagons, "p": service.wagon.payload_t}
        return [Step("services", "net", trains, values | {"D": plan.days_a_year})]
    if service.gross_t_a_year:
        directions = [
            (gross_t, load_t)
            for gross_t, load_t in zip(service.gross_t_a_year, plan.loads_t, strict=True)
            if gross_t and load_t
        ]
        gross_t, load_t = max(directions, key=lambda pair: pair[0] / pair[1])
        return [
            Step("services", "gross", trains, {"G": gross_t, "W": load_t, "D": plan.days_a_year})
        ]
    asked = service.departures_a_day or 0
    working: _Working = []
    if plan.divided_into > 1 or service.every_min is None:
        working.append(Step("services", "divided", trains, {"n_0": asked, "k": plan.divided_into}))
    if service.every_min:
        equation = "all-day" if service.span_min == DAY_MIN else "interval"
        values = {"s": service.span_min, "i": service.every_min}
        working.append(Step("services", equation, asked, values))
    return working
