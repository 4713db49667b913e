"""The horizontal elements of a LandXML alignment."""

import cmath
import math
from itertools import pairwise

import numpy as np

from core.io.files.source import Place
from core.io.files.xml_text import Node
from core.io.formats.attributes import lenient_number, parse_float, parse_floats
from core.io.formats.horizontal import plan_from_elements
from core.io.formats.import_log import ImportLog
from core.io.formats.landxml.coordinates import PlanElement, centre_line_of
from core.io.formats.parts import SeriesByQuantity, format_metres
from core.limits import MAX_POINTS, SAME_POINT_M
from core.line.centre_line import CentreLine
from core.line.series import running_total

MIN_GAP_M = 0.5  # from the end of one element to the start of the next
_ELEMENTS = ("Line", "Curve", "Spiral", "IrregularLine", "Chain")
_POINTS = ("Start", "End", "Center", "PI")
PLAN_TAGS = (*_ELEMENTS, *_POINTS)
SCHEMATIC = "coordinates and hands are schematic"  # as Gradeline describes a plan that it made up


def read_plan(
    place: Place,
    alignment: Node,
    start_m: float,
    unit_m: float,
    named_points: dict[str, str],
    log: ImportLog,
) -> tuple[SeriesByQuantity, CentreLine | None]:
    """The radii by chainage, and the same elements with their coordinates if they have any."""
    nodes = [each for plan in _plans(alignment, log) for each in plan.all(*_ELEMENTS)]
    rows = [_length_and_radii(node, named_points) for node in nodes]
    for number, (length, *radii) in enumerate(rows, 1):
        if not 0 <= length < math.inf or (length and any(map(math.isnan, radii))):
            tag = nodes[number - 1].tag
            raise place.error(f"this {tag} has no length or no radius.", number)
    if not any(length for length, _, _ in rows):
        return {}, None
    _note_gaps(nodes, unit_m, named_points, log)
    length_m, *radii_m = np.array(rows).T * unit_m
    edges_m = start_m + running_total(length_m)
    kept = np.flatnonzero(length_m)
    from_m, to_m = edges_m[kept], edges_m[kept + 1]
    series = plan_from_elements(place, from_m, to_m, np.array(radii_m)[:, kept], kept + 1)
    if SCHEMATIC in alignment.get("desc"):
        return series, None
    elements = [each for i in kept for each in _elements(nodes[i], rows[i], named_points)]
    return series, centre_line_of(elements, unit_m, log)


def _elements(
    node: Node, figures: tuple[float, float, float], named_points: dict[str, str]
) -> list[PlanElement]:
    """A line through several points is a straight between each two."""
    length, first, last = figures
    start, end, centre, corner = (_point(node, tag, named_points) for tag in _POINTS)
    if node.tag in ("IrregularLine", "Chain"):
        vertices = [each for each in _vertices(node, named_points) if cmath.isfinite(each)]
        sides = [(a, b) for a, b in pairwise(vertices) if abs(b - a) > SAME_POINT_M]
        if drawn := sum(abs(b - a) for a, b in sides):
            return [PlanElement(length * abs(b - a) / drawn, first, last, a, b) for a, b in sides]
    if not node.get("rot"):
        is_long_way = length > math.pi * abs(first)
        inside = centre if node.tag == "Curve" else start + end - corner
        if (((inside - start) * (end - start).conjugate()).imag < 0) != is_long_way:
            first, last = -first, -last
    kind = node.get("spiType")
    other_kind = kind if node.tag == "Spiral" and kind.lower() != "clothoid" else ""
    return [PlanElement(length, first, last, start, end, centre, corner, other_kind)]


def _plans(alignment: Node, log: ImportLog) -> list[Node]:
    """Several plans follow one another, unless some are proposed in place of the others."""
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
    for number, (one, other) in enumerate(pairwise(elements), 2):
        gap = _point(other, "Start", named_points) - _point(one, "End", named_points)
        if MIN_GAP_M < (gap_m := math.hypot(gap.real, gap.imag) * unit_m) < math.inf:
            log.note(
                f"Element {number} of the plan starts {format_metres(gap_m)} from where the one "
                "before it ends. The gap counts as no length, so curves after it may be misplaced."
            )
            return


def _point(element: Node, tag: str, named_points: dict[str, str]) -> complex:
    node = element.first(tag)
    return _east_north(node.text.strip() or named_points.get(node.get("pntRef"), ""))


def _length_and_radii(element: Node, named_points: dict[str, str]) -> tuple[float, float, float]:
    """The radii are those at its two ends, and are negative if it turns clockwise."""
    length = abs(lenient_number(element, "length"))
    hand = -1 if element.get("rot") == "cw" else 1
    if element.tag == "Spiral":
        first, last = element.get("radiusStart"), element.get("radiusEnd")
        if first or last:  # then the one that is left out is straight
            first, last = first or "INF", last or "INF"
        return length, hand * abs(parse_float(first)), hand * abs(parse_float(last))
    if element.tag == "Curve":
        length, radius = _arc(element, length, hand, named_points)
        return length, hand * radius, hand * radius
    if math.isnan(length):
        length = sum(abs(b - a) for a, b in pairwise(_vertices(element, named_points)))
    return length, math.inf, math.inf


def _vertices(element: Node, named_points: dict[str, str]) -> list[complex]:
    if element.tag == "Chain":
        names = element.text.split(maxsplit=MAX_POINTS)
        return [_east_north(named_points.get(name, "")) for name in names]
    vertices = [_point(element, "Start", named_points)]
    for point_list in element.all("PntList2D", "PntList3D"):
        values = parse_floats(point_list.text, MAX_POINTS)
        step = 2 if point_list.tag == "PntList2D" else 3
        vertices += map(complex, values[1::step], values[::step])
    return [*vertices, _point(element, "End", named_points)]


def _arc(
    curve: Node, length: float, hand: int, named_points: dict[str, str]
) -> tuple[float, float]:
    """The length and the radius. What is not stated is found from the chord or the points."""
    radius = abs(parse_float(curve.get("radius")))
    chord = lenient_number(curve, "chord")
    if math.isnan(length) and 0 < chord <= 2 * radius and not any(curve.all("Center")):
        length = 2 * radius * math.asin(chord / radius / 2)
    if math.isnan(length) or math.isnan(radius):
        centre = _point(curve, "Center", named_points)
        start = _point(curve, "Start", named_points) - centre
        end = _point(curve, "End", named_points) - centre
        if math.isnan(radius):
            radius = abs(start)
        turn = (math.atan2(end.imag, end.real) - math.atan2(start.imag, start.real)) * hand
        turn %= math.tau
        if not curve.get("rot"):  # then it is taken to go the short way round
            turn = min(turn, math.tau - turn)
        if math.isnan(length):
            length = radius * turn
    return length, radius


def _east_north(text: str) -> complex:
    """The file gives the northing first."""
    north_east = parse_floats(text)[:2]
    return complex(*north_east[::-1]) if len(north_east) == 2 else complex(math.nan)
