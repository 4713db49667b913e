"""The catalogue, a line as it is read, and the published examples."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import core
from commands.flags import Told, as_flags, with_reading_flags
from commands.options import (
    AlignmentName,
    Files,
    Json,
    Units,
)
from commands.output import check_export, export_line
from commands.terminal import print_json, show
from core.checks.all import cases_by_topic
from core.display import (
    check_tables,
    tables,
)
from core.display.tables import Cell, Row, Table
from core.display.units import UNIT_SYSTEMS
from core.io.files.source import SourceFile
from core.io.formats.choices import choices_from
from core.io.formats.read import try_reading
from core.train.write import train_file_text


def trains(
    export: Annotated[
        str | None, typer.Option(metavar="ID|FILE", help="Print this train as a train file.")
    ] = None,
    as_json: Json = False,
) -> None:
    """List the trains in the catalogue."""
    if export:
        sys.stdout.buffer.write(train_file_text(core.load_train(export).spec).encode())
        return
    catalogue = core.trains()
    if as_json:
        print_json([{"id": t.id, "name": t.name, "kind": t.kind} for t in catalogue])
        return
    rows = [
        Row(
            t.id,
            "",
            [
                Cell(t.name),
                Cell(t.kind),
                Cell(t.spec.group),
                Cell(f"{t.load_t:,.0f} t {t.spec.load.name}"),
            ],
        )
        for t in catalogue
    ]
    show(Table("Id", ["Name", "Kind", "Group", "Standard load"], rows))


@with_reading_flags
def profile(
    files: Files,
    alignment: AlignmentName = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Write it as .csv, .xlsx, .xml (LandXML) or .yaml."),
    ] = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    assume: Told,
) -> None:
    """Read a line and sum it up, or convert it."""
    check_export(out, files)
    outcome = try_reading(
        [SourceFile.open(file) for file in files], choices_from(assume), alignment
    )
    summary = core.profile(line := outcome.line_or_raise())
    export_line(out, line)
    if as_json:
        print_json(summary.to_dict())
        return
    flags = " ".join(as_flags(outcome.assumptions))
    assumed = [f"To read it otherwise, change any of: {flags}"] * bool(flags)
    show(summary.name, tables.profile_table(summary, UNIT_SYSTEMS[units]), *summary.notes, *assumed)


def check(as_json: Json = False) -> None:
    """Work the published examples of every source again."""
    if as_json:
        print_json([case.to_dict() for case in core.check()])
        return
    by_topic = cases_by_topic()
    for topic, cases in by_topic.items():
        heading = f"{topic.source}, {check_tables.describe_tolerance(topic)}. {topic.note}"
        show(heading.rstrip(), check_tables.check_table(topic, cases))
    agreed = [case.agrees for cases in by_topic.values() for case in cases]
    show(f"{sum(agreed)} of {len(agreed)} published figures are reproduced.")
