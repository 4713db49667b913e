"""Flags that come in sets: how files are read, and what costs are worked out from."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import Field, fields
from functools import partial, wraps
from typing import Annotated, Any

import typer

from core.io.formats.choices import READING_OPTIONS
from core.io.formats.import_log import Assumption
from core.settings.costs import RANGES, CostBasis

Told = dict[str, Sequence[str]]

PANEL = "Reading files. Put FILE= or SHEET= before a value that is for only one"


def with_reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """The command's keyword `assume` gives way to a flag for each setting, and gathers them."""
    flags = {name: _reading_flag(name) for name in READING_OPTIONS if name != "alignment"}
    return _with_flags(command, "assume", flags)


def with_cost_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Likewise its keyword `costs`."""
    return _with_flags(
        command, "costs", {each.name: _cost_flag(each) for each in fields(CostBasis)}
    )


def _with_flags(
    command: Callable[..., None], keyword: str, flags: dict[str, Any]
) -> Callable[..., None]:
    names = {name.replace("-", "_"): name for name in flags}

    @wraps(command)
    def gathering(**given: Any) -> None:
        told = {name: given.pop(argument) for argument, name in names.items()}
        command(
            **given, **{keyword: {k: value for k, value in told.items() if value not in (None, [])}}
        )

    signature, kind = inspect.signature(command), inspect.Parameter.KEYWORD_ONLY
    parameters = [each for each in signature.parameters.values() if each.name != keyword]
    parameters += [
        inspect.Parameter(argument, kind, default=None, annotation=flags[name])
        for argument, name in names.items()
    ]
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


def _reading_flag(name: str) -> Any:
    setting = READING_OPTIONS[name]
    takes = f"in {setting.number.unit}" if setting.number else ", ".join(setting.options)
    option = typer.Option(
        metavar="HEADING=ROLE" if name == "column" else "N" if setting.number else "WORD",
        help=f"{setting.label}: {takes}.",
        rich_help_panel=PANEL,
    )
    return Annotated[list[str] | None, option]


def _cost_flag(field: Field[Any]) -> Any:
    option = partial(typer.Option, rich_help_panel="Costs. The defaults are illustrative")
    if field.name == "currency":
        return Annotated[str | None, option(metavar="NAME", help=f"Default: {field.default}.")]
    if field.name == "structures":
        return Annotated[bool | None, option(help="Tunnels and bridges wherever they are cheaper.")]
    what, _, _, unit = RANGES[field.name]
    default = "3 standard loads" if field.default is None else f"{field.default:,.10g}"
    return Annotated[float | None, option(metavar="N", help=f"The {what}, {unit}: {default}.")]
