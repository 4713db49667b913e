"""The text form of IFC (ISO 10303-21). An entity's arguments are parsed only when asked for."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from core.files.source import SourceFile
from core.limits import MAX_DEPTH, MAX_POINTS, MAX_VALUES

# Groups are atomic and bounded, not possessive: Python before 3.11.5 matches those wrongly.
_STRING = r"'[^']*+'"  # a doubled quotation mark makes two of these in a row
_COMMENT = r"(?>/\*(?s:.*?)\*/)"
_STATEMENT = re.compile(
    rf"(?>(?:\s++|{_COMMENT}){{0,9999}})(?:#(\d{{1,15}})\s*+=\s*+(\w++))?"
    rf"((?>(?:[^;'/]++|{_STRING}|{_COMMENT}|/(?!\*)){{0,99999}}));"
)
_TOKEN = re.compile(rf"(?:{_STRING})+|{_COMMENT}|[()]|[^\s,()'/]++")
_ESCAPE = re.compile(r"\\X([24])\\([0-9A-Fa-f]+)\\X0\\|\\X\\([0-9A-Fa-f]{2})|\\S\\(.)|\\\\")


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
        if "END-ISO-10303-21" not in text[max(at - 200, 0) : at + 200].upper():
            cause = "the file breaks off here, or a quotation mark is never closed."
            raise file.error(cause, text.count("\n", 0, at) + 2)

    def all(self, kind: str) -> Iterator[Entity]:
        return (self._parsed(number) for number, at in self._places.items() if at[0] == kind)

    def each(self, references: object, *kinds: str) -> list[Entity]:
        """Of a reference or a list of them, those that are of these kinds."""
        listed = references if isinstance(references, list) else [references]
        numbers = dict.fromkeys(each for each in listed if isinstance(each, Reference))
        return [self._parsed(n) for n in numbers if self._places.get(n, ("",))[0] in kinds]

    def _parsed(self, number: int) -> Entity:
        kind, start, end = self._places[number]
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
        return _ESCAPE.sub(_unescaped, token[1:-1].replace("''", "'"))
    try:
        return Reference(token[1:16]) if token[0] == "#" else float(token)
    except ValueError:
        return None if token in ("$", "*") else token.strip(".").upper()


def _unescaped(escape: re.Match[str]) -> str:
    width, wide, byte, shifted = escape.groups()
    if wide:
        encoding = "utf-16-be" if width == "2" else "utf-32-be"
        return bytes.fromhex(wide[: len(wide) // 2 * 2]).decode(encoding, errors="replace")
    return chr(int(byte, 16)) if byte else chr(ord(shifted) % 128 + 128) if shifted else "\\"
