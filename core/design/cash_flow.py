"""An option's money year by year, for the study as it stands or for many draws together.

Each array has a column for every year from 0. Where an input has a row for each draw, so has all
that depends on it. Costs are positive, and every year counts at its end.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import ceil
from typing import NamedTuple

import numpy as np

from core.design.capital import CapitalItem
from core.design.inputs import Inputs, Varied, rate_of
from core.design.operating import yearly_running_cost
from core.services.plans import ServicePlan
from core.services.sets import helper_engines, train_sets
from core.settings.costs import CostBasis
from core.units import Floats


@dataclass(frozen=True, eq=False)
class Timeline:
    """The years of building, from year 0, and then those of operation."""

    basis: CostBasis
    inputs: Inputs

    @property
    def last_building_year(self) -> int:
        return self.basis.building_years - 1

    @cached_property
    def years(self) -> Floats:
        return np.arange(self.basis.building_years + ceil(self.basis.years), dtype=float)

    @cached_property
    def building(self) -> Floats:
        """The share of the construction that is paid in each year."""
        return (self.years <= self.last_building_year) / self.basis.building_years

    @cached_property
    def open(self) -> Floats:
        """The share of each year for which the line is worked. Only the last can be a part."""
        years_gone = self.years - self.basis.building_years
        return np.where(years_gone < 0, 0, np.minimum(self.basis.years - years_gone, 1))

    @cached_property
    def traffic(self) -> Floats:
        """Each year's rate of traffic, as a share of that which the services state."""
        year_of_operation = np.maximum(self.years - self.last_building_year, 0)
        ramp = np.minimum(year_of_operation / (self.basis.ramp_up_years + 1), 1)
        growth = 1 + rate_of(self.inputs.growth_percent, self.basis.growth_percent)
        shares: Floats = self.inputs.traffic * ramp * growth ** (year_of_operation - 1)
        return shares

    @cached_property
    def discount(self) -> Floats:
        rate = rate_of(self.inputs.discount_percent, self.basis.discount_percent)
        factors: Floats = (1 + rate) ** -self.years
        return factors

    def trains(self, plan: ServicePlan) -> Floats:
        """Each year's rate of trains, as a share of that in the plan."""
        return self.traffic if plan.definition.grows_with_traffic else np.ceil(self.open)

    def most_trains(self, plan: ServicePlan) -> Floats:
        """The greatest of `trains` up to each year."""
        if plan.definition.grows_with_traffic:
            return self._most_traffic
        return np.maximum.accumulate(self.trains(plan))

    def with_trains(
        self, plans: Sequence[ServicePlan], amount: Callable[[ServicePlan], Varied]
    ) -> Floats:
        """Each year's rate of an amount that goes with the trains, summed over the services."""
        growing = sum(amount(plan) for plan in plans if plan.definition.grows_with_traffic)
        steady = sum(amount(plan) for plan in plans if not plan.definition.grows_with_traffic)
        return growing * self.traffic + steady * np.ceil(self.open)

    @cached_property
    def _most_traffic(self) -> Floats:
        return np.maximum.accumulate(self.traffic, axis=-1)

    def present_value(self, yearly: Floats) -> Floats:
        """One value, or one for each draw."""
        value: Floats = (yearly * self.discount).sum(axis=-1)
        return value


class CashFlow(NamedTuple):
    construction: Floats
    fleet: Floats  # the first purchase of each vehicle
    renewals: Floats
    residual: Floats  # positive, in the last year
    upkeep: Floats
    running: Floats

    @property
    def capital(self) -> Floats:
        return self.construction + self.fleet + self.renewals - self.residual

    @property
    def operating(self) -> Floats:
        return self.upkeep + self.running

    @property
    def cost(self) -> Floats:
        return self.capital + self.operating


def cash_flow(
    timeline: Timeline,
    items: Sequence[CapitalItem],
    upkeep: Varied,
    plans: Sequence[ServicePlan],
) -> CashFlow:
    """`upkeep` is the yearly cost that does not depend on traffic, with its factors applied."""
    basis, inputs = timeline.basis, timeline.inputs
    nothing = np.zeros_like(timeline.years)
    contingency = 1 + basis.contingency_percent / 100
    costs = [contingency * item.cost * inputs.on_item(item) for item in items]
    fleet = inputs.fleet * _fleet_purchases(timeline, plans)

    renewals = residual = nothing
    if basis.renews_assets:
        opening = timeline.last_building_year
        renewal_years, left = _life_cycle(basis.fleet_life_years, timeline)
        renewals = _renewals_of(fleet, renewal_years)
        value = (fleet * left).sum(axis=-1, keepdims=True)
        for item, cost in zip(items, costs, strict=True):
            renewal_years, left = _life_cycle(item.life_years, timeline)
            renewals = renewals + cost * renewal_years[opening]
            value = value + cost * left[opening]
        residual = value * (timeline.years == timeline.years[-1])

    rate = timeline.with_trains(plans, lambda plan: yearly_running_cost(plan, basis, inputs))
    running = rate * timeline.open
    construction = sum(costs) * timeline.building
    return CashFlow(construction, fleet, renewals, residual, upkeep * timeline.open, running)


def _fleet_purchases(timeline: Timeline, plans: Sequence[ServicePlan]) -> Floats:
    """A set is bought in the year before the traffic first needs it, and is never sold."""
    basis, value = timeline.basis, np.zeros_like(timeline.years)
    if not basis.buys_fleet:
        return value
    for plan in plans:
        for pool in (train_sets(plan, basis), helper_engines(plan, basis)):
            if pool.demand:
                value = value + pool.price * pool.owned(basis, timeline.most_trains(plan))
    return np.diff(value, axis=-1, append=value[..., -1:])


def _renewals_of(purchases: Floats, renewal_years: Floats) -> Floats:
    """The same as `purchases @ renewal_years`, which is slow for many draws of a long period."""
    renewals = np.zeros_like(purchases)
    for age in np.flatnonzero(renewal_years[0]):
        renewals[..., age:] += purchases[..., :-age]
    within_period: Floats = renewals * renewal_years.any(axis=0)
    return within_period


def _life_cycle(life_years: int, timeline: Timeline) -> tuple[Floats, Floats]:
    end_year = timeline.last_building_year + timeline.basis.years
    return _renewals_and_residuals(life_years, timeline.years.size, end_year)


@lru_cache(16)
def _renewals_and_residuals(life_years: int, years: int, end_year: float) -> tuple[Floats, Floats]:
    """For an asset that is new in each year: a row with 1 where it is renewed, and what is left.

    An asset whose life ends with the period is not renewed, and is worth nothing.
    """
    year = np.arange(years)
    age = year - year[:, np.newaxis]
    is_renewed = (age > 0) & (age % life_years == 0) & (year < end_year)
    age_at_end = end_year - year - life_years * is_renewed.sum(axis=1)
    return is_renewed.astype(float), np.clip(1 - age_at_end / life_years, 0, 1)
