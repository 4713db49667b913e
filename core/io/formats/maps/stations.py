"""Stations from the named places on a map that lie beside its line."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from core.errors import listed
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import StationMark
from core.line.centre_line import CentreLine
from core.units import Floats

MAX_AWAY_M = 150.0
AS_NEAR_M = 10.0  # a place is at a crossing if a second pass is no more than this farther away
AT_THE_END_M, AT_THE_END_SHARE = 100.0, 0.02
SAME_STATION_M = 500.0  # places of one name that lie within this are one station
MIN_MEAN_SPACING_M, MIN_CROWD = 150.0, 20  # many places that are closer than this are no stations


class _Pass(NamedTuple):
    away_m: float
    at_m: float


def stations_beside(
    line: CentreLine, names: Sequence[str], east_m: Floats, north_m: Floats, log: ImportLog
) -> list[StationMark]:
    """The places are in the file's order, which decides where the line passes one twice."""
    passes = _passes(line, east_m, north_m)
    if far := [name for name, own in zip(names, passes, strict=True) if not own]:
        log.note(f"Places over {MAX_AWAY_M:g} m from the line are no stations: {listed(far)}.")
    near = [i for i, own in enumerate(passes) if own]
    if len(near) > max(MIN_CROWD, line.length_m / MIN_MEAN_SPACING_M):
        log.note(f"The {len(near):,} places along the line are too many to be stations.")
        return []
    end_m = min(AT_THE_END_M, AT_THE_END_SHARE * line.length_m)
    marks: list[StationMark] = []
    last_m: dict[str, float] = {}
    for at_m, i in sorted(zip(_in_order([passes[i] for i in near]), near, strict=True)):
        if at_m - last_m.get(names[i], -np.inf) > SAME_STATION_M:
            marks.append(StationMark(names[i], at_m, None))
        last_m[names[i]] = at_m
    if marks and marks[0].chainage_m < end_m:
        marks[0] = StationMark(marks[0].name, 0.0, None)
    if marks and marks[-1].chainage_m > line.length_m - end_m:
        marks[-1] = StationMark(marks[-1].name, line.length_m, None)
    if marks:
        log.note(f"Named places beside the line were taken as stations ({len(marks):,}).")
    return marks


def _passes(line: CentreLine, east_m: Floats, north_m: Floats) -> list[list[_Pass]]:
    """For each place, where the line passes nearest to it, and anywhere else nearly as near."""
    import shapely  # noqa: PLC0415

    at_m = line.sample_places_m(max_offset_m=0.1)
    corners = np.column_stack(line.points(at_m))
    sides = np.asarray(shapely.linestrings(np.stack((corners[:-1], corners[1:]), axis=1)))
    places = np.asarray(
        shapely.points(np.nan_to_num([east_m, north_m], nan=1e12).T.clip(-1e12, 1e12))
    )
    place, side = shapely.STRtree(sides).query(places, predicate="dwithin", distance=MAX_AWAY_M)
    away_m = shapely.distance(places[place], sides[side])
    shares = shapely.line_locate_point(sides[side], places[place], normalized=True)
    along_m = at_m[side] + np.nan_to_num(shares) * np.diff(at_m)[side]
    passes: list[list[_Pass]] = [[] for _ in places]
    for i in np.argsort(away_m, kind="stable").tolist():
        own = passes[place[i]]
        is_as_near = not own or away_m[i] <= own[0].away_m + AS_NEAR_M
        if is_as_near and all(abs(along_m[i] - each.at_m) > MAX_AWAY_M for each in own):
            own.append(_Pass(float(away_m[i]), float(along_m[i])))
    return passes


def _in_order(passes: list[list[_Pass]]) -> list[float]:
    """Take each place's nearest pass, of those that lie between its neighbours in the file."""
    places_m = [own[0].at_m for own in passes]
    sure = [i for i, own in enumerate(passes) if len(own) == 1]
    steps_m = np.diff([places_m[i] for i in sure])
    if not ((steps_m >= 0).all() or (steps_m <= 0).all()):
        return places_m  # the file does not list them along the line
    sense = -1 if (steps_m < 0).any() else 1
    before_m = -np.inf
    for i, own in enumerate(passes):
        after_m = next((sense * places_m[j] for j in sure if j > i), np.inf)
        between = [each.at_m for each in own if before_m < sense * each.at_m < after_m]
        if between:
            places_m[i] = between[0]
        before_m = sense * places_m[i]
    return places_m
