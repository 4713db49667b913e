"""The equivalent length as the Japanese National Railways found it before Kuwahara (1961)."""

from math import degrees

import numpy as np

from core.line.alignment import Alignment
from core.line.series import Steps, midpoints
from core.units import Floats

MAX_STANDARD_KMH = 85.0  # a D51's top speed; a little above it, the formula makes a stop a gain
WORK_PER_DEGREE = 10.5  # kgf·m/t


def older_lengths_m(line: Alignment, leg_ends_m: Floats, v_kmh: float) -> Floats | None:
    """The equivalent length of each leg for a D51 with 1,000 t, as the mean of both directions."""
    if v_kmh > MAX_STANDARD_KMH:
        return None
    stop_work = 118 - 0.045 * v_kmh + 3.91 * v_kmh**2 - 0.00065 * v_kmh**3 - 0.00044 * v_kmh**4
    running_permille = 1.63 + 0.0011 * v_kmh + 0.00075 * v_kmh**2

    grades, radii = line.profile.grade_permille, line.plan.radius_m
    edges_m = np.union1d(grades.edges_m, radii.edges_m)
    steepness_permille = np.abs(grades.at(midpoints(edges_m)))
    curve_permille = WORK_PER_DEGREE * degrees(1) / radii.at(midpoints(edges_m))
    # A steep grade costs its height one way, and saves the running and curve resistance the other.
    on_steep = (steepness_permille + running_permille + curve_permille) / 2
    is_steep = steepness_permille > running_permille
    mean_permille = Steps(edges_m, np.where(is_steep, on_steep, running_permille + curve_permille))
    return (np.diff(mean_permille.integral(leg_ends_m)) + stop_work) / running_permille
