"""A line moved on to another centre line, with all that stands along it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from core.limits import SAME_POINT_M
from core.line.alignment import SAME_PLACE_M, Alignment, Station
from core.line.centre_line import CentreLine, Site
from core.line.chainage import Break
from core.line.cutting import slice_line
from core.line.profile import Profile
from core.line.series import Steps, runs_of
from core.units import Floats

COMPARED_EVERY_M = 20.0
UNMOVED_M = 0.05
STRUCTURE_REACH_M = 30.0  # a line that moves by more leaves its tunnel or bridge behind
SAME_SITE_M = 0.01


@dataclass(frozen=True, eq=False)
class Move:
    """Says where each distance along the old centre line comes to lie on the new one."""

    old: CentreLine
    new: CentreLine

    @cached_property
    def unmoved_m(self) -> tuple[float, float]:
        """The lengths that the two have in common: from the start, and back from the end."""
        old, new = self.old, self.new
        shorter_m = min(old.length_m, new.length_m)
        head_m = _common_length_m(old, new, np.arange(0, shorter_m, COMPARED_EVERY_M), 0, 0)
        back_m = -np.arange(0, shorter_m - head_m, COMPARED_EVERY_M)
        return head_m, _common_length_m(old, new, back_m, old.length_m, new.length_m)

    @property
    def is_nothing(self) -> bool:
        longer_m = max(self.old.length_m, self.new.length_m)
        return longer_m - sum(self.unmoved_m) <= COMPARED_EVERY_M

    @property
    def old_stretch_m(self) -> tuple[float, float]:
        """The part of the old line that has moved."""
        return self.unmoved_m[0], self.old.length_m - self.unmoved_m[1]

    @property
    def new_stretch_m(self) -> tuple[float, float]:
        return self.unmoved_m[0], self.new.length_m - self.unmoved_m[1]

    def spread(self, at_m: Floats) -> Floats:
        """The new distances, if those in the moved stretch are spread evenly over it."""
        old_m = [0, *self.old_stretch_m, self.old.length_m]
        return np.interp(at_m, old_m, [0, *self.new_stretch_m, self.new.length_m])

    def sites(self, at_m: Sequence[float]) -> list[Site]:
        """For things at these old distances: each one's place on the map, and its new distance.

        That is where the new line passes nearest to the place. A thing that an earlier move left
        beside the line keeps its first place, so that dragging to and fro does not shift it.
        """
        old_m = np.array(at_m, dtype=float)
        east_m, north_m = self.old.points(old_m)
        for site in self.old.sites:
            is_same = np.abs(old_m - site.at_m) < SAME_SITE_M
            east_m[is_same], north_m[is_same] = site.east_m, site.north_m
        new_m = self.spread(old_m)
        # Only the moved stretch is searched, since the line may pass the same place elsewhere too.
        (from_m, to_m), (start_m, end_m) = self.old_stretch_m, self.new_stretch_m
        has_moved = (old_m >= from_m) & (old_m <= to_m)
        if has_moved.any() and end_m - start_m > SAME_PLACE_M:
            stretch = self.new.between(start_m, end_m)
            new_m[has_moved] = start_m + stretch.nearest(east_m[has_moved], north_m[has_moved])[0]
        new_m = np.minimum(new_m.round(3), self.new.length_m)
        return list(map(Site, new_m.tolist(), east_m.tolist(), north_m.tolist()))

    def offsets_m(self, sites: Sequence[Site]) -> Floats:
        return site_offsets_m(self.new, sites)


def site_offsets_m(centre_line: CentreLine, sites: Sequence[Site]) -> Floats:
    """How far from each of these places the line passes."""
    at_m, east_m, north_m = np.array(sites, dtype=float).reshape(-1, 3).T
    line_east_m, line_north_m = centre_line.points(at_m)
    offsets_m: Floats = np.hypot(line_east_m - east_m, line_north_m - north_m)
    return offsets_m


def moved_line(
    line: Alignment, move: Move, others_m: Sequence[float] = (), carries_termini: bool = True
) -> tuple[Alignment, list[float]]:
    """The line on the new centre line, and the new distances of some other things along it.

    It has no ground, and its old grades are spread over its new length. Stations and the other
    things stay at their places, but a station at an end goes with that end if `carries_termini`.
    """
    new = move.new
    count = len(line.stations)
    sites = move.sites([*(station.at_m for station in line.stations), *others_m])
    for i, station in enumerate(line.stations):
        if carries_termini and station not in line.wayside_stations:
            end_m = 0.0 if station.at_m < SAME_PLACE_M else new.length_m
            sites[i] = Site(end_m, *(float(each[0]) for each in new.points(np.array([end_m]))))
    stations = _in_order(line.stations, [site.at_m for site in sites[:count]], new.length_m)
    sites[:count] = (
        site._replace(at_m=each.at_m) for site, each in zip(sites, stations, strict=False)
    )
    is_left = move.offsets_m(sites) > UNMOVED_M
    left = tuple(site for site, is_off in zip(sites, is_left, strict=True) if is_off)
    limits = line.speed_limit_ms
    turnouts_m = move.spread(np.array([each.at_m for each in line.turnouts])).tolist()
    breaks_m = move.spread(np.array([each.at_m for each in line.breaks])).tolist()
    moved = replace(
        line,
        profile=_spread_profile(line.profile, move),
        plan=new.plan(),
        speed_limit_ms=Steps.from_changes(
            move.spread(limits.edges_m[:-1]), limits.values, new.length_m, limits.values[0]
        ),
        tunnel=_structures_in_reach(line.tunnel, move),
        bridge=_structures_in_reach(line.bridge, move),
        stations=tuple(sorted(stations, key=lambda station: station.at_m)),
        turnouts=tuple(replace(t, at_m=m) for t, m in zip(line.turnouts, turnouts_m, strict=True)),
        breaks=tuple(Break(m, b.jump_m) for b, m in zip(line.breaks, breaks_m, strict=True)),
        ground=None,
        hillside=None,
        centre_line=replace(new, sites=left),
        published="",
    )
    return moved, [site.at_m for site in sites[count:]]


def with_grade_points_at(line: Alignment, places_m: Sequence[float]) -> Alignment:
    """The same rail, but with the grades on each side of these places free of one another."""
    inner_m = [m for m in places_m if SAME_PLACE_M < m < line.length_m - SAME_PLACE_M]
    parts = []
    for from_m, to_m in pairwise(sorted({0.0, *inner_m, line.length_m})):
        at_m, height_m, curve_m = slice_line(line, from_m, to_m).profile.columns
        parts.append(np.array([from_m + at_m, height_m, curve_m])[:, :-1])
    end = np.array(line.profile.columns)[:, -1:]
    return replace(line, profile=Profile(*np.hstack((*parts, end))))


def _common_length_m(
    old: CentreLine, new: CentreLine, along_m: Floats, old_from_m: float, new_from_m: float
) -> float:
    gaps_m = np.hypot(
        *np.subtract(old.points(old_from_m + along_m), new.points(new_from_m + along_m))
    )
    first_moved = int(np.append(gaps_m > UNMOVED_M, True).argmax())
    return abs(float(along_m[first_moved - 1])) if first_moved else 0.0


def _in_order(stations: Sequence[Station], at_m: list[float], length_m: float) -> list[Station]:
    """The stations at these distances, but pushed apart where several would be at one place."""
    order = np.argsort(at_m, kind="stable")
    steps_m = 2 * SAME_PLACE_M * np.arange(order.size)
    apart_m = np.maximum.accumulate(np.array(at_m)[order] - steps_m)
    apart_m = np.minimum(apart_m, length_m - steps_m.max(initial=0)) + steps_m
    places_m = apart_m[np.argsort(order)].tolist()
    return [replace(each, at_m=m) for each, m in zip(stations, places_m, strict=True)]


def _spread_profile(profile: Profile, move: Move) -> Profile:
    """Vertical curves are shortened where they would overlap."""
    at_m = move.spread(profile.at_m)
    at_m[[0, -1]] = 0, move.new.length_m
    is_kept = np.append(True, np.diff(at_m) > SAME_POINT_M) & (at_m < at_m[-1] - SAME_POINT_M)
    is_kept[-1] = True
    at_m, height_m = at_m[is_kept], profile.height_m[is_kept]
    curve_m = profile.vertical_curve_m[is_kept]
    needed_m = np.maximum((curve_m[:-1] + curve_m[1:]) / 2, SAME_POINT_M)
    room = np.minimum(np.diff(at_m) / needed_m, 1)
    return Profile(at_m, height_m, curve_m * np.minimum(np.append(room, 1), np.append(1, room)))


def _structures_in_reach(marks: Steps, move: Move) -> Steps:
    """Those whose ends and middle the new line still passes."""
    ends_m = marks.edges_m[runs_of(marks.values > 0)]
    places_m = np.column_stack((ends_m, ends_m.mean(axis=1)))
    sites = move.sites(places_m.ravel().tolist())
    is_near = (move.offsets_m(sites).reshape(-1, 3) <= STRUCTURE_REACH_M).all(axis=1)
    new_m = np.array([site.at_m for site in sites]).reshape(-1, 3)[is_near, :2].ravel()
    inside = np.tile([1.0, 0.0], int(is_near.sum()))
    return Steps.from_changes(np.maximum.accumulate(new_m), inside, move.new.length_m, 0.0)
