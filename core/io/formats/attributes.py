"""Numbers in the attributes and text of XML."""

import math
import re
from itertools import islice

from core.errors import quoted
from core.io.files.source import Place
from core.io.files.xml_text import Node

MAX_MAGNITUDE = 1e12
_WORD = re.compile(r"(?:-\s++)?[^\s,]+")  # a line may break after a minus sign


def parse_float(text: str) -> float:
    """NaN if it is no number. XML writes infinity as INF, and some exporters as 1.#INF."""
    try:
        value = float(text.replace(",", ".") if "." not in text else text.replace("1.#INF", "INF"))
    except ValueError:
        return math.nan
    return math.copysign(math.inf, value) if abs(value) > MAX_MAGNITUDE else value


def parse_floats(text: str, max_count: int = 4) -> list[float]:
    """Numbers parted by spaces or commas. If there are too many, `max_count` + 1 are returned."""
    words = islice(_WORD.finditer(text), max_count + 1)
    return [parse_float("".join(word[0].split())) for word in words]


def required_number(place: Place, node: Node, name: str) -> float:
    text = node.get(name)
    if not text:
        raise place.error(f"the {name} of a {node.tag} is missing.")
    value = parse_float(text)
    if not math.isfinite(value):
        raise place.error(f"the {name} of a {node.tag} is {quoted(text)}, not a number.")
    return value


def optional_number(place: Place, node: Node, name: str, default: float = math.nan) -> float:
    """The default if the attribute is left out, but an error if it is there and is no number."""
    return default if node.get(name).lower() in ("", "nan") else required_number(place, node, name)


def lenient_number(node: Node, name: str, default: float = math.nan) -> float:
    """The default unless the attribute is a finite number."""
    value = parse_float(node.get(name))
    return value if math.isfinite(value) else default
