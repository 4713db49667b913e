"""Files dropped on the page: tell what each is, and add all of them or none."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from core.errors import InputError
from core.fieldwork.observations import is_field_test, read_observations
from core.fieldwork.reduction import FieldTest
from core.io.files.services_files import is_services_file
from core.io.files.source import SourceFile
from core.io.files.together import check_together
from core.io.files.train_files import is_train_file
from core.io.files.unread import UnreadFormatError
from core.io.formats.areas import is_areas_file
from core.io.formats.read import group_by_line
from core.storage.study_file import is_study_file
from core.study.areas import with_area_files
from core.study.importing import has_files_to_review, read_files, with_draft
from core.study.origin import Draft
from core.study.study import Study
from core.study.terrain import waits_for_ground
from core.terrain.files import StreamedFile
from core.terrain.formats.sidecars import crs_in, is_sidecar
from core.terrain.recognising import beside_terrain, holds_terrain
from core.train.read import read_train
from core.train.spec import TrainSpec
from pages.runtime.edit import EditResult
from pages.server import held_files
from pages.shell.arrivals import add_files, add_services, import_studies
from pages.shell.flag_advice import refusing_without_flags, without_flags
from pages.shell.terrain_arrivals import (
    add_terrain,
    describe_grounds,
    leading_to_questions,
    set_terrain_crs,
)
from pages.widgets.upload import Upload


@dataclass
class _SortedUploads:
    studies: list[SourceFile] = field(default_factory=list)
    services: list[SourceFile] = field(default_factory=list)
    areas: list[SourceFile] = field(default_factory=list)
    trains: list[TrainSpec] = field(default_factory=list)
    tests: list[FieldTest] = field(default_factory=list)
    drafts: list[Draft] = field(default_factory=list)
    terrain: list[StreamedFile] = field(default_factory=list)
    is_terrain_incidental: bool = False  # it only came along in the files of lines
    remarks: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def add_to(self, study: Study) -> Study:
        for draft in self.drafts:
            study = with_draft(study, draft)
        for train in self.trains:
            study = study.with_own_train(train)
        return replace(study, field_test=self.tests[0]) if self.tests else study


def add_uploads(study: Study, value: list[Upload]) -> EditResult:
    """Add lines, terrain, areas, trains, services or a field test, or else open whole studies."""
    try:
        with refusing_without_flags():
            result = _add(study, [upload.streamed() for upload in value])
    finally:
        for upload in value:
            held_files.release(upload.held)
    result = replace(result, messages=[without_flags(message) for message in result.messages])
    return leading_to_questions(result, study)


def _add(study: Study, files: list[StreamedFile]) -> EditResult:
    if study.terrain and [file.ending for file in files] == [".prj"]:
        return set_terrain_crs(study, crs_in(files[0]))
    found = _sort(files)
    if len(found.tests) > 1:
        found.errors.append("A study has one field test, so drop one such file at a time.")
    if found.studies and len(found.studies) < len(files):
        found.errors.append("A study file opens a whole study, so drop it by itself.")
    if found.errors and len(files) > 1:
        found.errors.append("None of the files was added.")
    if found.errors:
        raise InputError("\n".join(found.errors))
    if found.studies:
        return import_studies(study, found.studies)

    result = _with_terrain_and_lines(study, found)
    if found.areas:
        changed, messages = with_area_files(result.study, found.areas)
        messages = [*result.messages, *messages]
        result = replace(result, study=changed, messages=messages, next_path="/map")
    if found.services:
        result = add_services(result, found.services)
    result = replace(result, messages=[*result.messages, *found.remarks])
    added = result.study
    if added.terrain and found.drafts and added.drafts and all(map(waits_for_ground, added.drafts)):
        return replace(result, next_path="/map")
    if added.version == study.version and has_files_to_review(added, study):
        return replace(result, next_path="/profile")
    return result


def _with_terrain_and_lines(study: Study, found: _SortedUploads) -> EditResult:
    if found.terrain and not found.is_terrain_incidental:
        return add_terrain(study, found.terrain, found.add_to)
    result = add_files(study, found.add_to)
    is_zipped = any(file.is_zip for file in found.terrain)
    if found.terrain and result.study.terrain and not is_zipped:
        found.remarks.append("The surface in the file was not read, as the study has terrain.")
    elif found.terrain:
        try:
            return add_terrain(study, found.terrain, found.add_to)
        except InputError as error:
            found.remarks.append(f"No terrain was read. {error}")
    return replace(result, messages=[*result.messages, *describe_grounds(result.study, study)])


def _sort(files: Sequence[StreamedFile]) -> _SortedUploads:
    found = _SortedUploads(terrain=[file for file in files if holds_terrain(file)])
    sidecars = [file for file in files if found.terrain and is_sidecar(file.name)]
    taken = {id(file) for file in (*found.terrain, *sidecars)}
    others = [file.whole() for file in files if id(file) not in taken]
    check_together(others)
    lines = [file for file in others if not _sort_by_kind(file, found)]
    for group in group_by_line(lines):
        try:
            found.drafts.append(read_files(group))
        except InputError as error:
            found.errors.append(str(error))
    with_lines = [file for file in found.terrain if _read_beside_terrain(file, found)]
    found.is_terrain_incidental = len(with_lines) == len(found.terrain)
    found.terrain += sidecars
    return found


def _sort_by_kind(file: SourceFile, found: _SortedUploads) -> bool:
    """Return False if it is none of these kinds, and so should be a line or a part of one."""
    try:
        if is_study_file(file):
            found.studies.append(file)
        elif is_services_file(file):
            found.services.append(file)
        elif is_train_file(file):
            found.trains.append(read_train(file))
        elif is_field_test(file):
            found.tests.append(FieldTest.of(read_observations(file)))
        elif is_areas_file(file):
            found.areas.append(file)
        else:
            return False
    except InputError as error:
        found.errors.append(str(error))
    return True


def _read_beside_terrain(file: StreamedFile, found: _SortedUploads) -> bool:
    """Return whether it holds a line too. What else comes with terrain is seldom meant as one."""
    try:
        rest = beside_terrain(file)
        if rest:
            found.drafts.append(read_files([rest]))
        return rest is not None
    except UnreadFormatError:
        return False
    except InputError as error:
        found.remarks.append(f"No line was read from beside the terrain. {error}")
        return False
