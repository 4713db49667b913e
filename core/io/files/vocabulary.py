"""The words that people use in tables, from data/vocabulary.yaml."""

import unicodedata
from functools import cache

from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.resources import shipped


@cache
def section(name: str) -> dict[str, list[str]]:
    """For each meaning, the ways in which it is written."""
    return {key: [w.strip() for w in text.split(",")] for key, text in _vocabulary()[name].items()}


@cache
def words(meaning: str) -> frozenset[str]:
    """The words that a cell may use for this meaning, as `fold_text` gives them."""
    return frozenset(map(fold_text, section("cells")[meaning]))


def fold_text(text: str) -> str:
    """Remove case, spaces, and the difference between wide and narrow characters."""
    return "".join(unicodedata.normalize("NFKC", text).casefold().split())


@cache
def _vocabulary() -> dict[str, dict[str, str]]:
    file = SourceFile.open(shipped("data") / "vocabulary.yaml")
    return dict(parse_yaml(file))
