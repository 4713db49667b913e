"""Why a train stalled, and what would get it through."""

from dataclasses import dataclass, replace

import numpy as np

from core.limits import MAX_LOCOMOTIVES
from core.line.alignment import Alignment
from core.line.series import interval_of
from core.operation import Operation
from core.running.track import Track, sample_track
from core.running.traction import SAME_SPOT_M, Motion, drive_flat_out
from core.train.train import Train


@dataclass(frozen=True)
class Stall:
    at_m: float
    grade_permille: float  # the mean under the train
    resistance_permille: float  # all that holds it at rest there
    effort_permille: float
    starting_from: str | None  # the stop that it could not leave, if it never got going


@dataclass(frozen=True)
class Remedy:
    """Each is None if that alone is not enough."""

    load_t: float | None  # the most, in whole tonnes, with the same engines
    locomotives: int | None  # the fewest with the same load


def find_stall(
    line: Alignment, train: Train, operation: Operation, track: Track, motion: Motion
) -> Stall | None:
    if not motion.stalled:
        return None
    at_m = float(motion.at_m[-1])
    step = interval_of(track.nodes_m, motion.at_m[-1:])[0]
    stops = {stop.at_m: stop.name for stop in operation.stops_on(line)} | {0.0: line.end_names[0]}
    return Stall(
        at_m=at_m,
        grade_permille=float(track.grade_permille[step]),
        resistance_permille=float(track.route_permille[step]) + train.starting_permille,
        effort_permille=train.starting_effort_permille,
        starting_from=next(
            (name for m, name in stops.items() if abs(m - at_m) < SAME_SPOT_M), None
        ),
    )


def find_remedy(line: Alignment, stalled: Train, operation: Operation) -> Remedy:
    def arrives(train: Train) -> bool:
        return not drive_flat_out(sample_track(line, train, operation), train).stalled

    passing_t, failing_t = 0, int(np.ceil(stalled.load_t))
    while failing_t - passing_t > 1:
        load_t = (passing_t + failing_t) // 2
        if arrives(replace(stalled, load_t=load_t)):
            passing_t = load_t
        else:
            failing_t = load_t

    more = range(stalled.locomotives + 1, MAX_LOCOMOTIVES + 1)
    locomotives = next((n for n in more if arrives(replace(stalled, locomotives=n))), None)
    return Remedy(float(passing_t) or None, locomotives)
