"""The errors that people are meant to read."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from numbers import Real
from typing import get_args


class GradelineError(Exception):
    """The base of every error whose message is written for the user."""


class InputError(GradelineError, ValueError):
    """A file or a setting cannot be used. The message says where and why."""


def quoted(value: object, limit: int = 40) -> str:
    """A user's value as it appears in a message: on one line, and cut if it is long."""
    text = "".join(c if c.isprintable() else " " for c in str(value)[: limit + 1])
    return f'"{text}"' if len(text) <= limit else f'"{text[:limit]}…"'


def nearest_names(name: str, known: Iterable[str]) -> str:
    """The known names that are most like an unknown one, listed for a message."""
    return ", ".join(get_close_matches(name[:80], list(known), 4, cutoff=0))


def either(words: Sequence[str]) -> str:
    return f"{', '.join(words[:-1])} or {words[-1]}" if len(words) > 1 else words[0]


def listed(names: Sequence[str], limit: int = 20) -> str:
    """Users' names as they appear in a message, with a count of any beyond the first `limit`."""
    shown = ", ".join(map(quoted, names[:limit]))
    return f"{shown} and {len(names) - limit:,} more" if len(names) > limit else shown


def is_between(value: object, low: float, high: float) -> bool:
    """Whether the value is a real number from low to high. NaN, booleans and text are not."""
    return isinstance(value, Real) and not isinstance(value, bool) and low <= float(value) <= high


def check_number(noun: str, value: object, least: float, greatest: float, unit: str) -> None:
    if not is_between(value, least, greatest):
        low, high = f"{least:,.15g}", f"{greatest:,.15g}"
        raise InputError(f"The {noun} must be from {low} to {high} {unit}, not {quoted(value)}.")


def check_choice(noun: str, value: object, choices: object) -> None:
    if value not in (names := get_args(choices)):
        raise InputError(f"The {noun} is {either(names)}, not {quoted(value)}.")
