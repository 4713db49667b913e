"""What each control does to the study. Values come from the browser, so all are checked."""

import base64
from collections.abc import Callable
from dataclasses import replace
from typing import Any, Literal, TypeVar, get_type_hints

from pydantic import BaseModel, TypeAdapter

from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.fieldwork.observations import is_field_test, read_observations
from core.fieldwork.reduction import FieldTest
from core.io.files.source import SourceFile
from core.io.files.together import check_together
from core.io.files.train_files import is_train_file
from core.io.formats.read import group_by_line
from core.limits import MAX_LOAD_T, MAX_STANDARD_SPEED_KMH, MIN_STANDARD_SPEED_KMH
from core.storage.first_study import add_to_example
from core.storage.study_file import is_study_file
from core.study.example import example_study
from core.study.importing import read_files, with_draft
from core.study.study import Overlay, Study, SweepName
from core.train.formulas.adhesion import Rail
from core.train.read import read_train
from core.units import KMH, UnitSystemName
from pages.runtime.news import mark_another_study
from pages.shell.arrivals import imported, in_place_of, with_files
from pages.shell.typed import typed_number

_Edit = TypeVar("_Edit", bound=Callable[..., Study])

EDITS: dict[str, Callable[[Study, Any], Study]] = {}
FIELDS: set[str] = set()  # the controls that show their own errors


class Upload(BaseModel):
    name: str
    data_url: str

    def file(self) -> SourceFile:
        try:
            content = base64.b64decode(self.data_url.partition(",")[2], validate=True)
        except ValueError:
            raise InputError(f"{self.name}: the file did not arrive whole. Try again.") from None
        return SourceFile.from_bytes(self.name, content)


def files_of(uploads: list[Upload]) -> list[SourceFile]:
    files = [each.file() for each in uploads]
    check_together(files)
    return files


class Renaming(BaseModel):
    id: int
    name: str


def edit(*controls: str, is_field: bool = False) -> Callable[[_Edit], _Edit]:
    """Register an edit. Its value is validated against the annotation of its second argument."""

    def register(apply: _Edit) -> _Edit:
        adapter = TypeAdapter(get_type_hints(apply, include_extras=True)["value"])
        for control in controls:
            EDITS[control] = lambda study, value: apply(study, adapter.validate_python(value))
        FIELDS.update(controls[:1] if is_field else ())
        return apply

    return register


@edit("study-name")
def _name(study: Study, value: str) -> Study:
    return study.with_name(value)


@edit("units")
def _units(study: Study, value: UnitSystemName) -> Study:
    return replace(study, unit_system=value)


@edit("example")
def _example(study: Study, value: str) -> Study:
    return in_place_of(study, replace(example_study(value), unit_system=study.unit_system))


@edit("overlay")
def _overlay(study: Study, value: Overlay) -> Study:
    return replace(study, overlay=value)


@edit("sweep")
def _sweep(study: Study, value: SweepName) -> Study:
    return replace(study, sweep=value)


@edit("upload")
def _upload(study: Study, value: list[Upload]) -> Study:
    files, drafts, specs, tests, studies, faults = [], [], [], [], [], []
    for file in files_of(value):
        try:
            if is_study_file(file):
                studies.append(file)
            elif is_train_file(file):
                specs.append(read_train(file))
            elif is_field_test(file):
                tests.append(FieldTest.of(read_observations(file)))
            else:
                files.append(file)
        except InputError as error:
            faults.append(str(error))
    for group in group_by_line(files):
        try:
            drafts.append(read_files(group))
        except InputError as error:
            faults.append(str(error))
    if len(tests) > 1:
        faults.append("A study has one field test, so drop one such file at a time.")
    if studies and len(studies) < len(value):
        faults.append("A study file opens a whole study, so drop it by itself.")
    if faults and len(value) > 1:
        faults.append("None of the files was added.")
    if faults:
        raise InputError("\n".join(faults))
    if studies:
        return imported(study, studies)

    def add(to: Study) -> Study:
        for draft in drafts:
            to = with_draft(to, draft)
        for spec in specs:
            to = to.with_own_train(spec)
        return replace(to, field_test=tests[0]) if tests else to

    return with_files(study, add)


@edit("join-example")
def _join_example(study: Study, value: str) -> Study:
    mark_another_study()
    return add_to_example(study, value)


@edit("show")
def _show(study: Study, value: int) -> Study:
    return replace(study, shown_id=study.alternative(value).id)


@edit("baseline")
def _baseline(study: Study, value: int) -> Study:
    return replace(study, baseline_id=study.alternative(value).id)


@edit("copy")
def _copy(study: Study, value: int) -> Study:
    return study.with_copy(value)


@edit("remove")
def _remove(study: Study, value: int) -> Study:
    return study.without_alternative(value)


@edit("new-name", is_field=True)
def _rename(study: Study, value: Renaming) -> Study:
    return study.with_alternative_name(value.id, value.name)


@edit("rail")
def _rail(study: Study, value: Rail) -> Study:
    return replace(study, train=replace(study.train, rail=value))


@edit("load", "load-slider", is_field=True)
def _load(study: Study, value: object) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].mass
    load_t = typed_number(
        value, "a load", unit, study.train.min_load_t, MAX_LOAD_T, study.train.load_t
    )
    return replace(study, train=replace(study.train, load_t=round(load_t, 6)))


@edit("locomotives")
def _locomotives(study: Study, value: int) -> Study:
    return replace(study, train=replace(study.train, locomotives=value))


@edit("direction")
def _direction(study: Study, value: Literal["outbound", "return"]) -> Study:
    return study.with_operation(reverse=value == "return")


@edit("stops")
def _stops(study: Study, value: Literal["stopping", "non-stop"]) -> Study:
    return study.with_operation(non_stop=value == "non-stop")


@edit("passed")
def _passed(study: Study, value: set[str]) -> Study:
    return study.with_operation(passed=tuple(n for n in study.wayside_station_names if n in value))


@edit("standard-speed", is_field=True)
def _standard_speed(study: Study, value: object) -> Study:
    unit = UNIT_SYSTEMS[study.unit_system].speed
    least_ms, most_ms = MIN_STANDARD_SPEED_KMH * KMH, MAX_STANDARD_SPEED_KMH * KMH
    kept_ms = study.operation.standard_speed_kmh * KMH
    speed_ms = typed_number(value, "a speed", unit, least_ms, most_ms, kept_ms)
    return study.with_operation(standard_speed_kmh=round(speed_ms / KMH, 6))
