"""The arguments and flags that commands share."""

from pathlib import Path
from typing import Annotated

import typer

from core.settings.operation import (
    ConsistLimit,
    CurveLimits,
    DownGradeLimits,
    MassModel,
)
from core.train.formulas.adhesion import Rail
from core.units import UnitSystemName

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="The parts of one line.")]
AlignmentName = Annotated[
    str | None, typer.Option(metavar="NAME", help="Which line of several in a file.")
]
TrainName = Annotated[str, typer.Option(metavar="ID|FILE", help="See `gradeline trains`.")]
Load = Annotated[float | None, typer.Option(metavar="TONNES", help="Default: the standard load.")]
Locomotives = Annotated[int, typer.Option(metavar="N", help="1 to 3.")]
NonStop = Annotated[bool, typer.Option("--non-stop", help="Pass the stations on the way.")]
RailState = Annotated[
    Rail, typer.Option(metavar="STATE", help="Wet, frost, snow or greasy; or such as wet-sanded.")
]
Reverse = Annotated[bool, typer.Option("--reverse", help="Run from the far end.")]
StandardSpeed = Annotated[float, typer.Option(metavar="KMH", help="Held between stops.")]
Allowance = Annotated[float | None, typer.Option(metavar="PERCENT", help="On the quickest time.")]
CurveRule = Annotated[CurveLimits, typer.Option(help="A rule for speed by radius.")]
DownGradeRule = Annotated[DownGradeLimits, typer.Option(help="A rule for speed by down grade.")]
ConsistRule = Annotated[
    ConsistLimit, typer.Option(metavar="KIND", help="A JGR top speed, such as for goods.")
]
MassModelOption = Annotated[MassModel, typer.Option(help="How the train feels grades.")]
NoRestart = Annotated[bool, typer.Option("--no-restart", help="Waive restarting on the grade.")]
Units = Annotated[UnitSystemName, typer.Option(help="For the table; JSON keys name their own.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON instead of a table.")]
