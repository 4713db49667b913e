"""The small changes that are tried on a plan, compiled by Numba."""

from math import cos, exp, log, pi, sin

from core.location.plan_kernel import PlanRules, Points, direction, length, turn_at
from core.running.compiling import FALSE, TRUE, inlined
from core.units import Floats

# The columns of a row of random numbers, each from 0 to 1.
KIND, SIZE, ANGLE, SHARE, CHOICE, LUCK = range(DRAWS := 6)
# Each kind of change is tried if the number for it is under its entry, and not under the last.
SHIFT, SLIDE, SHIFT_LEG, SLIDE_LEG, RADIUS, REMOVE, MERGE, SPLIT = (
    0.22, 0.36, 0.44, 0.60, 0.74, 0.79, 0.85, 0.91,
)  # fmt: skip
SMALLEST_SHARE = 0.02  # of the largest change


@inlined
def try_change(
    rules: PlanRules, old: Points, count: int, leg: int, largest_m: float, draw: Floats, new: Points
) -> int:
    """Write a plan that differs at the ends of one leg. Return its number of points, or else 0."""
    for i in range(count):
        new.place[i], new.radius[i] = old.place[i], old.radius[i]
    size_m = largest_m * exp(draw[SIZE] * log(SMALLEST_SHARE))
    step = size_m * complex(cos(2 * pi * draw[ANGLE]), sin(2 * pi * draw[ANGLE]))
    kind, point = draw[KIND], leg + 1
    has_curve, has_two = point < count - 1, leg > 0 and point < count - 1
    if kind >= SPLIT:
        count = _add_bend(old, count, leg, step, draw, new)
    elif not has_curve:
        return 0
    elif kind < SHIFT:
        new.place[point] += step
    elif kind < SLIDE:
        _slide(old, point, draw[CHOICE] < 0.5, step.real, new)
    elif kind < SHIFT_LEG and has_two:
        new.place[leg] += step
        new.place[point] += step
    elif kind < SLIDE_LEG and has_two:
        # The leg moves sideways or swings, and the legs before and after it keep their lines.
        _slide(old, leg, TRUE, step.real, new)
        _slide(old, point, FALSE, step.real if draw[CHOICE] < 0.5 else step.imag, new)
    elif kind < RADIUS:
        _change_radius(rules, old, point, draw, new)
    elif kind < REMOVE:
        count = _remove(new, count, point)
        if leg > 0 and draw[CHOICE] < 0.5:
            new.place[leg] += step
    elif kind < MERGE and has_two:
        new.place[leg] = _merged(old, leg, draw)
        new.radius[leg] = old.radius[leg if draw[ANGLE] < 0.5 else point] + int(draw[SIZE] * 3)
        new.radius[leg] = min(new.radius[leg], rules.curves.radius_m.size - 1)
        count = _remove(new, count, point)
    else:
        count = _split(rules, old, count, point, size_m, draw, new)
    if count > 2:
        _keep_bearings(rules, new, count, leg)
    return count


@inlined
def _slide(old: Points, point: int, is_arriving: bool, sideways_m: float, new: Points) -> None:
    """Move a point along one of its legs, so that the other leg moves sideways by about so much."""
    turn = sin(turn_at(old, point))
    along_m = sideways_m / (max(turn, 0.2) if turn > 0 else min(turn, -0.2))
    ahead = -direction(old, point - 1) if is_arriving else direction(old, point)
    new.place[point] += along_m * ahead


@inlined
def _change_radius(rules: PlanRules, old: Points, point: int, draw: Floats, new: Points) -> None:
    radii_m, radius = rules.curves.radius_m, old.radius[point]
    change = (1 + int(3 * draw[SIZE] ** 2)) * (1 if draw[ANGLE] < 0.5 else -1)
    new.radius[point] = min(max(radius + change, 0), radii_m.size - 1)
    # The point moves out with a wider curve, so that the curve's middle stays nearer its place.
    outward = direction(old, point - 1) - direction(old, point)
    bulge = 1 / max(cos(turn_at(old, point) / 2), 0.2) - 1
    out_m = draw[SHARE] * bulge * (radii_m[new.radius[point]] - radii_m[radius])
    new.place[point] += outward * (out_m / max(length(outward), 1e-9))


@inlined
def _merged(old: Points, leg: int, draw: Floats) -> complex:
    """One point for both ends of a leg: along it, or towards where the outer legs would meet."""
    one: complex = old.place[leg]
    step: complex = old.place[leg + 1] - one
    before, after = direction(old, leg - 1), direction(old, leg + 1)
    crossing = (before * after.conjugate()).imag
    if turn_at(old, leg) * turn_at(old, leg + 1) < 0 or abs(crossing) < 0.01:
        return one + float(draw[SHARE]) * step
    meeting = one + before * ((step * after.conjugate()).imag / crossing)
    if draw[CHOICE] < 0.5:
        return meeting
    return meeting + float(draw[SHARE]) * (one + step / 2 - meeting)


@inlined
def _add_bend(old: Points, count: int, leg: int, step: complex, draw: Floats, new: Points) -> int:
    if count == new.place.size:
        return 0
    share = 0.15 + 0.7 * draw[SHARE]
    place = old.place[leg] + share * (old.place[leg + 1] - old.place[leg])
    return _insert(new, count, leg + 1, place + 2 * step, int(draw[CHOICE] ** 2 * 4))


@inlined
def _split(
    rules: PlanRules, old: Points, count: int, point: int, size_m: float, draw: Floats, new: Points
) -> int:
    """Cut the corner, so that one curve becomes two."""
    if count == new.place.size:
        return 0
    turn_rad, radius = abs(turn_at(old, point)), old.radius[point]
    back_m = rules.curves.radius_m[radius] * turn_rad / 4 + rules.transition_m + rules.straight_m
    new.place[point] += (back_m + size_m * draw[SHARE]) * direction(old, point)
    place = old.place[point] - (back_m + size_m * draw[CHOICE]) * direction(old, point - 1)
    return _insert(new, count, point, place, radius)


@inlined
def _insert(points: Points, count: int, index: int, place: complex, radius: int) -> int:
    for i in range(count, index, -1):
        points.place[i], points.radius[i] = points.place[i - 1], points.radius[i - 1]
    points.place[index], points.radius[index] = place, radius
    return count + 1


@inlined
def _remove(points: Points, count: int, index: int) -> int:
    for i in range(index, count - 1):
        points.place[i], points.radius[i] = points.place[i + 1], points.radius[i + 1]
    return count - 1


@inlined
def _keep_bearings(rules: PlanRules, points: Points, count: int, leg: int) -> None:
    """Put the points next to the ends back on their bearings, if the change may have moved them."""
    if rules.leaving != 0 and leg <= 1:
        start = points.place[0]
        points.place[1] = start + rules.leaving * length(points.place[1] - start)
    if rules.arriving != 0 and leg >= count - 3:
        end = points.place[count - 1]
        points.place[count - 2] = end - rules.arriving * length(points.place[count - 2] - end)
