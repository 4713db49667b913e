"""Making a profile out of heights, grades or a ground line."""

from dataclasses import replace

import numpy as np

from core.errors import InputError
from core.formats.parts import Quantity, Series, metres
from core.limits import MAX_LINE_M, MIN_LINE_M
from core.line.profile import LEVEL_PERMILLE, Profile
from core.line.series import Polyline, running_total

SAME_POINT_M = 1e-3
HEIGHT_TOLERANCE_M = 0.05
STEEPEST_PERMILLE = 1000.0
SUSPECT_PERMILLE = 100.0
SUSPECT_LENGTH_M = 300.0
ON_GRADE_M = 0.011  # heights rounded to centimetres


def build_profile(
    label: str, series: dict[Quantity, Series], notes: list[str]
) -> tuple[float, Profile]:
    """The start chainage and the profile. Whatever is assumed is added to `notes`."""
    points = _grade_points(label, series, notes)
    start_m = float(points.at_m[0])
    length_m = float(points.at_m[-1]) - start_m
    if not MIN_LINE_M <= length_m <= MAX_LINE_M:
        raise InputError(
            f"{label}: the profile is {metres(length_m)} long, and a line must be from "
            f"{metres(MIN_LINE_M)} to {MAX_LINE_M / 1000:,.0f} km. Is the chainage in metres?"
        )
    profile = Profile(points.at_m - start_m, points.height_m, np.zeros_like(points.at_m))
    if length_m < SUSPECT_LENGTH_M:
        notes.append(f"The line is only {metres(length_m)} long. Is the chainage in metres?")
    if profile.steepest_permille > SUSPECT_PERMILLE:
        notes.append(f"The steepest grade is {profile.steepest_permille:.0f} ‰. Check the units.")
    if "vertical_curve_m" in series:
        profile = _with_vertical_curves(profile, start_m, series["vertical_curve_m"], notes)
    return start_m, profile


def _grade_points(label: str, series: dict[Quantity, Series], notes: list[str]) -> Polyline:
    heights, grades = series.get("elevation_m"), series.get("grade_permille")
    if grades and heights and grades.chainage_m[0] == grades.end_m:
        grades = None  # on the last row alone, it says nothing
    if grades and heights:
        return _from_both(heights, grades, notes)
    if grades:
        notes.append("The file gives no height, so the line starts at 0 m.")
        return _from_grades(grades, notes)
    if heights:
        return _from_heights(heights)
    if ground := series.get("ground_m"):
        if ground.values.size < 2:
            raise ground.error(0, "this is the only height, and a survey needs at least two.")
        notes.append("The file is a survey: its line is the even grade between the ground's ends.")
        return Polyline(ground.chainage_m[[0, -1]], ground.values[[0, -1]])
    raise InputError(
        f"{label}: there is no profile. Fill a column called elevation_m or grade_permille."
    )


def _from_heights(heights: Series) -> Polyline:
    run_m, rise_m = np.diff(heights.chainage_m), np.diff(heights.values)
    too_steep = np.abs(rise_m) > np.maximum(run_m * STEEPEST_PERMILLE / 1000, SAME_POINT_M)
    if too_steep.any():
        i = int(too_steep.argmax())
        raise heights.error(
            i + 1,
            f"the height goes from {metres(heights.values[i])} to {metres(heights.values[i + 1])}"
            f" within {metres(run_m[i])}. Correct the height or the chainage.",
        )
    distinct = np.append(True, run_m >= SAME_POINT_M)
    if distinct.sum() < 2:
        raise heights.error(0, "this is the only height, and a profile needs at least two.")
    return Polyline(heights.chainage_m[distinct], heights.values[distinct])


def _from_grades(grades: Series, notes: list[str]) -> Polyline:
    edges_m = np.append(grades.chainage_m, grades.end_m)
    run_m = np.diff(edges_m)
    if run_m[-1] == 0 and grades.chainage_m[0] > grades.start_m:
        raise grades.error(
            0,
            "the first row has no grade and the last has one. A grade holds from its row onwards, "
            "so move each up to the row where it starts.",
        )
    if run_m[-1] == 0 and grades.values[-1] != 0:
        notes.append("The last row marks the end of the line, so its grade is not used.")
    height_m = running_total(run_m * grades.values / 1000)
    distinct = np.append(True, run_m >= SAME_POINT_M)
    if distinct.sum() < 2:
        raise grades.error(0, "this grade has no length. Add a row where the line ends.")
    return Polyline(edges_m[distinct], height_m[distinct])


