"""The `gradeline` command. Each subcommand is a function of the same name in `commands/NAME.py`."""

import atexit
import gc
import os
import sys
from importlib import import_module

import typer

COMMANDS = {
    "serve": "Run the web app.",
    "backup": "Copy the store of studies, even while the server runs.",
    "trains": "List the trains in the catalogue.",
    "fit": "Fit a resistance formula to the runs of a field test.",
    "profile": "Read a line and sum it up, or convert it.",
    "equivalent": "Work, equivalent length, fuel and quick time in both directions.",
    "review": "Where a line breaks its standard, and where it costs most work or time.",
    "run": "Simulate the run. Exits with 3 if the train stalls.",
    "rating": "The heaviest load each way, and what governs it. Exits with 3 if it is nothing.",
    "compare": "Set alternatives side by side, one a file.",
    "appraise": "Work the services on each option, and weigh its costs and benefits.",
    "optimise": "Find the grade line of least construction plus operating cost over the line's "
    "ground.",
    "locate": "Find routes across terrain between two places, and write each as LandXML.",
    "report": "Make the report, the workbook, the drawing and the charts of a study.",
    "check": "Work the published examples of every source again.",
}


def application(arguments: list[str]) -> typer.Typer:
    """Only the command that is asked for is imported. The others are there to be listed."""
    asked = next((word for word in arguments if not word.startswith("-")), None)
    built = typer.Typer(
        help="Railway route location studies.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
    )
    for name, summary in COMMANDS.items():
        if name == asked:
            function = getattr(import_module(f"commands.{name}"), name)
            guard = import_module("commands.output").reporting_errors
            built.command(name, help=summary)(guard(function))
        else:
            built.command(name, help=summary)(lambda: None)
    return built


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # Into a file or a pipe, Windows would use a code page that lacks most of the world's names.
        is_code_page = sys.platform == "win32" and "PYTHONIOENCODING" not in os.environ
        encoding = "utf-8" if is_code_page else None
        stream.reconfigure(encoding=encoding, errors="replace")  # type: ignore[union-attr]
    if "serve" not in sys.argv[1:2]:
        # Collecting garbage during imports and at exit would take a quarter of a short command.
        gc.set_threshold(200_000)
        atexit.register(gc.freeze)
    application(sys.argv[1:])()


if __name__ == "__main__":
    main()
