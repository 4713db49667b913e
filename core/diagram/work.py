"""Work by kind of resistance, per tonne of train (Kuwahara, 1961)."""

from dataclasses import dataclass, fields

import numpy as np
from numpy.typing import NDArray

from core.diagram.standard import Legs, StandardSpeedCurve
from core.line.alignment import Alignment
from core.line.series import Steps, interval_of, midpoints, running_total
from core.units import KMH, Floats

# The paper's own roundings of 1/7.2 and 30/7.2, kept so that its figures come out.
DISTANCE_FACTOR = 0.139
ACCELERATION_FACTOR = 4.18
STARTED_KMH = 10.0

Index = NDArray[np.intp]


@dataclass(frozen=True, eq=False)
class RouteResistance:
    """Grade and curve resistance in ‰ between `edges_m`, split as the method counts them."""

    edges_m: Floats
    up_grade: Floats
    down_grade: Floats  # negative, and never beyond the balancing grade
    lost_to_brakes: Floats  # negative: the rest of a steep down grade
    curve: Floats
    braked_curve: Floats  # on steep down grades, where it only relieves the brakes


@dataclass(frozen=True)
class Work:
    """All in kgf·m/t."""

    starting: float
    running: float
    acceleration: float
    up_grade: float
    down_grade: float  # negative
    curve: float
    lost_to_brakes: float  # positive, and not part of the total

    @property
    def operation(self) -> float:
        return self.starting + self.running + self.acceleration

    @property
    def total(self) -> float:
        return self.operation + self.up_grade + self.down_grade + self.curve


def route_resistance(
    line: Alignment, standard: StandardSpeedCurve, from_m: float, to_m: float
) -> RouteResistance:
    curves = standard.train.curve_permille(line)
    changes_m = np.concatenate((line.profile.grade_permille.edges_m, curves.edges_m))
    edges_m = np.unique(np.clip(changes_m, from_m, to_m))
    middles_m = midpoints(edges_m)
    grade = line.profile.grade_permille.at(middles_m)
    curve = curves.at(middles_m)
    balancing_grade = -standard.running_permille
    braked = grade < balancing_grade
    return RouteResistance(
        edges_m=edges_m,
        up_grade=np.maximum(grade, 0),
        down_grade=np.clip(grade, balancing_grade, 0),
        lost_to_brakes=np.minimum(grade - balancing_grade, 0),
        curve=np.where(braked, 0, curve),
        braked_curve=np.where(braked, curve, 0),
    )


def started_kmh(legs: Legs) -> Floats:
    """The speed at which starting ends on each leg: 10 km/h, if the leg allows it."""
    return np.minimum(legs.top_speed_kmh, STARTED_KMH)


def operation_work(
    legs: Legs, standard: StandardSpeedCurve, leg: Index, gone_m: Floats
) -> dict[str, Floats]:
    """From the start of each given leg, as far as each distance along it."""
    train, alpha, beta = standard.train, standard.acceleration_kmh_s, standard.braking_kmh_s
    v_started, v_top = started_kmh(legs)[leg], legs.top_speed_kmh[leg]
    r_started = train.resistance_permille(v_started * KMH)
    r_top = train.resistance_permille(v_top * KMH)

    starting_m = DISTANCE_FACTOR * v_started**2 / alpha
    gaining_m = DISTANCE_FACTOR * (v_top**2 - v_started**2) / alpha
    braking_m = DISTANCE_FACTOR * v_top**2 / beta
    at_speed_m = starting_m + gaining_m
    held_m = np.maximum(np.minimum(gone_m, legs.length_m[leg] - braking_m) - at_speed_m, 0)
    gained = _under_slope(r_started, r_top, gaining_m, gone_m - starting_m)
    return {
        "starting": _under_slope(train.starting_permille, r_started, starting_m, gone_m),
        "running": gained + r_top * held_m,
        "acceleration": ACCELERATION_FACTOR * v_top**2 * np.minimum(gone_m / at_speed_m, 1),
    }


def leg_work(legs: Legs, standard: StandardSpeedCurve) -> dict[str, Floats]:
    """The operation's work on each whole leg."""
    return operation_work(legs, standard, np.arange(legs.length_m.size), legs.length_m)


def works_between(
    route: RouteResistance, legs: Legs, standard: StandardSpeedCurve, cuts_m: Floats
) -> list[Work]:
    leg = interval_of(legs.ends_m, cuts_m)
    count = legs.length_m.size  # the whole legs first, and then the part of a leg before each cut
    gone_m = np.append(legs.length_m, cuts_m - legs.ends_m[leg])
    works = operation_work(legs, standard, np.append(np.arange(count), leg), gone_m)
    so_far = {kind: running_total(w[:count])[leg] + w[count:] for kind, w in works.items()}
    for kind in ("up_grade", "down_grade", "curve", "lost_to_brakes"):
        so_far[kind] = Steps(route.edges_m, getattr(route, kind)).integral(cuts_m)
    so_far["lost_to_brakes"] = 0 - so_far["lost_to_brakes"]
    columns = [np.diff(so_far[field.name]).tolist() for field in fields(Work)]
    return [Work(*row) for row in zip(*columns, strict=True)]


def _under_slope(first: float | Floats, last: Floats, length_m: Floats, to_m: Floats) -> Floats:
    """The area under a straight line from `first` to `last`, as far as `to_m`."""
    part_m = np.clip(to_m, 0, length_m)
    area: Floats = part_m * (first + (last - first) * part_m / np.maximum(2 * length_m, 1e-12))
    return area
