"""One candidate line, whatever file it came from."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeVar, get_args

import numpy as np

from core.line.chainage import Break, Chainage
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.units import Floats

DEFAULT_DWELL_S = 30.0
SAME_PLACE_M = 1.0  # stations and line ends closer than this are one stopping place

TurnoutKind = Literal["8", "10", "12", "16", "8s", "10s", "12s", "curve"]  # s is symmetric
TURNOUT_KINDS = get_args(TurnoutKind)
Structure = Literal["tunnel", "bridge"]
STRUCTURES: tuple[Structure, ...] = get_args(Structure)

_Place = TypeVar("_Place", float, Floats)


def is_wayside(at_m: float, line_length_m: float) -> bool:
    return SAME_PLACE_M <= at_m <= line_length_m - SAME_PLACE_M


@dataclass(frozen=True)
class Station:
    name: str
    at_m: float
    dwell_s: float = DEFAULT_DWELL_S


@dataclass(frozen=True)
class Turnout:
    """One that trains take on its curved side."""

    at_m: float
    kind: TurnoutKind


@dataclass(frozen=True, eq=False)
class Alignment:
    """A line. Positions are distances from its start; chainage is only their label."""

    name: str
    profile: Profile
    plan: Plan
    speed_limit_ms: Steps  # infinite where the file sets none
    tunnel: Steps  # 1 inside, 0 outside
    bridge: Steps  # likewise; it bears only on the cost of building
    stations: tuple[Station, ...] = ()
    ground: Polyline | None = None
    start_chainage_m: float = 0.0
    chainage_sign: int = 1  # -1 once turned round for the return journey
    notes: tuple[str, ...] = ()  # what was assumed in reading it
    reconstruction: str = ""  # how it was made, if it is not a surveyed or designed line
    turnouts: tuple[Turnout, ...] = ()
    published: str = ""  # the row of Kuwahara's Table 5 that it was made from, if any
    breaks: tuple[Break, ...] = ()

    @property
    def length_m(self) -> float:
        return self.profile.length_m

    @property
    def min_radius_m(self) -> float | None:
        least_m = float(self.plan.sharpest_m.values.min())
        return least_m if np.isfinite(least_m) else None

    @property
    def structures(self) -> dict[Structure, Steps]:
        return {"tunnel": self.tunnel, "bridge": self.bridge}

    @property
    def wayside_stations(self) -> tuple[Station, ...]:
        """The stations between the two ends."""
        return tuple(s for s in self.stations if is_wayside(s.at_m, self.length_m))

    @property
    def end_names(self) -> tuple[str, str]:
        """The stations at the two ends, or plain words where there are none."""
        first = (s.name for s in self.stations if s.at_m < SAME_PLACE_M)
        last = (s.name for s in self.stations if s.at_m > self.length_m - SAME_PLACE_M)
        start, end = ("Start of line", "End of line")[:: self.chainage_sign]
        return next(first, start), next(last, end)

    @cached_property
    def chainage(self) -> Chainage:
        return Chainage(self.start_chainage_m, self.chainage_sign, self.breaks, self.length_m)

    def chainage_m(self, at_m: _Place) -> _Place:
        if not self.breaks:
            return self.start_chainage_m + self.chainage_sign * at_m
        if isinstance(at_m, np.ndarray):
            return self.chainage.at(at_m)
        return float(self.chainage.at(np.array([at_m]))[0])

    def distance_m(self, chainage_m: float) -> float:
        return self.chainage.distance_m(chainage_m, 0 if self.chainage_sign > 0 else self.length_m)

    def facing(self, reverse: bool) -> Alignment:
        """The line as a train meets it: as it is, or from its far end."""
        return self._reversed if reverse else self

    @cached_property
    def _reversed(self) -> Alignment:
        length_m = self.length_m
        return replace(
            self,
            profile=self.profile.reversed(),
            plan=self.plan.reversed(),
            speed_limit_ms=self.speed_limit_ms.reversed(),
            tunnel=self.tunnel.reversed(),
            bridge=self.bridge.reversed(),
            stations=tuple(replace(s, at_m=length_m - s.at_m) for s in self.stations[::-1]),
            turnouts=tuple(replace(t, at_m=length_m - t.at_m) for t in self.turnouts[::-1]),
            ground=self.ground.reversed(length_m) if self.ground else None,
            start_chainage_m=self.chainage_m(length_m),
            chainage_sign=-self.chainage_sign,
            breaks=tuple(Break(length_m - b.at_m, -b.jump_m) for b in self.breaks[::-1]),
        )
