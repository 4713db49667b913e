"""What the fields and buttons of costs do to the study."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from pydantic import BaseModel

from core.display.design_fields import Field, cost_fields
from core.display.units import UNIT_SYSTEMS, money
from core.errors import InputError, quoted
from core.settings import costs
from core.study.study import Study
from pages.runtime.edit import Edit
from pages.shell.typed import typed_number
from pages.widgets.train_choices import (
    trains_by_key,
)

MAX_COST = 1e18


class DesignFieldEdit(BaseModel):
    key: str = ""
    value: str


def _cost(study: Study, value: DesignFieldEdit) -> Study:
    """A blank brings the default back."""
    old, text = study.cost_basis, value.value.strip()
    groups = cost_fields(UNIT_SYSTEMS[study.unit_system], old.currency).values()
    typed: Any = text
    if value.key == "structures":
        typed = text == "on"
    elif value.key != "currency":
        fields = {name: field for group in groups for name, field in group.items()}
        typed = typed_setting(value, fields, costs.RANGES, old)
    typed = getattr(costs.CostBasis, value.key) if typed in ("", None) else typed
    return replace(study, cost_basis=replace(old, **{value.key: typed}))


def _passenger_train(study: Study, value: DesignFieldEdit) -> Study:
    spec = trains_by_key(study).get(value.value)
    if value.value and spec is None:
        raise InputError(f"There is no train {quoted(value.value)}.")
    return replace(study, passenger_train=spec, kept_trains=study.own_trains)


def _typed_cost(study: Study, value: DesignFieldEdit) -> Study:
    alternative = study.alternative(int(value.key) if value.key.isdecimal() else -1)
    unit, cost = money(study.cost_basis.currency), None
    if value.value.strip():
        cost = typed_number(value.value, "a cost", unit, 0, MAX_COST, alternative.typed_cost)
    return study.with_alternative(replace(alternative, typed_cost=cost))


def typed_setting(
    typed: DesignFieldEdit,
    fields: Mapping[str, Field],
    ranges: Mapping[str, tuple[str, float, float, str]],
    settings: object,
) -> float | None:
    if typed.key not in fields:
        raise InputError(f"There is no setting {quoted(typed.key)}.")
    if not typed.value.strip():
        return None
    (what, least, most, _), kept = ranges[typed.key], getattr(settings, typed.key)
    number = typed_number(typed.value, f"the {what}", fields[typed.key].unit, least, most, kept)
    return float(f"{number:.10g}")


EDITS = [
    Edit("cost", _cost, is_field=True),
    Edit("passenger-train", _passenger_train),
    Edit("typed-cost", _typed_cost, is_field=True),
]
