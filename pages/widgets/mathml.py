"""Formulas as MathML, which the browser sets without any script."""

from functools import lru_cache
from xml.etree import ElementTree

from latex2mathml.converter import convert

from pages.widgets.plain import Element


@lru_cache(maxsize=1024)
def mathml_text(tex: str, display: str = "block") -> str:
    """The markup. The TeX must be our own, and never a user's."""
    # The converter lacks `aligned`, but has `align*`.
    return str(convert(tex.replace("{aligned}", "{align*}"), display=display))


def math(tex: str, display: str = "inline") -> Element:
    """The formula as an element of an `Html` part or a dialog."""
    return _element(ElementTree.fromstring(mathml_text(tex, display)))


def _element(node: ElementTree.Element) -> Element:
    children = [node.text or "", *map(_element, node)]
    return {"type": node.tag.rpartition("}")[2], "props": {**node.attrib, "children": children}}
