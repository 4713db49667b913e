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
_LONGEST_PHRASE = 7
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
    """The longest known phrase at each point; an unknown word has no meanings."""
    tokens, known, at = tokens_in(text), _dictionary(sections), 0
    while at < len(tokens):
        sizes = range(min(_LONGEST_PHRASE, len(tokens) - at), 0, -1)
        size = next((n for n in sizes if tokens[at : at + n] in known), 1)
        phrase = tokens[at : at + size]
        yield "".join(phrase), known.get(phrase) or _compounded(phrase[0], sections)
        at += size


def tokens_in(text: str) -> tuple[str, ...]:
    """Words, numbers, and each character of Chinese and Japanese."""
    text = _INITIALS.sub(lambda found: found[0].replace(".", ""), text)
    words = _TOKEN.findall(_CAMEL.sub(" ", text).translate(_SYMBOLS).casefold())
    return tuple(word if len(word) == 1 else _unaccented(word) for word in words)


def unit_of(text: str, sections: Sections = PROFILE_SECTIONS) -> str | None:
    """If the text is a unit and nothing else."""
    meanings = _dictionary(sections).get(tokens_in(unicodedata.normalize("NFKC", text)), set())
    return next((name for kind, name in sorted(meanings) if kind.endswith("units")), None)


def unknown_unit_in(heading: str, sections: Sections = PROFILE_SECTIONS) -> str:
    """What stands where a unit would, but is none that is known: "furlongs", "xyz" or "100 m"."""
    plain = unicodedata.normalize("NFKC", heading)
    places = [*BRACKETS.findall(plain), *_AFTER_THE_NAME.findall(BRACKETS.sub("", plain))]
    # "Ch" by itself is the chainage, and not its unit.
    phrases = list(phrases_in(plain, sections))
    has_unit = any(_is_unit(each) and word != "ch" for word, each in phrases)
    has_stray_figure = any(word.strip("x").isdigit() and not each for word, each in phrases)
    if has_stray_figure and (factor := _FACTOR.search(plain)):
        return str(next((place for place in places if factor[0] in place), factor[0]).strip())
    unknown = ""
    if not has_unit and phrases[1:] and phrases[-1][0] == "in":
        unknown = "in"
    for place in places:
        found = list(phrases_in(place, sections))
        for (first, known), (_, meanings) in pairwise(found[:4]):
            is_factor = first.isdigit() and not known and not first.strip("01")
            if is_factor and _is_unit(meanings):
                return str(place.strip())
        is_known = all(each or word.isdigit() for word, each in found)
        if not has_unit and (not is_known or _FEET_OR_INCHES.fullmatch(place)):
            unknown = place.strip()
    every = phrases_in(plain, (*sections, "other units"))
    others = (word for word, meanings in every if ("other units", "any") in meanings)
    return unknown or next(others, "")


def encoding_by_words(file: SourceFile, sections: Sections) -> str:
    """The code page under which most of the first cells are known; failing that, by its script."""
    rows = [row for row in file.content[:3000].splitlines() if not row.isascii()][:10]

    def known_cells(encoding: str) -> int:
        text = b"\n".join(rows).decode(encoding, errors="replace")
        if "\ufffd" in text[:-1]:
            return -1
        cells = set(re.split(r"[,;|\t\n()\[\]]|  ", unicodedata.normalize("NFKC", text)))
        return sum(_is_known(cell, sections) for cell in cells if not cell.isascii())

    others = (name for name in ENCODINGS if not name.startswith("utf"))
    return max((file.encoding.name, *others), key=known_cells)


def _is_known(cell: str, sections: Sections) -> bool:
    """Accents count for nothing in a heading, so any lone letter might be taken for a known one."""
    found = list(phrases_in(cell[:80], sections))
    is_whole = all(meanings for _, meanings in found)
    has_signs = re.search(r"[^\w\x00-\x7f‰°\u2019・]", cell)
    return is_whole and not has_signs and any(len(word) > 1 for word, _ in found)


def _is_unit(meanings: set[Meaning]) -> bool:
    return any(kind.endswith("units") for kind, _ in meanings)


def _compounded(word: str, sections: Sections) -> set[Meaning]:
    """Of two known words written as one: Sollhöhe, Bogenanfang, ElevationM."""
    for cut in range(4, len(word)):
        first, second = (_dictionary(sections).get((part,)) for part in (word[:cut], word[cut:]))
        if first and second and (len(word) - cut > 3 or word[cut:] in ("m", "km", "ft")):
            return first | second
    return set()


def _unaccented(word: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", word))


@cache
def _dictionary(sections: Sections) -> dict[tuple[str, ...], set[Meaning]]:
    meanings = defaultdict(set)
    for kind in sections:
        for name, phrases in section(kind).items():
            for phrase in phrases if name != "pairs" else ():
                meanings[tokens_in(phrase)].add((kind, name))
    return dict(meanings)
