"""The rated time: each leg at the balancing speed on its own mean up grade (Kuwahara, 1961)."""

from dataclasses import dataclass

import numpy as np

from core.diagram.standard import StandardSpeedCurve
from core.line.alignment import Alignment
from core.line.series import Steps, highest_line_under, interval_of, midpoints
from core.running.speed_limits import speed_limits
from core.settings.operation import Operation
from core.units import KMH, Floats

# The paper warns of a leg as short as one station to the next, and of one with much down grade.
# It gives no figure for either, so these are ours.
SHORT_LEG_M = 10_000.0
MOSTLY_DOWNHILL_SHARE = 0.5


@dataclass(frozen=True, eq=False)
class RatedLegs:
    """Each array has one entry for each leg."""

    length_m: Floats
    speed_ms: Floats  # 0 where the train cannot climb the mean up grade
    time_s: Floats  # NaN where the speed is 0
    downhill_m: Floats

    @property
    def mean_speed_ms(self) -> float:
        """The whole length over the time that it would take at each leg's rated speed."""
        if not self.speed_ms.all():
            return 0.0
        return float(self.length_m.sum() / (self.length_m / self.speed_ms).sum())

    @property
    def short_count(self) -> int:
        return int((self.length_m.round(3) < SHORT_LEG_M).sum())

    @property
    def downhill_count(self) -> int:
        return int(((self.downhill_m / self.length_m).round(9) > MOSTLY_DOWNHILL_SHARE).sum())


def rate_legs(
    line: Alignment, standard: StandardSpeedCurve, ends_m: Floats, operation: Operation
) -> RatedLegs:
    """Rate each leg apart from the others.

    A limit below the rated speed holds over its own length alone. As in the rest of the method
    the train is a point, so no limit reaches past a stop into the next leg.
    """
    train, grades = standard.train, line.profile.grade_permille
    limits_ms = speed_limits(line, train, operation, as_point=True).allowed_ms
    balancing_ms = train.balancing_speed_ms(line.profile.mean_up_grades_permille(ends_m))
    # A limit that changes at a stop may, by rounding, reach a hair into the wrong leg.
    is_clear = np.abs(limits_ms.edges_m - _nearest(ends_m, limits_ms.edges_m)) > 1e-6
    edges_m = np.union1d(ends_m, np.clip(limits_ms.edges_m[is_clear], ends_m[0], ends_m[-1]))
    leg = interval_of(ends_m, midpoints(edges_m))
    ceiling_ms = Steps(edges_m, np.minimum(limits_ms.at(midpoints(edges_m)), balancing_ms[leg]))
    is_downhill = Steps(grades.edges_m, (grades.values < 0).astype(float))
    return RatedLegs(
        length_m=np.diff(ends_m),
        speed_ms=ceiling_ms.max_between(ends_m),
        time_s=np.bincount(leg, _times_under_s(ceiling_ms, ends_m, standard)).astype(float),
        downhill_m=np.diff(is_downhill.integral(ends_m)),
    )


def _nearest(ends_m: Floats, at_m: Floats) -> Floats:
    return ends_m[np.searchsorted(midpoints(ends_m), at_m)]


def _times_under_s(ceiling_ms: Steps, stops_m: Floats, standard: StandardSpeedCurve) -> Floats:
    """The time over each step of the ceiling, for a train that gains speed at α and brakes at β."""
    gain_ms2, loss_ms2 = standard.acceleration_kmh_s * KMH, standard.braking_kmh_s * KMH
    edges_m, length_m = ceiling_ms.edges_m, ceiling_ms.lengths_m
    allowed_ms = np.minimum(np.append(ceiling_ms.values, 0), np.append(0, ceiling_ms.values))
    allowed_ms[np.searchsorted(edges_m, stops_m)] = 0
    # At a constant rate, the square of the speed is a straight line against distance.
    squares = highest_line_under(allowed_ms**2, 2 * gain_ms2 * edges_m, 2 * loss_ms2 * edges_m)
    at_edges_ms = np.sqrt(np.maximum(squares, 0))
    entry_ms, exit_ms = at_edges_ms[:-1], at_edges_ms[1:]
    reach_m = length_m + standard.accelerating_m(entry_ms) + standard.braking_m(exit_ms)
    meeting_ms = np.sqrt(2 * reach_m / (1 / gain_ms2 + 1 / loss_ms2))
    top_ms = np.minimum(ceiling_ms.values, meeting_ms)
    top_ms[top_ms == 0] = np.nan
    held_m = reach_m - standard.accelerating_m(top_ms) - standard.braking_m(top_ms)
    changing_s: Floats = (top_ms - entry_ms) / gain_ms2 + (top_ms - exit_ms) / loss_ms2
    return changing_s + held_m / top_ms
