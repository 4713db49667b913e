"""What an option is worth against the baseline: its benefits, NPV, benefit-cost ratio and IRR."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from core.design.appraisal import Appraisal
from core.design.cash_flow import Timeline
from core.design.journeys import TimeSaving
from core.services.plans import ResourceUse, ServicePlan
from core.settings.costs import CostBasis
from core.units import Floats

SAME_MONEY = 0.5  # sums that differ by less than this are equal

# The values of ln(1 + rate) between which internal rates are sought: from −99 % to 9,900 %, and
# about a tenth of a point apart at the usual rates.
_LOG_GROWTHS = 0.1 * np.sinh(np.linspace(-1, 1, 800) * np.arcsinh(10 * np.log(100)))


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


def time_savings(own: Appraisal, base: Appraisal) -> list[TimeSaving]:
    """Of each service that runs on both."""
    base_plans = {plan.service: plan for plan in base.plans or ()}
    return [
        TimeSaving(plan, base_plans[plan.service])
        for plan in own.plans or ()
        if plan.service in base_plans
    ]


def passenger_hours_saved(own: Appraisal, base: Appraisal) -> float:
    """In a year, with the traffic that the services state."""
    return sum(ride.hours_saved for saving in time_savings(own, base) for ride in saving.rides)


def carbon_t(use: ResourceUse, basis: CostBasis) -> float:
    oil_kg = use.oil_l * basis.oil_carbon_kg_per_l
    coal_kg = use.coal_kg * basis.coal_carbon_kg_per_kg
    return (oil_kg + coal_kg + use.electricity_kwh * basis.electricity_carbon_kg_per_kwh) / 1000


def benefits_on(timeline: Timeline, own: Appraisal, base: Appraisal) -> Benefits:
    basis, inputs = timeline.basis, timeline.inputs
    hours = passenger_hours_saved(own, base)
    saved_t = _carbon_t_on(timeline, base) - _carbon_t_on(timeline, own)
    time = inputs.value_of_time * basis.value_of_time_per_h * hours * timeline.traffic
    carbon = inputs.carbon * basis.carbon_per_t * saved_t
    return Benefits(time * timeline.open, carbon * timeline.open)


def _carbon_t_on(timeline: Timeline, cost: Appraisal) -> Floats:
    return timeline.with_trains(cost.plans or (), lambda plan: carbon_t(plan.use, timeline.basis))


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
    def present_benefits(self) -> float:
        """Of time and carbon alone."""
        return float(self.own.timeline.present_value(self.benefits.total))

    @property
    def net_flow(self) -> Floats:
        return self.gains - self.extra_capital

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
        return internal_rates_percent(self.net_flow)

    @property
    def saves_first(self) -> bool:
        """Whether it gains first and pays later. A high discount rate then favours it."""
        sums = self.net_flow[np.abs(self.net_flow) >= SAME_MONEY]
        return bool(sums.size and sums[0] > 0)

    @property
    def irr_percent(self) -> float | None:
        """Of several internal rates, the one nearest to the discount rate."""
        discount_percent = self.own.basis.discount_percent
        rates = self.internal_rates_percent
        return min(rates, key=lambda rate: abs(rate - discount_percent), default=None)


def internal_rates_percent(net_flow: Floats) -> list[float]:
    """Every rate at which the present value of these yearly sums changes sign, lowest first."""
    rounding_error = max(1e-9 * np.abs(net_flow).max(), 1e-5)
    flow = np.trim_zeros(np.where(np.abs(net_flow) < rounding_error, 0, net_flow))
    if not (flow > 0).any() or not (flow < 0).any():
        return []
    rates = []
    for index in _sign_changes(flow, _LOG_GROWTHS):
        low, high = _LOG_GROWTHS[index : index + 2]
        for _ in range(7):
            closer = np.linspace(low, high, 33)
            first = next(iter(_sign_changes(flow, closer)), 0)
            low, high = closer[first : first + 2]
        rates.append(100 * float(np.expm1((low + high) / 2)))
    return rates


def _sign_changes(flow: Floats, log_growths: Floats) -> list[int]:
    """The intervals between these values of ln(1 + rate) in which the present value does so."""
    exponents = np.multiply.outer(-log_growths, np.arange(flow.size))
    # Dividing by the greatest factor keeps the sign, and prevents an overflow.
    factors = np.exp(exponents - exponents.max(axis=1, keepdims=True))
    return [int(index) for index in np.flatnonzero(np.diff((factors * flow).sum(axis=1) > 0))]
