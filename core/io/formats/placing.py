"""Putting a file's plan on the map: its elements by their coordinates, and its system."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from core.errors import InputError, quoted
from core.io.files.source import Place
from core.io.formats.import_log import Guess, ImportLog
from core.io.formats.parts import format_metres
from core.line.centre_line import CentreLine, chords
from core.line.coordinates import (
    LONGITUDE_LATITUDE,
    MAX_DISTORTION,
    crs_name,
    crs_unit_m,
    is_geographic,
    parse_crs,
    transform,
)
from core.line.series import running_total
from core.units import Floats

Points = NDArray[np.complex128]  # easting + i·northing, and NaN where there is none

MAX_STRAIGHT_M = 1e9  # a greater radius stands for straight track
AREA_MARGIN_DEGREES = 6.0  # a system is often used somewhat beyond the area that it is meant for
SAME_FOOT = 1e-5  # the international foot and the US survey foot differ by a smaller share
_PROBE_M = 100.0


def curvatures_of(radii_m: Floats) -> Floats:
    """Files give straight track a radius of 0, of infinity, or of something huge."""
    is_straight = (radii_m == 0) | (np.abs(radii_m) > MAX_STRAIGHT_M)
    return np.where(is_straight, 0.0, 1 / np.where(is_straight, 1.0, radii_m))


def element_chords(lengths_m: Floats, curvatures: Floats) -> Points:
    """`curvatures` has a row for the starts of the elements, and one for their ends."""
    first, last = curvatures
    return chords(first, (last - first) / lengths_m, lengths_m)


def placed_elements(
    lengths_m: Floats, curvatures: Floats, starts: Points, headings_rad: Floats
) -> CentreLine | None:
    """An element that lacks a start or a heading carries on from the one before it.

    None if the first lacks either, as the plan then has no place.
    """
    if not np.isfinite([starts[0], headings_rad[0]]).all():
        return None
    starts, headings_rad = starts.copy(), headings_rad.copy()
    steps, turns_rad = element_chords(lengths_m, curvatures), lengths_m * curvatures.mean(axis=0)
    for i in np.flatnonzero(~np.isfinite(headings_rad)):
        headings_rad[i] = headings_rad[i - 1] + turns_rad[i - 1]
    for i in np.flatnonzero(~np.isfinite(starts)):
        starts[i] = starts[i - 1] + steps[i - 1] * np.exp(1j * headings_rad[i - 1])
    edges_m = running_total(lengths_m)
    kept = np.diff(edges_m) > 0
    first, last = curvatures[:, kept]
    edges_m = edges_m[np.append(True, kept)]
    return CentreLine(
        edges_m, first, last, starts.real[kept], starts.imag[kept], headings_rad[kept]
    )


def gaps_m(line: CentreLine) -> Floats:
    """From the end of each element to the start of the next."""
    east_m, north_m, _ = line.element_ends
    return np.hypot(line.east_m[1:] - east_m[:-1], line.north_m[1:] - north_m[:-1])


def note_other_transitions(kinds: list[str], miss_m: float, log: ImportLog) -> None:
    """`miss_m` is the farthest that a clothoid ends from where the file's own transition does."""
    if not kinds:
        return
    names = ", ".join(quoted(kind) for kind in list(dict.fromkeys(kinds))[:5])
    text = f"Its transitions of the kind {names} were taken as clothoids of the same length."
    if miss_m >= 0.001:
        text += f" They lie up to about {format_metres(miss_m)} from the true ones."
    log.note(text)


def chosen_crs(stated: str, place: Place, log: ImportLog) -> str:
    """The system that the file states, or else the user's. It is empty if neither gives one.

    What a file states yields only to a choice that names that file.
    """
    if stated and log.user_choice("crs", place.names) is None:
        log.record("crs", place, Guess(stated))
        return stated
    text = "" if stated else "The file names no coordinate system. Terrain and maps need one."
    return log.decide("crs", place, Guess(stated, text=text))


def first_known_crs(definitions: list[str], place: Place, log: ImportLog) -> str:
    """The first of a file's names for its system that is understood."""
    given = [each for each in definitions if each]
    for definition in given:
        try:
            return parse_crs(definition)
        except InputError:
            continue
    if given:
        log.note(f"The coordinate system {quoted(given[0])} is not known.", place)
    return ""


