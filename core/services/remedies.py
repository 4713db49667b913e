"""What would get a blocked service through. Each remedy is tried before it is offered."""

from typing import Any, NamedTuple

from core.errors import InputError
from core.limits import MAX_LOCOMOTIVES
from core.services.formations import DIRECTIONS, ServiceOnLine
from core.services.plans import Blocked, ServicePlan, is_within_rating, service_plans
from core.settings.helpers import HelperStretch


class Remedies(NamedTuple):
    """Each alone brings the train within its rating both ways. None or empty if it does not."""

    wagons: int | None
    load_t: int | None  # for a load that is not counted in wagons
    locomotives: int | None  # the fewest
    helpers: tuple[HelperStretch, ...]  # those that the rule "needed" would give it


def find_remedies(blocked: Blocked) -> Remedies:
    on_line, service = blocked.on_line, blocked.definition
    wagons = load_t = None
    if service.wagon:
        rated = on_line.rated_wagons(service.wagon)
        wagons = rated if _plan_with(on_line, wagons=rated) else None
    else:
        rated = min(on_line.rating(reverse).load_t for reverse in DIRECTIONS)
        load_t = rated if _plan_with(on_line, load_t=rated) else None
    more = range(service.locomotives + 1, MAX_LOCOMOTIVES + 1)
    locomotives = next((count for count in more if _plan_with(on_line, locomotives=count)), None)
    helped = _plan_with(on_line, helpers="needed")
    helpers = helped.trips[0].working.operation.helpers if helped else ()
    return Remedies(wagons, load_t, locomotives, helpers)


def _plan_with(on_line: ServiceOnLine, **changes: Any) -> ServicePlan | None:
    """The plan of the service so changed, if its trains get through within their rating."""
    if not all(changes.values()):
        return None
    try:
        service = on_line.service.changed(**changes)
    except InputError:
        return None
    line, fleet = on_line.line, on_line.fleet
    plans = service_plans(line, service, fleet, on_line.days_a_year)
    if isinstance(plans, Blocked):
        return None
    for plan in plans:
        if all(is_within_rating(line, trip.working, fleet.rules) for trip in plan.trips):
            return plan
    return None
