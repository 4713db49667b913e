"""The controls of the train and of the stations that it passes."""

import math
from dataclasses import replace
from typing import Any

from core.display.units import UNIT_SYSTEMS, UnitSystem
from core.limits import MAX_LOAD_T
from core.study.study import Study
from core.train.formulas.adhesion import Rail
from pages.runtime.edit import Edit
from pages.runtime.screen import Properties
from pages.widgets.train_choices import chosen_train, train_choices, train_key
from pages.widgets.typed import typed_number


def operation_properties(study: Study) -> Properties:
    units, train = UNIT_SYSTEMS[study.unit_system], study.train
    hauled = train.load.name
    load = hauled if hauled.endswith("load") else f"load of {hauled}"
    return {
        "train": {
            "data": train_choices(study),
            "value": train_key(train.spec),
            "label": "Multiple unit" if train.spec.is_unit else "Locomotive",
        },
        "rail": {"value": train.rail},
        "load": {
            "value": round(units.mass.of(train.load_t), 1),
            "label": f"{load[0].upper()}{load[1:]}, {units.mass.symbol}",
            "error": None,
        },
        "load-slider": _load_slider(study, units),
        "locomotives": {
            "value": str(train.locomotives),
            "label": "Units" if train.spec.is_unit else "Engines",
        },
        "passed": _passed_properties(study),
    }


def _load_slider(study: Study, units: UnitSystem) -> dict[str, float]:
    train = study.train
    top = units.mass.of(max(train.load_t, train.spec.usual_load_t * (1 + train.locomotives)))
    if top >= 500:
        step: float = 10
    elif top >= 20:
        step = 1
    else:
        step = 0.5
    return {
        "min": step if train.min_load_t else 0,
        "max": math.ceil(top / step) * step,
        "step": step,
        "value": round(units.mass.of(train.load_t), 1),
    }


def _passed_properties(study: Study) -> dict[str, Any]:
    names, operation = study.wayside_station_names, study.operation
    passed = [name for name in names if name in operation.passed]
    prompt = "Choose stations" if names else "No stations on the way"
    return {
        "data": names,
        "value": passed,
        "placeholder": "" if passed else prompt,
        "disabled": not names,
    }


def _train(study: Study, value: str) -> Study:
    return study.with_train(chosen_train(study, value))


def _rail(study: Study, value: Rail) -> Study:
    return study.with_shown_train(replace(study.train, rail=value))


def _load(study: Study, value: object) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].mass
    load_t = typed_number(
        value, "a load", unit, study.train.min_load_t, MAX_LOAD_T, study.train.load_t
    )
    return study.with_shown_train(replace(study.train, load_t=round(load_t, 6)))


def _locomotives(study: Study, value: int) -> Study:
    return study.with_shown_train(replace(study.train, locomotives=value))


def _passed(study: Study, value: set[str]) -> Study:
    return study.with_operation(passed=tuple(n for n in study.wayside_station_names if n in value))


EDITS = [
    Edit("train", _train, is_wired=True),
    Edit("rail", _rail, is_wired=True),
    Edit("load", _load, is_field=True, timing="continuous"),  # assets/shell/side-panel.js sends it
    Edit("load-slider", _load, is_wired=True, timing="continuous"),
    Edit("locomotives", _locomotives, is_wired=True),
    Edit("passed", _passed, is_wired=True),
]
