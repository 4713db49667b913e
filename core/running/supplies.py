"""Fuel, water, energy and current along a run."""

from dataclasses import dataclass, replace
from math import sqrt
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.line.series import midpoints
from core.running.kernel import HOLD
from core.running.motion import Motion, dot_product
from core.train.formulas.consumption import (
    CoalAndWater,
    ConsumptionRates,
    Duty,
    ElectricConsumption,
    Oil,
    Supply,
)
from core.train.formulas.effort import available_force_n
from core.train.spec import Engine
from core.train.train import EngineGroup, Train
from core.units import HOUR_S, KCAL, Floats


class RunOut(NamedTuple):
    at_m: float
    engine: str
    supply: Supply


class Heating(NamedTuple):
    """The current in one class of engine's motors, over the whole run with its dwell."""

    engine: str
    rms_a: float
    rated_a: float | None


@dataclass(frozen=True, eq=False)
class Current:
    """The current at the collectors, at the nominal voltage. It is negative in regeneration."""

    volts: float
    line_a: Floats  # on the way to each point
    mean_a: float
    heating: list[Heating]

    @property
    def peak_a(self) -> float:
        return float(self.line_a.max())


@dataclass(frozen=True, eq=False)
class SupplyUse:
    so_far: dict[Supply, Floats]  # by the whole train, at each point
    power_kw: Floats | None  # at the collectors
    current: Current | None
    run_out: list[RunOut]  # in order along the line; the run goes on regardless

    @property
    def totals(self) -> dict[Supply, float]:
        return {supply: float(amounts[-1]) for supply, amounts in self.so_far.items()}


class EngineUse(NamedTuple):
    """What one engine of a group does, and what it uses."""

    group: EngineGroup
    duty: Duty
    rates: ConsumptionRates
    helpers: NDArray[np.int8]  # on the way to each point: further engines that do just the same

    def of_all(self, each: Floats) -> Floats:
        """From what one engine has on the way to each point, that of the group and its helpers."""
        return (self.group.number + self.helpers) * each


def engine_uses(
    motion: Motion, train: Train, helpers: NDArray[np.int8], regeneration_share: float
) -> list[EngineUse]:
    """`helpers` is their number on the way to each point. They are of the train's first class."""
    by_group = [helpers, *(np.zeros_like(helpers) for _ in train.engines[1:])]
    numbers = [group.number + more for group, more in zip(train.engines, by_group, strict=True)]
    duties = _duties(motion, train, numbers)
    uses = []
    for group, duty, more in zip(train.engines, duties, by_group, strict=True):
        rates = _rates(group.engine, duty, train)
        if isinstance(group.engine.consumption, ElectricConsumption):
            rates = _with_share_fed_back(rates, group.engine.consumption, regeneration_share)
        uses.append(EngineUse(group, duty, rates, more))
    return uses


def supply_use(
    motion: Motion,
    train: Train,
    helpers: NDArray[np.int8],
    watered_at_m: list[float],
    regeneration_share: float = 1.0,
) -> SupplyUse:
    hours = motion.pieces_s / HOUR_S
    so_far: dict[Supply, Floats] = {}
    electric: list[EngineUse] = []
    run_out = []
    for use in engine_uses(motion, train, helpers, regeneration_share):
        group, rates = use.group, use.rates
        if isinstance(group.engine.consumption, ElectricConsumption):
            electric.append(use)
        capacities = _capacities(group.engine)
        for supply, per_h in rates.per_h.items():
            used = np.cumsum(per_h * hours)
            so_far[supply] = so_far.get(supply, 0) + group.number * used
            if use.helpers.any():
                so_far[supply] += np.cumsum(use.helpers * per_h * hours)
            filled_at_m = watered_at_m if supply == "water_kg" else []
            at_m = _runs_out_at_m(motion, used, capacities.get(supply), filled_at_m)
            if at_m is not None:
                run_out.append(RunOut(at_m, group.name, supply))
    if not electric:
        return SupplyUse(so_far, None, None, sorted(run_out))
    by_group_kw = [use.of_all(use.rates.per_h["electricity_kwh"]) for use in electric]
    power_kw = np.sum(by_group_kw, axis=0)
    return SupplyUse(so_far, power_kw, _current(electric, power_kw, hours), sorted(run_out))


