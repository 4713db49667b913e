"""What a command leaves behind: cautions, files and its exit status."""

import sys
from collections.abc import Iterable
from functools import wraps
from pathlib import Path
from tempfile import TemporaryFile
from typing import Any

import core
from commands.flags import Command
from core.errors import GradelineError
from core.names import strip_unprintable

BAD_INPUT, STALLED = 2, 3


def warn(cautions: Iterable[str]) -> None:
    for caution in cautions:
        print(strip_unprintable(caution), file=sys.stderr)


def reporting_errors(command: Command) -> Command:
    """Make an error that is meant for the user end the command with its message alone."""

    @wraps(command)
    def run_command(**arguments: Any) -> None:
        try:
            command(**arguments)
        except GradelineError as error:
            warn([str(error)])
            sys.exit(BAD_INPUT)

    return run_command


def check_out(out: Path | None, inputs: list[Path]) -> None:
    if out and out.exists() and any(path.exists() and out.samefile(path) for path in inputs):
        raise core.InputError(f"{out}: this is an input file. Give --out another name.")


def check_out_folder(folder: Path) -> None:
    """Refuse a folder that cannot be made or written in, and leave nothing behind."""
    try:
        nearest = next(filter(Path.exists, (folder, *folder.parents)), folder)
        if not nearest.is_dir():
            raise core.InputError(f"{nearest}: this is a file. Give --out a folder.")
        TemporaryFile(dir=nearest).close()
    except OSError as error:
        raise core.InputError(f"{folder}: cannot be written. {error.strerror}.") from None


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise core.InputError(f"{folder}: cannot be made. {error.strerror}.") from None


def write_file(path: Path, blocks: Iterable[bytes]) -> None:
    try:
        with path.open("wb") as file:
            file.writelines(blocks)
    except OSError as error:
        raise core.InputError(f"{path}: cannot be written. {error.strerror}.") from None
