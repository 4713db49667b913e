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
_ONE_DEGREE_RADIUS_M = 1746.4

_Amount = TypeVar("_Amount", float, Floats)


class Number(str):
    """The text of a figure. It keeps the unrounded value, which a workbook stores in its cell."""

    __slots__ = ("decimals", "symbol", "value")
    value: float
    decimals: int
    symbol: str  # CLOCK for a time, whose value is in seconds

    @classmethod
    def of(cls, text: str, value: float, decimals: int = 0, symbol: str = "") -> Number:
        number = cls(text)
        number.value = value
        number.decimals = decimals
        number.symbol = symbol
        return number


@dataclass(frozen=True)
class Unit:
    """A display unit. `of` converts a value to it, and `to_internal` converts back."""

    symbol: str
    size: float  # in the unit that the engineering code uses for this quantity
    decimals: int
    digits: int = 15  # decimals are dropped to keep within this many significant digits

    def of(self, value: _Amount) -> _Amount:
        return value / self.size

    def to_internal(self, shown: float) -> float:
        return shown * self.size

    def with_decimals_for(self, values: Iterable[float]) -> Unit:
        """This unit with the decimals that the smallest value needs, so that a row lines up."""
        smallest = min((abs(value) for value in values if value), default=0)
        whole_digits = len(f"{self.of(smallest):.0f}")
        return replace(self, decimals=max(0, min(self.decimals, self.digits - whole_digits)))

    def number(self, value: float, sign: Literal["", "+"] = "") -> Number:
        """The value rounded for display, without the unit's symbol."""
        decimals = self.with_decimals_for([value]).decimals
        shown = self.of(float(value))
        rounded = round(shown, decimals)
        if rounded == 0:
            return Number.of(f"{0:.{decimals}f}", shown, decimals)  # Zero never has a sign.
        return Number.of(f"{rounded:{sign},.{decimals}f}".replace("-", "−"), shown, decimals)

    def was_typed(self, value: float) -> bool:
        """Whether the value has few digits in this unit, and so was not converted from another."""
        shown = self.of(value)
        is_power_of_ten = log10(self.size).is_integer()
        return is_power_of_ten or isclose(_round_to_digits(shown, 6), shown, rel_tol=5e-9)

    def typed(self, value: float) -> str:
        """The text for an input field: as it was typed, or else four digits or a whole number."""
        shown = self.of(value)
        if self.was_typed(value):
            digits = 10 if self.size == 1 else 8
        elif abs(shown) >= 1000:
            return f"{shown:,.0f}"
        else:
            digits = 4
        return f"{_round_to_digits(shown, digits):,.15g}"

    def text(self, value: float, sign: Literal["", "+"] = "") -> Number:
        bare = self.number(value, sign)
        return Number.of(f"{bare} {self.symbol}".rstrip(), bare.value, bare.decimals, self.symbol)


@dataclass(frozen=True)
class UnitSystem:
    """The display unit of each quantity. The comments name the unit that it converts from."""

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
        """An equivalent length is an estimate, so it has fewer digits than a chainage."""
        return replace(self.distance, digits=4)

    @property
    def haul(self) -> Unit:
        """A volume of earth times the distance that it is carried, from m³·km."""
        volume, distance = self.volume, self.distance
        return Unit(f"{volume.symbol}·{distance.symbol}", volume.size * distance.size / 1000, 0)

    def fuel_used(self, fuel_unit: str) -> Unit:
        """The unit for the fuel used on a run. It has decimals, as the amount may be small."""
        return replace(self.fuel[fuel_unit], decimals=2, digits=3)

    def load(self, load_t: float) -> Number:
        """A permitted load, rounded down so that the figure shown is itself permitted."""
        return Unit(self.mass.symbol, 1, 0).text(floor(round(self.mass.of(load_t), 6)))

    def place(self, chainage_m: float) -> str:
        return f"{self.post} {self.distance.number(chainage_m)}"

    def stretch(self, from_m: float, to_m: float) -> str:
        """The text for a range of chainages, or for one place if both round to the same."""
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
GAIN_PERCENT = Unit("%", 0.01, 1, digits=2)  # one line's gain over another
SECONDS = Unit("s", 1, 1)
AMPERES = Unit("A", 1, 1, digits=3)
VOLTS = Unit("V", 1, 0)

