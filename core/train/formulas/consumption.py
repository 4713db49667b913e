"""The fuel, water or electricity that one engine uses for a given duty."""

from dataclasses import dataclass
from typing import Annotated, Any, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import Field, model_validator

from core.train.fields import Efficiency, Formula, NonNegative, Positive, Share
from core.train.formulas.effort import Limits, find_limit, is_indicated
from core.train.formulas.motor import SeriesMotor
from core.train.formulas.steam import RIM_SHARE, STEAM_KG_PER_PS_H, Firebox, SteamBoiler, WoodEffort
from core.units import KMH, PS, Floats

Supply = Literal[
    "coal_kg",
    "water_kg",
    "diesel_l",
    "petrol_l",
    "electricity_kwh",
    "regenerated_kwh",
    "co2_kg",
    "fuel",  # that of the diagram, in its own unit
]

CO2_KG_PER_L = {"diesel": 2.68, "petrol": 2.3}


@dataclass(frozen=True, eq=False)
class Duty:
    """What an engine does, as means over each piece of a run. All are 0 while the train stands."""

    speed_ms: Floats
    traction_n: Floats
    regenerating_n: Floats  # the braking that its motors could take
    is_holding: NDArray[np.bool_]  # whether it holds a speed on part power
    limits: Limits  # of its effort

    @property
    def traction_kw(self) -> Floats:
        return self.traction_n * self.speed_ms / 1000


@dataclass(frozen=True, eq=False)
class ConsumptionRates:
    per_h: dict[Supply, Floats]
    line_volts: float | None = None
    motor_a: Floats | None = None
    rated_a: float | None = None


class CoalAndWater(Formula):
    """Steam consumption, from the rates per indicated PS·h in the JGR handbook (about 1940)."""

    formula: Literal["coal-and-water"]
    machine_efficiency: Efficiency | None = None  # effort over the indicated; None: by its limits
    water_kg_per_ps_h: Positive = STEAM_KG_PER_PS_H
    coal_kg_per_ps_h: Positive = 1.2
    firebox: Firebox | None = None  # if given, the coal is what it takes to raise the steam
    banked_kg_per_h: NonNegative = 20.0
    auxiliaries_kg_per_h: NonNegative = 0.0  # of coal
    water_t: Positive | None = None
    coal_t: Positive | None = None
    co2_kg_per_kg: NonNegative = 2.4

    def efficiency(self, limits: Limits) -> float:
        return self.machine_efficiency or _machine_efficiency(limits)

    def steam_kg_per_h(self, duty: Duty) -> Floats:
        """The steam for traction."""
        if boiler := find_limit(duty.limits, WoodEffort):
            return boiler.steam_kg_per_h(duty.speed_ms, duty.traction_n)
        indicated_ps_per_kw = 1000 / PS / self.efficiency(duty.limits)
        return self.water_kg_per_ps_h * duty.traction_kw * indicated_ps_per_kw

    def firing_kg_per_h(self, steam_kg_per_h: Floats) -> Floats:
        """The coal that raises this steam."""
        if self.firebox:
            return self.firebox.coal_kg_per_h(steam_kg_per_h)
        return steam_kg_per_h * (self.coal_kg_per_ps_h / self.water_kg_per_ps_h)

    def rates(self, duty: Duty) -> ConsumptionRates:
        water = self.steam_kg_per_h(duty)
        working_kg_per_h = self.firing_kg_per_h(water)
        coal = np.maximum(working_kg_per_h, self.banked_kg_per_h) + self.auxiliaries_kg_per_h
        water += 7 * self.auxiliaries_kg_per_h  # the handbook's evaporation
        co2 = self.co2_kg_per_kg * coal
        return ConsumptionRates({"coal_kg": coal, "water_kg": water, "co2_kg": co2})


def _machine_efficiency(limits: Limits) -> float:
    if (boiler := find_limit(limits, SteamBoiler)) and boiler.rim_power_ps:
        return min(boiler.rim_power_ps / boiler.indicated_power_ps, 1)
    return 1 if is_indicated(limits) else RIM_SHARE


class Oil(Formula):
    formula: Literal["oil"]
    fuel: Literal["diesel", "petrol"] = "diesel"
    l_per_kwh: Positive  # at the rim
    idling_l_per_h: NonNegative = 0.0
    auxiliaries_kw: NonNegative = 0.0
    tank_l: Positive | None = None
    co2_kg_per_l: NonNegative = CO2_KG_PER_L["diesel"]  # if it is not given, that of its fuel

    @model_validator(mode="before")
    @classmethod
    def _default_co2(cls, given: Any) -> Any:
        if isinstance(given, dict) and given.get("fuel") == "petrol":
            return {"co2_kg_per_l": CO2_KG_PER_L["petrol"]} | given
        return given

    def rates(self, duty: Duty) -> ConsumptionRates:
        working_l_per_h = self.l_per_kwh * (duty.traction_kw + self.auxiliaries_kw)
        litres = np.maximum(working_l_per_h, self.idling_l_per_h)
        supply: Supply = "diesel_l" if self.fuel == "diesel" else "petrol_l"
        return ConsumptionRates({supply: litres, "co2_kg": self.co2_kg_per_l * litres})