def in_its_crs(
    line: CentreLine, stated: str, unit_m: float, place: Place, log: ImportLog
) -> CentreLine:
    """Give a design its system. `unit_m` is the unit in which its coordinates were read."""
    east_m, north_m = line.east_m[0], line.north_m[0]
    if stated and (is_geographic(stated) or not lies_in_area(stated, east_m, north_m)):
        log.note(f"It names {crs_name(stated)}, but its coordinates do not fit that system.", place)
        stated = ""
    crs = chosen_crs(stated, Place(place.file_name), log)
    if is_geographic(crs):
        raise place.error(
            f"it is drawn on a plane, but {crs_name(crs)} is in degrees. Check --crs."
        )
    if crs != stated:
        note_if_outside_area(crs, east_m, north_m, place, log)
    scale = to_system_foot(crs, unit_m)
    line = replace(line, east_m=line.east_m * scale, north_m=line.north_m * scale, crs=crs)
    _note_if_out_of_scale(line, place, log)
    note_if_mirrored(line, place, log)
    return line


def _note_if_out_of_scale(line: CentreLine, place: Place, log: ImportLog) -> None:
    """A design's chainages and profile hang on its lengths, so it is not moved to a truer grid."""
    if not line.crs:
        return
    at_m = np.linspace(0, line.length_m, 21)
    steps = _on_the_ground(line, at_m, np.exp(1j * line.headings_rad(at_m)))
    if abs((scale := np.abs(steps).mean()) - 1) > MAX_DISTORTION:
        log.note(
            f"{crs_name(line.crs)} is not true to scale here: 1,000 m along the line on its grid "
            f"is {format_metres(round(1000 * scale))} on the ground. The file's own lengths and "
            "radii were kept. Check the system.",
            place,
        )


def note_if_mirrored(line: CentreLine, place: Place, log: ImportLog) -> None:
    """A few grids count south and then west, so a turn to the left on them is one to the right."""
    if not line.crs:
        return
    first_axis, second_axis = _on_the_ground(line, np.zeros(2), np.array([1, 1j]))
    if (second_axis * first_axis.conjugate()).imag < 0:
        log.note(
            f"The axes of {crs_name(line.crs)} give a mirror image of the ground, so left and "
            "right are exchanged in the plan. Lengths and radii are not affected.",
            place,
        )


def _on_the_ground(line: CentreLine, at_m: Floats, directions: Points) -> Points:
    """What a metre of the grid in each direction is on the ellipsoid. NaN if that is not known."""
    from pyproj import Geod  # noqa: PLC0415

    east_m, north_m = line.points(at_m)
    steps_m = _PROBE_M * directions
    try:
        starts = transform(east_m, north_m, line.crs, LONGITUDE_LATITUDE)
        ends = transform(
            east_m + steps_m.real, north_m + steps_m.imag, line.crs, LONGITUDE_LATITUDE
        )
    except InputError:  # a few local grids have no formula
        return directions * math.nan
    azimuths, _, lengths_m = Geod(ellps="WGS84").inv(*starts, *ends)
    steps: Points = lengths_m / _PROBE_M * np.exp(1j * np.radians(90 - azimuths))
    return steps


def to_system_foot(crs: str, unit_m: float) -> float:
    """Files seldom tell the two feet apart, yet the wrong one moves a line by metres."""
    scale = crs_unit_m(crs) / unit_m
    return scale if math.isclose(scale, 1, rel_tol=SAME_FOOT) else 1.0


def note_if_outside_area(
    crs: str, east_m: float, north_m: float, place: Place, log: ImportLog
) -> None:
    if crs and not lies_in_area(crs, east_m, north_m):
        log.note(f"It lies far outside the area of {crs_name(crs)}. Check the system.", place)


def lies_in_area(crs: str, east_m: float, north_m: float) -> bool:
    """Whether a place is in or near the part of the world that the system is meant for."""
    from pyproj import CRS  # noqa: PLC0415

    try:
        longitude, latitude = transform(
            np.array([east_m]), np.array([north_m]), crs, LONGITUDE_LATITUDE
        )
    except InputError:  # a few local grids have no formula
        return True
    area = CRS.from_user_input(crs).area_of_use
    if area is None or not np.isfinite([longitude, latitude]).all():
        return bool(np.isfinite([longitude, latitude]).all())
    margin = AREA_MARGIN_DEGREES
    width = (area.east - area.west) % 360 or 360
    is_between_sides = (longitude[0] - area.west + margin) % 360 <= width + 2 * margin
    return bool(is_between_sides and area.south - margin <= latitude[0] <= area.north + margin)
