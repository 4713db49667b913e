"""Formulas as MathML, which the browser sets without any script."""

import re
from functools import lru_cache
from xml.etree import ElementTree

from latex2mathml.converter import convert

from pages.widgets.plain import Element

_NUMBER = re.compile(r"−?[\d,.]+")


@lru_cache(maxsize=1024)
def mathml_text(tex: str, display: str = "block") -> str:
    """The markup. The TeX must be our own, and never a user's."""
    # The converter lacks `aligned`, but has `align*`.
    return str(convert(tex.replace("{aligned}", "{align*}"), display=display))


def math(tex: str, display: str = "inline") -> Element:
    """The formula as an element of an `Html` part or a dialog."""
    return _element(ElementTree.fromstring(mathml_text(tex, display)))


def _element(node: ElementTree.Element) -> Element:
    tag, text = node.tag.rpartition("}")[2], node.text or ""
    if tag == "mtext" and _NUMBER.fullmatch(text):
        # Browsers put no space round an operator between two texts, but do between two numbers.
        return {"type": "mn", "props": {"className": "put-in", "children": [text]}}
    return {"type": tag, "props": {**node.attrib, "children": [text, *map(_element, node)]}}
