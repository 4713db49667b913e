"""The `gradeline` command."""

import os
import sys

import typer

from commands.diagram import compare, equivalent
from commands.lookup import check, profile, trains
from commands.optimise import optimise
from commands.output import BAD_INPUT, warn
from commands.rating import rating
from commands.report import report
from commands.run import run
from commands.server import backup, serve
from core.errors import InputError
from core.storage.reader import UnknownStudyError
from core.storage.store import StoreError

commands = typer.Typer(
    help="Railway route location studies.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for _each in (
    serve,
    backup,
    trains,
    profile,
    equivalent,
    run,
    rating,
    compare,
    optimise,
    report,
    check,
):
    commands.command()(_each)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # Into a file or a pipe, Windows would use a code page that lacks most of the world's names.
        is_code_page = sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ
        encoding = "utf-8" if is_code_page else None
        stream.reconfigure(encoding=encoding, errors="replace")  # type: ignore[union-attr]
    try:
        commands()
    except (InputError, StoreError, UnknownStudyError) as error:
        warn([str(error)])
        sys.exit(BAD_INPUT)


if __name__ == "__main__":
    main()
