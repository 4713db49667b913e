"""The worth of a line's passenger-hours and carbon, which the optimiser adds to its cost."""

import numpy as np

from core.design.appraisal import Appraisal
from core.design.journeys import TimeSaving
from core.design.worth import carbon_t
from core.services.plans import ServicePlan
from core.units import HOUR_S


def time_and_carbon_cost(cost: Appraisal) -> float:
    """As a present value. Between two lines, the difference is the benefit that `Worth` gives."""
    timeline, basis = cost.timeline, cost.basis
    yearly = np.zeros_like(timeline.years)
    for plan in cost.plans or ():
        yearly += basis.value_of_time_per_h * _passenger_hours(plan) * timeline.traffic
        yearly += basis.carbon_per_t * carbon_t(plan.use, basis) * timeline.trains(plan)
    return float(timeline.present_value(yearly * timeline.open))


def _passenger_hours(plan: ServicePlan) -> float:
    rides = TimeSaving(plan, plan).rides
    return sum(ride.passengers_a_year * ride.own_s for ride in rides) / HOUR_S
