"""The horizontal elements of a LandXML alignment. Only their lengths and radii are needed."""

import math
from itertools import pairwise

import numpy as np

from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import number_in, numbers_in, optional
from core.io.formats.horizontal import plan_from_elements
from core.io.formats.import_log import ImportLog
from core.io.formats.parts import SeriesByQuantity, format_metres
from core.limits import MAX_POINTS
from core.line.series import running_total

MIN_GAP_M = 0.5  # from the end of one element to the start of the next
_ELEMENTS = ("Line", "Curve", "Spiral", "IrregularLine", "Chain")
PLAN_TAGS = (*_ELEMENTS, "Start", "End", "Center")


def read_plan(
    place: Place,
    alignment: Node,
    start_m: float,
    unit_m: float,
    named_points: dict[str, str],
    log: ImportLog,
) -> SeriesByQuantity:
    elements = [each for plan in _plans(alignment, log) for each in plan.all(*_ELEMENTS)]
    rows = [_element(element, named_points) for element in elements]
    for number, (length, *radii) in enumerate(rows, 1):
        if not 0 <= length < math.inf or (length and any(map(math.isnan, radii))):
            raise place.error(
                f"this {elements[number - 1].tag} has no length or no radius.", number
            )
    if not any(length for length, _, _ in rows):
        return {}
    _note_gaps(elements, unit_m, named_points, log)
    length_m, *radii_m = np.array(rows).T * unit_m
    edges_m = start_m + running_total(length_m)
    kept = np.flatnonzero(length_m)
    return plan_from_elements(
        place, edges_m[kept], edges_m[kept + 1], np.array(radii_m)[:, kept], kept + 1
    )


def _plans(alignment: Node, log: ImportLog) -> list[Node]:
    """Several follow one another, unless some are proposed in place of the others."""
    plans = list(alignment.all("CoordGeom"))
    proposed = [each for each in plans if each.get("state") == "proposed"]
    if proposed and any(each.get("state") not in ("", "proposed") for each in plans):
        log.note(f"Of its {len(plans)} plans, only what is proposed was read.")
        return proposed
    return plans


def _note_gaps(
    elements: list[Node], unit_m: float, named_points: dict[str, str], log: ImportLog
) -> None:
    """An element that is missing would move every curve after it."""
    for number, (one, other) in enumerate(pairwise(elements), 1):
        gap = _point(other, "Start", named_points) - _point(one, "End", named_points)
        if MIN_GAP_M < (gap_m := math.hypot(gap.real, gap.imag) * unit_m) < math.inf:
            log.note(
                f"Element {number + 1} of the plan starts {format_metres(gap_m)} from where the one "  # noqa: E501
                "before it ends. They were laid end to end, so curves after it may be misplaced."
            )
            return


def _point(element: Node, tag: str, named_points: dict[str, str]) -> complex:
    node = next(element.all(tag), Node(tag, {}))
    return _east_north(node.text.strip() or named_points.get(node.get("pntRef"), ""))


def _element(element: Node, named_points: dict[str, str]) -> tuple[float, float, float]:
    """Its length and its two radii, from its points where it does not state them."""

    def point(tag: str) -> complex:
        return _point(element, tag, named_points)

    length, hand = abs(optional(element, "length")), -1 if element.get("rot") == "cw" else 1
    if element.tag == "Spiral":
        said = [element.get(f"radius{end}") for end in ("Start", "End")]
        first, last = (number_in(text or ("INF" if any(said) else "")) for text in said)
        return length, hand * abs(first), hand * abs(last)
    if element.tag != "Curve":
        if math.isnan(length):
            between = []
            for each in element.all("PntList2D", "PntList3D"):
                listed, step = numbers_in(each.text, MAX_POINTS), int(each.tag[-2])
                between += [
                    complex(*pair) for pair in zip(listed[1::step], listed[::step], strict=False)
                ]
            path = [point("Start"), *between, point("End")]
            if element.tag == "Chain":
                names = element.text.split(maxsplit=MAX_POINTS)
                path = [_east_north(named_points.get(name, "")) for name in names]
            length = sum(abs(b - a) for a, b in pairwise(path))
        return length, math.inf, math.inf
    radius = abs(number_in(element.get("radius")))
    if (
        math.isnan(length)
        and 0 < (chord := optional(element, "chord")) <= 2 * radius
        and not any(element.all("Center"))
    ):
        length = 2 * radius * math.asin(chord / radius / 2)
    if math.isnan(length) or math.isnan(radius):
        start, end = point("Start") - point("Center"), point("End") - point("Center")
        radius = abs(start) if math.isnan(radius) else radius
        turn = (math.atan2(end.imag, end.real) - math.atan2(start.imag, start.real)) * hand
        turn %= math.tau
        if not element.get("rot"):  # then it is taken to go the short way round
            turn = min(turn, math.tau - turn)
        length = radius * turn if math.isnan(length) else length
    return length, hand * radius, hand * radius


def _east_north(text: str) -> complex:
    """The file gives the northing first."""
    north_east = numbers_in(text)[:2]
    return complex(*north_east[::-1]) if len(north_east) == 2 else complex(math.nan)
