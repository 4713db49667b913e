"""What a command leaves behind: cautions, files and its exit status."""

import sys
from collections.abc import Iterable
from pathlib import Path

import core
from core.io.formats.export.write import EXPORTS
from core.line.alignment import Alignment
from core.names import strip_unprintable

BAD_INPUT, STALLED = 2, 3


def warn(cautions: Iterable[str]) -> None:
    for caution in cautions:
        print(strip_unprintable(caution), file=sys.stderr)


def check_out(out: Path | None, inputs: list[Path]) -> None:
    if out and out.exists() and any(path.exists() and out.samefile(path) for path in inputs):
        raise core.InputError(f"{out}: this is an input file. Give --out another name.")


def check_export(out: Path | None, inputs: list[Path]) -> None:
    check_out(out, inputs)
    if out and out.suffix[1:].lower() not in EXPORTS:
        raise core.InputError(f"{out}: the name must end in .{', .'.join(EXPORTS)}.")


def export_line(out: Path | None, line: Alignment) -> None:
    if out:
        write_file(out, [EXPORTS[out.suffix[1:].lower()].write(line, line.name)])


def write_file(path: Path, blocks: Iterable[bytes]) -> None:
    try:
        with path.open("wb") as file:
            file.writelines(blocks)
    except OSError as error:
        raise core.InputError(f"{path}: cannot be written. {error.strerror}.") from None
