"""Terrain that comes into a study, from a drop or from the office's list, and what to say of it."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from core.display.customary import in_units
from core.display.sentences import summarise_names
from core.display.units import UNIT_SYSTEMS
from core.storage.first_study import untouched_example, without_lines
from core.study.alternative import Alternative
from core.study.importing import has_placeholder
from core.study.placeholder import PLACEHOLDER_NAME, placeholder_line
from core.study.searches_on_terrain import describe_dropped
from core.study.study import Study
from core.study.terrain import (
    ground_problem,
    has_surveyed_ground,
    terrain_of,
    with_terrain,
    with_terrain_crs,
)
from core.terrain.files import StreamedFile
from core.terrain.ground import obstacle
from core.terrain.model import Terrain
from core.terrain.read import read_terrain
from pages.runtime.edit import EditResult
from pages.server.heap import release_free_memory
from pages.server.state import store
from pages.shell.arrivals import after_placeholder

_KEEPS_SURVEY = "It keeps its surveyed ground, which is priced as level across the line."


def add_terrain(
    study: Study, files: Sequence[StreamedFile], add: Callable[[Study], Study] = lambda to: to
) -> EditResult:
    """Add the terrain, and then apply `add`. An untouched example gives way to a new study."""
    is_new = untouched_example(store(), study) is not None
    target = (
        without_lines(study).with_line(placeholder_line(), PLACEHOLDER_NAME) if is_new else study
    )
    terrain = read_terrain(files, target.terrain)
    release_free_memory()
    changed = add(with_terrain(target, terrain))
    if is_new:
        changed = changed.with_name(terrain.name if has_placeholder(changed) else changed.names[0])
        messages = [f"{changed.name} is opened as a new study. Choose its train in the side panel."]
    else:
        messages = [_describe_arrival(terrain, study.terrain)]
        if has_placeholder(study):
            result = after_placeholder(changed)
            changed, messages = result.study, [*messages, *result.messages]
    messages += describe_grounds(changed, target)
    return EditResult(changed, messages, is_another_study=is_new, next_path="/map")


def set_terrain_crs(study: Study, crs: str) -> EditResult:
    terrain = terrain_of(study)
    if all(grid.is_crs_stated for grid in terrain.grids):
        return EditResult(study, [f"The terrain {terrain.name} names its own coordinate system."])
    return with_grounds_described(with_terrain_crs(study, crs), study)


def with_grounds_described(study: Study, before: Study) -> EditResult:
    return EditResult(study, describe_grounds(study, before))


def describe_grounds(study: Study, before: Study) -> list[str]:
    """What became of the ground of each line that is new, or that has new terrain under it.

    Nothing is said of a line that waits for an answer, since Map asks the question.
    """
    if (terrain := study.terrain) is None:
        return []
    taken, kept, problems = [], [], []
    for option in _newly_on_terrain(study, before):
        line = option.line
        if obstacle(line, terrain):
            continue
        if problem := ground_problem(line, terrain):
            if has_surveyed_ground(line):
                problem = f"{option.name} is not wholly on the terrain. {_KEEPS_SURVEY}"
            problems.append(problem)
        elif has_surveyed_ground(line):
            kept.append(option.name)
        else:
            taken.append(option.name)
    messages = []
    if taken:
        messages.append(f"The terrain gives the ground under {summarise_names(taken)}.")
    if kept:
        messages.append(
            f"The surveyed ground of {summarise_names(kept)} is kept, as it differs from the "
            "terrain's. It is priced as level across the line. To take the terrain's, with its "
            "cross-slopes, open Terrain under the map."
        )
    units = UNIT_SYSTEMS[study.unit_system]
    messages += [in_units(problem, units) for problem in dict.fromkeys(problems)]
    return messages + describe_dropped(study, before)


def leading_to_questions(result: EditResult, before: Study) -> EditResult:
    """Go to Map if it has a question about what has come in, or else say that it is there."""
    study, terrain = result.study, result.study.terrain
    if terrain is None:
        return result
    obstacles = (obstacle(option.line, terrain) for option in _newly_on_terrain(study, before))
    if not (question := next(filter(None, obstacles), "")):
        return result
    if result.next_path in (None, "/map"):
        return replace(result, next_path="/map")
    return replace(result, messages=[*result.messages, f"{question} Answer on Map."])


def _newly_on_terrain(study: Study, before: Study) -> list[Alternative]:
    """Those with coordinates that are new, or that have new terrain under them."""
    known = [each.line for each in before.alternatives] if before.terrain is study.terrain else []
    return [each for each in study.alternatives if each.line.centre_line and each.line not in known]


def _describe_arrival(terrain: Terrain, older: Terrain | None) -> str:
    if older is None:
        return f"The terrain {terrain.name} is added."
    if terrain.sources == older.sources:
        return f"The terrain {terrain.name} is read again."
    if set(older.sources) <= set(terrain.sources):
        return f"The new terrain is joined to {older.name}."
    return (
        f"The terrain {terrain.name} takes the place of {older.name}, since it does not seem to "
        "lie near it. The browser's Back button undoes this."
    )
