"""The trains that get through a line, but are heavier than its tonnage rating allows."""

from typing import NamedTuple

from core.design.appraisal import Appraisal, line_as_built
from core.line.alignment import Alignment
from core.services.fleet import Fleet
from core.services.formations import DIRECTIONS, ServiceOnLine


class Overload(NamedTuple):
    service: str
    reverse: bool
    load_t: float
    rated_t: int


def overloads(line: Alignment, fleet: Fleet, cost: Appraisal) -> list[Overload]:
    """Only a train that is neither divided nor helped wherever it needs can be over its rating."""
    found = []
    for plan in cost.plans or ():
        if plan.definition.helpers in ("needed", "cheaper"):
            continue
        built = line_as_built(line, cost.basis)
        on_line = ServiceOnLine(built, plan.definition, fleet, plan.days_a_year)
        for reverse, load_t in zip(DIRECTIONS, plan.loads_t, strict=True):
            rated_t = on_line.rating(reverse).load_t
            if int(load_t) > rated_t:  # a rating is in whole tonnes
                found.append(Overload(plan.service, reverse, load_t, rated_t))
    return found
