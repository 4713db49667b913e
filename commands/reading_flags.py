"""The flags that say how files are to be read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer

from commands.flags import Command, with_flags
from core.io.files.source import SourceFile
from core.io.formats.choices import READING_OPTIONS, Choices, choices_from
from core.io.formats.import_log import Assumption
from core.io.formats.read import ReadResult
from core.line.alignment import Alignment
from core.study.on_terrain import GivenTerrain, read_on_terrain, terrain_in

if TYPE_CHECKING:
    from core.terrain.model import Terrain

_PANEL = "Reading files. Put FILE= or SHEET= before a value that is for only one"
_TERRAIN = typer.Option(
    "--terrain",
    metavar="FILE",
    help="Gives a line with coordinates its ground. A file or a folder; may be repeated.",
)
_TERRAIN_UNIT = typer.Option(
    "--terrain-unit", help="Of the terrain's heights, if it names none.", rich_help_panel=_PANEL
)


@dataclass(frozen=True)
class Reading:
    """What the flags say. The terrain is read once, for all the lines."""

    choices: Choices
    terrain_paths: Sequence[Path]
    terrain_unit: str | None

    @cached_property
    def _given_terrain(self) -> GivenTerrain:
        return terrain_in(self.terrain_paths, self.choices, self.terrain_unit)

    @property
    def terrain(self) -> "Terrain | None":
        return self._given_terrain.terrain

    def result(self, paths: Sequence[Path], alignment: str | None) -> ReadResult:
        files = [SourceFile.open(path) for path in paths]
        return read_on_terrain(files, self.choices, alignment, self._given_terrain)

    def line(self, paths: Sequence[Path], alignment: str | None) -> Alignment:
        return self.result(paths, alignment).line_or_raise()


def with_reading_flags(command: Command) -> Command:
    """Add a flag for each option of reading, and for terrain. The command gets all as `reading`."""

    @wraps(command)
    def with_reading(reading: dict[str, Any], **arguments: Any) -> None:
        paths, unit = reading.pop("terrain", ()), reading.pop("terrain-unit", None)
        command(**arguments, reading=Reading(choices_from(reading), paths, unit))

    flags = {name: _flag(name) for name in READING_OPTIONS if name != "alignment"}
    flags["terrain"] = Annotated[list[Path] | None, _TERRAIN]
    flags["terrain-unit"] = Annotated[Literal["m", "ft"] | None, _TERRAIN_UNIT]
    return with_flags(with_reading, "reading", flags)


def as_flags(assumptions: Sequence[Assumption]) -> Iterator[str]:
    """Yield the flag that would state each assumption."""
    tables = {made.where for made in assumptions if made.setting == "decimal-mark"}
    for assumption in assumptions:
        if assumption.basis != "assumed" or not assumption.value:
            continue
        value = assumption.value
        if len(tables) > 1 and assumption.setting != "alignment":
            value = f"{assumption.target}={value}"
        if " " in value:
            value = f'"{value}"'
        yield f"--{assumption.setting} {value}"


def _flag(name: str) -> Any:
    option = READING_OPTIONS[name]
    if option.number:
        metavar, text = "N", f"{option.label}: in {option.number.unit}."
    else:
        metavar, text = "WORD", f"{option.label}: {', '.join(option.options)}."
    if name == "column":
        metavar = "HEADING=ROLE"
    if name == "crs":
        metavar, text = "CODE", "Of a line or of terrain that names none, such as EPSG:32632."
    flag = typer.Option(f"--{name}", metavar=metavar, help=text, rich_help_panel=_PANEL)
    return Annotated[list[str] | None, flag]
