"""Adding dwell to a run, and reading its times at the stations."""

from dataclasses import dataclass

import numpy as np

from core.line.alignment import Alignment, Station
from core.line.series import running_total
from core.running.traction import SAME_SPOT_M, Motion
from core.units import KMH


@dataclass(frozen=True)
class Call:
    """A station on the way. Where the train passes, it arrives and departs at once."""

    station: str
    chainage_m: float
    stops: bool
    arrival_s: float | None  # None at the start
    departure_s: float | None  # None at the end, or if it cannot restart
    speed_kmh: float


def with_dwell(motion: Motion, stops: tuple[Station, ...]) -> Motion:
    """The same motion with a second point at each stop that it leaves, later by the dwell."""
    left = [stop for stop in stops if stop.at_m < motion.at_m[-1] - SAME_SPOT_M]
    arrivals = np.searchsorted(motion.at_m, [stop.at_m for stop in left])
    points = np.insert(np.arange(motion.at_m.size), arrivals, arrivals)
    departures = arrivals + np.arange(1, len(left) + 1)
    stood_s = running_total(np.array([stop.dwell_s for stop in left]))
    delay_s = stood_s[np.searchsorted(departures, np.arange(points.size), side="right")]
    return Motion(
        at_m=motion.at_m[points],
        speed_ms=motion.speed_ms[points],
        time_s=motion.time_s[points] + delay_s,
        work_j=motion.work_j[points],
        phase=motion.phase[points],
        stalled=motion.stalled,
    )


def timetable(line: Alignment, stops: tuple[Station, ...], timed: Motion) -> list[Call]:
    """The two ends and every station between, as far as the train gets."""
    origin, terminus = line.end_names
    reached_m, stopping = timed.at_m[-1], set(stops)
    calls = [Call(origin, line.chainage_m(0.0), True, None, 0.0 if reached_m > 0 else None, 0.0)]
    for station in line.wayside_stations:
        if station.at_m > reached_m + SAME_SPOT_M:
            break
        arrival = np.searchsorted(timed.at_m, min(station.at_m, reached_m))
        arrival_s = float(timed.time_s[arrival])
        dwell_s = station.dwell_s if station in stopping else 0.0
        calls.append(
            Call(
                station=station.name,
                chainage_m=line.chainage_m(station.at_m),
                stops=station in stopping,
                arrival_s=arrival_s,
                departure_s=arrival_s + dwell_s if station.at_m < reached_m - SAME_SPOT_M else None,
                speed_kmh=float(timed.speed_ms[arrival]) / KMH,
            )
        )
    if not timed.stalled:
        end_m = line.chainage_m(line.length_m)
        calls.append(Call(terminus, end_m, True, float(timed.time_s[-1]), None, 0.0))
    return calls
