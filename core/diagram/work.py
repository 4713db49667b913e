"""Work by kind of resistance, per tonne of train (Kuwahara, 1961)."""

from dataclasses import dataclass

import numpy as np

from core.diagram.standard import Legs, Standard
from core.line.alignment import Alignment
from core.line.series import midpoints
from core.units import KMH, Floats

# The paper's own roundings of 1/7.2 and 30/7.2, kept so that its figures come out.
DISTANCE_FACTOR = 0.139
ACCELERATION_FACTOR = 4.18
STARTED_KMH = 10.0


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
    def total(self) -> float:
        operation = self.starting + self.running + self.acceleration
        return operation + self.up_grade + self.down_grade + self.curve


def route_resistance(
    line: Alignment, standard: Standard, from_m: float, to_m: float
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


def work_by_kind(route: RouteResistance, legs: Legs, standard: Standard) -> Work:
    train, alpha, beta = standard.train, standard.acceleration_kmh_s, standard.braking_kmh_s
    v_started, v_top = started_kmh(legs), legs.top_speed_kmh
    r_started = train.resistance_permille(v_started * KMH)
    r_top = train.resistance_permille(v_top * KMH)

    starting_m = DISTANCE_FACTOR * v_started**2 / alpha
    gaining_m = DISTANCE_FACTOR * (v_top**2 - v_started**2) / alpha
    braking_m = DISTANCE_FACTOR * v_top**2 / beta
    holding_m = np.maximum(legs.length_m - starting_m - gaining_m - braking_m, 0)

    sections_m = np.diff(route.edges_m)
    return Work(
        starting=float((train.starting_permille + r_started) / 2 @ starting_m),
        running=float((r_started + r_top) / 2 @ gaining_m + r_top @ holding_m),
        acceleration=float(ACCELERATION_FACTOR * (v_top**2).sum()),
        up_grade=float(route.up_grade @ sections_m),
        down_grade=float(route.down_grade @ sections_m),
        curve=float(route.curve @ sections_m),
        lost_to_brakes=abs(float(route.lost_to_brakes @ sections_m)),
    )
