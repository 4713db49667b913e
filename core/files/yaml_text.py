"""YAML (and so JSON) from users. Scalars stay text: a station called No is not False."""

from typing import Any

import yaml

from core.errors import quoted
from core.files.source import SourceFile
from core.limits import MAX_DEPTH, MAX_VALUES

_Base: Any = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


class _Loader(_Base):  # type: ignore[misc]
    def construct_scalar(self, node: yaml.ScalarNode) -> str | None:
        return None if not node.style and node.value in ("", "~", "null") else str(node.value)

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        """A repeated key is an error; YAML readers would silently keep the last."""
        seen = set()
        for key in (key for key, _ in node.value if isinstance(key, yaml.ScalarNode)):
            if key.value in seen:
                problem = f"the key {quoted(key.value)} comes twice"
                raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
            seen.add(key.value)
        return super().construct_mapping(node, deep)


def parse_yaml(file: SourceFile) -> Any:
    text = file.text.replace("\xa0", " ")  # as pasted from a web page
    try:
        _check_size(file, text)
        documents = [document for document in yaml.load_all(text, _Loader) if document]
    except yaml.MarkedYAMLError as error:
        row = error.problem_mark.line + 1 if error.problem_mark else None
        line = text.split("\n")[row - 1 : row] if row else []
        cause = "indent with spaces, not tabs" if line and line[0][:1] == "\t" else error.problem
        raise file.error(f"this is not valid YAML ({cause}).", row) from None
    except yaml.YAMLError:
        raise file.error("this is not valid YAML: it holds a control character.") from None
    if len(documents) != 1:
        raise file.error(f"expected one YAML document, found {len(documents)}.")
    return documents[0]


def _check_size(file: SourceFile, text: str) -> None:
    """Refuse deep nesting, and aliases that multiply, before anything is built."""
    values = 0
    open_collections: list[tuple[str | None, int]] = []
    anchor_sizes: dict[str | None, int] = {}
    for event in yaml.parse(text, _Loader):
        if isinstance(event, yaml.CollectionStartEvent):
            open_collections.append((event.anchor, values))
        elif isinstance(event, yaml.CollectionEndEvent):
            anchor, values_before = open_collections.pop()
            anchor_sizes[anchor] = values - values_before
        elif isinstance(event, yaml.ScalarEvent) and event.anchor:
            anchor_sizes[event.anchor] = len(event.value)
        elif isinstance(event, yaml.ScalarEvent):
            values += len(event.value) // 32  # a long text is as much work as many short ones
        elif isinstance(event, yaml.AliasEvent):
            values += anchor_sizes.get(event.anchor, 0)
        values += 1
        if len(open_collections) > MAX_DEPTH:
            raise file.error(f"it is nested more than {MAX_DEPTH} levels deep.")
        if values > MAX_VALUES:
            raise file.error(f"it holds more than {MAX_VALUES:,} values.")
