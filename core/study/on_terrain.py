"""Reading a line together with its terrain, as the commands and the public functions do."""
# ruff: noqa: PLC0415 - a line without terrain should not wait for its modules

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from core.errors import InputError
from core.io.files.source import SourceFile
from core.io.formats.choices import Choices
from core.io.formats.read import ReadResult, try_reading
from core.line.alignment import Alignment

if TYPE_CHECKING:
    from core.terrain.model import Terrain

NO_PLACE = "The line has no coordinates, so it takes no ground from the terrain."


def terrain_in(paths: Sequence[Path], choices: Choices, height_unit: str | None) -> Terrain | None:
    """The system that is chosen for every file is also that of terrain which names none."""
    if not paths:
        return None
    from core.terrain.read import terrain_from_paths

    return terrain_from_paths(paths, choices.get("crs"), height_unit)


def read_on_terrain(
    files: Sequence[SourceFile], choices: Choices, alignment: str | None, terrain: Terrain | None
) -> ReadResult:
    """Raise if a line with coordinates cannot take its ground from the terrain."""
    if terrain is None:
        return try_reading(files, choices, alignment)
    result = try_reading(files, choices, alignment, find_ground=lambda line: laid_on(line, terrain))
    if result.problem or not (line := result.line):
        return result
    line = laid_on(line, terrain)
    if line.hillside:
        notes = [note for note in terrain.notes if not any(note in each for each in line.notes)]
        line = replace(line, notes=(*line.notes, *notes))
    unused = tuple(key for key in result.unused_choices if key != "crs")  # it may be the terrain's
    return replace(result, line=line, unused_choices=unused)


def laid_on(line: Alignment, terrain: Terrain) -> Alignment:
    """Terrain that was asked for by name also takes the place of ground from the line's file."""
    from core.terrain.ground import obstacle, with_ground

    if line.hillside:
        return line
    if not line.centre_line:
        return replace(line, notes=(*line.notes, NO_PLACE))
    if problem := obstacle(line, terrain):
        raise InputError(f"{problem} Give its code, as in --crs EPSG:32632.")
    return with_ground(line, terrain)
