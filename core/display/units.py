"""The three systems of display units."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import floor, isclose, log10
from typing import Literal, TypeVar

from core.units import (
    FOOT_M,
    KGF,
    KMH,
    KWH,
    LBF,
    MILE_M,
    MPH,
    POUND_KG,
    PS,
    SHORT_TON_T,
    Floats,
    UnitSystemName,
)

GALLON_L = 3.785411784
HORSEPOWER_W = 550 * FOOT_M * LBF
INCH_MM = 25.4
CLOCK = "h:mm:ss"

_Amount = TypeVar("_Amount", float, Floats)


class Number(str):
    """A figure as it is shown, which still knows its value, so a workbook can have that."""

    __slots__ = ("decimals", "symbol", "value")
    value: float
    decimals: int
    symbol: str  # CLOCK for a time, whose value is in seconds

    @classmethod
    def of(cls, text: str, value: float, decimals: int = 0, symbol: str = "") -> Number:
        made = cls(text)
        made.value, made.decimals, made.symbol = value, decimals, symbol
        return made


@dataclass(frozen=True)
class Unit:
    symbol: str
    size: float  # in the unit that the engineering code uses for this quantity
    decimals: int
    digits: int = 15  # decimals are dropped to keep within this many significant digits

    def of(self, value: _Amount) -> _Amount:
        return value / self.size

    def inward(self, shown: float) -> float:
        return shown * self.size

    def with_decimals_for(self, values: Iterable[float]) -> Unit:
        """With the decimals that the smallest value needs, so that a row of figures lines up."""
        whole_digits = len(f"{min((abs(v) for v in values if v), default=0) / self.size:.0f}")
        return replace(self, decimals=max(0, min(self.decimals, self.digits - whole_digits)))

    def number(self, value: float, sign: Literal["", "+"] = "") -> Number:
        decimals, shown = self.with_decimals_for([value]).decimals, float(value) / self.size
        rounded = round(shown, decimals) + 0.0  # adding 0 turns -0 into 0
        text = f"{rounded:{sign if rounded else ''},.{decimals}f}".replace("-", "−")
        return Number.of(text, shown, decimals)

    def was_typed(self, value: float) -> bool:
        """Whether the value has an end in this unit, as one converted from another has not."""
        shown = self.of(value)
        is_decimal = log10(self.size).is_integer()
        return is_decimal or isclose(float(f"{shown:.6g}"), shown, rel_tol=5e-9)

    def typed(self, value: float) -> str:
        """For a field: as it was typed, or else to four digits or a whole number."""
        shown = self.of(value)
        if self.was_typed(value):
            return f"{float(f'{shown:.10g}' if self.size == 1 else f'{shown:.8g}'):,.15g}"
        return f"{shown:,.0f}" if abs(shown) >= 1000 else f"{float(f'{shown:.4g}'):,.15g}"

    def text(self, value: float, sign: Literal["", "+"] = "") -> Number:
        bare = self.number(value, sign)
        return Number.of(f"{bare} {self.symbol}".rstrip(), bare.value, bare.decimals, self.symbol)


@dataclass(frozen=True)
class UnitSystem:
    title: str
    distance: Unit  # from m
    length: Unit  # from m; heights, radii and trains
    grade: Unit  # from ‰
    resistance: Unit  # from ‰
    speed: Unit  # from m/s
    acceleration: Unit  # from m/s²
    mass: Unit  # from t
    force: Unit  # from N
    work: Unit  # from kgf·m/t
    energy: Unit  # from J
    fuel: dict[str, Unit]  # from the unit in the train file
    water: Unit  # from kg
    volume: Unit  # of earth, from m³
    area: Unit  # from m²
    power: Unit  # from kW
    small_length: Unit  # from mm; cant, gauge, and lengths on paper
    line_resistance: Unit  # of wire and rails, from Ω/km
    allowance: Unit  # from min per 100 km
    post: str  # the word before a chainage

    @property
    def is_metric(self) -> bool:
        return self.length.size == 1

    @property
    def equivalent_length(self) -> Unit:
        """An estimate, which does not deserve all the digits of a chainage."""
        return replace(self.distance, digits=4)

    def used(self, fuel_unit: str) -> Unit:
        """For what a run uses, which may be only a little."""
        return replace(self.fuel[fuel_unit], decimals=2, digits=3)

    def load(self, load_t: float) -> Number:
        """Rounded down, so that the figure shown is itself allowed."""
        return Unit(self.mass.symbol, 1, 0).text(floor(round(self.mass.of(load_t), 6)))

    def place(self, chainage_m: float) -> str:
        return f"{self.post} {self.distance.number(chainage_m)}"

    def stretch(self, from_m: float, to_m: float) -> str:
        """Between two chainages; one place, if they read the same."""
        end = self.distance.number(to_m)
        if self.distance.number(from_m) == end:
            return self.place(from_m)
        return f"{self.place(from_m)} to {end}"


MINUTES = Unit("min", 60, 1, digits=4)
YEARS = Unit("years", 1, 1, digits=3)
COUNT = Unit("", 1, 0)
RATIO = Unit("", 1, 2)
PERCENT = Unit("%", 0.01, 0)
FINE_PERCENT = Unit("%", 0.01, 1)
SECONDS = Unit("s", 1, 1)
AMPERES = Unit("A", 1, 1, digits=3)
VOLTS = Unit("V", 1, 0)
KILOWATTS = Unit("kW", 1, 1, digits=3)

_KM, _M, _PERMILLE = Unit("km", 1000, 2), Unit("m", 1, 0), Unit("‰", 1, 1)
_KMH, _KMH_S, _TONNE = Unit("km/h", KMH, 0), Unit("km/h/s", KMH, 2), Unit("t", 1, 1, digits=2)
_CUBIC_M = Unit("m³", 1000, 2, digits=3)
_EARTH, _SQUARE_M = Unit("m³", 1, 0), Unit("m²", 1, 0)
_MM, _OHM_PER_KM = Unit("mm", 1, 0), Unit("Ω/km", 1, 3)
_MIN_PER_100_KM = Unit("min per 100 km", 1, 1)
_METRIC_FUEL = {"kg": Unit("kg", 1, 0), "l": Unit("l", 1, 0), "kWh": Unit("kWh", 1, 0)}

UNIT_SYSTEMS: dict[UnitSystemName, UnitSystem] = {
    "si": UnitSystem(
        title="SI",
        distance=_KM,
        length=_M,
        grade=_PERMILLE,
        resistance=Unit("N/kN", 1, 1),
        speed=_KMH,
        acceleration=Unit("m/s²", 1, 3),
        mass=_TONNE,
        force=Unit("kN", 1000, 1, digits=2),
        work=Unit("kJ/t", 1000 / KGF, 1, digits=3),
        energy=Unit("kWh", KWH, 1, digits=3),
        fuel=_METRIC_FUEL,
        water=_CUBIC_M,
        volume=_EARTH,
        area=_SQUARE_M,
        power=KILOWATTS,
        small_length=_MM,
        line_resistance=_OHM_PER_KM,
        allowance=_MIN_PER_100_KM,
        post="km",
    ),
    "gravitational": UnitSystem(
        title="kgf",
        distance=_KM,
        length=_M,
        grade=_PERMILLE,
        resistance=Unit("kgf/t", 1, 1),
        speed=_KMH,
        acceleration=_KMH_S,
        mass=_TONNE,
        force=Unit("kgf", KGF, 0),
        work=Unit("kgf·m/t", 1, 0),
        energy=Unit("PS·h", PS * 3600, 1, digits=3),
        fuel=_METRIC_FUEL,
        water=_CUBIC_M,
        volume=_EARTH,
        area=_SQUARE_M,
        power=KILOWATTS,
        small_length=_MM,
        line_resistance=_OHM_PER_KM,
        allowance=_MIN_PER_100_KM,
        post="km",
    ),
    "us": UnitSystem(
        title="US",
        distance=Unit("mi", MILE_M, 2),
        length=Unit("ft", FOOT_M, 0),
        grade=Unit("%", 10, 2),
        resistance=Unit("lbf/ton", 0.5, 1),
        speed=Unit("mph", MPH, 0),
        acceleration=Unit("mph/s", MPH, 2),
        mass=Unit("tons", SHORT_TON_T, 1, digits=2),
        force=Unit("lbf", LBF, 0),
        work=Unit("kip·ft/ton", 1000 * 0.5 * FOOT_M, 1, digits=3),
        energy=Unit("hp·h", HORSEPOWER_W * 3600, 1, digits=3),
        fuel={**_METRIC_FUEL, "kg": Unit("lb", POUND_KG, 0), "l": Unit("gal", GALLON_L, 0)},
        water=Unit("gal", GALLON_L, 0),
        volume=Unit("yd³", (3 * FOOT_M) ** 3, 0),
        area=Unit("ft²", FOOT_M**2, 0),
        power=Unit("hp", HORSEPOWER_W / 1000, 1, digits=3),
        small_length=Unit("in", INCH_MM, 2),
        line_resistance=Unit("Ω/mi", 1000 / MILE_M, 3),
        allowance=Unit("min per 100 mi", 1000 / MILE_M, 1),
        post="mile",
    ),
}


def compensation_unit(units: UnitSystem) -> Unit:
    """From ‰·m. Where grades are in per cent, it is for each degree of curve."""
    return Unit("%/°", 10 * 1746.4, 3) if units.grade.symbol == "%" else Unit("‰·m", 1, 0)


def tonnage(units: UnitSystem) -> Unit:
    return Unit(f"M {units.mass.symbol}", 1e6 * units.mass.size, 3, digits=3)


def money(currency: str) -> Unit:
    return Unit(f"M {currency}", 1e6, 3, digits=4)


def clock(time_s: float) -> Number:
    minutes, seconds = divmod(round(time_s), 60)
    return Number.of(f"{minutes // 60}:{minutes % 60:02}:{seconds:02}", time_s, 0, CLOCK)
