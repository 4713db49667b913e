"""Bring files into a study, and read them again with the user's choices."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from core.errors import InputError
from core.io.files.source import SourceFile
from core.io.formats.choices import Choices, parse_choice
from core.io.formats.read import ReadResult, try_reading
from core.limits import MAX_ALTERNATIVES
from core.line.alignment import Alignment
from core.study.alternative import Alternative
from core.study.origin import Draft, Origin
from core.study.placeholder import PLACEHOLDER_NAME, is_placeholder
from core.study.study import Study
from core.terrain.ground import with_ground
from core.terrain.model import Terrain

SAME_GROUND_M = 0.25


def read_files(files: Sequence[SourceFile]) -> Draft:
    """Raise if the files cannot be read, unless terrain, an answer or an assumption may help."""
    result = try_reading(files, {})
    draft = _draft_from(files, {}, result)
    is_asked = any(each.basis == "asked" for each in draft.origin.assumptions)
    if draft.problem and not (is_asked or draft.origin.has_guesses or result.needs_terrain):
        raise InputError(draft.problem)
    return draft


def with_draft(study: Study, draft: Draft) -> Study:
    """Add the draft as an alternative, or queue it if it has a problem for the user to solve."""
    if study.terrain and draft.line is None:
        draft = _read_again(draft, study.terrain)
    if not draft.problem:
        return _accept_draft(study, draft)
    if len(study.drafts) >= MAX_ALTERNATIVES:
        raise InputError("Too many files wait for an answer. See to those first.")
    return replace(study, drafts=(*study.drafts, draft))


def with_drafts_read_again(study: Study) -> Study:
    """After a change of terrain. Those that this leaves with no problem become alternatives."""
    waiting, study = study.drafts, replace(study, drafts=())
    for old in waiting:
        new = _read_again(old, study.terrain)
        has_room = len(study.alternatives) < MAX_ALTERNATIVES
        if old.problem and not new.problem and has_room:
            study = _accept_draft(study, new)
        else:
            study = replace(study, drafts=(*study.drafts, new))
    return study


def grounded(line: Alignment, terrain: Terrain | None) -> Alignment:
    """The line with the terrain's ground, unless it cannot have it, or has a survey that differs.

    Ground that was exported from this terrain agrees with it, and so gets its cross-slopes back.
    """
    if terrain is None:
        return line
    try:
        on_terrain = with_ground(line, terrain)
    except InputError:
        return line
    if line.ground and on_terrain.ground and not line.hillside:
        at_m = np.union1d(line.ground.at_m, on_terrain.ground.at_m)
        if np.abs(line.ground.at(at_m) - on_terrain.ground.at(at_m)).max() > SAME_GROUND_M:
            return line
    return on_terrain


def has_placeholder(study: Study) -> bool:
    return bool(placeholder_options(study))


def placeholder_options(study: Study) -> list[Alternative]:
    return [each for each in study.alternatives if is_placeholder(each.line)]


def in_place_of_placeholder(
    study: Study, line: Alignment, line_name: str = "", **changes: Any
) -> Study:
    """Every option on the placeholder gets the line and the changes, and keeps its way of working.

    The first of them is shown.
    """
    options = placeholder_options(study)
    for option in options:
        name = option.name
        if PLACEHOLDER_NAME in name:
            name = study.free_name(name.replace(PLACEHOLDER_NAME, line_name or line.name))
        study = study.with_alternative(replace(option, name=name, line=line, **changes))
    return replace(study, shown_id=options[0].id)


def origin_in_review(study: Study) -> Origin | None:
    return study.drafts[0].origin if study.drafts else study.shown.current_origin


def has_files_to_review(study: Study, before: Study) -> bool:
    """Whether files have come in that a user should look at."""
    origin = study.shown.origin
    is_new = all(origin is not each.origin for each in before.alternatives)
    return len(study.drafts) > len(before.drafts) or bool(is_new and origin and origin.has_guesses)


def with_choice(study: Study, key: str, value: str) -> Study:
    """Read the files in review again with this choice. A blank value lets the reader decide."""
    origin = _origin_with_assumption(study, key)
    choices = {other: each for other, each in origin.choices.items() if other != key}
    if value.strip():
        choices[key] = parse_choice(key.partition(":")[0], value)
    draft = draft_of(origin.open_files(), choices, study.terrain)
    if study.drafts:
        kept = replace(draft, replaces_id=study.drafts[0].replaces_id)
        return replace(study, drafts=(kept, *study.drafts[1:]))
    return with_draft(study, replace(draft, replaces_id=study.shown_id))


def with_another_alignment(study: Study, key: str, name: str) -> Study:
    """Add another of the alignments that the files in review hold."""
    origin = _origin_with_assumption(study, key)
    return with_draft(study, draft_of(origin.open_files(), {**origin.choices, key: name}))


def resolve_first_draft(study: Study, is_kept: bool) -> Study:
    if not study.drafts:
        raise InputError("No file waits for an answer.")
    rest = replace(study, drafts=study.drafts[1:])
    return _accept_draft(rest, study.drafts[0]) if is_kept else rest


def _origin_with_assumption(study: Study, key: str) -> Origin:
    origin = origin_in_review(study)
    if not origin or all(each.key != key for each in origin.assumptions):
        raise InputError("That is no longer an assumption of this line.")
    return origin


def draft_of(
    files: Sequence[SourceFile], choices: Choices, terrain: Terrain | None = None
) -> Draft:
    find_ground = partial(with_ground, terrain=terrain) if terrain else None
    return _draft_from(files, choices, try_reading(files, choices, find_ground=find_ground))


def _read_again(draft: Draft, terrain: Terrain | None) -> Draft:
    again = draft_of(draft.origin.open_files(), draft.origin.choices, terrain)
    return replace(again, replaces_id=draft.replaces_id)


def _draft_from(files: Sequence[SourceFile], choices: Choices, result: ReadResult) -> Draft:
    if result.line:  # if reading failed, a choice may be unused only because it was not reached
        choices = {key: value for key, value in choices.items() if key not in result.unused_choices}
    copies = [SourceFile(file.name, file.content) for file in files]  # without their decoded text
    origin = Origin(tuple(file.name for file in files), lambda: copies, choices, result.assumptions)
    return Draft(origin, result.line, result.problem)


def _accept_draft(study: Study, draft: Draft) -> Study:
    if draft.problem or not draft.line:
        raise InputError(draft.problem)
    line = draft.line if draft.line.hillside else grounded(draft.line, study.terrain)
    if draft.replaces_id is None and has_placeholder(study):
        return in_place_of_placeholder(study, line, origin=draft.origin)
    old = next((each for each in study.alternatives if each.id == draft.replaces_id), None)
    origin = old.current_origin if old else None
    if old is None or origin is None or origin.file_names != draft.origin.file_names:
        return study.with_line(line, origin=draft.origin)
    name = old.name if old.line.name == line.name else study.free_name(line.name)
    return study.with_alternative(replace(old, name=name, line=line, origin=draft.origin))
