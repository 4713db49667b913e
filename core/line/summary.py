"""The figures of a line that do not depend on a train."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field, fields
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from core.line.alignment import Alignment
from core.line.curves import Hand, curves_of

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class StationSummary:
    name: str
    chainage_m: float
    dwell_s: float


@dataclass(frozen=True)
class BreakSummary:
    back_m: float
    ahead_m: float


@dataclass(frozen=True)
class CurveSummary:
    from_m: float
    to_m: float
    radius_m: float
    hand: Hand | None


@dataclass(frozen=True)
class ProfileSummary:
    """The main figures of a line, from `core.profile`. `to_dict()` gives the command's JSON.

    Attributes
    ----------
    name : str
    length_m, start_chainage_m, start_height_m, end_height_m : float
    rise_m, fall_m : float
        The sums of all climbs and of all descents from start to end. Both are positive.
    summit_m : float
        The greatest height of the rail.
    steepest_permille : float
        The steepest grade, up or down, as a positive number.
    min_radius_m : float or None
        The radius of the sharpest curve, or None if the line is straight.
    tunnel_m, bridge_m : float
        The total lengths of tunnels and of bridges.
    stations : list
        Each has `name`, `chainage_m` and `dwell_s`. `stations_frame()` gives them as a table.
    chainage_breaks : list
        Each has `back_m` and `ahead_m`, the chainages before and after the break.
        `chainage_breaks_frame()` gives them as a table.
    notes : list of str
        What was assumed in reading the line.
    crs : str or None
        The system of the line's coordinates, such as "EPSG:32632". It is None if the line has no
        coordinates, or if their system is not known.
    curves : list
        Each has the chainages `from_m` and `to_m`, which take in its transitions, `radius_m`, and
        `hand`: "left", "right", or None if the line has no coordinates. `curves_frame()` gives
        them as a table.
    """

    name: str
    length_m: float
    start_chainage_m: float
    rise_m: float
    fall_m: float
    summit_m: float
    steepest_permille: float
    min_radius_m: float | None
    tunnel_m: float
    stations: list[StationSummary]
    notes: list[str]
    start_height_m: float
    end_height_m: float
    chainage_breaks: list[BreakSummary]
    bridge_m: float
    crs: str | None
    _line: Alignment = field(repr=False, compare=False)

    def __repr__(self) -> str:
        return (
            f"<ProfileSummary {self.name!r}: {self.length_m / 1000:.3f} km, "
            f"rise {self.rise_m:.1f} m, fall {self.fall_m:.1f} m>"
        )

    @cached_property
    def curves(self) -> list[CurveSummary]:
        return _curve_summaries(self._line)

    def to_dict(self) -> dict[str, Any]:
        figures = {each.name: getattr(self, each.name) for each in fields(self) if each.repr}
        tables = {
            name: [asdict(row) for row in getattr(self, name)]
            for name in ("stations", "chainage_breaks", "curves")
        }
        return figures | tables | {"notes": list(self.notes)}

    def stations_frame(self) -> pd.DataFrame:
        import pandas as pd  # noqa: PLC0415

        return pd.DataFrame(self.stations, columns=["name", "chainage_m", "dwell_s"])

    def chainage_breaks_frame(self) -> pd.DataFrame:
        import pandas as pd  # noqa: PLC0415

        return pd.DataFrame(self.chainage_breaks, columns=["back_m", "ahead_m"])

    def curves_frame(self) -> pd.DataFrame:
        import pandas as pd  # noqa: PLC0415

        return pd.DataFrame(self.curves, columns=["from_m", "to_m", "radius_m", "hand"])


def summarise(line: Alignment) -> ProfileSummary:
    return ProfileSummary(
        name=line.name,
        length_m=line.length_m,
        start_chainage_m=line.start_chainage_m,
        rise_m=line.profile.rise_m,
        fall_m=line.profile.fall_m,
        summit_m=line.profile.summit_m,
        steepest_permille=line.profile.steepest_permille,
        min_radius_m=line.min_radius_m,
        tunnel_m=float(line.tunnel.values @ line.tunnel.lengths_m),
        stations=[
            StationSummary(s.name, line.chainage_m(s.at_m), s.dwell_s) for s in line.stations
        ],
        notes=list(line.notes),
        start_height_m=float(line.profile.height_m[0]),
        end_height_m=float(line.profile.height_m[-1]),
        chainage_breaks=[
            BreakSummary(line.chainage_m(at_m) - jump_m, line.chainage_m(at_m))
            for at_m, jump_m in line.breaks
        ],
        bridge_m=float(line.bridge.values @ line.bridge.lengths_m),
        crs=(line.centre_line.crs or None) if line.centre_line else None,
        _line=line,
    )


def _curve_summaries(line: Alignment) -> list[CurveSummary]:
    curves = curves_of(line)
    from_m = line.chainage.at(np.array([each.from_m for each in curves])).tolist()
    to_m = line.chainage.at(np.array([each.to_m for each in curves]), "back").tolist()
    return [
        CurveSummary(start_m, end_m, curve.radius_m, curve.hand)
        for start_m, end_m, curve in zip(from_m, to_m, curves, strict=True)
    ]
