"""JSON from users."""

import json
from collections import Counter
from typing import Any

from core.errors import quoted
from core.io.files.source import SourceFile
from core.limits import MAX_VALUES


def count_values(content: bytes) -> int:
    """Without parsing it. Brackets and commas within texts count too, so this is never too few."""
    return content.count(b"[") + content.count(b"{") + content.count(b",")


def parse_json(file: SourceFile, most_values: int = MAX_VALUES) -> Any:
    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise file.error(f"the key {quoted(twice)} comes twice.")
        return found

    if count_values(file.text.encode(errors="replace")) > most_values:
        raise file.error(f"it holds more than {most_values:,} values.")
    try:
        text = file.text.replace("\xa0", " ")  # as pasted from a web page
        return json.loads(text, object_pairs_hook=mapping, parse_int=float)
    except json.JSONDecodeError as error:
        raise file.error(f"this is not valid JSON ({error.msg}).", error.lineno) from None
    except RecursionError:
        raise file.error("it is nested too deeply.") from None