def _duties(motion: Motion, train: Train, numbers: list[NDArray[np.int8]]) -> list[Duty]:
    """The duty of one engine of each group. All give the same share of their full effort."""
    is_moving = motion.pieces_m > 0
    speed_ms = np.where(is_moving, np.append(0, midpoints(motion.speed_ms)), 0)
    traction_n = np.where(is_moving, motion.traction_ms2, 0) * train.inertia_kg
    if train.spec.helpers:
        efforts_n = [train.effort_n(group.engine, speed_ms) for group in train.engines]
        total_n = sum(number * n for number, n in zip(numbers, efforts_n, strict=True))
        shares_n = [traction_n * effort_n / np.maximum(total_n, 1e-9) for effort_n in efforts_n]
    else:
        shares_n = [traction_n / numbers[0]]

    braking = np.flatnonzero(is_moving & (motion.braking_ms2 > 0))
    braking_left_n = motion.braking_ms2[braking] * train.inertia_kg
    duties = []
    for (_, engine, _), number, share_n in zip(train.engines, numbers, shares_n, strict=True):
        regenerating_n = np.zeros_like(speed_ms)
        consumption = engine.consumption
        if isinstance(consumption, ElectricConsumption) and consumption.regeneration_efficiency:
            limits = engine.brakes.forces.get("regenerative") if engine.brakes else None
            max_n = available_force_n(limits or engine.effort, speed_ms[braking], train.rail)
            regenerating_n[braking] = np.minimum(braking_left_n / number[braking], max_n)
            braking_left_n -= number[braking] * regenerating_n[braking]
        duties.append(Duty(speed_ms, share_n, regenerating_n, motion.phase == HOLD, engine.effort))
    return duties


def _rates(engine: Engine, duty: Duty, train: Train) -> ConsumptionRates:
    if engine.consumption:
        return engine.consumption.rates(duty)
    if train.spec.fuel and engine is train.spec.engine:
        kcal_per_h = duty.traction_kw * (1000 * HOUR_S / KCAL)
        return ConsumptionRates({"fuel": kcal_per_h / train.spec.fuel.useful_kcal_per_unit})
    return ConsumptionRates({})


def _with_share_fed_back(
    rates: ConsumptionRates, consumption: ElectricConsumption, share: float
) -> ConsumptionRates:
    """What the line cannot take is burnt in resistors, so the motors carry the same current."""
    fed_back_kw = share * rates.per_h["regenerated_kwh"]
    net_kw = rates.per_h["electricity_kwh"] + (rates.per_h["regenerated_kwh"] - fed_back_kw)
    per_h: dict[Supply, Floats] = {
        "electricity_kwh": net_kw,
        "regenerated_kwh": fed_back_kw,
        "co2_kg": consumption.co2_kg_per_kwh * net_kw,
    }
    return replace(rates, per_h=per_h)


def _capacities(engine: Engine) -> dict[Supply, float | None]:
    match engine.consumption:
        case CoalAndWater(water_t=water_t, coal_t=coal_t):
            return {
                "water_kg": None if water_t is None else 1000 * water_t,
                "coal_kg": None if coal_t is None else 1000 * coal_t,
            }
        case Oil(tank_l=tank_l):
            return {"diesel_l": tank_l, "petrol_l": tank_l}
    return {}


def _runs_out_at_m(
    motion: Motion, used: Floats, capacity: float | None, filled_at_m: list[float]
) -> float | None:
    if capacity is None:
        return None
    used_at_fills = np.append(0, np.interp(filled_at_m, motion.at_m, used))
    short = np.flatnonzero(np.diff(used_at_fills, append=used[-1]) > capacity)
    if short.size == 0:
        return None
    return float(np.interp(used_at_fills[short[0]] + capacity, used, motion.at_m))


def _current(electric: list[EngineUse], power_kw: Floats, hours: Floats) -> Current | None:
    volts = next((use.rates.line_volts for use in electric if use.rates.line_volts), None)
    if volts is None:
        return None
    weights = hours / (hours.sum() or 1)
    heating = [
        Heating(group.name, sqrt(dot_product(rates.motor_a**2, weights)), rates.rated_a)
        for group, _, rates, _ in electric
        if rates.motor_a is not None
    ]
    line_a = 1000 * power_kw / volts
    return Current(volts, line_a, dot_product(line_a, weights), heating)
