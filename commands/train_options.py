"""The flags that make up a train."""

from typing import Annotated

import typer

from core.limits import MAX_LOCOMOTIVES
from core.settings.standard import LINE_CLASSES
from core.train.formulas.adhesion import Rail

TrainName = Annotated[str, typer.Option(metavar="ID|FILE", help="See `gradeline trains`.")]
Load = Annotated[float | None, typer.Option(metavar="TONNES", help="Default: the standard load.")]
PassengerTrain = Annotated[
    str | None, typer.Option(metavar="ID|FILE", help="Default: --train with --load.")
]
Locomotives = Annotated[int, typer.Option(metavar="N", help=f"1 to {MAX_LOCOMOTIVES}.")]
RailState = Annotated[
    Rail, typer.Option(metavar="STATE", help="Wet, frost, snow or greasy; or such as wet-sanded.")
]
LineClass = Annotated[
    str,
    typer.Option(
        metavar="CLASS", help=f"The line standard to check against: {', '.join(LINE_CLASSES)}."
    ),
]
