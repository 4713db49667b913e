"""What the headings of an XYZ file say: which column is which, and in what unit."""

import re
from collections.abc import Sequence

from core.io.files.vocabulary import fold_text, section
from core.units import FOOT_M, SURVEY_FOOT_M

_WORD = re.compile(r"[^\W\d_]+")
_BEFORE_A_CAPITAL = re.compile(r"(?<=[a-z])(?=[A-Z])")
_FILLER = re.compile(r"utm|coord(inate)?s?")
_OF_A_LINE = {"chainage", "distance", "grade", "gradient", "km", "spiral", "station", "transition"}
_UNITS_M = {
    **dict.fromkeys(("ftus", "usft", "sft"), SURVEY_FOOT_M),
    **dict.fromkeys(("ft", "foot", "feet"), FOOT_M),
    **dict.fromkeys(("m", "metre", "meter", "metres", "meters", "masl"), 1.0),
    **{"dm": 0.1, "cm": 0.01, "mm": 0.001},
}


def named_columns(headings: Sequence[str]) -> tuple[int, int, int | None] | None:
    """The columns of x, y and the height, if the headings name at least the first two."""
    for east, north in _pairs():
        x, y = _column_of(east, headings), _column_of(north, headings)
        if x is None or y is None or x == y:
            continue
        others = ["" if i in (x, y) else each for i, each in enumerate(headings)]
        z = _column_of(_heights() - {"h"}, others)
        if z is None:
            z = _column_of({"h"}, others)
        return x, y, z
    return None


def split_at_names(row: str) -> list[str]:
    """Split headings that have spaces both between and within them, at each name of a column."""
    names = _heights().union(*(east | north for east, north in _pairs()))
    headings: list[str] = []
    for word in row.split():
        if _words(word) & names and not (headings and word.startswith(("(", "["))):
            headings.append(word)
        elif headings:
            headings[-1] += f" {word}"
    return headings


def is_northing(heading: str) -> bool:
    return any(_words(heading) & north for _, north in _pairs())


def is_of_a_line(heading: str) -> bool:
    """Whether it names something that a profile or a plan has, and terrain has not."""
    radii = {word for word in section("plan terms")["radius"] if word != "r"}  # r may be red
    return bool(_words(heading) & (_OF_A_LINE | radii))


def unit_m(heading: str) -> float | None:
    words = _words(heading)
    found = next((size for unit, size in _UNITS_M.items() if unit in words), None)
    return SURVEY_FOOT_M if found == FOOT_M and words & {"us", "survey"} else found


def _pairs() -> list[tuple[set[str], set[str]]]:
    """The words for the two axes. The surest come first, since "X (northing)" is a northing."""
    terms = section("plan terms")
    return [
        (set(terms["easting"]) - {"e"}, set(terms["northing"]) - {"n"}),
        ({"x"}, {"y"}),
        (set(terms["longitude"]), set(terms["latitude"])),
        ({"e"}, {"n"}),
    ]


def _heights() -> set[str]:
    return {*section("plan terms")["height"], "alt", "ele", "ground"}


def _column_of(names: set[str], headings: Sequence[str]) -> int | None:
    return next((i for i, heading in enumerate(headings) if _words(heading) & names), None)


def _words(heading: str) -> set[str]:
    spaced = _FILLER.sub(" ", _BEFORE_A_CAPITAL.sub(" ", heading).lower())
    return {fold_text(word) for word in _WORD.findall(spaced)}
