"""A train as made up for a journey: so many engines and so much load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from core.errors import InputError, is_between, quoted
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES, MIN_LOAD_T
from core.train.resistance import RunningResistance
from core.train.spec import TrainSpec
from core.units import GRAVITY_MS2, KMH, Floats

STARTED_MS = 10 * KMH  # starting resistance has given way to running resistance (Kuwahara, 1961)


@dataclass(frozen=True)
class Train:
    """Forces are given per unit weight of the whole train, in ‰, so they compare with grades."""

    spec: TrainSpec
    load_t: float
    locomotives: int = 1

    def __post_init__(self) -> None:
        if not is_between(self.load_t, MIN_LOAD_T, MAX_LOAD_T):
            raise InputError(
                f"The load must be from {MIN_LOAD_T:g} to {MAX_LOAD_T:,.0f} t, "
                f"not {quoted(self.load_t)}."
            )
        if self.locomotives not in range(1, MAX_LOCOMOTIVES + 1):
            raise InputError(
                f"A train has 1 to {MAX_LOCOMOTIVES} locomotives, not {quoted(self.locomotives)}."
            )

    @property
    def id(self) -> str:
        return self.spec.id

    @property
    def name(self) -> str:
        return self.spec.name

    @property
    def kind(self) -> str:
        return self.spec.kind

    @property
    def is_standard(self) -> bool:
        return self.locomotives == 1 and self.load_t == self.spec.load.standard_t

    @property
    def mass_t(self) -> float:
        return self._engines_t + self.load_t

    @property
    def weight_kn(self) -> float:
        return self.mass_t * GRAVITY_MS2

    @property
    def length_m(self) -> float:
        engines_m = self.locomotives * self.spec.engine.length_m
        return engines_m + self.load_t * self.spec.load.length_m_per_t

    @property
    def max_speed_ms(self) -> float:
        return self.spec.engine.max_speed_kmh * KMH

    @property
    def braking_ms2(self) -> float:
        return self.spec.braking_kmh_per_s * KMH

    @property
    def starting_permille(self) -> float:
        engines_kgf = self._engines_t * self.spec.engine.starting_kgf_per_t
        return (engines_kgf + self.load_t * self.spec.load.starting_kgf_per_t) / self.mass_t

    @property
    def starting_effort_permille(self) -> float:
        return float(self.effort_permille(np.zeros(1))[0])

    def effort_permille(self, speed_ms: Floats) -> Floats:
        limits_n = [limit.force_n(speed_ms) for limit in self.spec.engine.effort.values()]
        one_engine_n: Floats = np.maximum(np.min(limits_n, axis=0), 0)
        return self.locomotives * one_engine_n / self.weight_kn

    def resistance_permille(self, speed_ms: Floats) -> Floats:
        """Under power on level, straight track, with starting resistance below 10 km/h."""
        powering = self.spec.engine.powering_resistance
        started = self._running_permille(powering, np.maximum(speed_ms, STARTED_MS))
        still_starting = np.maximum(1 - speed_ms / STARTED_MS, 0)
        return started + still_starting * (self.starting_permille - started)

    def coasting_permille(self, speed_ms: Floats) -> Floats:
        engine = self.spec.engine
        coasting = engine.coasting_resistance or engine.powering_resistance
        return self._running_permille(coasting, speed_ms)

    def surplus_permille(self, speed_ms: Floats) -> Floats:
        return self.effort_permille(speed_ms) - self.resistance_permille(speed_ms)

    def balancing_speed_ms(self, route_permille: Floats) -> Floats:
        """The highest speed that full effort holds against grade and curve; 0 if there is none."""
        speeds_ms = np.linspace(self.max_speed_ms, 0, 1001)
        best_surplus = np.maximum.accumulate(self.surplus_permille(speeds_ms))
        return np.interp(route_permille, best_surplus, speeds_ms, right=0)

    @property
    def _engines_t(self) -> float:
        return self.locomotives * self.spec.engine.mass_t

    def _running_permille(self, of_engine: RunningResistance, speed_ms: Floats) -> Floats:
        engines_n = self.locomotives * of_engine.force_n(speed_ms, self.spec.engine.mass_t)
        load_n = self.spec.load.resistance.force_n(speed_ms, self.load_t)
        return (engines_n + load_n) / self.weight_kn
