"""The standard speed curve: gain speed at α, hold V₀ whatever the line does, stop at β.

Kuwahara (1961). Like the paper, this package works in km/h, km/h/s and kgf/t (equal to ‰).
"""

from dataclasses import dataclass
from math import sqrt
from typing import Literal

import numpy as np

from core.errors import InputError
from core.train.train import Train
from core.units import KMH, Floats

PERMILLE_PER_KMH_S = 30.0  # the force that 1 km/h/s takes, rotating masses included
AVERAGED_SHARE = 0.7  # of the level balancing speed

AccelerationBasis = Literal["preset", "computed", "fallback"]


@dataclass(frozen=True)
class StandardSpeedCurve:
    """The train, speed and rates that all alternatives share, so that they can be compared."""

    train: Train
    speed_kmh: float
    acceleration_kmh_s: float
    acceleration_basis: AccelerationBasis
    running_permille: float  # r₀, which is also the balancing grade

    @property
    def attainable_ms(self) -> float:
        """The standard speed, or the train's top speed if that is lower."""
        return min(self.speed_kmh * KMH, self.train.max_speed_ms)

    @property
    def braking_kmh_s(self) -> float:
        return self.train.spec.braking_kmh_per_s

    def accelerating_m(self, speed_ms: Floats) -> Floats:
        return speed_ms**2 / (2 * self.acceleration_kmh_s * KMH)

    def braking_m(self, speed_ms: Floats) -> Floats:
        return speed_ms**2 / (2 * self.braking_kmh_s * KMH)


@dataclass(frozen=True, eq=False)
class Legs:
    """The standard speed curve from stop to stop. All but `ends_m` have one entry for each leg."""

    ends_m: Floats
    top_speed_kmh: Floats  # under V₀ where the leg is too short to reach it
    accelerating_m: Floats
    braking_m: Floats

    @property
    def length_m(self) -> Floats:
        return np.diff(self.ends_m)


def standard_speed_curve(train: Train, speed_kmh: float) -> StandardSpeedCurve:
    running_permille = float(train.resistance_permille(np.array([speed_kmh * KMH]))[0])
    if running_permille <= 0:
        raise InputError(f"{train.name} has no running resistance, so no equivalent length.")
    return StandardSpeedCurve(train, speed_kmh, *_acceleration(train), running_permille)


def mean_acceleration_kmh_s(train: Train) -> float:
    """The mean surplus force from rest to 70 % of the level balancing speed, as a rate."""
    level_ms = train.balancing_speed_ms(np.zeros(1))[0]
    speeds_ms = (np.arange(200) + 0.5) / 200 * AVERAGED_SHARE * level_ms
    return float(train.surplus_permille(speeds_ms).mean()) / PERMILLE_PER_KMH_S


def legs_between(ends_m: Floats, standard: StandardSpeedCurve) -> Legs:
    alpha, beta = standard.acceleration_kmh_s, standard.braking_kmh_s
    meeting_kmh = np.sqrt(7.2 * np.diff(ends_m) / (1 / alpha + 1 / beta))
    top_kmh = np.minimum(standard.speed_kmh, meeting_kmh)
    return Legs(ends_m, top_kmh, top_kmh**2 / (7.2 * alpha), top_kmh**2 / (7.2 * beta))


def quick_times_s(legs: Legs) -> Floats:
    """Gaining and losing speed take twice as long as the same distance at full speed."""
    return (legs.length_m + legs.accelerating_m + legs.braking_m) / KMH / legs.top_speed_kmh


def fastest_mean_kmh(spacing_m: float, alpha_kmh_s: float, beta_kmh_s: float) -> float:
    """The highest mean speed between stops, which takes braking straight after accelerating."""
    return sqrt(7.2 * spacing_m / (1 / alpha_kmh_s + 1 / beta_kmh_s)) / 2


def speed_for_mean_kmh(
    mean_kmh: float, spacing_m: float, alpha_kmh_s: float, beta_kmh_s: float
) -> float:
    """The standard speed that gives this mean speed, without dwell, between stops so far apart."""
    c_kmh2 = 3.6 * spacing_m / (1 / alpha_kmh_s + 1 / beta_kmh_s)
    k_kmh = c_kmh2 / mean_kmh
    return k_kmh - sqrt(max(k_kmh**2 - 2 * c_kmh2, 0))


def _acceleration(train: Train) -> tuple[float, AccelerationBasis]:
    preset = train.spec.acceleration_kmh_per_s
    if preset is not None and train.is_standard:
        return preset, "preset"
    computed = mean_acceleration_kmh_s(train)
    if computed > 0 and train.starting_effort_permille > train.starting_permille:
        return computed, "computed"
    if preset is None and not train.is_standard:
        return _acceleration(Train(train.spec, train.spec.load.standard_t))[0], "fallback"
    if preset is None:
        raise InputError(f"{train.name} cannot start its standard load even on level track.")
    return preset, "fallback"
