"""What the trains of a service cost to run, and the cheapest way to work it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.design.inputs import Inputs, Varied, rate_of
from core.line.alignment import Alignment
from core.services.fleet import Fleet
from core.services.plans import Blocked, ResourceUse, ServicePlan, service_plans
from core.services.service import Service
from core.services.sets import helper_engines, train_sets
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
    return min(plans, key=lambda plan: float(yearly_cost_with_fleet(plan, basis, Inputs())))


def yearly_running_cost(plan: ServicePlan, basis: CostBasis, inputs: Inputs) -> Varied:
    """With the traffic that the service states."""
    cost = OperatingCost.of(plan.use, basis)
    return (
        inputs.energy * cost.energy
        + inputs.trains * (cost.trains + cost.helpers)
        + inputs.upkeep * cost.wear
    )


def yearly_cost_with_fleet(plan: ServicePlan, basis: CostBasis, inputs: Inputs) -> Varied:
    """What plans are chosen by. A fleet that is bought has its price spread over its life."""
    traffic = inputs.traffic if plan.definition.grows_with_traffic else 1.0
    running = traffic * yearly_running_cost(plan, basis, inputs)
    if not basis.buys_fleet:
        return running
    growth = 1 + np.asarray(rate_of(inputs.discount_percent, basis.discount_percent))
    annuity = np.power.outer(growth, -np.arange(1.0, basis.fleet_life_years + 1)).sum(axis=-1)
    pools = train_sets(plan, basis), helper_engines(plan, basis)
    price = inputs.fleet * sum(pool.price * pool.owned(basis, traffic) for pool in pools)
    yearly: Varied = running + price / annuity
    return yearly
