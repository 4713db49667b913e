"""Running resistance of an engine or a load. Per unit weight, 1 kgf/t = 1 N/kN = 1 ‰ of grade."""

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, field_validator, model_validator

from core.errors import nearest_names, quoted
from core.train.fields import Count, Formula, NonNegative, Positive, Signed, Span
from core.train.formulas.named import NAMED_RESISTANCES
from core.units import FOOT_M, KGF, KMH, LBF, MPH, SHORT_TON_T, Floats

_FORCE_N = {"kN": 1000.0, "N": 1.0, "daN": 10.0, "kgf": KGF}


class PerTonne(Formula):
    """(a + bV + cV²)·W + air·V² in kgf, with V in km/h and W in tonnes: the Japanese form."""

    formula: Literal["per-tonne"]
    a: NonNegative = 0.0
    b: NonNegative = 0.0
    c: NonNegative = 0.0
    air: NonNegative = 0.0

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        return ((self.a + self.b * v_kmh + self.c * v_kmh**2) * mass_t + self.air * v_kmh**2) * KGF


class Quadratic(Formula):
    """A + BV + CV² as a force, with V in km/h."""

    formula: Literal["quadratic"]
    unit: Literal["kN", "N", "daN", "kgf"] = "kN"
    a: NonNegative = 0.0
    b: NonNegative = 0.0
    c: NonNegative = 0.0
    for_mass_t: Positive | None = None  # if given, the force is in proportion to the mass

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        scale = mass_t / self.for_mass_t if self.for_mass_t else 1
        return (self.a + self.b * v_kmh + self.c * v_kmh**2) * _FORCE_N[self.unit] * scale


class NamedResistance(Formula):
    formula: Literal["named"]
    rule: str

    @field_validator("rule")
    @classmethod
    def _check_rule(cls, rule: str) -> str:
        if rule not in NAMED_RESISTANCES:
            nearest = nearest_names(rule, NAMED_RESISTANCES)
            raise ValueError(f"there is no rule {quoted(rule)}. The nearest are {nearest}")
        return rule

    @property
    def valid_kmh(self) -> Span | None:
        return NAMED_RESISTANCES[self.rule].valid_kmh

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        rule = NAMED_RESISTANCES[self.rule]
        v_kmh = speed_ms / KMH
        squared = (rule.c * mass_t + rule.air) * (v_kmh + rule.wind_kmh) ** 2
        return ((rule.a + rule.b * v_kmh) * mass_t + squared) * KGF


class Fitted(Formula):
    """A fit to field tests. Beyond their speeds it never falls below its nearer end's value."""

    formula: Literal["fitted"]
    a: Signed
    b: Signed = 0.0
    c: Signed = 0.0
    from_kmh: NonNegative
    to_kmh: NonNegative

    @model_validator(mode="after")
    def _check_range(self) -> Self:
        if self.from_kmh > self.to_kmh:
            raise ValueError("from_kmh is above to_kmh")
        return self

    @property
    def valid_kmh(self) -> Span:
        return self.from_kmh, self.to_kmh

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        terms = [self.c, self.b, self.a]
        tested = np.polyval(terms, np.clip(v_kmh, self.from_kmh, self.to_kmh))
        permille: Floats = np.maximum(np.polyval(terms, v_kmh), np.maximum(tested, 0))
        return permille * mass_t * KGF


class JnrUnit(Formula):
    formula: Literal["jnr-unit"]
    rule: Literal["electric", "diesel"]
    cars: Count

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        if self.rule == "electric":
            a, b, head, car = 1.32, 0.0164, 0.028, 0.0078
        else:
            a, b, head, car = 2.5, 0.0186, 0.0269, 0.0079
        v_kmh = speed_ms / KMH
        return ((a + b * v_kmh) * mass_t + (head + car * (self.cars - 1)) * v_kmh**2) * KGF


class SteamCoasting(Formula):
    formula: Literal["steam-coasting"]
    rule: Literal["jnr", "jgr"]  # Kuwahara (1961), or the handbook
    driver_mm: Positive

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        a, b = (1.44, 204) if self.rule == "jnr" else (1.63, 192)
        v_kmh = speed_ms / KMH
        return ((a + b * v_kmh / self.driver_mm) * mass_t + 0.057 * v_kmh**2) * KGF


