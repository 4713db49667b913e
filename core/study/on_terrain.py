"""Reading a line together with its terrain, as the commands and the public functions do."""
# ruff: noqa: PLC0415 - a line without terrain should not wait for its modules

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from core.errors import InputError
from core.io.files.source import SourceFile
from core.io.formats.choices import Choices
from core.io.formats.read import ReadResult, try_reading
from core.line.alignment import Alignment

if TYPE_CHECKING:
    from core.terrain.model import Terrain

NO_PLACE = "The line has no coordinates, so it takes no ground from the terrain."


class GivenTerrain(NamedTuple):
    """The terrain that was asked for, if any, and the keys of the choices that bore on it."""

    terrain: Terrain | None
    used_choices: frozenset[str]
    is_unit_unused: bool


def terrain_in(paths: Sequence[Path], choices: Choices, height_unit: str | None) -> GivenTerrain:
    """The system that is chosen for every file is also that of terrain which names none."""
    if not paths:
        return GivenTerrain(None, frozenset(), bool(height_unit))
    from core.terrain.read import terrain_from_paths

    named = {key: key.removeprefix("crs:").casefold() for key in choices if key.startswith("crs:")}
    crs_by_name = {name: choices[key] for key, name in named.items()}
    terrain = terrain_from_paths(paths, choices.get("crs"), height_unit, crs_by_name)
    files = [*paths, *(Path(source.name) for source in terrain.sources)]
    names = {name.casefold() for file in files for name in (str(file), file.name)}
    used = {key for key, name in named.items() if name in names}
    if not all(grid.is_crs_stated for grid in terrain.grids):
        used.add("crs")
    is_unit_stated = all(grid.is_height_unit_stated for grid in terrain.grids)
    return GivenTerrain(terrain, frozenset(used), bool(height_unit) and is_unit_stated)


def read_on_terrain(
    files: Sequence[SourceFile], choices: Choices, alignment: str | None, given: GivenTerrain
) -> ReadResult:
    """Raise if a line with coordinates cannot take its ground from the terrain."""
    if given.terrain is None:
        result = try_reading(files, choices, alignment)
    else:
        result = _read_and_laid(files, choices, alignment, given.terrain)
    unused = [key for key in result.unused_choices if key not in given.used_choices]
    if given.is_unit_unused:
        unused.append("terrain-unit")
    return replace(result, unused_choices=tuple(unused))


def _read_and_laid(
    files: Sequence[SourceFile], choices: Choices, alignment: str | None, terrain: Terrain
) -> ReadResult:
    result = try_reading(files, choices, alignment, find_ground=lambda line: laid_on(line, terrain))
    if result.problem or not (line := result.line):
        return result
    line = laid_on(line, terrain)
    if line.hillside:
        notes = [note for note in terrain.notes if not any(note in each for each in line.notes)]
        line = replace(line, notes=(*line.notes, *notes))
    # The reader counts the system as used whenever there is terrain, which it may be meant for.
    unused = [key for key in result.unused_choices if key != "crs"]
    chosen = {(each.setting, each.value) for each in result.assumptions if each.basis == "chosen"}
    if "crs" in choices and ("crs", choices["crs"]) not in chosen:
        unused.append("crs")
    return replace(result, line=line, unused_choices=tuple(unused))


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
