"""A year of one service on one line: its trains, each simulated in both directions."""

from __future__ import annotations

from dataclasses import replace
from hashlib import sha256
from typing import NamedTuple

import numpy as np

from core.haulage.results import DirectionRating, tonnage_rating
from core.limits import MIN_LOAD_T
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.running.fast_curves import FastCurves, find_fast_curves
from core.running.helped import helped_length_m
from core.running.simulate import Run, simulate
from core.running.stall import Stall
from core.running.timetable import TimetableEntry
from core.services.fleet import Fleet
from core.services.formations import DIRECTIONS, Formation, Pair, ServiceOnLine, Working
from core.services.service import Service
from core.settings.rating import RatingRules
from core.units import HOUR_S, KWH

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


class HelpedSpell(NamedTuple):
    """A part of a trip with helpers attached, between two distances from the outbound start."""

    from_m: float
    to_m: float
    helpers: int
    time_s: float


class Trip(NamedTuple):
    """One train from end to end."""

    working: Working
    running_time_s: float
    total_time_s: float  # with the dwell at stops
    helper_time_s: float  # engine-seconds
    helped_m: float
    helped_spells: tuple[HelpedSpell, ...]
    timetable: tuple[TimetableEntry, ...]
    use: ResourceUse
    fast_curves: FastCurves | None = None


class ServicePlan(NamedTuple):
    """One way to work a service for a year."""

    service: str  # its name
    trains: float  # each way in a year, not rounded
    use: ResourceUse  # in a year
    definition: Service
    wagons: int | None  # in each train, if they are counted
    trips: tuple[Trip, Trip]  # outbound and return
    days_a_year: float
    rules: RatingRules

    @property
    def trains_a_day(self) -> float:
        return self.trains / self.days_a_year

    @property
    def divided_into(self) -> float:
        """How many trains run for each that the service asks for, to keep within the rating."""
        asked = self.definition.departures_a_day
        return round(self.trains_a_day / asked, 9) if asked else 1.0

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


class _Failure(NamedTuple):
    """All of `Blocked` that can be cached, since it does not refer to the line."""

    workings: tuple[Working, Working]
    reverse: bool
    stalled_at_m: float | None
    stall: Stall | None


class Blocked(NamedTuple):
    """A service whose train cannot get through."""

    on_line: ServiceOnLine
    workings: tuple[Working, Working]
    reverse: bool  # the direction in which it fails
    stalled_at_m: float | None  # a chainage; None if the rating allows no load
    stall: Stall | None

    @property
    def definition(self) -> Service:
        return self.on_line.service

    @property
    def rated_t(self) -> int:
        return self.on_line.rating(self.reverse).load_t


def service_plans(
    line: Alignment, service: Service, fleet: Fleet, days_a_year: float
) -> list[ServicePlan] | Blocked:
    """Every way to work the service that gets through, or else why the first does not."""
    on_line = ServiceOnLine(line, service, fleet, days_a_year)

    def compute() -> list[ServicePlan] | _Failure:
        results = [_plan(on_line, formation) for formation in on_line.formations()]
        if plans := [result for result in results if isinstance(result, ServicePlan)]:
            return plans
        failures = [result for result in results if isinstance(result, _Failure)]
        return failures[0] if failures else _unrated(on_line)

    common = replace(fleet.operation.for_costs(), reverse=False)
    digest = sha256(service.model_dump_json().encode()).digest()
    key = ("plans", digest, fleet.train.rail, common, fleet.rules, days_a_year)
    result = cached_for_line(line, key, compute)
    return Blocked(on_line, *result) if isinstance(result, _Failure) else result


def is_within_rating(line: Alignment, working: Working, rules: RatingRules) -> bool:
    rated_t = rating_for(line, working, rules).load_t
    return rated_t > 0 and working.train.load_t <= rated_t


def rating_for(line: Alignment, working: Working, rules: RatingRules) -> DirectionRating:
    """The rating of this consist, in its direction and with its helpers."""
    return tonnage_rating(line, *working, rules).facing(working.operation.reverse)


def _plan(on_line: ServiceOnLine, formation: Formation) -> ServicePlan | _Failure:
    service, trips = on_line.service, []
    for working in formation.workings:
        run = simulate(on_line.line, *working)
        if run.stall:
            reverse = working.operation.reverse
            return _Failure(formation.workings, reverse, run.stalled_at_m, run.stall)
        trips.append(_trip(run, working))
    out, back = trips
    out_use, back_use = formation.trains * np.array([out.use, back.use])
    use = ResourceUse(*(out_use + back_use).tolist())
    return ServicePlan(
        service.name,
        formation.trains,
        use,
        service,
        formation.wagons,
        (out, back),
        on_line.days_a_year,
        on_line.fleet.rules,
    )


def _unrated(on_line: ServiceOnLine) -> _Failure:
    """The direction at fault is the one whose rating is the least share of its load."""
    workings = on_line.nominal().workings

    def share(reverse: bool) -> float:
        return on_line.rating(reverse).load_t / max(workings[reverse].train.load_t, MIN_LOAD_T)

    return _Failure(workings, min(DIRECTIONS, key=share), None, None)


def _trip(run: Run, working: Working) -> Trip:
    """A helper is charged for as long again, for running back light."""
    train, line = run.train, run.line
    hours = run.total_time_s / HOUR_S
    further_engines = sum(group.number for group in train.engines) - 1
    helper_h = further_engines * hours + 2 * run.helper_time_s / HOUR_S
    spells = _helped_spells(run)
    helper_m = sum(spell.helpers * (spell.to_m - spell.from_m) for spell in spells)
    gross_tkm = (train.mass_t * line.length_m + train.spec.engine.mass_t * helper_m) / 1000
    # The optimiser breaks ties on the last digit, so another order of summing would move its lines.
    traction_kwh = float(run.work_so_far_j()[-1]) / KWH
    use = ResourceUse(*_purchases(run, traction_kwh), traction_kwh, hours, helper_h, gross_tkm)
    times_s = run.running_time_s, run.total_time_s, run.helper_time_s
    helped_m = helped_length_m(line, run.operation)
    timetable = tuple(run.timetable)
    return Trip(working, *times_s, helped_m, spells, timetable, use, find_fast_curves(run))


def _helped_spells(run: Run) -> tuple[HelpedSpell, ...]:
    spells = []
    for spell in run.helped_spells:
        from_m, to_m = spell.from_m, spell.to_m
        if run.operation.reverse:
            from_m, to_m = run.line.length_m - to_m, run.line.length_m - from_m
        spells.append(HelpedSpell(from_m, to_m, spell.helpers, spell.time_s))
    return tuple(spells)


def _purchases(run: Run, traction_kwh: float) -> tuple[float, float, float]:
    """Coal in kg, oil in litres and electricity in kWh. A train with no fuel buys its work."""
    units = dict(_PURCHASE_UNITS)
    if fuel := run.train.spec.fuel:
        units["fuel"] = fuel.unit
    supplies = {supply: used for supply, used in run.consumed.so_far.items() if supply in units}
    bought = {"kg": 0.0, "l": 0.0, "kWh": 0.0 if supplies else traction_kwh}
    for supply, used in supplies.items():
        bought[units[supply]] += float(used[-1] - used[0])
    return bought["kg"], bought["l"], bought["kWh"]
