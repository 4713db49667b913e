"""Limits on tractive effort. A locomotive gives the least of its limits."""

from functools import reduce
from itertools import chain
from typing import Annotated, Literal, TypeVar

import numpy as np
from pydantic import Field

from core.train.fields import CREEP_MS, Efficiency, ForceTable, Formula, Positive
from core.train.formulas.adhesion import Adhesion, AdhesionLimit, ConstantAdhesion, Rail
from core.train.formulas.motor import SeriesMotor
from core.train.formulas.steam import SteamBoiler, SteamCylinders, SteamGrate, WoodEffort
from core.units import KMH, Floats

_Limit = TypeVar("_Limit", bound=Formula)


class MotorRating(Formula):
    """Rated effort to the rated speed, constant power to the weak-field speed, then as 1/V²."""

    formula: Literal["motor-rating"]
    rated_effort_kn: Positive
    rated_speed_kmh: Positive
    weak_field_speed_kmh: Positive

    def force_n(self, speed_ms: Floats) -> Floats:
        v_kmh = np.maximum(speed_ms, CREEP_MS) / KMH
        past_rated = np.minimum(1, self.rated_speed_kmh / v_kmh)
        past_weak_field = np.minimum(1, self.weak_field_speed_kmh / v_kmh)
        return 1000 * self.rated_effort_kn * past_rated * past_weak_field


class ConstantForce(Formula):
    formula: Literal["constant-force"]
    effort_kn: Positive

    def force_n(self, speed_ms: Floats) -> Floats:
        return np.full_like(speed_ms, 1000 * self.effort_kn)


class ConstantPower(Formula):
    formula: Literal["constant-power"]
    power_kw: Positive

    def force_n(self, speed_ms: Floats) -> Floats:
        return 1000 * self.power_kw / np.maximum(speed_ms, CREEP_MS)


class SoftKnee(Formula):
    """A torque converter: from the starting effort smoothly into constant power."""

    formula: Literal["soft-knee"]
    effort_kn: Positive
    power_kw: Positive

    def force_n(self, speed_ms: Floats) -> Floats:
        return 1000 / np.hypot(1 / self.effort_kn, speed_ms / self.power_kw)


class EffortTable(Formula):
    """Pairs of km/h and kN joined by straight lines. The end values hold beyond the table."""

    formula: Literal["table"]
    kmh_kn: ForceTable

    @property
    def valid_kmh(self) -> tuple[float, float] | None:
        return (0, self.kmh_kn[-1][0]) if len(self.kmh_kn) > 1 else None

    def force_n(self, speed_ms: Floats) -> Floats:
        v_kmh, force_kn = np.fromiter(chain.from_iterable(self.kmh_kn), float).reshape(-1, 2).T
        force_n: Floats = np.interp(speed_ms / KMH, v_kmh, 1000 * force_kn)
        return force_n


class Gearbox(Formula):
    """The best gear at each speed. Below a gear's table the clutch slips; above, it is not used."""

    formula: Literal["gearbox"]
    gears: dict[str, ForceTable] = Field(min_length=1, max_length=20)

    def force_n(self, speed_ms: Floats) -> Floats:
        tables = [np.array(rows).T for rows in self.gears.values()]
        forces_kn = [np.interp(speed_ms / KMH, kmh, kn, right=0) for kmh, kn in tables]
        force_n: Floats = 1000 * np.max(forces_kn, axis=0)
        return force_n


class GearedEngine(Formula):
    """An engine's torque through each ratio (JGR handbook, about 1940)."""

    formula: Literal["geared-engine"]
    rpm_nm: ForceTable
    ratios: dict[str, Positive] = Field(min_length=1, max_length=20)  # of engine to wheel
    wheel_mm: Positive
    efficiency: Efficiency = 0.75
    top_gear_efficiency: Efficiency = 0.85

    def force_n(self, speed_ms: Floats) -> Floats:
        rpm, torque_nm = np.array(self.rpm_nm).T
        radius_m = self.wheel_mm / 2000
        wheel_rpm = speed_ms / radius_m * 30 / np.pi
        top_gear = min(self.ratios.values())
        torques_nm = [
            np.interp(wheel_rpm * ratio, rpm, torque_nm, right=0)
            * ratio
            * (self.top_gear_efficiency if ratio == top_gear else self.efficiency)
            for ratio in self.ratios.values()
        ]
        force_n: Floats = np.max(torques_nm, axis=0) / radius_m
        return force_n


EffortLimit = Annotated[
    Adhesion
    | ConstantAdhesion
    | ConstantForce
    | ConstantPower
    | EffortTable
    | SoftKnee
    | MotorRating
    | SeriesMotor
    | SteamCylinders
    | SteamBoiler
    | SteamGrate
    | WoodEffort
    | Gearbox
    | GearedEngine,
    Field(discriminator="formula"),
]
Limits = Annotated[dict[str, EffortLimit], Field(min_length=1, max_length=20)]


def find_limit(limits: Limits, kind: type[_Limit]) -> _Limit | None:
    return next((limit for limit in limits.values() if isinstance(limit, kind)), None)


def is_indicated(limits: Limits) -> bool:
    return any(getattr(limit, "indicated", False) for limit in limits.values())


def limit_forces_n(limits: Limits, speed_ms: Floats, rail: Rail = "normal") -> list[Floats]:
    forces_n = []
    for limit in limits.values():
        if isinstance(limit, AdhesionLimit):
            forces_n.append(limit.force_n(speed_ms, rail))
        else:
            forces_n.append(limit.force_n(speed_ms))
    return forces_n


def available_force_n(limits: Limits, speed_ms: Floats, rail: Rail = "normal") -> Floats:
    return np.maximum(reduce(np.minimum, limit_forces_n(limits, speed_ms, rail)), 0)
