"""Names that users give to things."""

import re
from collections.abc import Sequence
from itertools import count, takewhile

from core.errors import InputError
from core.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH

# Control characters, those that XML refuses, and those that turn the text round.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def printable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


def unused_name(wanted: str, taken: set[str]) -> str:
    base = " ".join(printable(wanted).split()) or "Line"
    suffixes = ("" if number == 1 else f" ({number})" for number in count(1))
    names = (base[: MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name not in taken)


def most_alike(name: str, others: Sequence[str]) -> list[bool]:
    """For each of the others, whether none begins more like this name than it does."""
    pairs = (zip(name.casefold(), other.casefold(), strict=False) for other in others)
    shared = [len(list(takewhile(lambda pair: pair[0] == pair[1], each))) for each in pairs]
    return [letters == max(shared) for letters in shared]


def checked_name(text: str) -> str:
    name = " ".join(printable(text).split())
    if len(name) > MAX_NAME_LENGTH or not any(c.isprintable() and c != " " for c in name):
        raise InputError(f"A name needs 1 to {MAX_NAME_LENGTH} characters.")
    return name


def checked_text(text: str) -> str:
    """A description or a note, which may have several lines."""
    text = "\n".join(printable(text).strip().splitlines())
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError(
            f"A description or a note may have {MAX_TEXT_LENGTH:,} characters at most."
        )
    return text
