"""The distance in which a train stops."""

import numpy as np

from core.train.train import Train
from core.units import Floats

SLICES = 200


def stops_by_handbook(train: Train) -> bool:
    """Whether the handbook's closed form applies: to shoes alone, on a rail that holds them."""
    return bool(train.spec.brakes) and not train.spec.engine.brakes and train.rail == "normal"


def deceleration_ms2(train: Train, speeds_ms: Floats, route_permille: float) -> Floats:
    """Under full brakes, at each speed."""
    slowing_permille = train.brake_permille(speeds_ms) + train.coasting_permille(speeds_ms)
    slowing_ms2 = (slowing_permille + route_permille) * train.weight_kn / train.inertia_kg
    return np.minimum(slowing_ms2, train.max_braking_ms2)


def stopping_distances_m(train: Train, from_ms: Floats, route_permille: float = 0) -> Floats:
    """The stopping distance from each speed, with the idle time of the brakes.

    It is infinite where the train cannot stop. A constant braking rate holds on any grade.
    """
    shoes = train.spec.brakes
    if shoes and stops_by_handbook(train):
        other_permille = train.coasting_permille(from_ms / np.sqrt(2)) + route_permille
        distances = map(shoes.stopping_distance_m, from_ms.tolist(), other_permille.tolist())
        return np.fromiter(distances, float)
    speeds_ms = np.outer(from_ms, (np.arange(SLICES) + 0.5) / SLICES).ravel()
    slowing_ms2 = deceleration_ms2(train, speeds_ms, route_permille)
    durations_s = np.full_like(speeds_ms, np.inf)
    np.divide(speeds_ms, slowing_ms2, out=durations_s, where=slowing_ms2 > 0)
    distances_m: Floats = from_ms * durations_s.reshape(-1, SLICES).mean(axis=1)
    return distances_m + from_ms * (shoes.idle_s if shoes else 0)


def stopping_distance_m(train: Train) -> float:
    """The stopping distance from the top speed, on the level."""
    return float(stopping_distances_m(train, np.array([train.max_speed_ms]))[0])
