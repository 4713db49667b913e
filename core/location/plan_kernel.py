"""The geometry of a plan while it is being improved, compiled by Numba.

A curve is taken to be its circle, shifted in by its transitions, which is within a metre of the
truth. A leg runs from the middle of one curve to the middle of the next.
"""

from math import atan2, cos, pi, sin, tan
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from core.design.cells import Indices
from core.location.prices import CurveTable
from core.running.compiling import inlined, without_allocation

SPARE_M = 0.2  # on every least length, since the points are then rounded
SHARPEST_TURN_RAD = 5 / 6 * pi


class Points(NamedTuple):
    """Points of intersection, in arrays that have room for more."""

    place: NDArray[np.complex128]  # east + i north
    radius: Indices  # into the table of curves


class PlanRules(NamedTuple):
    curves: CurveTable
    transition_m: float
    straight_m: float
    arc_m: float  # the least, between two transitions
    leaving: complex  # the direction at the start, of length 1; or 0 if it is free
    arriving: complex


class ShiftedCurve(NamedTuple):
    """All are 0 at an end of the line."""

    turn_rad: float  # to the left
    radius_m: float  # of the shifted circle
    tangent_m: float  # from the point of intersection to that circle
    room_m: float  # the like, to the start of the transition


@inlined
def direction(points: Points, leg: int) -> complex:
    step: complex = points.place[leg + 1] - points.place[leg]
    return step * (1 / max(length(step), 1e-9))


@inlined
def length(step: complex) -> float:
    """`abs` guards against overflow, which is slow."""
    return float(np.sqrt(step.real**2 + step.imag**2))


@inlined
def turn_at(points: Points, index: int) -> float:
    here = points.place[index]
    turn = (points.place[index + 1] - here) * (here - points.place[index - 1]).conjugate()
    return atan2(turn.imag, turn.real)


@inlined
def curve_at(rules: PlanRules, points: Points, count: int, index: int) -> ShiftedCurve:
    if index in (0, count - 1):
        return ShiftedCurve(0.0, 0.0, 0.0, 0.0)
    turn_rad, radius_m = turn_at(points, index), rules.curves.radius_m[points.radius[index]]
    radius_m += rules.transition_m**2 / (24 * radius_m)
    tangent_m = radius_m * tan(min(abs(turn_rad), 0.99 * pi) / 2)
    return ShiftedCurve(turn_rad, radius_m, tangent_m, tangent_m + rules.transition_m / 2)


@inlined
def overlap_m(
    rules: PlanRules, points: Points, count: int, leg: int, one: ShiftedCurve, other: ShiftedCurve
) -> float:
    """How much more of this leg its two curves need than it has."""
    straight_m = rules.straight_m if 0 < leg < count - 2 else 0.0
    leg_m = length(points.place[leg + 1] - points.place[leg])
    return max(one.room_m + other.room_m + straight_m + SPARE_M - leg_m, 0.0)


@inlined
def lack_of_arc_m(rules: PlanRules, radius: int, turn_rad: float) -> float:
    needed_m = rules.transition_m + rules.arc_m + SPARE_M
    return max(needed_m - float(rules.curves.radius_m[radius]) * abs(turn_rad), 0.0)


@without_allocation
def misfit_m(rules: PlanRules, points: Points, count: int, first: int, last: int) -> float:
    """The length by which the plan between two points misses its rules."""
    total_m, one = 0.0, curve_at(rules, points, count, first)
    for leg in range(first, last):
        other = curve_at(rules, points, count, leg + 1)
        total_m += overlap_m(rules, points, count, leg, one, other)
        if leg + 1 < last:
            total_m += lack_of_arc_m(rules, points.radius[leg + 1], other.turn_rad)
            total_m += other.radius_m * max(abs(other.turn_rad) - SHARPEST_TURN_RAD, 0.0)
        one = other
    if first == 0:
        total_m += _off_bearing_m(points, 0, rules.leaving)
    if last == count - 1:
        total_m += _off_bearing_m(points, count - 2, rules.arriving)
    return total_m


@inlined
def _off_bearing_m(points: Points, leg: int, bearing: complex) -> float:
    if bearing == 0:
        return 0.0
    leg_m = length(points.place[leg + 1] - points.place[leg])
    return leg_m * max(length(direction(points, leg) - bearing) - 1e-4, 0.0)


@inlined
def fit_radii(rules: PlanRules, points: Points, count: int, first: int, last: int) -> None:
    """Between two points, ease each curve that is too short, and sharpen those that overlap."""
    for index in range(first + 1, last):
        turn_rad, widest = turn_at(points, index), rules.curves.radius_m.size - 1
        while points.radius[index] < widest and lack_of_arc_m(
            rules, points.radius[index], turn_rad
        ):
            points.radius[index] += 1
    one = curve_at(rules, points, count, first)
    for leg in range(first, last):
        other = curve_at(rules, points, count, leg + 1)
        while overlap_m(rules, points, count, leg, one, other):
            may_one = leg > first and _may_sharpen(rules, points.radius[leg], one)
            may_other = leg + 1 < last and _may_sharpen(rules, points.radius[leg + 1], other)
            if may_one and (one.room_m > other.room_m or not may_other):
                points.radius[leg] -= 1
                one = curve_at(rules, points, count, leg)
            elif may_other:
                points.radius[leg + 1] -= 1
                other = curve_at(rules, points, count, leg + 1)
            else:
                break
        one = other


@inlined
def _may_sharpen(rules: PlanRules, radius: int, curve: ShiftedCurve) -> bool:
    return radius > 0 and not lack_of_arc_m(rules, radius - 1, curve.turn_rad)


@inlined
def on_curve(
    start: complex, ahead: complex, curve: ShiftedCurve, along_m: float
) -> tuple[complex, complex]:
    """The place and direction so far along a curve from where it touches a straight, or back."""
    bend_m = curve.radius_m if curve.turn_rad > 0 else -curve.radius_m
    turned = complex(cos(along_m / bend_m), sin(along_m / bend_m))
    return start + 1j * ahead * bend_m * (1 - turned), ahead * turned
