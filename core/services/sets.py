"""The train sets and the helpers that a service needs, and what they cost."""

from typing import NamedTuple

import numpy as np

from core.services.plans import ServicePlan
from core.services.service import DAY_MIN
from core.settings.costs import CostBasis
from core.units import Floats

COACH_T = 50.0  # a load that is not counted in wagons is priced as vehicles of these masses
WAGON_T = 80.0


class Pool(NamedTuple):
    """Like sets, or helper engines, that work in turn."""

    demand: float  # how many the traffic keeps busy, not rounded
    engines: int  # in each
    vehicles: int  # hauled, in each
    price: float  # of each

    def in_use(self, traffic_share: Floats | float = 1.0) -> Floats:
        return _round_up(self.demand * np.asarray(traffic_share))

    def spares(self, basis: CostBasis, traffic_share: Floats | float = 1.0) -> Floats:
        return _round_up(self.in_use(traffic_share) * basis.spare_percent / 100)

    def owned(self, basis: CostBasis, traffic_share: Floats | float = 1.0) -> Floats:
        return self.in_use(traffic_share) + self.spares(basis, traffic_share)


def cycle_min(plan: ServicePlan) -> float:
    """Running and dwell both ways, and a turnround at each end."""
    return sum(trip.total_time_s for trip in plan.trips) / 60 + 2 * plan.definition.turnround_min


def train_sets(plan: ServicePlan, basis: CostBasis) -> Pool:
    train = max((trip.working.train for trip in plan.trips), key=lambda train: train.load_t)
    engines = sum(group.number for group in train.engines)
    demand = _demand(plan, cycle_min(plan))
    if train.spec.is_unit:
        return Pool(demand, engines, 0, engines * basis.unit_price)
    if plan.wagons or train.spec.hauls_goods:
        vehicles = plan.wagons or int(_round_up(np.asarray(train.load_t / WAGON_T)))
        vehicle_price = basis.wagon_price
    else:
        vehicles = int(_round_up(np.asarray(train.load_t / COACH_T)))
        vehicle_price = basis.coach_price
    return Pool(demand, engines, vehicles, engines * basis.engine_price + vehicles * vehicle_price)


def helper_engines(plan: ServicePlan, basis: CostBasis) -> Pool:
    """A helper's cycle is its time with the train, and as long again to run back."""
    most = max((each.engines for each in plan.trips[0].working.operation.helpers), default=0)
    helper_time_s = sum(trip.helper_time_s for trip in plan.trips)
    if not helper_time_s:
        return Pool(0.0, 0, 0, 0.0)
    return Pool(_demand(plan, 2 * helper_time_s / most / 60), most, 0, most * basis.engine_price)


def _demand(plan: ServicePlan, cycle_min: float) -> float:
    service = plan.definition
    if service.every_min is None:
        return plan.trains_a_day * cycle_min / (60 * service.hours_a_day)
    # A short day's service may end before the first set is back.
    return min(cycle_min / service.every_min, plan.trains_a_day * np.ceil(cycle_min / DAY_MIN))


def _round_up(count: Floats) -> Floats:
    """A count that is whole but for rounding error stays as it is."""
    return np.ceil(np.round(count, 9))
