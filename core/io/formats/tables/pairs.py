"""Headings that mean something only beside another: PC and PT, or miles and chains."""

from dataclasses import replace
from functools import cache
from itertools import pairwise

from core.io.files.vocabulary import section
from core.io.formats.tables.headings import Heading, bare_words

_SHORT = {"m": "mi", "mls": "mi", "c": "ch", "y": "yd"}  # beside each other, and only there
_PARTS = {"mi": ("ch", "yd"), "km": ("m",), "degrees": ("min",)}


def with_pairs(headings: list[Heading]) -> list[Heading]:
    words = [bare_words(heading.text) for heading in headings]
    found = list(headings)
    initials = {own.partition(" ")[0] for own in words}
    for pair in (pair for pair in _ends() if pair[0].partition(" ")[0] in initials):
        firsts, seconds = (_starting_with(word, words, headings) for word in pair)
        for index, end in ((firsts[0], "from"), (seconds[0], "to")) if firsts and seconds else ():
            found[index] = replace(headings[index].loosely, terms=("chainage",), end=end)
    for index, (whole, part) in enumerate(pairwise(found)):
        if units := _as_whole_and_part(whole, part, *words[index : index + 2]):
            terms = whole.terms or ("degree" if units[0] == "degrees" else "chainage",)
            found[index] = replace(whole, terms=terms, units=units[:1])
            found[index + 1] = Heading(part.text, ("minor",), units=units[1:])
    return found


def _starting_with(word: str, words: list[str], headings: list[Heading]) -> list[int]:
    return [
        index
        for index, own in enumerate(words)
        if f"{own} ".startswith(f"{word} ")
        and headings[index].loosely.term in ("", "chainage", "station")
    ]


def _as_whole_and_part(
    whole: Heading, part: Heading, whole_words: str, part_words: str
) -> tuple[str, str] | None:
    large = "degrees" if whole.term == "degree" else (*whole.units, "")[0]
    small = (
        "ch"
        if part_words.rpartition(" ")[2] == "ch"
        else _SHORT.get(part_words) or (*part.units, "")[0]
    )
    if part_words == "m":
        small = "m"
    if small in _PARTS["mi"] and (whole_words.rpartition(" ")[2] in _SHORT):
        large = "mi"
    is_bare = part.terms in ((), ("chainage",)) and part.end in ("", whole.end)
    is_twin = large == "km" and bool(part.terms)  # the same chainage again, in metres
    is_place = whole.term in ("", "chainage", "distance", "degree")
    fits = small in _PARTS.get(large, ()) and is_bare and is_place and not is_twin
    return (large, small) if fits else None


@cache
def _ends() -> list[tuple[str, str]]:
    pairs = (pair.split("/") for pair in section("ends")["pairs"])
    return [(bare_words(first), bare_words(second)) for first, second in pairs]
