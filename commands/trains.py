"""`gradeline trains`."""

import sys
from typing import Annotated

import typer

import core
from commands.options import Json, Units
from commands.terminal import print_json, show
from core.display.tables import Table, text_row
from core.display.train_tables import trains_table
from core.display.units import UNIT_SYSTEMS
from core.train.write import train_file_text


def trains(
    export: Annotated[
        str | None, typer.Option(metavar="ID|FILE", help="Print this train as a train file.")
    ] = None,
    figures: Annotated[
        list[str] | None,
        typer.Option(metavar="ID|FILE", help="Show this train's figures. May be repeated."),
    ] = None,
    units: Units = "si",
    as_json: Json = False,
) -> None:
    if figures and export:
        raise core.InputError("Give --figures or --export, not both.")
    if figures:
        chosen = [core.load_train(name) for name in figures]
        if as_json:
            print_json([core.train_figures(train) for train in chosen])
        else:
            show(trains_table(chosen, UNIT_SYSTEMS[units]))
        return
    if export:
        sys.stdout.buffer.write(train_file_text(core.load_train(export).spec).encode())
        return
    catalogue = core.trains()
    if as_json:
        print_json([{"id": t.id, "name": t.name, "kind": t.kind} for t in catalogue])
        return
    rows = []
    for train in catalogue:
        load = f"{train.load_t:,.0f} t {train.spec.load.name}"
        rows.append(text_row(train.id, [train.name, train.kind, train.spec.group, load]))
    show(Table("Id", ["Name", "Kind", "Group", "Standard load"], rows))
