"""The trains that a year's traffic needs on a line, each simulated in both directions."""

from __future__ import annotations

from dataclasses import dataclass, replace
from math import inf
from typing import Literal, NamedTuple

import numpy as np

from core.haulage.helpers import HelperNeed, with_helpers
from core.haulage.results import DirectionRating, tonnage_rating
from core.line.alignment import Alignment
from core.line.cache import cached_for_line
from core.line.profile import Profile
from core.line.series import interval_of, running_total
from core.running.simulate import Run, simulate
from core.settings.costs import CostBasis
from core.settings.operation import Operation
from core.settings.rating import RatingRules
from core.train.spec import TrainSpec
from core.train.train import Train
from core.units import HOUR_S, KWH, Floats

DAYS_PER_YEAR = 365
MAX_LOAD_RATIO = 3  # to the standard load

Service = Literal["goods", "passenger"]
Pair = tuple[float, float]  # outbound and return

_PURCHASE_UNITS = {"coal_kg": "kg", "diesel_l": "l", "petrol_l": "l", "electricity_kwh": "kWh"}


@dataclass(frozen=True)
class Fleet:
    """The trains, and how they are worked."""

    train: Train
    operation: Operation
    rules: RatingRules
    passenger_train: TrainSpec | None = None  # None is `train`, with its own load

    def demands(self, basis: CostBasis) -> list[Demand]:
        """List the services that have traffic. A multiple unit hauls no goods."""
        train = self.train
        demands = []
        if basis.outbound_t + basis.return_t > 0 and not train.spec.is_unit:
            tonnes = basis.outbound_t, basis.return_t
            heaviest_t = basis.heaviest_t or default_max_load_t(train)
            demands.append(Demand("goods", train, tonnes, 0, heaviest_t))
        if count := DAYS_PER_YEAR * basis.passenger_trains:
            if spec := self.passenger_train:
                train = Train(spec, spec.load.standard_t, rail=train.rail)
            each_way_t = count * train.load_t
            demands.append(Demand("passenger", train, (each_way_t, each_way_t), count, inf))
        return demands


class Demand(NamedTuple):
    """The traffic of one service in one year."""

    service: Service
    train: Train
    tonnes: Pair
    min_trains: float
    heaviest_t: float


class ResourceUse(NamedTuple):
    """What trains consume, and the work that they do."""

    coal_kg: float = 0.0
    oil_l: float = 0.0
    electricity_kwh: float = 0.0
    traction_kwh: float = 0.0
    train_h: float = 0.0
    helper_h: float = 0.0  # of every engine but the first
    gross_tkm: float = 0.0


class ServicePlan(NamedTuple):
    """One way to meet a demand. Every engine comes back, so trains are the same each way."""

    service: Service
    trains: float  # in a year, not rounded
    loads_t: Pair
    helped_m: Pair
    use: ResourceUse  # in a year


def default_max_load_t(train: Train) -> float:
    return max(MAX_LOAD_RATIO * train.locomotives * train.spec.usual_load_t, train.load_t)


def service_plans(line: Alignment, demand: Demand, fleet: Fleet) -> list[ServicePlan]:
    """Make a plan within the rating, and one with helpers if the train's own load is over it."""
    train = demand.train
    operation = replace(fleet.operation.for_costs(), reverse=False)

    def compute() -> list[ServicePlan]:
        rating = tonnage_rating(line, train, operation, fleet.rules)
        rated_t = rating.outbound.load_t, rating.return_.load_t
        helped_t = _max_helped_load_t(rating.outbound), _max_helped_load_t(rating.return_)
        options = dict.fromkeys((rated_t, helped_t))
        plans = (_service_plan(line, demand, operation, fleet.rules, loads) for loads in options)
        return [plan for plan in plans if plan]

    key = ("plans", train.class_key, train.load_t, demand[2:], operation, fleet.rules)
    return cached_for_line(line, key, compute)


def _max_helped_load_t(rating: DirectionRating) -> float:
    need = rating.helping
    if need and need.helpers and not need.beyond_help:
        return rating.trial.train.load_t
    return rating.load_t


