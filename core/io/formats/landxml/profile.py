"""The profile of a LandXML alignment: its grade points, and the ground under it."""

import math
from dataclasses import replace

import numpy as np

from core.errors import quoted
from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import optional_number, parse_float, parse_floats
from core.io.formats.import_log import ImportLog
from core.io.formats.landxml.units import LandxmlUnits
from core.io.formats.parts import ChainageSeries, SeriesByQuantity, format_metres
from core.limits import MAX_HEIGHT_M, MAX_POINTS
from core.units import Floats

POINT_TAGS = ("PVI", "ParaCurve", "CircCurve", "UnsymParaCurve")
SAME_POINT = 0.01  # two grade points as close as this, in the file's unit, are one
MIN_GAP_M = 0.5  # between two stretches of ground


def read_profile(
    place: Place, profile: Node, units: LandxmlUnits, log: ImportLog
) -> SeriesByQuantity:
    table = _without_repeats(_grade_points(place, profile, log))
    if (back := np.flatnonzero(np.diff(table[:, 1]) < -1e-3)).size:
        raise place.error("it lies before the one above it.", int(table[back[0] + 1, 0]))
    numbers, at, height, length, radius = _split_unsymmetrical_curves(table, log).T[:5]
    at_m = np.maximum.accumulate(at * units.length_m)
    height_m = height * units.height_m
    heights = ChainageSeries(place, numbers.astype(int), at_m, height_m, at_m[0], at_m[-1])
    return {
        "elevation_m": heights,
        "vertical_curve_m": replace(heights, values=length * units.length_m),
        "vertical_radius_m": replace(heights, values=radius * units.length_m),
    }


def _grade_points(place: Place, profile: Node, log: ImportLog) -> Floats:
    """A row for each point: its number, station and height, and the four values of its curve."""
    if len(profile.children) > MAX_POINTS:
        raise place.error(f"a line may have at most {MAX_POINTS:,} points.")
    rows = []
    for number, point in enumerate(profile.all(*POINT_TAGS), 1):
        values = parse_floats(point.text)
        if len(values) > 2:  # it has decimal commas
            values = list(map(parse_float, point.text.split(maxsplit=2)))
        if len(values) != 2 or not np.isfinite(values).all():
            text = point.text.strip()
            raise place.error(f"{quoted(text)} is not a station and a height.", number)
        rows.append((number, *values, *_curve(place, point, log)))
    if len(rows) < 2:
        raise place.error("its profile needs at least two grade points.")
    return np.array(rows)


def _without_repeats(table: Floats) -> Floats:
    """Of two points at one place, keep the second if it has a curve, and otherwise the first."""
    is_repeat = (np.abs(np.diff(table[:, 1:3], axis=0)) < SAME_POINT).all(axis=1)
    has_curve = table[1:, 3:].sum(axis=1) != 0
    is_dropped = np.append(False, is_repeat & ~has_curve) | np.append(is_repeat & has_curve, False)
    return np.asarray(table[~is_dropped])


def _curve(place: Place, point: Node, log: ImportLog) -> tuple[float, float, float, float]:
    """The length, the radius (only one of these), and the two arms of an unsymmetrical curve."""
    if point.tag == "PVI":
        return 0, 0, 0, 0
    length, before, after = (
        abs(optional_number(place, point, name, 0)) for name in ("length", "lengthIn", "lengthOut")
    )
    is_straight = math.isinf(parse_float(point.get("radius")))
    radius = 0 if is_straight else abs(optional_number(place, point, "radius", 0))
    if not any(map(point.get, ("length", "radius", "lengthIn", "lengthOut"))):
        log.note("A vertical curve with no length and no radius was left out.")
    if radius and (point.tag == "CircCurve" or not length):
        return 0, radius, before, after
    return length, 0, before, after


