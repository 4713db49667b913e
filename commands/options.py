"""The arguments and flags that commands share, other than those of the declared settings."""

from pathlib import Path
from typing import Annotated

import typer

from core.units import UnitSystemName

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="The parts of one line.")]
AlignmentName = Annotated[
    str | None, typer.Option(metavar="NAME", help="Which line of several in a file.")
]
AlignmentNames = Annotated[
    list[str] | None, typer.Option(metavar="NAME", help="Once a file, or several of one file.")
]
Units = Annotated[UnitSystemName, typer.Option(help="For the table; JSON keys name their own.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
