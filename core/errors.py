"""The errors that people are meant to read."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from numbers import Real
from typing import get_args


class GradelineError(Exception):
    """The base of every error whose message is written for the user."""


class InputError(GradelineError, ValueError):
    """A file or a setting cannot be used. The message says where and why."""


def quoted(value: object, most: int = 40) -> str:
    """A user's value as it appears in a message: on one line, and cut if it is long."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: most + 1])
    return f'"{text}"' if len(text) <= most else f'"{text[:most]}…"'


def suggestion(wanted: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown name."""
    nearest = get_close_matches(wanted[:80], list(known), 4, cutoff=0)
    return f". The nearest are {', '.join(nearest)}"


def either(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} or {words[-1]}" if len(words) > 1 else words[0]


def listed(names: Sequence[str], most: int = 20) -> str:
    """Users' names as they appear in a message, with a count of any beyond the first `most`."""
    shown = ", ".join(map(quoted, names[:most]))
    return f"{shown} and {len(names) - most:,} more" if len(names) > most else shown


def is_between(value: object, low: float, high: float) -> bool:
    """Whether the value is a real number from low to high. NaN, booleans and text are not."""
    return isinstance(value, Real) and not isinstance(value, bool) and low <= float(value) <= high


def check_number(what: str, value: object, least: float, most: float, unit: str) -> None:
    if not is_between(value, least, most):
        raise InputError(
            f"The {what} must be from {least:,.15g} to {most:,.15g} {unit}, not {quoted(value)}."
        )


def check_choice(what: str, value: object, choices: object) -> None:
    if value not in (names := get_args(choices)):
        raise InputError(f"The {what} is {either(names)}, not {quoted(value)}.")
