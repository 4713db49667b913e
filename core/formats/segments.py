"""A profile given piece by piece, as in IFC, made into grade points and vertical curves."""

import numpy as np

from core.files.source import Place
from core.formats.parts import AllSeries, Series

SAME_GRADE_PERMILLE = 0.005
SAME_HEIGHT_M = 0.02  # exporters let heights step by up to 13 mm between pieces


def from_segments(
    place: Place,
    rows: np.ndarray,
    from_m: np.ndarray,
    length_m: np.ndarray,
    height_m: np.ndarray,
    permille: np.ndarray,
) -> AllSeries:
    """`height_m` is the rail at each start; `permille` has a row of starts and one of ends."""
    first, last = permille
    if (np.diff(from_m) < 0).any():
        raise place.error("it starts before the one above it.", rows[np.diff(from_m).argmin() + 1])
    end_m, end_height_m = from_m + length_m, height_m + length_m * (first + last) / 2000
    is_curve = np.abs(last - first) > 1e-6
    # A joint is a grade point only where the line does not run smoothly through it.
    is_kink = np.abs(first[1:] - last[:-1]) > SAME_GRADE_PERMILLE
    is_kink |= np.abs(height_m[1:] - end_height_m[:-1]) > SAME_HEIGHT_M
    is_apart = from_m[1:] - end_m[:-1] > 1
    kept = np.column_stack(
        (np.append(True, is_kink | is_apart), is_curve, np.append(is_apart, True))
    ).ravel()
    nothing = np.zeros_like(from_m)
    at_m, heights_m, curves_m, row = (
        np.column_stack(three).ravel()[kept]
        for three in (
            (from_m, from_m + length_m / 2, end_m),
            (height_m, height_m + length_m * first / 2000, end_height_m),
            (nothing, length_m, nothing),
            (rows, rows, rows),
        )
    )
    if (back := np.flatnonzero(np.diff(at_m) < 0)).size:
        raise place.error("it runs far into the one below it.", row[back[0]])
    extent_m = float(at_m[0]), float(at_m[-1])
    return {
        "elevation_m": Series(place, row, at_m, heights_m, *extent_m),
        "vertical_curve_m": Series(place, row, at_m, curves_m, *extent_m),
    }
