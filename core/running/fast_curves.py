"""The curves that a run takes too fast, because it has no rule for curves."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.line.series import Steps, midpoints
from core.running.simulate import Run
from core.running.speed_limits import curve_kmh
from core.units import KMH

# The cant is only assumed, so a speed counts as too fast when it is over by both of these.
MARGIN_SHARE = 0.15
MARGIN_MS = 5 * KMH


class FastCurves(NamedTuple):
    """How many there are, and the one where the speed is the most over, as a share."""

    places: int
    from_chainage_m: float
    to_chainage_m: float
    radius_m: float
    speed_ms: float
    allowed_ms: float  # by cant and deficiency


def find_fast_curves(run: Run) -> FastCurves | None:
    line, motion = run.line, run.motion
    if run.operation.curve_limits != "none" or line.min_radius_m is None:
        return None
    radii = line.plan.sharpest_m
    is_run = (radii.edges_m > motion.at_m[0]) & (radii.edges_m < motion.at_m[-1])
    edges_m = np.concatenate((motion.at_m[:1], radii.edges_m[is_run], motion.at_m[-1:]))
    radius_m = radii.at(midpoints(edges_m))
    allowed_ms = KMH * curve_kmh(radius_m, run.train, replace(run.operation, curve_limits="cant"))

    at_edges_ms = np.interp(edges_m, motion.at_m, motion.speed_ms)
    speed_ms = np.maximum(at_edges_ms[:-1], at_edges_ms[1:])
    np.maximum.at(speed_ms, np.searchsorted(edges_m[1:-1], motion.at_m), motion.speed_ms)
    is_over = speed_ms > np.maximum(allowed_ms * (1 + MARGIN_SHARE), allowed_ms + MARGIN_MS)
    if not is_over.any():
        return None

    ratios = np.where(is_over, speed_ms / allowed_ms, 0)
    worst = int(ratios.argmax())
    places = Steps(edges_m, ratios).stretches(is_over, max_gap_m=0)
    from_m, to_m, _ = next(place for place in places if worst < place[2].stop)
    figures = (float(values[worst]) for values in (radius_m, speed_ms, allowed_ms))
    return FastCurves(len(places), line.chainage_m(from_m), line.chainage_m(to_m), *figures)
