"""Whether two lines join the same two places."""

from typing import NamedTuple

import numpy as np

from core.errors import InputError
from core.line.centre_line import CentreLine
from core.line.coordinates import transform
from core.units import Floats

# Ends are at the same place within the larger of these two.
SAME_PLACE_M = 200.0
SAME_PLACE_SHARE = 0.01  # of the shorter line's length


class EndGaps(NamedTuple):
    """How far a line's start and its end lie from another's. A gap too small to matter is 0."""

    start_m: float
    end_m: float
    is_reversed: bool  # the start is then measured to the other's end, and the end to its start


def end_gaps(line: CentreLine, other: CentreLine) -> EndGaps | None:
    """Pair the ends whichever way is nearer. None if the lines cannot be put on one plane."""
    try:
        ends = np.array(transform(*_ends(line), line.crs, other.crs))
    except InputError:
        return None
    if not np.isfinite(ends).all():
        return None
    other_ends = np.array(_ends(other))
    gaps_m = np.array([np.hypot(*(ends - each)) for each in (other_ends, other_ends[:, ::-1])])
    allowed_m = max(SAME_PLACE_M, SAME_PLACE_SHARE * min(line.length_m, other.length_m))
    gaps_m[gaps_m <= allowed_m] = 0
    same_way_m, reversed_m = gaps_m.tolist()
    if sum(reversed_m) < sum(same_way_m) - allowed_m:
        return EndGaps(reversed_m[0], reversed_m[1], is_reversed=True)
    return EndGaps(same_way_m[0], same_way_m[1], is_reversed=False)


def _ends(line: CentreLine) -> tuple[Floats, Floats]:
    return line.points(np.array([0, line.length_m]))
