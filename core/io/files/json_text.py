"""JSON from users."""

import json
from collections import Counter
from typing import Any

from core.errors import quoted
from core.io.files.source import SourceFile
from core.limits import MAX_VALUES


def count_values(content: str | bytes) -> int:
    """An upper bound found without parsing, as brackets and commas within strings count too."""
    if isinstance(content, bytes):
        return sum(map(content.count, b"[{,"))
    return sum(map(content.count, "[{,"))


def parse_json(file: SourceFile, max_values: int = MAX_VALUES) -> Any:
    def unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        mapping = dict(pairs)
        if len(mapping) < len(pairs):
            repeated = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise file.error(f"the key {quoted(repeated)} comes twice.")
        return mapping

    if count_values(file.text) > max_values:
        raise file.too_many_values_error(max_values)
    try:
        text = file.text.replace("\xa0", " ")  # as pasted from a web page
        return json.loads(text, object_pairs_hook=unique_keys, parse_int=float)
    except json.JSONDecodeError as error:
        raise file.error(f"this is not valid JSON ({error.msg}).", error.lineno) from None
    except RecursionError:
        raise file.error("it is nested too deeply.") from None
