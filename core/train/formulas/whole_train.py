"""Running resistances that cannot be split between engine and load."""

from math import sqrt
from typing import Annotated, Literal, NamedTuple

from pydantic import Field

from core.train.fields import Count, Formula, NonNegative, Positive, Span
from core.units import FOOT_M, KMH, LBF, MPH, SHORT_TON_T, Floats


class Consist(NamedTuple):
    engines: int
    engines_t: float
    load_t: float

    @property
    def tons(self) -> float:
        return (self.engines_t + self.load_t) / SHORT_TON_T


class WoodTrain(Formula):
    """Wood (1917). An engine with its tender counts as three vehicles."""

    formula: Literal["wood-train"]
    vehicle_t: Positive
    good_conditions: bool = False

    @property
    def valid_kmh(self) -> Span:
        return 0, 50 * MPH / KMH  # as far as the worked example goes

    def force_n(self, speed_ms: Floats, train: Consist) -> Floats:
        v_mph = speed_ms / MPH
        vehicles = 3 * train.engines + train.load_t / self.vehicle_t
        moving_lbf = 0.01 * v_mph * (v_mph + 16) * sqrt(train.tons * vehicles)
        force_lbf = 100 * vehicles + 1.5 * train.tons + moving_lbf
        return force_lbf * LBF * (0.85 if self.good_conditions else 1)


class ElectricCars(Formula):
    """The Denki Gakkō textbook (1914), for electric cars and units but not for goods trains."""

    formula: Literal["electric-cars"]
    frontal_area_m2: Positive
    cars: Count = 1  # of each unit
    track: NonNegative = 0.04  # 0.03 to 0.07, from good to bad
    air: NonNegative = 0.0025  # 0.0015 for a pointed front, 0.004 for a flat one

    @property
    def valid_kmh(self) -> Span:
        return 0, 100 * MPH / KMH

    def force_n(self, speed_ms: Floats, train: Consist) -> Floats:
        v_mph = speed_ms / MPH
        trailing = self.cars * train.engines - 1
        rolling_lbf = (max(50 / sqrt(train.tons), 3.5) + self.track * v_mph) * train.tons
        air_lbf = self.air * self.frontal_area_m2 / FOOT_M**2 * v_mph**2 * (1 + trailing / 10)
        return (rolling_lbf + air_lbf) * LBF


TrainResistance = Annotated[WoodTrain | ElectricCars, Field(discriminator="formula")]
