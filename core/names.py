"""Clean, shorten and compare the names that users give to things."""

import re
from collections.abc import Iterable, Sequence
from itertools import groupby
from os.path import commonprefix

from core.errors import InputError, quoted
from core.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH

MAX_NAMES_COMPARED = 30  # each long name is compared with all the others

# Control characters, those that XML refuses, and those that change the direction of text.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def strip_unprintable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


def unused_name(name: str, taken: set[str]) -> str:
    """The name, with a number after it if it is taken."""
    base = " ".join(strip_unprintable(name).split()) or "Line"
    candidate, number = base[:MAX_NAME_LENGTH], 1
    while candidate in taken:
        number += 1
        suffix = f" ({number})"
        candidate = base[: MAX_NAME_LENGTH - len(suffix)] + suffix
    return candidate


def best_prefix_matches(name: str, others: Sequence[str]) -> list[bool]:
    """For each of the others, whether it is among those that share the longest prefix with name."""
    shared = [_prefix_length(name.casefold(), other.casefold()) for other in others]
    return [letters == max(shared) for letters in shared]


def shorten(text: str, max_length: int = MAX_NAME_LENGTH, among: Iterable[str] = ()) -> str:
    """Cut the text to `max_length` characters, with an ellipsis for what is left out.

    The middle is left out, unless only that tells the text from one of the names in `among`.
    The default length is the limit for any name, which a line stored long ago may exceed.
    """
    if len(text) <= max_length:
        return text
    cut = _cut_middle(text, max_length)
    clashes = (name for name in among if name != text and _cut_middle(name, max_length) == cut)
    differences = sorted({min(_prefix_length(text, name), len(text) - 1) for name in clashes})
    if not differences:
        return cut
    # Keep the start, and a window round the first difference from each name that clashes.
    head = max_length // 4
    window = max((max_length - head - 1) // len(differences) - 1, 1)
    kept = set(range(head))
    for position in differences:
        start = min(position - 2 * window // 3, len(text) - window)
        kept.update(range(max(start, 0), start + window))
    runs = groupby(range(len(text)), kept.__contains__)
    return "".join("".join(text[i] for i in run) if is_kept else "…" for is_kept, run in runs)


def shorten_names(names: Sequence[str], notes: list[str]) -> list[str]:
    """Cut names from a file to the greatest length, and add a note to `notes` if any is cut."""
    too_long = [name for name in names if len(name) > MAX_NAME_LENGTH]
    if too_long:
        notes.append(
            f"Names of more than {MAX_NAME_LENGTH} characters were shortened, "
            f"such as {quoted(too_long[0])}."
        )
    among = too_long if len(too_long) <= MAX_NAMES_COMPARED else ()
    return [shorten(name, MAX_NAME_LENGTH, among) for name in names]


def clean_name(text: str) -> str:
    name = " ".join(strip_unprintable(text).split())
    if len(name) > MAX_NAME_LENGTH or not any(c.isprintable() and c != " " for c in name):
        raise InputError(f"A name needs 1 to {MAX_NAME_LENGTH} characters.")
    return name


def clean_text(text: str) -> str:
    """Clean a description or a note, which may have several lines."""
    text = "\n".join(strip_unprintable(text).strip().splitlines())
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError(
            f"A description or a note may have {MAX_TEXT_LENGTH:,} characters at most."
        )
    return text


def _cut_middle(text: str, max_length: int) -> str:
    tail = max_length // 3
    return text if len(text) <= max_length else f"{text[: max_length - tail - 1]}…{text[-tail:]}"


def _prefix_length(one: str, other: str) -> int:
    return len(commonprefix([one, other]))  # noqa: RUF071 - these are not paths
