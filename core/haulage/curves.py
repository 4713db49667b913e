"""A train on even, straight grades: load curves, speed curves and momentum (Kuwahara, 1961)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.limits import MAX_LOAD_T
from core.line.series import midpoints, running_total
from core.train.train import Train
from core.units import Floats

SLICES = 400
APPROACH_SHARE = 0.999  # of the way to a balancing speed, which is never quite reached


class SpeedCurve(NamedTuple):
    """Speed and time against distance. Beyond the last point, the speed stays as it is."""

    at_m: Floats
    speed_ms: Floats
    time_s: Floats

    def up_to(self, end_m: float) -> "SpeedCurve":
        at_m, speed_ms, time_s = self
        if at_m[-1] >= end_m or speed_ms[-1] < 0.1:
            return self
        end_s = time_s[-1] + (end_m - at_m[-1]) / speed_ms[-1]
        return SpeedCurve(
            np.append(at_m, end_m), np.append(speed_ms, speed_ms[-1]), np.append(time_s, end_s)
        )


def load_curves_t(train: Train, speeds_ms: Floats, route_permille: Floats) -> Floats:
    """The load that balances, by speed and then grade; NaN if the engines alone cannot.

    Grades are one list for all speeds, or a row for each. The spare force is linear in the load for
    nearly all trains, and is interpolated between a few loads for the rest.
    """
    is_linear = train.spec.train_resistance is None
    loads_t = np.geomspace(0.1, MAX_LOAD_T, 2 if is_linear else 40)

    def spare_force(load_t: float) -> Floats:
        loaded = replace(train, load_t=load_t)
        return (loaded.surplus_permille(speeds_ms)[:, None] - route_permille) * loaded.mass_t

    spare = np.array([spare_force(load_t) for load_t in loads_t.tolist()])
    passing = np.clip((spare >= 0).sum(axis=0), 1, loads_t.size - 1) - 1
    before, after = np.take_along_axis(spare, np.array([passing, passing + 1]), axis=0)
    is_crossed = (before >= 0) & (after < 0)
    share = np.divide(before, before - after, out=np.ones_like(before), where=is_crossed)
    return np.where(spare[0] < 0, np.nan, loads_t[passing] + share * np.diff(loads_t)[passing])


def speed_curve(train: Train, grade_permille: float, from_ms: float, powering: bool) -> SpeedCurve:
    """Follow the train from this speed until it balances, stands, or reaches its top speed."""

    def acceleration_ms2(speed_ms: Floats) -> Floats:
        net = train.surplus_permille(speed_ms) if powering else -train.coasting_permille(speed_ms)
        accelerations: Floats = (net - grade_permille) * train.weight_kn / train.inertia_kg
        return np.minimum(accelerations, train.max_acceleration_ms2) if powering else accelerations

    sign = np.sign(acceleration_ms2(np.array([from_ms], float))[0])
    speeds_ms = np.linspace(from_ms, train.max_speed_ms if sign > 0 else 0, SLICES + 1)
    accelerations = sign * acceleration_ms2(speeds_ms)
    if sign == 0 or speeds_ms[-1] == from_ms:
        return SpeedCurve(np.zeros(1), np.array([from_ms], float), np.zeros(1))
    if (accelerations <= 0).any():
        last = int(np.argmax(accelerations <= 0))
        balancing_ms = np.interp(0, accelerations[[last, last - 1]], speeds_ms[[last, last - 1]])
        left = np.geomspace(1, 1 - APPROACH_SHARE, SLICES + 1)
        speeds_ms = balancing_ms + (from_ms - balancing_ms) * left
    middles_ms = midpoints(speeds_ms)
    pieces_s = np.abs(np.diff(speeds_ms)) / np.maximum(sign * acceleration_ms2(middles_ms), 1e-9)
    return SpeedCurve(running_total(pieces_s * middles_ms), speeds_ms, running_total(pieces_s))


def momentum_lengths_m(train: Train, entry_ms: float, top_ms: float, grades: Floats) -> Floats:
    """How far each grade in ‰ is climbed at full power; infinite if it never slows so much."""
    speeds_ms = np.linspace(top_ms, entry_ms, SLICES + 1)
    deficit_permille = grades[:, None] - train.surplus_permille(midpoints(speeds_ms))
    slowing_ms2 = deficit_permille * train.weight_kn / train.inertia_kg
    pieces_m = np.full_like(slowing_ms2, np.inf)
    np.divide(np.diff(speeds_ms**2) / 2, slowing_ms2, out=pieces_m, where=slowing_ms2 > 0)
    lengths_m: Floats = pieces_m.sum(axis=1)
    return lengths_m
