"""Opening another study in place of the open one: from a file, the list or the examples."""

from collections.abc import Callable
from dataclasses import replace

from core.display.history import describe_import, describe_missing_sweeps
from core.io.files.source import SourceFile
from core.storage.changes import with_view_of
from core.storage.first_study import untouched_example, without_lines
from core.storage.study_file import open_study_file
from core.study.study import Study
from pages.runtime.news import mark_another_study, offer, tell
from pages.server.author import author
from pages.server.state import register, store


def with_files(study: Study, add: Callable[[Study], Study]) -> Study:
    """Lines that would be added to an untouched example start a study of their own."""
    example_id = untouched_example(store(), study)
    if example_id is None or not (own := add(without_lines(study))).alternatives:
        return add(study)
    own = own.with_name(own.names[0])
    mark_another_study()
    tell(f"{own.name} is opened as a new study. Choose its train in the side panel.")
    offer("Add it to the example instead", "join-example", example_id)
    return own


def imported(study: Study, files: list[SourceFile]) -> Study:
    """Lists each among the named studies, and opens the last."""
    opened = study
    contents = [open_study_file(each) for each in files]  # if one is refused, none is listed
    for file, ((_, named, versions), cover) in zip(files, contents, strict=True):
        if named:
            taken = register().import_history(named, versions, cover.opened)
        else:
            own, key = cover.opened
            taken = register().import_study(own, file.name, author(), key, cover.description)
        tell(describe_import(taken))
        if cover.searched:
            tell(describe_missing_sweeps(cover.searched))
        opened = taken.study
    return in_place_of(study, opened)


def in_place_of(study: Study, other: Study) -> Study:
    """For an edit that opens the other."""
    mark_another_study()
    tell_of_unsaved(study, other)
    return other


def tell_of_unsaved(left: Study, opened: Study) -> None:
    """Nothing is said if the opened study has the same changes."""
    standing = register().version_status(left)
    is_unsaved = standing.is_changed if standing else not untouched_example(store(), left)
    as_opened = replace(with_view_of(left, opened), version=opened.version)
    if is_unsaved and store().key_for(as_opened) != store().key_for(opened):
        tell(
            f"Your unsaved changes to {left.name} are left behind. "
            "The browser's Back button returns to them."
        )
