"""Steam effort, after the Japanese Government Railways handbook (about 1940) and Wood (1917).

Indicated effort goes with a resistance that includes the machinery, and rim effort with one that
does not.
"""

from typing import Literal

import numpy as np
from pydantic import Field

from core.train.fields import CREEP_MS, Formula, Positive, SpecModel
from core.units import KGF, LBF, MPH, POUND_KG, PS, Floats

FULL_CUT_OFF = 0.85  # of boiler pressure, as the mean in the cylinders
RIM_SHARE = 0.9
STEAM_KG_PER_PS_H = 6.75  # indicated, superheated


class Firebox(SpecModel):
    """A superheated boiler, after Asakura."""

    grate_m2: Positive
    heating_surface_m2: Positive
    coal_kcal_per_kg: Positive = 6000.0
    steam_kcal_per_kg: Positive = 640.0  # from the feed water; the handbook does not state it

    @property
    def _loss_m2_h_per_kg(self) -> float:
        return 0.0012 + 3300 * (self.grate_m2 / self.heating_surface_m2) ** 4

    def efficiency(self, coal_kg_per_h: float) -> float:
        return 1 / (1 + coal_kg_per_h / self.grate_m2 * self._loss_m2_h_per_kg)

    def steam_kg_per_h(self, coal_kg_per_h: float) -> float:
        heat_kcal_per_h = coal_kg_per_h * self.coal_kcal_per_kg * self.efficiency(coal_kg_per_h)
        return heat_kcal_per_h / self.steam_kcal_per_kg

    def coal_kg_per_h(self, steam_kg_per_h: Floats) -> Floats:
        """The coal to raise this steam. For a demand that no firing meets, efficiency is 25 %."""
        lossless = steam_kg_per_h * self.steam_kcal_per_kg / self.coal_kcal_per_kg
        return lossless / np.maximum(1 - lossless / self.grate_m2 * self._loss_m2_h_per_kg, 0.25)


class SteamEngine(Formula):
    bore_mm: Positive
    stroke_mm: Positive
    driver_mm: Positive
    pressure_kgf_per_cm2: Positive
    cylinders: int = Field(default=2, ge=1, le=8)

    @property
    def cylinder_constant_cm2(self) -> float:
        return self.bore_mm**2 * self.stroke_mm / self.driver_mm / 100 * self.cylinders / 2

    def _boiler_n(self, speed_ms: Floats, indicated_ps: float, given_ps: float) -> Floats:
        mean_pressure_kgf_per_cm2 = 2.28 + 0.11 * self.pressure_kgf_per_cm2
        peak_force_n = mean_pressure_kgf_per_cm2 * self.cylinder_constant_cm2 * KGF
        x = speed_ms / (indicated_ps * PS / peak_force_n)
        share = np.where(x < 1, 0.6 * (2 - x) * x + 0.4, 0.5 * np.maximum(3 - x, 0) * np.sqrt(x))
        return given_ps * PS * share / np.maximum(speed_ms, CREEP_MS)


class SteamCylinders(SteamEngine):
    """The effort of the cylinders at full cut-off."""

    formula: Literal["steam-cylinders"]
    indicated: bool = False

    def force_n(self, speed_ms: Floats) -> Floats:
        force_kgf = FULL_CUT_OFF * self.pressure_kgf_per_cm2 * self.cylinder_constant_cm2
        return np.full_like(speed_ms, force_kgf * (1 if self.indicated else RIM_SHARE) * KGF)


class SteamBoiler(SteamEngine):
    """The handbook's curve of power against speed; scaled to the rim if that power is given."""

    formula: Literal["steam-boiler"]
    indicated_power_ps: Positive
    rim_power_ps: Positive | None = None

    @property
    def indicated(self) -> bool:
        return self.rim_power_ps is None

    def force_n(self, speed_ms: Floats) -> Floats:
        given_ps = self.rim_power_ps or self.indicated_power_ps
        return self._boiler_n(speed_ms, self.indicated_power_ps, given_ps)


class SteamGrate(Firebox, SteamEngine):
    """The curve of `SteamBoiler`, with the peak power found from the size of the boiler."""

    formula: Literal["steam-grate"]
    superheated: bool = True
    firing_kg_per_m2_h: Positive = 550.0
    calibration: Positive = 1.0  # a like class's printed power over what this formula gives it
    indicated: bool = True

    @property
    def indicated_power_ps(self) -> float:
        if self.superheated:
            steam_kg_per_h = self.steam_kg_per_h(self.firing_kg_per_m2_h * self.grate_m2)
            return self.calibration * steam_kg_per_h / STEAM_KG_PER_PS_H
        strahl = 238 + 11 * self.pressure_kgf_per_cm2
        crowding = 1 + 7 * self.grate_m2 / self.heating_surface_m2
        return self.calibration * strahl * self.grate_m2 / crowding

    def force_n(self, speed_ms: Floats) -> Floats:
        power_ps = self.indicated_power_ps
        return self._boiler_n(speed_ms, power_ps, power_ps * (1 if self.indicated else RIM_SHARE))


class WoodEffort(Formula):
    """Two simple cylinders using all that the boiler makes, but no more than at full cut-off."""

    formula: Literal["wood-effort"]
    bore_in: Positive
    stroke_in: Positive
    driver_in: Positive
    pressure_psi: float = Field(gt=10, le=2000)
    heating_surface_ft2: Positive  # with 1.5 times that of the superheater
    evaporation_lb_per_ft2_h: Positive = 10.0
    steam_lb_per_ft3: Positive

    @property
    def indicated(self) -> bool:
        return True

    def force_n(self, speed_ms: Floats) -> Floats:
        mean_psi = 2 * (self.pressure_psi - 10) / (1 + self._expansion(speed_ms))
        return np.minimum(mean_psi, FULL_CUT_OFF * self.pressure_psi) * self._constant_in2 * LBF

    def steam_kg_per_h(self, speed_ms: Floats, force_n: Floats) -> Floats:
        """The steam used. Full effort takes all that the boiler makes, if the cylinders can."""
        share = np.minimum(self._expansion(speed_ms), 1) * force_n / self.force_n(speed_ms)
        return share * self._boiler_lb_per_h * POUND_KG

    @property
    def _constant_in2(self) -> float:
        return self.bore_in**2 * self.stroke_in / self.driver_in

    @property
    def _boiler_lb_per_h(self) -> float:
        return self.evaporation_lb_per_ft2_h * self.heating_surface_ft2

    def _expansion(self, speed_ms: Floats) -> Floats:
        filling_lb_per_h = 110 / 3 * self._constant_in2 * speed_ms / MPH * self.steam_lb_per_ft3
        return filling_lb_per_h / self._boiler_lb_per_h
