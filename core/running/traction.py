"""Handing a track and a train to the kernel."""

from dataclasses import dataclass

import numpy as np

from core.running import kernel
from core.running.envelope import braking_envelope
from core.running.track import Track
from core.train.train import Train
from core.units import GRAVITY_MS2, KMH, Floats

TABLE_SPACING_MS = 0.1 * KMH
SPARE_ROWS_A_LEG = 200
SAME_SPOT_M = 1e-6  # positions in a motion that differ by less differ only by rounding


@dataclass(frozen=True, eq=False)
class Motion:
    """The train's progress, point by point, with no dwell."""

    at_m: Floats
    speed_ms: Floats
    time_s: Floats
    work_j: Floats  # of traction at the rim, so far
    phase: Floats  # kernel.POWER, HOLD or BRAKE, on the way to this point
    stalled: bool


def drive_flat_out(track: Track, train: Train) -> Motion:
    envelope = braking_envelope(track, train.braking_ms2)
    ms2_per_permille = GRAVITY_MS2 / 1000 / train.spec.rotating_mass_factor
    speeds_ms = np.arange(0, train.max_speed_ms + 2 * TABLE_SPACING_MS, TABLE_SPACING_MS)
    route_ms2 = track.route_permille * ms2_per_permille
    surplus_ms2 = train.surplus_permille(speeds_ms) * ms2_per_permille
    resistance_ms2 = train.resistance_permille(speeds_ms) * ms2_per_permille

    rows, capacity = 0, track.nodes_m.size * 9 // 8 + SPARE_ROWS_A_LEG * track.leg_ends_m.size
    while not rows:
        history = np.empty((capacity, kernel.PHASE + 1))
        rows, stalled = kernel.drive(
            track.nodes_m,
            route_ms2,
            track.limit_ms,
            envelope,
            surplus_ms2,
            resistance_ms2,
            TABLE_SPACING_MS,
            train.braking_ms2,
            history,
        )
        capacity *= 2

    at_m, speed_ms, time_s, work_j_per_kg, phase = history[:rows].T
    inertia_kg = 1000 * train.mass_t * train.spec.rotating_mass_factor
    return Motion(at_m, speed_ms, time_s, work_j_per_kg * inertia_kg, phase, stalled)
