"""A table that names a station on every row, with heights: a part of a line, or a whole one?"""

import numpy as np

from core.errors import InputError, quoted
from core.io.formats.parts import Parts, PartSource, ReadContext
from core.line.alignment import SAME_PLACE_M
from core.line.series import running_total
from core.units import Floats

STATION_M = 300.0  # by which two tables may differ on where in a station its chainage is taken
PLATFORM_M = 1.5  # by which a station's height may differ from the rail's


def is_another_line(listed: PartSource, profile: PartSource) -> bool:
    """Whether the list does not fit the profile. Both are read, so give each a trial `Reading`."""
    try:
        line = profile.read(ReadContext())
        known = ReadContext().with_parts(line)._replace(has_heights=False, has_ground=False)
        stations = listed.read(known)
    except InputError:
        return False
    heights = stations.series.get("elevation_m")
    if not heights or not known.extent_m:
        return False
    start_m, end_m = known.extent_m
    if heights.start_m >= end_m or heights.end_m <= start_m:
        return False  # it may carry the line on
    if line.stations and _rivals_its_stations(stations, line):
        return True
    inside = (heights.chainage_m > start_m - SAME_PLACE_M) & (
        heights.chainage_m < end_m + SAME_PLACE_M
    )
    if inside.sum() < 2:
        return not inside.all()
    return _misfit_m(line, heights.chainage_m[inside], heights.values[inside]) > PLATFORM_M


def check_same_line(label: str, listed: Parts, line: Parts) -> None:
    """Refuse a list that was given as a part of the line, but puts its stations elsewhere."""
    if name := _first_moved(listed, line):
        raise InputError(
            f"{label}: two tables with heights put {quoted(name)} in different places. Files read "
            "together are parts of one line; to set lines side by side, compare them."
        )


def _rivals_its_stations(listed: Parts, line: Parts) -> bool:
    """It puts one of them somewhere else, or has none to add."""
    names = {station.name for station in line.stations}
    return bool(_first_moved(listed, line)) or all(each.name in names for each in listed.stations)


def _first_moved(listed: Parts, line: Parts) -> str:
    own_m = {station.name: station.chainage_m for station in line.stations}
    for station in listed.stations:
        if abs(station.chainage_m - own_m.get(station.name, station.chainage_m)) > STATION_M:
            return station.name
    return ""


def _misfit_m(line: Parts, at_m: Floats, heights_m: Floats) -> float:
    """The most by which the heights differ from the line's. Grades leave its datum open."""
    if grades := line.series.get("grade_permille"):
        edges_m = np.append(grades.chainage_m, grades.end_m)
        climbs_m = running_total(np.diff(edges_m) * grades.values / 1000)
        return float(np.ptp(heights_m - np.interp(at_m, edges_m, climbs_m)))
    own = line.series.get("elevation_m")
    if not own or line.origin == "terrain":
        return 0.0
    return float(np.abs(heights_m - np.interp(at_m, own.chainage_m, own.values)).max())
