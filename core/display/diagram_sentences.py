"""Descriptions of the resistance diagram, and cautions about it."""

import numpy as np

from core.diagram.equivalent import Diagram, Equivalent
from core.diagram.rated import SHORT_LEG_M
from core.diagram.standard import StandardSpeedCurve
from core.display.train_sentences import curve_cautions, range_cautions, train_cautions
from core.display.units import MINUTES, UnitSystem
from core.running.helped import stretches_for_direction
from core.settings.operation import Operation
from core.units import KMH

_STANDARD_CURVE = {  # by where the acceleration comes from
    "preset": "The train gains speed at {acceleration} (the preset for this standard train), holds "
    "{speed} against a running resistance of {resistance}, and stops at {braking}.",
    "computed": "The train gains speed at {acceleration} (computed for this load), holds {speed} "
    "against a running resistance of {resistance}, and stops at {braking}.",
    "fallback": "The train gains speed at {acceleration} (that of the standard train, as this load "
    "cannot be started even on the level), holds {speed} against a running resistance of "
    "{resistance}, and stops at {braking}.",
}


def describe_standard(standard: StandardSpeedCurve, units: UnitSystem) -> str:
    return _STANDARD_CURVE[standard.acceleration_basis].format(
        acceleration=units.acceleration.text(standard.acceleration_kmh_s * KMH),
        speed=units.speed.text(standard.speed_kmh * KMH),
        resistance=units.resistance.text(standard.running_permille),
        braking=units.acceleration.text(standard.braking_kmh_s * KMH),
    )


def describe_correction(diagram: Diagram) -> str:
    """Say which run the correction for momentum and coasting is read from."""
    correction = diagram.correction
    if correction is None and stretches_for_direction(diagram.line, diagram.operation):
        return (
            "The correction for momentum and coasting is for a train without helpers. That stalls, "
            "so there is none."
        )
    if correction is None:
        return "The train stalls, so there is no correction for momentum and coasting."
    time = MINUTES.text(correction.running_time_s)
    if correction.is_flat_out:
        return (
            f"The correction for momentum and coasting is read from a flat-out run of {time}, as "
            "the train cannot keep the quick time."
        )
    return (
        f"The correction for momentum and coasting is read from a run of {time}, which keeps the "
        "quick time with the least work."
    )


def describe_corrections(result: Equivalent) -> list[str]:
    outbound, back = describe_correction(result.outbound), describe_correction(result.return_)
    if outbound == back:
        return [outbound]
    return [f"Outbound: {outbound}", f"Return: {back}"]


def limit_rules_note(operation: Operation) -> str:
    """For a screen that does not show the rules for speed limits. Empty if none is in force."""
    rules = operation.curve_limits, operation.down_grade_limits, operation.consist_limit
    if set(rules) == {"none"} and operation.max_speed_kmh is None:
        return ""
    return (
        "The rated time and the correction keep to the rules for speed limits that are set on the "
        "Running screen. The other figures ignore all limits."
    )


def diagram_cautions(diagram: Diagram, units: UnitSystem) -> list[str]:
    """Say where the standard speed curve departs from the settings, or is unrealistic."""
    standard = diagram.standard
    return [
        *train_cautions(standard.train, units),
        *standard_cautions(standard, units),
        *leg_cautions(diagram, units),
        *curve_cautions(standard.train, diagram.line, units),
    ]


def climb_cautions(diagram: Diagram, units: UnitSystem) -> list[str]:
    """Warn of a stall, which the figures hide because the diagram holds its speed on any grade."""
    if diagram.standard.acceleration_basis == "fallback":
        return []  # The train cannot even start, and `standard_cautions` says so.
    permille = diagram.standard_grade_permille
    if diagram.standard.train.balancing_speed_ms(np.array([permille]))[0]:
        return []
    return [
        f"This train cannot keep moving on the standard grade of {units.grade.text(permille)}. "
        "The figures assume that it gets through."
    ]


def rated_time_cautions(result: Equivalent, units: UnitSystem) -> list[str]:
    """Kuwahara's two cautions on the rated time, for wherever that time is shown."""
    outbound, back = result.outbound.rated, result.return_.rated
    legs, short = outbound.length_m.size, units.distance.text(SHORT_LEG_M)
    cautions = []
    if outbound.short_count:
        if legs == 1:
            which = f"The line is shorter than {short}."
        elif outbound.short_count == legs:
            which = f"Every leg is shorter than {short}."
        elif outbound.short_count == 1:
            which = f"1 of the {legs:,} legs is shorter than {short}."
        else:
            which = f"{outbound.short_count:,} of the {legs:,} legs are shorter than {short}."
        cautions.append(
            f"{which} The rated time is meant for long sections: from one station to the next, "
            "the order of the grades matters as much as their mean."
        )
    downhill = [
        f"{count:,} {'leg' if count == 1 else 'legs'} {direction}" if legs > 1 else direction
        for count, direction in (
            (outbound.downhill_count, "outbound"),
            (back.downhill_count, "on the return"),
        )
        if count
    ]
    if downhill:
        where = " and ".join(downhill)
        if legs == 1:
            which = f"The line is mostly downhill {where}."
        else:
            which = f"The line is mostly downhill over {where}."
        cautions.append(
            f"{which} The mean up grade leaves out descents, so the rated time is rough there."
        )
    return cautions


def standard_cautions(standard: StandardSpeedCurve, units: UnitSystem) -> list[str]:
    train = standard.train
    speed_ms = standard.speed_kmh * KMH
    if standard.acceleration_basis == "fallback":
        return [
            "This train cannot start its load even on level track. The figures borrow the standard "
            "train's acceleration."
        ]
    if speed_ms > train.max_speed_ms:
        top_speed = units.speed.text(train.max_speed_ms)
        return [f"The standard speed is above this train's top speed of {top_speed}."]
    if train.surplus_permille(np.array([speed_ms]))[0] < 0:
        return ["This train cannot hold the standard speed even on level track."]
    return range_cautions(train, speed_ms, units)


def leg_cautions(diagram: Diagram, units: UnitSystem) -> list[str]:
    count = diagram.short_legs
    if not count:
        return []
    speed = units.speed.text(diagram.standard.speed_kmh * KMH)
    peak = units.speed.text(float(diagram.legs.top_speed_kmh.min()) * KMH)
    if count == 1:
        return [
            f"1 leg is too short to reach {speed}; on the shortest the train brakes from {peak}."
        ]
    return [
        f"{count} legs are too short to reach {speed}; on the shortest the train brakes from "
        f"{peak}."
    ]
