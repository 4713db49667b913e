"""What a column's heading says, in any of the vocabulary's languages."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from core.io.files.grid import MERGED
from core.io.files.phrases import BRACKETS, phrases_in, tokens_in, unknown_unit_in
from core.io.files.vocabulary import section, words

NATIVE_HEADINGS = frozenset(
    """chainage_m chainage_ahead_m elevation_m grade_permille radius_m transition_m speed_limit_kmh
    station dwell_s tunnel jgr_turnout ground_m vertical_curve_m bridge""".split()  # noqa: SIM905
)
_MAX_LENGTH = 80


@dataclass(frozen=True)
class Heading:
    text: str
    terms: tuple[str, ...] = ()  # the vocabulary's terms in it, with the deciding one first
    end: str = ""  # "from" or "to"
    units: tuple[str, ...] = ()
    customary_unit: str = ""  # such as miles under "Milepost"
    qualifiers: tuple[str, ...] = ()  # the kinds of its other words, such as "preferred"
    unknown_unit: str = ""  # text that stands where a unit would, but is not a known one

    @property
    def term(self) -> str:
        return self.terms[0] if self.terms else ""

    @property
    def is_known(self) -> bool:
        return bool(self.terms or self.end or self.units)

    @property
    def is_only_an_unknown_unit(self) -> bool:
        return bool(self.unknown_unit) and not self.is_known and len(self.text.split()) == 1

    @property
    def is_native(self) -> bool:
        return "_".join(tokens_in(self.text)).replace("km_h", "kmh") in NATIVE_HEADINGS

    @property
    def preference(self) -> int:
        """Its rank among columns of one kind: "proposed" raises it, and "existing" lowers it."""
        return self.qualifiers.count("preferred") - self.qualifiers.count("second")

    @property
    def loose(self) -> Heading:
        """The heading as read from only those of its words that are known."""
        return self if self.is_known else heading_of(self.text, is_loose=True)

    def combined_with(self, lower: Heading, is_spanning: bool) -> Heading:
        """Combine the two rows of a header, such as "Chainage" over "From", or over "km".

        `is_spanning` means that this heading stands over a column to the left, and spans this one.
        """
        if not lower.text.strip("-" + MERGED):
            return self
        if not self.is_known or (is_spanning and not lower.terms and not lower.end):
            return lower
        if lower.is_only_an_unknown_unit:
            return replace(self, unknown_unit=lower.unknown_unit)
        if not lower.is_known:
            return replace(self, text=f"{self.text} {lower.text}") if len(lower.text) < 4 else lower
        if lower.terms not in ((), ("chainage",)) or (is_spanning and not lower.end):
            inherits_units = self.term == "grade" and not lower.units
            return replace(lower, units=self.units) if inherits_units else lower
        text = f"{self.text} {lower.text}" if lower.end or lower.text.isupper() else self.text
        if lower.end:
            has_ends = self.term in ("chainage", "distance", "height", "radius", "station", "")
            return replace(self if has_ends else lower, text=text, end=lower.end)
        return replace(self, text=text, units=lower.units) if lower.units else lower


@lru_cache(4096)
def heading_of(text: str, is_loose: bool = False) -> Heading:
    """One unknown word outside the brackets makes it unknown: "Grade compensation" is no grade."""
    if len(text) > _MAX_LENGTH:
        return Heading(text)
    plain = unicodedata.normalize("NFKC", text)
    phrases = list(phrases_in(BRACKETS.sub(" ", plain)))
    if not is_loose and not all(meanings for _, meanings in phrases):
        return Heading(text, unknown_unit=unknown_unit_in(text) if len(phrases) == 1 else "")
    for inside in BRACKETS.findall(plain):
        found = list(phrases_in(inside))
        are_all_known = all(meanings for _, meanings in found)
        for phrase, meanings in found:
            # In brackets a word is a unit if it can be. Other meanings count only if all is known.
            kept = {meaning for meaning in meanings if meaning[0] == "units"}
            if not kept and are_all_known and len(phrase) > 1:
                kept = set(meanings)
            phrases.append((phrase, kept))

    def meanings_of(kind: str, min_letters: int = 0) -> list[str]:
        return [
            name
            for index, (phrase, meanings) in enumerate(phrases)
            for its_kind, name in sorted(meanings)
            if its_kind == kind
            and (len(phrase) >= min_letters or not phrase.isascii())
            # "De" starts a heading as "from", and stands inside one as "of".
            and not (kind == "ends" and index and ("fillers", "any") in meanings)
        ]

    terms = set(meanings_of("terms", min_letters=2) or meanings_of("terms"))
    units = meanings_of("units")
    ends = set(meanings_of("ends"))
    unknown_unit = unknown_unit_in(text)
    # "Ch" means chains beside a radius or a length, and chainage elsewhere.
    if any(phrase in ("ch", "chain") and len(meanings) > 1 for phrase, meanings in phrases):
        if terms & {"radius", "length"}:
            terms.discard("chainage")
        else:
            units.remove("ch")
    ordered = tuple(term for term in section("terms") if term in terms)
    steps = _step_words_in(plain)
    is_distance = ordered[0] in ("distance", "length") if ordered else {"km", "mi"} & set(units)
    is_from_a_place = "from" in ends and "behind" not in steps
    if steps and is_distance and not is_from_a_place:
        return Heading(text, ("length", *ordered[1:]), "", tuple(units), "", steps, unknown_unit)
    if len(ends) > 1 or ("difference" in steps and _is_of_heights(ordered)):
        return Heading(text)
    custom = next(iter(meanings_of("customs")), "")
    marks = tuple(meanings_of("fillers"))
    return Heading(text, ordered, "".join(ends), tuple(units), custom, marks, unknown_unit)


def _step_words_in(heading: str) -> tuple[str, ...]:
    """What its words say of a step from row to row, as in "Distance (from previous)"."""
    if not words("running total").isdisjoint(tokens_in(heading)):
        return ()
    return tuple(name for _, meanings in phrases_in(heading, ("steps",)) for _, name in meanings)


def _is_of_heights(terms: tuple[str, ...]) -> bool:
    """The height of a "change point" is a true height, and not a change of height."""
    return bool({"height", "ground"} & set(terms)) and "point" not in terms


def bare_words(text: str) -> str:
    """The words of a heading outside its brackets."""
    return " ".join(tokens_in(BRACKETS.sub(" ", unicodedata.normalize("NFKC", text[:_MAX_LENGTH]))))


def units_named_in(remarks: Iterable[str]) -> frozenset[str]:
    """The units in remarks such as "All dimensions in feet", but not in "up to 1 %"."""
    units = set()
    for remark in remarks:
        text = unicodedata.normalize("NFKC", remark[:300])
        if any(cue in f" {text.casefold()} ".replace(" ", "_") for cue in words("about units")):
            for (before, _), (phrase, meanings) in pairwise([("", set()), *phrases_in(text)]):
                is_figure = before.isdigit() or phrase.isdigit()
                is_unit = not is_figure and phrase not in ("s", "c", "ch", "chain", "min")
                units |= {name for kind, name in meanings if kind == "units" and is_unit}
    return frozenset(units)


def topics_in(title: str) -> frozenset[str]:
    """The terms in the name of a file or a sheet, or in a title."""
    phrases = phrases_in(unicodedata.normalize("NFKC", title[:200]))
    meanings = {m for phrase, ms in phrases if len(phrase) > 2 or not phrase.isascii() for m in ms}
    return frozenset(name for kind, name in meanings if kind == "terms")
