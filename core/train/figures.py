"""The figures by which trains are set side by side."""

from math import isinf

import numpy as np

from core.train.inventory import max_power_kw
from core.train.stopping import stopping_distance_m
from core.train.track_limits import axle_load_t, light_rail_ms, min_radius_m
from core.train.train import Train
from core.units import KMH

SAMPLE_GRADES_PERMILLE = np.array([0.0, 10, 25])


def train_summary(train: Train) -> dict[str, object]:
    speeds_kmh = train.balancing_speed_ms(SAMPLE_GRADES_PERMILLE) / KMH
    speeds = zip(SAMPLE_GRADES_PERMILLE.tolist(), speeds_kmh.tolist(), strict=True)
    stopping_m = stopping_distance_m(train)
    radius, axle_load = min_radius_m(train.spec), axle_load_t(train.spec)
    on_light_rail = light_rail_ms(train.spec)
    return {
        "id": train.id,
        "load_t": train.load_t,
        "mass_t": train.mass_t,
        "length_m": train.length_m,
        "max_speed_kmh": train.max_speed_ms / KMH,
        "starting_effort_kn": train.starting_effort_permille * train.weight_kn / 1000,
        "starting_resistance_permille": train.starting_permille,
        "max_power_kw": max_power_kw(train),
        "balancing_speeds": [{"grade_permille": grade, "speed_kmh": kmh} for grade, kmh in speeds],
        "stopping_distance_m": None if isinf(stopping_m) else stopping_m,
        "min_radius_m": radius.value if radius else None,
        "axle_load_t": axle_load.value if axle_load else None,
        "light_rail_kmh": round(on_light_rail.value / KMH, 6) if on_light_rail else None,
    }
