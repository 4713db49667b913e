"""The hand-written controls of the run: driving, stretch, water and feeding points."""

import math
import re
from dataclasses import replace

from core.display.sentences import engine_count_text
from core.display.settings import driving_modes
from core.display.units import UNIT_SYSTEMS, Unit, UnitSystem, clock
from core.errors import InputError
from core.limits import MAX_CHAINAGE_M, MAX_RUNNING_TIME_S
from core.running.simulate import Run, simulate
from core.running.speed_limits import cant_rule
from core.running.stall import Remedy
from core.settings.operation import DRIVING_AMOUNTS, Driving, DrivingMode
from core.study.study import Study
from core.units import KMH
from pages.runtime.edit import Edit, EditResult
from pages.runtime.screen import Properties
from pages.widgets.fields import options
from pages.widgets.typed import typed_number, typed_time_s

USUAL_PERCENT = 5.0
USUAL_MIN_PER_100_KM, USUAL_MIN_PER_100_MI = 3.0, 5.0
_AMOUNT_LABELS = {"percent": "Per cent", "per-100-km": "Minutes", "timed": "h:mm:ss"}


def run_properties(study: Study) -> Properties:
    units, operation = UNIT_SYSTEMS[study.unit_system], study.operation
    mode = operation.driving.mode
    usual = cant_rule(study.train, replace(operation, cant_mm=None, cant_deficiency_mm=None))
    names = study.wayside_station_names
    feeding = "; ".join(f"{round(units.distance.of(m), 3):.10g}" for m in operation.feeding_m)
    low, high = ("" if m is None else round(units.distance.of(m), 3) for m in operation.stretch_m)
    return {
        "cant": {"placeholder": units.small_length.number(usual.cant_mm)},
        "cant-deficiency": {"placeholder": units.small_length.number(usual.deficiency_mm)},
        "watering": {"data": names, "value": [n for n in names if n in operation.watering]},
        "feeding": {"value": feeding, "error": None},
        "feeding-unit": {"children": f", {units.distance.symbol}"},
        "driving": {"value": mode, "data": options(driving_modes(units))},
        "driving-amount": {
            "value": _amount_text(study),
            "label": _AMOUNT_LABELS.get(mode, "Allowance"),
            "error": None,
        },
        "driving-amount-field": {"hidden": mode == "flat-out"},
        "stretch-low": {"value": low, "error": None},
        "stretch-high": {"value": high, "error": None},
        "stretch-unit": {"children": f", {units.distance.symbol}"},
    }


def _amount_text(study: Study) -> str:
    driving = study.operation.driving
    if driving.mode == "flat-out":
        return ""
    if driving.mode == "timed":
        return clock(driving.amount)
    return _allowance_unit(study).typed(driving.amount)


def _driving(study: Study, value: DrivingMode) -> Study | EditResult:
    if value == "timed":
        run = study.run()
        if run.stall:
            time_s, message = _time_without_stall_s(run, UNIT_SYSTEMS[study.unit_system])
            return EditResult(with_running_time(study, time_s), [message])
        spare = USUAL_PERCENT / 100 if study.operation.driving.mode == "flat-out" else 0
        return with_running_time(study, run.running_time_s * (1 + spare))
    units = UNIT_SYSTEMS[study.unit_system]
    minutes = USUAL_MIN_PER_100_KM if units.is_metric else USUAL_MIN_PER_100_MI
    usual = {"percent": USUAL_PERCENT, "per-100-km": units.allowance.to_internal(minutes)}
    return study.with_operation(driving=Driving(value, usual.get(value, 0)))


def _time_without_stall_s(run: Run, units: UnitSystem) -> tuple[float, str]:
    """A time for the whole journey, which the train can keep once it gets through."""
    remedy, train = run.remedy or Remedy(None, None), run.train
    if remedy.load_t is not None:
        train = replace(train, load_t=remedy.load_t)
        change: str = units.load(remedy.load_t)
    elif remedy.locomotives is not None:
        train = replace(train, locomotives=remedy.locomotives)
        change = engine_count_text(train, remedy.locomotives)
    else:
        message = (
            "This train stalls, so the given time is that of the journey at the standard speed."
        )
        return run.journey.length_m / (run.operation.standard_speed_kmh * KMH), message
    message = f"This train stalls, so the given time is one that it can keep with {change}."
    flat_out = simulate(run.line, train, replace(run.operation, reverse=False, driving=Driving()))
    return flat_out.running_time_s * (1 + USUAL_PERCENT / 100), message


def _driving_amount(study: Study, value: object) -> Study:
    driving = study.operation.driving
    _, least, greatest, _ = DRIVING_AMOUNTS[driving.mode]
    if driving.mode == "timed":
        return study.with_operation(driving=Driving("timed", typed_time_s(value, greatest)))
    unit = _allowance_unit(study)
    amount = typed_number(value, "an allowance", unit, least, greatest, driving.amount)
    return study.with_operation(driving=Driving(driving.mode, amount))


def with_running_time(study: Study, value: float) -> Study:
    time_s = math.ceil(min(value, MAX_RUNNING_TIME_S) if value >= 1 else 1)
    return study.with_operation(driving=Driving("timed", time_s))


def _watering(study: Study, value: set[str]) -> Study:
    return study.with_operation(
        watering=tuple(n for n in study.wayside_station_names if n in value)
    )


def _feeding(study: Study, value: str) -> Study:
    texts = re.split(r"[;\s]+|,\s+", value.strip(" ;,"))
    if ";" not in value and any("," in text for text in texts):  # 0,25 could be two places
        raise InputError("Part the chainages with semicolons, or use decimal points.")
    points_m = {_chainage_m(study, text) for text in texts}
    return study.with_operation(feeding_m=tuple(sorted(m for m in points_m if m is not None)))


def _stretch_low(study: Study, value: object) -> Study:
    return study.with_operation(stretch_m=(_chainage_m(study, value), study.operation.stretch_m[1]))


def _stretch_high(study: Study, value: object) -> Study:
    return study.with_operation(stretch_m=(study.operation.stretch_m[0], _chainage_m(study, value)))


def _chainage_m(study: Study, value: object) -> float | None:
    if value in ("", None):
        return None
    unit = UNIT_SYSTEMS[study.unit_system].distance
    return round(typed_number(value, "a chainage", unit, -MAX_CHAINAGE_M, MAX_CHAINAGE_M, None), 3)


def _allowance_unit(study: Study) -> Unit:
    if study.operation.driving.mode == "per-100-km":
        return UNIT_SYSTEMS[study.unit_system].allowance
    return Unit("%", 1, 1)


EDITS = [
    Edit("driving", _driving, is_wired=True),
    Edit("driving-amount", _driving_amount, is_field=True, is_wired=True, timing="typed"),
    Edit("watering", _watering, is_wired=True),
    Edit("feeding", _feeding, is_field=True, is_wired=True),
    Edit("stretch-low", _stretch_low, is_field=True, is_wired=True, timing="typed"),
    Edit("stretch-high", _stretch_high, is_field=True, is_wired=True, timing="typed"),
]
