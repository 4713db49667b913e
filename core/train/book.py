"""The formulas in print, by source, as `data/methods` gives them."""

from functools import cache
from typing import Any

from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.resources import shipped
from core.train.fields import Formula, Part
from core.train.formulas.named import NAMED
from core.train.formulas.resistance import NamedResistance


class MethodEntry(Part):
    title: str
    tex: str
    where: str  # the symbols, with their units
    range: str
    source: str = ""  # if it is not the chapter's
    example: dict[str, Any] | None = None  # its keys in a train file, if one can name it


class MethodChapter(Part):
    title: str
    source: str
    about: str
    formulas: dict[str, MethodEntry]


@cache
def chapters() -> list[MethodChapter]:
    paths = sorted((shipped("data") / "methods").glob("*.yaml"))
    return [MethodChapter.model_validate(parse_yaml(SourceFile.open(path))) for path in paths]


@cache
def entries() -> dict[str, MethodEntry]:
    return {name: entry for chapter in chapters() for name, entry in chapter.formulas.items()}


def title_of(formula: Formula) -> str:
    if isinstance(formula, NamedResistance):
        return NAMED[formula.rule].title
    return entries()[formula.formula].title
