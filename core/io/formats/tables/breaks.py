"""Convert chainage as it is written to continuous chainage, which ignores the breaks."""

import numpy as np

from core.io.formats.parts import ChainageLabel, ReadContext
from core.line.chainage import MIN_JUMP_M
from core.units import Floats


def to_continuous(labels_m: Floats, ahead_m: Floats) -> tuple[Floats, list[ChainageLabel]]:
    """Return the continuous chainage, and a label for each break.

    `ahead_m` is the chainage that runs on from each row, and NaN where there is no break.
    """
    jumps_m = np.nan_to_num(ahead_m - labels_m)
    continuous_m = labels_m - (np.cumsum(jumps_m) - jumps_m)
    at = np.flatnonzero(jumps_m)
    return continuous_m.round(9), list(
        zip(continuous_m[at].tolist(), ahead_m[at].tolist(), strict=True)
    )


def apply_known_breaks(labels_m: Floats, context: ReadContext) -> Floats:
    """Apply another table's breaks. The rows ascend, so their order places a repeated chainage."""
    if not context.labels:
        return labels_m
    continuous_m = labels_m.copy()
    first = 0  # the first row that is not yet converted
    offset_m = 0.0  # written less continuous chainage, since the last break
    from_m = -np.inf  # where the last break is
    goes_back = np.diff(labels_m, prepend=-np.inf) < 0
    start_m = context.extent_m[0] if context.extent_m else -np.inf
    for at_m, ahead_m in sorted(context.labels):
        if at_m > start_m + MIN_JUMP_M:
            rest_m = labels_m[first:]
            is_beyond = rest_m > at_m + offset_m + MIN_JUMP_M
            is_beyond[1:] |= goes_back[first + 1 :] & (rest_m[1:] >= ahead_m)
            last = first + (int(is_beyond.argmax()) if is_beyond.any() else rest_m.size)
            continuous_m[first:last] = np.maximum(labels_m[first:last] - offset_m, from_m)
            first, from_m = last, at_m
        offset_m = ahead_m - at_m
    continuous_m[first:] = np.maximum(labels_m[first:] - offset_m, from_m)
    return continuous_m.round(9)
