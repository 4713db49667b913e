"""What each control does to the study. Values come from the browser, so all are checked."""

from dataclasses import replace

from pydantic import BaseModel

from core.errors import InputError
from core.fieldwork.observations import is_field_test, read_observations
from core.fieldwork.reduction import FieldTest
from core.io.files.train_files import is_train_file
from core.io.formats.read import group_by_line
from core.storage.first_study import add_to_example
from core.storage.study_file import is_study_file
from core.study.example import example_study
from core.study.importing import has_files_to_review, read_files, with_draft
from core.study.study import Study
from core.train.read import read_train
from core.units import UnitSystemName
from pages.runtime.edit import Edit, EditResult
from pages.shell.arrivals import add_files, import_studies, switch_study
from pages.widgets.upload import Upload, files_of


class Renaming(BaseModel):
    id: int
    name: str


def _name(study: Study, value: str) -> Study:
    return study.with_name(value)


def _units(study: Study, value: UnitSystemName) -> Study:
    return replace(study, unit_system=value)


def _example(study: Study, value: str) -> EditResult:
    return switch_study(study, replace(example_study(value), unit_system=study.unit_system))


def _upload(study: Study, value: list[Upload]) -> EditResult:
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
        return import_studies(study, studies)

    def add(to: Study) -> Study:
        for draft in drafts:
            to = with_draft(to, draft)
        for spec in specs:
            to = to.with_own_train(spec)
        return replace(to, field_test=tests[0]) if tests else to

    result = add_files(study, add)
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


def _rename(study: Study, value: Renaming) -> Study:
    return study.with_alternative_name(value.id, value.name)


EDITS = [
    Edit("study-name", _name, is_wired=True),
    Edit("units", _units, is_wired=True),
    Edit("example", _example),
    Edit("upload", _upload),
    Edit("join-example", _join_example),
    Edit("show", _show),
    Edit("copy", _copy),
    Edit("remove", _remove),
    Edit("new-name", _rename, is_field=True),
]
