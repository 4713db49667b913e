"""Finding the through route among parts that come in any order, with sidings and second tracks."""

import heapq
import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from core.io.formats.maps.chain import JOINED_M
from core.io.formats.maps.frame import MapFrame
from core.units import Floats

MIN_ROUTE_SHARE = 0.8  # of all the parts; with less, they are several lines and not one
REVERSAL_COSINE = math.cos(math.radians(135))

_End = tuple[float, float]
_Links = dict[_End, list[tuple[float, _End, Floats]]]  # from an end: length, other end and points


class ThroughRoute(NamedTuple):
    points: Floats
    left_out_m: float


def through_route(pieces: list[Floats], frame: MapFrame) -> ThroughRoute | None:
    """The shortest way between the two ends that are farthest apart, in the first piece's sense.

    None if that leaves out much, if it is a ring, or if a train would have to reverse on it.
    """
    import shapely  # noqa: PLC0415

    pieces = [piece for piece in pieces if len(piece) > 1]
    if len(pieces) < 2 or not all(np.isfinite(piece[:, :2]).all() for piece in pieces):
        return None
    merged = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(pieces)))
    parts = [shapely.get_coordinates(part, include_z=True) for part in merged]
    lengths_m = [float(frame.step_lengths_m(part).sum()) for part in parts]
    if not parts or not np.isfinite(lengths_m).all():
        return None
    links: _Links = defaultdict(list)
    for part, length_m in zip(parts, lengths_m, strict=True):
        links[_end(part, 0)].append((length_m, _end(part, -1), part))
        links[_end(part, -1)].append((length_m, _end(part, 0), part[::-1]))
    _, outward = _farthest(links, _end(parts[int(np.argmax(lengths_m))], 0))
    if not outward:  # it is a ring
        return None
    length_m, way = _farthest(links, _end(outward[-1], -1))
    if _leads_on(parts, way, frame):
        return None
    points = np.concatenate([way[0], *(part[1:] for part in way[1:])])
    is_ring = frame.step_lengths_m(points[[0, -1]])[0] < JOINED_M
    is_most = length_m >= MIN_ROUTE_SHARE * sum(lengths_m)
    if is_ring or not is_most or _reverses(frame.cartesian_m(points)):
        return None
    first, last = (np.hypot(*(points[:, :2] - pieces[0][i, :2]).T).argmin() for i in (0, -1))
    return ThroughRoute(points if first <= last else points[::-1], sum(lengths_m) - length_m)


def _leads_on(parts: list[Floats], way: list[Floats], frame: MapFrame) -> bool:
    """Whether a part that is left out carries the line on beyond a gap, so is no siding."""
    on_way = {_end(part, i) for part in way for i in (0, -1)}
    apart = [part for part in parts if not on_way & {_end(part, 0), _end(part, -1)}]
    if not apart:
        return False
    tips_m = frame.cartesian_m(np.array([way[0][0], way[-1][-1]]))
    ends_m = frame.cartesian_m(np.concatenate([part[[0, -1]] for part in apart]))
    span_m = np.linalg.norm(tips_m[1] - tips_m[0])
    return bool((np.linalg.norm(ends_m[:, None] - tips_m, axis=2) > span_m + JOINED_M).any())


def _end(part: Floats, index: int) -> _End:
    return float(part[index, 0]), float(part[index, 1])


def _farthest(links: _Links, start: _End) -> tuple[float, list[Floats]]:
    """The length and the parts of the shortest way to the farthest end, by Dijkstra's method."""
    arrivals: dict[_End, Floats] = {}
    best_m, queue = {start: 0.0}, [(0.0, start)]
    while queue:
        so_far_m, end = heapq.heappop(queue)
        for length_m, other, part in links[end]:
            if so_far_m + length_m < best_m.get(other, math.inf):
                best_m[other], arrivals[other] = so_far_m + length_m, part
                heapq.heappush(queue, (best_m[other], other))
    end, length_m = max(best_m.items(), key=lambda pair: pair[1])
    way = []
    while end != start:
        way.append(arrivals[end])
        end = _end(way[-1], 0)
    return length_m, way[::-1]


def _reverses(places_m: Floats) -> bool:
    sides = np.diff(places_m, axis=0)
    sizes_m = np.linalg.norm(sides, axis=1)
    sides = sides[sizes_m > 5] / sizes_m[sizes_m > 5, None]
    return bool(((sides[:-1] * sides[1:]).sum(axis=1) < REVERSAL_COSINE).any())
