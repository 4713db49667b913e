"""How long a service takes from stop to stop, and the time that its passengers save."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from core.names import unused_name
from core.services.plans import ServicePlan, Trip
from core.units import HOUR_S


class StopTimes:
    """The stops of one service on one line, in outbound order. A repeated name is numbered."""

    def __init__(self, plan: ServicePlan) -> None:
        outbound, back = map(_calls, plan.trips)
        self.stops: list[str] = []
        taken: set[str] = set()
        for call in outbound:
            self.stops.append(unused_name(call.station, taken))
            taken.add(self.stops[-1])
        self._outbound = dict(zip(self.stops, outbound, strict=True))
        self._return = dict(zip(self.stops, reversed(back), strict=True))

    def time_s(self, origin: str, destination: str) -> float:
        """From departure to arrival, with the dwell at any stop between."""
        is_outbound = self._outbound[origin].arrival_s < self._outbound[destination].arrival_s
        calls = self._outbound if is_outbound else self._return
        return calls[destination].arrival_s - calls[origin].departure_s

    def mean_time_s(self, one: str, other: str) -> float:
        return (self.time_s(one, other) + self.time_s(other, one)) / 2


class Ride(NamedTuple):
    """The passengers between two stops, both ways together, and the mean time that each takes."""

    stops: tuple[str, str]  # as the baseline names them
    passengers_a_year: float  # with half of the new ones
    base_s: float
    own_s: float

    @property
    def hours_saved(self) -> float:
        return self.passengers_a_year * (self.base_s - self.own_s) / HOUR_S


@dataclass(frozen=True, eq=False)
class TimeSaving:
    """One service on an option, against the same service on the baseline."""

    plan: ServicePlan
    base_plan: ServicePlan

    @cached_property
    def own(self) -> StopTimes:
        return StopTimes(self.plan)

    @cached_property
    def base(self) -> StopTimes:
        return StopTimes(self.base_plan)

    @cached_property
    def shared_stops(self) -> dict[str, str]:
        """From the baseline's name of each stop that both make to the option's, in order.

        Stops are matched by name. Two ends that match no name are taken to be the same place, so
        there are always at least two.
        """
        own, base = self.own.stops, self.base.stops
        own_places = {name: place for place, name in enumerate(own)}
        names = {name: name for name in base if name in own_places}
        places = [own_places[name] for name in names]
        is_drawn_backwards = base[0] == own[-1] or base[-1] == own[0] or places != sorted(places)
        own_ends = (own[-1], own[0]) if is_drawn_backwards else (own[0], own[-1])
        for base_end, own_end in zip((base[0], base[-1]), own_ends, strict=True):
            if base_end not in own and own_end not in base:
                names[base_end] = own_end
        return {name: names[name] for name in base if name in names}

    def saved_s(self, origin: str, destination: str) -> float:
        """In one direction, between two of the shared stops."""
        own_s = self.own.time_s(self.shared_stops[origin], self.shared_stops[destination])
        return self.base.time_s(origin, destination) - own_s

    @cached_property
    def rides(self) -> list[Ride]:
        """Those that both lines offer. New passengers ride as the others do.

        A passenger whom only one of the two lines attracts counts half.
        """
        if not self.carries_passengers:
            return []
        service, stops = self.plan.definition, list(self.shared_stops)
        flows = [
            (ends, journey.passengers_a_year)
            for journey in service.journeys
            if (ends := self._shared_ends(journey.between))
        ]
        new = (service.new_passengers_a_year + self.base_plan.definition.new_passengers_a_year) / 2
        if service.passengers_a_year:
            flows.append(((stops[0], stops[-1]), service.passengers_a_year))
        if regular := sum(passengers for _, passengers in flows):
            return [self._ride(ends, count * (1 + new / regular)) for ends, count in flows]
        return [self._ride((stops[0], stops[-1]), new)] if new else []

    @property
    def carries_passengers(self) -> bool:
        plans = self.plan, self.base_plan
        return any(plan.definition.carries_passengers for plan in plans)

    @property
    def unvalued(self) -> list[tuple[str, str]]:
        """The listed journeys that one line or both do not offer."""
        listed = (journey.between for journey in self.plan.definition.journeys)
        return [between for between in listed if not self._shared_ends(between)]

    @cached_property
    def _base_names(self) -> dict[str, str]:
        return {own: base for base, own in self.shared_stops.items()}

    def _shared_ends(self, between: tuple[str, str]) -> tuple[str, str] | None:
        """The baseline's names for two stops, each of which may be given by either line's name."""
        one, other = (self._base_names.get(name, name) for name in between)
        if one != other and one in self.shared_stops and other in self.shared_stops:
            return one, other
        return None

    def _ride(self, ends: tuple[str, str], passengers_a_year: float) -> Ride:
        own_s = self.own.mean_time_s(*(self.shared_stops[name] for name in ends))
        return Ride(ends, passengers_a_year, self.base.mean_time_s(*ends), own_s)


class _Call(NamedTuple):
    station: str
    arrival_s: float
    departure_s: float


def _calls(trip: Trip) -> list[_Call]:
    first, *between, last = trip.timetable
    entries = [first, *(entry for entry in between if entry.stops), last]
    return [_Call(each.station, each.arrival_s or 0.0, each.departure_s or 0.0) for each in entries]