class ElectricConsumption(Formula):
    """What both electric formulas share. They count all that the train could feed back."""

    auxiliaries_kw: NonNegative = 0.0
    regeneration_efficiency: Share = 0.0  # from rim to collector
    regenerates_from_kmh: NonNegative = 0.0
    co2_kg_per_kwh: NonNegative = 0.45

    def regenerating_ms(self, duty: Duty) -> Floats:
        """The speed wherever it is high enough to feed back, and otherwise 0."""
        return np.where(duty.speed_ms > self.regenerates_from_kmh * KMH, duty.speed_ms, 0)

    def _rates_per_h(self, duty: Duty, motors_kw: Floats) -> dict[Supply, Floats]:
        speed_ms = self.regenerating_ms(duty)
        fed_back_kw = duty.regenerating_n * speed_ms * (self.regeneration_efficiency / 1000)
        net_kw = motors_kw + self.auxiliaries_kw - fed_back_kw
        return {
            "electricity_kwh": net_kw,
            "regenerated_kwh": fed_back_kw,
            "co2_kg": self.co2_kg_per_kwh * net_kw,
        }


class Electricity(ElectricConsumption):
    """For an engine known only by its rating. Up to the rated speed, current goes with effort."""

    formula: Literal["electricity"]
    efficiency: Efficiency  # from collector to rim
    line_volts: Positive | None = None
    rated_power_kw: Positive | None = None  # at the rim; continuous, if that is known
    rated_speed_kmh: Positive | None = None
    rheostatic: bool = False  # started through resistors, in series and then in parallel

    def supplied_ms(self, duty: Duty) -> Floats:
        """The speed for which power is drawn. Resistors burn what a lower speed cannot use."""
        if not self.rheostatic:
            return duty.speed_ms
        rated_ms = (self.rated_speed_kmh or 0) * KMH
        at_full_voltage_ms = np.maximum(duty.speed_ms, rated_ms)
        starting_ms = np.where(duty.speed_ms < rated_ms / 2, rated_ms / 2, at_full_voltage_ms)
        # A driver holds a speed on a running notch, or by coasting in turns.
        return np.where(duty.is_holding, duty.speed_ms, starting_ms)

    def rates(self, duty: Duty) -> ConsumptionRates:
        rated_ms = (self.rated_speed_kmh or 0) * KMH
        kw_per_ms = duty.traction_n / 1000 / self.efficiency
        per_h = self._rates_per_h(duty, kw_per_ms * self.supplied_ms(duty))
        if not (self.line_volts and self.rated_power_kw and rated_ms):
            return ConsumptionRates(per_h, self.line_volts)
        force_n = duty.traction_n + np.where(per_h["regenerated_kwh"] > 0, duty.regenerating_n, 0)
        a_per_w = 1 / (self.efficiency * self.line_volts)
        motor_a = force_n * np.maximum(duty.speed_ms, rated_ms) * a_per_w
        rated_a = 1000 * self.rated_power_kw * a_per_w
        return ConsumptionRates(per_h, self.line_volts, motor_a, rated_a)


class MotorCurrent(ElectricConsumption):
    """Consumption from the characteristic of the engine's `series-motor`."""

    formula: Literal["motor-current"]

    def rates(self, duty: Duty) -> ConsumptionRates:
        motor = find_limit(duty.limits, SeriesMotor)
        assert motor is not None  # the engine checks this when it is read
        motor_a = motor.motor_a(duty.traction_n)
        line_a = motor.line_a(motor_a, duty.speed_ms)
        # A speed is held on a notch, or by running and coasting in turns if that takes less.
        holding = np.flatnonzero(duty.is_holding)
        on_off_line_a, on_off_motor_a = motor.on_off_currents_a(
            duty.speed_ms[holding], duty.traction_n[holding]
        )
        is_less = on_off_line_a < line_a[holding]
        line_a[holding[is_less]] = on_off_line_a[is_less]
        motor_a[holding[is_less]] = on_off_motor_a[is_less]
        per_h = self._rates_per_h(duty, line_a * motor.line_volts / 1000)
        motor_a += np.where(per_h["regenerated_kwh"] > 0, motor.motor_a(duty.regenerating_n), 0)
        return ConsumptionRates(per_h, motor.line_volts, motor_a, motor.continuous_current_a)


Consumption = Annotated[
    CoalAndWater | Oil | Electricity | MotorCurrent, Field(discriminator="formula")
]
