"""The `--out` of the commands that write a line. The writers are loaded only if it is given."""
# ruff: noqa: PLC0415

from pathlib import Path

from commands.output import check_out, write_file
from core.errors import InputError
from core.line.alignment import Alignment


def check_export(out: Path | None, inputs: list[Path]) -> None:
    if out is None:
        return
    from core.io.formats.export.write import EXPORTS

    check_out(out, inputs)
    if out.suffix[1:].lower() not in EXPORTS:
        raise InputError(f"{out}: the name must end in .{', .'.join(EXPORTS)}.")


def export_line(out: Path | None, line: Alignment) -> None:
    if out is None:
        return
    from core.io.formats.export.write import EXPORTS

    write_file(out, [EXPORTS[out.suffix[1:].lower()].write(line, line.name)])
