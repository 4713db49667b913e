"""Fitting the vertical curves of a file to its grade points."""

from dataclasses import replace

import numpy as np

from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import ChainageSeries, SeriesByQuantity, format_metres
from core.limits import SAME_POINT_M
from core.line.profile import LEVEL_PERMILLE, Profile
from core.units import Floats

ON_GRADE_M = 0.011  # heights rounded to centimetres
SLIGHT_OVERLAP_M = 1.0


def with_vertical_curves(
    profile: Profile, start_m: float, series: SeriesByQuantity, is_design: bool, log: ImportLog
) -> Profile:
    """Add the file's vertical curves. If one has both a length and a radius, the length governs."""
    lengths, radii = series.get("vertical_curve_m"), series.get("vertical_radius_m")
    if not (curves := lengths or radii):
        return profile
    length_m = _values_at_grade_points(profile, start_m, lengths, log)
    if radii:
        angles = np.arctan(profile.tangent_permille.values / 1000)
        turn = np.abs(np.diff(angles))
        length_per_radius = np.tan(turn / 2) * (np.cos(angles[:-1]) + np.cos(angles[1:]))
        radius_m = _values_at_grade_points(profile, start_m, radii, log)
        length_m = np.where(length_m > 0, length_m, radius_m * np.pad(length_per_radius, 1))

    fitted = _without_points_under_curves(replace(profile, vertical_curve_m=length_m))
    overlap_m = fitted.curve_overlap_m
    worst = int(overlap_m.argmax())
    if overlap_m[worst] <= SAME_POINT_M:
        return fitted
    if overlap_m[worst] > SLIGHT_OVERLAP_M:
        guess = _guess_for_overlap(fitted, worst, start_m, curves, is_design)
        if log.decide("vertical-curves", curves.place, guess) == "ignore":
            return profile
    elif overlap_m[worst] > ON_GRADE_M:
        overlap = format_metres(overlap_m[worst])
        log.note(f"Vertical curves that overlap by up to {overlap} were shortened to fit.")
    run_m = np.diff(fitted.at_m)
    share = np.pad(run_m / (run_m + np.maximum(overlap_m, 0)), 1, constant_values=1)
    shortened_m = fitted.vertical_curve_m * np.minimum(share[:-1], share[1:])
    return replace(fitted, vertical_curve_m=shortened_m)


def _guess_for_overlap(
    profile: Profile, i: int, start_m: float, curves: ChainageSeries, is_design: bool
) -> Guess:
    """Ask about a typed table, whose author would sooner correct a slip. Assume for a design."""
    at_m, length_m = start_m + profile.at_m, profile.vertical_curve_m
    overlap = format_metres(round(profile.curve_overlap_m[i], 2))
    if is_design:
        return Guess.assume(
            "ignore",
            f"Vertical curves overlap by up to {overlap}, after {format_metres(at_m[i])}. All were "
            "left out, and the line runs straight from grade point to grade point.",
        )
    longer, other = (i, i + 1) if length_m[i] >= length_m[i + 1] else (i + 1, i)
    at = format_metres(at_m[other])
    if length_m[other]:
        text = (
            f"this vertical curve is {overlap} too long on one side: "
            f"it runs into the curve at {at}."
        )
    else:
        text = (
            f"this vertical curve is {overlap} too long on one side: "
            f"it runs into the grade point at {at}."
        )
    row = curves.rows[np.abs(curves.chainage_m - at_m[longer]).argmin()]
    return Guess.ask(text, ("shorten", "ignore"), int(row))


def _values_at_grade_points(
    profile: Profile, start_m: float, given: ChainageSeries | None, log: ImportLog
) -> Floats:
    values = np.zeros_like(profile.at_m)
    if given is None:
        return values
    at_m = given.chainage_m - start_m
    point = np.minimum(np.searchsorted(profile.at_m, at_m - SAME_POINT_M), profile.at_m.size - 1)
    change_permille = np.pad(np.diff(profile.tangent_permille.values), 1)
    is_at_a_point = np.abs(profile.at_m[point] - at_m) <= SAME_POINT_M
    usable = is_at_a_point & (np.abs(change_permille[point]) > LEVEL_PERMILLE)
    if (unused := np.flatnonzero(~usable & (given.values > 0))).size:
        log.note(
            "Vertical curves where the grade does not change were left out "
            f"({unused.size}, the first in {given.place.row_kind} {given.rows[unused[0]]})."
        )
    np.maximum.at(values, point[usable], given.values[usable])
    return values


def _without_points_under_curves(profile: Profile) -> Profile:
    """A curve may run over points that lie on its own grades, such as a station's height."""
    at_m, height_m, half_m = profile.at_m, profile.height_m, profile.vertical_curve_m / 2
    after_a_point = np.maximum.accumulate(at_m + half_m) > at_m + SAME_POINT_M
    before_a_point = np.minimum.accumulate((at_m - half_m)[::-1])[::-1] < at_m - SAME_POINT_M
    covered = (after_a_point | before_a_point) & (half_m == 0)
    covered[[0, -1]] = False
    off_grade_m = np.abs(np.interp(at_m, at_m[~covered], height_m[~covered]) - height_m)
    kept = ~covered | (off_grade_m > ON_GRADE_M)
    return Profile(at_m[kept], height_m[kept], 2 * half_m[kept])
