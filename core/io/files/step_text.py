"""The text form of IFC (ISO 10303-21). An entity's arguments are parsed only when asked for."""

from __future__ import annotations

import re
from array import array
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from core.io.files.source import SourceFile
from core.limits import MAX_DEPTH, MAX_POINTS, MAX_VALUES

# Groups are atomic and bounded, not possessive: Python before 3.11.5 matches those wrongly.
_STRING = r"'[^']*+'"  # a doubled quotation mark makes two of these in a row
_COMMENT = r"(?>/\*(?s:.*?)\*/)"
_STATEMENT = re.compile(
    rf"(?>(?:\s++|{_COMMENT}){{0,9999}})(?:#(\d{{1,15}})\s*+=\s*+(\w++))?"
    rf"((?>(?:[^;'/]++|{_STRING}|{_COMMENT}|/(?!\*)){{0,99999}}));"
)
_TOKEN = re.compile(rf"(?:{_STRING})+|{_COMMENT}|[()]|[^\s,()'/]++")
_ESCAPE = re.compile(
    r"\\X(?P<width>[24])\\(?P<wide>[0-9A-Fa-f]+)\\X0\\|\\X\\(?P<byte>[0-9A-Fa-f]{2})"
    r"|\\S\\(?P<shifted>.)|\\P(?P<page>[A-I])\\|\\\\"
)


class Reference(int):
    """The number of another entity."""


class Entity(NamedTuple):
    number: int
    kind: str
    arguments: list[Any]  # each a float, text, a Reference, a list, or None; .METRE. is "METRE"

    def at(self, index: int) -> Any:
        return (
            self.arguments[index] if -len(self.arguments) <= index < len(self.arguments) else None
        )


class StepFile:
    def __init__(self, file: SourceFile, kinds: Collection[str]) -> None:
        self.file = file
        self._places: dict[int, tuple[str, int, int]] = {}
        self._other_numbers, self._other_starts = array("q"), array("q")
        self._tokens_left = 2 * MAX_VALUES  # entities that refer to one another can multiply
        text, at, names = file.text, 0, {kind: kind for kind in kinds}
        if sum(map(text.count, ";,(")) > 3 * MAX_VALUES or text.count(";") > MAX_VALUES / 2:
            raise file.error(f"it holds more than {MAX_VALUES:,} values.")
        while statement := _STATEMENT.match(text, at):
            at = statement.end()
            if statement[2] and (kind := names.get(statement[2].upper())):
                self._places[int(statement[1])] = kind, *statement.span(3)
                if len(self._places) > 2 * MAX_POINTS:
                    raise file.error(f"a file may have at most {MAX_POINTS:,} points.")
            elif statement[2]:
                self._other_numbers.append(int(statement[1]))
                self._other_starts.append(statement.start())
        if "END-ISO-10303-21" not in text[max(at - 200, 0) : at + 200].upper():
            cause = "the file breaks off here, or a quotation mark is never closed."
            raise file.error(cause, text.count("\n", 0, at) + 2)

    def count(self, kind: str) -> int:
        return sum(at[0] == kind for at in self._places.values())

    def all(self, kind: str) -> Iterator[Entity]:
        return (self._parsed(number) for number, at in self._places.items() if at[0] == kind)

    def each(self, references: object, *kinds: str) -> list[Entity]:
        """Of a reference or a list of them, those that are of these kinds."""
        listed = references if isinstance(references, list) else [references]
        numbers = dict.fromkeys(each for each in listed if isinstance(each, Reference))
        return [self._parsed(n) for n in numbers if self._places.get(n, ("",))[0] in kinds]

    def has(self, number: int) -> bool:
        return number in self._places or self._start_of_other(number) is not None

    def searched(self, reference: object) -> Entity | None:
        """An entity of any kind, even of those that were not asked for, such as points."""
        if not isinstance(reference, Reference):
            return None
        if reference in self._places:
            return self._parsed(reference)
        start = self._start_of_other(reference)
        if start is None or not (statement := _STATEMENT.match(self.file.text, start)):
            return None
        return self._entity(reference, statement[2].upper(), *statement.span(3))

    def _start_of_other(self, number: int) -> int | None:
        numbers, starts = self._others
        index = int(np.searchsorted(numbers, number))
        return int(starts[index]) if index < numbers.size and numbers[index] == number else None

    @cached_property
    def _others(self) -> tuple[np.ndarray, np.ndarray]:
        order = np.argsort(self._other_numbers)
        return np.asarray(self._other_numbers)[order], np.asarray(self._other_starts)[order]

    def _parsed(self, number: int) -> Entity:
        return self._entity(number, *self._places[number])

    def _entity(self, number: int, kind: str, start: int, end: int) -> Entity:
        lists: list[list[Any]] = [[]]
        is_typed = [False]  # as in IFCLENGTHMEASURE(5.), which stands for its value
        follows_name = False
        for found in _TOKEN.finditer(self.file.text, start, end):
            token = found[0]
            self._tokens_left -= 1
            if token == "(":
                lists.append([])
                is_typed.append(follows_name)
            elif token == ")" and len(lists) > 1:
                inner = lists.pop()
                lists[-1].append(inner[0] if is_typed.pop() and inner else inner)
            elif token[0] != "/" and not token[0].isalpha():
                lists[-1].append(_value(token))
            follows_name = token[0].isalpha()
            if len(lists) > MAX_DEPTH or len(lists[-1]) > MAX_POINTS:
                raise self.file.error(f"#{number} is nested too deeply, or is too long.")
        if self._tokens_left < 0:
            raise self.file.error(f"it holds more than {MAX_VALUES:,} values.")
        if len(lists) > 1 or not lists[0] or not isinstance(lists[0][0], list):
            raise self.file.error(f"the brackets of #{number} do not match.")
        return Entity(number, kind, lists[0][0])


def _value(token: str) -> object:
    if token[0] == "'":
        return _unescaped(token[1:-1].replace("\n", "").replace("''", "'"))
    try:
        return Reference(token[1:16]) if token[0] == "#" else float(token)
    except ValueError:
        return None if token in ("$", "*") else token.strip(".").upper()


def _unescaped(text: str) -> str:
    """A text starts in part 1 of ISO 8859, and may switch to the parts up to 9 by letter."""
    code_page = "iso8859-1"

    def character(escape: re.Match[str]) -> str:
        nonlocal code_page
        if page := escape["page"]:
            code_page = f"iso8859-{ord(page) - ord('A') + 1}"
            return ""
        if wide := escape["wide"]:
            encoding = "utf-16-be" if escape["width"] == "2" else "utf-32-be"
            return bytes.fromhex(wide[: len(wide) // 2 * 2]).decode(encoding, errors="replace")
        if shifted := escape["shifted"]:
            return bytes([ord(shifted) % 128 + 128]).decode(code_page, errors="replace")
        return chr(int(escape["byte"], 16)) if escape["byte"] else "\\"

    return _ESCAPE.sub(character, text)
