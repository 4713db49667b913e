"""The steepest climb in each direction, and its longest unbroken length (Kuwahara, 1961)."""

from typing import NamedTuple

import numpy as np

from core.line.profile import LEVEL_PERMILLE, Profile
from core.line.series import Polyline, runs_of
from core.units import Floats

ROUNDING_M = 0.0101  # the most that heights given to the centimetre can alter a rise
SAME_GRADE_PERMILLE = 0.05  # half of the last digit that is shown
MAX_POINTS_JOINED = 512  # this keeps the search quick on a dense survey


class SteepestClimb(NamedTuple):
    """Both figures are 0 if nothing climbs."""

    permille: float
    longest_m: float


def steepest_climbs(profile: Profile) -> tuple[SteepestClimb, SteepestClimb]:
    """Outbound, then return.

    A grade runs from one grade point to the next, as on a drawing, so a vertical curve does not
    shorten it. Points that are off the grade only by the rounding of heights do not break it.
    """
    corners = _corners(Polyline(profile.at_m, profile.height_m))
    rises_m = np.diff(corners.height_m)
    return _steepest(corners.at_m, rises_m), _steepest(corners.at_m, -rises_m)


def _corners(points: Polyline) -> Polyline:
    """The points at which the grade really changes, and a few more."""
    at_m, height_m = points.at_m, points.height_m
    share = (at_m[1:-1] - at_m[:-2]) / (at_m[2:] - at_m[:-2])
    off_chord_m = height_m[1:-1] - height_m[:-2] - share * (height_m[2:] - height_m[:-2])
    is_kept = np.pad(np.abs(off_chord_m) > ROUNDING_M, 1)
    is_kept[::MAX_POINTS_JOINED] = True
    return points.simplified(ROUNDING_M, np.flatnonzero(is_kept).tolist())


def _steepest(edges_m: Floats, rises_m: Floats) -> SteepestClimb:
    lengths_m = np.diff(edges_m)
    permille = 1000 * rises_m / lengths_m
    climbs = permille > LEVEL_PERMILLE
    if not climbs.any():
        return SteepestClimb(0.0, 0.0)
    doubt_permille = 1000 * ROUNDING_M / lengths_m
    steepest = float(permille[np.where(climbs, permille - doubt_permille, -np.inf).argmax()])
    is_as_steep = climbs & (permille >= steepest - np.maximum(doubt_permille, SAME_GRADE_PERMILLE))
    return SteepestClimb(steepest, float(np.diff(edges_m[runs_of(is_as_steep)]).max()))