def _from_both(heights: Series, grades: Series, notes: list[str]) -> Polyline:
    """Heights govern if every change of grade has one; if not, the first only sets the datum."""
    changes = np.append(True, np.diff(grades.values) != 0)
    needed_m = np.append(grades.chainage_m[changes], grades.end_m)
    heights_govern = bool(np.isin(needed_m, heights.chainage_m).all())
    if heights_govern and grades.chainage_m[0] > grades.start_m:
        notes.append("The grades do not start on the first row, so only the heights were read.")
        return _from_heights(heights)

    graded = _from_grades(grades, [] if heights_govern else notes)
    covered = (heights.chainage_m >= graded.at_m[0]) & (heights.chainage_m <= graded.at_m[-1])
    if not covered.any():
        raise heights.error(0, "this height lies outside the stretch that the grades cover.")
    datums_m = heights.values[covered] - graded.at(heights.chainage_m[covered])
    if (misfit_m := np.abs(datums_m - datums_m[0]).max()) > HEIGHT_TOLERANCE_M:
        used = "heights" if heights_govern else "grades"
        notes.append(f"Heights and grades differ by up to {misfit_m:.2f} m; the {used} were used.")
    if heights_govern:
        return _from_heights(heights)
    return Polyline(graded.at_m, graded.height_m + datums_m[0])


def _with_vertical_curves(
    profile: Profile, start_m: float, curves: Series, notes: list[str]
) -> Profile:
    at_m = curves.chainage_m - start_m
    point = np.minimum(np.searchsorted(profile.at_m, at_m - SAME_POINT_M), profile.at_m.size - 1)
    change_permille = np.pad(np.diff(profile.tangent_permille.values), 1)
    usable = (np.abs(profile.at_m[point] - at_m) <= SAME_POINT_M) & (
        np.abs(change_permille[point]) > LEVEL_PERMILLE
    )
    if (idle := np.flatnonzero(~usable & (curves.values > 0))).size:
        notes.append(
            "Vertical curves where the grade does not change were left out "
            f"({idle.size}, the first in row {curves.rows[idle[0]]})."
        )
    length_m = np.zeros_like(profile.at_m)
    length_m[point[usable]] = curves.values[usable]

    profile = _without_points_under_curves(replace(profile, vertical_curve_m=length_m))
    at_m, length_m = profile.at_m, profile.vertical_curve_m
    overlap_m = (length_m[:-1] + length_m[1:]) / 2 - np.diff(at_m)
    if (clash := np.flatnonzero(overlap_m > SAME_POINT_M)).size:
        i = clash[0]
        longer, other = (i, i + 1) if length_m[i] >= length_m[i + 1] else (i + 1, i)
        raise curves.error(
            np.abs(curves.chainage_m - start_m - at_m[longer]).argmin(),
            f"this vertical curve is {metres(overlap_m[i])} too long on one side: it runs into the "
            f"{'curve' if length_m[other] else 'grade point'} at {metres(start_m + at_m[other])}.",
        )
    return profile


def _without_points_under_curves(profile: Profile) -> Profile:
    """A curve may run over points that lie on its own grades, such as a station's height."""
    at_m, height_m, half_m = profile.at_m, profile.height_m, profile.vertical_curve_m / 2
    after_a_point = np.maximum.accumulate(at_m + half_m) > at_m
    before_a_point = np.minimum.accumulate((at_m - half_m)[::-1])[::-1] < at_m
    covered = (after_a_point | before_a_point) & (half_m == 0)
    covered[[0, -1]] = False
    off_grade_m = np.abs(np.interp(at_m, at_m[~covered], height_m[~covered]) - height_m)
    kept = ~covered | (off_grade_m > ON_GRADE_M)
    return Profile(at_m[kept], height_m[kept], 2 * half_m[kept])
