"""The plain line that a new study has until the user gives one."""

from dataclasses import replace
from functools import cache

from core.io.files.source import SourceFile
from core.io.formats.read import read_line
from core.line.alignment import Alignment

PLACEHOLDER_NAME = "Placeholder line"
_LABEL = "Made up to stand in until the study has a line. The first profile dropped replaces it."
_TABLE = """chainage_m,elevation_m,station
0,100,Start
4000,100,
10000,160,
16000,130,
20000,130,End
"""


@cache
def placeholder_line() -> Alignment:
    line = read_line([SourceFile.from_bytes(f"{PLACEHOLDER_NAME}.csv", _TABLE.encode())])
    return replace(line, reconstruction=_LABEL)


def is_placeholder(line: Alignment) -> bool:
    return line.reconstruction == _LABEL


def as_own_line(line: Alignment) -> Alignment:
    """A placeholder that the user has edited is theirs, so no profile may take its place."""
    return replace(line, reconstruction="") if is_placeholder(line) else line
