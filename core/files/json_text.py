"""JSON from users."""

import json
from collections import Counter
from typing import Any

from core.errors import quoted
from core.files.source import SourceFile
from core.limits import MAX_VALUES


def parse_json(file: SourceFile) -> Any:
    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(found := dict(pairs)) < len(pairs):
            twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise file.error(f"the key {quoted(twice)} comes twice.")
        return found

    if sum(map(file.text.count, "[{,")) > MAX_VALUES:
        raise file.error(f"it holds more than {MAX_VALUES:,} values.")
    try:
        text = file.text.replace("\xa0", " ")  # as pasted from a web page
        return json.loads(text, object_pairs_hook=mapping, parse_int=float)
    except json.JSONDecodeError as error:
        raise file.error(f"this is not valid JSON ({error.msg}).", error.lineno) from None
    except RecursionError:
        raise file.error("it is nested too deeply.") from None
