"""Making a profile out of heights, grades or a ground line."""

import numpy as np

from core.errors import InputError
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import ChainageSeries, SeriesByQuantity, format_metres
from core.io.formats.smoothing import DEFAULT_GRADE_PERMILLE, smooth_ground
from core.io.formats.vertical_curves import with_vertical_curves
from core.limits import MAX_GRADE_PERMILLE, MAX_HEIGHT_M, MAX_LINE_M, MIN_LINE_M, SAME_POINT_M
from core.line.profile import Profile
from core.line.series import Polyline, running_total

HEIGHT_TOLERANCE_M = 0.05
SUSPECT_PERMILLE = 100.0
SUSPECT_LENGTH_M = 300.0
# Heights look like a survey if they are this close together, this many, and this uneven.
SURVEY_STEP_M, SURVEY_POINTS, SURVEY_NOISE_PERMILLE = 30.0, 50, 2.0


def build_profile(
    file_names: str, series: SeriesByQuantity, origin: str, log: ImportLog
) -> tuple[float, Profile]:
    """Return the start chainage and the profile.

    If the heights turn out to be of the ground, they are moved to "ground_m" in `series`.
    """
    if _are_of_the_ground(series, origin, log):
        series["ground_m"] = series.pop("elevation_m")
        points = _through_the_ground(series["ground_m"], log)
    else:
        points = _grade_points(file_names, series, log)
    start_m = float(points.at_m[0])
    check_length(file_names, float(points.at_m[-1]) - start_m)
    profile = Profile(points.at_m - start_m, points.height_m, np.zeros_like(points.at_m))
    if profile.length_m < SUSPECT_LENGTH_M and origin in ("table", "unknown"):
        short = format_metres(profile.length_m)
        log.note(f"The line is only {short} long. Is the chainage in metres?")
    if profile.steepest_permille > SUSPECT_PERMILLE:
        log.note(f"The steepest grade is {profile.steepest_permille:.0f} ‰. Check the units.")
    return start_m, with_vertical_curves(profile, start_m, series, origin == "design", log)


def check_length(file_names: str, length_m: float) -> None:
    if not MIN_LINE_M <= length_m <= MAX_LINE_M:
        max_km = MAX_LINE_M / 1000
        raise InputError(
            f"{file_names}: the profile is {format_metres(length_m)} long, and a line must be from "
            f"{format_metres(MIN_LINE_M)} to {max_km:,.0f} km. Check the unit of its chainage."
        )


def _are_of_the_ground(series: SeriesByQuantity, origin: str, log: ImportLog) -> bool:
    heights = series.get("elevation_m")
    others = ("grade_permille", "ground_m", "vertical_curve_m", "vertical_radius_m")
    if not heights or origin == "design" or any(name in series for name in others):
        return False
    guess = Guess("rail")
    if origin == "terrain":
        text = "The heights were taken to be of the ground, not of the rail."
        guess = Guess.assume("ground", text)
    elif origin == "unknown" and (step := _first_steep_step(heights)) is not None:
        text = f"{_too_steep_message(heights, step)} Or these are steps in a model of the ground."
        guess = Guess.ask(text, ("ground", "rail"), int(heights.rows[step + 1]))
    elif _is_noisy(heights):
        guess = Guess.assume(
            "rail",
            "The heights are close together and uneven, as in a survey. Taken as the rail, their "
            "noise counts as grades; taken as the ground, they give a smoothed line.",
        )
    elif origin == "unknown":
        guess = Guess.assume("rail", "The heights were taken to be of the rail, not of the ground.")
    return log.decide("heights", heights.place, guess) == "ground"


def _is_noisy(heights: ChainageSeries) -> bool:
    run_m = np.maximum(np.diff(heights.chainage_m[:2000]), SAME_POINT_M)
    if run_m.size < SURVEY_POINTS or np.median(run_m) > SURVEY_STEP_M:
        return False
    permille = 1000 * np.diff(heights.values[:2000]) / run_m
    return bool(np.median(np.abs(np.diff(permille))) > SURVEY_NOISE_PERMILLE)


def _through_the_ground(ground: ChainageSeries, log: ImportLog) -> Polyline:
    check_length(str(ground.place), ground.chainage_m[-1] - ground.chainage_m[0])
    default = Guess(f"{DEFAULT_GRADE_PERMILLE:g}", "assumed")
    permille = float(log.decide("smooth-grade", ground.place, default))
    line = smooth_ground(Polyline(ground.chainage_m, ground.values), permille)
    above_m = line.at(ground.chainage_m) - ground.values
    max_cut_m, max_fill_m = max(0, -above_m.min()), max(0, above_m.max())
    log.note(
        f"The line is the file's ground smoothed, and held to {permille:g} ‰. It is an estimate, "
        f"and lies up to {max_cut_m:,.0f} m below the file's heights and {max_fill_m:,.0f} m above."
    )
    return line


