"""YAML (and so JSON) from users. Scalars stay text: a station called No is not False."""

from collections.abc import Iterator
from typing import Any

import yaml

from core.errors import quoted
from core.io.files.source import SourceFile
from core.limits import MAX_DEPTH, MAX_VALUES

_Loader: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # libyaml's, if it is installed
_CHARACTERS_PER_VALUE = 32  # a long text is as much work as many short ones


def parse_yaml(file: SourceFile, max_values: int = MAX_VALUES) -> Any:
    text = file.text.replace("\xa0", " ")  # as pasted from a web page
    if text.count(",") > max_values:
        raise file.too_many_values_error(max_values)
    try:
        documents = _YamlBuilder(file, yaml.parse(text, _Loader), max_values).documents()
    except yaml.MarkedYAMLError as error:
        row = error.problem_mark.line + 1 if error.problem_mark else None
        lines = text.split("\n")
        if row and row <= len(lines) and lines[row - 1].startswith("\t"):
            raise file.error(
                "this is not valid YAML (indent with spaces, not tabs).", row
            ) from None
        raise file.error(f"this is not valid YAML ({error.problem}).", row) from None
    except yaml.YAMLError:
        raise file.error("this is not valid YAML: it holds a control character.") from None
    if len(documents) != 1:
        raise file.error(f"expected one YAML document, found {len(documents)}.")
    return documents[0]


class _YamlBuilder:
    """Builds documents from the parser's events, and counts their values as it goes.

    PyYAML's own loader has no limit on nesting or on aliases that multiply, keeps the last of two
    equal keys without a word, and takes several times as long.
    """

    def __init__(self, file: SourceFile, events: Iterator[Any], max_values: int) -> None:
        self.file = file
        self.events = events
        self.max_values = max_values
        self.value_count = 0
        self.anchored: dict[str, tuple[Any, int]] = {}  # each with its count of values

    def documents(self) -> list[Any]:
        found = [
            self._value(next(self.events), depth=1)
            for event in self.events
            if isinstance(event, yaml.DocumentStartEvent)
        ]
        return [document for document in found if document]

    def _value(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            return self._resolve_alias(event)
        values_before = self.value_count
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in ("", "~", "null")
            value = None if is_null else event.value
            self._count(1 + len(event.value) // _CHARACTERS_PER_VALUE)
        elif depth > MAX_DEPTH:
            raise self.file.error(f"it is nested more than {MAX_DEPTH} levels deep.")
        elif isinstance(event, yaml.SequenceStartEvent):
            value = [self._value(item, depth + 1) for item in self._items()]
        else:
            value = self._mapping(depth)
        if event.anchor:
            size = len(value) if isinstance(value, str) else self.value_count - values_before
            self.anchored[event.anchor] = value, size
        return value

    def _items(self) -> Iterator[Any]:
        """The first event of each item of the list, or of each key of the mapping, that is open."""
        self._count(1)
        for event in self.events:
            if isinstance(event, yaml.CollectionEndEvent):
                return
            yield event

    def _mapping(self, depth: int) -> dict[str | None, Any]:
        mapping: dict[str | None, Any] = {}
        for event in self._items():
            key = self._value(event, depth + 1)
            if isinstance(key, list | dict):
                raise _yaml_error("a key must be plain text", event)
            if key in mapping:
                name = key or ""
                raise _yaml_error(f"the key {quoted(name)} comes twice", event)
            mapping[key] = self._value(next(self.events), depth + 1)
        return mapping

    def _resolve_alias(self, event: Any) -> Any:
        if event.anchor not in self.anchored:
            raise _yaml_error(f"nothing before this has the anchor {quoted(event.anchor)}", event)
        value, size = self.anchored[event.anchor]
        self._count(1 + size)
        return value

    def _count(self, values: int) -> None:
        self.value_count += values
        if self.value_count > self.max_values:
            raise self.file.too_many_values_error(self.max_values)


def _yaml_error(problem: str, event: Any) -> yaml.MarkedYAMLError:
    return yaml.MarkedYAMLError(problem=problem, problem_mark=event.start_mark)
