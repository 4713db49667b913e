"""The two ways to work out a standard speed."""

from typing import Any

import numpy as np
from pydantic import BaseModel

from core.diagram.standard import fastest_mean_kmh, speed_for_mean_kmh, standard_speed_curve
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.limits import MAX_LINE_M, MAX_STANDARD_SPEED_KMH, MIN_STANDARD_SPEED_KMH
from core.study.study import Study
from core.units import KMH
from pages.runtime.edit import Edit
from pages.widgets.typed import typed_number


class MeanSpeed(BaseModel):
    speed: Any = None
    spacing: Any = None  # blank is the shown line's own


def speed_properties(study: Study) -> dict[str, dict[str, Any]]:
    """A blank field stands for the shown line's own figure, which is its placeholder."""
    units = UNIT_SYSTEMS[study.unit_system]
    return {
        "ruling-unit": {"children": f", {units.grade.symbol}"},
        "ruling-grade": {"placeholder": units.grade.number(_own_permille(study))},
        "speed-from-grade": {"error": None},
        "spacing-unit": {"children": f", {units.speed.symbol}, {units.distance.symbol}"},
        "speed-from-mean": {"error": None},
        "stop-spacing": {"placeholder": units.distance.number(_own_spacing_m(study))},
    }


def _from_grade(study: Study, value: object) -> Study:
    unit, permille = UNIT_SYSTEMS[study.unit_system].grade, _own_permille(study)
    if value not in ("", None):
        permille = typed_number(value, "a grade", unit, 0, 500, None)
    speed_ms = float(study.train.balancing_speed_ms(np.array([permille]))[0])
    if speed_ms == 0:
        raise InputError(f"This train cannot hold any speed on {unit.text(permille)}.")
    return _with_speed(study, speed_ms / KMH)


def _from_mean(study: Study, value: MeanSpeed) -> Study:
    units, spacing_m = UNIT_SYSTEMS[study.unit_system], _own_spacing_m(study)
    most_ms = MAX_STANDARD_SPEED_KMH * KMH
    mean_kmh = typed_number(value.speed, "a mean speed", units.speed, KMH, most_ms, None) / KMH
    if value.spacing not in ("", None):
        spacing_m = typed_number(value.spacing, "a spacing", units.distance, 100, MAX_LINE_M, None)
    standard = standard_speed_curve(study.train, study.operation.standard_speed_kmh)
    rates = standard.acceleration_kmh_s, standard.braking_kmh_s
    if mean_kmh > (fastest_kmh := fastest_mean_kmh(spacing_m, *rates)):
        raise InputError(
            f"With stops {units.distance.text(spacing_m)} apart, this train's mean speed is under "
            f"{units.speed.text((fastest_kmh + 0.5) * KMH)}."
        )
    return _with_speed(study, speed_for_mean_kmh(mean_kmh, spacing_m, *rates))


def _with_speed(study: Study, speed_kmh: float) -> Study:
    if not MIN_STANDARD_SPEED_KMH <= speed_kmh <= MAX_STANDARD_SPEED_KMH:
        speed = UNIT_SYSTEMS[study.unit_system].speed.text(speed_kmh * KMH)
        raise InputError(f"That gives {speed}, which is outside the range of standard speeds.")
    return study.with_operation(standard_speed_kmh=round(speed_kmh, 1))


def _own_permille(study: Study) -> float:
    both_ways = (study.shown.line.facing(reverse).profile for reverse in (False, True))
    return study.line_standard.grade_permille or max(p.standard_grade_permille for p in both_ways)


def _own_spacing_m(study: Study) -> float:
    return study.shown.line.length_m / (len(study.operation.stops_on(study.shown.line)) + 1)


EDITS = [
    Edit("speed-from-grade", _from_grade, is_field=True),
    Edit("speed-from-mean", _from_mean, is_field=True),
]
