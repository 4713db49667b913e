"""The horizontal elements of a LandXML alignment. Only their lengths and radii are needed."""

import math
from itertools import pairwise

import numpy as np

from core.files.source import Place
from core.files.xml_text import Node
from core.formats.attributes import number_in, numbers_in, optional
from core.formats.horizontal import from_elements
from core.formats.parts import AllSeries
from core.line.series import running_total

_ELEMENTS = ("Line", "Curve", "Spiral", "IrregularLine", "Chain")
PLAN_TAGS = (*_ELEMENTS, "Start", "End", "Center")


def read_plan(
    place: Place, alignment: Node, start_m: float, unit_m: float, named_points: dict[str, str]
) -> AllSeries:
    elements = [each for plan in alignment.all("CoordGeom") for each in plan.all(*_ELEMENTS)]
    rows = [_element(element, named_points) for element in elements]
    for number, (length, *radii) in enumerate(rows, 1):
        if not 0 <= length < math.inf or any(map(math.isnan, radii)):
            raise place.error(
                f"this {elements[number - 1].tag} has no length or no radius.", number
            )
    if not any(length for length, _, _ in rows):
        return {}
    length_m, *radii_m = np.array(rows).T * unit_m
    edges_m = start_m + running_total(length_m)
    kept = np.flatnonzero(length_m)
    return from_elements(
        place, edges_m[kept], edges_m[kept + 1], np.array(radii_m)[:, kept], kept + 1
    )


def _element(element: Node, named_points: dict[str, str]) -> tuple[float, float, float]:
    """Its length and its two radii, from its points where it does not state them."""

    def point(tag: str) -> complex:
        """East and north; the file gives the northing first."""
        node = next(element.all(tag), Node(tag, {}))
        north_east = numbers_in(node.text.strip() or named_points.get(node.get("pntRef"), ""))[:2]
        return complex(*north_east[::-1]) if len(north_east) == 2 else complex(math.nan)

    length, hand = abs(optional(element, "length")), -1 if element.get("rot") == "cw" else 1
    if element.tag == "Spiral":
        first, last = (number_in(element.get(f"radius{end}") or "INF") for end in ("Start", "End"))
        return length, hand * abs(first), hand * abs(last)
    if element.tag != "Curve":
        if math.isnan(length):
            listed = [v for each in element.all("PntList2D") for v in numbers_in(each.text)]
            between = [
                complex(east, north) for north, east in zip(listed[::2], listed[1::2], strict=False)
            ]
            path = [point("Start"), *between, point("End")]
            length = sum(abs(b - a) for a, b in pairwise(path))
        return length, math.inf, math.inf
    radius = abs(number_in(element.get("radius")))
    if math.isnan(length) or math.isnan(radius):
        start, end = point("Start") - point("Center"), point("End") - point("Center")
        radius = abs(start) if math.isnan(radius) else radius
        turn = (math.atan2(end.imag, end.real) - math.atan2(start.imag, start.real)) * hand
        length = radius * (turn % math.tau) if math.isnan(length) else length
    return length, hand * radius, hand * radius
