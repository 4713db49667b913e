"""Limits on the tractive effort at the wheel rim. A locomotive gives the least of its limits."""

from collections.abc import Callable
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
from pydantic import Field, field_validator

from core.train.fields import NonNegative, Part, Positive
from core.units import KGF, KMH, PS, Floats

_CREEP_MS = 1e-3  # stands in for rest where a formula divides by speed

ADHESION: dict[str, Callable[[Floats], Floats]] = {
    "jnr-steam": lambda v_kmh: 0.251 - 0.0008 * v_kmh,  # Kuwahara (1961)
    "jnr-diesel": lambda v_kmh: 0.285 * (1 + 0.114 * v_kmh) / (1 + 0.150 * v_kmh),  # unchecked
}


class Adhesion(Part):
    """The weight on the driving wheels times a coefficient that falls with speed."""

    formula: Literal["adhesion"]
    rule: str
    adhesive_mass_t: Positive

    @field_validator("rule")
    @classmethod
    def _is_known(cls, rule: str) -> str:
        if rule not in ADHESION:
            raise ValueError(f"choose one of {', '.join(ADHESION)}")
        return rule

    def force_n(self, speed_ms: Floats) -> Floats:
        return ADHESION[self.rule](speed_ms / KMH) * self.adhesive_mass_t * 1000 * KGF


class _SteamEngine(Part):
    bore_mm: Positive
    stroke_mm: Positive
    driver_mm: Positive
    pressure_kgf_per_cm2: Positive

    @property
    def cylinder_constant_cm2(self) -> float:
        return self.bore_mm**2 * self.stroke_mm / self.driver_mm / 100


class SteamCylinders(_SteamEngine):
    """Two cylinders at full cut-off: 85 % of boiler pressure, 90 % of which reaches the rim.

    After the Japanese Government Railways handbook (about 1940).
    """

    formula: Literal["steam-cylinders"]

    def force_n(self, speed_ms: Floats) -> Floats:
        force_kgf = 0.9 * 0.85 * self.pressure_kgf_per_cm2 * self.cylinder_constant_cm2
        return np.full_like(speed_ms, force_kgf * KGF)


class SteamBoiler(_SteamEngine):
    """The handbook's curve of power against speed, scaled to the peak power at the rim."""

    formula: Literal["steam-boiler"]
    indicated_power_ps: Positive
    rim_power_ps: Positive

    def force_n(self, speed_ms: Floats) -> Floats:
        mean_pressure_kgf_per_cm2 = 2.28 + 0.11 * self.pressure_kgf_per_cm2
        peak_force_n = mean_pressure_kgf_per_cm2 * self.cylinder_constant_cm2 * KGF
        x = speed_ms / (self.indicated_power_ps * PS / peak_force_n)
        share = np.where(x < 1, 0.6 * (2 - x) * x + 0.4, 0.5 * (3 - x) * np.sqrt(x))
        return self.rim_power_ps * PS * share / np.maximum(speed_ms, _CREEP_MS)


class MotorRating(Part):
    """Rated effort to the rated speed, constant power to the weak-field speed, then as 1/V²."""

    formula: Literal["motor-rating"]
    rated_effort_kn: Positive
    rated_speed_kmh: Positive
    weak_field_speed_kmh: Positive

    def force_n(self, speed_ms: Floats) -> Floats:
        v_kmh = np.maximum(speed_ms, _CREEP_MS) / KMH
        past_rated = np.minimum(1, self.rated_speed_kmh / v_kmh)
        past_weak_field = np.minimum(1, self.weak_field_speed_kmh / v_kmh)
        return 1000 * self.rated_effort_kn * past_rated * past_weak_field


class ConstantPower(Part):
    formula: Literal["constant-power"]
    power_kw: Positive

    def force_n(self, speed_ms: Floats) -> Floats:
        return 1000 * self.power_kw / np.maximum(speed_ms, _CREEP_MS)


class EffortTable(Part):
    """Pairs of km/h and kN joined by straight lines. The end values hold beyond the table."""

    formula: Literal["table"]
    kmh_kn: tuple[tuple[NonNegative, NonNegative], ...] = Field(min_length=1)

    @field_validator("kmh_kn")
    @classmethod
    def _ascends(cls, rows: tuple[tuple[float, float], ...]) -> tuple[tuple[float, float], ...]:
        if any(later[0] <= earlier[0] for earlier, later in pairwise(rows)):
            raise ValueError("the speeds must increase from row to row")
        return rows

    def force_n(self, speed_ms: Floats) -> Floats:
        v_kmh, force_kn = np.array(self.kmh_kn).T
        force_n: Floats = np.interp(speed_ms / KMH, v_kmh, 1000 * force_kn)
        return force_n


EffortLimit = Annotated[
    Adhesion | SteamCylinders | SteamBoiler | MotorRating | ConstantPower | EffortTable,
    Field(discriminator="formula"),
]
Limits = Annotated[dict[str, EffortLimit], Field(min_length=1)]


def least_force_n(limits: Limits, speed_ms: Floats) -> Floats:
    force_n: Floats = np.min([limit.force_n(speed_ms) for limit in limits.values()], axis=0)
    return np.maximum(force_n, 0)
