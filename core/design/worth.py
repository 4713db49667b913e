"""What an option is worth against the baseline: its benefits, NPV, benefit-cost ratio and IRR."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.design.appraisal import Appraisal
from core.design.cash_flow import Timeline
from core.services.plans import ResourceUse, ServicePlan
from core.settings.costs import CostBasis
from core.units import HOUR_S, Floats

SAME_MONEY = 0.5  # sums that differ by less than this are equal
MAX_RATE = 100.0  # no internal rate is sought beyond 10,000 %


class Benefits(NamedTuple):
    """Year by year, against the baseline. A loss is negative."""

    time: Floats
    carbon: Floats

    @property
    def total(self) -> Floats:
        return self.time + self.carbon


def journey_s(plan: ServicePlan) -> float:
    """From end to end with its dwell, as the mean of the two directions."""
    return sum(trip.total_time_s for trip in plan.trips) / 2


def passenger_hours_saved(plan: ServicePlan, base: ServicePlan) -> float:
    """In a year. A passenger whom only one of the two attracts counts half."""
    own, other = plan.definition, base.definition
    passengers = (
        own.passengers_a_year + (own.new_passengers_a_year + other.new_passengers_a_year) / 2
    )
    return passengers * (journey_s(base) - journey_s(plan)) / HOUR_S


def carbon_t(use: ResourceUse, basis: CostBasis) -> float:
    oil_kg = use.oil_l * basis.oil_carbon_kg_per_l
    coal_kg = use.coal_kg * basis.coal_carbon_kg_per_kg
    return (oil_kg + coal_kg + use.electricity_kwh * basis.electricity_carbon_kg_per_kwh) / 1000


def benefits_on(timeline: Timeline, own: Appraisal, base: Appraisal) -> Benefits:
    basis, inputs = timeline.basis, timeline.inputs
    hours, saved_t = 0.0, np.zeros_like(timeline.years)
    base_plans = {plan.service: plan for plan in base.plans or ()}
    for plan in own.plans or ():
        if plan.service in base_plans:
            hours += passenger_hours_saved(plan, base_plans[plan.service])
        saved_t = saved_t - carbon_t(plan.use, basis) * timeline.trains(plan)
    for plan in base_plans.values():
        saved_t = saved_t + carbon_t(plan.use, basis) * timeline.trains(plan)
    time = inputs.value_of_time * basis.value_of_time_per_h * hours * timeline.traffic
    carbon = inputs.carbon * basis.carbon_per_t * saved_t
    return Benefits(time * timeline.open, carbon * timeline.open)


def net_cost_on(timeline: Timeline, own: Appraisal, base: Appraisal) -> Floats:
    """The present cost less the present benefits. The best option has the least."""
    yearly = own.cash_flow_on(timeline).cost - benefits_on(timeline, own, base).total
    return timeline.present_value(yearly)


@dataclass(frozen=True, eq=False)
class Worth:
    """One option against another. Both must have a `total_cost`."""

    own: Appraisal
    base: Appraisal

    @cached_property
    def benefits(self) -> Benefits:
        return benefits_on(self.own.timeline, self.own, self.base)

    @property
    def extra_capital(self) -> Floats:
        """Year by year, with renewals and less the residual value."""
        return self.own.cash_flow.capital - self.base.cash_flow.capital

    @property
    def gains(self) -> Floats:
        """Year by year: the benefits, and the saving in operation."""
        return self.benefits.total + self.base.cash_flow.operating - self.own.cash_flow.operating

    @cached_property
    def present_extra_capital(self) -> float:
        return float(self.own.timeline.present_value(self.extra_capital))

    @cached_property
    def present_gains(self) -> float:
        return float(self.own.timeline.present_value(self.gains))

    @property
    def npv(self) -> float:
        return self.present_gains - self.present_extra_capital

    @property
    def bcr(self) -> float | None:
        """None unless it needs more capital than the other."""
        if self.present_extra_capital < SAME_MONEY:
            return None
        return self.present_gains / self.present_extra_capital

    @cached_property
    def internal_rates_percent(self) -> list[float]:
        return internal_rates_percent(self.gains - self.extra_capital)

    @property
    def irr_percent(self) -> float | None:
        """Of several internal rates, the one nearest to the discount rate."""
        discount_percent = self.own.basis.discount_percent
        rates = self.internal_rates_percent
        return min(rates, key=lambda rate: abs(rate - discount_percent), default=None)


def internal_rates_percent(net_flow: Floats) -> list[float]:
    """Every rate above −100 % at which these yearly sums are worth 0 today, lowest first."""
    flow = np.trim_zeros(np.where(np.abs(net_flow) < 1e-9 * np.abs(net_flow).max(), 0, net_flow))
    if not (flow > 0).any() or not (flow < 0).any():
        return []
    roots = np.roots(flow)  # of 1 + rate
    growths = roots[np.abs(roots.imag) < 1e-9].real
    return sorted(100 * (float(growth) - 1) for growth in growths if 0 < growth < 1 + MAX_RATE)
