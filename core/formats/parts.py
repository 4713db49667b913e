"""What a reader finds in a file, by chainage, before it is made into a line."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from core.errors import InputError
from core.files.source import SourceFile
from core.line.alignment import Turnout
from core.units import Floats

Quantity = Literal[
    "elevation_m",
    "grade_permille",
    "vertical_curve_m",
    "ground_m",
    "radius_m",  # signed, and infinite where straight
    "transition_m",
    "speed_limit_kmh",
    "tunnel",
]


@dataclass(frozen=True)
class Series:
    """Values at ascending chainages, each with the row it came from."""

    file: SourceFile
    rows: np.ndarray
    chainage_m: Floats
    values: Floats
    start_m: float  # the first chainage in the file
    end_m: float  # the last, up to which the last value holds

    def error(self, index: int | np.intp, cause: str) -> InputError:
        return self.file.error(cause, int(self.rows[index]))


@dataclass(frozen=True)
class StationMark:
    name: str
    chainage_m: float
    dwell_s: float | None


@dataclass(frozen=True)
class Parts:
    name: str
    series: dict[Quantity, Series]
    stations: list[StationMark] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    other_names: tuple[str, ...] = ()  # that also select it
    turnouts: list[Turnout] = field(default_factory=list)  # at their chainages


def metres(value_m: float) -> str:
    return f"{value_m:,.3f}".rstrip("0").rstrip(".") + " m"
