"""What the header and the list of alternatives do to the study."""

from dataclasses import replace
from typing import Literal

from pydantic import BaseModel

from core.errors import InputError
from core.fieldwork.observations import is_field_test, read_observations
from core.fieldwork.reduction import FieldTest
from core.io.files.services_files import is_services_file
from core.io.files.train_files import is_train_file
from core.io.formats.read import group_by_line
from core.storage.first_study import add_to_example
from core.storage.study_file import is_study_file
from core.study.example import example_study
from core.study.importing import has_files_to_review, read_files, with_draft
from core.study.starts import new_study
from core.study.study import Study
from core.train.read import read_train
from core.units import UnitSystemName
from pages.runtime.edit import Edit, EditResult
from pages.shell.arrivals import add_files, add_services, import_studies, switch_study
from pages.widgets.upload import Upload, files_of


class NewName(BaseModel):
    id: int
    name: str


def _rename_study(study: Study, value: str) -> Study:
    return study.with_name(value)


def _set_units(study: Study, value: UnitSystemName) -> Study:
    return replace(study, unit_system=value)


def _open_example(study: Study, value: str) -> EditResult:
    return switch_study(study, replace(example_study(value), unit_system=study.unit_system))


def _start_study(study: Study, value: Literal["goods", "passenger", "kuwahara"]) -> EditResult:
    """It opens where its next step is: on the services, or on the diagram if it has none."""
    started = replace(new_study(value), unit_system=study.unit_system)
    next_path = "/operation" if started.services else "/"
    return replace(switch_study(study, started), next_path=next_path)


def _add_uploads(study: Study, value: list[Upload]) -> EditResult:
    """Add all the files or none: lines, trains, services, a field test, or else whole studies."""
    line_files, drafts, trains, tests, study_files, errors = [], [], [], [], [], []
    services_files = []
    for file in files_of(value):
        try:
            if is_study_file(file):
                study_files.append(file)
            elif is_services_file(file):
                services_files.append(file)
            elif is_train_file(file):
                trains.append(read_train(file))
            elif is_field_test(file):
                tests.append(FieldTest.of(read_observations(file)))
            else:
                line_files.append(file)
        except InputError as error:
            errors.append(str(error))
    for group in group_by_line(line_files):
        try:
            drafts.append(read_files(group))
        except InputError as error:
            errors.append(str(error))
    if len(tests) > 1:
        errors.append("A study has one field test, so drop one such file at a time.")
    if study_files and len(study_files) < len(value):
        errors.append("A study file opens a whole study, so drop it by itself.")
    if errors and len(value) > 1:
        errors.append("None of the files was added.")
    if errors:
        raise InputError("\n".join(errors))
    if study_files:
        return import_studies(study, study_files)

    def add(target: Study) -> Study:
        for draft in drafts:
            target = with_draft(target, draft)
        for train in trains:
            target = target.with_own_train(train)
        return replace(target, field_test=tests[0]) if tests else target

    result = add_files(study, add)
    if services_files:
        result = add_services(result, services_files)
    if result.study.version == study.version and has_files_to_review(result.study, study):
        return replace(result, next_path="/profile")
    return result


def _join_example(study: Study, value: str) -> EditResult:
    return EditResult(add_to_example(study, value), is_another_study=True)


def _show(study: Study, value: int) -> Study:
    return replace(study, shown_id=study.alternative(value).id)


def _copy(study: Study, value: int) -> Study:
    return study.with_copy(value)


def _remove(study: Study, value: int) -> Study:
    return study.without_alternative(value)


def _rename(study: Study, value: NewName) -> Study:
    return study.with_alternative_name(value.id, value.name)


EDITS = [
    Edit("study-name", _rename_study, is_wired=True),
    Edit("units", _set_units, is_wired=True),
    Edit("example", _open_example),
    Edit("new-study", _start_study),
    Edit("upload", _add_uploads),
    Edit("join-example", _join_example),
    Edit("show", _show),
    Edit("copy", _copy),
    Edit("remove", _remove),
    Edit("new-name", _rename, is_field=True),
]