def _split_unsymmetrical_curves(table: np.ndarray, log: ImportLog) -> np.ndarray:
    """Such a curve is two parabolas, whose own grade points lie half way along its two arms."""
    at, height, arms = table[:, 1], table[:, 2], table[:, 5:]
    is_split = (arms > 0).all(axis=1) & (np.diff(at, prepend=at[0]) > arms[:, 0] / 2)
    is_split &= np.diff(at, append=at[-1]) > arms[:, 1] / 2
    if (unfit := np.flatnonzero((arms > 0).any(axis=1) & ~is_split)).size:
        number = int(table[unfit[0], 0])
        log.note(
            "Unsymmetrical vertical curves that lack an arm or do not fit were left out "
            f"({unfit.size}, the first at grade point {number})."
        )
    copies = np.where(is_split, 2, 1)
    split = np.repeat(table, copies, axis=0)
    first = (np.cumsum(copies) - 2)[is_split]
    for side, sign in enumerate((-1, 1)):
        arm = arms[is_split, side]
        middle = at[is_split] + sign * arm / 2
        split[first + side, 1:4] = np.column_stack((middle, np.interp(middle, at, height), arm))
    return split[np.argsort(split[:, 1].round(2), kind="stable")]


def read_ground(
    place: Place, alignment: Node, units: LandxmlUnits, log: ImportLog
) -> SeriesByQuantity:
    """A damaged ground line is left out with a note, so that the design can still be read."""
    surfaces = list(alignment.all("ProfSurf"))
    if not surfaces:
        return {}
    surface = next((each for each in surfaces if each.get("state") == "existing"), surfaces[0])
    if sum(len(each.text) for each in surface.all("PntList2D")) > 80 * MAX_POINTS:
        raise place.error(f"a ground line may have at most {MAX_POINTS:,} points.")
    lists = [parse_floats(each.text, 2 * MAX_POINTS + 2) for each in surface.all("PntList2D")]
    pairs = np.array([v for each in lists for v in each[: len(each) // 2 * 2]]).reshape(-1, 2)
    pairs *= (units.length_m, units.height_m)
    valid = pairs[np.isfinite(pairs[:, 0]) & (np.abs(pairs[:, 1]) <= MAX_HEIGHT_M)]
    if not 2 <= len(valid) <= MAX_POINTS:
        log.note("The file's ground line could not be read, and was left out.")
        return {}
    if len(valid) < len(pairs) or any(len(each) % 2 for each in lists):
        log.note("The file's ground line is damaged; only its whole points were read.")
    name, state = surface.get("name"), surface.get("state")
    if len(surfaces) > 1:
        log.note(f"Of {len(surfaces)} ground lines, {quoted(name)} was read.")
    if state not in ("", "existing"):
        log.note(f"The file's ground line is marked as {quoted(state)}, not as existing.")
    _note_gaps([np.array(each[:-1:2]) * units.length_m for each in lists], log)
    at_m, height_m = valid[np.argsort(valid[:, 0], kind="stable")].T
    return {"ground_m": ChainageSeries.of(place, at_m, height_m)}


def _note_gaps(stretches_m: list[Floats], log: ImportLog) -> None:
    """A ground line has several lists of points where it has gaps."""
    finite_m = [each[np.isfinite(each)] for each in stretches_m]
    from_m, to_m = np.array(sorted((m.min(), m.max()) for m in finite_m if m.size)).T
    reached_m = np.maximum.accumulate(to_m)[:-1]
    gaps_m = from_m[1:] - reached_m
    if count := int((gaps_m > MIN_GAP_M).sum()):
        widest = gaps_m.argmax()
        start, end = format_metres(reached_m[widest]), format_metres(from_m[widest + 1])
        if count == 1:
            gaps = f"The file has no ground from {start} to {end}."
        else:
            gaps = f"The file has no ground in {count:,} gaps, the longest from {start} to {end}."
        log.note(f"{gaps} It was drawn straight across, so its heights there are a guess.")
