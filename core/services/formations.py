"""The ways in which a service's trains can be made up on one line, and how many it then needs."""

from dataclasses import dataclass, replace
from math import floor
from typing import NamedTuple

from core.haulage.helpers import stretches_for
from core.haulage.results import DirectionRating, tonnage_rating
from core.limits import MAX_LOAD_T, MAX_WAGONS
from core.line.alignment import Alignment
from core.services.fleet import Fleet, default_max_load_t
from core.services.service import Service, Wagon
from core.services.wagons import load_of_wagons
from core.settings.helpers import HelperStretch
from core.settings.operation import Operation
from core.train.train import Train

DIRECTIONS = (False, True)  # the values of `reverse`

Pair = tuple[float, float]  # outbound and return


class Working(NamedTuple):
    """A train as it is made up and worked in one direction: all that its run needs but the line."""

    train: Train
    operation: Operation


class Formation(NamedTuple):
    """One way to carry the traffic. Every engine comes back, so trains are the same each way."""

    trains: float  # in a year, not rounded
    wagons: int | None  # in each train, if they are counted
    workings: tuple[Working, Working]


@dataclass(frozen=True, eq=False)
class ServiceOnLine:
    line: Alignment
    service: Service
    fleet: Fleet
    days_a_year: float

    def formations(self) -> list[Formation]:
        """One, or two if it may choose between helpers and more trains, or none if no load goes."""
        if wagon := self.service.wagon:
            counts = dict.fromkeys(self._wagon_counts(wagon))
            return [self._of_wagons(wagon, wagons) for wagons in counts if wagons]
        choices = dict.fromkeys(self._max_loads_t())
        return [self._of_tonnes(max_loads_t) for max_loads_t in choices if max_loads_t]

    def nominal(self) -> Formation:
        """The train as the service describes it, to be shown even if it cannot get through."""
        if wagon := self.service.wagon:
            return self._of_wagons(wagon, self.service.wagons or 1)
        return Formation(0, None, self._workings((self._own_load_t, self._own_load_t)))

    def rating(self, reverse: bool, load_t: float | None = None) -> DirectionRating:
        """The rating of its own consist in that direction, with any helpers that it is given."""
        train = self._train(reverse, self._own_load_t if load_t is None else load_t)
        return tonnage_rating(self.line, train, self._operation, self.fleet.rules).facing(reverse)

    def rated_wagons(self, wagon: Wagon) -> int:
        """The most that the rating allows in both directions, each as it is loaded."""
        counts = [
            self.rating(reverse).load_t / wagon.mass_t(self.service.is_loaded(reverse))
            for reverse in DIRECTIONS
        ]
        return min(floor(round(min(counts), 9)), MAX_WAGONS)

    def _wagon_counts(self, wagon: Wagon) -> list[int]:
        own = self.service.wagons
        if own is None:
            return [self.rated_wagons(wagon)]
        if self.service.helpers != "cheaper":
            return [own]
        counts = [min(self.rated_wagons(wagon), own)]
        loads_t = {way: own * wagon.mass_t(self.service.is_loaded(way)) for way in DIRECTIONS}
        if all(_load_with_help_t(self.rating(way, t)) >= t for way, t in loads_t.items()):
            counts.append(own)
        return counts

    def _of_wagons(self, wagon: Wagon, wagons: int) -> Formation:
        service = self.service
        out_t, back_t = (wagons * wagon.mass_t(service.is_loaded(way)) for way in DIRECTIONS)
        trains = service.trains_a_year(wagon, wagons, self.days_a_year)
        return Formation(trains, wagons, self._workings((out_t, back_t)))

    @property
    def _departures_a_year(self) -> float:
        return self.days_a_year * (self.service.departures_a_day or 0)

    @property
    def _own_load_t(self) -> float:
        service = self.service
        return service.train.load.standard_t if service.load_t is None else service.load_t

    @property
    def _operation(self) -> Operation:
        names = [station.name for station in self.line.wayside_stations]
        common = replace(self.fleet.operation.for_costs(), reverse=False)
        operation = self.service.operation_under(common, names)
        if isinstance(self.service.helpers, tuple):
            return replace(operation, helpers=self.service.helpers)
        return operation

    def _train(self, reverse: bool, load_t: float) -> Train:
        service, wagons = self.service, None
        if service.wagon:
            wagons = load_of_wagons(service.train, service.wagon, service.is_loaded(reverse))
        train = Train(service.train, 1, service.locomotives, self.fleet.train.rail, wagons)
        return replace(train, load_t=min(max(round(load_t, 6), train.min_load_t), MAX_LOAD_T))

    def _max_loads_t(self) -> list[Pair | None]:
        """For each way to work it, the most that a train takes. None stands for no load at all."""
        service, own_t = self.service, self._own_load_t
        if service.helpers != "cheaper" and not service.takes_rated_load:
            return [(own_t, own_t)]
        out, back = (self.rating(reverse) for reverse in DIRECTIONS)
        choices: list[Pair] = []
        if service.helpers != "needed":
            choices.append((out.load_t, back.load_t))
        if service.helpers in ("needed", "cheaper"):
            choices.append((_load_with_help_t(out), _load_with_help_t(back)))
        heaviest_t = own_t
        if service.takes_rated_load:
            heaviest_t = service.heaviest_t or default_max_load_t(self._train(False, own_t))
        return [
            (min(out_t, heaviest_t), min(back_t, heaviest_t)) if out_t and back_t else None
            for out_t, back_t in choices
        ]

    def _of_tonnes(self, max_loads_t: Pair) -> Formation:
        """As many trains as the heavier direction needs. The other direction is part loaded."""
        least_trains = self._departures_a_year
        each_way_t = least_trains * self._own_load_t
        out_t, back_t = self.service.gross_t_a_year or (each_way_t, each_way_t)
        pairs = zip((out_t, back_t), max_loads_t, strict=True)
        trains = max([least_trains, *(tonnes / max_t for tonnes, max_t in pairs if max_t)])
        return Formation(trains, None, self._workings((out_t / trains, back_t / trains)))

    def _workings(self, loads_t: Pair) -> tuple[Working, Working]:
        operation = self._operation
        out, back = (self._train(way, t) for way, t in zip(DIRECTIONS, loads_t, strict=True))
        if self.service.helpers in ("needed", "cheaper"):
            outbound = self._helpers_needed(False, out.load_t)
            returning = self._helpers_needed(True, back.load_t)
            operation = replace(operation, helpers=outbound + returning)
        return Working(out, operation), Working(back, replace(operation, reverse=True))

    def _helpers_needed(self, reverse: bool, load_t: float) -> tuple[HelperStretch, ...]:
        need = self.rating(reverse, load_t).helping
        return stretches_for(need, self.line, reverse) if need else ()


def _load_with_help_t(rating: DirectionRating) -> float:
    """The train's own load if helpers bring that within the rating, and otherwise the rating."""
    need = rating.helping
    if need and need.helpers and not need.beyond_help:
        return rating.trial.train.load_t
    return rating.load_t
