"""The little markup that an entry's text may have, which is a part of Markdown."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

_MARKED = re.compile(r"(`[^`]+`|\$[^$]+\$|\[[^]]+\]\(#[a-z0-9-]+\))")


class TextSpan(NamedTuple):
    kind: Literal["plain", "code", "math", "link"]
    text: str
    entry_name: str = ""  # of a link


def spans_of(text: str) -> Iterator[TextSpan]:
    """Split a text at each `key`, each $formula$, and each [link](#entry-name)."""
    for index, piece in enumerate(_MARKED.split(text)):
        if index % 2 == 0:
            yield TextSpan("plain", piece)
        elif piece.startswith("`"):
            yield TextSpan("code", piece[1:-1])
        elif piece.startswith("$"):
            yield TextSpan("math", piece[1:-1])
        else:
            label, _, name = piece[1:-1].partition("](#")
            yield TextSpan("link", label, name)
