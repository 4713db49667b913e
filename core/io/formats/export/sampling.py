"""The places at which a line is written as a string of points."""

import numpy as np

from core.line.alignment import Alignment
from core.line.series import interval_of
from core.units import Floats

MAX_STEP_M = 20.0
MAX_OFFSET_M = 0.1  # of a chord from its curve
MIN_STEP_M = 1.0  # over less, the rounding of heights would show as a grade


def rail_places_m(line: Alignment) -> Floats:
    """Distances whose chords follow the plan, and the changes of grade between them."""
    assert line.centre_line
    places_m = line.centre_line.sample_places_m(MAX_OFFSET_M, MAX_STEP_M)
    bends_m = line.profile.rail.at_m
    step = interval_of(places_m, bends_m)
    room_m = np.minimum(bends_m - places_m[step], places_m[step + 1] - bends_m)
    is_apart = np.diff(bends_m, prepend=0) >= MIN_STEP_M
    return np.union1d(places_m, bends_m[is_apart & (room_m >= MIN_STEP_M)])
