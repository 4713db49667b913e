"""`gradeline profile`."""

from pathlib import Path
from typing import Annotated

import typer

import core
from commands.export import FORMATS_HELP, check_export, export_line
from commands.options import AlignmentName, Files, Json, Units
from commands.reading_flags import Reading, as_flags, with_reading_flags
from commands.terminal import print_json, show
from core.display import tables
from core.display.units import UNIT_SYSTEMS
from core.line.coordinates import crs_name


@with_reading_flags
def profile(
    files: Files,
    alignment: AlignmentName = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help=f"Write it as {FORMATS_HELP}."),
    ] = None,
    units: Units = "si",
    as_json: Json = False,
    *,
    reading: Reading,
) -> None:
    check_export(out, [*files, *reading.terrain_paths])
    result = reading.result(files, alignment)
    line = result.line_or_raise()
    summary = core.profile(line)
    export_line(out, line, units)
    if as_json:
        print_json(summary.to_dict())
        return
    show(summary.name, tables.profile_table(summary, UNIT_SYSTEMS[units]), *summary.notes)
    if summary.crs:
        show(f"Coordinate system: {crs_name(summary.crs)}")
    if flags := " ".join(as_flags(result.assumptions)):
        show(f"To read it otherwise, change any of: {flags}")
