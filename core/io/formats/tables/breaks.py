"""From chainage as it is written to chainage that runs on through the breaks."""

import numpy as np

from core.io.formats.parts import ChainageLabel, ReadContext
from core.line.chainage import MIN_JUMP_M
from core.units import Floats


def run_through(labels_m: Floats, ahead_m: Floats) -> tuple[Floats, list[ChainageLabel]]:
    """`ahead_m` gives the chainage that runs on from a row, and NaN where there is no break."""
    jumps_m = np.nan_to_num(ahead_m - labels_m)
    through_m = labels_m - (np.cumsum(jumps_m) - jumps_m)
    at = np.flatnonzero(jumps_m)
    return through_m.round(9), list(zip(through_m[at].tolist(), ahead_m[at].tolist(), strict=True))


def by_known_breaks(labels_m: Floats, known: ReadContext) -> Floats:
    """For ascending rows. Where a chainage comes twice, the order of the rows tells which it is."""
    if not known.labels:
        return labels_m
    through_m, first, offset_m, from_m = labels_m.copy(), 0, 0.0, -np.inf
    goes_back = np.diff(labels_m, prepend=-np.inf) < 0
    start_m = known.extent_m[0] if known.extent_m else -np.inf
    for at_m, ahead_m in sorted(known.labels):
        if at_m > start_m + MIN_JUMP_M:
            rest_m, back_m = labels_m[first:], at_m + offset_m
            is_beyond = rest_m > back_m + MIN_JUMP_M
            is_beyond[1:] |= goes_back[first + 1 :] & (rest_m[1:] >= ahead_m)
            last = first + (int(is_beyond.argmax()) if is_beyond.any() else rest_m.size)
            through_m[first:last] = np.maximum(labels_m[first:last] - offset_m, from_m)
            first, from_m = last, at_m
        offset_m = ahead_m - at_m
    through_m[first:] = np.maximum(labels_m[first:] - offset_m, from_m)
    return through_m.round(9)
