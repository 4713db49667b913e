"""Results that need saying in words."""

from collections.abc import Sequence

import numpy as np

from core.diagram.equivalent import Diagram
from core.diagram.standard import StandardSpeedCurve
from core.display.train_sentences import RAILS, curve_cautions, range_cautions, train_cautions
from core.display.units import UnitSystem
from core.line.alignment import Alignment
from core.names import shorten
from core.running.journey import Journey
from core.study.comparison import Comparison
from core.train.train import Train
from core.units import KMH

MAX_NAMES = 3
_ACCELERATION_BASIS = {
    "preset": "the preset for this standard train",
    "computed": "computed for this load",
    "fallback": "that of the standard train, as this load cannot be started even on the level",
}


def listed(texts: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(texts[:-1]), *texts[-1:])))


def some_of(names: Sequence[str]) -> str:
    return listed(names) if len(names) <= MAX_NAMES else f"{names[0]} and {len(names) - 1} others"


def engines(train: Train, count: int) -> str:
    noun = "unit" if train.spec.is_unit else "engine"
    return f"{count} {noun}" + ("s" if count > 1 else "")


def describe_engines(train: Train) -> str:
    count = f"{train.locomotives} × " if train.locomotives > 1 else ""
    return count + " + ".join(each.name for each in train.engines)


def describe_train(train: Train, units: UnitSystem) -> str:
    text = describe_engines(train)
    if train.load_t:
        text += f" with {units.mass.text(train.load_t)} of {train.spec.load.name}"
    return text if train.rail == "normal" else f"{text}, rail: {RAILS[train.rail].lower()}"


def provenance(line: Alignment) -> str:
    """One word for a line that is not a surveyed or designed one."""
    is_made_up = line.reconstruction.startswith("Made up")
    return "made up" if is_made_up else "reconstructed" if line.reconstruction else ""


def describe_journey(journey: Alignment | Journey) -> str:
    return " → ".join(shorten(name) for name in journey.end_names)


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
        *_standard_cautions(standard, units),
        *_leg_cautions(diagram, units),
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


def comparison_cautions(comparison: Comparison, units: UnitSystem) -> list[str]:
    standard = comparison.baseline.equivalent.standard
    of_lines = [
        f"{entry.name}: {caution}"
        for entry in comparison.entries
        for caution in _leg_cautions(entry.equivalent.outbound, units)
    ]
    return [*train_cautions(standard.train, units), *_standard_cautions(standard, units), *of_lines]


def _standard_cautions(standard: StandardSpeedCurve, units: UnitSystem) -> list[str]:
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


def _leg_cautions(diagram: Diagram, units: UnitSystem) -> list[str]:
    if not (short := diagram.short_legs):
        return []
    wanted = units.speed.text(diagram.standard.speed_kmh * KMH)
    slowest = units.speed.text(float(diagram.legs.top_speed_kmh.min()) * KMH)
    return [
        f"{short} {'leg is' if short == 1 else 'legs are'} too short to reach {wanted}; "
        f"on the shortest the train brakes from {slowest}."
    ]
