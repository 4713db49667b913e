"""The figures behind Kuwahara's (1961) charts for reckoning.

All but the fuel are for one leg of level, straight line, and are given for many lengths at once.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.standard import (
    Legs,
    StandardSpeedCurve,
    fastest_mean_kmh,
    legs_between,
    quick_times_s,
    speed_for_mean_kmh,
)
from core.diagram.work import leg_work
from core.line.series import running_total
from core.train.catalogue import catalogue_spec
from core.train.spec import Fuel
from core.train.train import Train
from core.units import KCAL, KMH, KWH, Floats

# The heat in a unit of each fuel, as the catalogue's useful heats assume it.
HEAT_KCAL = {("coal", "kg"): 6240.0, ("diesel", "l"): 8600.0, ("petrol", "l"): 7800.0}
_TYPICAL_OF_1961 = ("c62", "df50", "ef58")
_TYPICAL_OF_TODAY = ("c62", "class-66", "traxx")


class MeanLeg(NamedTuple):
    """A level, straight leg as long as the mean of a diagram's legs."""

    length_m: float
    top_kmh: float
    time_s: float
    work_kgf_m_per_t: float

    @property
    def mean_kmh(self) -> float:
        return self.length_m / self.time_s / KMH


def mean_leg(diagram: Diagram) -> MeanLeg:
    length_m = diagram.legs.length_m.mean(keepdims=True)
    figures = (
        float(by_length(diagram.standard, length_m)[0])
        for by_length in (top_speeds_kmh, leg_times_s, operation_works)
    )
    return MeanLeg(float(length_m[0]), *figures)


def at_speed(standard: StandardSpeedCurve, speed_kmh: float) -> StandardSpeedCurve:
    """The same train and rates, with another standard speed."""
    running_permille = float(standard.train.resistance_permille(np.array([speed_kmh * KMH]))[0])
    return replace(standard, speed_kmh=speed_kmh, running_permille=running_permille)


def least_spacing_m(standard: StandardSpeedCurve, speed_kmh: float) -> float:
    """The shortest leg on which this speed is reached."""
    speed_ms = np.array([speed_kmh * KMH])
    return float((standard.accelerating_m(speed_ms) + standard.braking_m(speed_ms))[0])


def top_speeds_kmh(standard: StandardSpeedCurve, spacing_m: Floats) -> Floats:
    """The standard speed, or the most that is reached on a leg that is too short for it."""
    return _legs(standard, spacing_m).top_speed_kmh


def operation_works(standard: StandardSpeedCurve, spacing_m: Floats) -> Floats:
    """The work of starting, running and accelerating, in kgf·m/t."""
    works: Floats = np.sum(list(leg_work(_legs(standard, spacing_m), standard).values()), axis=0)
    return works


def leg_times_s(standard: StandardSpeedCurve, spacing_m: Floats) -> Floats:
    return quick_times_s(_legs(standard, spacing_m))


def speeds_for_mean_kmh(standard: StandardSpeedCurve, mean_kmh: float, spacing_m: Floats) -> Floats:
    """The standard speed that gives this mean speed; NaN where the stops are too close for it."""
    rates = standard.acceleration_kmh_s, standard.braking_kmh_s
    speeds_kmh = np.full(spacing_m.size, np.nan)
    for i, length_m in enumerate(spacing_m.tolist()):
        if round(fastest_mean_kmh(length_m, *rates) - mean_kmh, 9) >= 0:
            speeds_kmh[i] = speed_for_mean_kmh(mean_kmh, length_m, *rates)
    return speeds_kmh


def heat_j_per_unit(fuel: Fuel) -> float | None:
    """The energy in a unit of the fuel, if it is known. Electricity's is that at the collector."""
    if fuel.unit == "kWh":
        return KWH
    heat_kcal = HEAT_KCAL.get((fuel.name.lower(), fuel.unit))
    return heat_kcal * KCAL if heat_kcal else None


def other_kinds_of_traction(train: Train) -> list[tuple[str, Fuel]]:
    """A typical class and its fuel, for each kind of traction that is not the train's own."""
    is_modern = train.spec.cant_deficiency_mm is not None
    specs = map(catalogue_spec, _TYPICAL_OF_TODAY if is_modern else _TYPICAL_OF_1961)
    own_name = train.fuel.name.lower() if train.fuel else ""
    return [(spec.name, spec.fuel) for spec in specs if spec.fuel and spec.fuel.name != own_name]


def _legs(standard: StandardSpeedCurve, spacing_m: Floats) -> Legs:
    return legs_between(running_total(spacing_m), standard)
