"""Opening another study in place of the open one: from a file, the list or the examples."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from core.display.customary import in_units
from core.display.history import describe_import, describe_missing_sweeps
from core.display.sentences import summarise_names
from core.display.units import UNIT_SYSTEMS
from core.errors import InputError
from core.io.files.source import SourceFile
from core.storage.changes import with_view_of
from core.storage.first_study import is_untouched, untouched_example, without_lines
from core.storage.study_file import read_study_file
from core.study.importing import has_placeholder
from core.study.services_file.contents import with_services_file
from core.study.services_file.read import read_services_file
from core.study.starts import STARTS
from core.study.study import Study
from pages.runtime.edit import EditResult, FollowUp
from pages.server.author import author
from pages.server.state import repository, store


def add_files(study: Study, add: Callable[[Study], Study]) -> EditResult:
    """Apply `add`. Lines that it would add to an untouched example start a study of their own."""
    if has_placeholder(study):
        return after_placeholder(add(study))
    example_id = untouched_example(store(), study)
    if example_id is None or not (own := add(without_lines(study))).alternatives:
        return EditResult(add(study))
    own = own.with_name(own.names[0])
    return EditResult(
        own,
        [f"{own.name} is opened as a new study. Choose its train in the side panel."],
        FollowUp("Add it to the example instead", "join-example", example_id),
        is_another_study=True,
    )


def after_placeholder(study: Study) -> EditResult:
    """A new study that the user has not named takes the name of its first line."""
    if has_placeholder(study):
        return EditResult(study)
    if _is_unnamed(study):
        study = study.with_name(study.names[0])
    return EditResult(study, ["The placeholder is replaced. The trains and settings are kept."])


def named_after_terrain(study: Study) -> Study:
    """For a new study whose first line is a found route, whose name would not suit the study."""
    return study.with_name(study.terrain.name) if study.terrain and _is_unnamed(study) else study


def _is_unnamed(study: Study) -> bool:
    return any(study.name == start.study_name for start in STARTS.values())


def add_services(result: EditResult, files: list[SourceFile]) -> EditResult:
    """Put a services file into the study that any lines and trains beside it have gone into."""
    if len(files) > 1:
        raise InputError("A study has one list of services, so drop one such file at a time.")
    study = result.study
    file = read_services_file(files[0], study.own_trains)
    changed = with_services_file(study, file)
    names = summarise_names([service.name for service in changed.services])
    taken = f"The study's traffic is now that of {file.name}: {names}."
    notes = [in_units(note, UNIT_SYSTEMS[study.unit_system]) for note in file.notes_for(study)]
    if result.is_another_study:
        taken = f"{study.name} is opened as a new study. {taken}"
    return EditResult(
        changed, [taken, *notes], is_another_study=result.is_another_study, next_path="/operation"
    )


def import_studies(study: Study, files: list[SourceFile]) -> EditResult:
    """List each study file among the named studies, and open the last."""
    opened = study
    messages = []
    contents = [read_study_file(each) for each in files]  # if one is refused, none is listed
    for file, content in zip(files, contents, strict=True):
        result = repository().import_file(content, file.name, author())
        messages.append(describe_import(result))
        if content.searched:
            messages.append(describe_missing_sweeps(content.searched))
        opened = result.study
    return switch_study(study, opened, messages)


def switch_study(left: Study, opened: Study, messages: Sequence[str] = ()) -> EditResult:
    return EditResult(opened, [*messages, *leaving_messages(left, opened)], is_another_study=True)


def leaving_messages(left: Study, opened: Study) -> list[str]:
    """Warn of unsaved changes, unless the opened study has the same ones."""
    status = repository().version_status(left)
    is_unsaved = status.is_changed if status else not is_untouched(store(), left)
    as_opened = replace(with_view_of(left, opened), version=opened.version)
    if not is_unsaved or store().key_for(as_opened) == store().key_for(opened):
        return []
    return [
        f"Your unsaved changes to {left.name} are left behind. "
        "The browser's Back button returns to them."
    ]