def _grade_points(file_names: str, series: SeriesByQuantity, log: ImportLog) -> Polyline:
    heights, grades = series.get("elevation_m"), series.get("grade_permille")
    if grades and heights and grades.chainage_m[0] == grades.end_m:
        grades = None  # on the last row alone, it says nothing
    if grades and heights:
        return _from_both(heights, grades, log)
    if grades:
        at_sea_level = Guess.assume("0", "The file gives no height, so the line starts at 0 m.")
        datum_m = float(log.decide("start-height", grades.place, at_sea_level))
        points = _from_grades(grades, log.notes)
        return Polyline(points.at_m, points.height_m + datum_m)
    if heights:
        return _from_heights(heights)
    if ground := series.get("ground_m"):
        if ground.values.size < 2:
            raise ground.error(0, "this is the only height, and a survey needs at least two.")
        if log.user_choice("smooth-grade", [*ground.place.names, ""]):
            return _through_the_ground(ground, log)
        even = (
            "The file is a survey: its line is the even grade between its first and last heights."
        )
        log.record("smooth-grade", ground.place, Guess.assume("", even))
        return Polyline(ground.chainage_m[[0, -1]], ground.values[[0, -1]])
    raise InputError(f"{file_names}: there is no profile. A line needs heights or grades.")


def _from_heights(heights: ChainageSeries) -> Polyline:
    if (beyond := np.flatnonzero(np.abs(heights.values) > MAX_HEIGHT_M)).size:
        height = format_metres(heights.values[beyond[0]])
        raise heights.error(beyond[0], f"no railway is at {height}.")
    if (step := _first_steep_step(heights)) is not None:
        raise heights.error(step + 1, _too_steep_message(heights, step))
    distinct = np.append(True, np.diff(heights.chainage_m) >= SAME_POINT_M)
    if distinct.sum() < 2:
        raise heights.error(0, "this is the only height, and a profile needs at least two.")
    return Polyline(heights.chainage_m[distinct], heights.values[distinct])


def _first_steep_step(heights: ChainageSeries) -> int | None:
    """The point after which the heights are too steep for any line."""
    run_m, rise_m = np.diff(heights.chainage_m), np.diff(heights.values)
    too_steep = np.abs(rise_m) > np.maximum(run_m * MAX_GRADE_PERMILLE / 1000, SAME_POINT_M)
    return int(too_steep.argmax()) if too_steep.any() else None


def _too_steep_message(heights: ChainageSeries, step: int) -> str:
    before, after = map(format_metres, heights.values[step : step + 2])
    run = format_metres(heights.chainage_m[step + 1] - heights.chainage_m[step])
    return (
        f"the height goes from {before} to {after} within {run}. "
        "Correct the height or the chainage."
    )


def _from_grades(grades: ChainageSeries, notes: list[str]) -> Polyline:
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


def _from_both(heights: ChainageSeries, grades: ChainageSeries, log: ImportLog) -> Polyline:
    """Heights govern if every change of grade has one; if not, the first only sets the datum."""
    changes = np.append(True, np.diff(grades.values) != 0)
    needed_m = np.append(grades.chainage_m[changes], grades.end_m)
    heights_govern = bool(np.isin(needed_m, heights.chainage_m).all())
    if heights_govern and grades.chainage_m[0] > grades.start_m:
        log.note("The grades do not start on the first row, so only the heights were read.")
        return _from_heights(heights)

    graded = _from_grades(grades, [] if heights_govern else log.notes)
    covered = (heights.chainage_m >= graded.at_m[0]) & (heights.chainage_m <= graded.at_m[-1])
    if not covered.any():
        raise heights.error(0, "this height lies outside the stretch that the grades cover.")
    datums_m = heights.values[covered] - graded.at(heights.chainage_m[covered])
    if (misfit_m := np.abs(datums_m - datums_m[0]).max()) > HEIGHT_TOLERANCE_M:
        if heights_govern:
            text = f"Heights and grades differ by up to {misfit_m:,.2f} m; the heights were used."
        else:
            text = f"Heights and grades differ by up to {misfit_m:,.2f} m; the grades were used."
        guess = Guess.assume("heights" if heights_govern else "grades", text)
        heights_govern = log.decide("govern", heights.place, guess) == "heights"
    if heights_govern:
        return _from_heights(heights)
    return Polyline(graded.at_m, graded.height_m + datums_m[0])
