"""Recognise the words for tunnels and bridges in a table."""

import numpy as np

from core.io.files.vocabulary import fold_text, words
from core.io.formats.tables.column import Column
from core.io.formats.tables.headings import topics_in
from core.line.alignment import STRUCTURES

TOPICS = ("limit", "radius", "curve", "grade", "ground", "height", "station", "tunnel")


def structure_in(topics: frozenset[str]) -> str | None:
    """Places are named after bridges, so that word counts only if there is no other topic."""
    if "tunnel" in topics:
        return "tunnel"
    return "bridge" if "bridge" in topics and topics.isdisjoint(TOPICS) else None


def column_mentions(structure: str, column: Column) -> bool:
    return any(mentions(structure, text) for text in column.sample)


def mentions(structure: str, text: str) -> bool:
    if structure == "tunnel":
        return "tunnel" in topics_in(text)
    is_bridge = fold_text(text) in words("bridge") or "bridge" in topics_in(text)
    return is_bridge and not _is_no_bridge(text)


def flag_code(structure: str, other: float | None, text: str) -> float | None:
    """1 inside the structure and 0 outside. `other` is the code of an unknown word."""
    word = fold_text(text).replace(",", ".")
    is_yes = word in words("yes") | words(structure)
    if is_yes or (other is not None and mentions(structure, text)):
        return 1.0
    if any(word in words(meaning) for meaning in ("no", *STRUCTURES)):
        return 0.0
    if any(map(str.isalnum, word)):
        return other
    return np.nan if other is None else 0.0


def bridge_code(is_list: bool, text: str) -> float:
    """1 if a cell that gives a kind means a bridge. In a list of bridges, "Arch" does too."""
    is_ruled_out = _is_no_bridge(text) or fold_text(text) in words("no") | words("tunnel")
    return float(mentions("bridge", text) or (is_list and not is_ruled_out))


def _is_no_bridge(text: str) -> bool:
    is_other = not topics_in(text).isdisjoint(("tunnel", "station"))
    return is_other or any(word in fold_text(text) for word in words("no bridge"))
