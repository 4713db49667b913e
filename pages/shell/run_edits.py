"""The controls of the simulated run: what each shows, and what it does to the study."""

import math
import re
from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from core.display.option_names import consist_limits, driving_modes
from core.display.run_sentences import run_settings
from core.display.sentences import engine_count_text, summarise_names
from core.display.units import SECONDS, UNIT_SYSTEMS, Unit, UnitSystem, clock
from core.errors import InputError
from core.limits import (
    MAX_CANT_MM,
    MAX_CHAINAGE_M,
    MAX_DWELL_S,
    MAX_OHM_PER_KM,
    MAX_RUNNING_TIME_S,
    MAX_SPEED_KMH,
)
from core.running.simulate import Run, simulate
from core.running.speed_limits import cant_rule
from core.running.stall import Remedy
from core.settings.operation import (
    DRIVING_AMOUNTS,
    ConsistLimit,
    CurveLimits,
    DownGradeLimits,
    Driving,
    DrivingMode,
    MassModel,
)
from core.study.study import Study
from core.units import KMH
from pages.runtime.edit import Edit, EditResult
from pages.shell.typed import typed_number, typed_time_s
from pages.widgets.fields import options

USUAL_PERCENT = 5.0
USUAL_MIN_PER_100_KM, USUAL_MIN_PER_100_MI = 3.0, 5.0
_AMOUNT_LABELS = {"percent": "Per cent", "per-100-km": "Minutes", "timed": "h:mm:ss"}


class Dwell(BaseModel):
    station: str | None = None  # None is every stop
    seconds: Any = None  # blank is as in the file


def run_properties(study: Study) -> dict[str, dict[str, Any]]:
    units, operation, driving = (
        UNIT_SYSTEMS[study.unit_system],
        study.operation,
        study.operation.driving,
    )
    amount = {"flat-out": "", "timed": clock(driving.amount)}.get(
        driving.mode, _allowance_unit(study).typed(driving.amount)
    )
    is_changed = bool(run_settings(replace(operation, driving=Driving()), units))

    def number(unit: Unit, value: float | None, decimals: int) -> dict[str, Any]:
        return {"value": "" if value is None else round(unit.of(value), decimals), "error": None}

    usual = cant_rule(study.train, replace(operation, cant_mm=None, cant_deficiency_mm=None))
    names = study.wayside_station_names
    feeding = "; ".join(f"{round(units.distance.of(m), 3):.10g}" for m in operation.feeding_m)
    return {
        "consist-limit": {"value": operation.consist_limit, "data": options(consist_limits(units))},
        "cant-fields": {"hidden": operation.curve_limits != "cant"},
        "cant": number(units.small_length, operation.cant_mm, 3)
        | {"placeholder": units.small_length.number(usual.cant_mm)},
        "cant-unit": {"children": f", {units.small_length.symbol}"},
        "cant-deficiency": number(units.small_length, operation.cant_deficiency_mm, 3)
        | {"placeholder": units.small_length.number(usual.deficiency_mm)},
        "watering": {
            "data": names,
            "value": [name for name in names if name in operation.watering],
        },
        "feeding": {"value": feeding, "error": None},
        "feeding-unit": {"children": f", {units.distance.symbol}"},
        "line-resistance": number(units.line_resistance, operation.line_ohm_per_km, 4)
        | {"label": f"Resistance of wire and rails, {units.line_resistance.symbol}"},
        "driving": {"value": driving.mode, "data": options(driving_modes(units))},
        "driving-amount": {
            "value": amount,
            "label": _AMOUNT_LABELS.get(driving.mode, "Allowance"),
            "disabled": driving.mode == "flat-out",
            "error": None,
        },
        "folded-state": {"children": "changed" if is_changed else ""},
        "mass-model": {"value": operation.mass_model},
        "curve-limits": {"value": operation.curve_limits},
        "down-grade-limits": {"value": operation.down_grade_limits},
        "stretch-low": number(units.distance, operation.stretch_m[0], 3),
        "stretch-high": number(units.distance, operation.stretch_m[1], 3),
        "stretch-unit": {"children": f", {units.distance.symbol}"},
        "entry-speed": number(units.speed, operation.entry_speed_kmh * KMH, 1),
        "exit-speed": number(units.speed, operation.exit_speed_kmh * KMH, 1),
        "end-speed-unit": {"children": f", {units.speed.symbol}"},
    }


def _driving(study: Study, value: DrivingMode) -> Study | EditResult:
    if value == "timed":
        run = study.run()
        if run.stall:
            time_s, message = _time_without_stall_s(run, UNIT_SYSTEMS[study.unit_system])
            return EditResult(_timed(study, time_s), [message])
        spare = USUAL_PERCENT / 100 if study.operation.driving.mode == "flat-out" else 0
        return _timed(study, run.running_time_s * (1 + spare))
    units = UNIT_SYSTEMS[study.unit_system]
    minutes = USUAL_MIN_PER_100_KM if units.is_metric else USUAL_MIN_PER_100_MI
    usual = {"percent": USUAL_PERCENT, "per-100-km": units.allowance.inward(minutes)}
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
    _, least, most, _ = DRIVING_AMOUNTS[driving.mode]
    if driving.mode == "timed":
        return study.with_operation(driving=Driving("timed", typed_time_s(value, most)))
    unit = _allowance_unit(study)
    amount = typed_number(value, "an allowance", unit, least, most, driving.amount)
    return study.with_operation(driving=Driving(driving.mode, amount))


