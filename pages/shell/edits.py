"""What each control does to the study. Values come from the browser, so all are checked."""

import base64
import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal, TypeVar, get_type_hints

from pydantic import BaseModel, TypeAdapter

from core.display.units import UNIT_SYSTEMS, Unit
from core.errors import InputError, is_between
from core.files.numbers import parse_number
from core.files.source import SourceFile
from core.formats.read import read_line
from core.limits import MAX_LOAD_T, MAX_STANDARD_SPEED_KMH, MIN_LOAD_T, MIN_STANDARD_SPEED_KMH
from core.study.study import Study
from core.train.catalogue import catalogue_spec
from core.units import KMH, UnitSystemName

_Edit = TypeVar("_Edit", bound=Callable[..., Study])

EDITS: dict[str, Callable[[Study, Any], Study]] = {}


class Upload(BaseModel):
    name: str
    data_url: str


class Renaming(BaseModel):
    id: int
    name: str


def _edit(*controls: str) -> Callable[[_Edit], _Edit]:
    """Register an edit. Its value is validated against the annotation of its second argument."""

    def register(edit: _Edit) -> _Edit:
        adapter = TypeAdapter(get_type_hints(edit)["value"])
        for control in controls:
            EDITS[control] = lambda study, value: edit(study, adapter.validate_python(value))
        return edit

    return register


@_edit("study-name")
def _name(study: Study, value: str) -> Study:
    return study.named(value)


@_edit("units")
def _units(study: Study, value: UnitSystemName) -> Study:
    return replace(study, unit_system=value)


@_edit("upload")
def _upload(study: Study, value: list[Upload]) -> Study:
    lines, faults = [], []
    for upload in value:
        try:
            lines.append(read_line([SourceFile.from_bytes(upload.name, _content(upload))]))
        except InputError as error:
            faults.append(str(error))
    if faults:
        raise InputError("\n".join(faults + ["None of the files was added."] * (len(value) > 1)))
    for line in lines:
        study = study.with_line(line)
    return study


@_edit("show")
def _show(study: Study, value: int) -> Study:
    return replace(study, shown_id=study.alternative(value).id)


@_edit("baseline")
def _baseline(study: Study, value: int) -> Study:
    return replace(study, baseline_id=study.alternative(value).id)


@_edit("copy")
def _copy(study: Study, value: int) -> Study:
    return study.with_copy(value)


@_edit("remove")
def _remove(study: Study, value: int) -> Study:
    return study.without(value)


@_edit("new-name")
def _rename(study: Study, value: Renaming) -> Study:
    return study.with_name(value.id, value.name)


@_edit("train")
def _train(study: Study, value: str) -> Study:
    return study.with_train(catalogue_spec(value))


@_edit("load", "load-slider")
def _load(study: Study, value: object) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].mass
    load_t = _typed(value, "a load", unit, MIN_LOAD_T, MAX_LOAD_T, study.train.load_t)
    return replace(study, train=replace(study.train, load_t=round(load_t, 6)))


@_edit("locomotives")
def _locomotives(study: Study, value: int) -> Study:
    return replace(study, train=replace(study.train, locomotives=value))


@_edit("direction")
def _direction(study: Study, value: Literal["outbound", "return"]) -> Study:
    return _operated(study, reverse=value == "return")


@_edit("stops")
def _stops(study: Study, value: Literal["stopping", "non-stop"]) -> Study:
    return _operated(study, non_stop=value == "non-stop")


@_edit("passed")
def _passed(study: Study, value: set[str]) -> Study:
    return _operated(study, passed=tuple(n for n in study.wayside_station_names if n in value))


@_edit("standard-speed")
def _standard_speed(study: Study, value: object) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].speed
    least_ms, most_ms = MIN_STANDARD_SPEED_KMH * KMH, MAX_STANDARD_SPEED_KMH * KMH
    kept_ms = study.operation.standard_speed_kmh * KMH
    speed_ms = _typed(value, "a speed", unit, least_ms, most_ms, kept_ms)
    return _operated(study, standard_speed_kmh=round(speed_ms / KMH, 6))


def _operated(study: Study, **changes: Any) -> Study:
    return replace(study, operation=replace(study.operation, **changes))


def _typed(value: object, what: str, unit: Unit, least: float, most: float, kept: float) -> float:
    """A number typed in display units, which comes as text while it is unfinished, as in 12."""
    number = parse_number(value, ".") if isinstance(value, str) else value
    low, high = math.ceil(round(10 * unit.of(least), 6)) / 10, math.floor(round(unit.of(most), 6))
    if not isinstance(number, int | float) or not is_between(number, low, high):
        raise InputError(
            f"Enter {what} from {low:g} to {high:,} {unit.symbol}. "
            f"The study keeps {unit.text(kept)}."
        )
    return unit.inward(number)


def _content(upload: Upload) -> bytes:
    try:
        return base64.b64decode(upload.data_url.partition(",")[2], validate=True)
    except ValueError:
        raise InputError(f"{upload.name}: the file did not arrive whole. Try again.") from None
