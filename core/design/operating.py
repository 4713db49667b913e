"""What the trains of a service cost to run, and the cheapest way to work it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from core.line.alignment import Alignment
from core.services.fleet import Fleet
from core.services.plans import Blocked, ResourceUse, ServicePlan, service_plans
from core.services.service import Service
from core.services.sets import fleet_capital
from core.settings.costs import CostBasis


class OperatingCost(NamedTuple):
    """The yearly costs that are in proportion to the traffic."""

    energy: float
    trains: float
    helpers: float
    wear: float

    @classmethod
    def of(cls, use: ResourceUse, basis: CostBasis) -> OperatingCost:
        fuels = use.coal_kg / 1000 * basis.coal_per_t + use.oil_l * basis.oil_per_l
        return cls(
            energy=fuels + use.electricity_kwh * basis.electricity_per_kwh,
            trains=use.train_h * basis.train_per_h,
            helpers=use.helper_h * basis.helper_per_h,
            wear=use.gross_tkm / 1000 * basis.wear_per_1000_tkm,
        )


def cheapest_plan(
    line: Alignment, service: Service, fleet: Fleet, basis: CostBasis
) -> ServicePlan | Blocked:
    plans = service_plans(line, service, fleet, basis.days_a_year)
    if isinstance(plans, Blocked):
        return plans
    return cheapest_of(plans, basis)


def cheapest_of(plans: Sequence[ServicePlan], basis: CostBasis) -> ServicePlan:
    if len(plans) == 1:
        return plans[0]
    return min(plans, key=lambda plan: _yearly_cost(plan, basis))


def _yearly_cost(plan: ServicePlan, basis: CostBasis) -> float:
    """With the price of its fleet, if that is bought, spread over the fleet's life."""
    running = sum(OperatingCost.of(plan.use, basis))
    if not basis.buys_fleet:
        return running
    discount = 1 / (1 + basis.discount_percent / 100)
    annuity = sum(discount**year for year in range(1, basis.fleet_life_years + 1))
    return running + fleet_capital(plan, basis) / annuity