def _timed(study: Study, value: float) -> Study:
    time_s = math.ceil(min(value, MAX_RUNNING_TIME_S) if value >= 1 else 1)
    return study.with_operation(driving=Driving("timed", time_s))


def _mass_model(study: Study, value: MassModel) -> Study:
    return study.with_operation(mass_model=value)


def _curve_limits(study: Study, value: CurveLimits) -> Study:
    return study.with_operation(curve_limits=value)


def _down_grade_limits(study: Study, value: DownGradeLimits) -> Study:
    return study.with_operation(down_grade_limits=value)


def _consist_limit(study: Study, value: ConsistLimit) -> Study:
    return study.with_operation(consist_limit=value)


def _cant(study: Study, value: object) -> Study:
    return study.with_operation(cant_mm=_cant_mm(study, value))


def _cant_deficiency(study: Study, value: object) -> Study:
    return study.with_operation(cant_deficiency_mm=_cant_mm(study, value))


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


def _line_resistance(study: Study, value: object) -> Study:
    kept, unit = study.operation.line_ohm_per_km, UNIT_SYSTEMS[study.unit_system].line_resistance
    ohms = typed_number(value, "a resistance", unit, 0, MAX_OHM_PER_KM, kept)
    return study.with_operation(line_ohm_per_km=ohms)


def _stretch_low(study: Study, value: object) -> Study:
    return study.with_operation(stretch_m=(_chainage_m(study, value), study.operation.stretch_m[1]))


def _stretch_high(study: Study, value: object) -> Study:
    return study.with_operation(stretch_m=(study.operation.stretch_m[0], _chainage_m(study, value)))


def _entry_speed(study: Study, value: object) -> Study:
    return study.with_operation(entry_speed_kmh=_speed_kmh(study, value))


def _exit_speed(study: Study, value: object) -> Study:
    return study.with_operation(exit_speed_kmh=_speed_kmh(study, value))


def _dwell(study: Study, value: Dwell) -> Study | EditResult:
    names, dwell_s = study.wayside_station_names, dict(study.operation.dwell_s)
    own_names = {station.name for station in study.shown.line.wayside_stations}
    chosen = own_names if value.station is None else {value.station}
    for name in chosen:
        dwell_s.pop(name, None)
        if value.seconds not in ("", None):
            dwell_s[name] = typed_number(value.seconds, "a dwell", SECONDS, 0, MAX_DWELL_S, None)
    sharing = [
        each.name
        for each in study.alternatives
        if each.id != study.shown_id and chosen & {s.name for s in each.line.wayside_stations}
    ]
    changed = study.with_operation(
        dwell_s=tuple((name, dwell_s[name]) for name in names if name in dwell_s)
    )
    if not sharing:
        return changed
    message = f"Stations of the same name on {summarise_names(sharing)} take this dwell too."
    return EditResult(changed, [message])


def _chainage_m(study: Study, value: object) -> float | None:
    if value in ("", None):
        return None
    unit = UNIT_SYSTEMS[study.unit_system].distance
    return round(typed_number(value, "a chainage", unit, -MAX_CHAINAGE_M, MAX_CHAINAGE_M, None), 3)


def _cant_mm(study: Study, value: object) -> float | None:
    if value in ("", None):
        return None
    unit = UNIT_SYSTEMS[study.unit_system].small_length
    return round(typed_number(value, "a cant", unit, 0, MAX_CANT_MM, None), 6)


def _allowance_unit(study: Study) -> Unit:
    if study.operation.driving.mode == "per-100-km":
        return UNIT_SYSTEMS[study.unit_system].allowance
    return Unit("%", 1, 1)


def _speed_kmh(study: Study, value: object) -> float:
    unit = UNIT_SYSTEMS[study.unit_system].speed
    speed_ms = typed_number(value or 0, "a speed", unit, 0, MAX_SPEED_KMH * KMH, None)
    return round(speed_ms / KMH, 6)


EDITS = [
    Edit("driving", _driving, is_wired=True),
    Edit("driving-amount", _driving_amount, is_field=True, is_wired=True, timing="typed"),
    Edit("running-time", _timed),
    Edit("mass-model", _mass_model, is_wired=True),
    Edit("curve-limits", _curve_limits, is_wired=True),
    Edit("down-grade-limits", _down_grade_limits, is_wired=True),
    Edit("consist-limit", _consist_limit, is_wired=True),
    Edit("cant", _cant, is_field=True, is_wired=True, timing="typed"),
    Edit("cant-deficiency", _cant_deficiency, is_field=True, is_wired=True, timing="typed"),
    Edit("watering", _watering, is_wired=True),
    Edit("feeding", _feeding, is_field=True, is_wired=True),
    Edit("line-resistance", _line_resistance, is_field=True, is_wired=True, timing="typed"),
    Edit("stretch-low", _stretch_low, is_field=True, is_wired=True, timing="typed"),
    Edit("stretch-high", _stretch_high, is_field=True, is_wired=True, timing="typed"),
    Edit("entry-speed", _entry_speed, is_field=True, is_wired=True, timing="typed"),
    Edit("exit-speed", _exit_speed, is_field=True, is_wired=True, timing="typed"),
    Edit("dwell", _dwell),
]
