"""A profile given piece by piece, as in IFC, made into grade points and vertical curves."""

import numpy as np

from core.io.files.source import Place
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import ChainageSeries, SeriesByQuantity, format_metres
from core.line.series import running_total
from core.units import Floats

SAME_GRADE_PERMILLE = 0.005
SAME_HEIGHT_M = 0.02  # exporters let heights step by up to 13 mm between pieces
EASED_OVER_M = 200.0


def profile_from_segments(
    place: Place,
    rows: np.ndarray,
    from_m: np.ndarray,
    length_m: np.ndarray,
    height_m: np.ndarray,
    permille: np.ndarray,
    log: ImportLog,
) -> SeriesByQuantity:
    """`height_m` is the rail at each start; `permille` has a row of starts and one of ends."""
    order = np.argsort(from_m, kind="stable")
    rows, from_m, length_m = rows[order], from_m[order], length_m[order]
    first, last = permille[:, order]
    height_m = _without_steps(from_m, length_m, height_m[order], (first + last) / 2, log)
    end_m = from_m + length_m
    end_height_m = height_m + length_m * (first + last) / 2000
    is_curve = np.abs(last - first) > 1e-6
    # A joint is a grade point only where the line does not run smoothly through it.
    is_kink = np.abs(first[1:] - last[:-1]) > SAME_GRADE_PERMILLE
    is_kink |= np.abs(height_m[1:] - end_height_m[:-1]) > SAME_HEIGHT_M
    is_apart = from_m[1:] - end_m[:-1] > 1
    if is_apart.any():
        gap = is_apart.argmax()
        start, end = format_metres(end_m[gap]), format_metres(from_m[gap + 1])
        log.note(f"No segment covers {start} to {end}; the line runs straight across.")
    # Each segment gives up to three grade points: its start, the middle of its curve, and its end.
    kept = np.column_stack(
        (np.append(True, is_kink | is_apart), is_curve, np.append(is_apart, True))
    )
    zeros = np.zeros_like(from_m)
    at_m = np.column_stack((from_m, from_m + length_m / 2, end_m))[kept]
    heights_m = np.column_stack((height_m, height_m + length_m * first / 2000, end_height_m))[kept]
    curves_m = np.column_stack((zeros, length_m, zeros))[kept]
    row = np.column_stack((rows, rows, rows))[kept]
    if (back := np.flatnonzero(np.diff(at_m) < 0)).size:
        raise place.error("it runs far into the one below it.", row[back[0]])
    extent_m = float(at_m[0]), float(at_m[-1])
    return {
        "elevation_m": ChainageSeries(place, row, at_m, heights_m, *extent_m),
        "vertical_curve_m": ChainageSeries(place, row, at_m, curves_m, *extent_m),
    }


def _without_steps(
    from_m: Floats, length_m: Floats, height_m: Floats, mean_permille: Floats, log: ImportLog
) -> Floats:
    """A small step beside a short piece would make a steep grade, so it is spread further."""
    by_grades_m = running_total(length_m * mean_permille / 1000)[:-1]
    offset_m = height_m - by_grades_m
    steps_m = np.abs(np.diff(offset_m))[np.diff(from_m) - length_m[:-1] <= 1]
    if (max_step_m := steps_m.max(initial=0)) > SAME_HEIGHT_M:
        log.note(f"Heights and grades differ by up to {max_step_m:,.2f} m; the heights were used.")
    if np.abs(np.diff(offset_m)).max(initial=0) > SAME_HEIGHT_M:
        return height_m
    kept = np.unique((from_m - from_m[0]) // EASED_OVER_M, return_index=True)[1]
    kept = kept[np.diff(from_m[kept], prepend=-np.inf) > EASED_OVER_M / 4]
    eased_m: Floats = by_grades_m + np.interp(from_m, from_m[kept], offset_m[kept])
    return eased_m
