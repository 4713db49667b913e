"""Names that users give to things."""

from itertools import count

from core.errors import InputError
from core.limits import MAX_NAME_LENGTH


def unused_name(wanted: str, taken: set[str]) -> str:
    base = " ".join(wanted.split()) or "Line"
    suffixes = ("" if number == 1 else f" ({number})" for number in count(1))
    names = (base[: MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name not in taken)


def checked_name(text: str) -> str:
    name = " ".join(text.split())
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise InputError(f"A name needs 1 to {MAX_NAME_LENGTH} characters.")
    return name
