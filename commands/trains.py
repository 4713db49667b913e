"""`gradeline trains`."""

import sys
from typing import Annotated

import typer

import core
from commands.options import Json
from commands.terminal import print_json, show
from core.display.tables import Cell, Row, Table
from core.train.write import train_file_text


def trains(
    export: Annotated[
        str | None, typer.Option(metavar="ID|FILE", help="Print this train as a train file.")
    ] = None,
    as_json: Json = False,
) -> None:
    if export:
        sys.stdout.buffer.write(train_file_text(core.load_train(export).spec).encode())
        return
    catalogue = core.trains()
    if as_json:
        print_json([{"id": each.id, "name": each.name, "kind": each.kind} for each in catalogue])
        return
    rows = []
    for train in catalogue:
        load = f"{train.load_t:,.0f} t {train.spec.load.name}"
        texts = train.name, train.kind, train.spec.group, load
        rows.append(Row(train.id, "", [Cell(text) for text in texts]))
    show(Table("Id", ["Name", "Kind", "Group", "Standard load"], rows))
