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


class _RuleSpeeds(NamedTuple):
    settled_ms: float
    summit_ms: float
    within_ms: float


def spare_energy(grid: RunGrid, vehicle: Vehicle, motion: Motion, rules: RatingRules) -> Floats:
    """At each point, v²/2 beyond what the rules ask for there; infinite if they ask for none."""
    speeds = _RuleSpeeds(
        rules.settled_kmh * KMH, rules.summit_kmh * KMH, rules.settled_within_kmh * KMH
    )
    at_full_power = _at_full_power(grid, motion.at_m, motion.speed_ms, motion.phase, motion.step)
    return _spare_j_per_kg(
        grid, vehicle, motion.at_m, motion.speed_ms, at_full_power, motion.step, speeds
    )


def shortfalls(grid: RunGrid, motion: Motion, spare_j_per_kg: Floats) -> list[Shortfall]:
    """The places that fail, in order along the line, and at most one for each 100 m."""
    failed = np.flatnonzero(spare_j_per_kg < 0)
    failed = failed[np.diff(motion.at_m[failed] // 100, prepend=-1) > 0]
    limits_ms = np.sqrt(2 * grid.limit_e[motion.step[failed]])
    return list(map(Shortfall, motion.at_m[failed].tolist(), limits_ms.tolist()))


def slowed_points(grid: RunGrid, motion: Motion) -> NDArray[np.bool_]:
    """At each point: whether the train was losing speed with all the effort that it has."""
    is_falling: NDArray[np.bool_] = np.append(False, motion.speed_ms[1:] < motion.speed_ms[:-1])
    at_full_power = _at_full_power(grid, motion.at_m, motion.speed_ms, motion.phase, motion.step)
    return is_falling & at_full_power


@compiled
def _at_full_power(
    grid: RunGrid, at_m: Floats, speed_ms: Floats, phase: NDArray[np.int8], steps: NDArray[np.intp]
) -> NDArray[np.bool_]:
    """Mark the points at full power. Following a braking curve up a climb takes only part power."""
    at_full_power: NDArray[np.bool_] = phase == POWER
    for i in range(1, at_m.size):
        left_m = grid.nodes_m[steps[i] + 1] - at_m[i - 1]
        curve = grid.ceiling_e[steps[i] + 1] + grid.braking_ms2[steps[i]] * left_m
        at_full_power[i] &= speed_ms[i - 1] ** 2 / 2 < curve - 1e-6
    return at_full_power


@inlined
def _can_hold(vehicle: Vehicle, helpers: int, speed_ms: float, route_ms2: float) -> bool:
    return acceleration_ms2(vehicle, helpers, POWER, max(speed_ms, 0.0) ** 2 / 2, route_ms2) >= 0


@inlined
def _can_reach(
    vehicle: Vehicle, helpers: int, from_ms: float, to_ms: float, route_ms2: float
) -> bool:
    """Try the speeds between, since some trains have less spare effort near rest than at speed."""
    while from_ms < to_ms:
        if not _can_hold(vehicle, helpers, from_ms, route_ms2):
            return False
        from_ms += max(TABLE_SPACING_MS, 0.2 * from_ms)
    return _can_hold(vehicle, helpers, to_ms, route_ms2)


@compiled
def _spare_j_per_kg(
    grid: RunGrid,
    vehicle: Vehicle,
    at_m: Floats,
    speed_ms: Floats,
    at_full_power: NDArray[np.bool_],
    steps: NDArray[np.intp],
    rules: _RuleSpeeds,
) -> Floats:
    spare = np.full(at_m.size, np.inf)
    run_up_from_m = at_m[0]
    steepest = -np.inf
    was_slowed = False
    for i in range(1, at_m.size):
        step, before = steps[i], steps[i - 1]
        v = speed_ms[i]
        route, helpers = grid.route_ms2[step], grid.helpers[step]
        limit_ms = sqrt(2 * grid.limit_e[step])
        is_raised = grid.limit_e[before] < min(grid.limit_e[step], rules.summit_ms**2 / 2)
        if speed_ms[i - 1] == 0 or is_raised:
            run_up_from_m = at_m[i - 1]
        settled_ms = min(rules.settled_ms, limit_ms)
        is_too_steep = at_full_power[i] and not _can_reach(vehicle, helpers, v, settled_ms, route)
        is_easing = step == before or route < grid.route_ms2[before] - 1e-9
        is_slowing = at_full_power[i] and v < speed_ms[i - 1]
        is_slowed = is_slowing and (is_too_steep or (was_slowed and is_easing))

        min_ms = settled_ms if is_too_steep else 0.0
        if is_slowed:  # only the slowest point of a climb is judged
            steepest = max(steepest, route) if was_slowed else route
            is_settled = _can_hold(vehicle, helpers, v - rules.within_ms, steepest)
            min_ms = settled_ms if is_settled else min(rules.summit_ms, limit_ms)
            if was_slowed:
                spare[i - 1] = np.inf
        if min_ms > 0 and at_m[i] - run_up_from_m > RUN_UP_M:
            spare[i] = (v - min_ms) * (v + min_ms) / 2
        was_slowed = is_slowed
    return spare
