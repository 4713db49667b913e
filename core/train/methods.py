"""The descriptions of the formulas in `data/methods`, by source."""

from functools import cache
from typing import Any

from core.io.files.source import SourceFile
from core.io.files.yaml_text import parse_yaml
from core.resources import shipped
from core.train.fields import Formula, SpecModel
from core.train.formulas.named import NAMED_RESISTANCES
from core.train.formulas.resistance import NamedResistance


class MethodEntry(SpecModel):
    title: str
    tex: str
    where: str  # the symbols, with their units
    range: str
    source: str = ""  # if it is not the chapter's
    example: dict[str, Any] | None = None  # its keys, if a train file can use it


class MethodChapter(SpecModel):
    title: str
    source: str
    about: str
    formulas: dict[str, MethodEntry]


@cache
def method_chapters() -> list[MethodChapter]:
    paths = sorted((shipped("data") / "methods").glob("*.yaml"))
    return [MethodChapter.model_validate(parse_yaml(SourceFile.open(path))) for path in paths]


@cache
def method_entries() -> dict[str, MethodEntry]:
    return dict(entry for chapter in method_chapters() for entry in chapter.formulas.items())


def formula_title(formula: Formula) -> str:
    if isinstance(formula, NamedResistance):
        return NAMED_RESISTANCES[formula.rule].title
    return method_entries()[formula.formula].title
