"""Work by kind of resistance, per tonne of train (Kuwahara, 1961)."""

from dataclasses import dataclass, fields
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from core.diagram.standard import Legs, StandardSpeedCurve
from core.line.alignment import Alignment
from core.line.profile import LEVEL_PERMILLE
from core.line.series import Steps, interval_of, midpoints, running_total
from core.train.spec import Fuel
from core.units import KCAL, KGF, KMH, Floats

# The paper's own roundings of 1/7.2 and 30/7.2, kept so that its figures come out.
DISTANCE_FACTOR = 0.139
ACCELERATION_FACTOR = 4.18
STARTED_KMH = 10.0

Index = NDArray[np.intp]
_Amount = TypeVar("_Amount", float, Floats)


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
    """Work by kind of resistance, in kgf·m/t."""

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
    # The noise in a computed grade must not decide whether the balancing grade needs the brakes.
    grade = np.where(np.abs(grade - balancing_grade) < LEVEL_PERMILLE, balancing_grade, grade)
    is_braked = grade < balancing_grade
    return RouteResistance(
        edges_m=edges_m,
        up_grade=np.maximum(grade, 0),
        down_grade=np.clip(grade, balancing_grade, 0),
        lost_to_brakes=np.minimum(grade - balancing_grade, 0),
        curve=np.where(is_braked, 0, curve),
        braked_curve=np.where(is_braked, curve, 0),
    )


def started_kmh(legs: Legs) -> Floats:
    """The speed at which starting ends on each leg: 10 km/h, if the leg allows it."""
    return np.minimum(legs.top_speed_kmh, STARTED_KMH)


def phase_lengths_m(legs: Legs, standard: StandardSpeedCurve) -> tuple[Floats, Floats, Floats]:
    """The lengths of each leg over which the train starts, goes on gaining speed, and brakes."""
    alpha, beta = standard.acceleration_kmh_s, standard.braking_kmh_s
    started_speed_kmh, top_kmh = started_kmh(legs), legs.top_speed_kmh
    return (
        DISTANCE_FACTOR * started_speed_kmh**2 / alpha,
        DISTANCE_FACTOR * (top_kmh**2 - started_speed_kmh**2) / alpha,
        DISTANCE_FACTOR * top_kmh**2 / beta,
    )


def operation_work(
    legs: Legs, standard: StandardSpeedCurve, leg: Index, to_m: Floats
) -> dict[str, Floats]:
    """The work of starting, running and accelerating over the first `to_m` of each `leg`."""
    train = standard.train
    started_speed_kmh, top_kmh = started_kmh(legs)[leg], legs.top_speed_kmh[leg]
    started_permille = train.resistance_permille(started_speed_kmh * KMH)
    top_permille = train.resistance_permille(top_kmh * KMH)

    starting_m, gaining_m, braking_m = (each[leg] for each in phase_lengths_m(legs, standard))
    at_speed_m = starting_m + gaining_m
    cruising_m = np.maximum(np.minimum(to_m, legs.length_m[leg] - braking_m) - at_speed_m, 0)
    gaining_work = _area_under_line(started_permille, top_permille, gaining_m, to_m - starting_m)
    return {
        "starting": _area_under_line(train.starting_permille, started_permille, starting_m, to_m),
        "running": gaining_work + top_permille * cruising_m,
        "acceleration": ACCELERATION_FACTOR * top_kmh**2 * np.minimum(to_m / at_speed_m, 1),
    }


def leg_work(legs: Legs, standard: StandardSpeedCurve) -> dict[str, Floats]:
    """The work of starting, running and accelerating on each whole leg."""
    return operation_work(legs, standard, np.arange(legs.length_m.size), legs.length_m)


def works_between(
    route: RouteResistance, legs: Legs, standard: StandardSpeedCurve, cuts_m: Floats
) -> list[Work]:
    leg = interval_of(legs.ends_m, cuts_m)
    count = legs.length_m.size
    # One call finds the work of the whole legs, and then of the part of a leg before each cut.
    to_m = np.append(legs.length_m, cuts_m - legs.ends_m[leg])
    works = operation_work(legs, standard, np.append(np.arange(count), leg), to_m)
    cumulative = {kind: running_total(w[:count])[leg] + w[count:] for kind, w in works.items()}
    for kind in ("up_grade", "down_grade", "curve", "lost_to_brakes"):
        cumulative[kind] = Steps(route.edges_m, getattr(route, kind)).integral(cuts_m)
    cumulative["lost_to_brakes"] = 0 - cumulative["lost_to_brakes"]  # negation would give -0.0
    columns = [np.diff(cumulative[field.name]).tolist() for field in fields(Work)]
    return [Work(*row) for row in zip(*columns, strict=True)]


def fuel_used(work_kgf_m_per_t: _Amount, mass_t: float, fuel: Fuel) -> _Amount:
    """In the fuel's own unit."""
    return work_kgf_m_per_t * mass_t * KGF / (fuel.useful_kcal_per_unit * KCAL)


def _area_under_line(first: float | Floats, last: Floats, length_m: Floats, to_m: Floats) -> Floats:
    """The area under a straight line from `first` to `last`, as far as `to_m`."""
    part_m = np.clip(to_m, 0, length_m)
    area: Floats = part_m * (first + (last - first) * part_m / np.maximum(2 * length_m, 1e-12))
    return area
