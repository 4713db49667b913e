"""What each metre of a grade costs the trains, for the search. Simulation judges its results."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.design.appraisal import OperatingCost
from core.design.services import Fleet, demands, workings
from core.design.terrain import Hinge
from core.line.alignment import Alignment
from core.line.cutting import even_line
from core.line.profile import Profile
from core.line.series import Steps
from core.settings.costs import CostBasis
from core.train.train import Train
from core.units import HOUR_S, KWH

CLIMB_M = 10_000.0
USUAL_TUNNEL_M = 2000.0
MIN_SPEED_MS = 1.0


class GradePrices(NamedTuple):
    hinges: list[Hinge]
    tunnel_per_m: float  # of its air's resistance


class _Trains(NamedTuple):
    """All of one service in one direction, over the whole study period."""

    train: Train
    sign: int
    ruling_permille: float
    per_m_of_rise: float
    per_s: float


def grade_prices(
    line: Alignment, fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> GradePrices:
    """Energy goes with Kuwahara's grade work, max(i, −r₀), at the line's usual speed.

    Above the steepest grade that is climbed at that speed, a train loses time and meets less air;
    what that costs is taken to grow evenly up to the ruling grade.
    """
    hinges, tunnel_per_m, limits = [], 0.0, line.speed_limit_ms
    bore = replace(
        even_line("", USUAL_TUNNEL_M), tunnel=Steps(np.array([0, USUAL_TUNNEL_M]), np.ones(1))
    )
    for train, sign, ruling, per_m_of_rise, per_s in _trains(fleet, basis, ruling_permille):
        usual_ms = (
            float(np.minimum(limits.values, train.max_speed_ms) @ limits.lengths_m) / line.length_m
        )
        knee = max(train.holdable_permille(usual_ms), 0)
        speeds_ms = np.clip(
            train.balancing_speed_ms(np.array([knee, ruling])), MIN_SPEED_MS, usual_ms
        )
        resistances = train.resistance_permille(speeds_ms) / 1000
        hinges.append(Hinge(sign, -resistances[0], per_m_of_rise))
        slowed = float(np.diff(per_s / speeds_ms + per_m_of_rise * resistances)[0])
        if ruling > knee and slowed > 0:
            hinges.append(Hinge(sign, knee / 1000, 1000 * slowed / (ruling - knee)))
        tunnel_per_m += per_m_of_rise * float(train.tunnel_permille(bore).values[0]) / 1000
    return GradePrices(hinges, tunnel_per_m)


def _trains(
    fleet: Fleet, basis: CostBasis, ruling_permille: tuple[float, float]
) -> Iterator[_Trains]:
    """Those that a long climb on each ruling grade would need."""
    out_m, back_m = (CLIMB_M * each / 1000 for each in ruling_permille)
    roof = Profile(CLIMB_M * np.arange(3.0), np.array([0, out_m, out_m - back_m]), np.zeros(3))
    line = replace(even_line("", 2 * CLIMB_M), profile=roof)
    for demand in demands(fleet, basis):
        for way in workings(line, demand, fleet)[:1]:
            costs, count = OperatingCost.of(way.use, basis), basis.annuities()[1] * way.trains
            per_j = count * costs.energy / max(way.use.traction_kwh * KWH, 1)
            per_s = count * (costs.trains + costs.helpers) / (way.use.train_h * HOUR_S)
            for sign, load_t, ruling in zip((1, -1), way.loads_t, ruling_permille, strict=True):
                train = replace(demand.train, load_t=load_t)
                yield _Trains(train, sign, ruling, per_j * 1000 * train.weight_kn, per_s)
