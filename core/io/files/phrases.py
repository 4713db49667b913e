"""The words of a heading, and what the vocabulary knows of each."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from core.io.files.encoding import ENCODINGS
from core.io.files.source import SourceFile
from core.io.files.vocabulary import section

Meaning = tuple[str, str]  # a section of the vocabulary, and an entry in it
Sections = tuple[str, ...]

PROFILE_SECTIONS: Sections = ("terms", "ends", "fillers", "units", "customs")
BRACKETS = re.compile(r"[(\[{【\u3014<]([^)\]}】\u3015>]*)[)\]}】\u3015>]?")
_MAX_PHRASE_TOKENS = 7
_SYMBOLS = str.maketrans({"‰": " permille ", "%": " percent ", "°": " deg ", "ß": "ss"})
_INITIALS = re.compile(r"(?i)\b(?:[a-z]\.){1,3}[a-z]\b")
_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])|(?<=[A-Z][a-z])(?=[A-Z][a-z]{2})")
_TOKEN = re.compile(r"[\u3040-\u30fa\u30fc-\u9fff]|\d+|[^\W\d_\u3040-\u9fff]+")
_FACTOR = re.compile(r"(?i)(?:\bx|[×*]) ?10+\b|(?<=[a-z])/10+\b|\b10 ?(?:\^|\*\*) ?-?\d|\b1e-?\d")
_FEET_OR_INCHES = re.compile("['\"\u2019\u201d\u2032]+")
_AFTER_THE_NAME = re.compile(r"(?:,|/|\s(?:in|en)\s)\s*([^,/]+)$")


def phrases_in(
    text: str, sections: Sections = PROFILE_SECTIONS
) -> Iterator[tuple[str, set[Meaning]]]:
    """Split a text into the longest known phrases, each with its meanings (none if unknown)."""
    tokens = tokens_in(text)
    dictionary = _dictionary(sections)
    start = 0
    while start < len(tokens):
        sizes = range(min(_MAX_PHRASE_TOKENS, len(tokens) - start), 0, -1)
        size = next((n for n in sizes if tokens[start : start + n] in dictionary), 1)
        phrase = tokens[start : start + size]
        yield "".join(phrase), dictionary.get(phrase) or _compound_meanings(phrase[0], sections)
        start += size


def tokens_in(text: str) -> tuple[str, ...]:
    """Split a text into words, numbers, and single characters of Chinese and Japanese."""
    text = _INITIALS.sub(lambda initials: initials[0].replace(".", ""), text)
    words = _TOKEN.findall(_CAMEL.sub(" ", text).translate(_SYMBOLS).casefold())
    return tuple(word if len(word) == 1 else _strip_accents(word) for word in words)


def unit_of(text: str, sections: Sections = PROFILE_SECTIONS) -> str | None:
    """The name of the unit, if the text is a unit and nothing else."""
    meanings = _dictionary(sections).get(tokens_in(unicodedata.normalize("NFKC", text)), set())
    return next((name for kind, name in sorted(meanings) if kind.endswith("units")), None)


def unknown_unit_in(heading: str, sections: Sections = PROFILE_SECTIONS) -> str:
    """Find what looks like a unit but is not a known one, such as "furlongs" or "100 m"."""
    plain = unicodedata.normalize("NFKC", heading)
    slots = [*BRACKETS.findall(plain), *_AFTER_THE_NAME.findall(BRACKETS.sub("", plain))]
    phrases = list(phrases_in(plain, sections))
    # "Ch" by itself is the chainage, and not its unit.
    has_unit = any(_is_unit(meanings) and word != "ch" for word, meanings in phrases)
    has_stray_figure = any(word.strip("x").isdigit() and not meanings for word, meanings in phrases)
    if has_stray_figure and (factor := _FACTOR.search(plain)):
        return str(next((slot for slot in slots if factor[0] in slot), factor[0]).strip())
    unknown = ""
    if not has_unit and len(phrases) > 1 and phrases[-1][0] == "in":
        unknown = "in"  # inches
    for slot in slots:
        in_slot = list(phrases_in(slot, sections))
        for (word, meanings), (_, next_meanings) in pairwise(in_slot[:4]):
            is_factor = word.isdigit() and not meanings and not word.strip("01")
            if is_factor and _is_unit(next_meanings):
                return str(slot.strip())
        is_known = all(meanings or word.isdigit() for word, meanings in in_slot)
        if not has_unit and (not is_known or _FEET_OR_INCHES.fullmatch(slot)):
            unknown = slot.strip()
    with_other_units = phrases_in(plain, (*sections, "other units"))
    others = (word for word, meanings in with_other_units if ("other units", "any") in meanings)
    return unknown or next(others, "")


def encoding_by_words(file: SourceFile, sections: Sections) -> str:
    """The code page under which most of the first cells are known words. A tie keeps the file's."""
    rows = [row for row in file.content[:3000].splitlines() if not row.isascii()][:10]

    def count_known_cells(encoding: str) -> int:
        text = b"\n".join(rows).decode(encoding, errors="replace")
        if "\ufffd" in text[:-1]:
            return -1
        cells = set(re.split(r"[,;|\t\n()\[\]]|  ", unicodedata.normalize("NFKC", text)))
        return sum(_is_known(cell, sections) for cell in cells if not cell.isascii())

    code_pages = (name for name in ENCODINGS if not name.startswith("utf"))
    return max((file.encoding.name, *code_pages), key=count_known_cells)


def _is_known(cell: str, sections: Sections) -> bool:
    """Single letters are not enough: accents are ignored, so any letter might be a known one."""
    phrases = list(phrases_in(cell[:80], sections))
    are_all_known = all(meanings for _, meanings in phrases)
    has_signs = re.search(r"[^\w\x00-\x7f‰°\u2019・]", cell)
    return are_all_known and not has_signs and any(len(word) > 1 for word, _ in phrases)


def _is_unit(meanings: set[Meaning]) -> bool:
    return any(kind.endswith("units") for kind, _ in meanings)


def _compound_meanings(word: str, sections: Sections) -> set[Meaning]:
    """The meanings of two known words written as one: Sollhöhe, Bogenanfang, ElevationM."""
    for cut in range(4, len(word)):
        first, second = (_dictionary(sections).get((part,)) for part in (word[:cut], word[cut:]))
        if first and second and (len(word) - cut > 3 or word[cut:] in ("m", "km", "ft")):
            return first | second
    return set()


def _strip_accents(word: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", word))


@cache
def _dictionary(sections: Sections) -> dict[tuple[str, ...], set[Meaning]]:
    meanings = defaultdict(set)
    for kind in sections:
        for name, phrases in section(kind).items():
            if name == "pairs":
                continue
            for phrase in phrases:
                meanings[tokens_in(phrase)].add((kind, name))
    return dict(meanings)
