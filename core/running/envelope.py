"""The backward pass: how fast the train may be and still brake for all that lies ahead."""

import numpy as np

from core.running.track import Track
from core.units import Floats


def braking_envelope(track: Track, braking_ms2: float) -> Floats:
    """The ceiling on v²/2 at each node, in J/kg, at a constant net rate of braking.

    In v²/2 a braking curve is a straight line, so the lowest of them is a running minimum.
    """
    limit_ms = np.minimum(np.append(track.limit_ms, 0), np.append(0, track.limit_ms))
    limit_ms[np.searchsorted(track.nodes_m, track.leg_ends_m)] = 0
    allowed: Floats = limit_ms**2 / 2
    slope = braking_ms2 * track.nodes_m
    lowest_ahead: Floats = np.minimum.accumulate((allowed + slope)[::-1])[::-1]
    return np.minimum(allowed, lowest_ahead - slope)
