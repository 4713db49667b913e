"""The train sets and the helpers that a service needs, and what they cost."""

from math import ceil
from typing import NamedTuple

import numpy as np

from core.haulage.helpers import MIN_UNHELPED_M
from core.services.plans import HelpedSpell, ServicePlan
from core.services.service import DAY_MIN
from core.settings.costs import CostBasis
from core.units import Floats

COACH_T = 50.0  # a load that is not counted in wagons is priced as vehicles of these masses
WAGON_T = 80.0


class Pool(NamedTuple):
    """Like sets, or helper engines, that share their spares."""

    demands: tuple[float, ...]  # how many each turn of duty keeps busy, not rounded
    engines: int  # in each
    vehicles: int  # hauled, in each
    price: float  # of each

    @property
    def demand(self) -> float:
        return sum(self.demands)

    def in_use(self, traffic_share: Floats | float = 1.0) -> Floats:
        in_use: Floats = _round_up(np.multiply.outer(traffic_share, self.demands)).sum(axis=-1)
        return in_use

    def spares(self, basis: CostBasis, traffic_share: Floats | float = 1.0) -> Floats:
        return _spares_for(self.in_use(traffic_share), basis)

    def owned(self, basis: CostBasis, traffic_share: Floats | float = 1.0) -> Floats:
        in_use = self.in_use(traffic_share)
        return in_use + _spares_for(in_use, basis)


def cycle_min(plan: ServicePlan) -> float:
    """Running and dwell both ways, and a turnround at each end."""
    return sum(trip.total_time_s for trip in plan.trips) / 60 + 2 * plan.definition.turnround_min


def train_sets(plan: ServicePlan, basis: CostBasis) -> Pool:
    train = max((trip.working.train for trip in plan.trips), key=lambda train: train.load_t)
    engines = sum(group.number for group in train.engines)
    demands = (_demand(plan, cycle_min(plan)),)
    if train.spec.is_unit:
        return Pool(demands, engines, 0, engines * basis.unit_price)
    if plan.wagons or train.spec.hauls_goods:
        vehicles = plan.wagons or int(_round_up(np.asarray(train.load_t / WAGON_T)))
        vehicle_price = basis.wagon_price
    else:
        vehicles = int(_round_up(np.asarray(train.load_t / COACH_T)))
        vehicle_price = basis.coach_price
    return Pool(demands, engines, vehicles, engines * basis.engine_price + vehicles * vehicle_price)


def helper_engines(plan: ServicePlan, basis: CostBasis) -> Pool:
    """Each climb has helpers of its own. Their cycle is the time with a train, and as long back."""
    demands = []
    for spells in _helper_districts(plan):
        for engine in range(1, max(spell.helpers for spell in spells) + 1):
            attached_s = sum(spell.time_s for spell in spells if spell.helpers >= engine)
            demands.append(_demand(plan, 2 * attached_s / 60))
    price = basis.unit_price if plan.definition.train.is_unit else basis.engine_price
    return Pool(tuple(demands), 1, 0, price)


def fleet_capital(plan: ServicePlan, basis: CostBasis) -> float:
    """The price of the sets and helpers that the stated traffic needs, with their spares."""
    pools = train_sets(plan, basis), helper_engines(plan, basis)
    return sum(pool.price * float(pool.owned(basis)) for pool in pools)


def engines_owned(plan: ServicePlan, basis: CostBasis) -> float:
    """The engines or multiple units of its sets, and its helpers, with their spares."""
    pools = train_sets(plan, basis), helper_engines(plan, basis)
    return sum(pool.engines * float(pool.owned(basis)) for pool in pools)


def is_short_day(plan: ServicePlan, cycle_min: float) -> bool:
    """Whether a service at an even interval ends for the day before its first set is back."""
    service = plan.definition
    if service.every_min is None:
        return False
    departures_in_cycle = (service.departures_a_day or 0) * ceil(cycle_min / DAY_MIN)
    return departures_in_cycle < cycle_min / service.every_min


def _helper_districts(plan: ServicePlan) -> list[list[HelpedSpell]]:
    """Spells that meet or nearly meet, as on both sides of a summit, share their helpers."""
    districts: list[list[HelpedSpell]] = []
    end_m = -np.inf
    for spell in sorted(spell for trip in plan.trips for spell in trip.helped_spells):
        if spell.from_m - end_m >= MIN_UNHELPED_M:
            districts.append([])
        districts[-1].append(spell)
        end_m = max(end_m, spell.to_m)
    return districts


def _demand(plan: ServicePlan, cycle_min: float) -> float:
    service = plan.definition
    if service.every_min is None:
        return plan.trains_a_day * cycle_min / (60 * service.hours_a_day)
    if is_short_day(plan, cycle_min):
        return plan.trains_a_day * ceil(cycle_min / DAY_MIN)
    return plan.divided_into * cycle_min / service.every_min


def _spares_for(in_use: Floats, basis: CostBasis) -> Floats:
    return _round_up(in_use * (basis.spare_percent / 100))


def _round_up(count: Floats) -> Floats:
    """A count that is whole but for rounding error stays as it is."""
    return np.ceil(np.round(count, 9))
