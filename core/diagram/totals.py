"""The few quantities from which a reader can work out a diagram's figures by hand."""

from typing import NamedTuple

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.standard import quick_times_s
from core.diagram.work import DISTANCE_FACTOR, leg_work, started_kmh
from core.line.series import midpoints
from core.units import KMH


class RouteTotals(NamedTuple):
    rise_m: float
    unbraked_fall_m: float
    braked_m: float  # the length of the down grades that are steeper than the balancing grade
    unbraked_turn_degrees: float


class AlikeLegs(NamedTuple):
    """The legs that have one top speed. The lengths, work and time are those of all together."""

    first_leg: int
    number: int
    length_m: float
    held_m: float  # run at the top speed
    started_kmh: float
    top_kmh: float
    started_permille: float
    top_permille: float
    work: dict[str, float]  # of starting, running and acceleration
    time_s: float


def route_totals(diagram: Diagram) -> RouteTotals:
    route = diagram.route
    lengths_m = np.diff(route.edges_m)
    is_braked = route.lost_to_brakes < 0
    radii = diagram.line.plan.radius_m
    # The train's curve resistance may be counted over other lengths than the curves themselves.
    edges_m = np.union1d(route.edges_m, radii.edges_m)
    turns = np.diff(edges_m) / radii.at(midpoints(edges_m))
    grades = diagram.line.profile.grade_permille.at(midpoints(edges_m))
    return RouteTotals(
        rise_m=float(route.up_grade @ lengths_m) / 1000,
        unbraked_fall_m=-float(route.down_grade[~is_braked] @ lengths_m[~is_braked]) / 1000,
        braked_m=float(lengths_m[is_braked].sum()),
        unbraked_turn_degrees=float(
            np.degrees(turns[grades >= -diagram.standard.running_permille].sum())
        ),
    )


def alike_legs(diagram: Diagram) -> list[AlikeLegs]:
    """The legs by their top speed, fastest first."""
    legs, standard = diagram.legs, diagram.standard
    rates = 1 / standard.acceleration_kmh_s + 1 / standard.braking_kmh_s
    held_m = np.maximum(legs.length_m - DISTANCE_FACTOR * legs.top_speed_kmh**2 * rates, 0)
    works, times_s = leg_work(legs, standard), quick_times_s(legs)
    groups = []
    for top_kmh in np.unique(legs.top_speed_kmh)[::-1]:
        alike = np.flatnonzero(legs.top_speed_kmh == top_kmh)
        speeds_kmh = np.array([started_kmh(legs)[alike[0]], top_kmh])
        started_permille, top_permille = standard.train.resistance_permille(speeds_kmh * KMH)
        groups.append(
            AlikeLegs(
                first_leg=int(alike[0]),
                number=alike.size,
                length_m=float(legs.length_m[alike].sum()),
                held_m=float(held_m[alike].sum()),
                started_kmh=float(speeds_kmh[0]),
                top_kmh=float(top_kmh),
                started_permille=float(started_permille),
                top_permille=float(top_permille),
                work={kind: float(work[alike].sum()) for kind, work in works.items()},
                time_s=float(times_s[alike].sum()),
            )
        )
    return groups


def all_legs_hold_standard_speed(diagram: Diagram) -> bool:
    """Whether the paper's formulas apply to every leg as they are printed."""
    standard = diagram.standard
    rates = 1 / standard.acceleration_kmh_s + 1 / standard.braking_kmh_s
    least_m = DISTANCE_FACTOR * standard.speed_kmh**2 * rates
    return bool(diagram.legs.length_m.min() >= least_m)
