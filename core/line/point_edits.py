"""Moving, adding and removing points of intersection. A point is given by its index."""

import numpy as np

from core.errors import InputError
from core.limits import MIN_RADIUS_M
from core.line.intersections import STRAIGHT_ON_RAD, Intersections, tangent_lengths_m

Point = tuple[float, float]  # east and north, in metres

MAX_DRAWN_POINTS = 5000
USUAL_RADIUS_M = 800.0
TRANSITION_SHARE = 0.1  # of the radius
MAX_TRANSITION_M = 150.0
ROUND_RADII_M = (2000, 1500, 1200, 1000, 800, 600, 500, 400, 300, 250, 200, 150, 100, 50, 25, 10)


def straight_between(start: Point, end: Point) -> Intersections:
    east_m, north_m = np.array([start, end], dtype=float).T
    return Intersections(east_m, north_m, np.zeros(2), np.zeros(2))


def with_place(points: Intersections, index: int, place: Point) -> Intersections:
    check_index(index, points.count)
    columns = np.array(points.columns)
    columns[:2, index] = place
    return Intersections(*columns)


def with_curve(
    points: Intersections, index: int, radius_m: float, transition_m: float
) -> Intersections:
    if not 0 < index < points.count - 1:
        raise InputError("Only a point between the two ends has a curve.")
    columns = np.array(points.columns)
    columns[2:, index] = radius_m, transition_m
    return Intersections(*columns)


def with_new_point(
    points: Intersections, index: int, place: Point, least_radius_m: float | None
) -> Intersections:
    """Put a point before this index, or after the last. The new bend gets a curve that suits it."""
    check_index(index, points.count + 1)
    if points.count >= MAX_DRAWN_POINTS:
        raise InputError(f"A route has at most {MAX_DRAWN_POINTS:,} points.")
    longer = Intersections(*np.insert(np.array(points.columns), index, (*place, 0, 0), axis=1))
    bend = min(max(index, 1), longer.count - 2)
    return with_curve(longer, bend, *_first_curve(longer, bend, least_radius_m))


def without_point(points: Intersections, index: int) -> Intersections:
    check_index(index, points.count)
    if points.count == 2:
        raise InputError("A route needs its two ends. To be rid of it, remove the alternative.")
    columns = np.delete(np.array(points.columns), index, axis=1)
    columns[2:, [0, -1]] = 0
    return Intersections(*columns)


def middle_of_straight(points: Intersections, index: int) -> Point:
    """Half-way between the curve at this point and that at the next."""
    check_index(index, points.count - 1)
    along_m = points.laid.tangent_m[index] + points.straights_m[index] / 2
    heading_rad = points.headings_rad[index]
    east_m = points.east_m[index] + along_m * np.cos(heading_rad)
    return float(east_m), float(points.north_m[index] + along_m * np.sin(heading_rad))


def _first_curve(
    points: Intersections, index: int, least_radius_m: float | None
) -> tuple[float, float]:
    """The usual radius, or the largest round one that has room, but none under the least."""
    least_m = max(least_radius_m or 0, MIN_RADIUS_M)
    usual_m = max(USUAL_RADIUS_M, least_m)
    radii_m = np.array([usual_m, *(m for m in ROUND_RADII_M if least_m < m < usual_m), least_m])
    turn_rad = abs(float(points.deflections_rad[index]))
    transitions_m = np.minimum(TRANSITION_SHARE * radii_m, MAX_TRANSITION_M)
    if turn_rad >= STRAIGHT_ON_RAD:
        transitions_m = np.minimum(transitions_m, radii_m * turn_rad / 2)
    transitions_m = 10 * np.floor(transitions_m / 10)
    tangents_m = tangent_lengths_m(radii_m, transitions_m, np.full_like(radii_m, turn_rad))
    taken_m = points.asked.tangent_m[[index - 1, index + 1]]
    has_room = tangents_m <= (points.legs_m[index - 1 : index + 1] - taken_m).min()
    best = int(has_room.argmax()) if has_room.any() else -1
    return float(radii_m[best]), float(transitions_m[best])


def check_index(index: int, count: int) -> None:
    if not 0 <= index < count:
        raise InputError("That point is no longer on the route.")
