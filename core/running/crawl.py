"""Where a train gets through, but too slowly for the journey to be worked."""

from typing import NamedTuple

import numpy as np

from core.line.series import runs_of
from core.running.kernel import POWER, RunGrid
from core.running.motion import Motion
from core.settings.rating import STARTING_MS2
from core.train.train import Train
from core.units import GRAVITY_MS2, KMH

# Both are estimates. At the least starting acceleration, a train is out of a crawl just in time.
CRAWL_MS = 10 * KMH
MAX_CRAWL_S = 300.0
NEAR_LIMIT_SHARE = 0.9  # of a low speed limit: a train that is this near it is not crawling


class Crawl(NamedTuple):
    """A long spell at very low speed, between two distances along the journey's line."""

    from_m: float
    to_m: float
    time_s: float
    is_from_rest: bool


def find_crawls(
    grid: RunGrid, motion: Motion, under_ms: float = CRAWL_MS, max_s: float = MAX_CRAWL_S
) -> list[Crawl]:
    """Each spell of more than `max_s` in which full power gives less than `under_ms`."""
    at_m, speed_ms, time_s = motion.at_m, motion.speed_ms, motion.time_s
    mean_ms = (speed_ms[:-1] + speed_ms[1:]) / 2
    is_slow = (mean_ms < under_ms) & (motion.phase[1:] == POWER) & (at_m[1:] > at_m[:-1])
    slow = np.flatnonzero(is_slow)
    limit_ms = np.sqrt(2 * grid.limit_e[motion.step[slow + 1]])
    is_slow[slow] = mean_ms[slow] < NEAR_LIMIT_SHARE * limit_ms
    spells = runs_of(is_slow)
    spells = spells[time_s[spells[:, 1]] - time_s[spells[:, 0]] > max_s]
    return [
        Crawl(
            from_m=float(at_m[first]),
            to_m=float(at_m[last]),
            time_s=float(time_s[last] - time_s[first]),
            is_from_rest=bool(speed_ms[first] == 0),
        )
        for first, last in spells.tolist()
    ]


def accelerating_permille(train: Train, acceleration_ms2: float) -> float:
    """The grade that takes as much effort as this acceleration."""
    return 1000 * acceleration_ms2 * train.rotating_mass_factor / GRAVITY_MS2


def startable_permille(train: Train, acceleration_ms2: float = STARTING_MS2) -> float:
    """The steepest grade on which the train moves off with this acceleration."""
    return train.holdable_permille(0.0) - accelerating_permille(train, acceleration_ms2)
