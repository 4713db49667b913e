"""Why a train could not go on, and what would get it through."""

from dataclasses import dataclass, replace
from math import ceil, sqrt
from typing import Literal

import numpy as np

from core.limits import MAX_LOCOMOTIVES
from core.running import kernel
from core.running.crawl import find_crawls, startable_permille
from core.running.grid import build_grid, build_vehicle, flat_out
from core.running.journey import Journey
from core.running.kernel import RunGrid
from core.running.motion import SAME_SPOT_M, Motion, drive_grid
from core.running.track import Track, sample_track
from core.settings.operation import Operation
from core.train.train import Train


@dataclass(frozen=True)
class Stall:
    at_m: float
    lacks: Literal["effort", "brakes"]  # without the brakes for a down grade, it stops at the top
    grade_permille: float  # the mean under the train
    speed_ms: float  # at which the two forces are taken: 0, unless it could just move off again
    resistance_permille: float  # all that holds it back there
    effort_permille: float
    weight_kn: float  # with any helpers that it has there
    starting_from: str | None  # the stop that it could not leave, if it never got going


@dataclass(frozen=True)
class Remedy:
    """What gets the train through with no crawl. Each is None if that alone is not enough."""

    load_t: float | None  # in whole tonnes, with the same engines; one tonne more is too much
    locomotives: int | None  # the fewest with the same load


def find_stall(journey: Journey, track: Track, grid: RunGrid, motion: Motion) -> Stall | None:
    if not motion.stalled:
        return None
    at_m = float(motion.at_m[-1])
    step = int(motion.step[-1])
    train = track.train_in(step)
    stops = {stop.at_m: stop.name for stop in journey.stops}
    stops[journey.from_m] = journey.end_names[0]
    stops_here = (name for stop_m, name in stops.items() if abs(stop_m - at_m) < SAME_SPOT_M)

    # Some trains have less spare effort just above rest than at rest, and that is what stops them.
    last_ms = max(float(motion.speed_ms[-2]), sqrt(2 * kernel.STALLED_E))
    speeds_ms = np.linspace(0, last_ms, 5)
    resistance = track.route_permille[step] + train.resistance_permille(speeds_ms)
    effort = train.effort_permille(speeds_ms)
    worst = 0 if resistance[0] >= effort[0] else int(np.argmax(resistance - effort))
    return Stall(
        at_m=at_m,
        lacks="brakes" if grid.braking_ms2[step] <= 0 else "effort",
        grade_permille=float(track.grade_permille[step]),
        speed_ms=float(speeds_ms[worst]),
        resistance_permille=float(resistance[worst]),
        effort_permille=float(effort[worst]),
        weight_kn=train.weight_kn,
        starting_from=next(stops_here, None),
    )


def find_remedy(journey: Journey, train: Train, operation: Operation) -> Remedy:
    """Find the lighter load, or the further engines, for a train that stalls or crawls."""
    passing_t, failing_t = 0, ceil(train.load_t)
    while failing_t - passing_t > 1:
        load_t = (passing_t + failing_t) // 2
        if _can_be_worked(journey, replace(train, load_t=load_t), operation):
            passing_t = load_t
        else:
            failing_t = load_t

    max_load_t = float(passing_t) if passing_t else None
    for locomotives in range(train.locomotives + 1, MAX_LOCOMOTIVES + 1):
        if _can_be_worked(journey, replace(train, locomotives=locomotives), operation):
            return Remedy(max_load_t, locomotives)
    return Remedy(max_load_t, None)


def _can_be_worked(journey: Journey, train: Train, operation: Operation) -> bool:
    """Whether it accelerates enough from each stop, and arrives without a crawl."""
    track = sample_track(journey, train, operation)
    vehicle = build_vehicle(train, track.trains)
    grid = build_grid(track, vehicle, operation)
    starts_m = track.leg_ends_m[1:-1] if grid.entry_e else track.leg_ends_m[:-1]
    is_too_steep = track.route_permille > track.in_each_step(startable_permille)
    if is_too_steep[np.searchsorted(track.nodes_m, starts_m)].any():
        return False
    motion = drive_grid(grid, vehicle, flat_out(grid), journey.stops)
    return not motion.stalled and not find_crawls(grid, motion)
