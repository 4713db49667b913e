"""One candidate line, whatever file it came from."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, TypeVar, get_args

import numpy as np

from core.line.centre_line import CentreLine
from core.line.chainage import Break, Chainage
from core.line.hillside import Hillside
from core.line.plan import Plan
from core.line.profile import Profile
from core.line.series import Polyline, Steps
from core.units import Floats

if TYPE_CHECKING:
    import pandas as pd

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
    """A turnout that trains take on its curved side."""

    at_m: float
    kind: TurnoutKind


@dataclass(frozen=True, eq=False)
class Alignment:
    """One railway line: its grades, curves, speed limits, structures and stations.

    `core.read_alignment` makes one, and `core.profile` sums it up. `to_frame()` and
    `stations_frame()` give its grade points and stations as tables. Every position (`at_m`,
    `edges_m`) is a distance from the start of the line. Chainage is only a label for a position:
    convert with `chainage_m()` and `distance_m()`.

    Attributes
    ----------
    name : str
    length_m : float
    min_radius_m : float or None
        The radius of the sharpest curve, or None if the line is straight.
    profile : Profile
        The grade points, as the arrays `at_m`, `height_m` and `vertical_curve_m`.
    plan : Plan
        The straights, curves and transitions.
    speed_limit_ms : Steps
        The limits in m/s, as `values` between `edges_m`. It is infinite where there is no limit.
    tunnel, bridge : Steps
        1 inside the structure and 0 outside. Bridges affect only the cost of building.
    stations : tuple of Station
        Each has `name`, `at_m` and `dwell_s`.
    ground : Polyline or None
        The height of the ground in m, if it is known.
    start_chainage_m : float
    breaks : tuple of Break
        The places where the chainage jumps.
    notes : tuple of str
        What was assumed in reading the line.
    centre_line : CentreLine or None
        Where the line lies, if it has coordinates. `points(at_m)` gives eastings and northings in
        metres, in the system `crs`.
    """

    name: str
    profile: Profile
    plan: Plan
    speed_limit_ms: Steps
    tunnel: Steps
    bridge: Steps
    stations: tuple[Station, ...] = ()
    ground: Polyline | None = None
    start_chainage_m: float = 0.0
    chainage_sign: int = 1  # -1 once turned round for the return journey
    notes: tuple[str, ...] = ()
    reconstruction: str = ""  # how it was made, if it is not a surveyed or designed line
    turnouts: tuple[Turnout, ...] = ()
    published: str = ""  # the row of Kuwahara's tables that it was made from, if any
    breaks: tuple[Break, ...] = ()
    centre_line: CentreLine | None = None  # `plan` is then its radii
    hillside: Hillside | None = None  # only if `ground` was sampled from terrain

    def __repr__(self) -> str:
        length_km, stations = self.length_m / 1000, len(self.stations)
        return f"<Alignment {self.name!r}: {length_km:.3f} km, stations={stations}>"

    def to_frame(self) -> pd.DataFrame:
        """The grade points, one row each.

        The columns are `chainage_m`, `distance_m`, `height_m`, `vertical_curve_m` (its length, or
        0) and `grade_permille` (to the next point, rising positive, and NaN in the last row).
        """
        import pandas as pd  # noqa: PLC0415

        profile = self.profile
        return pd.DataFrame(
            {
                "chainage_m": self.chainage_m(profile.at_m),
                "distance_m": profile.at_m,
                "height_m": profile.height_m,
                "vertical_curve_m": profile.vertical_curve_m,
                "grade_permille": np.append(profile.tangent_permille.values, np.nan),
            }
        )

    def stations_frame(self) -> pd.DataFrame:
        """One row a station: `name`, `chainage_m`, `distance_m`, `height_m` and `dwell_s`."""
        import pandas as pd  # noqa: PLC0415

        at_m = np.array([station.at_m for station in self.stations], dtype=float)
        return pd.DataFrame(
            {
                "name": [station.name for station in self.stations],
                "chainage_m": self.chainage_m(at_m),
                "distance_m": at_m,
                "height_m": self.profile.rail.at(at_m),
                "dwell_s": [station.dwell_s for station in self.stations],
            }
        )

    @property
    def length_m(self) -> float:
        return self.profile.length_m

    @property
    def is_turned_round(self) -> bool:
        """Whether this is the line as a returning train meets it."""
        return self.chainage_sign < 0

    @property
    def min_radius_m(self) -> float | None:
        radius_m = float(self.plan.sharpest_m.values.min())
        return radius_m if np.isfinite(radius_m) else None

    @property
    def structures(self) -> dict[Structure, Steps]:
        return {"tunnel": self.tunnel, "bridge": self.bridge}

    @cached_property
    def wayside_stations(self) -> tuple[Station, ...]:
        """The stations between the two ends."""
        return tuple(s for s in self.stations if is_wayside(s.at_m, self.length_m))

    @property
    def end_names(self) -> tuple[str, str]:
        """The stations at the two ends, or plain words where there are none."""
        first = (s.name for s in self.stations if s.at_m < SAME_PLACE_M)
        last = (s.name for s in self.stations if s.at_m > self.length_m - SAME_PLACE_M)
        if self.chainage_sign < 0:
            return next(first, "End of line"), next(last, "Start of line")
        return next(first, "Start of line"), next(last, "End of line")

    @cached_property
    def chainage(self) -> Chainage:
        return Chainage(self.start_chainage_m, self.chainage_sign, self.breaks, self.length_m)

    def chainage_m(self, at_m: _Place) -> _Place:
        """The chainage at a distance from the start, or at each of an array of distances."""
        if not self.breaks:
            return self.start_chainage_m + self.chainage_sign * at_m
        if isinstance(at_m, np.ndarray):
            return self.chainage.at(at_m)
        return float(self.chainage.at(np.array([at_m]))[0])

    def distance_m(self, chainage_m: float) -> float:
        """The distance from the start of a chainage. If it occurs twice, the first is taken."""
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
            centre_line=self.centre_line.reversed() if self.centre_line else None,
            hillside=self.hillside.reversed(length_m) if self.hillside else None,
        )
