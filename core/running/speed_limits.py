"""The speed allowed with the train's head at each place, and what sets it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from core.line.alignment import Alignment
from core.line.series import Steps, interval_of, midpoints
from core.operation import Operation
from core.running.rules import jgr_curve_kmh, jgr_down_grade_kmh
from core.train.train import Train
from core.units import KMH, Floats

CAUSES = ("line", "curve", "down_grade", "train")  # of equal limits, the first governs


@dataclass(frozen=True, eq=False)
class SpeedLimits:
    """There is an edge wherever the head or the tail meets any limit, governing or not."""

    allowed_ms: Steps
    cause: NDArray[np.intp]  # for each step, an index into CAUSES

    def cause_at(self, at_m: Floats) -> NDArray[np.intp]:
        return self.cause[interval_of(self.allowed_ms.edges_m, at_m)]


def speed_limits(line: Alignment, train: Train, operation: Operation) -> SpeedLimits:
    """A lower limit starts at the head, and lasts until the tail has left it."""
    ends_m = np.array([0.0, line.length_m])
    curve = down_grade = Steps(ends_m, np.array([np.inf]))
    if operation.curve_limits != "none":
        radii = line.plan.sharpest_m
        curve = Steps(radii.edges_m, jgr_curve_kmh(radii.values) * KMH).changes_only()
    if operation.down_grade_limits != "none":
        grades = line.profile.tangent_permille
        limit_kmh = jgr_down_grade_kmh(grades.values, operation.down_grade_limits)
        down_grade = Steps(grades.edges_m, limit_kmh * KMH).changes_only()
    by_cause = line.speed_limit_ms, curve, down_grade, Steps(ends_m, np.array([train.max_speed_ms]))

    changes_m = np.concatenate([steps.edges_m[1:-1] for steps in by_cause])
    cleared_m = np.minimum(changes_m + train.length_m, line.length_m)
    edges_m = np.unique(np.concatenate((ends_m, changes_m, cleared_m)))
    heads_m = midpoints(edges_m)
    felt_ms = np.array([steps.least_behind(heads_m, train.length_m) for steps in by_cause])
    return SpeedLimits(Steps(edges_m, felt_ms.min(axis=0)), felt_ms.argmin(axis=0))
