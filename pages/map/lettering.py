"""What the map's labels say, and which come first when there is not room for all."""

from typing import Any

import numpy as np

from core.design.rules import HeightBound
from core.display.units import Unit
from core.names import shorten
from core.units import Floats
from pages.map.area_shapes import area_colour
from pages.map.labels import AROUND
from pages.map.plan import MAX_NAME_LETTERS, DrawnLine, MapPlan
from pages.map.view import Points

MIN_NAMED_POINTS = 20  # of a line's course in view, which are about 3 pixels apart
MIN_LABELLED_POINTS = 14  # of a structure or a curve
SAME_POST_PX = 12
_NAME_SHARES = 0.5 + 0.07 * np.array([0, 1, -1, 2, -2, 3, -3, 4, -4])  # of the way along a line


def lettering(plan: MapPlan) -> dict[str, Any]:
    """The trace of all the labels. First reserve the places of whatever else stands on the map."""
    for name, point in plan.places:
        plan.labels.add(name, point, AROUND, plan.palette.ink, 12, gap_px=11, is_major=True)
    for name, point, left in plan.stations:
        plan.labels.add(name, point, (left, -left, *AROUND), plan.palette.ink, 12, is_major=True)
    for drawn, points in plan.letters:
        _label_found(plan, drawn, points)
    for bound, point, left in plan.bounds:
        text = _bound_text(bound, plan.context.units.length)
        plan.labels.add(text, point, (left, -left, *AROUND), plan.palette.speed, gap_px=12)
    for area, _, middle in plan.areas:
        if middle is not None:
            colour = area_colour(area.price_per_m2 is not None, plan.palette)
            name = shorten(area.name, MAX_NAME_LETTERS)
            plan.labels.add(name, middle, (0, *AROUND), colour, is_major=True)
    _label_posts(plan)
    if len(plan.drawn) + len(plan.found) > 1:
        for drawn in plan.drawn:
            _label_name(plan, drawn)
    if plan.shown_course:
        _label_structures(plan, plan.drawn[0])
        _label_curves(plan, plan.drawn[0])
    return plan.labels.trace()


def _bound_text(bound: HeightBound, length: Unit) -> str:
    low_m, high_m = bound.heights_m
    if bound.low_m is None:
        heights = f"≤ {length.text(high_m)}"
    elif bound.high_m is None:
        heights = f"≥ {length.text(low_m)}"
    elif length.number(low_m) == length.number(high_m):
        heights = length.text(low_m)
    else:
        heights = f"{length.number(low_m)} to {length.text(high_m)}"
    return f"{shorten(bound.name, MAX_NAME_LETTERS)}, {heights}" if bound.name else heights


def _label_posts(plan: MapPlan) -> None:
    """The first label says what the numbers are. Lines that share a post label it once."""
    units, labelled = plan.context.units, dict[str, complex]()
    for drawn in plan.drawn:
        for chainage_m, point, left in zip(*(each.tolist() for each in drawn.posts), strict=True):
            number = f"{round(units.distance.of(chainage_m), 6):,.10g}".replace("-", "−")
            if abs(point - labelled.get(number, np.inf)) < SAME_POST_PX * plan.view.m_per_px:
                continue
            text = number if labelled else f"{units.post} {number}"
            if plan.labels.add(text, point, (left, -left), drawn.ink, 10):
                labelled.setdefault(number, point)


def _label_name(plan: MapPlan, drawn: DrawnLine) -> None:
    at_m = _in_view_m(plan, drawn)
    if at_m.size < MIN_NAMED_POINTS:
        return
    name = shorten(drawn.placed.option.name, MAX_NAME_LETTERS, plan.context.study.names)
    points, ahead = drawn.placed.poses(at_m[(_NAME_SHARES * at_m.size).astype(int)])
    for point, left in zip(points.tolist(), (1j * ahead).tolist(), strict=True):
        if plan.labels.add(name, point, (left, -left), drawn.ink, 12):
            return


def _label_found(plan: MapPlan, drawn: DrawnLine, letters: Points) -> None:
    """Beside a letter, since elsewhere routes may share a valley."""
    name = drawn.placed.option.name
    for gap_px, may_cross in ((13, False), (22, False), (13, True)):
        for point in letters.tolist():
            if plan.labels.add(name, point, AROUND, drawn.ink, 12, gap_px, may_cross=may_cross):
                return


def _label_structures(plan: MapPlan, drawn: DrawnLine) -> None:
    length = plan.context.units.length
    for kind, inside in drawn.placed.line.structures.items():
        for i, point, left in _long_stretches(plan, drawn, inside.edges_m, inside.values > 0):
            text = f"{kind.capitalize()} {length.text(inside.lengths_m[i])}"
            plan.labels.add(text, point, (left, -left), plan.palette.ink, 10, gap_px=12)


def _label_curves(plan: MapPlan, drawn: DrawnLine) -> None:
    """On the inside of each arc. A radius that was fitted to a trace is only an estimate."""
    centre_line = drawn.placed.centre_line
    curvatures = centre_line.from_curvature
    is_arc = (curvatures != 0) & (curvatures == centre_line.to_curvature)
    sign = "R" if centre_line.trace_offset_m is None else "R ≈"
    for i, point, left in _long_stretches(plan, drawn, centre_line.edges_m, is_arc):
        text = f"{sign} {plan.context.units.length.text(1 / abs(curvatures[i]))}"
        inward = left if curvatures[i] > 0 else -left
        plan.labels.add(text, point, (inward, -inward), plan.palette.ink, 10, gap_px=12)


def _long_stretches(
    plan: MapPlan, drawn: DrawnLine, edges_m: Floats, is_wanted: np.ndarray
) -> list[tuple[int, complex, complex]]:
    """For each with enough in view to label: its index, that part's middle, and left there."""
    at_m = _in_view_m(plan, drawn)
    firsts = np.searchsorted(at_m, edges_m)
    indices = np.flatnonzero(is_wanted & (np.diff(firsts) >= MIN_LABELLED_POINTS))
    points, ahead = drawn.placed.poses(at_m[(firsts[indices] + firsts[indices + 1]) // 2])
    return list(zip(indices.tolist(), points.tolist(), (1j * ahead).tolist(), strict=True))


def _in_view_m(plan: MapPlan, drawn: DrawnLine) -> Floats:
    return drawn.course.at_m[plan.view.shows(drawn.course.points)]
