"""The flags that tell how files are read, which every command that reads a line takes."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from functools import wraps
from typing import Annotated, Any

import typer

from core.formats.choices import SETTINGS
from core.formats.reading import Assumption

Told = dict[str, Sequence[str]]

PANEL = "Reading files. Put FILE= or SHEET= before a value that is for only one"


def with_reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """The command's keyword `assume` gives way to a flag for each setting, and gathers them."""
    names = {name.replace("-", "_"): name for name in SETTINGS if name != "alignment"}

    @wraps(command)
    def gathering(**given: Any) -> None:
        told = {name: given.pop(argument) for argument, name in names.items()}
        command(**given, assume={name: values for name, values in told.items() if values})

    signature = inspect.signature(command)
    parameters = [each for each in signature.parameters.values() if each.name != "assume"]
    parameters += [_flag(argument, name) for argument, name in names.items()]
    vars(gathering)["__signature__"] = signature.replace(parameters=parameters)
    gathering.__annotations__ = {each.name: each.annotation for each in parameters}
    return gathering


def as_flags(assumptions: Sequence[Assumption]) -> Iterator[str]:
    """What was assumed, as it would be typed."""
    guesses = [each for each in assumptions if each.basis == "assumed" and each.value]
    is_of_one = len({each.where for each in assumptions if each.setting == "decimal-mark"}) < 2
    for each in guesses:
        value = (
            each.value
            if is_of_one or each.setting == "alignment"
            else f"{each.target}={each.value}"
        )
        yield f"--{each.setting} " + (f'"{value}"' if " " in value else value)


def _flag(argument: str, name: str) -> inspect.Parameter:
    setting = SETTINGS[name]
    takes = f"in {setting.number.unit}" if setting.number else ", ".join(setting.options)
    option = typer.Option(
        metavar="HEADING=ROLE" if name == "column" else "N" if setting.number else "WORD",
        help=f"{setting.label}: {takes}.",
        rich_help_panel=PANEL,
    )
    annotation = Annotated[list[str] | None, option]
    return inspect.Parameter(
        argument, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )
