"""The advice in a reader's error names a flag of the command line. A screen gives its own."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from core.errors import InputError

_ADD_TERRAIN = (
    r"Add terrain to give it its ground \(--terrain FILE\), or give it with its profile\."
)
_ON_SCREEN = {
    _ADD_TERRAIN: (
        "Drop a terrain file on this page to give it its ground, or drop it again together with "
        "its profile."
    ),
    r"give it with --terrain, or drop it on a screen\.": "drop it by itself.",
    r"Check --crs\.": "Choose a coordinate system in metres or feet.",
    r"give the file's code page with --encoding\.": "choose the file's code page.",
    r"give --column (\d+)=ignore\.": r"choose to ignore column \1.",
    r"Name one with --column HEADING=from\.": "Say which column holds them.",
    r"(?m)Say (?:which|what each holds) with --.*$": "Answer on Profile.",
}


def without_flags(text: str) -> str:
    for by_flag, on_screen in _ON_SCREEN.items():
        text = re.sub(by_flag, on_screen, text)
    return text


@contextmanager
def refusing_without_flags() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(without_flags(str(error))) from error


def asks_for_terrain(problem: str) -> bool:
    return re.search(_ADD_TERRAIN, problem) is not None
