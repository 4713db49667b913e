"""A train as made up for a journey: so many engines and so much load."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from core.errors import InputError, is_between, quoted
from core.limits import MAX_LOAD_T, MAX_LOCOMOTIVES, MIN_LOAD_T
from core.train.effort import least_force_n
from core.train.resistance import RunningResistance
from core.train.spec import TrainSpec
from core.units import GRAVITY_MS2, KGF, KMH, Floats

STARTED_MS = 10 * KMH  # starting resistance has given way to running resistance (Kuwahara, 1961)


@dataclass(frozen=True)
class Train:
    """Forces are given per unit weight of the whole train, in ‰, so they compare with grades."""

    spec: TrainSpec
    load_t: float
    locomotives: int = 1

    def __post_init__(self) -> None:
        if not is_between(self.load_t, self.least_load_t, MAX_LOAD_T):
            raise InputError(
                f"The load must be from {self.least_load_t:g} to {MAX_LOAD_T:,.0f} t, "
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
    def least_load_t(self) -> float:
        return min(MIN_LOAD_T, self.spec.load.standard_t)

    @property
    def mass_t(self) -> float:
        return self._engines_t + self.load_t

    @property
    def weight_kn(self) -> float:
        return self.mass_t * GRAVITY_MS2

    @property
    def rotating_mass_factor(self) -> float:
        of_engine, of_load = self.spec.rotating_mass_factor, self.spec.load.rotating_mass
        if of_load is None:
            return of_engine
        empty_t = self.load_t * of_load.empty_share
        return of_engine + (of_load.factor - of_engine) * empty_t / (self._engines_t + empty_t)

    @property
    def inertia_kg(self) -> float:
        return 1000 * self.mass_t * self.rotating_mass_factor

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
    def max_braking_ms2(self) -> float:
        """The net rate that the run keeps to, however much more the brakes could give."""
        brakes = self.spec.engine.brakes
        return self.braking_ms2 if brakes is None else (brakes.max_kmh_per_s or np.inf) * KMH

    @property
    def max_acceleration_ms2(self) -> float:
        return (self.spec.max_acceleration_kmh_per_s or np.inf) * KMH

    @property
    def starting_permille(self) -> float:
        return float(self.resistance_permille(np.zeros(1))[0])

    @property
    def starting_effort_permille(self) -> float:
        return float(self.effort_permille(np.zeros(1))[0])

    def effort_permille(self, speed_ms: Floats) -> Floats:
        return self.locomotives * least_force_n(self.spec.engine.effort, speed_ms) / self.weight_kn

    def brake_permille(self, speed_ms: Floats) -> Floats:
        """The most that the brakes give; unbounded if the train brakes at a constant rate."""
        brakes = self.spec.engine.brakes
        if brakes is None:
            return np.full_like(speed_ms, np.inf)
        forces_n = [least_force_n(limits, speed_ms) for limits in brakes.forces.values()]
        one_engine_n: Floats = np.sum(forces_n, axis=0)
        return self.locomotives * one_engine_n / self.weight_kn

    def resistance_permille(self, speed_ms: Floats) -> Floats:
        """Under power on level, straight track, with starting resistance below 10 km/h."""
        engine, load = self.spec.engine, self.spec.load
        engine_n = _from_rest_n(
            engine.powering_resistance, engine.starting_kgf_per_t, speed_ms, engine.mass_t
        )
        load_n = _from_rest_n(load.resistance, load.starting_kgf_per_t, speed_ms, self.load_t)
        return (self.locomotives * engine_n + load_n) / self.weight_kn

    def coasting_permille(self, speed_ms: Floats) -> Floats:
        engine = self.spec.engine
        coasting = engine.coasting_resistance or engine.powering_resistance
        engines_n = self.locomotives * coasting.force_n(speed_ms, engine.mass_t)
        load_n = self.spec.load.resistance.force_n(speed_ms, self.load_t)
        return (engines_n + load_n) / self.weight_kn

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


def _from_rest_n(
    running: RunningResistance, starting_kgf_per_t: float | None, speed_ms: Floats, mass_t: float
) -> Floats:
    if starting_kgf_per_t is None:
        return running.force_n(speed_ms, mass_t)
    started_n = running.force_n(np.maximum(speed_ms, STARTED_MS), mass_t)
    still_starting = np.maximum(1 - speed_ms / STARTED_MS, 0)
    return started_n + still_starting * (starting_kgf_per_t * mass_t * KGF - started_n)
