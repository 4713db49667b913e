"""Headings that mean something only beside another: PC and PT, or miles and chains."""

from dataclasses import replace
from functools import cache
from itertools import pairwise

from core.io.files.vocabulary import section
from core.io.formats.tables.headings import Heading, bare_words

_ABBREVIATIONS = {"m": "mi", "mls": "mi", "c": "ch", "y": "yd"}  # these hold only in a pair
_MINOR_UNITS = {"mi": ("ch", "yd"), "km": ("m",), "degrees": ("min",)}


def with_pairs(headings: list[Heading]) -> list[Heading]:
    words = [bare_words(heading.text) for heading in headings]
    first_words = {each.partition(" ")[0] for each in words}
    result = list(headings)
    for start_words, end_words in _end_pairs():
        if start_words.partition(" ")[0] not in first_words:
            continue
        starts = _starting_with(start_words, words, headings)
        ends = _starting_with(end_words, words, headings)
        if starts and ends:
            for index, end in ((starts[0], "from"), (ends[0], "to")):
                result[index] = replace(headings[index].loose, terms=("chainage",), end=end)
    for index, (whole, part) in enumerate(pairwise(result)):
        if units := _as_whole_and_part(whole, part, words[index], words[index + 1]):
            large, small = units
            terms = whole.terms or ("degree" if large == "degrees" else "chainage",)
            result[index] = replace(whole, terms=terms, units=(large,))
            result[index + 1] = Heading(part.text, ("minor",), units=(small,))
    return result


def _starting_with(word: str, words: list[str], headings: list[Heading]) -> list[int]:
    return [
        index
        for index, own in enumerate(words)
        if f"{own} ".startswith(f"{word} ")
        and headings[index].loose.term in ("", "chainage", "station")
    ]


def _as_whole_and_part(
    whole: Heading, part: Heading, whole_words: str, part_words: str
) -> tuple[str, str] | None:
    """The two units, if the second column holds the smaller part of the first one's figure."""
    large = "degrees" if whole.term == "degree" else next(iter(whole.units), "")
    if part_words == "m":
        small = "m"
    elif part_words.rpartition(" ")[2] == "ch":
        small = "ch"
    else:
        small = _ABBREVIATIONS.get(part_words) or next(iter(part.units), "")
    if small in _MINOR_UNITS["mi"] and (whole_words.rpartition(" ")[2] in _ABBREVIATIONS):
        large = "mi"
    is_bare = part.terms in ((), ("chainage",)) and part.end in ("", whole.end)
    is_repeat = large == "km" and bool(part.terms)  # the same chainage again, in metres
    is_place = whole.term in ("", "chainage", "distance", "degree")
    fits = small in _MINOR_UNITS.get(large, ()) and is_bare and is_place and not is_repeat
    return (large, small) if fits else None


@cache
def _end_pairs() -> list[tuple[str, str]]:
    pairs = (pair.split("/") for pair in section("ends")["pairs"])
    return [(bare_words(first), bare_words(second)) for first, second in pairs]
