"""The stretch of line that a run covers, and its stops."""

from dataclasses import dataclass

import numpy as np

from core.limits import MIN_LINE_M
from core.line.alignment import SAME_PLACE_M, Alignment, Station
from core.settings.operation import Operation
from core.units import Floats


@dataclass(frozen=True, eq=False)
class Journey:
    line: Alignment  # whole, as the train meets it: the tail may stand outside the stretch
    from_m: float
    to_m: float
    stations: tuple[Station, ...]  # on the way
    stops: tuple[Station, ...]
    missed_stretch: bool  # the stretch asked for is not on this line, so the whole is run

    @property
    def length_m(self) -> float:
        return self.to_m - self.from_m

    @property
    def is_whole_line(self) -> bool:
        return self.from_m < SAME_PLACE_M and self.to_m > self.line.length_m - SAME_PLACE_M

    @property
    def chainages_m(self) -> tuple[float, float]:
        """The chainages of its start and its end."""
        return self.line.chainage_m(self.from_m), self.line.chainage_m(self.to_m)

    @property
    def leg_ends_m(self) -> Floats:
        return np.array([self.from_m, *(stop.at_m for stop in self.stops), self.to_m])

    @property
    def end_names(self) -> tuple[str, str]:
        origin, terminus = self.line.end_names
        if self.from_m > 0:
            origin = self._station_at(self.from_m, otherwise="Start of stretch")
        if self.to_m < self.line.length_m:
            terminus = self._station_at(self.to_m, otherwise="End of stretch")
        return origin, terminus

    def _station_at(self, at_m: float, otherwise: str) -> str:
        names = (s.name for s in self.line.stations if abs(s.at_m - at_m) < SAME_PLACE_M)
        return next(names, otherwise)


def cover_same_stretch(one: Journey, other: Journey) -> bool:
    """Whether both are from end to end of their lines, or between the same two chainages."""
    if one.is_whole_line and other.is_whole_line:
        return True
    return bool(np.allclose(one.chainages_m, other.chainages_m, rtol=0, atol=SAME_PLACE_M))


def journey_on(alignment: Alignment, operation: Operation) -> Journey:
    line = alignment.facing(operation.reverse)
    low_m, high_m = operation.stretch_m
    ends_m = (-np.inf if low_m is None else low_m, np.inf if high_m is None else high_m)
    from_m, to_m = sorted(min(max(line.distance_m(m), 0.0), line.length_m) for m in ends_m)
    is_off_line = round(to_m - from_m, 6) < MIN_LINE_M
    if is_off_line:
        from_m, to_m = 0.0, line.length_m

    def on_the_way(stations: tuple[Station, ...]) -> tuple[Station, ...]:
        return tuple(s for s in stations if from_m + SAME_PLACE_M <= s.at_m <= to_m - SAME_PLACE_M)

    stations, stops = on_the_way(line.wayside_stations), on_the_way(operation.stops_on(line))
    return Journey(line, from_m, to_m, stations, stops, is_off_line)
