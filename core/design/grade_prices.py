"""Estimates of what a metre of grade or of curve costs the trains, which guide the searches."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from math import inf
from typing import NamedTuple

import numpy as np

from core.design.appraisal import appraise
from core.design.cells import GradeCost
from core.design.operating import OperatingCost
from core.design.time_and_carbon import time_and_carbon_cost
from core.design.worth import carbon_t
from core.line.alignment import Alignment
from core.line.cutting import even_line
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Steps, midpoints
from core.running.speed_limits import curve_kmh
from core.services.fleet import Fleet
from core.services.formations import Working
from core.services.plans import Blocked, ServicePlan, service_plans
from core.services.service import Service
from core.services.sets import cycle_min, train_sets
from core.settings.costs import CostBasis
from core.units import HOUR_S, KMH, KWH, Floats

CLIMB_M = 10_000.0
USUAL_TUNNEL_M = 2000.0
MIN_SPEED_MS = 1.0
USUAL_CHANGE_MS2 = 0.3  # of speed, at a curve that has a limit: an estimate
# A train of a fixed size that stalls on the ruling grade is priced on a share of it.
CLIMB_SHARES = (1.0, 0.5, 0.25, 0.0)


class _Traffic(NamedTuple):
    """All the trains of one service in one direction, over the whole study period."""

    working: Working
    sign: int
    ruling_permille: float
    cost_per_m_of_rise: float
    cost_per_s: float
    cost_per_helper_s: float  # 0 unless helpers are added wherever they are needed
    least_ms: float  # the speed below which it would be helped, or else could not be worked


def grade_prices(
    line: Alignment, fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> tuple[list[GradeCost], float]:
    """Return the costs of grades, and the cost of the air's resistance in a metre of tunnel."""
    grade_costs: list[GradeCost] = []
    tunnel_per_m = 0.0
    tunnel = Steps(np.array([0, USUAL_TUNNEL_M]), np.ones(1))
    tunnel_line = replace(even_line("", USUAL_TUNNEL_M), tunnel=tunnel)
    for traffic in _traffic(line, fleet, basis, ruling_permille):
        grade_costs += _grade_costs(line, traffic)
        air_permille = float(traffic.working.train.tunnel_permille(tunnel_line).values[0])
        tunnel_per_m += traffic.cost_per_m_of_rise * air_permille / 1000
    return grade_costs, tunnel_per_m


def price_of_length(
    fleet: Fleet,
    basis: CostBasis,
    ruling_permille: tuple[float, float],
    grade_costs: Sequence[GradeCost],
) -> float:
    """What a metre of line costs to work and keep up, apart from its works and `grade_costs`.

    Its trains are those that a long ruling grade would need. It is infinite if they cannot run.
    """
    out, back = (permille / 1000 for permille in ruling_permille)
    summit = appraise(summit_line(CLIMB_M * out, CLIMB_M * back), fleet, basis, 0)
    if summit.total_cost is None:
        return inf
    summit_per_m = (summit.total_cost + time_and_carbon_cost(summit)) / (2 * CLIMB_M)
    grades_per_m = sum(
        price * max(sign * grade, knee) / 2
        for sign, knee, price in grade_costs
        for grade in (out, -back)
    )
    return summit_per_m - grades_per_m


