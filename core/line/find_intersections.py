"""Points of intersection for a plan that was not laid out from any, so that it can be edited."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from core.limits import MIN_RADIUS_M, SAME_POINT_M
from core.line.centre_line import MIN_ANGLE_RAD, CentreLine, wrapped
from core.line.intersections import (
    MAX_DEFLECTION_RAD,
    MAX_RADIUS_M,
    MIN_LEG_M,
    SPARE_M,
    STRAIGHT_ON_RAD,
    Intersections,
)
from core.line.series import midpoints

MAX_TURN_RAD = math.radians(170)  # of one point, which would lie far away for any more
SPLIT_TURN_RAD = math.radians(100)  # of each point that stands for part of a longer curve
MAX_OFFSET_M = 0.5  # by which a curve may move when its unequal transitions are made equal
SAME_CURVATURE = 1e-5  # as a share


class _Vertex(NamedTuple):
    place: complex  # easting + i·northing
    radius_m: float = 0.0
    transition_m: float = 0.0


def intersections_of(line: CentreLine) -> Intersections:
    """The line's own points of intersection, or else points whose curves follow it.

    They give back straights, arcs, equal transitions and angle points exactly. A compound curve,
    or one that nearly turns back, gets several points, and its transitions become arcs. No two
    of the curves overlap.
    """
    if line.intersections:
        return line.intersections
    line = _in_simple_elements(line)
    vertices = _spaced_out(list(_vertices(line)))
    points = _as_intersections(_with_reversals_opened(vertices))
    radius_m, transition_m = points.laid.radius_m, points.laid.transition_m
    is_curve = radius_m >= MIN_RADIUS_M
    return replace(
        points,
        radius_m=np.where(is_curve, radius_m.round(6), 0.0),
        transition_m=np.where(is_curve, transition_m.round(6), 0.0),
    )


def _in_simple_elements(line: CentreLine) -> CentreLine:
    """Cut the elements so that each turns one way, and not too far for one point."""
    first, last, lengths_m = line.from_curvature, line.to_curvature, np.diff(line.edges_m)
    cuts_m = [line.edges_m]
    for i in np.flatnonzero(first * last < 0):
        straight_m = lengths_m[i] * first[i] / (first[i] - last[i])
        if SAME_POINT_M < straight_m < lengths_m[i] - SAME_POINT_M:
            cuts_m.append(line.edges_m[[i]] + straight_m)
    most_rad = np.maximum(np.abs(first), np.abs(last)) * lengths_m
    for i in np.flatnonzero(most_rad > MAX_TURN_RAD):
        count = math.ceil(most_rad[i] / SPLIT_TURN_RAD)
        cuts_m.append(np.linspace(line.edges_m[i], line.edges_m[i + 1], count + 1))
    edges_m = np.unique(np.concatenate(cuts_m))
    starts_m, middle = edges_m[:-1], line.curvatures(midpoints(edges_m))
    first = line.curvatures(starts_m)
    headings_rad = line.headings_rad(starts_m)
    return CentreLine(edges_m, first, 2 * middle - first, *line.points(starts_m), headings_rad)


def _vertices(line: CentreLine) -> Iterator[_Vertex]:
    starts = line.east_m + 1j * line.north_m
    end_east_m, end_north_m, end_rad = line.element_ends
    lengths_m = np.diff(line.edges_m)
    jumps_rad = np.abs(wrapped(line.heading_rad[1:] - end_rad[:-1]))
    sideways_m = jumps_rad * np.minimum(lengths_m[:-1], lengths_m[1:])
    has_angle = np.append(True, (jumps_rad >= MIN_ANGLE_RAD) | (sideways_m > SPARE_M / 2))
    element = 0
    while element < starts.size:
        if has_angle[element]:
            yield _Vertex(starts[element])
        last = _end_of_curve(line, element, has_angle)
        if curve := _curve(line, element, last):
            yield curve
        element = last + 1
    yield _Vertex(complex(end_east_m[-1], end_north_m[-1]))


def _end_of_curve(line: CentreLine, entry: int, has_angle: np.ndarray) -> int:
    """The last element of a curve that one point can hold with its transitions, or else `entry`."""
    first, last, edges_m = line.from_curvature, line.to_curvature, line.edges_m
    curvature = last[entry]

    def is_near(value: float, other: float) -> bool:
        return bool(abs(value - other) <= SAME_CURVATURE * abs(curvature))

    if not curvature or not is_near(first[entry], 0):
        return entry
    for exit_ in range(entry + 1, first.size):
        if has_angle[exit_] or not is_near(first[exit_], curvature):
            return entry
        if not is_near(last[exit_], curvature):
            break
    else:
        return entry
    in_m, out_m = edges_m[entry + 1] - edges_m[entry], edges_m[exit_ + 1] - edges_m[exit_]
    turn_rad = abs(curvature) * (edges_m[exit_ + 1] - edges_m[entry] - (in_m + out_m) / 2)
    if not is_near(last[exit_], 0) or turn_rad > MAX_TURN_RAD:
        return entry
    shifts_differ_m = abs((in_m**2 - out_m**2) * curvature) / 24
    return exit_ if shifts_differ_m <= MAX_OFFSET_M * math.cos(turn_rad / 2) else entry


def _curve(line: CentreLine, first: int, last: int) -> _Vertex | None:
    """Where the tangents at the ends of these elements meet. None if they are straight."""
    own = slice(first, last + 1)
    lengths_m = np.diff(line.edges_m[first : last + 2])
    turn_rad = float(lengths_m @ (line.from_curvature[own] + line.to_curvature[own]) / 2)
    if abs(turn_rad) < STRAIGHT_ON_RAD:
        return None
    start = complex(line.east_m[first], line.north_m[first])
    ahead = np.exp(1j * line.heading_rad[first])
    end = (complex(line.element_ends[0][last], line.element_ends[1][last]) - start) / ahead
    leaving_m = end.imag / math.sin(turn_rad)
    arriving_m = end.real - leaving_m * math.cos(turn_rad)
    corner = start + arriving_m * ahead
    if first == last and line.from_curvature[first] != line.to_curvature[first]:
        radius_m = min(arriving_m, leaving_m) / math.tan(abs(turn_rad) / 2)
    else:
        radius_m = 1 / abs(line.to_curvature[first])
    transition_m = 0.0 if first == last else min(lengths_m[0], lengths_m[-1])
    return _Vertex(corner, min(radius_m, MAX_RADIUS_M), transition_m)


def _spaced_out(vertices: list[_Vertex]) -> list[_Vertex]:
    """Leave out any point that is too near the one before, or the end."""
    kept, end = vertices[:1], vertices[-1]
    for vertex in vertices[1:-1]:
        if min(abs(vertex.place - other.place) for other in (kept[-1], end)) >= MIN_LEG_M:
            kept.append(vertex)
    return [*kept, end]


def _with_reversals_opened(vertices: list[_Vertex]) -> list[_Vertex]:
    """No one point can turn a line right back, as at a switchback, so it gets two side by side."""
    points = _as_intersections(vertices)
    opened = []
    for i, vertex in enumerate(vertices):
        turn_rad = points.deflections_rad[i]
        if abs(turn_rad) < MAX_DEFLECTION_RAD - math.radians(1):
            opened.append(vertex)
        else:
            aside = math.copysign(0.6 * MIN_LEG_M, turn_rad) * 1j
            aside *= np.exp(1j * points.headings_rad[i - 1])
            opened += [_Vertex(vertex.place - aside), _Vertex(vertex.place + aside)]
    return opened


def _as_intersections(vertices: list[_Vertex]) -> Intersections:
    places, radius_m, transition_m = (np.array(column) for column in zip(*vertices, strict=True))
    return Intersections(places.real.copy(), places.imag.copy(), radius_m, transition_m)
