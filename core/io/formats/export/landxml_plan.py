"""A line's plan as the elements of LandXML's CoordGeom."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from core.line.centre_line import CentreLine
from core.line.plan import Plan
from core.line.series import interval_of, midpoints

MAX_ARC_RAD = math.radians(350)  # points cannot describe a full circle
MAX_SPIRAL_RAD = math.radians(170)  # beyond a half turn, its tangents do not meet ahead of it
STRAIGHT_PER_M = 1e-9
SAME_END_M = 1e-5
MIN_PIECE_M = 1e-6


class WrittenElement(NamedTuple):
    tag: str
    lengths_m: dict[str, float]  # by attribute
    words: dict[str, str]  # its other attributes
    points_m: dict[str, complex]  # by tag, as east + i·north


def schematic(plan: Plan) -> CentreLine:
    """Lay a plan out eastwards. It has no hands, so each curve turns back towards the east."""
    lengths_m, first, last = np.diff(plan.edges_m), 1 / plan.from_radius_m, 1 / plan.to_radius_m
    hands = np.empty(lengths_m.size)
    heading, hand, was_straight = 0.0, 1, True
    for i, turn in enumerate((lengths_m * (first + last) / 2).tolist()):
        if was_straight:
            hand = -1 if heading > 0 else 1
        hands[i], was_straight = hand, last[i] == 0
        heading += hand * turn
    return CentreLine.chained((0.0, 0.0), 0.0, lengths_m, hands * first, hands * last)


def plan_elements(route: CentreLine) -> Iterator[WrittenElement]:
    route = _in_pieces(route)
    starts = route.east_m + 1j * route.north_m
    end_east_m, end_north_m, _ = route.element_ends
    ends = end_east_m + 1j * end_north_m
    ends[:-1] = np.where(np.abs(ends[:-1] - starts[1:]) < SAME_END_M, starts[1:], ends[:-1])
    first, last = (
        np.where(np.abs(each) > STRAIGHT_PER_M, each, 0.0)
        for each in (route.from_curvature, route.to_curvature)
    )
    columns = np.diff(route.edges_m), first, last, starts, np.exp(1j * route.heading_rad), ends
    for values in zip(*(column.tolist() for column in columns), strict=True):
        yield _element(*values)


def _element(
    length_m: float, first: float, last: float, start: complex, ahead: complex, end: complex
) -> WrittenElement:
    """`first` and `last` are the curvatures at its ends, and `ahead` its direction at the start."""
    if not (first or last):
        return WrittenElement("Line", {"length": length_m}, {}, {"Start": start, "End": end})
    turn = length_m * (first + last) / 2
    rot = "ccw" if turn > 0 else "cw"
    if first == last:
        points = {"Start": start, "Center": start + ahead * 1j / first, "End": end}
        lengths_m = {"length": length_m, "radius": abs(1 / first)}
        return WrittenElement("Curve", lengths_m, {"rot": rot, "crvType": "arc"}, points)
    chord = (end - start) / ahead
    tangent_m = min(max(chord.real - chord.imag / math.tan(turn), length_m / 3), 20 * length_m)
    points = {"Start": start, "PI": start + ahead * tangent_m, "End": end}
    first_m, last_m = (abs(1 / each) if each else math.inf for each in (first, last))
    lengths_m = {"length": length_m, "radiusStart": first_m, "radiusEnd": last_m}
    return WrittenElement("Spiral", lengths_m, {"rot": rot, "spiType": "clothoid"}, points)


def _in_pieces(route: CentreLine) -> CentreLine:
    """The same line, with no element that changes its hand or turns further than LandXML allows."""
    edges_m, lengths_m = route.edges_m, np.diff(route.edges_m)
    first, last = route.from_curvature, route.to_curvature
    sharpest = np.maximum(np.abs(first), np.abs(last))
    is_too_long = sharpest * lengths_m > np.where(first == last, MAX_ARC_RAD, MAX_SPIRAL_RAD)
    cuts_m = [edges_m]
    for i in np.flatnonzero(is_too_long):
        count = int(sharpest[i] * lengths_m[i] / MAX_SPIRAL_RAD) + 1
        cuts_m.append(np.linspace(edges_m[i], edges_m[i + 1], count + 1)[1:-1])
    reverses = (first * last < 0) & (np.minimum(np.abs(first), np.abs(last)) > STRAIGHT_PER_M)
    shares = first[reverses] / (first[reverses] - last[reverses])
    cuts_m.append(edges_m[:-1][reverses] + shares * lengths_m[reverses])
    new_edges_m = np.unique(np.concatenate(cuts_m))
    new_edges_m = new_edges_m[np.diff(new_edges_m, prepend=-1) > MIN_PIECE_M]
    if new_edges_m.size == edges_m.size:
        return route
    starts_m = new_edges_m[:-1]
    element = interval_of(edges_m, midpoints(new_edges_m))
    new_first = route.curvatures(starts_m)
    new_last = new_first + ((last - first) / lengths_m)[element] * np.diff(new_edges_m)
    headings_rad = route.headings_rad(starts_m)
    return CentreLine(new_edges_m, new_first, new_last, *route.points(starts_m), headings_rad)
