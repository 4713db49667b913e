"""The flags that say how files are to be read."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import typer

from commands.flags import Command, with_flags
from core.io.formats.choices import READING_OPTIONS
from core.io.formats.import_log import Assumption

Assumptions = dict[str, Sequence[str]]

_PANEL = "Reading files. Put FILE= or SHEET= before a value that is for only one"


def with_reading_flags(command: Command) -> Command:
    """Add a flag for each option of reading. The command gets those that are given as `assume`."""
    flags = {name: _flag(name) for name in READING_OPTIONS if name != "alignment"}
    return with_flags(command, "assume", flags)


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
    flag = typer.Option(f"--{name}", metavar=metavar, help=text, rich_help_panel=_PANEL)
    return Annotated[list[str] | None, flag]
