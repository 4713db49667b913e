"""The `--out` of the commands that write a line. The writers are loaded only if it is given."""
# ruff: noqa: PLC0415

from pathlib import Path
from typing import TYPE_CHECKING

from commands.output import check_out, warn, write_file
from core.errors import InputError
from core.line.alignment import Alignment
from core.units import UnitSystemName

if TYPE_CHECKING:
    from core.io.formats.export.write import Export

FORMATS_HELP = (
    ".csv, .xlsx, .xml (LandXML) or .yaml; with coordinates, also .dxf, .geojson, .kml or "
    ".pi.csv (points of intersection)"
)


def check_export(out: Path | None, inputs: list[Path]) -> None:
    if out:
        check_out(out, inputs)
        _export_for(out)


def check_line_for_export(out: Path | None, line: Alignment) -> None:
    """For a command that would otherwise find only after its work that it cannot write the line."""
    if out:
        _export_for(out).check(line)


def export_line(out: Path | None, line: Alignment, units: UnitSystemName) -> None:
    if out is None:
        return
    export = _export_for(out)
    write_file(out, [export.write(line, line.name, units)])
    if line.centre_line and export.coordinates == "lost":
        warn([f"{out} does not hold the line's coordinates. LandXML (.xml) keeps them."])


def _export_for(out: Path) -> "Export":
    from core.io.formats.export.write import ALL_EXPORTS, export_for

    if (export := export_for(out.name)) is None:
        raise InputError(f"{out}: the name must end in .{', .'.join(ALL_EXPORTS)}.")
    return export