_SI = UnitSystem(
    title="SI",
    distance=Unit("km", 1000, 2),
    length=Unit("m", 1, 0),
    grade=Unit("‰", 1, 1),
    resistance=Unit("N/kN", 1, 1),
    speed=Unit("km/h", KMH, 0),
    acceleration=Unit("m/s²", 1, 3),
    mass=Unit("t", 1, 1, digits=2),
    force=Unit("kN", 1000, 1, digits=2),
    work=Unit("kJ/t", 1000 / KGF, 1, digits=3),
    energy=Unit("kWh", KWH, 1, digits=3),
    fuel={"kg": Unit("kg", 1, 0), "l": Unit("l", 1, 0), "kWh": Unit("kWh", 1, 0)},
    water=Unit("m³", 1000, 2, digits=3),
    volume=Unit("m³", 1, 0),
    area=Unit("m²", 1, 0),
    power=Unit("kW", 1, 1, digits=3),
    small_length=Unit("mm", 1, 0),
    line_resistance=Unit("Ω/km", 1, 3),
    allowance=Unit("min per 100 km", 1, 1),
    post="km",
)
_GRAVITATIONAL = replace(
    _SI,
    title="kgf",
    resistance=Unit("kgf/t", 1, 1),
    acceleration=Unit("km/h/s", KMH, 2),
    force=Unit("kgf", KGF, 0),
    work=Unit("kgf·m/t", 1, 0),
    energy=Unit("PS·h", PS * 3600, 1, digits=3),
)
_US = UnitSystem(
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
    fuel={**_SI.fuel, "kg": Unit("lb", POUND_KG, 0), "l": Unit("gal", GALLON_L, 0)},
    water=Unit("gal", GALLON_L, 0),
    volume=Unit("yd³", (3 * FOOT_M) ** 3, 0),
    area=Unit("ft²", FOOT_M**2, 0),
    power=Unit("hp", HORSEPOWER_W / 1000, 1, digits=3),
    small_length=Unit("in", INCH_MM, 2),
    line_resistance=Unit("Ω/mi", 1000 / MILE_M, 3),
    allowance=Unit("min per 100 mi", 1000 / MILE_M, 1),
    post="mile",
)
UNIT_SYSTEMS: dict[UnitSystemName, UnitSystem] = {
    "si": _SI,
    "gravitational": _GRAVITATIONAL,
    "us": _US,
}


def distinguishing(unit: Unit, value: float, limit: float) -> Unit:
    """The unit with enough decimals that a narrow breach does not read as the limit itself."""
    for decimals in range(unit.decimals, unit.decimals + 3):
        finer = replace(unit, decimals=decimals)
        if finer.number(value) != finer.number(limit):
            return finer
    return unit


def compensation_unit(units: UnitSystem) -> Unit:
    """The unit of curve compensation, from ‰·m. US practice gives it per degree of curve."""
    return Unit("/R ‰", 1, 0) if units.is_metric else Unit("%/°", 10 * _ONE_DEGREE_RADIUS_M, 3)


def rail_unit(units: UnitSystem) -> Unit:
    """The unit of a rail's mass for its length, from kg/m."""
    return Unit("kg/m", 1, 0) if units.is_metric else Unit("lb/yd", POUND_KG / (3 * FOOT_M), 0)


def axle_load_unit(units: UnitSystem) -> Unit:
    """The unit of mass, with the tenths that decide whether a line can take an engine."""
    return Unit(units.mass.symbol, units.mass.size, 1)


def tonnage(units: UnitSystem) -> Unit:
    """The unit of a year's goods traffic: millions of tonnes or tons."""
    return Unit(f"M {units.mass.symbol}", 1e6 * units.mass.size, 3, digits=3)


def money(currency: str) -> Unit:
    return Unit(f"M {currency}", 1e6, 3, digits=4)


def clock(time_s: float) -> Number:
    minutes, seconds = divmod(round(time_s), 60)
    return Number.of(f"{minutes // 60}:{minutes % 60:02}:{seconds:02}", time_s, 0, CLOCK)


def _round_to_digits(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
