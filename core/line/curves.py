"""A line's curves, each with its hand where the line has coordinates."""

from typing import Literal, NamedTuple

import numpy as np

from core.limits import SAME_POINT_M
from core.line.alignment import Alignment
from core.line.plan import Plan
from core.line.series import interval_of, midpoints
from core.units import Floats

Hand = Literal["left", "right"]
HANDS: dict[float, Hand] = {1: "left", -1: "right"}
SAME_RADIUS = 1e-3  # the share by which a file may round the radius of a transition


class Curve(NamedTuple):
    """One arc with its transitions. A transition between two arcs goes with the sharper."""

    from_m: float
    to_m: float
    radius_m: float
    hand: Hand | None


def handed_plan(line: Alignment) -> tuple[Plan, Floats]:
    """The plan, and the sign of each element: 1 to the left, -1 to the right, 0 if it has none.

    An S-curve of one radius is one element of the line's own plan, and two of this.
    """
    plan, centre_line = line.plan, line.centre_line
    if not centre_line:
        return plan, np.zeros(plan.from_radius_m.size)
    is_reversed = centre_line.to_curvature[:-1] * centre_line.from_curvature[1:] < 0
    reversals_m = centre_line.edges_m[1:-1][is_reversed]
    element = interval_of(plan.edges_m, reversals_m)
    room_m = np.minimum(
        reversals_m - plan.edges_m[element], plan.edges_m[element + 1] - reversals_m
    )
    edges_m = np.union1d(plan.edges_m, reversals_m[room_m > 2 * SAME_POINT_M])
    middles_m = midpoints(edges_m)
    element = interval_of(plan.edges_m, middles_m)
    split = Plan(edges_m, plan.from_radius_m[element], plan.to_radius_m[element])
    return split, np.sign(centre_line.curvatures(middles_m))


def curves_of(line: Alignment) -> list[Curve]:
    plan, signs = handed_plan(line)
    first_m, last_m = plan.from_radius_m, plan.to_radius_m
    is_arc = np.isclose(first_m, last_m, rtol=SAME_RADIUS)
    sharpens, eases = ~is_arc & (last_m < first_m), ~is_arc & (last_m > first_m)
    is_smooth = np.isfinite(first_m[1:]) & np.isclose(last_m[:-1], first_m[1:], rtol=SAME_RADIUS)
    is_one_arc = sharpens[:-1] | eases[1:] | (is_arc[:-1] & is_arc[1:])
    goes_on = is_smooth & is_one_arc & (signs[:-1] == signs[1:])
    starts = np.flatnonzero(np.append(True, ~goes_on))
    edges_m = np.append(plan.edges_m[starts], plan.edges_m[-1]).tolist()
    radii_m = np.minimum.reduceat(plan.sharpest_m.values, starts)
    return [
        Curve(edges_m[i], edges_m[i + 1], float(radii_m[i]), HANDS.get(signs[starts[i]]))
        for i in np.flatnonzero(np.isfinite(radii_m))
    ]
