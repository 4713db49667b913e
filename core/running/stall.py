"""Why a train could not go on, and what would get it through."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from core.limits import MAX_LOCOMOTIVES
from core.operation import Operation
from core.running import kernel
from core.running.course import course_of, flat_out, vehicle_of
from core.running.journey import Journey
from core.running.kernel import Course
from core.running.motion import SAME_SPOT_M, Motion
from core.running.track import Track, sample_track
from core.train.train import Train


@dataclass(frozen=True)
class Stall:
    at_m: float
    lacks: Literal["effort", "brakes"]  # without the brakes for a down grade, it stops at the top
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
    journey: Journey, train: Train, track: Track, course: Course, motion: Motion
) -> Stall | None:
    if not motion.stalled:
        return None
    at_m, step = float(motion.at_m[-1]), int(motion.step[-1])
    stops = {stop.at_m: stop.name for stop in journey.stops}
    stops[journey.from_m] = journey.end_names[0]
    return Stall(
        at_m=at_m,
        lacks="brakes" if course.braking_ms2[step] <= 0 else "effort",
        grade_permille=float(track.grade_permille[step]),
        resistance_permille=float(track.route_permille[step]) + train.starting_permille,
        effort_permille=train.starting_effort_permille,
        starting_from=next(
            (name for m, name in stops.items() if abs(m - at_m) < SAME_SPOT_M), None
        ),
    )


def find_remedy(journey: Journey, stalled: Train, operation: Operation) -> Remedy:
    def arrives(train: Train) -> bool:
        vehicle, no_history = vehicle_of(train), np.empty((kernel.STEP + 1, 1))
        course = course_of(sample_track(journey, train, operation), train, vehicle, operation)
        return not kernel.drive(course, vehicle, flat_out(course), no_history)[-1]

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