def curve_prices(
    radii_m: Floats, fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> tuple[Floats, Floats]:
    """What a metre of curve of each radius costs the trains, and what each curve costs besides.

    The first is Kuwahara's curve work, and the time lost under a limit. The second is the time lost
    until the tail is clear, and in slowing down and regaining speed.
    """
    per_m, each = np.zeros(radii_m.size), np.zeros(radii_m.size)
    curves = replace(even_line("", radii_m.size), plan=plan_of_radii(radii_m))
    for traffic in _traffic(curves, fleet, basis, ruling_permille):
        train, operation = traffic.working
        permille = train.curve_permille(curves).at(midpoints(curves.plan.edges_m))
        per_m += traffic.cost_per_m_of_rise * permille / 1000
        if operation.curve_limits != "none":
            top_ms = min(train.max_speed_ms, (operation.max_speed_kmh or np.inf) * KMH)
            holding_ms = train.balancing_speed_ms(np.array([traffic.ruling_permille / 4]))[0]
            usual_ms = max(min(top_ms, holding_ms), MIN_SPEED_MS)
            limit_ms = np.clip(curve_kmh(radii_m, train, operation) * KMH, MIN_SPEED_MS, usual_ms)
            lost_per_m = traffic.cost_per_s * (1 / limit_ms - 1 / usual_ms)
            regaining_s = (usual_ms - limit_ms) ** 2 / (2 * usual_ms * USUAL_CHANGE_MS2)
            per_m += lost_per_m
            each += lost_per_m * train.length_m + traffic.cost_per_s * regaining_s
    return per_m, each


def plan_of_radii(radii_m: Floats) -> Plan:
    """A metre of curve of each radius."""
    return Plan(np.arange(radii_m.size + 1.0), radii_m, radii_m)


def _grade_costs(line: Alignment, traffic: _Traffic) -> Iterator[GradeCost]:
    """Energy is in proportion to Kuwahara's grade work, max(i, −r₀), at the line's usual speed.

    Above the steepest grade that is climbed at that speed, a train loses time and meets less air;
    what that costs is taken to grow evenly up to the ruling grade. Above the steepest that it can
    climb alone, the helpers that it needs are taken to grow evenly too.
    """
    (train, operation), sign, ruling, per_m_of_rise, per_s, per_helper_s, least_ms = traffic
    limits = line.speed_limit_ms
    top_ms = min(train.max_speed_ms, (operation.max_speed_kmh or np.inf) * KMH)
    usual_ms = float(np.minimum(limits.values, top_ms) @ limits.lengths_m) / line.length_m
    knee = max(train.holdable_permille(usual_ms), 0)  # the ‰ above which the train slows
    alone = train.holdable_permille(least_ms) if least_ms else np.inf
    steepest = min(ruling, alone)
    balancing_ms = train.balancing_speed_ms(np.array([knee, steepest]))
    speeds_ms = np.clip(balancing_ms, MIN_SPEED_MS, usual_ms)
    resistances = train.resistance_permille(speeds_ms) / 1000
    yield GradeCost(sign, -resistances[0], per_m_of_rise)
    slowing_cost = float(np.diff(per_s / speeds_ms + per_m_of_rise * resistances)[0])
    if steepest > knee and slowing_cost > 0:
        yield GradeCost(sign, knee / 1000, 1000 * slowing_cost / (steepest - knee))
    if per_helper_s and alone > 0:
        helpers_per_permille = train.locomotives / alone
        yield GradeCost(sign, alone / 1000, 1000 * helpers_per_permille * per_helper_s / least_ms)


def _traffic(
    line: Alignment, fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> Iterator[_Traffic]:
    steady, growing = basis.annuities()
    for service in fleet.services_for(basis):
        plan = _plan_on_summit(service, fleet, basis, ruling_permille)
        if plan is None:
            continue
        costs = OperatingCost.of(plan.use, basis)
        discounted_trains = (growing if service.grows_with_traffic else steady) * plan.trains
        energy = costs.energy + basis.carbon_per_t * carbon_t(plan.use, basis)
        per_j = discounted_trains * energy / max(plan.use.traction_kwh * KWH, 1)
        per_s = discounted_trains * (costs.trains + costs.helpers) / (plan.use.train_h * HOUR_S)
        passengers_each_way = _mean_passengers(service, line) / 2
        per_s += growing * passengers_each_way * basis.value_of_time_per_h / HOUR_S
        if basis.buys_fleet:
            sets = train_sets(plan, basis)
            with_spares = sets.demand * (1 + basis.spare_percent / 100)
            per_s += with_spares * sets.price / (60 * cycle_min(plan))
        per_helper_s = least_ms = 0.0
        if service.helpers != "cheaper":
            least_ms = fleet.rules.settled_kmh * KMH
        if service.helpers == "needed":  # a helper is paid for running back too
            per_helper_s = 2 * discounted_trains * basis.helper_per_h / HOUR_S
        for sign, trip, ruling in zip((1, -1), plan.trips, ruling_permille, strict=True):
            per_m_of_rise = per_j * 1000 * trip.working.train.weight_kn
            yield _Traffic(trip.working, sign, ruling, per_m_of_rise, per_s, per_helper_s, least_ms)


def _mean_passengers(service: Service, line: Alignment) -> float:
    """Those who pass the average metre of the line in a year, in both directions together."""
    at_m = {station.name: station.at_m for station in line.stations}
    passengers = service.passengers_a_year + service.new_passengers_a_year
    for journey in service.journeys:
        one, other = journey.between
        if one in at_m and other in at_m:
            passengers += journey.passengers_a_year * abs(at_m[one] - at_m[other]) / line.length_m
    return passengers


@lru_cache(32)  # so that the ratings on it are kept too
def summit_line(out_m: float, back_m: float) -> Alignment:
    """A line that rises and then falls by so much, each over `CLIMB_M`."""
    summit = Profile(CLIMB_M * np.arange(3.0), np.array([0, out_m, out_m - back_m]), np.zeros(3))
    return replace(even_line("", 2 * CLIMB_M), profile=summit)


def _plan_on_summit(
    service: Service, fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> ServicePlan | None:
    """The trains that a long climb on each ruling grade would need, without helpers."""
    shares: tuple[float, ...] = CLIMB_SHARES[:1]  # "cheaper" divides a train that is too heavy
    if service.helpers != "cheaper":
        service, shares = service.model_copy(update={"helpers": "none"}), CLIMB_SHARES
    for share in shares:
        line = summit_line(*(share * CLIMB_M * permille / 1000 for permille in ruling_permille))
        plans = service_plans(line, service, fleet, basis.days_a_year)
        if not isinstance(plans, Blocked):
            return plans[0]
    return None
