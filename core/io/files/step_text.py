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
        """The argument at this index, or None if there are too few."""
        count = len(self.arguments)
        return self.arguments[index] if -count <= index < count else None


class StepFile:
    """An index of a file's entities. Those not of the given `kinds` are found only by `lookup`."""

    def __init__(self, file: SourceFile, kinds: Collection[str]) -> None:
        self.file = file
        self._kinds_and_spans: dict[int, tuple[str, int, int]] = {}
        # There may be millions of other entities, so their index is kept compact.
        self._other_numbers, self._other_starts = array("q"), array("q")
        self._tokens_left = 2 * MAX_VALUES  # entities that refer to one another can multiply
        text = file.text
        if sum(map(text.count, ";,(")) > 3 * MAX_VALUES or text.count(";") > MAX_VALUES / 2:
            raise file.too_many_values_error()
        shared_names = {kind: kind for kind in kinds}  # one string for all entities of a kind
        end = 0
        while statement := _STATEMENT.match(text, end):
            end = statement.end()
            if not statement[2]:
                continue
            if kind := shared_names.get(statement[2].upper()):
                self._kinds_and_spans[int(statement[1])] = kind, *statement.span(3)
                if len(self._kinds_and_spans) > 2 * MAX_POINTS:
                    raise file.too_many_points_error()
            else:
                self._other_numbers.append(int(statement[1]))
                self._other_starts.append(statement.start())
        if "END-ISO-10303-21" not in text[max(end - 200, 0) : end + 200].upper():
            cause = "the file breaks off here, or a quotation mark is never closed."
            raise file.error(cause, text.count("\n", 0, end) + 2)

    def count(self, kind: str) -> int:
        return sum(own_kind == kind for own_kind, _, _ in self._kinds_and_spans.values())

    def all(self, kind: str) -> Iterator[Entity]:
        for number, (own_kind, start, end) in self._kinds_and_spans.items():
            if own_kind == kind:
                yield self._parse(number, kind, start, end)

    def resolve(self, references: object, *kinds: str) -> list[Entity]:
        """The entities of these kinds that a reference, or a list of references, points to."""
        listed = references if isinstance(references, list) else [references]
        numbers = dict.fromkeys(each for each in listed if isinstance(each, Reference))
        index = self._kinds_and_spans
        return [self._parse(n, *index[n]) for n in numbers if n in index and index[n][0] in kinds]

    def has(self, number: int) -> bool:
        return number in self._kinds_and_spans or self._start_of_other(number) is not None

    def lookup(self, reference: object) -> Entity | None:
        """The entity that a reference points to, whatever its kind."""
        if not isinstance(reference, Reference):
            return None
        if reference in self._kinds_and_spans:
            return self._parse(reference, *self._kinds_and_spans[reference])
        start = self._start_of_other(reference)
        if start is None or not (statement := _STATEMENT.match(self.file.text, start)):
            return None
        return self._parse(reference, statement[2].upper(), *statement.span(3))

    def _start_of_other(self, number: int) -> int | None:
        numbers, starts = self._sorted_others
        index = int(np.searchsorted(numbers, number))
        return int(starts[index]) if index < numbers.size and numbers[index] == number else None

    @cached_property
    def _sorted_others(self) -> tuple[np.ndarray, np.ndarray]:
        order = np.argsort(self._other_numbers)
        return np.asarray(self._other_numbers)[order], np.asarray(self._other_starts)[order]

    def _parse(self, number: int, kind: str, start: int, end: int) -> Entity:
        open_lists: list[list[Any]] = [[]]
        is_typed = [False]  # as in IFCLENGTHMEASURE(5.), which stands for its value
        follows_name = False
        for match in _TOKEN.finditer(self.file.text, start, end):
            token = match[0]
            self._tokens_left -= 1
            if token == "(":
                open_lists.append([])
                is_typed.append(follows_name)
            elif token == ")" and len(open_lists) > 1:
                inner = open_lists.pop()
                open_lists[-1].append(inner[0] if is_typed.pop() and inner else inner)
            elif token[0] != "/" and not token[0].isalpha():
                open_lists[-1].append(_value(token))
            follows_name = token[0].isalpha()
            if len(open_lists) > MAX_DEPTH or len(open_lists[-1]) > MAX_POINTS:
                raise self.file.error(f"#{number} is nested too deeply, or is too long.")
        if self._tokens_left < 0:
            raise self.file.too_many_values_error()
        if len(open_lists) > 1 or not open_lists[0] or not isinstance(open_lists[0][0], list):
            raise self.file.error(f"the brackets of #{number} do not match.")
        return Entity(number, kind, open_lists[0][0])


def _value(token: str) -> object:
    if token[0] == "'":
        return _unescape(token[1:-1].replace("\n", "").replace("''", "'"))
    try:
        return Reference(token[1:16]) if token[0] == "#" else float(token)
    except ValueError:
        return None if token in ("$", "*") else token.strip(".").upper()


def _unescape(text: str) -> str:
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
