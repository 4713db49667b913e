"""`gradeline fit`."""

from pathlib import Path
from typing import Annotated

import typer

import core
from commands.options import Json, Units
from commands.output import warn
from commands.terminal import print_json, show
from core.display import train_tables
from core.display.units import UNIT_SYSTEMS


def fit(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The runs of a field test.")],
    degree: Annotated[
        int | None, typer.Option(metavar="N", help="0 to 2. Default: 1 for towing, else 0.")
    ] = None,
    rotating_share: Annotated[
        float, typer.Option(metavar="SHARE", help="What rotating masses add, in coasting tests.")
    ] = 0,
    leave_out: Annotated[
        list[int] | None,
        typer.Option(metavar="N", help="The run in this place, counted from 0. May be repeated."),
    ] = None,
    units: Units = "si",
    as_json: Json = False,
) -> None:
    test = core.fit(file, degree=degree, rotating_share=rotating_share, leave_out=leave_out)
    display = UNIT_SYSTEMS[units]
    warn([*train_tables.field_test_cautions(test), *test.observations.notes])
    if as_json:
        print_json(test.to_dict())
        return
    show(train_tables.field_test_table(test, display))
    if test.fit:
        formula = train_tables.describe_fit(test.fit.formula, display)
        resistance, speed = display.resistance.symbol, display.speed.symbol
        if test.fit.formula.b or test.fit.formula.c:
            show(f"The fit is {formula} {resistance}, with V in {speed}.")
        else:
            show(f"The fit is {formula} {resistance}.")
