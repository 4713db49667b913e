"""What real brakes add to a run: a time before they bite, and grades that they cannot hold."""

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
    style: DrivingStrategy, grid: RunGrid, motion: Motion, idle_s: float
) -> DrivingStrategy:
    """Shut off power where the train, rolling on for that long, would meet its braking curve."""
    coast_from_m, at_m, speed_ms = style.coast_from_m.copy(), motion.at_m, motion.speed_ms
    free_from = 0
    for first, after in runs_of(motion.phase == BRAKE).tolist():
        start = max(first - 1, 0)
        slowest = start + int(speed_ms[start:after].argmin())  # it may run away after that
        curve, approach = slice(start, slowest + 1), slice(free_from, start + 1)
        free_from = after - 1
        slowest_ms = np.minimum.accumulate(speed_ms[curve])
        bites_m = np.interp(speed_ms[approach], slowest_ms[::-1], at_m[curve][::-1])
        late_m = at_m[approach] + speed_ms[approach] * idle_s - bites_m
        last = slice(max(np.flatnonzero(late_m < 0), default=0), None)
        from_m = np.interp(0, late_m[last][:2], at_m[approach][last][:2])
        first_step = np.searchsorted(grid.nodes_m, from_m, side="right") - 1
        steps = slice(first_step, motion.step[after - 1] + 1)
        coast_from_m[steps] = np.minimum(coast_from_m[steps], from_m)
    return style._replace(creep=MIN_IDLING_MS**2 / 2, coast_from_m=coast_from_m)


def find_runaways(grid: RunGrid) -> list[Runaway]:
    nodes_m, ceiling = grid.nodes_m, grid.ceiling
    return [
        Runaway(float(nodes_m[first]), float(nodes_m[after]), float(np.sqrt(2 * ceiling[first])))
        for first, after in runs_of(grid.braking_ms2 < 0)
    ]
