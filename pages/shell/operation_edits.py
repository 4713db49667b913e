"""The controls of the train and its operation: what each shows, and what it does."""

import math
from dataclasses import replace
from typing import Any, Literal

from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.limits import MAX_LOAD_T, MAX_STANDARD_SPEED_KMH, MIN_STANDARD_SPEED_KMH
from core.study.study import Study
from core.train.formulas.adhesion import Rail
from core.units import KMH
from pages.runtime.edit import Edit
from pages.runtime.screen import Properties
from pages.shell.typed import typed_number
from pages.widgets.train_choices import (
    chosen_train,
    train_choices,
    train_key,
)


def operation_properties(study: Study) -> Properties:
    units, train, operation = UNIT_SYSTEMS[study.unit_system], study.train, study.operation
    hauled = train.spec.load.name
    load = hauled if hauled.endswith("load") else f"load of {hauled}"
    return {
        "train": {"data": train_choices(study), "value": train_key(train.spec)},
        "rail": {"value": train.rail},
        "load": {
            "value": round(units.mass.of(train.load_t), 1),
            "label": f"{load[0].upper()}{load[1:]}, {units.mass.symbol}",
            "error": None,
        },
        "load-slider": _load_slider(study, units),
        "locomotives": {"value": str(train.locomotives)},
        "direction": {"value": "return" if operation.reverse else "outbound"},
        "stops": {"value": "non-stop" if operation.non_stop else "stopping"},
        "passed": _passed_properties(study),
        "standard-speed": {
            "value": round(units.speed.of(operation.standard_speed_kmh * KMH), 1),
            "error": None,
        },
        "speed-unit": {"children": f", {units.speed.symbol}"},
    }


def _load_slider(study: Study, units: UnitSystem) -> dict[str, float]:
    train = study.train
    most = units.mass.of(max(train.load_t, train.spec.usual_load_t * (1 + train.locomotives)))
    step = 10 if most >= 500 else 1 if most >= 20 else 0.5
    value = round(units.mass.of(train.load_t), 1)
    least = step if train.min_load_t else 0
    return {"min": least, "max": math.ceil(most / step) * step, "step": step, "value": value}


def _passed_properties(study: Study) -> dict[str, Any]:
    names, operation = study.wayside_station_names, study.operation
    passed = [name for name in names if name in operation.passed]
    prompt = "Choose stations" if names else "No stations on the way"
    return {
        "data": names,
        "value": passed,
        "placeholder": "" if passed else prompt,
        "disabled": operation.non_stop or not names,
    }


def _train(study: Study, value: str) -> Study:
    return study.with_train(chosen_train(study, value))


def _rail(study: Study, value: Rail) -> Study:
    return replace(study, train=replace(study.train, rail=value))


def _load(study: Study, value: object) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].mass
    load_t = typed_number(
        value, "a load", unit, study.train.min_load_t, MAX_LOAD_T, study.train.load_t
    )
    return replace(study, train=replace(study.train, load_t=round(load_t, 6)))


def _locomotives(study: Study, value: int) -> Study:
    return replace(study, train=replace(study.train, locomotives=value))


def _direction(study: Study, value: Literal["outbound", "return"]) -> Study:
    return study.with_operation(reverse=value == "return")


def _stops(study: Study, value: Literal["stopping", "non-stop"]) -> Study:
    return study.with_operation(non_stop=value == "non-stop")


def _passed(study: Study, value: set[str]) -> Study:
    return study.with_operation(passed=tuple(n for n in study.wayside_station_names if n in value))


def _standard_speed(study: Study, value: object) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].speed
    least_ms, most_ms = MIN_STANDARD_SPEED_KMH * KMH, MAX_STANDARD_SPEED_KMH * KMH
    kept_ms = study.operation.standard_speed_kmh * KMH
    speed_ms = typed_number(value, "a speed", unit, least_ms, most_ms, kept_ms)
    return study.with_operation(standard_speed_kmh=round(speed_ms / KMH, 6))


EDITS = [
    Edit("train", _train, is_wired=True),
    Edit("rail", _rail, is_wired=True),
    Edit("load", _load, is_field=True, is_wired=True, timing="continuous"),
    Edit("load-slider", _load, is_wired=True, timing="continuous"),
    Edit("locomotives", _locomotives, is_wired=True),
    Edit("direction", _direction, is_wired=True),
    Edit("stops", _stops, is_wired=True),
    Edit("passed", _passed, is_wired=True),
    Edit("standard-speed", _standard_speed, is_field=True, is_wired=True, timing="typed"),
]
