"""How a train is worked over a line."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np

from core.errors import InputError, is_between, quoted
from core.limits import MAX_STANDARD_SPEED_KMH, MIN_STANDARD_SPEED_KMH
from core.line.alignment import Alignment, Station
from core.units import Floats

MassModel = Literal["strap", "point"]

# Kuwahara (1961): the balancing speed of a C62 with 500 t on a ruling grade of 10 ‰.
STANDARD_SPEED_KMH = 45.0


@dataclass(frozen=True)
class Operation:
    reverse: bool = False
    non_stop: bool = False
    passed: tuple[str, ...] = ()  # the stations that even a stopping train runs through
    standard_speed_kmh: float = STANDARD_SPEED_KMH
    mass_model: MassModel = "strap"

    def __post_init__(self) -> None:
        if not is_between(self.standard_speed_kmh, MIN_STANDARD_SPEED_KMH, MAX_STANDARD_SPEED_KMH):
            raise InputError(
                f"The standard speed must be from {MIN_STANDARD_SPEED_KMH:g} to "
                f"{MAX_STANDARD_SPEED_KMH:g} km/h, not {quoted(self.standard_speed_kmh)}."
            )
        if self.mass_model not in get_args(MassModel):
            raise InputError(f"The mass model is strap or point, not {quoted(self.mass_model)}.")

    def stops_on(self, line: Alignment) -> tuple[Station, ...]:
        """The stations between the ends at which the train stops."""
        passed = set(self.passed)
        return (
            () if self.non_stop else tuple(s for s in line.wayside_stations if s.name not in passed)
        )

    def leg_ends_m(self, line: Alignment) -> Floats:
        """Every place where the train is at rest. It always is at both ends."""
        return np.array([0.0, *(stop.at_m for stop in self.stops_on(line)), line.length_m])
