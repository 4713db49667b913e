"""Numbers in the attributes and text of XML."""

import math
import re

from core.errors import quoted
from core.files.source import Place
from core.files.xml_text import Node

LARGEST = 1e12


def number_in(text: str) -> float:
    """NaN if it is none. XML writes infinity as INF."""
    try:
        value = float(text.replace(",", ".") if text.count(",") == 1 and "." not in text else text)
    except ValueError:
        return math.nan
    return math.copysign(math.inf, value) if abs(value) > LARGEST else value


def numbers_in(text: str) -> list[float]:
    return [number_in(word) for word in re.sub(r"-\s+", "-", text).split()]


def required(place: Place, node: Node, name: str, row: int | None = None) -> float:
    value = number_in(node.get(name))
    if not math.isfinite(value):
        said = f"is {quoted(node.get(name))}, not a number" if node.get(name) else "is missing"
        raise place.error(f"the {name} of a {node.tag} {said}.", row)
    return value


def optional(node: Node, name: str, default: float = math.nan) -> float:
    value = number_in(node.get(name))
    return value if math.isfinite(value) else default
