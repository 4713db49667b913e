"""What the fields and buttons of costs and of the optimiser do to the study."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

from pydantic import BaseModel

from core.design import rules
from core.design.rules import HeightBound, checked_bounds
from core.display.design_fields import Field, cost_fields, rule_fields
from core.display.design_sentences import ruling_text
from core.display.line_grid import typed_distance_m
from core.display.units import UNIT_SYSTEMS, money
from core.errors import InputError, quoted
from core.limits import MAX_HEIGHT_M, MAX_NAME_LENGTH
from core.names import clean_name
from core.settings import costs
from core.storage.design_job import DesignJob
from core.study.costing import design_rules
from core.study.study import Study
from pages.server.state import store
from pages.shell.controls import trains_by_key
from pages.shell.edits import edit
from pages.shell.typed import typed_number

MAX_COST = 1e18

Kind = Literal["exactly", "at least", "at most"]


class DesignFieldEdit(BaseModel):
    key: str = ""
    value: str


class Height(BaseModel):
    row: int = -1  # none for a new one
    name: str
    start: str
    end: str
    kind: Kind
    height: str


@edit("cost", is_field=True)
def _cost(study: Study, value: DesignFieldEdit) -> Study:
    """A blank brings the default back."""
    old, text = study.cost_basis, value.value.strip()
    groups = cost_fields(UNIT_SYSTEMS[study.unit_system], old.currency).values()
    typed: Any = text
    if value.key == "structures":
        typed = text == "on"
    elif value.key != "currency":
        fields = {name: field for group in groups for name, field in group.items()}
        typed = _number(value, fields, costs.RANGES, old)
    typed = getattr(costs.CostBasis, value.key) if typed in ("", None) else typed
    return replace(study, cost_basis=replace(old, **{value.key: typed}))


@edit("design-rule", is_field=True)
def _rule(study: Study, value: DesignFieldEdit) -> Study:
    fields = rule_fields(UNIT_SYSTEMS[study.unit_system])
    own = {name: figure for name, figure in study.own_rules if name != value.key}
    if (typed := _number(value, fields, rules.RANGES, design_rules(study))) is not None:
        own[value.key] = typed
    return replace(study, own_rules=tuple(sorted(own.items())), previewed_permille=None)


@edit("keeps-marks")
def _keeps_marks(study: Study, value: DesignFieldEdit) -> Study:
    return replace(study, keeps_marks=value.value == "on")


@edit("passenger-train")
def _passenger_train(study: Study, value: DesignFieldEdit) -> Study:
    spec = trains_by_key(study).get(value.value)
    if value.value and spec is None:
        raise InputError(f"There is no train {quoted(value.value)}.")
    return replace(study, passenger_train=spec, kept_trains=study.own_trains)


@edit("typed-cost", is_field=True)
def _typed_cost(study: Study, value: DesignFieldEdit) -> Study:
    alternative = study.alternative(int(value.key) if value.key.isdecimal() else -1)
    unit, cost = money(study.cost_basis.currency), None
    if value.value.strip():
        cost = typed_number(value.value, "a cost", unit, 0, MAX_COST, alternative.typed_cost)
    return study.with_alternative(replace(alternative, typed_cost=cost))


@edit("height", is_field=True)
def _height(study: Study, value: Height) -> Study:
    line, units, bounds = study.shown.line, UNIT_SYSTEMS[study.unit_system], [*study.shown.bounds]
    if not value.start.strip():
        raise InputError("Enter the chainage.")
    from_m = typed_distance_m(line, units, value.start, 0)
    to_m = typed_distance_m(line, units, value.end, from_m)
    if min(from_m, to_m) < -1 or max(from_m, to_m) > line.length_m + 1:
        raise InputError("That chainage is off the line.")
    height_m = typed_number(
        value.height, "a height", units.length, -MAX_HEIGHT_M, MAX_HEIGHT_M, None
    )
    bound = HeightBound(
        from_m=line.chainage_m(min(from_m, to_m)),
        to_m=line.chainage_m(max(from_m, to_m)),
        low_m=None if value.kind == "at most" else height_m,
        high_m=None if value.kind == "at least" else height_m,
        name=clean_name(value.name) if value.name.strip() else "",
    )
    bounds = [each for row, each in enumerate(bounds) if row != value.row]
    checked_bounds([*(each for each in bounds if each.stretch_m(line)), bound], line)
    return study.with_shown(bounds=tuple(sorted([*bounds, bound], key=lambda each: each.from_m)))


@edit("remove-height")
def _remove_height(study: Study, value: int) -> Study:
    bounds = study.shown.bounds
    return study.with_shown(bounds=tuple(each for row, each in enumerate(bounds) if row != value))


@edit("preview")
def _preview(study: Study, value: float) -> Study:
    return replace(study, previewed_permille=value)


@edit("adopt")
def _adopt(study: Study, value: float) -> Study:
    line, shown = DesignJob(store(), study).found_line(value), study.shown
    ruling = design_rules(study).ruled_by(value).ruling_permille
    ending = f" (best at {ruling_text(ruling, UNIT_SYSTEMS[study.unit_system])})"
    name = shown.name.partition(" (best at ")[0][: MAX_NAME_LENGTH - len(ending)] + ending
    added = replace(study, previewed_permille=None).with_line(line, name)
    return added.with_shown(bounds=shown.bounds)


def _number(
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
