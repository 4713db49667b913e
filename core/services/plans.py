"""A year of one service on one line: its trains, each simulated in both directions."""

from __future__ import annotations

from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple

import numpy as np

from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.running.simulate import Run, simulate
from core.running.timetable import TimetableEntry
from core.services.fleet import Fleet
from core.services.formations import DIRECTIONS, Formation, Pair, ServiceOnLine, Working
from core.services.service import Service
from core.units import HOUR_S

_PURCHASE_UNITS = {"coal_kg": "kg", "diesel_l": "l", "petrol_l": "l", "electricity_kwh": "kWh"}


class ResourceUse(NamedTuple):
    """What trains consume, and the work that they do."""

    coal_kg: float = 0.0
    oil_l: float = 0.0
    electricity_kwh: float = 0.0
    traction_kwh: float = 0.0
    train_h: float = 0.0
    helper_h: float = 0.0  # of every engine but the first: the train's own, and any helpers
    gross_tkm: float = 0.0


class Trip(NamedTuple):
    """One train from end to end."""

    working: Working
    running_time_s: float
    total_time_s: float  # with the dwell at stops
    helper_time_s: float  # engine-seconds
    helped_m: float
    timetable: tuple[TimetableEntry, ...]
    use: ResourceUse


class ServicePlan(NamedTuple):
    """One way to work a service for a year."""

    service: str  # its name
    trains: float  # each way in a year, not rounded
    use: ResourceUse  # in a year
    definition: Service
    wagons: int | None  # in each train, if they are counted
    trips: tuple[Trip, Trip]  # outbound and return
    days_a_year: float

    @property
    def trains_a_day(self) -> float:
        return self.trains / self.days_a_year

    @property
    def loads_t(self) -> Pair:
        return self.trips[0].working.train.load_t, self.trips[1].working.train.load_t

    @property
    def helped_m(self) -> Pair:
        return self.trips[0].helped_m, self.trips[1].helped_m

    @property
    def net_t(self) -> float:
        """The goods carried in a year, in both directions. It is 0 if no wagon gives a payload."""
        wagon = self.definition.wagon
        if wagon is None or self.wagons is None:
            return 0.0
        loaded_trips = 2 if self.definition.loaded == "both" else 1
        return loaded_trips * self.trains * self.wagons * wagon.payload_t


class Blocked(NamedTuple):
    """A service whose train cannot get through."""

    definition: Service
    workings: tuple[Working, Working]
    reverse: bool  # the direction in which it fails
    stalled_at_m: float | None  # a chainage; None if the rating allows no load
    rated_t: int


def service_plans(
    line: Alignment, service: Service, fleet: Fleet, days_a_year: float
) -> list[ServicePlan] | Blocked:
    """Every way to work the service that gets through, or else why the first does not."""

    def compute() -> list[ServicePlan] | Blocked:
        on_line = ServiceOnLine(line, service, fleet, days_a_year)
        results = [_plan(on_line, formation) for formation in on_line.formations()]
        if plans := [result for result in results if isinstance(result, ServicePlan)]:
            return plans
        return next((each for each in results if isinstance(each, Blocked)), None) or _unrated(
            on_line
        )

    common = replace(fleet.operation.for_costs(), reverse=False)
    digest = sha256(service.model_dump_json().encode()).digest()
    key = ("plans", digest, fleet.train.rail, common, fleet.rules, days_a_year)
    return cached_for_line(line, key, compute)


def _plan(on_line: ServiceOnLine, formation: Formation) -> ServicePlan | Blocked:
    service, trips = on_line.service, []
    for working in formation.workings:
        run = simulate(on_line.line, *working)
        if run.stall:
            reverse = working.operation.reverse
            rated_t = on_line.rating(reverse).load_t
            return Blocked(service, formation.workings, reverse, run.stalled_at_m, rated_t)
        trips.append(_trip(run, working))
    out, back = trips
    use = ResourceUse(*(formation.trains * np.add(out.use, back.use)).tolist())
    return ServicePlan(
        service.name,
        formation.trains,
        use,
        service,
        formation.wagons,
        (out, back),
        on_line.days_a_year,
    )


def _unrated(on_line: ServiceOnLine) -> Blocked:
    workings = on_line.nominal().workings
    reverse = max(
        DIRECTIONS, key=lambda way: workings[way].train.load_t - on_line.rating(way).load_t
    )
    return Blocked(on_line.service, workings, reverse, None, on_line.rating(reverse).load_t)


def _trip(run: Run, working: Working) -> Trip:
    """A helper is charged for as long again, for running back light."""
    train, line = run.train, run.line
    hours = run.total_time_s / HOUR_S
    further_engines = sum(group.number for group in train.engines) - 1
    helper_h = further_engines * hours + 2 * run.helper_time_s / HOUR_S
    helped_m, helper_m = _helped_lengths_m(run)
    gross_tkm = (train.mass_t * line.length_m + train.spec.engine.mass_t * helper_m) / 1000
    use = ResourceUse(*_purchases(run), run.traction_work_kwh, hours, helper_h, gross_tkm)
    times_s = run.running_time_s, run.total_time_s, run.helper_time_s
    return Trip(working, *times_s, helped_m, tuple(run.timetable), use)


def _helped_lengths_m(run: Run) -> tuple[float, float]:
    """The length of line on which it is helped, and the same counted for every helper."""
    line, helped_m, helper_m = run.line, 0.0, 0.0
    for stretch in run.operation.helpers:
        if stretch.direction in ("both", "return" if run.operation.reverse else "outbound"):
            ends_m = [line.distance_m(stretch.from_m), line.distance_m(stretch.to_m)]
            length_m = float(np.ptp(np.clip(ends_m, 0, line.length_m)))
            helped_m += length_m
            helper_m += stretch.engines * length_m
    return helped_m, helper_m


def _purchases(run: Run) -> tuple[float, float, float]:
    """Coal in kg, oil in litres and electricity in kWh. A train with no fuel buys its work."""
    units = dict(_PURCHASE_UNITS)
    if fuel := run.train.spec.fuel:
        units["fuel"] = fuel.unit
    supplies = {supply: used for supply, used in run.consumed.so_far.items() if supply in units}
    bought = {"kg": 0.0, "l": 0.0, "kWh": 0.0 if supplies else run.traction_work_kwh}
    for supply, used in supplies.items():
        bought[units[supply]] += float(used[-1] - used[0])
    return bought["kg"], bought["l"], bought["kWh"]
