"""Names that users give to things."""

import re
from collections.abc import Iterable, Sequence
from itertools import count, groupby, takewhile

from core.errors import InputError, quoted
from core.limits import MAX_NAME_LENGTH, MAX_TEXT_LENGTH

MAX_NAMES_COMPARED = 30  # long names; each is compared with all the others

# Control characters, those that XML refuses, and those that turn the text round.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0e-\x1f\x7f-\x84\x86-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def strip_unprintable(text: str) -> str:
    return _UNPRINTABLE.sub("", text)


def unused_name(wanted: str, taken: set[str]) -> str:
    base = " ".join(strip_unprintable(wanted).split()) or "Line"
    suffixes = ("" if number == 1 else f" ({number})" for number in count(1))
    names = (base[: MAX_NAME_LENGTH - len(suffix)] + suffix for suffix in suffixes)
    return next(name for name in names if name not in taken)


def best_prefix_matches(name: str, others: Sequence[str]) -> list[bool]:
    """For each of the others, whether none begins more like this name than it does."""
    shared = [_shared_start(name.casefold(), other.casefold()) for other in others]
    return [letters == max(shared) for letters in shared]


def shorten(text: str, most: int = MAX_NAME_LENGTH, among: Iterable[str] = ()) -> str:
    """The text in at most so many characters, with an ellipsis for what is left out.

    Parameters
    ----------
    most
        By default the limit for any name, which those of a line stored long ago may pass.
    among
        The names that it is shown with. The middle of a name is left out, unless that is all that
        sets it apart from one of these.
    """
    if len(text) <= most:
        return text
    cut = _without_the_middle(text, most)
    alike = (each for each in among if each != text and _without_the_middle(each, most) == cut)
    forks = sorted({min(_shared_start(text, each), len(text) - 1) for each in alike})
    if not forks:
        return cut
    head = most // 4
    reach = max((most - head - 1) // len(forks) - 1, 1)
    kept = set(range(head))
    for fork in forks:
        start = min(fork - 2 * reach // 3, len(text) - reach)
        kept.update(range(max(start, 0), start + reach))
    runs = groupby(range(len(text)), kept.__contains__)
    return "".join("".join(text[i] for i in run) if is_kept else "…" for is_kept, run in runs)


def shorten_names(names: Sequence[str], notes: list[str]) -> list[str]:
    """Names from a file, each cut to the greatest length. If any is cut, `notes` is told so."""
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
    """A description or a note, which may have several lines."""
    text = "\n".join(strip_unprintable(text).strip().splitlines())
    if len(text) > MAX_TEXT_LENGTH:
        raise InputError(
            f"A description or a note may have {MAX_TEXT_LENGTH:,} characters at most."
        )
    return text


def _without_the_middle(text: str, most: int) -> str:
    tail = most // 3
    return text if len(text) <= most else f"{text[: most - tail - 1]}…{text[-tail:]}"


def _shared_start(one: str, other: str) -> int:
    """How many characters the two begin with in common."""
    pairs = zip(one, other, strict=False)
    return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))
