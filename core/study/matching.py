"""Match positions on a line to those on the baseline, so that both can share one axis."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.running.simulate import Run
from core.units import Floats


class Matching(NamedTuple):
    """Positions on a line, and where each is shown. Between them the line is stretched evenly."""

    own_m: Floats
    shown_m: Floats

    @classmethod
    def by_distance(cls, line: Alignment) -> Matching:
        return cls(np.array([0, line.length_m]), np.array([0, line.length_m]))

    @classmethod
    def to_baseline(cls, line: Alignment, baseline: Alignment) -> Matching:
        """Match the two ends, and each station of the same name that comes in the same order."""
        on_baseline_m = _unique_stations_m(baseline)
        own_m, shown_m = [0.0], [0.0]
        for name, at_m in _unique_stations_m(line).items():
            if on_baseline_m.get(name, 0) > shown_m[-1] and at_m > own_m[-1]:
                own_m.append(at_m)
                shown_m.append(on_baseline_m[name])
        return cls(np.append(own_m, line.length_m), np.append(shown_m, baseline.length_m))

    def to_shown_m(self, at_m: Floats) -> Floats:
        shown_m: Floats = np.interp(at_m, self.own_m, self.shown_m)
        return shown_m

    def to_own_m(self, shown_m: Floats) -> Floats:
        """The result is NaN beyond the end of the line."""
        own_m: Floats = np.interp(shown_m, self.shown_m, self.own_m, right=np.nan)
        return own_m


def time_at_s(run: Run, at_m: Floats) -> Floats:
    """The time at each position, dwell included, or NaN where the train does not get."""
    time_s: Floats = np.interp(at_m, run.motion.at_m, run.motion.time_s, np.nan, np.nan)
    return time_s


def time_gained_s(run: Run, matching: Matching, baseline: Run, shown_m: Floats) -> Floats:
    """How much sooner than on the baseline the train is at each place."""
    return time_at_s(baseline, shown_m) - time_at_s(run, matching.to_own_m(shown_m))


def _unique_stations_m(line: Alignment) -> dict[str, float]:
    counts = Counter(station.name for station in line.wayside_stations)
    return {s.name: s.at_m for s in line.wayside_stations if counts[s.name] == 1}
