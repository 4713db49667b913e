"""Where a run at full power is slower than the rules allow.

A place is too steep if the train could not reach or hold the settled speed there. Nowhere else
counts, so no grade rates lower than it would if it were endless. A lower limit stands in for
either speed.
"""

from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.running.compiling import compiled, inlined
from core.running.kernel import POWER, TABLE_SPACING_MS, RunGrid, Vehicle, acceleration_ms2
from core.running.motion import Motion
from core.settings.rating import RatingRules
from core.units import KMH, Floats

# Nothing counts this soon after a stop or a low limit. Kuwahara's slowest standard train needs as
# much to reach 23 km/h. A fixed length keeps a heavier train from passing where a lighter fails.
RUN_UP_M = 250.0


class Shortfall(NamedTuple):
    at_m: float
    limit_ms: float


class _Speeds(NamedTuple):
    settled_ms: float
    summit_ms: float
    within_ms: float


def spare_energy(grid: RunGrid, vehicle: Vehicle, motion: Motion, rules: RatingRules) -> Floats:
    """At each point, v²/2 beyond what the rules ask for there; infinite if they ask for none."""
    kmh = (rules.settled_kmh, rules.summit_kmh, rules.settled_within_kmh)
    points = motion.at_m, motion.speed_ms, _at_full_power(grid, *_points(motion)), motion.step
    return _spare_j_per_kg(grid, vehicle, *points, _Speeds(*(v * KMH for v in kmh)))


def shortfalls(grid: RunGrid, motion: Motion, spare_j_per_kg: Floats) -> list[Shortfall]:
    """In order along the line, and at most one for each 100 m."""
    failed = np.flatnonzero(spare_j_per_kg < 0)
    failed = failed[np.diff(motion.at_m[failed] // 100, prepend=-1) > 0]
    limits_ms = np.sqrt(2 * grid.limit_e[motion.step[failed]])
    return list(map(Shortfall, motion.at_m[failed].tolist(), limits_ms.tolist()))


def slowed(grid: RunGrid, motion: Motion) -> NDArray[np.bool_]:
    """At each point: whether the train was losing speed with all the effort that it has."""
    is_falling = np.append(False, motion.speed_ms[1:] < motion.speed_ms[:-1])
    is_slowed: NDArray[np.bool_] = is_falling & _at_full_power(grid, *_points(motion))
    return is_slowed


def _points(motion: Motion) -> tuple[Floats, Floats, NDArray[np.int8], NDArray[np.intp]]:
    return motion.at_m, motion.speed_ms, motion.phase, motion.step


@compiled
def _at_full_power(
    grid: RunGrid,
    at_m: Floats,
    speed_ms: Floats,
    phase: NDArray[np.int8],
    steps: NDArray[np.intp],
) -> NDArray[np.bool_]:
    """Not where part power only keeps the train to its braking curve."""
    is_full: NDArray[np.bool_] = phase == POWER
    for i in range(1, at_m.size):
        left_m = grid.nodes_m[steps[i] + 1] - at_m[i - 1]
        curve = grid.ceiling_e[steps[i] + 1] + grid.braking_ms2[steps[i]] * left_m
        is_full[i] &= speed_ms[i - 1] ** 2 / 2 < curve - 1e-6
    return is_full


@inlined
def _gains(vehicle: Vehicle, speed_ms: float, route_ms2: float) -> bool:
    return acceleration_ms2(vehicle, POWER, max(speed_ms, 0.0) ** 2 / 2, route_ms2) >= 0


@inlined
def _reaches(vehicle: Vehicle, from_ms: float, to_ms: float, route_ms2: float) -> bool:
    """Some trains have less to spare just above rest than at speed, and are caught there."""
    while from_ms < to_ms:
        if not _gains(vehicle, from_ms, route_ms2):
            return False
        from_ms += max(TABLE_SPACING_MS, 0.2 * from_ms)
    return _gains(vehicle, to_ms, route_ms2)


@compiled
def _spare_j_per_kg(
    grid: RunGrid,
    vehicle: Vehicle,
    at_m: Floats,
    speed_ms: Floats,
    is_full: NDArray[np.bool_],
    steps: NDArray[np.intp],
    least: _Speeds,
) -> Floats:
    spare = np.full(at_m.size, np.inf)
    freed_m, steepest, was_slowed = at_m[0], -np.inf, False
    for i in range(1, at_m.size):
        step, before, v = steps[i], steps[i - 1], speed_ms[i]
        route, limit_ms = grid.route_ms2[step], sqrt(2 * grid.limit_e[step])
        is_raised = grid.limit_e[before] < min(grid.limit_e[step], least.summit_ms**2 / 2)
        if speed_ms[i - 1] == 0 or is_raised:
            freed_m = at_m[i - 1]
        settled_ms = min(least.settled_ms, limit_ms)
        is_too_steep = is_full[i] and not _reaches(vehicle, v, settled_ms, route)
        is_easing = step == before or route < grid.route_ms2[before] - 1e-9
        is_slowing = is_full[i] and v < speed_ms[i - 1]
        is_slowed = is_slowing and (is_too_steep or (was_slowed and is_easing))

        least_ms = settled_ms if is_too_steep else 0.0
        if is_slowed:  # the verdict moves on with the train, to its slowest point
            steepest = max(steepest, route) if was_slowed else route
            is_settled = _gains(vehicle, v - least.within_ms, steepest)
            least_ms = settled_ms if is_settled else min(least.summit_ms, limit_ms)
            if was_slowed:
                spare[i - 1] = np.inf
        if least_ms > 0 and at_m[i] - freed_m > RUN_UP_M:
            spare[i] = (v - least_ms) * (v + least_ms) / 2
        was_slowed = is_slowed
    return spare
