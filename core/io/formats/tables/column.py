"""One column of a table, and the kinds of role that it can have."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from core.io.files.grid import is_error
from core.io.files.vocabulary import fold_text, words
from core.io.formats.tables import notation
from core.io.formats.tables.headings import Heading

PLACES = ("chainage", "from", "to")
PROFILE = frozenset(("height", "end-height", "grade", "fall"))
# Bridges are not among these, so that they never change how the rest of a table is read.
QUANTITIES = PROFILE | {"ground", "radius", "limit", "station", "end-station", "tunnel", "turnout"}
UNITS = {
    **dict.fromkeys((*PLACES, "ahead", "distance", "length"), notation.LENGTH_UNITS),
    **dict.fromkeys(("height", "end-height", "ground"), ("m", "ft", "cm", "mm", "km")),
    **dict.fromkeys(("grade", "end-grade", "fall"), notation.GRADE_UNITS),
    **dict.fromkeys(("radius", "end-radius"), notation.CURVE_UNITS),
    **dict.fromkeys(("transition", "vertical-curve", "vertical-radius"), tuple(notation.METRES)),
    "limit": tuple(notation.KMH_IN),
    "dwell": tuple(notation.SECONDS),
    "minor": ("m", "ch", "yd", "min"),
}
_WORDS = ("level", "straight", "unlimited", "ditto", "no data")


def are_flags(texts: Iterable[str]) -> bool:
    """Whether the cells say only yes and no, each in one way."""
    said = {fold_text(text).replace(",", ".") for text in texts if not is_error(text)}
    yes, no = said & words("flag on"), said & words("flag off")
    return bool(said) and said == yes | no and len(yes) <= 1 and len(no) <= 1


@dataclass(frozen=True)
class Column:
    index: int
    heading: Heading
    sample: tuple[str, ...]  # its first cells that are not blank
    role: str = "ignore"
    is_chosen: bool = False
    doubt: str = ""  # what had to be assumed in giving it its role

    @property
    def name(self) -> str:
        return self.heading.text or f"column {self.index + 1}"

    @property
    def unit(self) -> str | None:
        """The one that its heading states."""
        if self.unknown_unit:
            return None
        units = [unit for unit in self.heading.units if unit in UNITS.get(self.role, ())]
        is_degree = self.role in ("radius", "end-radius") and self.heading.term == "degree"
        return "degrees" if is_degree else units[-1] if units else None

    @property
    def holds_numbers(self) -> bool:
        numbers = [
            (len(text) < 30 and bool(re.search(r"\d", text)))
            or any(fold_text(text) in words(kind) for kind in _WORDS)
            or not any(map(str.isalnum, text))
            or is_error(text)
            for text in self.sample
        ]
        return 2 * sum(numbers) >= len(numbers)

    @property
    def unknown_unit(self) -> str:
        """What its heading gives for a unit, if that is none that its role can have."""
        if self.heading.term == "degree":
            return ""
        if self.is_chosen and not set(self.heading.units) & set(UNITS.get(self.role, ())):
            return self.heading.unknown_unit or "/".join(self.heading.units)
        return self.heading.unknown_unit

    @property
    def holds_flags(self) -> bool:
        """Two different cells, such as 0 and 1, could be anything."""
        said = words("flag on") | words("flag off")
        spelt_out = sum(
            len(text) > 1 and text.isalpha() and fold_text(text) in said for text in self.sample
        )
        says_yes = any(
            len(text) > 1 and fold_text(text) in words("flag on") for text in self.sample
        )
        if says_yes and spelt_out > 1 and 2 * spelt_out >= len(self.sample):
            return True  # and any other word among them is a fault
        is_repeated = len(set(self.sample)) < len(self.sample)
        is_worded = all(len(text) > 1 and text.isalpha() for text in self.sample)
        return are_flags(self.sample) and (is_repeated or is_worded)

    @property
    def holds_chainage(self) -> bool:
        if self.holds_flags and len(self.sample) > 2:
            return False
        return sum(map(notation.is_chainage, self.sample)) > 0.7 * len(self.sample)

    @property
    def only_counts(self) -> bool:
        """As a column of row numbers does."""
        numbers = [int(text) for text in self.sample if text.isdecimal() and len(text) < 9]
        return len(numbers) == len(self.sample) and all(b == a + 1 for a, b in pairwise(numbers))

    @property
    def is_in_order(self) -> bool:
        """As a chainage is, but for a break or a slip here and there."""
        steps = np.diff(notation.rough_chainages(self.sample))
        against = min((steps < 0).sum(), (steps > 0).sum())
        return bool(steps.any() and against <= 0.2 * steps.size)

    @property
    def gives_directions(self) -> bool:
        """Whether each cell says rising, falling or level."""
        return all(notation.direction(t) or fold_text(t) in words("level") for t in self.sample)

    @property
    def is_signed(self) -> bool:
        return any(
            (notation.grade(text, mark) or (0,))[0] < 0 for text in self.sample for mark in ".,"
        )

    def taken_as(self, role: str, doubt: str = "") -> Column:
        return self if self.is_chosen else replace(self, role=role, doubt=doubt or self.doubt)
