"""What a reader finds in a file, by chainage, before it is made into a line.

Chainage here runs on through any break. `Parts.labels` records where the written chainage jumps.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

import numpy as np

from core.errors import InputError
from core.io.files.source import Place
from core.line.alignment import Turnout
from core.line.centre_line import CentreLine
from core.line.series import running_total
from core.units import Floats

Quantity = Literal[
    "elevation_m",
    "grade_permille",
    "vertical_curve_m",
    "vertical_radius_m",
    "ground_m",
    "radius_m",  # signed, and infinite where straight
    "transition_m",
    "speed_limit_kmh",  # infinite where there is none
    "tunnel",
    "bridge",
]
ChainageLabel = tuple[float, float]  # a position, and the chainage that is written from there on


@dataclass(frozen=True)
class ChainageSeries:
    """Values at ascending chainages, each with the row it came from."""

    place: Place
    rows: np.ndarray
    chainage_m: Floats
    values: Floats
    start_m: float  # the first chainage in the file
    end_m: float  # the last, up to which the last value holds

    @classmethod
    def of(
        cls, place: Place, at_m: Floats, values: Floats, end_m: float | None = None
    ) -> ChainageSeries:
        """A series from a format that has no rows. Its points are numbered from 1."""
        end_m = float(at_m[-1]) if end_m is None else end_m
        return cls(place, np.arange(1, at_m.size + 1), at_m, values, float(at_m[0]), end_m)

    def rise_m_at(self, at_m: Floats) -> Floats:
        """For a series of grades, the rise from its first chainage to each of these."""
        edges_m = np.append(self.chainage_m, self.end_m)
        return np.interp(at_m, edges_m, running_total(np.diff(edges_m) * self.values / 1000))

    def error(self, index: int | np.intp, cause: str) -> InputError:
        return self.place.error(cause, int(self.rows[index]))


SeriesByQuantity = dict[Quantity, ChainageSeries]


@dataclass(frozen=True)
class StationMark:
    name: str
    chainage_m: float
    dwell_s: float | None


class PlacedPlan(NamedTuple):
    """A plan with coordinates."""

    place: Place
    centre_line: CentreLine
    start_m: float | None  # its first chainage; None if it starts wherever its profile does
    without_heights: str = "it has no profile, only a plan."  # said if nothing gives it any
    remarks: tuple[str, ...] = ()  # notes that hold only if the plan is used


@dataclass(frozen=True)
class Parts:
    """What one table or one alignment of a file gives."""

    series: SeriesByQuantity
    stations: list[StationMark] = field(default_factory=list)
    turnouts: list[Turnout] = field(default_factory=list)  # at their chainages
    labels: list[ChainageLabel] = field(default_factory=list)
    # A table is "unknown" if nothing tells whether its heights are of the rail or of the ground.
    origin: Literal["table", "unknown", "design", "terrain"] = "table"
    unit: str = "m"  # in which its chainage was written
    plan: PlacedPlan | None = None

    @property
    def profile(self) -> ChainageSeries | None:
        given = (self.series.get(name) for name in ("grade_permille", "elevation_m", "ground_m"))
        return next(filter(None, given), None)


class ReadContext(NamedTuple):
    """What is known of the line from the parts read so far. It helps in reading the rest."""

    extent_m: tuple[float, float] | None = None
    unit: str = "m"
    labels: Sequence[ChainageLabel] = ()
    has_heights: bool = False
    has_ground: bool = False

    def with_parts(self, parts: Parts) -> ReadContext:
        context = self._replace(
            labels=self.labels or parts.labels,
            has_heights=self.has_heights or "elevation_m" in parts.series,
            has_ground=self.has_ground or "ground_m" in parts.series,
        )
        if parts.plan and not parts.profile and not self.extent_m:
            start_m = parts.plan.start_m or 0.0
            return context._replace(extent_m=(start_m, start_m + parts.plan.centre_line.length_m))
        if not parts.profile:
            return context
        start_m, end_m = parts.profile.start_m, parts.profile.end_m
        if not self.extent_m:
            return context._replace(extent_m=(start_m, end_m), unit=parts.unit)
        if start_m >= self.extent_m[1]:  # a further table carries the line on
            return context._replace(extent_m=(self.extent_m[0], end_m))
        return context


class Rank(IntEnum):
    """The order in which the parts of a line are read."""

    BREAKS = 0
    PROFILE = 1
    SURVEY = 2
    PLAN = 3  # with coordinates, and no heights
    STATIONING = 4
    OTHER = 5


class PartSource(NamedTuple):
    """A table or an alignment that is yet to be read."""

    rank: Rank
    read: Callable[[ReadContext], Parts]
    may_be_a_line: bool = False  # a list of stations with heights may be a whole line
    takes_a_plan: bool = False  # a table of heights or grades, which has no coordinates


class AlignmentCandidate(NamedTuple):
    """One of the lines in a file. It is read only if chosen, so a fault in it costs no other."""

    name: str
    length_m: float  # of its profile
    sources: Sequence[PartSource]
    other_names: tuple[str, ...] = ()  # by which the user may also select it
    can_be_default: bool = True
    precedence: int = 0  # of equally long ones, the highest is the default
    state: str = ""  # such as "proposed", if the file says
    is_from_map: bool = False

    @classmethod
    def of(
        cls,
        name: str,
        length_m: float,
        read: Callable[[], Parts],
        *other_names: str,
        rank: Rank = Rank.PROFILE,
    ) -> AlignmentCandidate:
        return cls(name, length_m, [PartSource(rank, lambda _: read())], other_names)

    def is_called(self, name: str | None) -> bool:
        return name == self.name or name in self.other_names


def format_metres(value_m: float) -> str:
    return f"{value_m:,.3f}".rstrip("0").rstrip(".") + " m"


def format_choice_m(value_m: float) -> str:
    """A length as the value of a reading option: to the millimetre, and with no unit."""
    return f"{value_m:.3f}".rstrip("0").rstrip(".")
