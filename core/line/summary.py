"""What a line amounts to, before any train runs on it."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

from core.line.alignment import Alignment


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
class ProfileSummary:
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

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)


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
    )
