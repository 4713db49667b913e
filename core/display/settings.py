"""How a setting is shown: its display unit, and the names of its choices."""

from dataclasses import replace
from typing import Any

from core.display.units import COUNT, YEARS, Unit, UnitSystem, compensation_unit, rail_unit, tonnage
from core.settings.field import Quantity, Setting
from core.settings.operation import CONSIST_KMH
from core.units import KMH


def display_unit(setting: Setting, units: UnitSystem, currency: str = "") -> Unit:
    """The unit in which a number is shown and typed. Only a price needs the currency."""
    assert setting.unit, f"{setting.name} is not a number"
    unit = _physical_unit(setting.unit, units) or _price_unit(setting.unit, units, currency)
    if setting.decimals is None:
        return unit
    return replace(unit, decimals=setting.decimals)


def choice_labels(setting: Setting, units: UnitSystem) -> dict[Any, str]:
    labels = dict(setting.options)
    if setting.name == "consist_limit":
        for key, limit_kmh in CONSIST_KMH.items():
            if key != "none":
                labels[key] += f", {units.speed.text(limit_kmh * KMH)}"
    return labels


def value_text(setting: Setting, value: Any, units: UnitSystem) -> str:
    if setting.unit:
        return display_unit(setting, units).text(value)
    return choice_labels(setting, units)[value]


def driving_modes(units: UnitSystem) -> dict[str, str]:
    return {
        "flat-out": "Flat out",
        "percent": "Allowance, %",
        "per-100-km": units.allowance.symbol.capitalize(),
        "timed": "Given time",
    }


def assumed_unit(option: str, units: UnitSystem) -> Unit | None:
    """The unit of an option for reading files, as in the line's tables; None if not a number."""
    return {
        "start-chainage": units.length if units.is_metric else units.distance,
        "start-height": units.length,
        "smooth-grade": units.grade,
    }.get(option)


def _physical_unit(quantity: Quantity, units: UnitSystem) -> Unit | None:
    return {
        Quantity.SPEED: Unit(units.speed.symbol, units.speed.size / KMH, 0),
        Quantity.ACCELERATION: units.acceleration,
        Quantity.LENGTH: units.length,
        Quantity.SMALL_LENGTH: units.small_length,
        Quantity.AREA: units.area,
        Quantity.MASS: units.mass,
        Quantity.RAIL_MASS: rail_unit(units),
        Quantity.TIMES_CANT: Unit("× cant", 1, 0),
        Quantity.GRADE: units.grade,
        Quantity.COMPENSATION: compensation_unit(units),
        Quantity.SLOPE: Unit(": 1", 1, 2),
        Quantity.LINE_RESISTANCE: units.line_resistance,
        Quantity.PERCENT: Unit("%", 1, 1),
        Quantity.PERCENT_A_YEAR: Unit("%", 1, 1),
        Quantity.SHARE: Unit("%", 0.01, 0),
        Quantity.YEARS: YEARS,
        Quantity.DAYS: Unit("days", 1, 0),
        Quantity.ROUTES: COUNT,
        Quantity.CARBON_PER_L: _carbon_unit(units, units.fuel["l"]),
        Quantity.CARBON_PER_KG: _carbon_unit(units, units.fuel["kg"]),
        Quantity.CARBON_PER_KWH: _carbon_unit(units, Unit("kWh", 1, 0)),
        Quantity.TONNES_A_YEAR: tonnage(units),
        Quantity.TRAINS_A_DAY: Unit("a day", 1, 1),
    }.get(quantity)


def _carbon_unit(units: UnitSystem, fuel: Unit) -> Unit:
    mass = units.fuel["kg"]
    return Unit(f"{mass.symbol}/{fuel.symbol}", mass.size / fuel.size, 2)


def _price_unit(quantity: Quantity, units: UnitSystem, currency: str) -> Unit:
    if quantity is Quantity.PRICE_EACH:
        return Unit(currency, 1, 0)
    mass, distance = units.mass, units.distance
    distance_km = distance.size / 1000
    # The unit that the price is shown for, and its size in the unit that the price is stored for.
    symbol, size = {
        Quantity.PRICE_PER_M3: (units.volume.symbol, units.volume.size),
        Quantity.PRICE_PER_M2: (units.area.symbol, units.area.size),
        Quantity.PRICE_PER_M2_OF_WALL: (units.area.symbol, units.area.size),
        Quantity.PRICE_PER_M3_KM: (units.haul.symbol, units.haul.size),
        Quantity.PRICE_PER_M: (units.length.symbol, units.length.size),
        Quantity.PRICE_PER_KM: (distance.symbol, distance_km),
        Quantity.PRICE_PER_KM_YEAR: (distance.symbol, distance_km),
        Quantity.PRICE_PER_T: (mass.symbol, mass.size),
        Quantity.PRICE_PER_L: (units.fuel["l"].symbol, units.fuel["l"].size),
        Quantity.PRICE_PER_KWH: ("kWh", 1),
        Quantity.PRICE_PER_H: ("h", 1),
        Quantity.PRICE_PER_1000_TKM: (f"k{mass.symbol}·{distance.symbol}", mass.size * distance_km),
    }[quantity]
    return Unit(f"{currency}/{symbol}", 1 / size, 2)
