"""What real brakes add to a run: a delay before they act, and grades that they cannot hold."""

from typing import NamedTuple

import numpy as np

from core.line.series import runs_of
from core.running.kernel import BRAKE, DrivingStrategy, RunGrid
from core.running.motion import Motion

MIN_IDLING_MS = 1.0  # a climb must not stop the train short while it waits for its brakes


class Runaway(NamedTuple):
    """A down grade on which the train gains speed under full brakes, so must begin it slower."""

    from_m: float
    to_m: float
    entry_ms: float


def with_idle_time(
    strategy: DrivingStrategy, grid: RunGrid, motion: Motion, idle_s: float
) -> DrivingStrategy:
    """Shut off power where the train, rolling on for `idle_s`, would meet its braking curve."""
    coast_from_m = strategy.coast_from_m.copy()
    at_m, speed_ms = motion.at_m, motion.speed_ms
    released = 0  # the point at which the brakes last came off
    for first, after in runs_of(motion.phase == BRAKE).tolist():
        start = max(first - 1, 0)
        slowest = start + int(speed_ms[start:after].argmin())  # it may run away after that
        curve = slice(start, slowest + 1)
        approach = slice(released, start + 1)
        released = after - 1
        slowest_ms = np.minimum.accumulate(speed_ms[curve])
        must_brake_m = np.interp(speed_ms[approach], slowest_ms[::-1], at_m[curve][::-1])
        overrun_m = at_m[approach] + speed_ms[approach] * idle_s - must_brake_m
        last_safe = max(np.flatnonzero(overrun_m < 0), default=0)
        crossing = slice(last_safe, last_safe + 2)
        from_m = np.interp(0, overrun_m[crossing], at_m[approach][crossing])
        first_step = np.searchsorted(grid.nodes_m, from_m, side="right") - 1
        steps = slice(first_step, motion.step[after - 1] + 1)
        coast_from_m[steps] = np.minimum(coast_from_m[steps], from_m)
    return strategy._replace(creep_e=MIN_IDLING_MS**2 / 2, coast_from_m=coast_from_m)


def find_runaways(grid: RunGrid) -> list[Runaway]:
    nodes_m, ceiling_e = grid.nodes_m, grid.ceiling_e
    return [
        Runaway(float(nodes_m[first]), float(nodes_m[after]), float(np.sqrt(2 * ceiling_e[first])))
        for first, after in runs_of(grid.braking_ms2 < 0)
    ]
