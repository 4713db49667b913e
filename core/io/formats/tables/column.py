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

CHAINAGE_ROLES = ("chainage", "from", "to")
POSITION_ROLES = (*CHAINAGE_ROLES, "distance", "length")
PROFILE_ROLES = frozenset(("height", "end-height", "grade", "fall"))
# Bridges are not among these, so that they never change how the rest of a table is read.
QUANTITY_ROLES = PROFILE_ROLES | {
    "ground",
    "radius",
    "limit",
    "station",
    "end-station",
    "tunnel",
    "turnout",
}
UNITS_BY_ROLE = {
    **dict.fromkeys((*POSITION_ROLES, "ahead"), notation.LENGTH_UNITS),
    **dict.fromkeys(("height", "end-height", "ground"), ("m", "ft", "cm", "mm", "km")),
    **dict.fromkeys(("grade", "end-grade", "fall"), notation.GRADE_UNITS),
    **dict.fromkeys(("radius", "end-radius"), notation.CURVE_UNITS),
    **dict.fromkeys(("transition", "vertical-curve", "vertical-radius"), tuple(notation.METRES)),
    "limit": tuple(notation.KMH_PER_UNIT),
    "dwell": tuple(notation.SECONDS),
    "minor": ("m", "ch", "yd", "min"),
}
_WORDS_FOR_NUMBERS = ("level", "straight", "unlimited", "ditto", "no data")


def are_flags(texts: Iterable[str]) -> bool:
    """Whether the cells say only yes and no, with one spelling of each."""
    answers = {fold_text(text).replace(",", ".") for text in texts if not is_error(text)}
    yes, no = answers & words("flag on"), answers & words("flag off")
    return bool(answers) and answers == yes | no and len(yes) <= 1 and len(no) <= 1


@dataclass(frozen=True)
class Column:
    index: int
    heading: Heading
    sample: tuple[str, ...]  # its first cells that are not blank
    role: str = "ignore"
    is_chosen: bool = False
    assumption: str = ""  # what had to be assumed in giving it its role

    @property
    def name(self) -> str:
        return self.heading.text or f"column {self.index + 1}"

    @property
    def is_unread(self) -> bool:
        """Whether it holds something that is ignored, and not by the user's choice."""
        return self.role == "ignore" and bool(self.sample) and not self.is_chosen

    @property
    def unit(self) -> str | None:
        """The unit that its heading states."""
        if self.unknown_unit:
            return None
        if self.role in ("radius", "end-radius") and self.heading.term == "degree":
            return "degrees"
        units = [unit for unit in self.heading.units if unit in UNITS_BY_ROLE.get(self.role, ())]
        return units[-1] if units else None

    @property
    def holds_numbers(self) -> bool:
        could_be_number = [
            (len(text) < 30 and bool(re.search(r"\d", text)))
            or any(fold_text(text) in words(kind) for kind in _WORDS_FOR_NUMBERS)
            or not any(map(str.isalnum, text))
            or is_error(text)
            for text in self.sample
        ]
        return 2 * sum(could_be_number) >= len(could_be_number)

    @property
    def unknown_unit(self) -> str:
        """What its heading gives for a unit, if its role cannot have that unit."""
        if self.heading.term == "degree":
            return ""
        if self.is_chosen and not set(self.heading.units) & set(UNITS_BY_ROLE.get(self.role, ())):
            return self.heading.unknown_unit or "/".join(self.heading.units)
        return self.heading.unknown_unit

    @property
    def holds_flags(self) -> bool:
        """Whether it says yes and no. Two different cells alone, such as 0 and 1, prove nothing."""
        longer = [text for text in self.sample if len(text) > 1]
        words_only = [text for text in longer if text.isalpha()]
        flag_words = words("flag on") | words("flag off")
        spelt_out = sum(fold_text(text) in flag_words for text in words_only)
        says_yes = any(fold_text(text) in words("flag on") for text in longer)
        if says_yes and spelt_out > 1 and 2 * spelt_out >= len(self.sample):
            return True  # any other word among them is reported when the column is read
        is_repeated = len(set(self.sample)) < len(self.sample)
        return are_flags(self.sample) and (is_repeated or len(words_only) == len(self.sample))

    @property
    def holds_chainage(self) -> bool:
        if self.holds_flags and len(self.sample) > 2:
            return False
        return sum(map(notation.is_chainage, self.sample)) > 0.7 * len(self.sample)

    @property
    def holds_row_numbers(self) -> bool:
        numbers = [int(text) for text in self.sample if text.isdecimal() and len(text) < 9]
        return len(numbers) == len(self.sample) and all(b == a + 1 for a, b in pairwise(numbers))

    @property
    def is_in_order(self) -> bool:
        """Whether it only rises or only falls, apart from a few breaks or slips."""
        steps = np.diff(notation.rough_chainages(self.sample))
        reversals = min((steps < 0).sum(), (steps > 0).sum())
        return bool(steps.any() and reversals <= 0.2 * steps.size)

    @property
    def gives_directions(self) -> bool:
        """Whether each cell says rising, falling or level."""
        return all(notation.direction(t) or fold_text(t) in words("level") for t in self.sample)

    @property
    def is_signed(self) -> bool:
        grades = (notation.grade(text, mark) for text in self.sample for mark in ".,")
        return any(grade[0] < 0 for grade in grades if grade)

    def with_role(self, role: str, assumption: str = "") -> Column:
        """A role that the user chose is never changed."""
        return (
            self
            if self.is_chosen
            else replace(self, role=role, assumption=assumption or self.assumption)
        )