class JgrSteam(Formula):
    """This includes the friction of the machinery, so it goes with indicated effort."""

    formula: Literal["jgr-steam"]
    driving_axles: Count
    adhesive_mass_t: Positive

    @property
    def valid_kmh(self) -> Span:
        return 10, 100

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        driven = (9.3 + 0.047 * (self.driving_axles - 1) * v_kmh) * self.adhesive_mass_t
        carried = (1.8 + 0.015 * v_kmh) * max(mass_t - self.adhesive_mass_t, 0)
        return (driven + carried + 0.057 * v_kmh**2) * KGF


class JgrRailcar(Formula):
    formula: Literal["jgr-railcar"]
    frontal_area_m2: Positive = 8.8

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        air_kgf = 0.0042 * self.frontal_area_m2 * (v_kmh + 10) ** 2
        return ((1.7 + 0.005 * v_kmh) * mass_t + air_kgf) * KGF


class WoodEngine(Formula):
    """Machine friction and head-end air. The engine also counts in `wood-train`."""

    formula: Literal["wood-engine"]
    driving_axles: Count
    adhesive_mass_t: Positive

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_mph, tons = speed_ms / MPH, self.adhesive_mass_t / SHORT_TON_T
        return ((22 + 0.15 * (self.driving_axles - 1) * v_mph) * tons + 0.1 * v_mph**2) * LBF


class _DavisForm(Formula):
    """The force on a vehicle in lbf: a for each ton, e for each axle, bV for each ton, air·V²."""

    vehicle_t: Positive
    axles: Count = 4

    def _total_n(self, speed_ms: Floats, mass_t: float, terms: tuple[float, ...]) -> Floats:
        a, e, b, air = terms
        v_mph, tons = speed_ms / MPH, self.vehicle_t / SHORT_TON_T
        vehicle_lbf = (a + b * v_mph) * tons + e * self.axles + air * v_mph**2
        return vehicle_lbf * LBF * mass_t / self.vehicle_t


class Davis(_DavisForm):
    formula: Literal["davis"]
    frontal_area_m2: Positive = 10.0

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        air = 0.0005 * self.frontal_area_m2 / FOOT_M**2
        return self._total_n(speed_ms, mass_t, (1.3, 29, 0.045, air))


class ModifiedDavis(_DavisForm):
    formula: Literal["modified-davis"]
    k: NonNegative = 0.07

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        return self._total_n(speed_ms, mass_t, (0.6, 20, 0.01, self.k))


class CanadianNational(_DavisForm):
    formula: Literal["canadian-national"]
    streamlining: NonNegative = 5.0
    frontal_area_m2: Positive = 11.613

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        air = self.streamlining * self.frontal_area_m2 / FOOT_M**2 / 10_000
        return self._total_n(speed_ms, mass_t, (1.5, 18, 0.03, air))


class Strahl(Formula):
    formula: Literal["strahl"]
    f0: NonNegative = 1.4
    f2: NonNegative = 3.2

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        return (self.f0 + self.f2 * (speed_ms / KMH / 100) ** 2) * mass_t * KGF


class Sauthoff(Formula):
    formula: Literal["sauthoff"]
    vehicle_t: Positive

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        coaches = mass_t / self.vehicle_t
        air_kgf = 0.0071 * (coaches + 2.7) * (v_kmh + 15) ** 2
        return ((1.9 + 0.0025 * v_kmh) * mass_t + air_kgf) * KGF


class ForestTrolley(Formula):
    """The lines that Fujibayashi and Kato drew through their towing tests."""

    formula: Literal["forest-trolley"]
    rule: Literal["s", "wc"]

    @property
    def valid_kmh(self) -> Span:
        return (4, 9) if self.rule == "s" else (2, 14)

    def force_n(self, speed_ms: Floats, mass_t: float) -> Floats:
        v_kmh = speed_ms / KMH
        if self.rule == "s":
            return (3.7 + 0.7 * v_kmh) * mass_t * KGF
        return np.maximum(9.2 + 0.5 * v_kmh, 1.8 * v_kmh - 3.3) * mass_t * KGF


RunningResistance = Annotated[
    NamedResistance
    | PerTonne
    | Quadratic
    | Fitted
    | Davis
    | ModifiedDavis
    | CanadianNational
    | Strahl
    | Sauthoff
    | JnrUnit
    | SteamCoasting
    | JgrSteam
    | JgrRailcar
    | WoodEngine
    | ForestTrolley,
    Field(discriminator="formula"),
]
