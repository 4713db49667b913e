"""Numbers in the attributes and text of XML."""

import math
import re
from itertools import islice

from core.errors import quoted
from core.io.files.source import Place
from core.io.files.xml_text import Node

LARGEST = 1e12
_WORD = re.compile(r"(?:-\s++)?[^\s,]+")  # a line may break after a minus sign


def number_in(text: str) -> float:
    """NaN if it is none. XML writes infinity as INF, and some exporters as 1.#INF."""
    try:
        value = float(text.replace(",", ".") if "." not in text else text.replace("1.#INF", "INF"))
    except ValueError:
        return math.nan
    return math.copysign(math.inf, value) if abs(value) > LARGEST else value


def numbers_in(text: str, most: int = 4) -> list[float]:
    """Parted by spaces or commas. One more than `most` shows that there are too many."""
    words = islice(_WORD.finditer(text), most + 1)
    return [number_in("".join(word[0].split())) for word in words]


def required(place: Place, node: Node, name: str) -> float:
    value = number_in(node.get(name))
    if not math.isfinite(value):
        said = f"is {quoted(node.get(name))}, not a number" if node.get(name) else "is missing"
        raise place.error(f"the {name} of a {node.tag} {said}.")
    return value


def stated(place: Place, node: Node, name: str, default: float = math.nan) -> float:
    """The default if the attribute is left out, but an error if it is there and no number."""
    return default if node.get(name).lower() in ("", "nan") else required(place, node, name)


def optional(node: Node, name: str, default: float = math.nan) -> float:
    value = number_in(node.get(name))
    return value if math.isfinite(value) else default
