"""Brakes other than a constant rate. Resistance and grades help or hinder them."""

from math import inf, log1p
from typing import Literal

from pydantic import Field

from core.train.fields import Formula, Positive, Span, SpecModel
from core.train.formulas.effort import Limits
from core.units import KMH, Floats


class Brakes(SpecModel):
    """The brakes of one engine, given as forces."""

    forces: dict[str, Limits] = Field(min_length=1)  # they add up; each is the least of its limits
    max_kmh_per_s: Positive | None = None


class ShoeBrakes(Formula):
    """Cast-iron shoes through the whole train (JGR handbook, about 1940)."""

    formula: Literal["shoe-brakes"]
    braking_ratio: float = Field(ge=0.001, le=2)  # the force on the shoes over the train's weight
    friction_at_rest: float = Field(default=0.32, ge=0.01, le=1)
    idle_s: float = Field(ge=0, le=60)  # from the driver's handle to the shoes

    @property
    def valid_kmh(self) -> Span:
        return 0, 100

    def friction(self, speed_ms: Floats) -> Floats:
        v_kmh = speed_ms / KMH
        return self.friction_at_rest * (1 + 0.01 * v_kmh) / (1 + 0.05 * v_kmh)

    def mean_friction(self, speed_ms: float) -> float:
        """The mean over the stopping distance. The handbook misprints 40,000 as 4,000."""
        if (v_kmh := speed_ms / KMH) < 0.01:
            return self.friction_at_rest
        distance = 2.5 * v_kmh**2 - 400 * v_kmh + 40_000 * log1p(0.01 * v_kmh)
        return 0.5 * self.friction_at_rest * v_kmh**2 / distance

    def permille(self, speed_ms: Floats) -> Floats:
        return 1000 * self.braking_ratio * self.friction(speed_ms)

    def stopping_distance_m(self, speed_ms: float, other_permille: float) -> float:
        """The distance is infinite if the train cannot stop.

        `other_permille` is the mean of running, grade and curve resistance together.
        """
        slowing = 1000 * self.braking_ratio * self.mean_friction(speed_ms) + other_permille
        braking_m = 4.17 * (speed_ms / KMH) ** 2 / slowing if slowing > 0 else inf
        return speed_ms * self.idle_s + braking_m
