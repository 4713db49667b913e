"""The times of a run at the stations."""

from dataclasses import dataclass

import numpy as np

from core.running.journey import Journey
from core.running.motion import SAME_SPOT_M, Motion
from core.units import KMH


@dataclass(frozen=True)
class TimetableEntry:
    """A station on the way. Where the train passes, it arrives and departs at once."""

    station: str
    chainage_m: float
    stops: bool
    arrival_s: float | None  # None at the start
    departure_s: float | None  # None at the end, or if it cannot restart
    speed_kmh: float


def timetable(journey: Journey, motion: Motion) -> list[TimetableEntry]:
    """The two ends and every station between, as far as the train gets."""
    origin, terminus = journey.end_names
    reached_m = float(motion.at_m[-1])
    dwell_s = {stop.at_m: stop.dwell_s for stop in journey.stops}

    def entry(name: str, at_m: float, arrives: bool = True) -> TimetableEntry:
        point = np.searchsorted(motion.at_m, min(at_m, reached_m))
        time_s = float(motion.time_s[point])
        speed_kmh = float(motion.speed_ms[point]) / KMH
        departs = at_m < reached_m - SAME_SPOT_M
        return TimetableEntry(
            station=name,
            chainage_m=journey.line.chainage_m(at_m),
            stops=speed_kmh == 0 and (at_m in dwell_s or at_m in (journey.from_m, journey.to_m)),
            arrival_s=time_s if arrives else None,
            departure_s=time_s + dwell_s.get(at_m, 0.0) if departs else None,
            speed_kmh=speed_kmh,
        )

    reached = [station for station in journey.stations if station.at_m <= reached_m + SAME_SPOT_M]
    entries = [entry(origin, journey.from_m, arrives=False)]
    entries += [entry(station.name, station.at_m) for station in reached]
    if not motion.stalled:
        entries.append(entry(terminus, journey.to_m))
    return entries
