"""Fuel, water, energy and current along a run."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from core.running.kernel import HOLD
from core.running.motion import Motion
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
    """Over the whole run, dwell included."""

    engine: str
    rms_a: float
    rated_a: float | None


@dataclass(frozen=True, eq=False)
class Current:
    """At the collectors, at the nominal voltage. It is negative while the train feeds back."""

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


def supply_use(motion: Motion, train: Train, watered_m: list[float]) -> SupplyUse:
    hours = motion.pieces_s / HOUR_S
    so_far: dict[Supply, Floats] = {}
    drawn: list[tuple[EngineGroup, ConsumptionRates]] = []
    run_out = []
    for engines, duty in zip(train.engines, _duties(motion, train), strict=True):
        drawn.append((engines, draw := _draw(engines.engine, duty, train)))
        capacities = _capacities(engines.engine)
        for supply, per_h in draw.per_h.items():
            used = np.cumsum(per_h * hours)
            so_far[supply] = so_far.get(supply, 0) + engines.number * used
            filled_m = watered_m if supply == "water_kg" else []
            if (at_m := _runs_out_m(motion, used, capacities.get(supply), filled_m)) is not None:
                run_out.append(RunOut(at_m, engines.name, supply))
    electric = [(engines, draw) for engines, draw in drawn if "electricity_kwh" in draw.per_h]
    if not electric:
        return SupplyUse(so_far, None, None, sorted(run_out))
    power_kw = np.sum([e.number * draw.per_h["electricity_kwh"] for e, draw in electric], axis=0)
    return SupplyUse(so_far, power_kw, _current(electric, power_kw, hours), sorted(run_out))


def _duties(motion: Motion, train: Train) -> list[Duty]:
    """Every engine gives the same share of what it could."""
    is_moving = motion.pieces_m > 0
    speed_ms = np.zeros_like(motion.at_m)
    speed_ms[1:] = (motion.speed_ms[1:] + motion.speed_ms[:-1]) / 2 * is_moving[1:]
    traction_n = motion.traction_ms2 * is_moving * train.inertia_kg

    if train.spec.helpers:
        able_n = [train.effort_n(each.engine, speed_ms) for each in train.engines]
        all_n = sum(each.number * n for each, n in zip(train.engines, able_n, strict=True))
        shares_n = [traction_n * n / np.maximum(all_n, 1e-9) for n in able_n]
    else:
        shares_n = [traction_n / train.locomotives]

    braking = np.flatnonzero(is_moving & (motion.braking_ms2 > 0))
    left_n, duties = motion.braking_ms2[braking] * train.inertia_kg, []
    for (_, engine, number), share_n in zip(train.engines, shares_n, strict=True):
        regenerating_n = np.zeros_like(speed_ms)
        if (
            isinstance(engine.consumption, ElectricConsumption)
            and engine.consumption.regeneration_efficiency
        ):
            limits = engine.brakes.forces.get("regenerative") if engine.brakes else None
            most_n = available_force_n(limits or engine.effort, speed_ms[braking], train.rail)
            regenerating_n[braking] = np.minimum(left_n / number, most_n)
            left_n = left_n - number * regenerating_n[braking]
        duties.append(Duty(speed_ms, share_n, regenerating_n, motion.phase == HOLD, engine.effort))
    return duties


def _draw(engine: Engine, duty: Duty, train: Train) -> ConsumptionRates:
    if engine.consumption:
        return engine.consumption.rates(duty)
    if train.spec.fuel and engine is train.spec.engine:
        kcal_per_h = duty.traction_kw * (1000 * HOUR_S / KCAL)
        return ConsumptionRates({"fuel": kcal_per_h / train.spec.fuel.useful_kcal_per_unit})
    return ConsumptionRates({})


def _capacities(engine: Engine) -> dict[Supply, float | None]:
    match engine.consumption:
        case CoalAndWater(water_t=water_t, coal_t=coal_t):
            return {"water_kg": water_t and 1000 * water_t, "coal_kg": coal_t and 1000 * coal_t}
        case Oil(tank_l=tank_l):
            return {"diesel_l": tank_l, "petrol_l": tank_l}
    return {}


def _runs_out_m(
    motion: Motion, used: Floats, capacity: float | None, filled_m: list[float]
) -> float | None:
    if capacity is None:
        return None
    at_fills = np.append(0, np.interp(filled_m, motion.at_m, used))
    short = np.flatnonzero(np.diff(at_fills, append=used[-1]) > capacity)
    return (
        float(np.interp(at_fills[short[0]] + capacity, used, motion.at_m)) if short.size else None
    )


def _current(
    electric: list[tuple[EngineGroup, ConsumptionRates]], power_kw: Floats, hours: Floats
) -> Current | None:
    volts = next((draw.line_volts for _, draw in electric if draw.line_volts), None)
    if volts is None:
        return None
    weights = hours / (hours.sum() or 1)
    heating = [
        Heating(engines.name, float(np.sqrt(draw.motor_a**2 @ weights)), draw.rated_a)
        for engines, draw in electric
        if draw.motor_a is not None
    ]
    line_a = 1000 * power_kw / volts
    return Current(volts, line_a, float(line_a @ weights), heating)
