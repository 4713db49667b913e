"""The true plan: where a line lies, as straights, arcs and clothoids with their coordinates."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.limits import SAME_POINT_M
from core.line.coordinates import Bounds, transform
from core.line.plan import Plan, radius_of
from core.line.series import interval_of, midpoints, running_total
from core.units import Floats

if TYPE_CHECKING:
    from core.line.intersections import Intersections

MIN_ANGLE_RAD = np.radians(0.05)  # a smaller jump of the heading is a file's rounding
DRAWN_OFFSET_M = 0.25  # by which a chord may leave a curve, unless the caller says otherwise
# Gauss's quadrature with this many points is exact to rounding for a clothoid of a full turn.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(16)


class AnglePoint(NamedTuple):
    at_m: float
    deflection_rad: float  # to the left


class Site(NamedTuple):
    """Where something at this distance belongs on the map, although the line has moved away."""

    at_m: float
    east_m: float
    north_m: float


def chords(
    from_curvature: Floats, change_per_m: Floats, length_m: Floats
) -> NDArray[np.complex128]:
    """Where elements end, as ahead + i·left of their start. Curvature changes evenly along each."""
    turn = from_curvature * length_m
    ends: NDArray[np.complex128] = length_m * np.sinc(turn / (2 * np.pi)) * np.exp(0.5j * turn)
    if (clothoids := np.flatnonzero(change_per_m)).size:
        half_m = length_m[clothoids] / 2
        along_m = half_m[:, None] * (_NODES + 1)
        mean = from_curvature[clothoids, None] + change_per_m[clothoids, None] * along_m / 2
        ends[clothoids] = half_m * (np.exp(1j * mean * along_m) * _WEIGHTS).sum(axis=1)
    return ends


def wrapped(angle_rad: Floats) -> Floats:
    """The same angles, from −π to π."""
    return (angle_rad + np.pi) % (2 * np.pi) - np.pi


@dataclass(frozen=True, eq=False)
class CentreLine:
    """Elements between `edges_m`. Each has its own start, so the heading may jump between two.

    Attributes
    ----------
    edges_m
        Distances from the start of the line.
    from_curvature, to_curvature
        1/R at each element's ends, in 1/m: positive to the left, and 0 on a straight.
    east_m, north_m, heading_rad
        The start of each element. A heading is measured anticlockwise from east.
    crs
        The coordinate system, or "" if it is not known.
    trace_offset_m
        If the curves are estimates fitted to a trace, the farthest that the trace lies from them.
    intersections
        The points of intersection, if it was laid out from them.
    sites
        The places of the stations and the heights to keep that it has been dragged away from.
    """

    edges_m: Floats
    from_curvature: Floats
    to_curvature: Floats
    east_m: Floats
    north_m: Floats
    heading_rad: Floats
    crs: str = ""
    trace_offset_m: float | None = None
    intersections: Intersections | None = None
    sites: tuple[Site, ...] = ()

    @classmethod
    def chained(
        cls,
        start_m: tuple[float, float],
        heading_rad: float,
        lengths_m: Floats,
        from_curvature: Floats,
        to_curvature: Floats,
        crs: str = "",
    ) -> CentreLine:
        """Each element carries on from the end of the last, with no angle between them."""
        turns = (from_curvature + to_curvature) / 2 * lengths_m
        headings = heading_rad + running_total(turns)[:-1]
        steps = chords(from_curvature, (to_curvature - from_curvature) / lengths_m, lengths_m)
        steps *= np.exp(1j * headings)
        east_m = start_m[0] + running_total(steps.real)[:-1]
        north_m = start_m[1] + running_total(steps.imag)[:-1]
        edges_m = running_total(lengths_m)
        return cls(edges_m, from_curvature, to_curvature, east_m, north_m, headings, crs)

    @property
    def length_m(self) -> float:
        return float(self.edges_m[-1])

    def points(self, at_m: Floats) -> tuple[Floats, Floats]:
        """The easting and northing at each distance. Beyond its ends the line runs straight on."""
        on_line_m = np.clip(at_m, 0, self.length_m)
        element, along_m = self._located(on_line_m)
        east_m, north_m = self._points_in(element, along_m)
        beyond_m = at_m - on_line_m
        if not beyond_m.any():
            return east_m, north_m
        headings = self._headings_in(element, along_m)
        return east_m + beyond_m * np.cos(headings), north_m + beyond_m * np.sin(headings)

    def headings_rad(self, at_m: Floats) -> Floats:
        return self._headings_in(*self._located(np.clip(at_m, 0, self.length_m)))

    def curvatures(self, at_m: Floats) -> Floats:
        return self._curvatures_in(*self._located(np.clip(at_m, 0, self.length_m)))

    @cached_property
    def element_ends(self) -> tuple[Floats, Floats, Floats]:
        """The easting, northing and heading at which each element ends."""
        every, lengths_m = np.arange(self.east_m.size), np.diff(self.edges_m)
        return *self._points_in(every, lengths_m), self._headings_in(every, lengths_m)

    @cached_property
    def angle_points(self) -> tuple[AnglePoint, ...]:
        jumps = wrapped(self.heading_rad[1:] - self.element_ends[2][:-1])
        found = np.flatnonzero(np.abs(jumps) >= MIN_ANGLE_RAD)
        return tuple(map(AnglePoint, self.edges_m[found + 1].tolist(), jumps[found].tolist()))

    @cached_property
    def bounds(self) -> Bounds:
        return Bounds.of(*self.points(self.sample_places_m()))

    def sample_places_m(
        self, max_offset_m: float = DRAWN_OFFSET_M, max_step_m: float = np.inf
    ) -> Floats:
        """Distances, with every element's ends, whose chords keep so near to the line."""
        sharpest = np.maximum(np.abs(self.from_curvature), np.abs(self.to_curvature))
        steps_per_m = np.maximum(np.sqrt(sharpest / (8 * max_offset_m)), 1 / max_step_m)
        counts = running_total(np.maximum(np.ceil(np.diff(self.edges_m) * steps_per_m), 1))
        return np.interp(np.arange(counts[-1] + 1), counts, self.edges_m)

    def nearest(self, east_m: Floats, north_m: Floats) -> tuple[Floats, Floats]:
        """For each point, the distance along the line of the nearest place, and how far that is."""
        places_m = self.sample_places_m()
        corners = _as_complex(*self.points(places_m))
        sides = np.diff(corners)
        targets = _as_complex(east_m, north_m)
        at_m = np.empty(targets.size)
        for i, target in enumerate(targets):
            offsets = target - corners[:-1]
            shares = np.clip((offsets / sides).real, 0, 1)
            side = np.abs(offsets - shares * sides).argmin()
            at_m[i] = places_m[side] + shares[side] * (places_m[side + 1] - places_m[side])
        for _ in range(3):  # from the chord on to the curve itself
            offsets = targets - _as_complex(*self.points(at_m))
            ahead_m = (offsets * np.exp(-1j * self.headings_rad(at_m))).real
            tried_m = np.clip(at_m + ahead_m, 0, self.length_m)
            is_nearer = np.abs(targets - _as_complex(*self.points(tried_m))) < np.abs(offsets)
            at_m = np.where(is_nearer, tried_m, at_m)
        return at_m, np.abs(targets - _as_complex(*self.points(at_m)))

    def plan(self) -> Plan:
        """The radii alone, which are all that a train feels."""
        first, last = self.from_curvature, self.to_curvature
        reversing = np.flatnonzero(first * last < 0)
        shares = first[reversing] / (first[reversing] - last[reversing])
        straight_m = self.edges_m[reversing] + shares * np.diff(self.edges_m)[reversing]
        edges_m = np.union1d(self.edges_m, straight_m)
        return Plan(edges_m, *map(radius_of, self._end_curvatures(edges_m))).simplified()

    def between(self, from_m: float, to_m: float) -> CentreLine:
        """The part between two distances, measured from `from_m`. Off the line it is straight."""
        if abs(from_m) < SAME_POINT_M and to_m - from_m == self.length_m:
            return self
        is_inner = (self.edges_m > from_m + SAME_POINT_M) & (self.edges_m < to_m - SAME_POINT_M)
        edges_m = np.concatenate(([from_m], self.edges_m[is_inner], [to_m]))
        middles_m = midpoints(edges_m)
        is_on_line = (middles_m > 0) & (middles_m < self.length_m)
        first, last = (np.where(is_on_line, each, 0.0) for each in self._end_curvatures(edges_m))
        element = interval_of(self.edges_m, middles_m)
        along_m = np.clip(edges_m[:-1], 0, self.length_m) - self.edges_m[element]
        headings = self._headings_in(element, along_m)
        starts_m = self.points(edges_m[:-1])
        return CentreLine(
            edges_m - from_m, first, last, *starts_m, headings, self.crs, self.trace_offset_m
        )

    def in_crs(self, crs: str) -> CentreLine:
        """The same elements, each from its own start in another system.

        They keep their lengths, so they meet only as nearly as the two systems agree in scale.
        """
        ahead = _as_complex(self.east_m, self.north_m) + np.exp(1j * self.heading_rad)
        east_m, north_m = transform(self.east_m, self.north_m, self.crs, crs)
        ahead = _as_complex(*transform(ahead.real, ahead.imag, self.crs, crs))
        heading_rad = np.angle(ahead - _as_complex(east_m, north_m))
        curvatures = self.from_curvature, self.to_curvature
        return CentreLine(
            self.edges_m, *curvatures, east_m, north_m, heading_rad, crs, self.trace_offset_m
        )

    def reversed(self) -> CentreLine:
        east_m, north_m, heading_rad = self.element_ends
        return replace(
            self,
            edges_m=self.length_m - self.edges_m[::-1],
            from_curvature=0.0 - self.to_curvature[::-1],
            to_curvature=0.0 - self.from_curvature[::-1],
            east_m=east_m[::-1],
            north_m=north_m[::-1],
            heading_rad=wrapped(heading_rad[::-1] + np.pi),
            intersections=self.intersections.reversed() if self.intersections else None,
            sites=tuple(site._replace(at_m=self.length_m - site.at_m) for site in self.sites),
        )

    @cached_property
    def _change_per_m(self) -> Floats:
        return (self.to_curvature - self.from_curvature) / np.diff(self.edges_m)

    def _located(self, at_m: Floats) -> tuple[NDArray[np.intp], Floats]:
        element = interval_of(self.edges_m, at_m)
        return element, at_m - self.edges_m[element]

    def _points_in(self, element: NDArray[np.intp], along_m: Floats) -> tuple[Floats, Floats]:
        steps = chords(self.from_curvature[element], self._change_per_m[element], along_m)
        steps *= np.exp(1j * self.heading_rad[element])
        return self.east_m[element] + steps.real, self.north_m[element] + steps.imag

    def _headings_in(self, element: NDArray[np.intp], along_m: Floats) -> Floats:
        return self.heading_rad[element] + self._curvatures_in(element, along_m / 2) * along_m

    def _curvatures_in(self, element: NDArray[np.intp], along_m: Floats) -> Floats:
        return self.from_curvature[element] + self._change_per_m[element] * along_m

    def _end_curvatures(self, edges_m: Floats) -> tuple[Floats, Floats]:
        """At the start and the end of each piece, which must lie within one element."""
        element = interval_of(self.edges_m, midpoints(edges_m))
        starts_m = self.edges_m[element]
        return (
            self._curvatures_in(element, edges_m[:-1] - starts_m),
            self._curvatures_in(element, edges_m[1:] - starts_m),
        )


def _as_complex(east_m: Floats, north_m: Floats) -> NDArray[np.complex128]:
    return np.asarray(east_m + 1j * north_m, dtype=np.complex128)
