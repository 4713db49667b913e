"""Giving a command a set of flags that are made from declarations."""

import inspect
from collections.abc import Callable, Mapping
from functools import wraps
from typing import Any

Command = Callable[..., None]


def with_flags(
    command: Command,
    argument: str,
    flags: Mapping[str, Any],
    convert: Callable[[str, Any], Any] = lambda _, value: value,
    required: tuple[str, ...] = (),
) -> Command:
    """Replace one of the command's arguments by flags, and pass it those that are given, as a dict.

    `flags` holds Typer's annotation for each key of that dict, and `convert` takes a key and what
    was typed.
    """
    keys = {f"{argument}_{key.replace('-', '_')}": key for key in flags}

    @wraps(command)
    def gather_flags(**arguments: Any) -> None:
        typed = {key: arguments.pop(name) for name, key in keys.items()}
        given = {key: convert(key, typed[key]) for key in typed if typed[key] not in (None, [])}
        command(**arguments, **{argument: given})

    signature = inspect.signature(command)
    parameters = [kept for kept in signature.parameters.values() if kept.name != argument]
    for name, key in keys.items():
        default = inspect.Parameter.empty if key in required else None
        kind = inspect.Parameter.KEYWORD_ONLY
        parameters.append(inspect.Parameter(name, kind, default=default, annotation=flags[key]))
    vars(gather_flags)["__signature__"] = signature.replace(parameters=parameters)
    gather_flags.__annotations__ = {param.name: param.annotation for param in parameters}
    return gather_flags
