"""A line that a railway could follow, through heights that are only of the ground."""

import numpy as np

from core.line.series import Polyline, highest_line_under, running_total
from core.units import Floats

STEP_M = 50.0
WINDOW_M = 1000.0
TOLERANCE_M = 0.5
DEFAULT_GRADE_PERMILLE = 25.0


def smooth_ground(ground: Polyline, steepest_permille: float) -> Polyline:
    """The ground's running mean, held to the grade by cutting as much as it fills."""
    length_m = ground.at_m[-1] - ground.at_m[0]
    at_m = np.linspace(ground.at_m[0], ground.at_m[-1], int(length_m / STEP_M) + 2)
    height_m = _running_mean(ground, at_m)
    climb_m = (at_m - at_m[0]) * steepest_permille / 1000
    under_m = highest_line_under(height_m, climb_m, climb_m)
    height_m = (under_m - highest_line_under(-height_m, climb_m, climb_m)) / 2
    if abs(ground.height_m[-1] - ground.height_m[0]) <= climb_m[-1]:  # it can meet both ends
        first_m, last_m = ground.height_m[[0, -1]]
        climb_left_m = climb_m[-1] - climb_m
        height_m = np.clip(height_m, first_m - climb_m, first_m + climb_m)
        height_m = np.clip(height_m, last_m - climb_left_m, last_m + climb_left_m)
    return Polyline(at_m, height_m).simplified(TOLERANCE_M)


def _running_mean(ground: Polyline, at_m: Floats) -> Floats:
    """The window narrows towards the ends, which keep their own heights."""
    half_m = np.minimum(WINDOW_M / 2, np.minimum(at_m - at_m[0], at_m[-1] - at_m))
    half_m = np.maximum(half_m, 1e-3)
    places_m = np.union1d(ground.at_m, np.concatenate((at_m - half_m, at_m + half_m)))
    heights_m = ground.at(places_m)
    area_m2 = running_total(np.diff(places_m) * (heights_m[1:] + heights_m[:-1]) / 2)
    ahead_m2, behind_m2 = (np.interp(at_m + side, places_m, area_m2) for side in (half_m, -half_m))
    mean_m: Floats = (ahead_m2 - behind_m2) / (2 * half_m)
    return mean_m
