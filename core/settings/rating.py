"""What a train must be able to do with its rated load."""

from dataclasses import dataclass
from typing import Literal

from core.errors import check_choice, check_ranges
from core.limits import MAX_SPEED_KMH

STARTING_MS2 = 0.01  # an estimate

Heating = Literal["known", "always", "never"]  # "known" passes over a rating that is an estimate

RANGES = {
    "settled_kmh": ("least settled speed", 1, MAX_SPEED_KMH, "km/h"),
    "summit_kmh": ("least speed over the top", 1, MAX_SPEED_KMH, "km/h"),
    "settled_within_kmh": ("margin for a settled speed", 0, 10, "km/h"),
    "starting_ms2": ("least starting acceleration", 0, 1, "m/s²"),
    "loop_m": ("loop length", 1, 20_000, "m"),
    "stopping_m": ("stopping distance", 1, 20_000, "m"),
    "braked_from_kmh": ("speed to stop from", 1, MAX_SPEED_KMH, "km/h"),
    "heating_percent": ("limit on motor current", 10, 300, "%"),
}


@dataclass(frozen=True)
class RatingRules:
    """The two speeds are Kuwahara's (1961). The other figures are our estimates."""

    settled_kmh: float = 18.0
    summit_kmh: float = 23.0
    settled_within_kmh: float = 0.5  # of the balancing speed
    restart: bool = True
    loop_m: float | None = None
    stopping_m: float = 600.0  # on the steepest descent
    braked_from_kmh: float | None = None  # None is the settled speed
    heating: Heating = "known"
    heating_percent: float = 100.0  # of the continuous rating
    starting_ms2: float = STARTING_MS2  # with which it must move off, from a stop or on a grade

    def __post_init__(self) -> None:
        check_ranges(self, RANGES, optional=("loop_m", "braked_from_kmh"))
        check_choice("rule for motor heating", self.heating, Heating)
