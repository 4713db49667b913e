"""What costs are worked out from. Every default is illustrative, and none is a quotation."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from core.errors import InputError, check_ranges, quoted, suggestion
from core.limits import MAX_LOAD_T
from core.units import Floats

MAX_PRICE = 1e12
MAX_YEARS = 200
CURRENCY_LENGTH = 8

RANGES = {
    "formation_m": ("formation width", 1, 100, "m"),
    "cut_slope": ("slope of a cutting", 0, 10, "across to 1 up"),
    "fill_slope": ("slope of an embankment", 0, 10, "across to 1 up"),
    "bore_m2": ("area of a tunnel's bore", 0, 500, "m²"),
    "usable_percent": ("fill made from what is dug", 0, 150, "%"),
    "cut_per_m3": ("price of cut", 0, MAX_PRICE, "a m³"),
    "fill_per_m3": ("price of fill", 0, MAX_PRICE, "a m³"),
    "tunnel_per_m": ("price of a tunnel", 0, MAX_PRICE, "a metre"),
    "bridge_per_m": ("price of a bridge's deck", 0, MAX_PRICE, "a metre"),
    "piers_per_m2": ("price of a bridge's piers", 0, MAX_PRICE, "a m² under the deck"),
    "track_per_km": ("price of track and land", 0, MAX_PRICE, "a km"),
    "coal_per_t": ("price of coal", 0, MAX_PRICE, "a tonne"),
    "oil_per_l": ("price of oil", 0, MAX_PRICE, "a litre"),
    "electricity_per_kwh": ("price of electricity", 0, MAX_PRICE, "a kWh"),
    "train_per_h": ("price of a train", 0, MAX_PRICE, "an hour"),
    "helper_per_h": ("price of a helper or further engine", 0, MAX_PRICE, "an hour"),
    "upkeep_per_km": ("upkeep of track", 0, MAX_PRICE, "a km and year"),
    "wear_per_1000_tkm": ("wear of track", 0, MAX_PRICE, "for 1,000 gross tonne-km"),
    "works_upkeep_percent": ("upkeep of earthworks and structures", 0, 20, "% a year"),
    "outbound_t": ("outbound tonnage", 0, 1e9, "t a year"),
    "return_t": ("return tonnage", 0, 1e9, "t a year"),
    "heaviest_t": ("heaviest load of a goods train", 1, MAX_LOAD_T, "t"),
    "passenger_trains": ("number of passenger trains", 0, 2000, "a day each way"),
    "growth_percent": ("growth of traffic", -20, 20, "% a year"),
    "discount_percent": ("discount rate", 0, 50, "% a year"),
    "years": ("study period", 1, MAX_YEARS, "years"),
}


@dataclass(frozen=True)
class CostBasis:
    """Tonnage is all that is hauled, wagons included, as in the rating."""

    formation_m: float = 7.0
    cut_slope: float = 1.0
    fill_slope: float = 1.5
    bore_m2: float = 40.0
    usable_percent: float = 90.0
    structures: bool = True  # whether depth or height alone may call for a tunnel or a bridge

    currency: str = "EUR"
    cut_per_m3: float = 25.0
    fill_per_m3: float = 20.0
    tunnel_per_m: float = 20_000.0
    bridge_per_m: float = 10_000.0
    piers_per_m2: float = 300.0
    track_per_km: float = 1_200_000.0

    coal_per_t: float = 120.0
    oil_per_l: float = 1.2
    electricity_per_kwh: float = 0.15
    train_per_h: float = 400.0
    helper_per_h: float = 300.0
    upkeep_per_km: float = 25_000.0
    wear_per_1000_tkm: float = 2.0
    works_upkeep_percent: float = 0.5

    outbound_t: float = 3_000_000.0
    return_t: float = 3_000_000.0
    heaviest_t: float | None = None  # None is three times the standard load
    passenger_trains: float = 8.0
    growth_percent: float = 1.0
    discount_percent: float = 4.0
    years: float = 40.0

    def __post_init__(self) -> None:
        check_ranges(self, RANGES, optional=("heaviest_t",))
        name = self.currency
        if not (isinstance(name, str) and name.isprintable() and 0 < len(name) <= CURRENCY_LENGTH):
            raise InputError(f"A currency is 1 to {CURRENCY_LENGTH} letters, not {quoted(name)}.")
        if not isinstance(self.structures, bool):
            raise InputError(f"Structures are true or false, not {quoted(self.structures)}.")

    @classmethod
    def given(cls, figures: Mapping[str, Any]) -> CostBasis:
        known = [each.name for each in fields(cls)]
        for name in (name for name in figures if name not in known):
            raise InputError(f"There is no cost {quoted(name)}{suggestion(str(name), known)}.")
        return cls(**figures)

    def annuities(self) -> tuple[float, float]:
        """What 1 a year is worth today: if it is steady, and if it grows with the traffic."""
        steady, growing = self.yearly_worth()
        return float(steady.sum()), float(growing.sum())

    def yearly_worth(self) -> tuple[Floats, Floats]:
        """Of each year by itself. The line is paid for at once, and each year at its end."""
        gone = np.arange(np.ceil(self.years))
        steady = np.minimum(self.years - gone, 1) / (1 + self.discount_percent / 100) ** (gone + 1)
        return steady, steady * (1 + self.growth_percent / 100) ** gone
