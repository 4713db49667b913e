"""Descriptions of the resistance diagram, and cautions about it."""

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.standard import StandardSpeedCurve
from core.display.train_sentences import curve_cautions, range_cautions, train_cautions
from core.display.units import UnitSystem
from core.units import KMH

_ACCELERATION_BASIS = {
    "preset": "the preset for this standard train",
    "computed": "computed for this load",
    "fallback": "that of the standard train, as this load cannot be started even on the level",
}


def describe_standard(standard: StandardSpeedCurve, units: UnitSystem) -> str:
    return (
        f"The train gains speed at {units.acceleration.text(standard.acceleration_kmh_s * KMH)} "
        f"({_ACCELERATION_BASIS[standard.acceleration_basis]}), holds "
        f"{units.speed.text(standard.speed_kmh * KMH)} against a running resistance of "
        f"{units.resistance.text(standard.running_permille)}, and stops at "
        f"{units.acceleration.text(standard.braking_kmh_s * KMH)}."
    )


def diagram_cautions(diagram: Diagram, units: UnitSystem) -> list[str]:
    """Where the standard speed curve departs from what was asked for, or cannot be real."""
    standard = diagram.standard
    return [
        *train_cautions(standard.train, units),
        *standard_cautions(standard, units),
        *leg_cautions(diagram, units),
        *curve_cautions(standard.train, diagram.line, units),
    ]


def climb_cautions(diagram: Diagram, units: UnitSystem) -> list[str]:
    """The diagram holds its speed whatever the grade, so its figures cannot show a stall."""
    standard, permille = diagram.standard, diagram.standard_grade_permille
    if standard.acceleration_basis == "fallback":
        return []  # which is said already, and is worse
    if standard.train.balancing_speed_ms(np.array([permille]))[0]:
        return []
    return [
        f"This train cannot keep moving on the standard grade of {units.grade.text(permille)}. "
        "The figures assume that it gets through."
    ]


def standard_cautions(standard: StandardSpeedCurve, units: UnitSystem) -> list[str]:
    train, speed_ms = standard.train, standard.speed_kmh * KMH
    if standard.acceleration_basis == "fallback":
        return [
            "This train cannot start its load even on level track. The figures borrow the standard "
            "train's acceleration."
        ]
    if speed_ms > train.max_speed_ms:
        top = units.speed.text(train.max_speed_ms)
        return [f"The standard speed is above this train's top speed of {top}."]
    if train.surplus_permille(np.array([speed_ms]))[0] < 0:
        return ["This train cannot hold the standard speed even on level track."]
    return range_cautions(train, speed_ms, units)


def leg_cautions(diagram: Diagram, units: UnitSystem) -> list[str]:
    if not (short := diagram.short_legs):
        return []
    wanted = units.speed.text(diagram.standard.speed_kmh * KMH)
    slowest = units.speed.text(float(diagram.legs.top_speed_kmh.min()) * KMH)
    return [
        f"{short} {'leg is' if short == 1 else 'legs are'} too short to reach {wanted}; "
        f"on the shortest the train brakes from {slowest}."
    ]
