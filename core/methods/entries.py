"""The entries in `data/methods`: one file for each chapter, and one entry for each method."""

import re
import unicodedata
from functools import cache
from typing import Any, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, model_validator

from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.methods.tex import symbols_in
from core.resources import shipped


class Symbol(NamedTuple):
    meaning: str
    unit: str = ""


class MethodTable(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True, coerce_numbers_to_str=True)

    columns: list[str]
    rows: list[list[str]]

    @property
    def are_figures(self) -> list[bool]:
        """For each column, whether it has only numbers, and so is set to the right."""
        columns = zip(*self.rows, strict=True)
        return [all(re.fullmatch(r"[\d.,]*( to \d+)?", cell) for cell in each) for each in columns]


class MethodEntry(BaseModel):
    """One method. Its symbols and its source are the chapter's, unless it gives its own.

    Its texts may have the markup of `core/methods/markup.py`, except in the summary.

    Attributes
    ----------
    about
        What the method is for, and how it works, with one line for each paragraph.
    equations
        In TeX, each under a name by which an account can refer to it.
    symbols
        By their TeX, exactly as the equations write them.
    tables, notes
        The detail, which the screen and the manual give, but the report leaves out.
    range
        Where the method holds, and what it leaves out.
    findings
        The kinds of finding that it explains, and that lead to it.
    example
        Its keys, if a train file can use it.
    """

    model_config = ConfigDict(extra="forbid", defer_build=True)

    title: str
    about: str
    equations: dict[str, str] = {}
    symbols: dict[str, Symbol] = {}
    tables: list[MethodTable] = []
    notes: list[str] = []
    range: str = ""
    source: str = ""
    findings: list[str] = []
    example: dict[str, Any] | None = None

    @property
    def summary(self) -> str:
        """The first paragraph, which stands alone in an account and in the train editor."""
        return self.about.partition("\n")[0]

    @property
    def printed_equations(self) -> list[str]:
        """The TeX of each equation. One that gives a symbol in another way starts with "or"."""
        printed, given = [], set()
        for tex in self.equations.values():
            left = tex.partition(" = ")[0]
            printed.append(rf"\text{{or}} \quad {tex}" if left in given else tex)
            given.add(left)
        return printed


class MethodChapter(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)

    title: str
    source: str
    about: str
    symbols: dict[str, Symbol] = {}  # those that several of its entries use
    formulas: dict[str, MethodEntry]

    @property
    def anchor(self) -> str:
        return f"chapter-{slug(self.title)}"

    @model_validator(mode="after")
    def _complete_entries(self) -> Self:
        for entry in self.formulas.values():
            known = self.symbols | entry.symbols
            used = symbols_in(" ".join(entry.equations.values()), known)
            # The entry's own keep their order, since one meaning may build on the one before.
            own = iter(entry.symbols)
            ordered = [next(own) if symbol in entry.symbols else symbol for symbol in used]
            entry.symbols = {symbol: known[symbol] for symbol in [*ordered, *own]}
            entry.source = entry.source or self.source
        return self


def slug(title: str) -> str:
    """A title as a part of an address: its letters without accents, and hyphens between words."""
    letters = unicodedata.normalize("NFKD", title.lower()).encode("ascii", "ignore").decode()
    return "-".join(re.findall(r"[a-z0-9]+", letters.replace("'", "")))


@cache
def method_chapters() -> list[MethodChapter]:
    paths = sorted((shipped("data") / "methods").glob("*.yaml"))
    return [MethodChapter.model_validate(parse_yaml(SourceFile.open(path))) for path in paths]


@cache
def method_entries() -> dict[str, MethodEntry]:
    return dict(entry for chapter in method_chapters() for entry in chapter.formulas.items())


@cache
def entry_names_by_finding() -> dict[str, str]:
    return {kind: name for name, entry in method_entries().items() for kind in entry.findings}
