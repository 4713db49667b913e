"""Deciding whether a list of stations with heights is a part of a line, or a line by itself."""

import numpy as np

from core.errors import InputError, quoted
from core.io.formats.parts import Parts, PartSource, ReadContext
from core.line.alignment import SAME_PLACE_M
from core.units import Floats

STATION_TOLERANCE_M = 300.0  # tables may take a station's chainage at different points in it
PLATFORM_HEIGHT_M = 1.5  # by which a station's height may differ from the rail's


def is_another_line(station_list: PartSource, profile: PartSource) -> bool:
    """Whether the list does not fit the profile. Both are read, so each needs a spare log."""
    try:
        line = profile.read(ReadContext())
        context = ReadContext().with_parts(line)._replace(has_heights=False, has_ground=False)
        stations = station_list.read(context)
    except InputError:
        return False
    heights = stations.series.get("elevation_m")
    if not heights or not context.extent_m:
        return False
    start_m, end_m = context.extent_m
    if heights.start_m >= end_m or heights.end_m <= start_m:
        return False  # it may carry the line on
    if line.stations and _conflicts_with(stations, line):
        return True
    at_m = heights.chainage_m
    inside = (at_m > start_m - SAME_PLACE_M) & (at_m < end_m + SAME_PLACE_M)
    if inside.sum() < 2:
        return not inside.all()
    return _misfit_m(line, at_m[inside], heights.values[inside]) > PLATFORM_HEIGHT_M


def check_same_line(file_names: str, station_list: Parts, line: Parts) -> None:
    """Refuse a list that was given as a part of the line, but puts its stations elsewhere."""
    if name := _first_moved_station(station_list, line):
        raise InputError(
            f"{file_names}: two tables with heights put {quoted(name)} in different places. "
            "Files read together are parts of one line; to set lines side by side, compare them."
        )


def _conflicts_with(station_list: Parts, line: Parts) -> bool:
    """Whether the list moves one of the line's stations, or has none to add."""
    names = {station.name for station in line.stations}
    adds_none = all(station.name in names for station in station_list.stations)
    return adds_none or bool(_first_moved_station(station_list, line))


def _first_moved_station(station_list: Parts, line: Parts) -> str:
    own_m = {station.name: station.chainage_m for station in line.stations}
    for station in station_list.stations:
        moved_m = abs(station.chainage_m - own_m.get(station.name, station.chainage_m))
        if moved_m > STATION_TOLERANCE_M:
            return station.name
    return ""


def _misfit_m(line: Parts, at_m: Floats, heights_m: Floats) -> float:
    """The most by which the heights differ from the line's. Grades leave its datum open."""
    if grades := line.series.get("grade_permille"):
        return float(np.ptp(heights_m - grades.rise_m_at(at_m)))
    own = line.series.get("elevation_m")
    if not own or line.origin == "terrain":
        return 0.0
    return float(np.abs(heights_m - np.interp(at_m, own.chainage_m, own.values)).max())
