"""Laying a line along the baseline, though their lengths differ."""

from __future__ import annotations

from collections import Counter
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.running.simulate import Run
from core.units import Floats


class Matching(NamedTuple):
    """Places on a line, and where each is shown. Between them it is stretched evenly."""

    own_m: Floats
    shown_m: Floats

    @classmethod
    def by_distance(cls, line: Alignment) -> Matching:
        return cls(np.array([0, line.length_m]), np.array([0, line.length_m]))

    @classmethod
    def to_baseline(cls, line: Alignment, baseline: Alignment) -> Matching:
        """At the two ends, and at each station of the same name that comes in the same order."""
        theirs_m, pairs_m = _named_once_m(baseline), [(0.0, 0.0)]
        for name, at_m in _named_once_m(line).items():
            if theirs_m.get(name, 0) > pairs_m[-1][1] and at_m > pairs_m[-1][0]:
                pairs_m.append((at_m, theirs_m[name]))
        return cls(*np.array([*pairs_m, (line.length_m, baseline.length_m)]).T)

    def to_shown_m(self, at_m: Floats) -> Floats:
        shown_m: Floats = np.interp(at_m, self.own_m, self.shown_m)
        return shown_m

    def to_own_m(self, shown_m: Floats) -> Floats:
        """NaN beyond the line's end."""
        own_m: Floats = np.interp(shown_m, self.shown_m, self.own_m, right=np.nan)
        return own_m


def time_at_s(run: Run, at_m: Floats) -> Floats:
    """Dwell included; NaN where the train does not come."""
    time_s: Floats = np.interp(at_m, run.motion.at_m, run.motion.time_s, np.nan, np.nan)
    return time_s


def time_gained_s(run: Run, matching: Matching, baseline: Run, shown_m: Floats) -> Floats:
    """How much sooner than on the baseline the train is at each place."""
    return time_at_s(baseline, shown_m) - time_at_s(run, matching.to_own_m(shown_m))


def _named_once_m(line: Alignment) -> dict[str, float]:
    counts = Counter(station.name for station in line.wayside_stations)
    return {s.name: s.at_m for s in line.wayside_stations if counts[s.name] == 1}
