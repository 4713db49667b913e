"""The rules of a route that Design's search does not know, as heights that it can keep."""

from collections.abc import Callable, Iterator
from math import ceil, pi
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.rules import HeightBound
from core.line.alignment import Alignment
from core.line.series import Polyline, runs_of
from core.location.problem import RouteProblem
from core.terrain.model import Terrain
from core.units import Floats

CHORD_M = 20.0
CHORDS_A_BOUND = 5
BESIDE_M = 4.0  # two parts of a line that are nearer than this and their formation need clearance
SPARE_M = 0.05
PROBE_M = 2.0
NEAR_LIMIT_M = 2.0  # a bridge that is too high is held down wherever it is within this of the limit
BELOW_GUIDE_M = (3.0, 1.5, 0.5, 0.0, -0.5, -1.0)  # at each attempt
NEAR_SHARE = 0.8  # of a limit
OVER, UNDER = "Over the line", "Under the line"

Stretch = tuple[float, float]


class Guide(NamedTuple):
    """A plan's best levels, as the annealing saw them."""

    rail: Polyline
    is_tunnel: NDArray[np.bool_]  # at each of the rail's points
    highest_m: float  # above the ground

    @property
    def longest_tunnel_m(self) -> float:
        ends_m = np.append(0, self.rail.at_m)[runs_of(self.is_tunnel)]
        return float(np.diff(ends_m).max(initial=0))


def self_crossings(line: Alignment, formation_m: float) -> list[tuple[Stretch, Stretch]]:
    """Pairs of short stretches that lie one over the other."""
    import shapely  # noqa: PLC0415

    assert line.centre_line
    at_m = np.linspace(0, line.length_m, ceil(line.length_m / CHORD_M) + 1)
    corners = np.column_stack(line.centre_line.points(at_m))
    chords = shapely.linestrings(np.stack((corners[:-1], corners[1:]), axis=1))
    apart_m = formation_m + BESIDE_M
    early, late = shapely.STRtree(chords).query(chords, "dwithin", apart_m)
    is_crossing = at_m[late] - at_m[early + 1] > pi * apart_m
    groups: dict[tuple[int, int], list[tuple[int, int]]] = {}
    for pair in sorted(zip(early[is_crossing].tolist(), late[is_crossing].tolist(), strict=True)):
        groups.setdefault((pair[0] // CHORDS_A_BOUND, pair[1] // CHORDS_A_BOUND), []).append(pair)

    def stretch_m(chords: tuple[int, ...]) -> Stretch:
        return float(at_m[min(chords)]), float(at_m[max(chords) + 1])

    sides = (zip(*pairs, strict=True) for pairs in groups.values())
    return [(stretch_m(one), stretch_m(other)) for one, other in sides]


def clearance_bounds(
    line: Alignment, crossings: list[tuple[Stretch, Stretch]], clearance_m: float
) -> tuple[list[HeightBound], bool]:
    """Heights that keep each crossing clear, and whether the line has its clearance already."""
    bounds, is_clear = [], True
    for pair in crossings:
        heights_m = [line.profile.rail.at(np.linspace(*stretch, 21)) for stretch in pair]
        upper = int(heights_m[1].mean() > heights_m[0].mean())
        over_m, under_m = float(heights_m[upper].min()), float(heights_m[1 - upper].max())
        half_m = clearance_m / 2
        if over_m - under_m < clearance_m:
            is_clear, half_m = False, half_m + SPARE_M
        middle_m = (over_m + under_m) / 2
        bounds.append(_bound(line, pair[upper], middle_m + half_m, None, OVER))
        bounds.append(_bound(line, pair[1 - upper], None, middle_m - half_m, UNDER))
    return bounds, is_clear


def long_tunnels(line: Alignment, longest_m: float | None) -> list[Stretch]:
    if longest_m is None:
        return []
    ends_m = line.tunnel.edges_m[runs_of(line.tunnel.values > 0)].tolist()
    return [(from_m, to_m) for from_m, to_m in ends_m if to_m - from_m > longest_m]


def tunnel_bounds(
    line: Alignment, tunnels: list[Stretch], guide: Callable[[], Guide], attempt: int
) -> Iterator[HeightBound]:
    """Lift the line to its guide wherever that is in the open, and higher at each attempt."""
    if not tunnels:
        return
    rail, is_tunnel, _ = guide()
    at_m = rail.at_m * line.length_m / rail.at_m[-1]
    for from_m, to_m in tunnels:
        for i in np.flatnonzero((at_m >= from_m - CHORD_M) & (at_m <= to_m + CHORD_M) & ~is_tunnel):
            low_m = rail.height_m[i] - BELOW_GUIDE_M[attempt]
            yield _bound(line, (at_m[i], at_m[i]), float(low_m), None)


def bridge_bounds(line: Alignment, terrain: Terrain, highest_m: float | None) -> list[HeightBound]:
    """There are none if the line is nowhere too high.

    The line's own ground would miss the bottom of a gully, so the terrain is sampled more closely.
    """
    if highest_m is None:
        return []

    def excess_m(at_m: Floats) -> Floats:
        assert line.centre_line
        ground_m = terrain.heights_m(*line.centre_line.points(at_m), line.centre_line.crs)
        return line.profile.rail.at(at_m) - ground_m - highest_m + SPARE_M

    at_m = np.arange(0, line.length_m, PROBE_M)
    at_m = at_m[excess_m(at_m) > -NEAR_LIMIT_M]
    at_m = np.add.outer(at_m, np.linspace(-PROBE_M, PROBE_M, 41)).ravel().clip(0, line.length_m)
    if not at_m.size or not ((over_m := excess_m(at_m)) > 0).any():
        return []
    order = np.argsort(-over_m, kind="stable")
    worst = order[np.unique(at_m[order] // CHORD_M, return_index=True)[1]]
    tops_m = line.profile.rail.at(at_m[worst]) - over_m[worst] - SPARE_M
    return [
        _bound(line, (place_m, place_m), None, top_m)
        for place_m, top_m in zip(at_m[worst], tops_m.tolist(), strict=True)
        if np.isfinite(top_m)
    ]


def is_near_limits(line: Alignment, problem: RouteProblem) -> bool:
    """Whether the longest tunnel or the highest bridge seems to have shaped the line."""
    longest_m, highest_m = problem.rules.longest_tunnel_m, problem.rules.highest_bridge_m
    if longest_m == 0 or long_tunnels(line, longest_m and NEAR_SHARE * longest_m):
        return True
    return bool(bridge_bounds(line, problem.terrain, highest_m and NEAR_SHARE * highest_m))


def _bound(
    line: Alignment, stretch: Stretch, low_m: float | None, high_m: float | None, name: str = ""
) -> HeightBound:
    from_m, to_m = (round(float(line.chainage_m(float(at_m))), 3) for at_m in stretch)
    return HeightBound(from_m, to_m, low_m, high_m, name)
