"""A finished run, cut where helpers join or leave.

A helper joins at the train's own speed and height, and takes what energy it has away with it. So
only what it gains while it is attached is part of the run's energy account.
"""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.running.motion import Motion
from core.running.track import Track, spread_of
from core.train.train import Train


class Spell(NamedTuple):
    """A part of a run in which the train keeps the same helpers. With none, it is the whole run."""

    from_m: float  # of the head
    to_m: float
    helpers: int
    train: Train  # with those helpers
    time_s: float  # with the dwell at any stop within it
    rise_m: float  # of the train's centre of mass
    entry_ms: float
    exit_ms: float

    @property
    def height_j(self) -> float:
        return 1000 * self.train.weight_kn * self.rise_m

    @property
    def speed_j(self) -> float:
        return self.train.inertia_kg * (self.exit_ms**2 - self.entry_ms**2) / 2


def spells_of(motion: Motion, track: Track, line: Alignment) -> list[Spell]:
    changes = np.flatnonzero(np.diff(track.helpers.take(motion.step))).tolist()
    spells = []
    for first, last in pairwise([0, *changes, motion.at_m.size - 1]):
        ends = [first, last]
        step = int(motion.step[last])
        train = track.train_in(step)
        from_m, to_m = motion.at_m[ends].tolist()
        spread_m = spread_of(train, track.mass_model)
        start_m, end_m = (line.profile.rail.mean_behind(m, spread_m) for m in (from_m, to_m))
        time_s = float(motion.time_s[last] - motion.time_s[first])
        helpers, speeds_ms = int(track.helpers[step]), motion.speed_ms[ends].tolist()
        spells.append(Spell(from_m, to_m, helpers, train, time_s, end_m - start_m, *speeds_ms))
    return spells
