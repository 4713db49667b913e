"""What the header and the list of alternatives do to the study."""

from dataclasses import replace
from typing import Literal

from pydantic import BaseModel

from core.storage.first_study import add_to_example
from core.study.example import example_study
from core.study.starts import new_study
from core.study.study import Study
from core.units import UnitSystemName
from pages.runtime.edit import Edit, EditResult
from pages.shell.arrivals import switch_study
from pages.shell.uploads import add_uploads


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
    Edit("upload", add_uploads),
    Edit("join-example", _join_example),
    Edit("show", _show),
    Edit("copy", _copy),
    Edit("remove", _remove),
    Edit("new-name", _rename, is_field=True),
]