def _service_plan(
    line: Alignment, demand: Demand, operation: Operation, rules: RatingRules, max_loads_t: Pair
) -> ServicePlan | None:
    if not all(max_loads_t):
        return None
    needed = np.divide(demand.tonnes, np.minimum(max_loads_t, demand.heaviest_t))
    trains = max(demand.min_trains, *needed.tolist())
    use = np.array(ResourceUse())
    loads_t, helped_m = [], []
    for reverse, tonnes in zip((False, True), demand.tonnes, strict=True):
        load_t = max(round(tonnes / trains, 6), demand.train.min_load_t)
        train = replace(demand.train, load_t=load_t)
        need = tonnage_rating(line, train, operation, rules).facing(reverse).helping
        trip = _trip_use(line.facing(reverse), train, operation, need)
        if trip is None:
            return None
        use += trains * np.array(trip)
        loads_t.append(load_t)
        helped_m.append(need.length_m if need else 0.0)
    pairs = (loads_t[0], loads_t[1]), (helped_m[0], helped_m[1])
    return ServicePlan(demand.service, trains, *pairs, ResourceUse(*use.tolist()))


def _trip_use(
    line: Alignment, train: Train, operation: Operation, need: HelperNeed | None
) -> ResourceUse | None:
    """Total one trip: the helped stretches from a run with helpers, the rest from one without."""
    if not need or not need.stretches_m:
        run = simulate(line, train, operation)
        if run.stall:
            return None
        return ResourceUse(*_use_between(run, np.array([0, line.length_m]))[0])
    if not need.helpers:
        return None
    helped = simulate(line, with_helpers(train, need.helpers), operation)
    if helped.stall:
        return None
    cuts_m = np.array([0, *np.ravel(need.stretches_m), line.length_m])
    by_stretch = _use_between(helped, cuts_m)
    alone = simulate(_level_helped_stretches(line, cuts_m), train, operation)
    if not alone.stall:
        by_stretch[::2] = _use_between(alone, cuts_m)[::2]
    use = ResourceUse(*by_stretch.sum(axis=0))
    while_helped = ResourceUse(*by_stretch[1::2].sum(axis=0))
    running_back_h = need.helpers * while_helped.train_h
    return use._replace(helper_h=use.helper_h + running_back_h)


def _level_helped_stretches(line: Alignment, cuts_m: Floats) -> Alignment:
    """Level every second stretch, so that a train needs no help to come to the next."""
    at_m = np.union1d(line.profile.rail.at_m, cuts_m)
    is_kept = interval_of(cuts_m, at_m[:-1]) % 2 == 0
    height_m = running_total(np.where(is_kept, np.diff(line.profile.rail.at(at_m)), 0))
    return replace(line, profile=Profile(at_m, height_m, np.zeros_like(at_m)))


def _use_between(run: Run, cuts_m: Floats) -> Floats:
    """A `ResourceUse` row for each stretch. A train with no fuel buys its work as electricity."""
    train, at_m = run.train, run.motion.at_m

    def between(so_far: Floats) -> Floats:
        return np.diff(np.interp(cuts_m, at_m, so_far))

    traction_kwh = between(run.work_so_far_j()) / KWH
    hours = between(run.motion.time_s) / HOUR_S
    bought = {unit: np.zeros_like(hours) for unit in ("kg", "l", "kWh")}
    units = dict(_PURCHASE_UNITS)
    if train.spec.fuel:
        units["fuel"] = train.spec.fuel.unit
    supplies = {supply: used for supply, used in run.consumed.so_far.items() if supply in units}
    for supply, used in supplies.items():
        bought[units[supply]] += between(used)
    if not supplies:
        bought["kWh"] = traction_kwh
    gross_tkm = train.mass_t * np.diff(cuts_m) / 1000
    helper_h = (sum(group.number for group in train.engines) - 1) * hours
    return np.column_stack((*bought.values(), traction_kwh, hours, helper_h, gross_tkm))
