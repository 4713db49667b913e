"""An estimate of what each metre of a grade costs the trains, which guides the search."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.design.operating import OperatingCost
from core.design.terrain import GradeCost
from core.line.alignment import Alignment
from core.line.cutting import even_line
from core.line.profile import Profile
from core.line.series import Steps
from core.services.fleet import Fleet
from core.services.plans import Blocked, service_plans
from core.settings.costs import CostBasis
from core.train.train import Train
from core.units import HOUR_S, KWH

CLIMB_M = 10_000.0
USUAL_TUNNEL_M = 2000.0
MIN_SPEED_MS = 1.0


class _Traffic(NamedTuple):
    """All the trains of one service in one direction, over the whole study period."""

    train: Train
    sign: int
    ruling_permille: float
    cost_per_m_of_rise: float
    cost_per_s: float


def grade_prices(
    line: Alignment, fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> tuple[list[GradeCost], float]:
    """Return the costs of grades, and the cost of the air's resistance in a metre of tunnel.

    Energy is in proportion to Kuwahara's grade work, max(i, −r₀), at the line's usual speed.

    Above the steepest grade that is climbed at that speed, a train loses time and meets less air;
    what that costs is taken to grow evenly up to the ruling grade.
    """
    grade_costs = []
    tunnel_per_m = 0.0
    limits = line.speed_limit_ms
    tunnel = Steps(np.array([0, USUAL_TUNNEL_M]), np.ones(1))
    tunnel_line = replace(even_line("", USUAL_TUNNEL_M), tunnel=tunnel)
    for train, sign, ruling, per_m_of_rise, per_s in _traffic(fleet, basis, ruling_permille):
        allowed_ms = np.minimum(limits.values, train.max_speed_ms)
        usual_ms = float(allowed_ms @ limits.lengths_m) / line.length_m
        knee = max(train.holdable_permille(usual_ms), 0)  # the ‰ above which the train slows
        balancing_ms = train.balancing_speed_ms(np.array([knee, ruling]))
        speeds_ms = np.clip(balancing_ms, MIN_SPEED_MS, usual_ms)
        resistances = train.resistance_permille(speeds_ms) / 1000
        grade_costs.append(GradeCost(sign, -resistances[0], per_m_of_rise))
        slowing_cost = float(np.diff(per_s / speeds_ms + per_m_of_rise * resistances)[0])
        if ruling > knee and slowing_cost > 0:
            grade_costs.append(GradeCost(sign, knee / 1000, 1000 * slowing_cost / (ruling - knee)))
        tunnel_per_m += per_m_of_rise * float(train.tunnel_permille(tunnel_line).values[0]) / 1000
    return grade_costs, tunnel_per_m


def _traffic(
    fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> Iterator[_Traffic]:
    """The trains that a long climb on each ruling grade would need."""
    out_m, back_m = (CLIMB_M * permille / 1000 for permille in ruling_permille)
    summit = Profile(CLIMB_M * np.arange(3.0), np.array([0, out_m, out_m - back_m]), np.zeros(3))
    line = replace(even_line("", 2 * CLIMB_M), profile=summit)
    for service in fleet.services_for(basis):
        plans = service_plans(line, service, fleet, basis.days_a_year)
        if isinstance(plans, Blocked):
            continue
        plan = plans[0]
        costs = OperatingCost.of(plan.use, basis)
        discounted_trains = basis.annuities()[1] * plan.trains
        per_j = discounted_trains * costs.energy / max(plan.use.traction_kwh * KWH, 1)
        per_s = discounted_trains * (costs.trains + costs.helpers) / (plan.use.train_h * HOUR_S)
        for sign, trip, ruling in zip((1, -1), plan.trips, ruling_permille, strict=True):
            train = trip.working.train
            yield _Traffic(train, sign, ruling, per_j * 1000 * train.weight_kn, per_s)
